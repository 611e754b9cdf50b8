#include "ui/panels/nozzle_shapes.h"

#include "ui/values/wall_points.h"

#include <QObject>

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace shockscope::ui {
namespace {

std::string sliderTable(double value, double least, double most, Dimension dimension,
                        const DisplayUnits& units) {
    const auto literal = [&](double si) {
        const std::string text = caseValue(si, dimension, units);
        return parseNumber(text) ? text : '"' + text + '"';
    };
    return fmt::format("{{ value = {}, min = {}, max = {} }}", literal(value), literal(least), literal(most));
}

} // namespace

CaseEdit reshapeNozzle(const Nozzle& nozzle, NozzleContour shape, const DisplayUnits& units) {
    constexpr double addedFlare = 2.5; // for an end that was itself the narrowest place
    const std::vector<Station> turns = turningPoints(nozzle);
    const Station throat = narrowest(turns);
    const auto widened = [&](const Station& end) {
        return end.area > throat.area ? end.area : addedFlare * throat.area;
    };
    const double inletArea = widened(turns.front());
    const double exitArea = widened(turns.back());

    const double first = std::lerp(nozzle.duct.left, nozzle.duct.right, 0.1);
    const double last = std::lerp(nozzle.duct.left, nozzle.duct.right, 0.9);
    const double x = nozzle.direction * throat.z;
    const double place =
        x >= first && x <= last ? x : nozzle.direction * std::lerp(nozzle.inlet(), nozzle.exit(), 0.35);

    const std::vector<std::pair<std::string, std::string>> sliders{
        {"parameters.throat_area",
         sliderTable(throat.area, 0.3 * throat.area, std::min(2.5 * throat.area, inletArea), Dimension::Area,
                     units)},
        {"parameters.exit_area", sliderTable(exitArea, throat.area, 3 * exitArea, Dimension::Area, units)},
        {"parameters.throat_position", sliderTable(place, first, last, Dimension::Length, units)}};
    return {.name = QObject::tr("change of shape"),
            .apply = [sliders, formula = contourFormula(nozzle, shape, inletArea),
                      extent = fmt::format("[{}, {}]", nozzle.duct.left, nozzle.duct.right)](
                         CaseDocument& document) {
                for (const auto& [key, table] : sliders) {
                    document.set(key, table);
                }
                if (!document.get("duct.x")) {
                    document.set("duct.x", extent);
                }
                eraseAll(document, {"duct.symmetry", "duct.interpolation"});
                eraseAll(document, stretchKeys());
                document.setText("duct.radius", formula);
            }};
}

bool canBeDesigned(const ShownCase& shown) {
    const Case& problem = *shown.problem;
    const std::optional<Nozzle> nozzle = nozzleOf(problem);
    return nozzle && nozzle->direction > 0 && !nozzle->inletMach && shown.parts.empty() &&
           problem.heat.empty() && problem.probes.empty();
}

CaseEdit redesignAsBell(const Nozzle& nozzle, const DisplayUnits& units) {
    constexpr double leastRatio = 2; // of an end to the throat
    const std::vector<Station> turns = turningPoints(nozzle);
    const double throat = narrowest(turns).area;
    const auto ratioOf = [&](const Station& end) {
        return fmt::format("{:.6g}", std::max(leastRatio, end.area / throat));
    };
    const bool isPlanar = nozzle.duct.section == Section::Slot;
    const std::vector<std::pair<std::string, std::string>> keys{
        {"shape", "parabola"},
        {"throat",
         caseValue(isPlanar ? 0.5 * throat : std::sqrt(throat / std::numbers::pi), Dimension::Length, units)},
        {"area_ratio", ratioOf(turns.back())},
        {"contraction_ratio", ratioOf(turns.front())},
        {"planar", isPlanar ? "true" : "false"}};
    return {.name = QObject::tr("change of shape"), .apply = [keys](CaseDocument& document) {
                eraseAll(document, {"duct", "region"});
                for (const auto& [name, value] : keys) {
                    document.set("duct.contour." + name, value);
                }
            }};
}

} // namespace shockscope::ui
