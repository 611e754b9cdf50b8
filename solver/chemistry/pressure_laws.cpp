#include "solver/chemistry/pressure_laws.h"

#include <algorithm>
#include <numbers>

namespace shockscope::chemistry {
namespace {

constexpr double tiny = 1e-300; // stands for zero under a logarithm
constexpr double ln10 = std::numbers::ln10;

/// exp(−a/b). Mechanisms switch a term off with a zero or with a huge ratio.
double decay(double a, double b) {
    constexpr double nothingLeft = 600;
    return b == 0 || a / b > nothingLeft ? 0 : std::exp(-a / b);
}

/// ln F, and its slope by ln Pr.
struct Broadening {
    double log = 0;
    double slope = 0;
};

/// Gilbert, Luther and Troe, Ber. Bunsenges. Phys. Chem. 87, 169.
Broadening broadeningOf(const Troe& troe, double T, double logPr) {
    const double centre = (1 - troe.alpha) * decay(T, troe.T3) + troe.alpha * decay(T, troe.T1) +
                          (troe.T2 == 0 ? 0 : decay(troe.T2, T));
    const double logCentre = std::log(std::max(centre, tiny)) / ln10;
    const double n = 0.75 - 1.27 * logCentre;
    const double x = logPr / ln10 - 0.4 - 0.67 * logCentre;
    const double below = n - 0.14 * x;
    const double inverse = 1 / (below * below + x * x);
    return {ln10 * logCentre * below * below * inverse, -2 * logCentre * x * n * below * inverse * inverse};
}

/// Stewart, Larson and Golden, Combust. Flame 75, 25.
Broadening broadeningOf(const Sri& sri, const thermo::Temperature& T, double logPr) {
    const double x = logPr / ln10;
    const double X = 1 / (1 + x * x);
    const double logBase = std::log(std::max(sri.a * decay(sri.b, T.value) + decay(T.value, sri.c), tiny));
    return {X * logBase + std::log(sri.d) + sri.e * T.log, -2 * x * X * X * logBase / ln10};
}

/// Σ cᵢ Tᵢ(x), and its slope by x.
template <class Coefficient>
std::pair<double, double> chebyshevSum(std::size_t terms, double x, const Coefficient& c) {
    double sum = 0;
    double slope = 0;
    std::pair first(1.0, x);    // Tᵢ and the next
    std::pair second(0.0, 1.0); // Uᵢ₋₁ and the next
    for (std::size_t i = 0; i < terms; ++i) {
        const double coefficient = c(i);
        sum += coefficient * first.first;
        slope += coefficient * static_cast<double>(i) * second.first;
        first = {first.second, 2 * x * first.second - first.first};
        second = {second.second, 2 * x * second.second - second.first};
    }
    return {sum, slope};
}

/// A series diverges beyond its range, so it keeps the value at the edge there.
PressureFactor chebyshevAt(const Chebyshev& law, const thermo::Temperature& T, double logP) {
    const double span = std::log(law.highP / law.lowP);
    const double y = 2 * (logP - std::log(law.lowP)) / span - 1;
    const double x = 2 * (T.inverse - 1 / law.lowT) / (1 / law.highT - 1 / law.lowT) - 1;
    const auto ofDegreeInP = [&](std::size_t j) {
        const auto coefficient = [&](std::size_t i) { return law.coefficients[i][j]; };
        return chebyshevSum(law.coefficients.size(), std::clamp(x, -1.0, 1.0), coefficient).first;
    };
    const auto [sum, slope] = chebyshevSum(law.coefficients[0].size(), std::clamp(y, -1.0, 1.0), ofDegreeInP);
    return {std::exp(ln10 * sum), std::abs(y) < 1 ? 2 * ln10 * slope / span : 0};
}

} // namespace

PressureLaw::PressureLaw(const Reaction& reaction) : m_kind(reaction.kind) {
    if (const auto* law = std::get_if<FallOff>(&m_kind)) {
        const Arrhenius& low = law->isActivated ? reaction.rate : law->otherLimit;
        const Arrhenius& high = law->isActivated ? law->otherLimit : reaction.rate;
        m_limits = {std::log(low.A / high.A), low.b - high.b, low.Ta - high.Ta};
    } else if (const auto* plog = std::get_if<Plog>(&m_kind)) {
        for (const auto& [p, rates] : plog->byPressure) {
            m_levels.push_back({std::log(p), std::log(std::max(rates[0].A, tiny)), rates});
        }
    }
}

PressureFactor PressureLaw::at(const thermo::Temperature& T, double M, double logP) const {
    if (const auto* law = std::get_if<FallOff>(&m_kind)) {
        return fallOff(*law, T, M);
    }
    if (const auto* law = std::get_if<Chebyshev>(&m_kind)) {
        return chebyshevAt(*law, T, logP);
    }
    return m_levels.empty() ? PressureFactor{M, 1} : interpolated(T, logP);
}

PressureFactor PressureLaw::fallOff(const FallOff& law, const thermo::Temperature& T, double M) const {
    const double logPr = m_limits.A + m_limits.b * T.log - m_limits.Ta * T.inverse + std::log(M);
    Broadening F;
    if (const auto* troe = std::get_if<Troe>(&law.broadening)) {
        F = broadeningOf(*troe, T.value, logPr);
    } else if (const auto* sri = std::get_if<Sri>(&law.broadening)) {
        F = broadeningOf(*sri, T, logPr);
    }
    const double sense = law.isActivated ? -1 : 1;
    const double share = 1 / (1 + std::exp(-sense * logPr)); // Pr/(1 + Pr), or 1/(1 + Pr) if activated
    return {share * std::exp(F.log), sense * (1 - share) + F.slope};
}

double PressureLaw::Level::logRate(const thermo::Temperature& T) const {
    if (rates.size() == 1) {
        return logA + rates[0].b * T.log - rates[0].Ta * T.inverse;
    }
    double sum = 0;
    for (const Arrhenius& rate : rates) {
        sum += rate.A * std::exp(rate.b * T.log - rate.Ta * T.inverse);
    }
    return std::log(std::max(sum, tiny));
}

PressureFactor PressureLaw::interpolated(const thermo::Temperature& T, double logP) const {
    const auto above = std::ranges::upper_bound(m_levels, logP, {}, &Level::logP);
    if (above == m_levels.begin() || above == m_levels.end()) {
        return {std::exp((above == m_levels.end() ? m_levels.back() : *above).logRate(T)), 0};
    }
    const Level& below = *(above - 1);
    const double low = below.logRate(T);
    const double slope = (above->logRate(T) - low) / (above->logP - below.logP);
    return {std::exp(low + slope * (logP - below.logP)), slope};
}

} // namespace shockscope::chemistry
