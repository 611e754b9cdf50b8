// An instrument's settings: the time base, and the units that the header leaves out.

#include "solver/io/table/header.h"
#include "solver/model/units.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace shockscope::tabular {
namespace {

struct Setting {
    std::string text;
    std::optional<double> number;
    std::string unit;
    int line = 0;
};

/// By folded name.
using Settings = std::map<std::string, Setting, std::less<>>;

/// `value` is such as "1e-6", "2 us" or "2,5;kHz".
void addSetting(std::string_view key, std::string_view value, int line, const Dialect& dialect,
                Settings& settings) {
    Cells cells = splitCells(value, dialect);
    std::erase_if(cells, [](const Cell& cell) { return cell.text.empty(); });
    if (cells.empty()) {
        return;
    }
    const Label label =
        splitLabel(readCell(key.substr(0, key.find_last_not_of("=:\" \t,;") + 1), dialect.decimal).text);
    const std::string_view text = cells[0].text;
    Setting setting{std::string(text), std::nullopt, label.unit, line};
    const std::size_t digits = std::min(text.find_first_not_of("0123456789+-.,eE"), text.size());
    for (const DecimalMark decimal : {dialect.decimal, DecimalMark::Point, DecimalMark::Comma}) {
        if (const Cell cell = readCell(text.substr(0, digits), decimal); cell.isNumber() && !setting.number) {
            setting.number = cell.value;
        }
    }
    if (digits < text.size()) {
        setting.unit = trimmed(text.substr(digits));
    } else if (cells.size() > 1 && cells[1].kind == CellKind::Text) {
        setting.unit = cells[1].text;
    }
    settings.emplace(folded(label.name), std::move(setting));
}

/// A setting is "name = value", "name: value", a name in one cell and its value in the next, or "name value".
void readSettingLine(const Line& line, const Dialect& dialect, Settings& settings) {
    const std::string_view text = trimmed(uncommented(line.text));
    std::size_t split = text.find_first_of("=:");
    if (split == std::string_view::npos) {
        split = text.find_first_of(",;\t");
    }
    if (split == std::string_view::npos) {
        const std::size_t digit = text.find_first_of("0123456789", text.find(' '));
        split = text.rfind(' ', digit);
    }
    if (split != std::string_view::npos) {
        std::string_view key = text.substr(0, split);
        std::string_view value = text.substr(split + 1);
        if (key.starts_with('"') && std::count(key.begin(), key.end(), '"') == 1) { // as in "Rate =",5
            key.remove_prefix(1);
            value.remove_prefix(std::min(value.find('"'), value.size() - 1) + 1);
        }
        addSetting(key, value, line.number, dialect, settings);
    }
}

Settings readSettings(std::span<const Line> lines, const Dialect& dialect) {
    Settings settings;
    Cells above;
    for (const Line& line : lines) {
        // Some oscilloscopes put a setting's name in the header, and its value under it.
        Cells cells = splitCells(line.text, dialect);
        for (std::size_t i = 2; i < std::min(above.size(), cells.size()); ++i) {
            if (above[i].kind == CellKind::Text && cells[i].isNumber()) {
                addSetting(above[i].text, cells[i].text, line.number, {Separator::Tab, dialect.decimal},
                           settings);
            }
        }
        above = std::move(cells);
        readSettingLine(line, dialect, settings);
    }
    return settings;
}

const Setting* findSetting(const Settings& settings, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (const auto found = settings.find(name); found != settings.end()) {
            return &found->second;
        }
    }
    return nullptr;
}

std::optional<double> secondsIn(std::string_view spelling) {
    const auto unit = findUnit(unitSymbol(spelling).value_or(""));
    return unit && unit->dimension == Dimension::Time ? std::optional(unit->scale) : std::nullopt;
}

/// Knows Hz, S/s and Sa/s with their prefixes. A bare rate is per second.
std::optional<double> hertzIn(std::string_view spelling) {
    const std::string word = folded(spelling);
    for (const auto& [prefix, factor] : {std::pair{"", 1.0}, {"k", 1e3}, {"m", 1e6}, {"g", 1e9}}) {
        for (const char* unit : {"hz", "ss", "sas", "sps", "sampless", ""}) {
            if (word == std::string(prefix) + unit) {
                return factor;
            }
        }
    }
    return std::nullopt;
}

struct TimeBase {
    double start = 0;
    double step = 0;
    bool inSeconds = false; ///< otherwise the file does not say
    int line = 0;
};

