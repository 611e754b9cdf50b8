#include "solver/schemes/lambda/wall_stage.h"

#include "solver/gas/real_gas_parts.h"
#include "solver/model/parcels.h"
#include "solver/schemes/common/quick_power.h"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace shockscope::lambda {
namespace {

/// Calls act(gas, first, last) for each run of zones that hold one gas.
template <class Act>
void forEachGasRun(const Field& field, const Act& act) {
    for (int first = 0, last = 0; first < field.zoneCount(); first = ++last) {
        if (field.isEmpty(first)) {
            continue;
        }
        const GasIndex gas = field.fronts[first].rightGas;
        while (last + 1 < field.zoneCount() && !field.isEmpty(last + 1) &&
               field.fronts[last + 1].rightGas == gas) {
            ++last;
        }
        act(gas, first, last);
    }
}

/// Up to this relative rise of pressure, Padé's first approximant gives its powers to 10⁻⁷.
constexpr double slightRise = 0.02;

double slightPower(double rise, double power) {
    const double slight = lesser(greater(rise, -slightRise), slightRise);
    return (2 + slight * (1 + power)) / (2 + slight * (1 - power));
}

double greatestSize(const double* values, int count) {
    double most = 0;
#pragma omp simd reduction(max : most)
    for (int i = 0; i < count; ++i) {
        most = greater(std::abs(values[i]), most);
    }
    return most;
}

} // namespace

void WallRow::resize(std::size_t size) {
    for (std::vector<double>* values :
         {&x, &area, &drag, &cooling, &heat, &rho, &risePerEnergy, &entropyPower, &heatPerLength, &rise}) {
        values->resize(size);
    }
}

void WallStage::refit(const Setting& setting, const Mesh& mesh) {
    if (!acts()) {
        return;
    }
    m_law.alter(setting.duct());
    m_nodes = {};
    m_nodes.resize(mesh.size);
    for (int n = 0; n < mesh.size; ++n) {
        m_nodes.x[n] = mesh.x(n);
        m_nodes.area[n] = setting.area(mesh.x(n));
    }
    m_knowsNodes = false;
}

void WallStage::takeRates(const Setting& setting, GasIndex gas, const Points& points, WallRow& row,
                          double lag) const {
    const Gas& kind = setting.gases[gas];
    const double gamma = kind.gamma;
    const double perRootGamma = 1 / std::sqrt(gamma);
    const double ofPressure = gamma / kind.delta();
    const double left = setting.duct().left;
    const double right = setting.duct().right;
    const double halfWidth = 0.5 * (right - left) / setting.cells;
    Parcels parcels;
    parcels.gas = gas;
    alignas(64) std::array<double, Parcels::most> grueneisen;
    for (int done = 0; done < points.count; done += Parcels::most) {
        const int count = parcels.count = std::min(Parcels::most, points.count - done);
        const std::size_t first = points.first + done;
        const double* Z = points.Z + done;
        const double* E = points.E + done;
        vectorised(setting.execution.instructions, [&, u = points.u + done, x = &row.x[first],
                                                    area = &row.area[first], drag = &row.drag[first]] {
            forEachLane(count, [&](int i) {
                const double from = greater(x[i] - halfWidth, lesser(x[i], left));
                const double to = lesser(x[i] + halfWidth, greater(x[i], right));
                const double a = Z[i] * E[i];
                parcels.x[i] = 0.5 * (from + to);
                parcels.width[i] = to - from;
                parcels.area[i] = area[i];
                parcels.p[i] = quickPower(Z[i] * perRootGamma, ofPressure);
                parcels.rho[i] = gamma * parcels.p[i] / (a * a);
                parcels.u[i] = u[i] / (1 + drag[i] * lag);
                grueneisen[i] = gamma - 1;
            });
        });
        for (int i = 0; i < count && kind.isReal(); ++i) {
            const TwinRatios real = kind.real->overTwin(Z[i], Z[i] * E[i]);
            parcels.rho[i] /= real.volume;
            grueneisen[i] = real.grueneisen;
        }
        m_law.fill(parcels);
        std::copy_n(parcels.drag, count, &row.drag[first]);
        std::copy_n(parcels.cooling, count, &row.cooling[first]);
        std::copy_n(parcels.heat, count, &row.heat[first]);
        std::copy_n(parcels.rho, count, &row.rho[first]);
        vectorised(setting.execution.instructions, [&, rises = &row.risePerEnergy[first],
                                                    powers = &row.entropyPower[first],
                                                    ofCold = ofPressure * kind.R] {
            forEachLane(count, [&](int i) {
                rises[i] = grueneisen[i] * parcels.rho[i] / parcels.p[i];
                powers[i] = 1 / (rises[i] * parcels.T[i] * ofCold); // E = exp(δs), and T ds is the heat
            });
        });
    }
}

