#include "solver/fitting/shot_log.h"

#include "solver/analysis/design/uncertainty.h"
#include "solver/errors.h"
#include "solver/io/csv.h"
#include "solver/io/design_arguments.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope {
namespace {

struct LogColumn {
    const TableColumn* column = nullptr;
    Unit unit;

    double at(std::size_t row) const { return unit.toSI(column->values[row]); }
};

struct LogColumns {
    std::optional<LogColumn> number;
    std::optional<LogColumn> p1;
    std::optional<LogColumn> T1;
    std::vector<LogColumn> times;
};

/// T1 is a temperature and t1 a time, so the unit counts before the name, and the name by its letter case.
Dimension dimensionOfColumn(const TableColumn& column, const Unit& unit) {
    const std::string name = lowerCase(column.name);
    if (unit.dimension != Dimension::None) {
        return unit.dimension;
    }
    if (column.name == "T1" || column.name == "T4" || name.starts_with("temp")) {
        return Dimension::Temperature;
    }
    if (name == "p1" || name == "p4") {
        return Dimension::Pressure;
    }
    const bool isNumbered = !name.empty() && name.find_first_not_of("dtδΔ_-0123456789") == std::string::npos;
    return isNumbered || name.starts_with("time") || name.starts_with("arrival") ||
                   name.starts_with("interval")
               ? Dimension::Time
               : Dimension::None;
}

LogColumns columnsOfLog(const Table& table, const LogSettings& settings, std::vector<std::string>& notes) {
    LogColumns found;
    for (const TableColumn& column : table.columns) {
        const LogColumn one{&column, findUnit(column.unit).value_or(Unit())};
        const std::string name = lowerCase(column.name);
        const bool isOfDriver =
            name.ends_with('4') || name.find("driver") != std::string::npos || name.ends_with('5');
        const Dimension dimension = dimensionOfColumn(column, one.unit);
        if (dimension != Dimension::None && one.unit.dimension == Dimension::None && !column.unit.empty()) {
            throw InputError({column.title(), {}, table.file},
                             fmt::format("its unit \"{}\" is not known", column.unit));
        }
        if (dimension == Dimension::Time) {
            found.times.push_back(one);
        } else if (dimension == Dimension::Pressure && !isOfDriver && !found.p1) {
            found.p1 = one;
        } else if (dimension == Dimension::Temperature && !isOfDriver && !found.T1) {
            found.T1 = one;
        } else if (!found.number &&
                   (name.starts_with("shot") || name.starts_with("run") || name.starts_with("no"))) {
            found.number = one;
        } else {
            notes.push_back(fmt::format("the column \"{}\" is not used", column.title()));
        }
    }
    const auto refuse = [&](const std::string& reason) { throw InputError({.file = table.file}, reason); };
    const std::size_t gauges = settings.gauges.size();
    if (!found.p1) {
        refuse("has no column for the fill pressure; name one such as \"p1 (torr)\"");
    }
    if (!found.T1 && settings.gas.T1 == 0) {
        refuse(
            "has no column for the fill temperature; name one such as \"T1 (K)\", or give T1 for all shots");
    }
    if (found.times.size() != gauges && found.times.size() + 1 != gauges) {
        refuse(fmt::format(
            "{} gauges need {} columns of arrivals or {} of intervals, such as \"dt1 (us)\", and it has {}",
            gauges, gauges, gauges - 1, found.times.size()));
    }
    // Some laboratories number their gauges from the end wall, so the names cannot settle the order.
    std::vector<std::string> names;
    names.reserve(found.times.size());
    for (const LogColumn& time : found.times) {
        names.push_back(time.column->name);
    }
    if (!std::ranges::is_sorted(names, {},
                                [](const std::string& name) { return std::pair(name.size(), name); })) {
        notes.push_back(
            fmt::format("the times are taken in the order {}, the farthest from the end wall first",
                        fmt::join(names, ", ")));
    }
    return found;
}

/// The mean speed between two gauges.
struct TimedStretch {
    std::size_t from = 0;
    std::size_t to = 0;
    double distance = 0; ///< of its middle from the end wall
    double time = 0;
    double speed = 0;
};

/// A gauge that has missed the shock is passed over, and an interval that is missing is left out.
std::vector<TimedStretch> stretchesOf(const LogColumns& columns, std::size_t row,
                                      const std::vector<double>& gauges) {
    const bool areIntervals = columns.times.size() < gauges.size();
    std::vector<TimedStretch> stretches;
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < columns.times.size(); ++i) {
        const double value = columns.times[i].at(row);
        if (std::isnan(value)) {
            continue;
        }
        const std::optional<std::size_t> from = areIntervals ? i : std::exchange(last, i);
        const std::size_t to = areIntervals ? i + 1 : i;
        if (from) {
            const double time = areIntervals ? value : value - columns.times[*from].at(row);
            if (!(time > 0)) {
                throw InputError(
                    {}, fmt::format("the shock must reach gauge {} after gauge {}", to + 1, *from + 1));
            }
            stretches.push_back({*from, to, std::midpoint(gauges[*from], gauges[to]), time,
                                 (gauges[*from] - gauges[to]) / time});
        }
    }
    if (stretches.empty()) {
        throw InputError({}, "it has no time from one gauge to another");
    }
    return stretches;
}

