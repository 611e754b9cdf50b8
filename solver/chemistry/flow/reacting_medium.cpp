#include "solver/chemistry/element_balance.h"
#include "solver/chemistry/flow/gas_ladder.h"
#include "solver/chemistry/flow/medium.h"
#include "solver/chemistry/mixture_laws.h"
#include "solver/chemistry/reactor.h"
#include "solver/chemistry/setup.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

#include <numeric>

namespace shockscope::chemistry {
namespace {

// A step of the flow is far shorter than the reactor would choose, but for the steps that this loose
// tolerance cuts in a flame.
constexpr double cellTolerance = 0.03;
constexpr double cellTrace = 1e-8;
constexpr double ladderSpacing = 2e-3;

class ReactingMedium final : public Medium {
public:
    explicit ReactingMedium(const Case& problem)
        : m_kinetics(kineticsOf(*problem.chemistry->mechanism, problem.gases())),
          m_ladder(m_kinetics, problem.gases(), ladderSpacing),
          m_reactor(m_kinetics, cellTolerance, cellTrace), m_balance(m_kinetics.species()),
          m_amounts(m_kinetics.size()) {
        constexpr double cold = 1; // far below any data, where c_p is constant
        for (const thermo::SubstancePtr& substance : m_kinetics.species()) {
            const thermo::Molar molar = substance->at(cold);
            m_perMass.push_back(1 / substance->molarMass());
            m_formation.push_back(thermo::molarGasConstant * cold * (molar.h - molar.cp) * m_perMass.back());
        }
    }

    const std::vector<double>& formation() const override { return m_formation; }

    std::vector<std::vector<double>> invariants() const override {
        std::vector<std::vector<double>> weights = m_balance.atoms();
        for (std::vector<double>& row : weights) {
            std::ranges::transform(row, m_perMass, row.begin(), std::multiplies());
        }
        return weights;
    }

    std::vector<double> fractionsOf(const Gas& gas) const override {
        std::vector<double> fractions = m_kinetics.amountsOf(ingredientsOf(gas));
        std::ranges::transform(fractions, m_perMass, fractions.begin(), std::divides());
        return fractions;
    }

    double energyOf(const Gas& gas, const State& state) const override {
        const std::vector<double> fractions = fractionsOf(gas);
        const std::span<const double> amounts = amountsOf(fractions);
        const double T = state.p / (state.rho * frozenGas(m_kinetics, amounts, 1).R);
        return frozenGas(m_kinetics, amounts, T).energy - formationOf(fractions);
    }

    /// By Newton's method. A step of 0.1 % leaves an error of 1e-7.
    void settle(CellGas& cell, std::span<const double> fractions) const override {
        constexpr double lastStep = 1e-3;
        constexpr int mostSteps = 50;
        const std::span<const double> amounts = amountsOf(fractions);
        const double energy = cell.energy + formationOf(fractions);
        double T = cell.T > 0 ? cell.T : thermo::roomTemperature;
        for (int i = 0; i < mostSteps; ++i) {
            const FrozenGas gas = frozenGas(m_kinetics, amounts, T);
            const double change = (energy - gas.energy) / gas.cv;
            T = std::max(T + change, 0.1 * T);
            if (std::abs(change) < lastStep * T) {
                cell.T = T;
                cell.gamma = gas.gamma();
                cell.state.p = cell.state.rho * gas.R * T;
                return;
            }
        }
        cell.state.p = std::numeric_limits<double>::quiet_NaN();
    }

