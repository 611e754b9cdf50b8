#include "solver/version.h"

namespace shockscope {

std::string_view version() {
    return SHOCKSCOPE_VERSION;
}

} // namespace shockscope