/// The straight line through the speeds, carried on to the wall. Its doubt is that of the timing, or that of
/// the speeds' scatter about the line if that is greater.
void extrapolateToWall(const std::vector<TimedStretch>& stretches, const LogSettings& settings,
                       ReducedShot& shot) {
    const auto count = static_cast<double>(stretches.size());
    double middle = 0;
    for (const TimedStretch& one : stretches) {
        middle += one.distance / count;
    }
    double spread = 0;
    double moment = 0;
    for (const TimedStretch& one : stretches) {
        spread += (one.distance - middle) * (one.distance - middle);
        moment += (one.distance - middle) * one.speed;
    }
    const double slope = count > 1 ? moment / spread : 0;
    std::vector<double> perArrival(settings.gauges.size());
    double squaredWeights = 0;
    for (const TimedStretch& one : stretches) {
        const double weight = 1 / count - (count > 1 ? middle * (one.distance - middle) / spread : 0);
        shot.speed += weight * one.speed;
        squaredWeights += weight * weight;
        perArrival[one.from] += weight * one.speed / one.time;
        perArrival[one.to] -= weight * one.speed / one.time;
    }
    double scatter = 0;
    for (const TimedStretch& one : stretches) {
        scatter += count > 2 ? std::pow(one.speed - shot.speed - slope * one.distance, 2) / (count - 2) : 0;
    }
    shot.speedDoubt =
        std::max(settings.timingDoubt * std::sqrt(std::inner_product(perArrival.begin(), perArrival.end(),
                                                                     perArrival.begin(), 0.0)),
                 std::sqrt(scatter * squaredWeights));
    shot.attenuation = count > 1 ? std::optional(slope / shot.speed) : std::nullopt;
}

void reduceRow(const LogColumns& columns, std::size_t row, const LogSettings& settings, ReducedShot& shot,
               std::vector<std::string>& notes) {
    DesignRequest request = settings.gas;
    shot.p1 = columns.p1->at(row);
    shot.T1 = columns.T1 && !std::isnan(columns.T1->at(row)) ? columns.T1->at(row) : request.T1;
    if (std::isnan(shot.p1) || shot.T1 == 0) {
        throw InputError({shot.T1 == 0 ? "T1" : "p1"}, "is missing");
    }
    extrapolateToWall(stretchesOf(columns, row, settings.gauges), settings, shot);
    request.T1 = request.T4 = shot.T1;
    request.aim = ByShockSpeed{shot.p1, shot.speed};
    request.speedUncertainty = shot.speedDoubt;
    TubeDesign design = designFor(request);
    shot.mach = design.mach;
    shot.T5 = temperature(design.gasOf(5), design.state5);
    shot.p5 = design.state5.p;
    shot.doubts = uncertaintyOf(design, request);
    design.state4 = {}; // the driver is not the log's
    std::vector<std::string> warnings = designWarnings(design);
    warnings.pop_back(); // the last says so
    if (!warnings.empty()) {
        notes.push_back(fmt::format("line {}: {}", shot.line, fmt::join(warnings, "; ")));
    }
}

