#pragma once
// What the lines above the numbers say: names, units, and an instrument's settings.

#include "solver/io/table/cells.h"
#include "solver/io/table/text.h"

#include <span>

namespace shockscope::tabular {

struct Label {
    std::string name;
    std::string unit;
};

/// Takes apart "x (mm)", "x [mm]", "x / mm", "x_mm", "x, mm" and "x in mm".
Label splitLabel(std::string_view text);

/// Names the table's columns from the lines above them. `width` is the number of cells in a row.
void applyHeader(std::span<const Line> above, const Dialect& dialect, std::size_t width, Table& table);

/// Adds the units and the time base that settings give. A column that counts samples becomes time.
void applySettings(std::span<const Line> settings, const Dialect& dialect, Table& table);

} // namespace shockscope::tabular
