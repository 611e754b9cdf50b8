#pragma once

#include "solver/analysis/design/design_request.h"

namespace shockscope {

/// A driver of two gases.
struct DriverBlend {
    std::string light;
    std::string heavy;
    double share = 1; ///< of the light one, by mole

    /// As DesignRequest::driver takes it.
    std::string text() const;
};

/// The blend of the request's driver gas and a heavier one that tailors the contact for the shock that is
/// asked for. Throws InputError, whose key is tailor_with or one of those of designFor().
DriverBlend tailoringBlend(DesignRequest request, const std::string& heavy);

} // namespace shockscope
