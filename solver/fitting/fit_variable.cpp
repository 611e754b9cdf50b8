#include "solver/fitting/fit_variable.h"

#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

const Parameter* parameterNamed(const Case& problem, std::string_view name) {
    const auto found = std::ranges::find(problem.parameters, name, &Parameter::name);
    return found == problem.parameters.end() ? nullptr : &*found;
}

/// The value in force, if that is a number or a parameter, or a factor that the case leaves out.
std::optional<Quantity> presentValue(const CaseDocument& document, const Case& problem,
                                     const std::string& key, const Parameter* parameter) {
    const std::optional<std::string> text = document.get(key);
    if (const Parameter* source =
            parameter != nullptr ? parameter : parameterNamed(problem, text.value_or(""))) {
        return Quantity{source->unit.fromSI(source->value), source->unit};
    }
    if (!text) {
        return key.ends_with("scale") ? std::optional(Quantity{1}) : std::nullopt;
    }
    return splitQuantity(*text);
}

} // namespace

VariedKey VariedKey::parse(std::string_view text) {
    const std::size_t equals = text.find('=');
    VariedKey varied{std::string(trimmed(text.substr(0, equals)))};
    const auto ends = split(equals == std::string_view::npos ? ":" : text.substr(equals + 1), ':');
    if (varied.key.empty() || ends.size() != 2) {
        throw InputError({}, "write KEY or KEY=LOW:HIGH, such as region.0.p=1bar:50bar");
    }
    varied.low = trimmed(ends[0]);
    varied.high = trimmed(ends[1]);
    return varied;
}

FitVariable::FitVariable(const CaseDocument& document, const Case& problem, const VariedKey& asked)
    : m_name(asked.key),
      m_key(parameterNamed(problem, asked.key) != nullptr ? "parameters." + asked.key : asked.key) {
    const auto refuse = [&](const std::string& reason) { throw InputError({m_name}, reason); };
    if (m_key.starts_with("run.") || (m_key.starts_with("overlay.") && m_key.ends_with(".shift"))) {
        refuse(m_key.starts_with("run.") ? "sets how the case is run, and cannot be fitted"
                                         : "is found by every fit, and need not be varied");
    }
    const std::string prefix = "parameters.";
    const Parameter* parameter =
        m_key.starts_with(prefix) ? parameterNamed(problem, m_key.substr(prefix.size())) : nullptr;
    const std::optional<Quantity> present = presentValue(document, problem, m_key, parameter);
    std::array<std::optional<Quantity>, 2> ends{splitQuantity(asked.low), splitQuantity(asked.high)};
    if ((!ends[0] && !asked.low.empty()) || (!ends[1] && !asked.high.empty())) {
        refuse("the ends of its range must be numbers, with or without a known unit");
    }
    if (ends[0] && ends[1]) { // 1:5 bar means 1 bar to 5 bar
        ends[0]->unit = ends[0]->unit ? ends[0]->unit : ends[1]->unit;
        ends[1]->unit = ends[1]->unit ? ends[1]->unit : ends[0]->unit;
    } else if (!present) {
        refuse(document.get(m_key)
                   ? "is a formula; vary one of its parameters, or give a range, as in KEY=LOW:HIGH"
                   : "is not in the case; to bring it in, give a range, as in KEY=LOW:HIGH");
    }
    for (const std::optional<Quantity>& given : {present, ends[0], ends[1]}) {
        const Unit unit = given ? given->unit.value_or(Unit()) : Unit();
        m_unit = m_unit.dimension == Dimension::None ? unit : m_unit;
        if (unit.dimension != Dimension::None && unit.dimension != m_unit.dimension) {
            refuse(fmt::format("is a {}, and its range is a {}", shockscope::name(m_unit.dimension),
                               shockscope::name(unit.dimension)));
        }
    }
    const bool hasOwnRange = parameter != nullptr && parameter->max > parameter->min;
    const double low = ends[0] ? ends[0]->si() : hasOwnRange ? parameter->min : -HUGE_VAL;
    const double high = ends[1] ? ends[1]->si() : hasOwnRange ? parameter->max : HUGE_VAL;
    if (!(low < high)) {
        refuse("its range must run from a lower value to a higher one");
    }
    m_start = std::clamp(present ? present->si() : 0.5 * (low + high), low, high);
    m_isLogarithmic = m_start > 0 && (low > 0 || std::isinf(low));
    m_scale = std::max(std::abs(m_start), std::isfinite(high - low) ? 0.25 * (high - low) : 0);
    if (m_scale == 0) {
        refuse("is zero, which gives no scale; give a range, as in KEY=LOW:HIGH");
    }
    constexpr double farthest = 14; // a millionfold
    m_lower = std::isinf(low) ? -farthest : placeOf(low);
    m_upper = std::isinf(high) ? farthest : placeOf(high);
}

double FitVariable::placeOf(double value) const {
    return m_isLogarithmic ? std::log(value / m_start) : (value - m_start) / m_scale;
}

double FitVariable::valueAt(double place) const {
    return m_isLogarithmic ? m_start * std::exp(place) : m_start + place * m_scale;
}

std::string FitVariable::textAt(double place) const {
    const double value = valueAt(place);
    return formatQuantity(!m_isLogarithmic && std::abs(value) < 1e-12 * m_scale ? 0 : value, m_unit, 7);
}

} // namespace shockscope
