#include "ui/values/wall_points.h"

#include <QObject>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numbers>

namespace shockscope::ui {
namespace {

/// More handles than this could not be told apart on screen.
constexpr std::size_t mostHandles = 60;

std::string wallLiteral(double si, Dimension dimension, const DisplayUnits& units) {
    const std::string text = caseValue(si, dimension, units);
    return parseNumber(text) ? text : '"' + text + '"';
}

std::string wallPoint(double x, double area, const ShapeKey& shape, const DisplayUnits& units) {
    return fmt::format("[{}, {}]", wallLiteral(x, Dimension::Length, units),
                       wallLiteral(shape.fromArea(area), shape.dimension, units));
}

/// Where the area of each knot is found.
std::vector<double> placesOfKnots(const Duct& duct) {
    std::vector<double> places = duct.knots;
    for (std::size_t i = 0; i + 1 < places.size(); ++i) {
        if (places[i] == places[i + 1]) {
            places[i] = std::nextafter(places[i], -HUGE_VAL);
        }
    }
    return places;
}

/// Evenly spread, but for one that moves to the throat.
std::vector<double> placesAlong(const Duct& duct) {
    constexpr int intervals = 8;
    constexpr int searched = 400;
    double throat = 0;
    for (int i = 1; i <= searched; ++i) {
        const double fraction = static_cast<double>(i) / searched;
        if (duct.area(std::lerp(duct.left, duct.right, fraction)) <
            duct.area(std::lerp(duct.left, duct.right, throat))) {
            throat = fraction;
        }
    }
    std::vector<double> places;
    for (int i = 0; i <= intervals; ++i) {
        const bool atThroat = i > 0 && i < intervals && i == std::lround(throat * intervals);
        places.push_back(
            std::lerp(duct.left, duct.right, atThroat ? throat : static_cast<double>(i) / intervals));
    }
    const std::vector<double> knots = placesOfKnots(duct);
    for (std::size_t i = 1; i < knots.size(); ++i) { // a step stays one
        if (const double x = knots[i]; duct.knots[i - 1] == x && duct.left < x && x < duct.right) {
            std::erase_if(places, [&](double other) {
                return std::abs(other - x) < 1e-3 * duct.length() && other > duct.left && other < duct.right;
            });
            places.insert(std::upper_bound(places.begin(), places.end(), x), {knots[i - 1], x});
        }
    }
    return places;
}

} // namespace

const std::vector<ShapeKey>& ductShapeKeys() {
    using std::numbers::pi;
    static const std::vector<ShapeKey> keys{
        {"duct.area", Dimension::Area, [](double area) { return area; }},
        {"duct.diameter", Dimension::Length, [](double area) { return std::sqrt(4 * area / pi); }},
        {"duct.radius", Dimension::Length, [](double area) { return std::sqrt(area / pi); }},
        {"duct.height", Dimension::Length, [](double area) { return area; }},
        {"duct.mach", Dimension::None, nullptr}};
    return keys;
}

const ShapeKey* shapeKeyOf(const CaseDocument& document) {
    for (const ShapeKey& shape : ductShapeKeys()) {
        if (document.get(shape.key)) {
            return &shape;
        }
    }
    return nullptr;
}

const std::vector<std::string>& stretchKeys() {
    static const std::vector<std::string> keys{"duct.throat_position", "duct.throat_area", "duct.left_area",
                                               "duct.right_area", "duct.insert"};
    return keys;
}

std::vector<double> draggableWallPoints(const ShownCase& shown) {
    const ShapeKey* shape = shapeKeyOf(shown.document);
    const std::vector<double>& knots = shown.problem->duct().knots;
    const bool listed =
        shape != nullptr && shape->fromArea != nullptr && shown.document.get(shape->key + ".0");
    const bool stretched = std::ranges::any_of(
        stretchKeys(), [&](const std::string& key) { return shown.document.get(key).has_value(); });
    return listed && !stretched && knots.size() <= mostHandles ? placesOfKnots(shown.problem->duct())
                                                               : std::vector<double>();
}

std::string wallList(const Duct& duct, const ShapeKey& shape, const DisplayUnits& units) {
    std::vector<std::string> points;
    for (const double x : placesOfKnots(duct)) {
        const bool outermost = points.empty() || points.size() + 1 == duct.knots.size();
        const double knot = duct.knots[points.size()];
        // The ends keep every digit, since the extent of the duct must not change under a running flow.
        points.push_back(outermost
                             ? fmt::format("[{}, {}]", knot,
                                           wallLiteral(shape.fromArea(duct.area(x)), shape.dimension, units))
                             : wallPoint(knot, duct.area(x), shape, units));
    }
    return fmt::format("[{}]", fmt::join(points, ", "));
}

CaseEdit wallAsPoints(const Case& problem, const ShapeKey& shape, const DisplayUnits& units) {
    const Duct& duct = problem.duct();
    std::vector<std::string> points;
    for (const double x : placesAlong(duct)) {
        points.push_back(wallPoint(x, duct.area(x), shape, units));
    }
    return {.name = QObject::tr("wall points"),
            .key = shape.key,
            .apply = [key = shape.key,
                      list = fmt::format("[{}]", fmt::join(points, ", "))](CaseDocument& changed) {
                eraseAll(changed, {key});
                eraseAll(changed, stretchKeys());
                changed.set(key, list);
            }};
}

CaseEdit wallPointAddition(const ShownCase& shown, const DisplayUnits& units, std::size_t index) {
    const ShapeKey& shape = *shapeKeyOf(shown.document);
    Duct duct = shown.problem->duct();
    std::vector<double> knots = duct.knots;
    const auto next = std::min(std::ranges::upper_bound(knots, knots.at(index)), knots.end() - 1);
    knots.insert(next, 0.5 * (next[-1] + next[0]));
    duct.knots = std::move(knots);
    CaseEdit edit = CaseEdit::set(shape.key, wallList(duct, shape, units));
    edit.name = QObject::tr("new wall point");
    return edit;
}

CaseEdit wallPointRemoval(const ShownCase& shown, std::size_t index) {
    if (index == 0 || index + 1 == shown.problem->duct().knots.size()) {
        throw InputError({}, "the first and the last point are the ends of the duct, and must stay");
    }
    CaseEdit edit = CaseEdit::erase(fmt::format("{}.{}", shapeKeyOf(shown.document)->key, index));
    edit.name = QObject::tr("removal of a wall point");
    return edit;
}

CaseEdit wallPointMove(const ShownCase& shown, const DisplayUnits& units, std::size_t index, double x,
                       double area) {
    const std::vector<double>& knots = shown.problem->duct().knots;
    const ShapeKey& shape = *shapeKeyOf(shown.document);
    const std::string key = fmt::format("{}.{}", shape.key, index);
    CaseEdit edit;
    if (index == 0 || index + 1 == knots.size() || std::ranges::count(knots, knots[index]) > 1) {
        edit = CaseEdit::set(key + ".1", caseValue(shape.fromArea(area), shape.dimension, units));
    } else {
        const double gap = 0.02 * (knots[index + 1] - knots[index - 1]);
        x = std::clamp(x, knots[index - 1] + gap, knots[index + 1] - gap);
        edit = CaseEdit::set(key, wallPoint(x, area, shape, units));
    }
    edit.name = QObject::tr("move of a wall point");
    return edit;
}

} // namespace shockscope::ui
