#pragma once
// What the bodies of files.h share.

#include "solver/errors.h"

#include <fmt/format.h>

#include <filesystem>
#include <random>

namespace shockscope::os {

inline std::filesystem::path draftNameFor(const std::filesystem::path& target) {
    return target.parent_path() / fmt::format(".shockscope-{:08x}.part", std::random_device()());
}

[[noreturn]] inline void refuseToWrite(const std::filesystem::path& target, const std::string& reason) {
    throw InputError({.file = target.string()}, "cannot be written: " + reason);
}

} // namespace shockscope::os
