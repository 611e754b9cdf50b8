#include "solver/model/wall_shape.h"

#include "solver/errors.h"
#include "solver/model/interpolation.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>

namespace shockscope {
namespace {

void checkStretch(const Duct& duct, const WallFigures& was, const WallStretch& stretch) {
    const auto require = [](bool holds, const char* key, const char* reason) {
        if (!holds) {
            throw InputError({key}, reason);
        }
    };
    if (const auto x = stretch.throatPosition) {
        require(was.hasInnerThroat(), "throat_position",
                "the wall is narrowest at an end, so it has no throat to move");
        require(duct.left < *x && *x < duct.right, "throat_position", "must lie within the duct");
    }
    const double throat = stretch.throatArea.value_or(was.throatArea);
    const auto checkEnd = [&](const char* key, double area, std::optional<double> wanted) {
        require(!wanted || was.widensTo(area), key,
                "the wall is narrowest at this end, so throat_area sets it");
        require(!was.widensTo(area) || throat < wanted.value_or(area),
                stretch.throatArea ? "throat_area" : key,
                "the throat must stay narrower than the ends of the duct");
    };
    checkEnd("left_area", was.leftArea, stretch.leftArea);
    checkEnd("right_area", was.rightArea, stretch.rightArea);
}

Duct withAreas(Duct duct, const WallFigures& was, const WallStretch& stretch) {
    const bool round = duct.section == Section::Round;
    const auto widthOf = [round](double area) { return round ? std::sqrt(area) : area; };
    const double throat = widthOf(was.throatArea);
    const double newThroat = widthOf(stretch.throatArea.value_or(was.throatArea));
    struct Side {
        double end;
        double newEnd;
    };
    const auto sideOf = [&](double area, std::optional<double> wanted) {
        return was.widensTo(area) ? Side{widthOf(area), widthOf(wanted.value_or(area))}
                                  : Side{throat, newThroat};
    };
    duct.area = Function([=, area = duct.area, left = sideOf(was.leftArea, stretch.leftArea),
                          right = sideOf(was.rightArea, stretch.rightArea)](double x) {
        const Side& side = x < was.throatPosition ? left : right;
        const double width = widthOf(area(x));
        double changed = width * newThroat / throat; // beyond the duct, a wall may go on narrowing
        if (width >= side.end) {                     // a bulge keeps its height above the end
            changed = width - side.end + side.newEnd;
        } else if (width > throat) {
            changed = std::lerp(newThroat, side.newEnd, (width - throat) / (side.end - throat));
        }
        return round ? changed * changed : changed;
    });
    return duct;
}

Duct withThroatAt(Duct duct, double from, double to) {
    const auto moved = [&](double x) {
        const double end = x < from ? duct.left : duct.right;
        return x <= duct.left || x >= duct.right ? x : std::lerp(to, end, (x - from) / (end - from));
    };
    // The way back goes from knot to knot, so that rounding cannot put a place on the wrong side of a step.
    std::vector<double> before = duct.knots;
    before.insert(before.end(), {duct.left, from, duct.right});
    std::sort(before.begin(), before.end());
    std::vector<double> after(before.size());
    std::transform(before.begin(), before.end(), after.begin(), moved);
    std::vector<double> knots(duct.knots.size());
    std::transform(duct.knots.begin(), duct.knots.end(), knots.begin(), moved);

    duct.knots = std::move(knots);
    duct.area = Function(
        [area = duct.area, before = Knots(std::move(before)), after = Knots(std::move(after))](double x) {
            const std::size_t next = std::upper_bound(after.begin(), after.end(), x) - after.begin();
            if (next == 0 || next == after.size()) {
                return area(x);
            }
            const double share = (x - after[next - 1]) / (after[next] - after[next - 1]);
            return area(std::min(std::lerp(before[next - 1], before[next], share),
                                 std::nextafter(before[next], before[next - 1])));
        });
    return duct;
}

} // namespace

WallFigures wallFiguresOf(const Duct& duct) {
    const Station throat = narrowest(turningPoints({.duct = duct}));
    return {throat.z, throat.area, duct.area(duct.left), duct.area(duct.right)};
}

Duct stretched(const Duct& duct, const WallStretch& stretch) {
    const WallFigures was = wallFiguresOf(duct);
    checkStretch(duct, was, stretch);
    Duct changed = duct;
    if (stretch.throatArea && duct.isUniform()) {
        changed.area = *stretch.throatArea;
    } else if (stretch.throatArea || stretch.leftArea || stretch.rightArea) {
        changed = withAreas(duct, was, stretch);
    }
    return stretch.throatPosition ? withThroatAt(changed, was.throatPosition, *stretch.throatPosition)
                                  : changed;
}

double insertThickness(Section section, double area) {
    return section == Section::Slot ? area : std::sqrt(4 * area / std::numbers::pi);
}

Duct withInsert(const Duct& duct, Insert insert) {
    auto& [x, thickness] = insert;
    if (x.front() > duct.left && thickness.front() > 0) {
        x.insert(x.begin(), {duct.left, x.front()});
        thickness.insert(thickness.begin(), {0, 0});
    }
    if (x.back() < duct.right && thickness.back() > 0) {
        x.insert(x.end(), {x.back(), duct.right});
        thickness.insert(thickness.end(), {0, 0});
    }
    std::vector<double> inside;
    std::ranges::copy_if(x, std::back_inserter(inside),
                         [&](double at) { return at > duct.left && at < duct.right; });
    std::vector<double> knots;
    std::ranges::set_union(duct.knots.empty() ? Knots{duct.left, duct.right} : duct.knots, inside,
                           std::back_inserter(knots));

    Duct narrowed = duct;
    narrowed.knots = std::move(knots);
    narrowed.insert = interpolate(x, thickness, Interpolation::Linear);
    narrowed.area = Function(
        [bore = duct.area, isSlot = duct.section == Section::Slot, across = narrowed.insert](double at) {
            const double d = across(at);
            return bore(at) - (isSlot ? d : std::numbers::pi / 4 * d * d);
        });
    constexpr int looks = 1000;
    for (int i = 0; i <= looks; ++i) {
        inside.push_back(std::lerp(duct.left, duct.right, static_cast<double>(i) / looks));
    }
    for (const double at : inside) {
        if (!(narrowed.area(at) > 0 && narrowed.area(std::nextafter(at, duct.left)) > 0)) {
            throw InputError({"insert"}, fmt::format("fills the whole duct at x = {:g}", at));
        }
    }
    return narrowed;
}

/// A cosine leads to the throat. Beyond it a hyperbola, h, rises from 0 to 1: a
/// cone with its throat rounded off. A bell is a parabola in h that ends with a quarter of its first slope.
std::string contourFormula(const Nozzle& nozzle, NozzleContour contour, double inletArea) {
    const auto towards = [&](double z) {
        return fmt::format("(x - throat_position) / ({} - throat_position)", nozzle.direction * z);
    };
    const std::string h = fmt::format("(sqrt(1 + 80 * ({})^2) - 1) / 8", towards(nozzle.exit()));
    const std::string flare =
        contour == NozzleContour::Conical ? h : fmt::format("(1 - (1 - 0.75 * {})^2) * 16 / 15", h);
    return fmt::format("(sqrt(throat_area) + (x {} throat_position"
                       " ? (sqrt({:.6g}) - sqrt(throat_area)) * sin(pi / 2 * {})^2"
                       " : (sqrt(exit_area) - sqrt(throat_area)) * {})) / sqrt(pi)",
                       nozzle.direction > 0 ? '<' : '>', inletArea, towards(nozzle.inlet()), flare);
}

} // namespace shockscope
