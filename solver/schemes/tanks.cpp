#include "solver/schemes/tanks.h"

#include "solver/errors.h"
#include "solver/gas/state_law.h"
#include "solver/model/tank.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

/// Adiabatic and well mixed. The laws that it gives its end refer to it.
class Tank {
public:
    Tank(const Reservoir& start, Gas gas, double x)
        : m_gas(std::move(gas)), m_volume(start.volume), m_x(x),
          m_state{densityAt(m_gas, start.p0(0), start.T0(0)), 0, start.p0(0)}, m_T(start.T0(0)),
          m_initial{m_state.rho * m_volume, m_state.rho * m_volume * internalEnergy(m_gas, m_state)} {}
    Tank(const Tank&) = delete;
    Tank& operator=(const Tank&) = delete;

    const State& state() const { return m_state; }
    const Gas& gas() const { return m_gas; }
    double x() const { return m_x; }

    /// Within a step it changes at the rates of the last, which makes the coupling second order.
    Reservoir end() const {
        const auto growth = [this](double rate, double time) {
            constexpr double most = 0.1;
            return 1 + std::clamp(rate * (time - m_time), -most, most);
        };
        return {Function([=, this](double time) { return m_state.p * growth(m_pressureRate, time); }),
                Function([=, this](double time) { return m_T * growth(m_temperatureRate, time); }), m_volume};
    }

    /// `given` is all that it has given the duct since the start.
    void follow(const Amounts& given, double time) {
        const double mass = m_initial.mass - given.mass;
        const double energy = m_initial.energy - given.energy;
        const bool isIsothermal = m_gas.model == GasModel::Isothermal;
        if (!(mass > 0 && (energy > 0 || isIsothermal))) {
            throw NumericalFailure("the tank has emptied within one step", m_x, time);
        }
        const double rho = mass / m_volume;
        const State state{rho, 0,
                          isIsothermal ? m_state.p * rho / m_state.rho
                                       : pressureAtEnergy(m_gas, rho, energy / mass)};
        const double T = temperature(m_gas, state);
        if (const double dt = time - m_time; dt > 0) {
            m_pressureRate = (1 - m_state.p / state.p) / dt;
            m_temperatureRate = (1 - m_T / T) / dt;
        }
        m_state = state;
        m_T = T;
        m_time = time;
    }

private:
    Gas m_gas;
    double m_volume;
    double m_x;
    State m_state;
    double m_T;
    Amounts m_initial;
    double m_time = 0;
    double m_pressureRate = 0; ///< relative, like the next
    double m_temperatureRate = 0;
};

/// The sound that enters a tank within a step must be a small part of what it holds.
void requireRoomForStep(const Case& problem, const char* side, double volume, double x) {
    constexpr double fewestCells = 4;
    const double cells = fewestCells * std::max(1.0, problem.run.courant);
    const double least = cells * problem.duct().area(x) * problem.duct().length() / problem.run.cells;
    if (volume < least) {
        throw InputError(
            {fmt::format("{}.volume", side), fmt::format("{:g}", volume)},
            fmt::format("a tank must hold at least {:g} cells of the duct, or {:.3g}; use more cells, "
                        "or draw it as part of the duct",
                        cells, least));
    }
}

class TankedScheme final : public Scheme {
public:
    TankedScheme(const SchemeInfo& info, Case problem, const Execution& execution)
        : m_gases(problem.gases()) {
        const Duct& duct = problem.duct();
        if (const Reservoir* tank = tankOf(problem.surroundings.left)) {
            requireRoomForStep(problem, "left", tank->volume, duct.left);
            m_tanks[0].emplace(*tank, problem.beyondLeft().gas, duct.left);
        }
        if (const Reservoir* tank = tankOf(problem.surroundings.right)) {
            requireRoomForStep(problem, "right", tank->volume, duct.right);
            m_tanks[1].emplace(*tank, problem.beyondRight().gas, duct.right);
        }
        problem.surroundings = joined(problem.surroundings);
        m_scheme = info.create(problem, execution);
    }

    void step(double endTime) override {
        const std::array<Amounts, 2> before = m_scheme->entered();
        m_scheme->step(endTime);
        const std::array<Amounts, 2> after = m_scheme->entered();
        for (std::size_t side = 0; side < m_tanks.size(); ++side) {
            if (std::optional<Tank>& tank = m_tanks[side]) {
                tank->follow(after[side], time());
                if (m_gases.size() > 1 && !m_firstStranger && after[side].mass < before[side].mass &&
                    m_gases[sample(tank->x()).gas] != tank->gas()) {
                    m_firstStranger = time();
                }
            }
        }
    }

    Report report() const override {
        Report report = m_scheme->report();
        report.leftTank = m_tanks[0] ? std::optional(m_tanks[0]->state()) : std::nullopt;
        report.rightTank = m_tanks[1] ? std::optional(m_tanks[1]->state()) : std::nullopt;
        if (m_firstStranger) {
            report.notices.push_back(
                fmt::format("From t = {:.4g} another gas enters a tank, which counts it as its "
                            "own gas. The tank's pressure is then wrong.",
                            *m_firstStranger));
        }
        return report;
    }

    void alter(const Surroundings& surroundings) override { m_scheme->alter(joined(surroundings)); }

    double time() const override { return m_scheme->time(); }
    Profile profile(std::size_t mostPoints) const override { return m_scheme->profile(mostPoints); }
    ProfilePoint sample(double x) const override { return m_scheme->sample(x); }
    std::vector<Front> fronts() const override { return m_scheme->fronts(); }
    std::vector<Event> takeEvents() override { return m_scheme->takeEvents(); }
    Drift drift() const override { return m_scheme->drift(); }
    ProbeReading read(const Probe& probe) const override { return m_scheme->read(probe); }
    std::array<Amounts, 2> entered() const override { return m_scheme->entered(); }

private:
    Surroundings joined(Surroundings around) const {
        around.left = m_tanks[0] ? m_tanks[0]->end() : around.left;
        around.right = m_tanks[1] ? m_tanks[1]->end() : around.right;
        return around;
    }

    std::vector<Gas> m_gases;
    std::array<std::optional<Tank>, 2> m_tanks;
    std::unique_ptr<Scheme> m_scheme;
    std::optional<double> m_firstStranger; ///< a time
};

} // namespace

std::unique_ptr<Scheme> createWithTanks(const SchemeInfo& info, const Case& problem,
                                        const Execution& execution) {
    if (!hasTank(problem.surroundings)) {
        return info.create(problem, execution);
    }
    return std::make_unique<TankedScheme>(info, problem, execution);
}

} // namespace shockscope
