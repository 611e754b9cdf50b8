#include "solver/thermo/propellants.h"

#include "solver/errors.h"
#include "solver/text.h"
#include "solver/thermo/dense_gas.h"
#include "solver/thermo/lookup.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

using thermo::Substance;

/// For a liquid whose record has one temperature alone: h = c₁ΔT + c₂ΔT² + c₃ΔT³ from there, in J/mol.
struct LiquidHeat {
    std::string_view species;
    double low;
    double high;
    std::array<double, 3> c;
};

// The cubics follow CoolProp 6.7's saturated liquids to 240 J/mol. The constants are the CRC Handbook's c_p
// at 298 K, from the melting point to a little above the boiling point. RP-1 has the c_p of NASA's Jet-A.
constexpr LiquidHeat liquidHeats[] = {
    {"O2(L)", 55, 145, {53.699, 0.058514, 0.002234}},
    {"H2(L)", 14, 30, {19.806, 0.66331, 0.035571}},
    {"CH4(L)", 91, 180, {55.594, 0.03394, 0.0018457}},
    {"C2H6(L)", 91, 295, {72.254, 0.081438, 0.0007112}},
    {"C2H4(L)", 105, 270, {66.732, 0.032784, 0.00097471}},
    {"C3H8(L)", 90, 345, {99.505, 0.11719, 0.00038732}},
    {"C3H6(L),propyle", 90, 340, {92.201, 0.08923, 0.00047381}},
    {"C4H10(L),n-buta", 136, 400, {134.15, 0.14614, 0.00043322}},
    {"C4H10(L),isobut", 115, 385, {129.47, 0.16158, 0.00034775}},
    {"C5H12(L),n-pent", 145, 440, {166.78, 0.16998, 0.00038456}},
    {"NH3(L)", 196, 380, {75.478, 0.018861, 0.00043535}},
    {"N2O(L)", 183, 305, {124.79, 0.57129, 0.0022766}},
    {"C3H8O(L),2propanol", 184, 370, {156.5}},
    {"CH6N2(L)", 221, 370, {134.9}},
    {"C2H8N2(L),UDMH", 215, 350, {164.1}},
    {"N2O4(L)", 262, 330, {142.7}},
    {"HNO3(L)", 231, 370, {109.9}},
    {"CH3NO2(L)", 244, 390, {106.6}},
    {"RP-1", 220, 550, {29.24, 0.03509, -1.12e-05}},
};

/// The molar enthalpy of a propellant, and the temperatures between which it is known.
struct EnthalpyLaw {
    double low;
    double high;
    std::function<double(double)> at;
};

EnthalpyLaw enthalpyLawOf(const Substance& substance) {
    using thermo::molarGasConstant;
    if (substance.isGas()) {
        return {0, substance.high(),
                [&substance](double T) { return substance.at(T).h * molarGasConstant * T; }};
    }
    const double stored = substance.storedTemperature();
    if (const std::vector<thermo::Fit>& fits = substance.condensedFits(); !fits.empty()) {
        return {std::min(fits.front().low, stored), fits.back().high, [&fits](double T) {
                    const auto fit = std::find_if(fits.begin(), fits.end() - 1,
                                                  [T](const thermo::Fit& one) { return T <= one.high; });
                    return fit->at(T).h * molarGasConstant * T;
                }};
    }
    const auto* heat = std::ranges::find(liquidHeats, substance.name(), &LiquidHeat::species);
    if (heat == std::end(liquidHeats)) {
        constexpr double rounding = 0.5; // K
        return {stored - rounding, stored + rounding,
                [&substance](double) { return substance.storedEnthalpy(); }};
    }
    return {heat->low, heat->high, [&substance, c = heat->c, stored](double T) {
                const double rise = T - stored;
                return substance.storedEnthalpy() + rise * (c[0] + rise * (c[1] + rise * c[2]));
            }};
}

/// Records do not tell a solid from a liquid, but their names do.
Phase phaseOf(const Substance& substance) {
    if (substance.isGas()) {
        return Phase::Gas;
    }
    const std::string name = lowerCase(substance.name());
    const bool hasOtherMark = name.ends_with(')') && name.find("(l)") == std::string::npos;
    return hasOtherMark || name == "htpb" || name == "paraffin" ? Phase::Solid : Phase::Liquid;
}

/// The liquid that a name is likely to have meant, if it was read as a vapour that could be one.
thermo::SubstancePtr likelyLiquid(const std::string& written, const Substance& substance, double T) {
    const std::string name = lowerCase(written);
    if (!substance.isGas() || name.ends_with("(g)") || name == "steam") {
        return nullptr;
    }
    const std::optional<thermo::CriticalPoint> critical = criticalPointOf(substance);
    return critical && T < critical->T ? liquidOf(substance) : nullptr;
}