double WallStage::slow(const Setting& setting, GasIndex gas, const Points& points, WallRow& row,
                       double halfStep, Half half) {
    const double power = setting.gases[gas].delta() / setting.gases[gas].gamma; // Z is this power of p
    const double implicit = half == Half::After ? halfStep : 0;
    const std::size_t first = points.first;
    const int count = points.count;
    const auto [drag, steepest] = vectorised(setting.execution.instructions, [=, &row] {
        double* const u = points.u;
        double* const Z = points.Z;
        double* const E = points.E;
        double* const heat = &row.heat[first];
        double* const gains = &row.heatPerLength[first];
        double* const rises = &row.rise[first];
        const double* const drags = &row.drag[first];
        const double* const cooling = &row.cooling[first];
        const double* const rho = &row.rho[first];
        const double* const area = &row.area[first];
        const double* const risePerEnergy = &row.risePerEnergy[first];
        const double* const entropyPower = &row.entropyPower[first];
        forEachLane(count, [=](int i) {
            const double slowed =
                u[i] * greater(1 - drags[i] * (halfStep - implicit), 0) / (1 + drags[i] * implicit);
            const double z = cooling[i] * halfStep;
            const double gained = heat[i] * halfStep * (1 + 0.5 * z) / (1 + z * (1 + 0.5 * z)); // as 1 − e^−z
            rises[i] = risePerEnergy[i] * (gained + 0.5 * (u[i] * u[i] - slowed * slowed));
            u[i] = slowed;
            heat[i] -= cooling[i] * gained;
            gains[i] = rho[i] * area[i] * gained;
            Z[i] *= slightPower(rises[i], power);
            E[i] *= slightPower(rises[i], entropyPower[i]);
        });
        return std::pair(greatestSize(drags, count), greatestSize(rises, count));
    });
    for (int i = 0; i < count && steepest > slightRise; ++i) {
        if (const double rise = row.rise[first + i]; std::abs(rise) > slightRise) {
            const double ofEntropy = row.entropyPower[first + i];
            points.Z[i] *= std::pow(1 + rise, power) / slightPower(rise, power);
            points.E[i] *= std::pow(1 + rise, ofEntropy) / slightPower(rise, ofEntropy);
            row.risePerEnergy[first + i] /= 1 + rise;
        }
    }
    return drag;
}

double WallStage::slowNodes(const Setting& setting, Field& field, double halfStep, Half half) {
    assert(std::ssize(m_nodes.x) == field.mesh.size);
    double drag = 0;
    forEachGasRun(field, [&](GasIndex gas, int firstZone, int lastZone) {
        const NodeRange nodes = field.mesh.between(field.fronts[firstZone].x, field.fronts[lastZone + 1].x);
        const auto n = static_cast<std::size_t>(nodes.first);
        const Points points{&field.Z[n], &field.u[n], &field.E[n], n, nodes.count()};
        if (half == Half::After || !m_knowsNodes) {
            takeRates(setting, gas, points, m_nodes, half == Half::After ? halfStep : 0);
        }
        drag = std::max(drag, slow(setting, gas, points, m_nodes, halfStep, half));
    });
    return drag;
}

