#include "solver/io/measured_delays.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>

namespace shockscope {
namespace {

/// 1000 for a column such as "1000/T", and 0 for any other.
double numeratorOf(const TableColumn& column) {
    std::string name = lowerCase(column.name);
    std::erase(name, ' ');
    const std::size_t slash = name.find("/t");
    return slash == std::string::npos ? 0 : parseNumber(name.substr(0, slash)).value_or(0);
}

std::vector<const TableColumn*> columnsIn(const Table& table, Dimension dimension) {
    std::vector<const TableColumn*> found;
    for (const TableColumn& column : table.columns) {
        const std::optional<Unit> unit = findUnit(column.unit);
        if (unit && unit->dimension == dimension && numeratorOf(column) == 0) {
            found.push_back(&column);
        }
    }
    return found;
}

} // namespace

std::vector<DelayPoint> measuredDelays(const Table& table) {
    const std::vector<const TableColumn*> times = columnsIn(table, Dimension::Time);
    const std::vector<const TableColumn*> temperatures = columnsIn(table, Dimension::Temperature);
    const auto inverse =
        std::ranges::find_if(table.columns, [](const auto& one) { return numeratorOf(one) > 0; });
    const bool isInverse = inverse != table.columns.end();
    if (times.size() != 1 || (!isInverse && temperatures.size() != 1)) {
        throw InputError(
            {.file = table.file},
            fmt::format("needs one column of temperatures and one of delays, with their units, as "
                        "in \"T (K), delay (µs)\" or \"1000/T, delay (ms)\"; it has {} and {}",
                        temperatures.size() + (isInverse ? 1 : 0), times.size()));
    }
    std::vector<DelayPoint> points;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const DelayPoint point{isInverse
                                   ? numeratorOf(*inverse) / inverse->values[row]
                                   : findUnit(temperatures[0]->unit)->toSI(temperatures[0]->values[row]),
                               findUnit(times[0]->unit)->toSI(times[0]->values[row])};
        if (point.T <= 0 || point.delay <= 0 || std::isinf(point.T)) {
            throw InputError({.file = table.file, .line = table.lines[row]},
                             "a temperature and a delay must be positive");
        }
        if (!std::isnan(point.T + point.delay)) { // a shot that did not ignite leaves a gap
            points.push_back(point);
        }
    }
    return points;
}

} // namespace shockscope
