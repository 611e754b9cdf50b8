#include "ui/values/display_units.h"

#include <QRegularExpression>
#include <QSettings>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

QString unitSettingsKey(Dimension dimension) {
    return "units/" + toQt(name(dimension));
}

std::string_view customarySymbol(Dimension dimension) {
    switch (dimension) {
    case Dimension::Time:
        return "ms";
    case Dimension::Area:
        return "cm²";
    case Dimension::Pressure:
        return "kPa";
    case Dimension::Rate:
        return "%/ms";
    case Dimension::PerLength:
        return "%/m";
    case Dimension::SpecificEnergy:
        return "MJ/kg";
    case Dimension::Volume:
        return "L";
    case Dimension::Power:
        return "kW";
    case Dimension::HeatFlux:
        return "MW/m²";
    default:
        return siUnit(dimension).symbol;
    }
}

} // namespace

DisplayUnits DisplayUnits::load(const QSettings& settings) {
    DisplayUnits units;
    for (const Dimension dimension : displayDimensions()) {
        const auto saved = findUnit(settings.value(unitSettingsKey(dimension)).toString().toStdString());
        units.choose(saved && saved->dimension == dimension
                         ? *saved
                         : requireUnit(customarySymbol(dimension), dimension));
    }
    return units;
}

void DisplayUnits::save(QSettings& settings) const {
    for (const auto& [dimension, unit] : m_units) {
        settings.setValue(unitSettingsKey(dimension), toQt(unit.symbol));
    }
}

Unit DisplayUnits::of(Dimension dimension) const {
    const auto found = m_units.find(dimension);
    return found == m_units.end() ? Unit{.dimension = dimension} : found->second;
}

QString DisplayUnits::format(double si, Dimension dimension, int digits) const {
    const Unit unit = of(dimension);
    const QString number = formatNumber(unit.fromSI(si), digits);
    return unit.symbol.empty() ? number : number + ' ' + toQt(unit.symbol);
}

QString DisplayUnits::reword(const QString& message) const {
    using enum Dimension;
    static const std::map<QString, Dimension> symbols{
        {"x", Length},   {"y", Length},    {"t", Time},        {"u", Velocity},    {"rho", Density},
        {"p", Pressure}, {"p0", Pressure}, {"T", Temperature}, {"T0", Temperature}};
    static const QString number = R"((-?\d+(?:\.\d+)?(?:e[-+]?\d+)?+)(?!\w|\.\d))";
    static const QRegularExpression value(R"((?<![\w.])(\w+) = )" + number + "(?: to " + number +
                                          R"()?(?= ([^\s,.;:]+)|))");
    QString reworded;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& found : value.globalMatch(message)) {
        const auto symbol = symbols.find(found.captured(1));
        const std::optional<Unit> unit = findUnit(found.captured(4).toStdString());
        const bool hasUnit =
            unit && symbol != symbols.end() && unit->dimension == symbol->second && found.captured(4) != "in";
        if (symbol != symbols.end() && !hasUnit && !of(symbol->second).symbol.empty()) {
            reworded += message.sliced(done, found.capturedStart(2) - done) +
                        format(found.captured(2).toDouble(), symbol->second, 6);
            reworded +=
                found.hasCaptured(3) ? " to " + format(found.captured(3).toDouble(), symbol->second, 6) : "";
            done = found.capturedEnd();
        }
    }
    return reworded + message.sliced(done);
}

const std::vector<Dimension>& displayDimensions() {
    using enum Dimension;
    static const std::vector<Dimension> all{Pressure,  Temperature,    Length,   Time,  Velocity,    Density,
                                            Area,      Mass,           MassFlow, Force, GasConstant, Rate,
                                            PerLength, SpecificEnergy, Volume,   Power, HeatFlux};
    return all;
}

QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString sentenceCase(std::string_view name) {
    static const QRegularExpression startsWithWord("^[a-z]{4}|^(gas|end|fan|jet) ");
    static const QRegularExpression mach("\\bmach\\b");
    QString label = toQt(name).replace('_', ' ').replace(mach, "Mach");
    if (label.contains(startsWithWord)) {
        label[0] = label[0].toUpper();
    }
    return label;
}

QString formatNumber(double value, int digits) {
    // Adding zero turns -0 into 0.
    return toQt(fmt::format("{:.{}g}", value + 0.0, digits))
        .replace("e-0", "e-")
        .replace("e+0", "e")
        .replace("e+", "e");
}

QString formatError(double value) {
    return value == 0 ? "0" : toQt(fmt::format("{:.1e}", value)).replace("e-0", "e-").replace("e+0", "e");
}

QString formatSeconds(double seconds) {
    return seconds < 0.0995 ? formatNumber(1e3 * seconds, seconds < 1e-4 ? 1 : 2) + " ms"
                            : formatNumber(seconds, seconds < 10 ? 2 : 4) + " s";
}

} // namespace shockscope::ui