double WallStage::slowFronts(const Setting& setting, Field& field, double halfStep, Half half) {
    const auto sides = 2 * static_cast<std::size_t>(field.zoneCount());
    const auto frontOf = [&](std::size_t k) -> Tracked& { return field.fronts[(k + 1) / 2]; };
    const auto sideOf = [](std::size_t k) { return k % 2 == 0 ? Side::Right : Side::Left; };
    m_sides.resize(sides);
    for (std::vector<double>* values : {&m_sideZ, &m_sideU, &m_sideE}) {
        values->resize(sides);
    }
    double drag = 0;
    forEachGasRun(field, [&](GasIndex gas, int firstZone, int lastZone) {
        const auto first = 2 * static_cast<std::size_t>(firstZone);
        const int count = 2 * (lastZone - firstZone + 1);
        for (std::size_t k = first; k < first + count; ++k) {
            const Flow& flow = frontOf(k).on(sideOf(k));
            m_sides.x[k] = frontOf(k).x;
            m_sides.area[k] = setting.area(frontOf(k).x, sideOf(k));
            m_sideZ[k] = flow.Z;
            m_sideU[k] = flow.u;
            m_sideE[k] = flow.E;
        }
        const Points points{&m_sideZ[first], &m_sideU[first], &m_sideE[first], first, count};
        takeRates(setting, gas, points, m_sides, 0);
        constexpr double mild = 1e-3; // a loss of speed that hardly changes the rates
        const double* drags = &m_sides.drag[first];
        if (half == Half::After && *std::max_element(drags, drags + count) * halfStep > mild) {
            takeRates(setting, gas, points, m_sides, halfStep);
        }
        drag = std::max(drag, slow(setting, gas, points, m_sides, halfStep, half));
        for (std::size_t k = first; k < first + count; ++k) {
            Tracked& front = frontOf(k);
            Flow& flow = front.on(sideOf(k));
            // A front that the gas carries slows with it. A piston does not.
            front.speed += front.isFixed() ? 0 : 0.5 * (m_sideU[k] - flow.u);
            front.lead = m_sides.drag[k] * halfStep;
            flow = {m_sideZ[k], m_sideU[k], m_sideE[k], flow.real};
        }
    });
    field.fronts.front().left = field.fronts.front().right;
    field.fronts.back().right = field.fronts.back().left;
    return drag;
}

/// By the trapezoidal rule in each zone.
double WallStage::heatGained(const Field& field) const {
    const double* atNodes = m_nodes.heatPerLength.data();
    double heat = 0;
    for (int zone = 0; zone < field.zoneCount(); ++zone) {
        if (field.isEmpty(zone)) {
            continue;
        }
        const auto side = 2 * static_cast<std::size_t>(zone);
        const double* x = &m_sides.x[side];
        const double* atSides = &m_sides.heatPerLength[side];
        const auto [first, last] = field.nodesOf(zone);
        if (last < first) {
            heat += 0.5 * (atSides[0] + atSides[1]) * (x[1] - x[0]);
            continue;
        }
        heat += 0.5 * (atSides[0] + atNodes[first]) * (m_nodes.x[first] - x[0]) +
                0.5 * (atSides[1] + atNodes[last]) * (x[1] - m_nodes.x[last]) +
                field.mesh.dx *
                    std::reduce(atNodes + first, atNodes + last, 0.5 * (atNodes[last] - atNodes[first]));
    }
    return heat;
}

void WallStage::traceFlux(const Field& field) {
    m_flux.resize(static_cast<std::size_t>(field.mesh.size) + 2 * field.fronts.size());
    FluxPoint* next = m_flux.data();
    for (int zone = 0; zone < field.zoneCount(); ++zone) {
        const bool isEmpty = field.isEmpty(zone);
        const auto side = 2 * static_cast<std::size_t>(zone);
        const auto fluxAt = [&](std::size_t k) {
            return isEmpty ? 0 : m_sides.rho[k] * std::abs(m_sideU[k]);
        };
        *next++ = {field.fronts[zone].x, fluxAt(side)};
        const NodeRange nodes = isEmpty ? NodeRange() : field.nodesOf(zone);
        for (int n = nodes.first; n <= nodes.last; ++n) {
            *next++ = {m_nodes.x[n], m_nodes.rho[n] * std::abs(field.u[n])};
        }
        *next++ = {field.fronts[zone + 1].x, fluxAt(side + 1)};
    }
    m_flux.resize(next - m_flux.data());
}

LossReport WallStage::apply(const Setting& setting, Field& field, double dt, Half half) {
    m_law.heatAt(field.time);
    const double ofNodes = slowNodes(setting, field, 0.5 * dt, half);
    const double ofFronts = slowFronts(setting, field, 0.5 * dt, half);
    if (m_law.hasPast() && (half == Half::After || !m_knowsNodes)) {
        traceFlux(field);
    }
    return {heatGained(field), std::max(ofNodes, ofFronts)};
}

void WallStage::keep(double time) {
    m_knowsNodes = true;
    m_law.follow(time, m_flux);
}

} // namespace shockscope::lambda