    /// A cell that hardly changes, being cold or burnt, reacts for several steps at once.
    bool burn(CellGas& cell, std::span<double> fractions, const CellStep& step) override {
        constexpr double noticedChange = 0.01; // of T, which ends the wait
        constexpr double suddenChange = 0.1;   // what it owes was not spent at this T, and is small
        constexpr double longestWait = 16;     // in steps
        const double warming = std::abs(cell.T - cell.reactedT) / cell.T;
        cell.owed = warming > suddenChange ? step.dt : cell.owed + step.dt;
        if (cell.owed + step.dt < cell.patience && warming < noticedChange) {
            return false;
        }
        m_reactor.fill(amountsOf(fractions), cell.T, cell.state.rho);
        m_reactor.suggestStep(cell.nextStep > 0 ? cell.nextStep : cell.owed);
        m_reactor.advance(cell.owed);
        cell.patience = std::min(longestWait * step.dt, cell.owed / progressSince(cell.T));
        cell.heating = std::log(m_reactor.T() / cell.T) / cell.owed;
        cell.T = cell.reactedT = m_reactor.T();
        cell.nextStep = m_reactor.nextStep();
        cell.owed = 0;
        std::ranges::copy(m_reactor.amounts(), fractions.begin());
        m_balance.restore(m_amounts, fractions);
        std::ranges::transform(fractions, m_perMass, fractions.begin(), std::divides());
        return true;
    }

    void name(CellGas& cell, std::span<const double> fractions) override {
        constexpr double shareThatMatters = 0.005;
        cell.gas = m_ladder.indexOf(amountsOf(fractions));
        for (std::size_t k = 0; cell.T > m_hottestBeyondData && k < fractions.size(); ++k) {
            if (fractions[k] > shareThatMatters && cell.T > m_kinetics.species()[k]->high()) {
                m_hottestBeyondData = cell.T;
                m_beyondData = m_kinetics.species()[k];
            }
        }
    }

    const std::vector<Gas>& gases() const override { return m_ladder.gases(); }

    std::shared_ptr<const std::vector<std::string>> speciesNames() const override {
        return m_kinetics.names();
    }

    void addMoleFractions(std::span<const double> fractions, std::vector<float>& moles) const override {
        const std::span<const double> amounts = amountsOf(fractions);
        const double sum = std::reduce(amounts.begin(), amounts.end());
        for (const double amount : amounts) {
            moles.push_back(static_cast<float>(std::max(amount, 0.0) / sum));
        }
    }

    std::vector<std::string> notices() const override {
        if (!m_beyondData) {
            return {};
        }
        return {
            fmt::format("The reacting gas reaches {:.0f} K, but the mechanism's data of {} hold only up to "
                        "{:g} K; beyond them its specific heat is kept constant.",
                        m_hottestBeyondData, m_beyondData->name(), m_beyondData->high())};
    }

private:
    /// They stand until the next call.
    std::span<const double> amountsOf(std::span<const double> fractions) const {
        std::ranges::transform(fractions, m_perMass, m_amounts.begin(), std::multiplies());
        return m_amounts;
    }

    double formationOf(std::span<const double> fractions) const {
        return std::inner_product(fractions.begin(), fractions.end(), m_formation.begin(), 0.0);
    }

    /// How far the reactor has come from m_amounts and this temperature, over what one wait may hide.
    double progressSince(double T) const {
        constexpr double ofSpecies = 0.1;
        constexpr double ofTemperature = 1e-3;
        const double trace = cellTrace * m_reactor.moles();
        double most = std::abs(m_reactor.T() / T - 1) / ofTemperature;
        for (std::size_t k = 0; k < m_amounts.size(); ++k) {
            const double change = std::abs(m_reactor.amounts()[k] - m_amounts[k]);
            most = std::max(most, change / (ofSpecies * (std::abs(m_amounts[k]) + trace)));
        }
        return most;
    }

    Kinetics m_kinetics;
    GasLadder m_ladder;
    Reactor m_reactor;
    ElementBalance m_balance;
    std::vector<double> m_perMass; ///< moles in a kilogram of each species
    std::vector<double> m_formation;
    mutable std::vector<double> m_amounts;
    double m_hottestBeyondData = 0;
    thermo::SubstancePtr m_beyondData;
};

} // namespace

std::unique_ptr<Medium> reactingMedium(const Case& problem) {
    return std::make_unique<ReactingMedium>(problem);
}

} // namespace shockscope::chemistry
