// Each characteristic that leaves the piston is straight and carries the piston's speed at that moment.

#include "solver/gas/riemann.h"
#include "solver/schemes/exact/smooth_solutions.h"

#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>

namespace shockscope {
namespace {

constexpr int pathIntervals = 1024; // of the piston's path; a wave that breaks within one goes unseen

class PistonWave : public ExactSolution {
public:
    PistonWave(const Case& problem, Function velocity, Family inward)
        : m_gas(problem.regions.front().gas), m_rest(problem.regions.front().at(0)), m_duct(problem.duct()),
          m_velocity(std::move(velocity)), m_inward(inward), m_interval(problem.run.endTime / pathIntervals),
          m_path{inward == Family::Right ? m_duct.left : m_duct.right} {
        for (int i = 0; i < pathIntervals; ++i) {
            m_path.push_back(m_path.back() + travel(i * m_interval, (i + 1) * m_interval));
        }
        findHorizon(problem.run.endTime);
    }

    Horizon horizon() const override { return m_horizon; }

    ExactFlow at(double time) const override {
        const bool rightward = m_inward == Family::Right;
        const double head = reach(0, time);
        const double farEnd = rightward ? m_duct.right : m_duct.left;
        ExactFlow flow{{}, {}, {m_gas}, m_duct.area};
        const auto add = [&](double near, double far, std::function<State(double)> state) {
            if (sign(m_inward) * (far - near) > 0) {
                flow.pieces.insert(rightward ? flow.pieces.end() : flow.pieces.begin(),
                                   {std::min(near, far), std::max(near, far), 0, std::move(state)});
            }
        };
        add(pistonAt(time), head, [this, time](double x) { return carried(departure(x, time)); });
        add(head, farEnd, [this](double) { return m_rest; });
        return flow;
    }

private:
    double travel(double from, double to) const {
        return boost::math::quadrature::gauss<double, 7>::integrate(std::cref(m_velocity), from, to);
    }

    double pistonAt(double time) const {
        const int i = std::min(static_cast<int>(time / m_interval), pathIntervals);
        return m_path[i] + travel(i * m_interval, time);
    }

    /// The speed of sound on the characteristic that left the piston at `tau`, over that of the gas at rest.
    double soundRatio(double tau) const {
        return 1 + m_gas.delta() * sign(m_inward) * (m_velocity(tau) - m_rest.u) / soundSpeed(m_gas, m_rest);
    }

    State carried(double tau) const {
        const double ratio = std::pow(soundRatio(tau), 1 / m_gas.delta());
        return {m_rest.rho * ratio, m_velocity(tau), m_rest.p * std::pow(ratio, m_gas.gamma)};
    }

    double slope(double tau) const {
        return m_velocity(tau) + sign(m_inward) * soundSpeed(m_gas, m_rest) * soundRatio(tau);
    }

    double reach(double tau, double time) const { return pistonAt(tau) + slope(tau) * (time - tau); }

    /// When the characteristic through (x, time) left the piston.
    double departure(double x, double time) const {
        const auto beyond = [&](double tau) { return sign(m_inward) * (reach(tau, time) - x); };
        const double first = beyond(0);
        const double last = beyond(time);
        if (first <= 0 || last >= 0) {
            return first <= 0 ? 0 : time;
        }
        std::uintmax_t mostIterations = 100;
        return boost::math::tools::toms748_solve(beyond, 0.0, time, first, last,
                                                 boost::math::tools::eps_tolerance<double>(46),
                                                 mostIterations)
            .first;
    }

    void findHorizon(double endTime) {
        const auto endBy = [this](double time, const char* reason) {
            if (time < m_horizon.time) {
                m_horizon = {time, reason};
            }
        };
        endBy(endTime, "the case ends");
        if (sign(m_inward) * slope(0) > 0) {
            endBy(m_duct.length() / std::abs(slope(0)), "the wave reaches the far end");
        }
        for (int i = 0; i < pathIntervals; ++i) {
            const double tau = i * m_interval;
            const double next = tau + m_interval;
            if (!(soundRatio(next) > 0)) {
                endBy(tau, "the piston outruns the gas");
                return;
            }
            // The later characteristic is taken to leave with the earlier, which can only hasten their
            // meeting.
            const double closing = sign(m_inward) * (slope(next) - slope(tau));
            if (closing > 0) {
                endBy(tau + sign(m_inward) * (reach(tau, next) - m_path[i + 1]) / closing, "a shock forms");
            }
        }
    }

    Gas m_gas;
    State m_rest;
    Duct m_duct;
    Function m_velocity;
    Family m_inward;
    double m_interval;
    std::vector<double> m_path;
    Horizon m_horizon;
};

} // namespace

std::shared_ptr<const ExactSolution> findPistonWave(const Case& problem) {
    const Region& region = problem.regions.front();
    if (!problem.duct().isUniform() || problem.regions.size() != 1 || !region.isUniform() ||
        region.gas.model != GasModel::Ideal || !(problem.run.endTime > 0)) {
        return nullptr;
    }
    const Surroundings& around = problem.surroundings;
    const bool pistonIsLeft = isPiston(around.left);
    const auto* piston = std::get_if<DrivenPiston>(pistonIsLeft ? &around.left : &around.right);
    const End& farEnd = pistonIsLeft ? around.right : around.left;
    const bool quiet = std::holds_alternative<Transmissive>(farEnd) ||
                       (std::holds_alternative<Wall>(farEnd) && region.u(0) == 0);
    if (piston == nullptr || piston->velocity(0) != region.u(0) || !quiet) {
        return nullptr;
    }
    return std::make_shared<PistonWave>(problem, piston->velocity,
                                        pistonIsLeft ? Family::Right : Family::Left);
}

} // namespace shockscope
