#pragma once
// A field on an even grid of the x–t plane, and its level lines.

#include "solver/analysis/fields/space_time.h"

namespace shockscope {

struct SpaceTimePoint {
    double x = 0;
    double time = 0;
};

using SpaceTimeLine = std::vector<SpaceTimePoint>;

/// Evenly spaced values.
struct GridAxis {
    double first = 0;
    double spacing = 1;
    std::size_t count = 0;

    double at(double index) const { return first + index * spacing; }
    bool operator==(const GridAxis&) const = default;
};

/// Follows a run as it grows: each row is sampled once, when the record has passed its time.
class FieldGrid {
public:
    /// Returns the first row that has changed. Another run, field or grid starts afresh.
    /// A logarithmic grid holds the logarithm of a positive field.
    std::size_t update(const Snapshot& run, Field field, const GridAxis& x, const GridAxis& time,
                       bool logarithmic = false);

    const GridAxis& x() const { return m_x; }
    const GridAxis& time() const { return m_time; }
    /// How many rows the run has reached.
    std::size_t rows() const { return m_jumps.size(); }
    /// NaN where there is no gas.
    std::span<const float> row(std::size_t index) const { return {&m_values[index * m_x.count], m_x.count}; }

    /// A fitted shock or contact on a row.
    struct Jump {
        int id = 0;
        double x = 0;
    };
    const std::vector<Jump>& jumps(std::size_t row) const { return m_jumps[row]; }

private:
    std::shared_ptr<const Frame> m_start; ///< tells one run from another
    Field m_field = Field::Density;
    bool m_logarithmic = false;
    GridAxis m_x;
    GridAxis m_time;
    std::size_t m_settledRows = 0;
    std::vector<float> m_values;
    std::vector<std::vector<Jump>> m_jumps;
};

/// The lines on which the field has one of `levels`, by marching squares. They end at fitted jumps.
std::vector<SpaceTimeLine> contourLines(const FieldGrid& grid, const GridAxis& levels);

} // namespace shockscope