std::optional<TimeBase> timeBaseOf(const Settings& settings) {
    const Setting* unit =
        findSetting(settings, {"timeunits", "timeunit", "xunits", "xunit", "horizontalunits"});
    const Setting* step =
        findSetting(settings, {"timeinterval", "sampleinterval", "samplinginterval", "sampleperiod",
                               "samplingperiod", "timestep", "timeincrement", "xincrement", "xincr",
                               "increment", "deltat", "deltax", "dt", "interval"});
    const Setting* rate = findSetting(
        settings, {"samplerate", "samplingrate", "samplefrequency", "samplingfrequency", "fs", "rate"});
    const Setting* start =
        findSetting(settings, {"timestart", "starttime", "start", "t0", "x0", "xorigin", "xzero"});
    std::optional<double> common = unit ? secondsIn(unit->text) : std::nullopt;
    if (!unit && settings.contains("increment") && settings.contains("start")) {
        common = 1; // Rigol's pair, always in seconds
    }
    TimeBase base;
    if (step && step->number > 0) {
        common = step->unit.empty() ? common : secondsIn(step->unit);
        base = {0, *step->number * common.value_or(1), common.has_value(), step->line};
    } else if (rate && rate->number > 0 && hertzIn(rate->unit)) {
        base = {0, 1 / (*rate->number * *hertzIn(rate->unit)), true, rate->line};
    } else {
        return std::nullopt;
    }
    if (start && start->number && (start->unit.empty() || secondsIn(start->unit))) { // not a date or an hour
        base.start = *start->number * secondsIn(start->unit).value_or(common.value_or(1));
    }
    return base;
}

bool countsSamples(const TableColumn& column) {
    // A few samples may have been lost.
    if (secondsIn(column.unit) || (column.values[0] != 0 && column.values[0] != 1) ||
        column.values.back() > 1.5 * column.values.size()) {
        return false;
    }
    return std::adjacent_find(column.values.begin(), column.values.end(), [](double a, double b) {
               return !(b > a) || b != std::floor(b);
           }) == column.values.end();
}

bool isClock(const TableColumn& column) {
    const std::string name = folded(column.name);
    const bool named =
        secondsIn(column.unit) || name == "t" || name.starts_with("time") || name.starts_with('x');
    return named || (column.unit.empty() && column.values.front() < column.values.back() &&
                     std::is_sorted(column.values.begin(), column.values.end()));
}

void applyTimeBase(const TimeBase& base, Table& table) {
    TableColumn time{0, "time", base.inSeconds ? "s" : ""};
    const bool alone = table.columns.size() == 1;
    const bool counted = !alone && countsSamples(table.columns[0]);
    if (!alone && !counted && std::any_of(table.columns.begin(), table.columns.end(), isClock)) {
        return;
    }
    if (!std::isfinite(base.start + base.step * 2 * table.rows())) {
        return;
    }
    time.values.resize(table.rows());
    for (std::size_t i = 0; i < table.rows(); ++i) {
        const std::vector<double>& counts = table.columns[0].values;
        time.values[i] = base.start + base.step * (counted ? counts[i] - counts[0] : i);
    }
    if (counted) {
        time.number = table.columns[0].number;
        table.columns.erase(table.columns.begin());
    }
    table.notes.push_back(fmt::format("line {}: time runs from {:g} in steps of {:g}{}", base.line,
                                      base.start, base.step,
                                      base.inSeconds ? " s" : ", in a unit that the file does not name"));
    table.columns.insert(table.columns.begin(), std::move(time));
}

} // namespace

void applySettings(std::span<const Line> settingLines, const Dialect& dialect, Table& table) {
    const Settings settings = readSettings(settingLines, dialect);
    const bool oneChannel = table.columns.size() == 1;
    if (const auto base = timeBaseOf(settings)) {
        applyTimeBase(*base, table);
    }
    const auto fillUnit = [](TableColumn& column, const Setting* unit) {
        if (unit && column.unit.empty()) {
            column.unit = unitSymbol(unit->text).value_or(unit->text);
        }
    };
    if (table.columns.size() > 1) {
        fillUnit(table.columns[0],
                 findSetting(settings, {"timeunits", "timeunit", "xunits", "xunit", "horizontalunits"}));
    }
    for (std::size_t i = table.columns.size() > 1 ? 1 : 0; i < table.columns.size(); ++i) {
        fillUnit(table.columns[i],
                 findSetting(settings, {"dataunits", "verticalunits", "yunits", "yunit", "yunitlabel"}));
    }
    if (const Setting* unit = findSetting(settings, {"units", "unit"}); unit && unitSymbol(unit->text)) {
        for (TableColumn& column : table.columns) {
            fillUnit(column, column.number > 0 ? unit : nullptr);
        }
    }
    if (const Setting* name = findSetting(settings, {"transducername", "channelname"}); name && oneChannel) {
        table.columns.back().name = name->text;
    }
}

} // namespace shockscope::tabular