std::vector<double> readGauges(const std::string& text) {
    std::vector<Quantity> places;
    for (const std::string_view word : split(text, text.find(';') == std::string::npos ? ',' : ';')) {
        const std::optional<Quantity> place = splitQuantity(word);
        if (!place) {
            throw InputError({},
                             fmt::format("\"{}\" is not a distance; write them as in 1.2, 0.8, 0.4, 0.02 m",
                                         excerpt(word)));
        }
        places.push_back(*place);
    }
    std::vector<double> gauges;
    for (Quantity place : places) { // the last unit serves those that have none
        place.unit = place.unit ? place.unit : places.back().unit;
        if (place.unit) {
            requireUnit(place.unit->symbol, Dimension::Length);
        }
        gauges.push_back(place.si());
    }
    if (gauges.size() < 2 || gauges.back() < 0 ||
        std::ranges::adjacent_find(gauges, std::less_equal()) != gauges.end()) {
        throw InputError({}, "give two or more distances from the end wall, the farthest first");
    }
    return gauges;
}

} // namespace

LogSettings LogSettings::read(const std::map<std::string, std::string>& texts) {
    // The designer reads the gas. It wants a whole shot, of which the log then replaces the rest.
    std::map<std::string, std::string> shot = texts;
    shot.insert({{"driver", "He"}, {"model", "frozen"}, {"T1", "0"}, {"p1", "1"}, {"mach", "2"}});
    LogSettings settings{readDesignRequest(shot)};
    DesignRequest trial = settings.gas;
    trial.T1 = trial.T4 = 300;
    fillOf(trial, 1e4); // so that an unknown gas is one error, and not one for each row
    for (const std::string key : {"gauges", "time_uncertainty"}) {
        const std::string text = texts.contains(key) ? texts.at(key) : "";
        try {
            if (key == "gauges") {
                settings.gauges = readGauges(text);
            } else if (!text.empty()) {
                settings.timingDoubt = std::abs(parseQuantity(text, Dimension::Time));
            }
        } catch (const InputError& error) {
            throw InputError({key, text}, error.reason());
        }
    }
    return settings;
}

ReducedLog reduceLog(const std::filesystem::path& file, const LogSettings& settings, TableOptions options) {
    options.skipBadRows = true;
    const Table table = readTable(file, options);
    ReducedLog log{.shots = {}, .notes = table.notes};
    const LogColumns columns = columnsOfLog(table, settings, log.notes);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        ReducedShot& shot = log.shots.emplace_back(ReducedShot{table.lines[row]});
        if (columns.number && !std::isnan(columns.number->at(row))) {
            shot.number = columns.number->at(row);
        }
        try {
            reduceRow(columns, row, settings, shot, log.notes);
        } catch (const InputError& error) {
            shot.fault = error.what();
            log.notes.push_back(fmt::format("line {} has no result: {}", shot.line, shot.fault));
        }
    }
    return log;
}

std::string logCsv(const ReducedLog& log) {
    const auto field = [](const std::optional<double>& value) {
        return value ? fmt::format("{}", *value) : "";
    };
    std::string text =
        "line,shot,p1,T1,shock_speed,shock_speed_uncertainty,attenuation,mach,T5,T5_uncertainty,p5,"
        "p5_uncertainty,status,reason\n";
    for (const ReducedShot& shot : log.shots) {
        text += fmt::format("{},{},", shot.line, field(shot.number));
        text += !shot.fault.empty()
                    ? fmt::format(",,,,,,,,,,failed,{}\n", csvText(shot.fault))
                    : fmt::format("{},{},{},{},{},{},{},{},{},{},ok,\n", shot.p1, shot.T1, shot.speed,
                                  shot.speedDoubt, field(shot.attenuation), shot.mach, shot.T5,
                                  shot.doubts.T5, shot.p5, shot.doubts.p5);
    }
    return text;
}

} // namespace shockscope
