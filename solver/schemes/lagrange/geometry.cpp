#include "solver/schemes/lagrange/geometry.h"

#include <algorithm>
#include <numbers>

namespace shockscope::lagrange {
namespace {

// The polygon then misses a smooth wall by about 1e-8 of its area, and fits in the processor's cache.
constexpr std::size_t wallIntervals = 16384;

constexpr std::size_t intervalsPerStraight = 32;

} // namespace

Geometry::Geometry(const Duct& duct, std::size_t intervals) : m_duct(duct) {
    if (isUniform() || duct.symmetry != Symmetry::Planar) {
        return;
    }
    intervals = std::max(intervals, wallIntervals);
    m_spacing = duct.length() / intervals;
    m_areas = {duct.area(duct.left)};
    m_volumes = {0};
    for (std::size_t i = 1; i <= intervals; ++i) {
        const double area = duct.area(duct.left + i * m_spacing);
        m_volumes.push_back(m_volumes.back() + 0.5 * (m_areas.back() + area) * m_spacing);
        m_areas.push_back(area);
    }
    m_perSpacing = 1 / m_spacing;
    findStraights();
}

void Geometry::findStraights() {
    constexpr double roundOff = 1e-14;
    for (std::size_t first = 0, last = 0; first < m_areas.size(); first = ++last) {
        while (last + 1 < m_areas.size() && std::abs(m_areas[last + 1] / m_areas[first] - 1) < roundOff) {
            ++last;
        }
        m_straights.resize(last / intervalsPerStraight + 1,
                           {m_duct.left + first * m_spacing, m_duct.left + last * m_spacing, m_areas[first]});
    }
}

void Geometry::meanAreas(const double* x, const double* oldV, const double* v, double tau,
                         std::span<double> areas) const {
    Straight straight{1, 0};
    for (std::size_t i = 0; i < areas.size(); ++i) {
        const double end = x[i] + tau * (0.5 * (oldV[i] + v[i]));
        const double from = std::min(x[i], end);
        const double to = std::max(x[i], end);
        if (!(from >= straight.from && to <= straight.to)) {
            if (m_areas.empty() || !(from >= m_duct.left && to <= m_duct.right)) {
                areas[i] = meanArea(from, to);
                continue;
            }
            const auto interval =
                static_cast<std::size_t>(static_cast<long>((from - m_duct.left) * m_perSpacing));
            straight = m_straights[interval / intervalsPerStraight];
            if (!(from >= straight.from && to <= straight.to)) {
                areas[i] = tabulatedMeanArea(from, to);
                continue;
            }
        }
        // The nodes keep their order, so all that start and end before the same end have the same area.
        const double* const last = std::partition_point(x + i, x + areas.size(), [&](const double& place) {
            const std::ptrdiff_t k = &place - x;
            return std::max(place, place + tau * (0.5 * (oldV[k] + v[k]))) <= straight.to;
        });
        const std::size_t count = std::max<std::ptrdiff_t>(1, last - (x + i));
        std::fill_n(&areas[i], count, straight.area);
        i += count - 1;
    }
}

double Geometry::varyingMeanArea(double a, double b) const {
    const auto [from, to] = std::minmax(a, b);
    if (m_areas.empty() || !(to >= m_duct.left && from <= m_duct.right)) {
        return gaussMeanArea(from, to);
    }
    const double first = std::max(from, m_duct.left);
    const double last = std::min(to, m_duct.right);
    const double inside = tabulatedMeanArea(first, last);
    if (first == from && last == to) {
        return inside;
    }
    return (gaussMeanArea(from, first) * (first - from) + inside * (last - first) +
            gaussMeanArea(last, to) * (to - last)) /
           (to - from);
}

/// Exact for cylinders and spheres.
double Geometry::gaussMeanArea(double a, double b) const {
    const double middle = 0.5 * (a + b);
    const double offset = 0.5 * (b - a) * std::numbers::inv_sqrt3;
    return 0.5 * (m_duct.area(middle - offset) + m_duct.area(middle + offset));
}

inline double Geometry::tabulatedMeanArea(double from, double to) const {
    const double start = (from - m_duct.left) * m_perSpacing;
    const double end = (to - m_duct.left) * m_perSpacing;
    const std::size_t i = std::min(static_cast<std::size_t>(start), m_areas.size() - 2);
    const std::size_t j = std::min(static_cast<std::size_t>(end), m_areas.size() - 2);
    const auto areaIn = [this](std::size_t interval, double fraction) {
        return m_areas[interval] + fraction * (m_areas[interval + 1] - m_areas[interval]);
    };
    if (i == j) {
        return areaIn(i, 0.5 * (start + end) - i);
    }
    const double head = (i + 1) - start;
    const double tail = end - j;
    return (head * areaIn(i, 1 - 0.5 * head) + (m_volumes[j] - m_volumes[i + 1]) * m_perSpacing +
            tail * areaIn(j, 0.5 * tail)) /
           (end - start);
}

} // namespace shockscope::lagrange
