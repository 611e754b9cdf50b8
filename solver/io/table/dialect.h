#pragma once
// Which characters separate cells and mark decimals.

#include "solver/io/table/cells.h"
#include "solver/io/table/text.h"

#include <span>

namespace shockscope::tabular {

/// Enough lines to judge a file by, from its top, its bottom and evenly between, without comments and rules.
std::vector<Line> sampleOf(std::span<const Line> lines);

/// The dialect under which most of the sample is numbers. Throws InputError if two give different numbers
/// and nothing tells them apart.
Dialect detectDialect(const std::vector<Line>& sample, const TableOptions& options,
                      std::vector<std::string>& notes);

} // namespace shockscope::tabular
