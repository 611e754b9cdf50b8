#pragma once

#include "solver/io/table/table.h"

namespace shockscope {

/// How the table was read, and the range of each column in the file's own unit.
std::string tableJson(const Table& table);

} // namespace shockscope
