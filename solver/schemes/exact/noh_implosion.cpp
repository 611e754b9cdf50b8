#include "solver/schemes/exact/smooth_solutions.h"

namespace shockscope {
namespace {

/// The solution neglects the pressure of the falling gas, so its error is of the order of p/(ρu²).
constexpr double coldestPressureShare = 1.001e-4;

class NohImplosion : public ExactSolution {
public:
    explicit NohImplosion(const Case& problem)
        : m_gas(problem.regions.front().gas), m_start(problem.regions.front().at(0)), m_duct(problem.duct()),
          m_curvedDirections(m_duct.symmetry == Symmetry::Spherical ? 2 : 1),
          m_shockSpeed(-m_gas.delta() * m_start.u),
          m_rimSpeed(isPiston(problem.surroundings.right) ? m_start.u : 0) {}

    /// The gas keeps its speed, and is compressed by the narrowing of the space alone.
    State falling(double r, double time) const {
        const double ratio = time > 0 ? std::pow(1 - m_start.u * time / r, m_curvedDirections) : 1;
        return {m_start.rho * ratio, m_start.u, m_start.p * std::pow(ratio, m_gas.gamma)};
    }

    /// Whether an outer end lets the gas fall on as if there were none.
    bool isKeptUpBy(const End& rim, double endTime) const {
        constexpr double typedDigits = 1e-6;
        if (const auto* piston = std::get_if<DrivenPiston>(&rim)) {
            return piston->velocity.isConstant() && piston->velocity(0) == m_start.u;
        }
        if (const auto* inflow = std::get_if<Inflow>(&rim)) {
            const double rho = falling(m_duct.right, endTime).rho;
            return inflow->u(endTime) == m_start.u &&
                   std::abs(inflow->rho(endTime) - rho) < typedDigits * rho;
        }
        return std::holds_alternative<Transmissive>(rim);
    }

    ExactFlow at(double time) const override {
        const double shock = m_shockSpeed * time;
        const double rim = m_duct.right + m_rimSpeed * time;
        const double compression = (m_gas.gamma + 1) / (m_gas.gamma - 1);
        const double rho = m_start.rho * std::pow(compression, m_curvedDirections + 1);
        const State core{rho, 0, m_gas.delta() * rho * m_start.u * m_start.u};
        ExactFlow flow{{}, {}, {m_gas}, m_duct.area};
        if (shock > 0) {
            flow.pieces.push_back({0, shock, 0, [core](double) { return core; }, true});
        }
        if (rim > shock) {
            flow.pieces.push_back({shock, rim, 0, [this, time](double r) { return falling(r, time); }});
        }
        flow.fronts = {{1, FrontKind::Shock, Family::Right, shock, m_shockSpeed, core, falling(shock, time)}};
        return flow;
    }

    Horizon horizon() const override {
        return {m_duct.right / (m_shockSpeed - m_rimSpeed), "the shock reaches the outer end"};
    }

    std::vector<Event> events() const override { return {{EventKind::Burst, 0, 0, {}, {1}}}; }

private:
    Gas m_gas;
    State m_start;
    Duct m_duct;
    int m_curvedDirections;
    double m_shockSpeed;
    double m_rimSpeed;
};

} // namespace

std::shared_ptr<const ExactSolution> findNohImplosion(const Case& problem) {
    const Region& region = problem.regions.front();
    if (problem.duct().symmetry == Symmetry::Planar || problem.duct().left != 0 ||
        problem.regions.size() != 1 || !region.isUniform() || region.gas.model != GasModel::Ideal ||
        !std::holds_alternative<Wall>(problem.surroundings.left)) {
        return nullptr;
    }
    const State start = region.at(0);
    if (start.u >= 0 || start.p > coldestPressureShare * start.rho * start.u * start.u) {
        return nullptr;
    }
    auto solution = std::make_shared<NohImplosion>(problem);
    return solution->isKeptUpBy(problem.surroundings.right, problem.run.endTime) ? solution : nullptr;
}

} // namespace shockscope