class FeedReader {
public:
    FeedReader(const std::string& role, std::string_view text, std::optional<double> temperature,
               const thermo::SpeciesSet& own)
        : m_blend(thermo::readBlend(text, own)), m_temperature(temperature),
          m_feed{role, std::string(trimmed(text))} {
        const std::vector<double> masses = molarMassesOf(m_blend, own, thermo::Use::Propellant);
        const std::vector<double> byMole = m_blend.moleFractions(masses);
        const std::vector<double> byMass = m_blend.massFractions(masses);
        for (std::size_t i = 0; i < masses.size(); ++i) {
            if (byMass[i] > 0) {
                add({.name = m_blend.terms[i].name, .massFraction = byMass[i], .moleFraction = byMole[i]},
                    portionsOfTerm(m_blend.terms[i].name, own, thermo::Use::Propellant));
            }
        }
        doubtBasis();
    }

    Feed take() { return std::move(m_feed); }

private:
    void add(FeedPart part, const std::vector<thermo::Portion>& mole) {
        const Substance& first = *mole.front().substance;
        part.species = mole.size() > 1 ? "air" : first.name();
        part.phase = phaseOf(first);
        part.temperature = m_temperature.value_or(first.storedTemperature());
        for (const auto& [substance, share] : mole) {
            refuseCharge(*substance);
            const double moles = share * part.massFraction / massOf(mole);
            m_feed.portions.push_back({substance, moles});
            m_feed.enthalpy += moles * enthalpyOf(*substance, part.name);
        }
        m_hasLiquid = m_hasLiquid || part.phase != Phase::Gas;
        if (const thermo::SubstancePtr liquid = likelyLiquid(part.name, first, part.temperature)) {
            m_hasLiquid = true;
            m_feed.doubts.push_back(fmt::format(
                "takes {} as a vapour, which brings {:.0f} kJ/kg more than the liquid. Write {}(L) for the "
                "liquid, or {}(g) if the vapour is meant.",
                part.name, 1e-3 * (first.storedEnthalpy() - liquid->storedEnthalpy()) / first.molarMass(),
                part.name, part.name));
        }
        if (lowerCase(part.name) == "htp" && m_blend.terms.size() == 1) {
            m_feed.doubts.emplace_back(
                "takes HTP as pure H2O2(L). For a weaker grade, write \"0.9 HTP + 0.1 water by mass\".");
        }
        m_feed.parts.push_back(std::move(part));
    }

    double enthalpyOf(const Substance& substance, const std::string& written) {
        if (!m_temperature) {
            return substance.storedEnthalpy();
        }
        const double T = *m_temperature;
        const EnthalpyLaw law = enthalpyLawOf(substance);
        if (T >= law.low && T <= law.high) {
            return law.at(T);
        }
        const bool hasRange = law.high > law.low + 1;
        const std::string known = hasRange ? fmt::format("from {:g} to {:g} K", law.low, law.high)
                                           : fmt::format("at {:g} K", substance.storedTemperature());
        const std::string reason =
            fmt::format("the data of {} as a {} hold only {}", written, name(phaseOf(substance)), known);
        if (T > law.high || m_blend.terms.size() == 1 || !hasRange) {
            throw InputError({m_feed.role + "_temperature"}, reason);
        }
        // A blend stays liquid below the melting point of its parts.
        m_feed.doubts.push_back(
            fmt::format("is at {:g} K, but {}; below them its specific heat is kept constant.", T, reason));
        return law.at(law.low) + (T - law.low) * (law.at(law.low + 1) - law.at(law.low));
    }

    void doubtBasis() {
        if (m_blend.basis || !m_hasLiquid || m_feed.parts.size() < 2) {
            return;
        }
        const FeedPart& first = m_feed.parts.front();
        m_feed.doubts.insert(m_feed.doubts.begin(),
                             fmt::format("is read by mole, which makes it {:.1f} % {} by mass. Liquids are "
                                         "usually blended by mass: add "
                                         "\"by mass\" if that is meant, or else \"by mole\".",
                                         100 * first.massFraction, first.name));
    }

    thermo::Blend m_blend;
    std::optional<double> m_temperature;
    Feed m_feed;
    bool m_hasLiquid = false;
};

} // namespace

std::string_view name(Phase phase) {
    constexpr std::string_view names[] = {"gas", "liquid", "solid"};
    return names[static_cast<int>(phase)];
}

Feed feedOf(const std::string& role, std::string_view text, std::optional<double> temperature,
            const thermo::SpeciesSet& own) {
    try {
        return FeedReader(role, text, temperature, own).take();
    } catch (const InputError& error) {
        throw InputError({error.place().key.empty() ? role : error.place().key}, error.reason());
    }
}

} // namespace shockscope
