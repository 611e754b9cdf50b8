#include "solver/io/case/read_changes.h"
#include "solver/io/case/readers.h"

namespace shockscope {

std::vector<LiveChange> readChanges(const Entry& root, const Case& problem) {
    Case changed = problem;
    addChanges(root, changed);
    return changed.changes;
}

} // namespace shockscope
