#include "solver/thermo/validity.h"

#include "solver/gas/catalogue.h"
#include "solver/gas/state_law.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/data.h"
#include "solver/thermo/dense_gas.h"
#include "solver/thermo/reactivity.h"
#include "solver/thermo/records.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

constexpr double largestDeparture = 0.05; // from the ideal law
/// A fast expansion stays dry well past saturation, and the estimate of the vapour pressure is rough.
constexpr double largestSaturation = 2;
constexpr double leastCondensingShare = 0.01; // by mole: the CO₂ in air does no harm
constexpr double highestCriticalTemperature = 730;
/// In mol/m³. Above that temperature, no gas that is thinner misses the ideal law by 5 %.
constexpr double thinGas = 100;
/// Burnt gas that has cooled below this deposits nothing within a nozzle.
constexpr double coldestDeposit = 600;

/// The worst case of one limit so far.
struct Breach {
    double size = 0;
    std::string warning;

    /// A later sighting must be clearly worse, so that a ripple does not take the place of the fill.
    template <class Words>
    void consider(double found, double allowed, const Words& words) {
        constexpr double clearlyWorse = 1.02;
        if (found > std::max(allowed, clearlyWorse * size)) {
            size = found;
            warning = words();
        }
    }
};

std::string pressureInWords(double p) {
    if (p >= 1e7) {
        return fmt::format("{:.0f} bar", p / 1e5);
    }
    return p >= 1e3 ? fmt::format("{:.3g} bar", p / 1e5) : fmt::format("{:.3g} Pa", p);
}

struct Deposit {
    thermo::SubstancePtr substance;
    double logActivity = 0;
};

/// The solid or liquid with the highest activity, ln a = Σ atoms × potential − g/RT.
std::optional<Deposit> likeliestDeposit(const thermo::Atoms& potentials, double T) {
    static const thermo::SpeciesSet condensed = thermo::readRecords(thermo::data::condensed);
    std::optional<Deposit> likeliest;
    for (const thermo::SubstancePtr& substance : condensed) {
        const std::vector<thermo::Fit>& fits = substance->condensedFits();
        const auto fit =
            std::ranges::find_if(fits, [T](const thermo::Fit& one) { return T >= one.low && T <= one.high; });
        const auto isThere = [&](const auto& atom) { return potentials.contains(atom.first); };
        if (fit == fits.end() || !std::ranges::all_of(substance->atoms(), isThere)) {
            continue;
        }
        double logActivity = fit->at(T).s - fit->at(T).h;
        for (const auto& [symbol, count] : substance->atoms()) {
            logActivity += count * potentials.at(symbol);
        }
        if (!likeliest || logActivity > likeliest->logActivity) {
            likeliest = {substance, logActivity};
        }
    }
    return likeliest;
}

/// Spares most gases the equilibria that a closer look needs.
bool mayDeposit(thermo::Atoms elements) {
    constexpr double leastCarbon = 0.05; // of the oxygen
    const auto isThere = [&](const char* metal) { return elements[metal] > 0; };
    return elements["c"] > leastCarbon * elements["o"] ||
           (isThere("o") &&
            std::ranges::any_of(std::array{"al", "b", "be", "ca", "fe", "li", "mg", "si", "ti", "zr"},
                                isThere));
}

class Inspection {
public:
    Inspection(const Gas& gas, const Gas* products)
        : m_gas(gas), m_ingredients(ingredientsOf(products != nullptr ? *products : gas)),
          m_mixture(mixtureOf(gas.isReal() || products == nullptr ? gas : *products)),
          m_mayDeposit(mayDeposit(elementsOf(m_ingredients))),
          m_hasReacted(products != nullptr || gas.model == GasModel::Equilibrium) {
        if (products != nullptr) {
            m_equilibrium = *products;
        }
    }

    void look(const Sighting& sighting, double T) {
        const bool isThinAndHot =
            T > highestCriticalTemperature && sighting.state.p / (thermo::molarGasConstant * T) < thinGas;
        if (!m_ingredients.empty() && !isThinAndHot) {
            const std::vector<thermo::Portion> portions = mainPortionsAt(sighting.state.rho, T);
            if (!condenses(portions, sighting, T)) {
                lookAtDensity(portions, sighting, T);
            }
        }
        if (m_mayDeposit) {
            lookForDeposit(sighting, T);
        }
    }

    void report(std::vector<std::string>& warnings) const {
        for (const Breach* breach :
             {&m_dense, &m_wet, m_givenDeposit.size > 0 ? &m_givenDeposit : &m_deposit}) {
            if (breach->size > 0) {
                warnings.push_back(breach->warning);
            }
        }
    }

private:
    /// As mole fractions.
    std::vector<thermo::Portion> mainPortionsAt(double rho, double T) {
        constexpr double trace = 1e-4;
        std::vector<thermo::Portion> portions =
            m_mixture != nullptr ? m_mixture->portionsAt(rho, T, m_hint) : m_ingredients;
        double moles = 0;
        for (const thermo::Portion& portion : portions) {
            moles += portion.moles;
        }
        for (thermo::Portion& portion : portions) {
            portion.moles /= moles;
        }
        std::erase_if(portions, [](const thermo::Portion& portion) { return portion.moles < trace; });
        return portions;
    }

    bool condenses(const std::vector<thermo::Portion>& portions, const Sighting& sighting, double T) {
        bool does = false;
        for (const thermo::Portion& portion : portions) {
            const std::optional<thermo::CriticalPoint> critical = criticalPointOf(*portion.substance);
            if (!critical || T >= critical->T || portion.moles < leastCondensingShare) {
                continue;
            }
            const double partial = portion.moles * sighting.state.p;
            const double saturated = vapourPressure(*critical, T);
            does = does || partial > largestSaturation * saturated;
            m_wet.consider(partial / saturated, largestSaturation, [&] {
                return fmt::format(
                    "{} is cold enough to condense {}, but is taken as dry: at {:.3g} K the vapour "
                    "pressure of {} is about {}, and it has {}.",
                    m_gas.name, sighting.where, T, portion.substance->name(), pressureInWords(saturated),
                    pressureInWords(partial));
            });
        }
        return does;
    }

