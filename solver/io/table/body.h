#pragma once
// Finding the numbers among the lines of a file.

#include "solver/io/table/dialect.h"

namespace shockscope::tabular {

/// A file whose dialect is known.
struct Source {
    std::span<const Line> lines; ///< down to the last that the options allow
    std::size_t begin = 0;       ///< the first that they allow to hold numbers
    std::vector<Line> sample;
    Dialect dialect;
    TableOptions options;
};

/// Reads a file in which each quantity runs down a column.
void readColumns(const Source& source, Table& table);

/// Whether each quantity runs along a row.
bool runsInRows(const Source& source);

void readRows(const Source& source, Table& table);

} // namespace shockscope::tabular
