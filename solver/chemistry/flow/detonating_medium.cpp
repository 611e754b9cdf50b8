// A programmed burn: the front moves at its known speed, and the fresh gas that it has passed is in
// equilibrium.

#include "solver/chemistry/flow/medium.h"
#include "solver/chemistry/setup.h"
#include "solver/schemes/common/cell_gas.h"
#include "solver/thermo/gases.h"

namespace shockscope::chemistry {
namespace {

/// The components are the case's gases, the burnt gas, and the fresh gas of the region, which another region
/// may hold too without burning.
class DetonatingMedium final : public Medium {
public:
    explicit DetonatingMedium(const Case& problem)
        : m_detonation(problem.chemistry->detonation.value()), m_gases(problem.gases()),
          m_freshGas(indexOf(problem.regions[m_detonation.region].gas, m_gases)), m_burnt(m_gases.size()),
          m_fresh(m_burnt + 1), m_formation(m_fresh + 1),
          m_burnTime(problem.duct().length() / std::abs(m_detonation.velocity)) {
        m_gases.push_back(m_detonation.burnt);
        m_formation[m_fresh] =
            mixtureOf(m_gases[m_freshGas])->energyDatum() - mixtureOf(m_detonation.burnt)->energyDatum();
    }

    const std::vector<double>& formation() const override { return m_formation; }

    std::vector<double> fractionsOf(const Gas& gas) const override { return pure(indexOf(gas, m_gases)); }

    std::vector<double> fractionsOfRegion(const Case& problem, std::size_t region) const override {
        return region == m_detonation.region ? pure(m_fresh) : fractionsOf(problem.regions[region].gas);
    }

    double energyOf(const Gas& gas, const State& state) const override {
        return internalEnergyOf(conservedIn(gas, {state.rho, 0, state.p})) / state.rho;
    }

    /// The gases of a mixed cell have one pressure, and each fills the share of it that it has of the moles.
    void settle(CellGas& cell, std::span<const double> fractions) const override {
        constexpr double trace = 1e-9;
        const double R = coldR(fractions);
        double softness = 0;
        cell.gamma = 0;
        for (std::size_t k = 0; k < fractions.size(); ++k) {
            if (const Gas& gas = m_gases[gasOf(k)]; fractions[k] > trace) {
                const Caloric one = caloricIn(gas, cell.state.rho * R / gas.R, cell.state.rho * cell.energy);
                softness += fractions[k] * gas.R / (R * one.p);
                cell.gamma += fractions[k] * gas.R / R * one.gamma;
            }
        }
        cell.state.p = 1 / softness;
    }

    bool burn(CellGas& /*cell*/, std::span<double> fractions, const CellStep& step) override {
        const double front = m_detonation.start + m_detonation.velocity * step.time;
        const double ahead = m_detonation.velocity > 0 ? step.x - front : front - step.x;
        const double spared =
            std::clamp(0.5 + ahead / step.dx, 0.0, 1.0) * (fractions[m_fresh] + fractions[m_burnt]);
        if (fractions[m_fresh] <= spared) {
            return false;
        }
        fractions[m_burnt] += fractions[m_fresh] - spared;
        fractions[m_fresh] = spared;
        return true;
    }

    /// A mixed cell is shown as an ideal gas of about its molar mass.
    void name(CellGas& cell, std::span<const double> fractions) override {
        constexpr double spacing = 0.03;
        const double R = coldR(fractions);
        cell.gas = gasOf(std::ranges::max_element(fractions) - fractions.begin());
        if (std::abs(R / m_gases[cell.gas].R - 1) > spacing) {
            const long rung = std::lround(std::log(R) / spacing);
            const auto [place, isNew] = m_blends.emplace(rung, static_cast<GasIndex>(m_gases.size()));
            if (isNew) {
                m_gases.push_back({cell.gamma, std::exp(spacing * static_cast<double>(rung))});
            }
            cell.gas = place->second;
        }
    }

    const std::vector<Gas>& gases() const override { return m_gases; }

    /// A front that crossed nearly a cell in a step would beat against the mesh, and fill the burnt gas with
    /// sound.
    double longestStep(double time, double dx) const override {
        return time < m_burnTime ? 0.5 * dx / std::abs(m_detonation.velocity) : HUGE_VAL;
    }

private:
    GasIndex gasOf(std::size_t component) const {
        return component == m_fresh ? m_freshGas : static_cast<GasIndex>(component);
    }

    double coldR(std::span<const double> fractions) const {
        double R = 0;
        for (std::size_t k = 0; k < fractions.size(); ++k) {
            R += fractions[k] * m_gases[gasOf(k)].R;
        }
        return R;
    }

    std::vector<double> pure(std::size_t component) const {
        std::vector<double> fractions(m_formation.size());
        fractions[component] = 1;
        return fractions;
    }

    RegionDetonation m_detonation;
    std::vector<Gas> m_gases;
    std::map<long, GasIndex> m_blends; ///< among those, by their band of R
    GasIndex m_freshGas;
    std::size_t m_burnt;
    std::size_t m_fresh;
    std::vector<double> m_formation;
    double m_burnTime; ///< by when the front has left the duct
};

} // namespace

std::unique_ptr<Medium> detonatingMedium(const Case& problem) {
    return std::make_unique<DetonatingMedium>(problem);
}

} // namespace shockscope::chemistry
