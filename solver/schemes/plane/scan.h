#pragma once

#include "solver/plane/layout.h"

#include <span>

namespace shockscope::plane {

/// Where evenly spaced lines of constant x lie inside any of some polygons.
class Scan {
public:
    struct Lines {
        double first = 0;
        double spacing = 1;
        int count = 0;
        /// A line also counts as solid where there is solid this close on either side.
        double blur = 0;
    };

    struct Stretch {
        int line = 0;
        double from = 0;
        double to = 0;
    };

    /// The gas on a part of a line.
    struct Opening {
        double length = 0;
        double middle = 0; ///< its centroid
    };

    /// Throws std::length_error if the outlines cross the lines too often to hold in memory.
    Scan(const std::vector<Polygon>& polygons, const Lines& lines);

    /// By line and then by rising y. Those of one line do not touch.
    const std::vector<Stretch>& solid() const { return m_solid; }
    std::span<const Stretch> solidOn(int line) const;
    Opening opening(int line, double from, double to) const;

private:
    std::vector<Stretch> m_solid;
    std::vector<int> m_firstOnLine;
};

} // namespace shockscope::plane
