#include "ui/values/result_text.h"

#include "solver/analysis/results/leading_shock.h"
#include "solver/analysis/results/shot.h"
#include "ui/values/doubts.h"

#include <cmath>

namespace shockscope::ui {
namespace {

/// To the nearest multiple of 10 to this power.
QString roundedTo(double value, int power) {
    const double step = std::pow(10, power);
    const double rounded = std::round(value / step) * step + 0.0;
    const bool isPlain = power >= -6 && std::abs(rounded) < 1e7;
    const int digits =
        rounded == 0 ? 1 : static_cast<int>(std::floor(std::log10(std::abs(rounded)))) - power + 1;
    return isPlain ? QString::number(rounded, 'f', std::max(0, -power))
                   : formatNumber(rounded, std::max(1, digits));
}

/// A shock that is smeared over much of its tube has no speed to be read, and a preview has no check to say
/// so.
bool isTooCoarseForAShot(const Snapshot& run) {
    constexpr double fewestCells = 20;
    const Case& problem = *run.problem;
    const std::optional<TestStation> station = testStationOf(problem);
    return station && smearsShocks(run) &&
           station->tubeLength() < fewestCells * problem.duct().length() / problem.run.cells;
}

} // namespace

std::vector<RunResult> shownResults(const Scene& scene) {
    std::vector<RunResult> results = resultsOf(*scene.runs.front(), scene.shownFrame().get());
    if (scene.isSketch && isTooCoarseForAShot(*scene.runs.front())) {
        for (RunResult& result : results) {
            result.value = result.group == ResultGroup::Shot ? std::nullopt : result.value;
        }
    }
    if (!scene.checked || scene.isSketch) {
        return results;
    }
    for (RunResult& result : results) {
        const RunResult* judged = findResult(scene.checked->check.results, result.name);
        if (result.value && judged != nullptr && judged->error &&
            std::abs(*result.value - *judged->value) <= *judged->error + leastStatedError * result.scale) {
            result.error = judged->error;
        }
    }
    return results;
}

Unit unitOf(const RunResult& result, const DisplayUnits& units) {
    if (result.name == "mismatch" || result.name == "total_pressure_loss") {
        return {"%", Dimension::None, 0.01};
    }
    const Unit unit = units.of(result.dimension);
    return result.isImpulse() && !unit.symbol.empty() ? siUnit(Dimension::Time) : unit;
}

QString formatResult(const RunResult& result, const DisplayUnits& units) {
    constexpr double uncheckedError = 1e-3; // of its scale: three digits or four
    constexpr double errorThatMatters = 1e-3;
    if (!result.value) {
        return "–";
    }
    const Unit unit = unitOf(result, units);
    const double value = unit.fromSI(*result.value);
    const double error =
        std::max(result.error.value_or(uncheckedError * result.scale), leastStatedError * result.scale) /
        unit.scale;
    QString text = formatNumber(value, 3);
    if (error > 0) {
        // An error that begins with a 1 keeps two digits, and any other one.
        const int power = static_cast<int>(std::floor(std::log10(result.error ? error / 2 : error)));
        const double step = std::pow(10, power);
        text = roundedTo(value, power);
        if (result.error &&
            (result.group == ResultGroup::Shot || result.relativeError() >= errorThatMatters)) {
            text += " ± " + roundedTo(std::ceil(error / step - 1e-6) * step, power);
        }
    }
    return unit.symbol.empty() ? text : text + ' ' + toQt(unit.symbol);
}

} // namespace shockscope::ui
