#include "solver/schemes/plane/scan.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace shockscope::plane {
namespace {

constexpr std::size_t mostCrossings = 8'000'000;

/// Adds the stretches of the lines, moved by `shift`, that lie inside one polygon by the even-odd rule.
void addInside(const Polygon& polygon, const Scan::Lines& lines, double shift,
               std::vector<Scan::Stretch>& solid) {
    const auto firstLineFrom = [&](double x) {
        return static_cast<int>(
            std::clamp<double>(std::ceil((x - lines.first - shift) / lines.spacing), 0, lines.count));
    };
    std::vector<std::pair<int, double>> crossings;
    for (std::size_t k = 0; k < polygon.size(); ++k) {
        const auto [a, b] = std::ranges::minmax(polygon[k], polygon[(k + 1) % polygon.size()], {}, &Point::x);
        for (int line = firstLineFrom(a.x), end = firstLineFrom(b.x); line < end; ++line) {
            const double share = (lines.first + shift + line * lines.spacing - a.x) / (b.x - a.x);
            crossings.emplace_back(line, std::lerp(a.y, b.y, std::clamp(share, 0.0, 1.0)));
        }
        if (crossings.size() + 2 * solid.size() > mostCrossings) {
            throw std::length_error("too many crossings");
        }
    }
    std::ranges::sort(crossings);
    for (std::size_t k = 0; k + 1 < crossings.size(); k += 2) {
        solid.push_back({crossings[k].first, crossings[k].second, crossings[k + 1].second});
    }
}

} // namespace

Scan::Scan(const std::vector<Polygon>& polygons, const Lines& lines) : m_firstOnLine(lines.count + 1) {
    std::vector<Stretch> pieces;
    for (const Polygon& polygon : polygons) {
        addInside(polygon, lines, lines.blur, pieces);
        if (lines.blur > 0) {
            addInside(polygon, lines, -lines.blur, pieces);
        }
    }
    std::ranges::sort(pieces, {}, [](const Stretch& piece) { return std::pair(piece.line, piece.from); });
    for (const Stretch& piece : pieces) {
        if (!m_solid.empty() && m_solid.back().line == piece.line && piece.from <= m_solid.back().to) {
            m_solid.back().to = std::max(m_solid.back().to, piece.to);
        } else {
            m_solid.push_back(piece);
            ++m_firstOnLine[piece.line + 1];
        }
    }
    std::partial_sum(m_firstOnLine.begin(), m_firstOnLine.end(), m_firstOnLine.begin());
}

std::span<const Scan::Stretch> Scan::solidOn(int line) const {
    return {m_solid.begin() + m_firstOnLine[line], m_solid.begin() + m_firstOnLine[line + 1]};
}

Scan::Opening Scan::opening(int line, double from, double to) const {
    const std::span<const Stretch> solid = solidOn(line);
    double length = to - from;
    double moment = 0.5 * length * length;
    for (auto stretch = std::ranges::upper_bound(solid, from, {}, &Stretch::to);
         stretch != solid.end() && stretch->from < to; ++stretch) {
        const double low = std::max(stretch->from, from) - from;
        const double high = std::min(stretch->to, to) - from;
        length -= high - low;
        moment -= 0.5 * (high - low) * (high + low);
    }
    return length > 0 ? Opening{length, std::clamp(from + moment / length, from, to)} : Opening{0, from};
}

} // namespace shockscope::plane
