// The wall's laws for one parcel at a time.

#include "solver/model/parcels.h"
#include "solver/schemes/execution.h"

#include <cmath>

namespace shockscope {
namespace {

WallRates ratesOfOne(const WallGas& gas, WallModel model, const State& state, double diameter,
                     double passed) {
    Parcels one;
    one.add({.state = state});
    one.pad();
    std::fill_n(one.diameter, one.lanes(), diameter);
    std::fill_n(one.passed, one.lanes(), passed);
    gas.fill(one, model, InstructionSet::Baseline);
    return one.rates(0);
}

} // namespace

WallRates WallGas::inPipe(const State& state, double diameter) const {
    return ratesOfOne(*this, WallModel::Pipe, state, diameter, 0);
}

WallRates WallGas::underLayer(const State& state, double diameter, double passed) const {
    return ratesOfOne(*this, WallModel::BoundaryLayer, state, diameter, passed);
}

WallRates wallRates(const WallLosses& losses, const Gas& gas, const Transport& transport, const State& state,
                    Section section, double area) {
    return WallGas(losses, gas, transport, section).inPipe(state, hydraulicDiameter(section, area));
}

WallRates wallRates(const WallLosses& losses, const Gas& gas, const Transport& transport, const State& state,
                    double diameter) {
    return WallGas(losses, gas, transport, Section::Round).inPipe(state, diameter);
}

void WallPast::observe(double time, const std::function<State(double)>& stateAt) {
    std::vector<FluxPoint> points;
    for (std::size_t k = 0; k < m_sums.size(); ++k) {
        const double x = std::min(m_left + static_cast<double>(k) * m_spacing, m_right);
        const State state = stateAt(x);
        points.push_back({x, state.rho * std::abs(state.u)});
    }
    follow(time, points);
}

void WallLaw::observe(double time, const std::function<State(double)>& stateAt) {
    if (m_past) {
        m_past->observe(time, stateAt);
    }
}

} // namespace shockscope