    void lookAtDensity(const std::vector<thermo::Portion>& portions, const Sighting& sighting, double T) {
        const double Z = compressibility(portions, sighting.state.p, T);
        m_dense.consider(std::abs(Z - 1), largestDeparture, [&] {
            return fmt::format(
                "{} is too dense for the ideal gas law {}: at {} and {:.0f} K its compressibility Z is about "
                "{:.2f}, so the density is {:.0f} % too {}.",
                m_gas.name, sighting.where, pressureInWords(sighting.state.p), T, Z, 100 * std::abs(Z - 1),
                Z > 1 ? "high" : "low");
        });
    }

    /// The density and temperature of a rocket's gas at this pressure, in equilibrium. A frozen one is
    /// colder.
    std::pair<double, double> hadItReacted(const Sighting& sighting, double T) {
        const double p = sighting.state.p;
        const State here{densityAt(*m_equilibrium, p, T), 0, p};
        if (!m_chamber) {
            m_chamber = here;
        }
        const State expanded = onIsentrope(*m_equilibrium, *m_chamber, p);
        const State& hotter = expanded.rho < here.rho ? expanded : here;
        return {hotter.rho, temperature(*m_equilibrium, hotter)};
    }

    void lookForDeposit(const Sighting& sighting, double T) {
        double rho = sighting.state.rho;
        if (m_hasReacted && m_equilibrium && *m_equilibrium != m_gas) {
            std::tie(rho, T) = hadItReacted(sighting, T);
        }
        if (T < (m_hasReacted ? coldestDeposit : ignitionTemperature)) {
            return;
        }
        if (!m_equilibrium) {
            m_equilibrium = inEquilibrium(m_gas);
        }
        const std::optional<Deposit> deposit =
            m_equilibrium
                ? likeliestDeposit(mixtureOf(*m_equilibrium)->potentialsAt(rho, T, m_depositHint), T)
                : std::nullopt;
        if (!deposit) {
            return;
        }
        const double activity = std::exp(deposit->logActivity);
        (sighting.isGiven ? m_givenDeposit : m_deposit).consider(activity, 1, [&] {
            const bool isSoot = deposit->substance->name() == "C(gr)";
            return fmt::format(
                "{} would form {} {}, but the model holds gases alone: in equilibrium at {:.0f} K the "
                "activity of {} is {:.{}g}, and above 1 it condenses.",
                m_gas.name, isSoot ? "soot" : "a condensed oxide", sighting.where, T,
                isSoot ? "graphite" : deposit->substance->name(), activity, activity < 10 ? 2 : 3);
        });
    }

    const Gas& m_gas;
    std::vector<thermo::Portion> m_ingredients;
    const thermo::Mixture* m_mixture;
    bool m_mayDeposit;
    bool m_hasReacted;
    std::optional<Gas> m_equilibrium;
    std::optional<State> m_chamber;
    std::vector<double> m_hint;
    std::vector<double> m_depositHint;
    Breach m_dense;
    Breach m_wet;
    Breach m_deposit;
    Breach m_givenDeposit; ///< soot in a chamber matters more than soot downstream
};

struct Reached {
    const Sighting* sighting = nullptr;
    double T = 0;
};

/// A fill that is too cold is always named. Otherwise one warning will do, and the hot end comes first.
void addRangeWarnings(const Gas& gas, const std::vector<Reached>& reached,
                      std::vector<std::string>& warnings) {
    const auto beyondData = [&](const Reached& one) {
        return dataRangeWarning(gas, one.sighting->state, one.sighting->where);
    };
    const auto [coldest, hottest] = std::ranges::minmax(reached, {}, &Reached::T);
    const Reached fill = std::ranges::min(
        reached, {}, [](const Reached& one) { return std::pair(!one.sighting->isGiven, one.T); });
    const std::optional<std::string> hot =
        gas.isReal() ? beyondData(hottest) : constantGammaWarning(gas, coldest.T, hottest.T);
    const std::optional<TemperatureRange> range = constantGammaRange(gas);
    const bool hasToldOfCold = range && hottest.T <= range->high;
    std::optional<std::string> cold;
    if (fill.sighting->isGiven && fill.T <= thermo::roomTemperature && !hasToldOfCold) {
        cold = gas.isReal() ? beyondData(fill) : temperatureWarning(gas, fill.T, fill.T);
    }
    if (!hot && !cold && gas.isReal()) {
        cold = beyondData(coldest);
    }
    for (const std::optional<std::string>& warning : {hot, cold == hot ? std::nullopt : cold}) {
        if (warning) {
            warnings.push_back(*warning);
        }
    }
}

} // namespace

std::vector<std::string> validityWarnings(const Gas& gas, const std::vector<Sighting>& sightings,
                                          const Gas* products) {
    std::vector<Reached> reached;
    for (const Sighting& sighting : sightings) {
        if (const double T = temperature(gas, sighting.state); T > 0 && std::isfinite(T)) {
            reached.push_back({&sighting, T});
        }
    }
    std::vector<std::string> warnings;
    if (gas.name.empty() || reached.empty()) {
        return warnings;
    }
    addRangeWarnings(gas, reached, warnings);
    Inspection inspection(gas, products);
    for (const auto& [sighting, T] : reached) {
        inspection.look(*sighting, T);
    }
    inspection.report(warnings);
    return warnings;
}

} // namespace shockscope
