#include "solver/supersonic/field.h"

#include <algorithm>
#include <numbers>

namespace shockscope::supersonic {
namespace {

FieldPoint blend(const FieldPoint& a, const FieldPoint& b, double share) {
    const auto of = [share](double from, double to) { return from + share * (to - from); };
    return {of(a.y, b.y),
            {of(a.state.rho, b.state.rho), of(a.state.u, b.state.u), of(a.state.v, b.state.v),
             of(a.state.p, b.state.p)},
            of(a.mach, b.mach)};
}

/// dy/dx = tan(θ ± μ), where `family` is ±1.
double slopeOfMachLine(const FieldPoint& point, double family) {
    const double cotMu = std::sqrt(std::max(0.0, point.mach * point.mach - 1));
    const double slope = point.state.v / point.state.u;
    constexpr double steepest = 20;
    return (slope * cotMu + family) / std::max(cotMu - family * slope, 1 / steepest);
}

/// By Heun's method from section to section. It ends on the edge of the jet, or at the last section.
std::vector<plane::Point> machLine(const Field& field, std::size_t first, double y, double family,
                                   double lipX) {
    std::vector<plane::Point> line{{field.sections[first].x, y}};
    for (std::size_t k = first; k + 1 < field.sections.size(); ++k) {
        const CrossSection& from = field.sections[k];
        const CrossSection& to = field.sections[k + 1];
        const double dx = to.x - from.x;
        const double slope = slopeOfMachLine(from.at(y), family);
        const double ahead = slopeOfMachLine(to.at(std::max(0.0, y + dx * slope)), family);
        double next = y + 0.5 * dx * (slope + ahead);
        const double before = family > 0 ? from.edge() - y : y;
        if (const double beyond = family > 0 ? next - to.edge() : -next; beyond > 0) {
            const double share = before / (before + beyond);
            line.push_back({from.x + share * dx, std::lerp(y, next, share)});
            if (family > 0 && from.x >= lipX) {
                return line;
            }
            next = std::clamp(family > 0 ? to.edge() - beyond : beyond, 0.0, to.edge());
            family = -family;
        }
        y = next;
        line.push_back({to.x, y});
    }
    return line;
}

} // namespace

FieldPoint CrossSection::at(double y) const {
    if (y >= edge()) {
        return points.back();
    }
    const auto above = std::ranges::upper_bound(points.begin() + 1, points.end(), y, {}, &FieldPoint::y);
    return blend(above[-1], *above, (y - above[-1].y) / (above->y - above[-1].y));
}

ProfilePoint meanOver(const CrossSection& section, const Duct& duct) {
    const bool isRound = duct.section == Section::Round;
    double area = 0;
    State sum;
    for (std::size_t j = 1; j < section.points.size(); ++j) {
        const FieldPoint& a = section.points[j - 1];
        const FieldPoint& b = section.points[j];
        const double half = (b.y - a.y) * (isRound ? 0.5 * std::numbers::pi * (a.y + b.y) : 1);
        area += 2 * half;
        for (const plane::Primitive& gas : {a.state, b.state}) {
            sum = {sum.rho + half * gas.rho, sum.u + half * gas.rho * gas.u, sum.p + half * gas.p};
        }
    }
    return {section.x, area, {sum.rho / area, sum.u / sum.rho, sum.p / area}};
}

CrossSection Field::at(double x) const {
    if (!(x > sections.front().x && x < sections.back().x)) {
        return x > sections.front().x ? sections.back() : sections.front();
    }
    const auto next = std::ranges::upper_bound(sections, x, {}, &CrossSection::x);
    CrossSection section{x, next->points};
    const double share = (x - next[-1].x) / (next->x - next[-1].x);
    for (std::size_t j = 0; j < section.points.size(); ++j) {
        section.points[j] = blend(next[-1].points[j], next->points[j], share);
    }
    return section;
}

std::vector<std::vector<plane::Point>> characteristicsOf(const Field& field, double lipX) {
    constexpr int linesOfFamily = 5;
    std::vector<std::vector<plane::Point>> lines;
    const auto atLip = std::ranges::lower_bound(field.sections, lipX, {}, &CrossSection::x);
    if (field.firstSupersonic >= field.sections.size()) {
        return lines;
    }
    for (int i = 0; i < linesOfFamily; ++i) {
        const double y = (i + 0.5) / linesOfFamily * field.sections[field.firstSupersonic].edge();
        for (const double family : {1, -1}) {
            lines.push_back(machLine(field, field.firstSupersonic, y, family, lipX));
        }
    }
    // The jet's own lines start along its edge, and are reflected at the axis.
    for (auto from = atLip; from != field.sections.end();) {
        lines.push_back(machLine(field, from - field.sections.begin(), from->edge(), -1, lipX));
        const double spacing = std::max(from->edge(), 0.05 * (field.sections.back().x - lipX));
        from = std::ranges::upper_bound(from, field.sections.end(), from->x + spacing, {}, &CrossSection::x);
    }
    return lines;
}

} // namespace shockscope::supersonic
