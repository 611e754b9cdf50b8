#include "solver/model/wall_law.h"

#include "solver/model/parcels.h"
#include "solver/schemes/execution.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shockscope {
namespace {

constexpr int insertIntervals = 8192;

/// Viscosity would stop a gas at once as it thins to a vacuum. But the wall takes momentum only from the
/// molecules that strike it, and each does so at the rate of its mean speed over the diameter.
double shareOfContinuum(double rho, double p, double diameter, double drag) {
    const double needed = std::numbers::pi / 8 * rho * (drag * diameter) * (drag * diameter);
    const double share = std::sqrt(p / needed);
    return needed > p ? share : 1;
}

/// The share of a parcel that lies between two places.
double shareWithin(double from, double to, double x, double width) {
    const double half = 0.5 * width;
    const double ofStretch = greater(0, lesser(to, x + half) - greater(from, x - half)) / width;
    const double ofPoint = (x >= from ? 1.0 : 0.0) * (x < to ? 1.0 : 0.0);
    return half > 0 ? ofStretch : ofPoint;
}

/// Scales the wall's rates over a loss region, and adds its own drag to `drags`.
void addRegion(const LossRegion& region, Parcels& at, double* drags) {
    const double from = region.from;
    const double to = region.to;
    const double perSpeed = region.K / (2 * (to - from));
    const double excess = region.scale - 1;
    forEachLane(at.lanes(), [&](int i) {
        const double share = shareWithin(from, to, at.x[i], at.width[i]);
        const double scale = 1 + share * excess;
        at.drag[i] *= scale;
        at.cooling[i] *= scale;
        at.heat[i] *= scale;
        drags[i] += share * perSpeed * std::abs(at.u[i]);
    });
}

} // namespace

WallLaw::WallLaw(const Case& problem) : WallLaw(problem, Execution().instructions) {}

WallLaw::WallLaw(const Case& problem, InstructionSet instructions)
    : m_losses(problem.losses), m_section(problem.duct().section), m_instructions(instructions),
      m_sources(problem.heat), m_powers(m_sources.size()) {
    if (!acts()) {
        return;
    }
    heatAt(0);
    const bool isViscous = m_losses.friction || m_losses.heatLoss;
    for (const Gas& gas : problem.gases()) {
        m_gases.emplace_back(m_losses, gas, transportOf(isViscous ? gas : Gas()), m_section);
    }
    if (isViscous && m_losses.model == WallModel::BoundaryLayer) {
        m_past.emplace(problem.duct(), problem.run.cells);
    }
    alter(problem.duct());
}

void WallLaw::alter(const Duct& duct) {
    m_insert.clear();
    if (!acts() || (duct.insert.isConstant() && duct.insert(duct.left) == 0)) {
        return;
    }
    m_insertLeft = duct.left;
    m_perInsertInterval = insertIntervals / duct.length();
    for (int k = 0; k < insertIntervals; ++k) {
        m_insert.push_back(duct.insert(duct.left + (k + 0.5) / m_perInsertInterval));
    }
}

void WallLaw::follow(double time, std::span<const FluxPoint> points) {
    if (m_past) {
        m_past->follow(time, points);
    }
}

/// Four times the area over the perimeter, of which an insert is part.
void WallLaw::takeDiameters(Parcels& at) const {
    const int lanes = at.lanes();
    double* const thickness = at.diameter;
    std::fill_n(thickness, lanes, 0.0);
    for (int i = 0; i < lanes && !m_insert.empty(); ++i) {
        const double place =
            lesser(greater((at.x[i] - m_insertLeft) * m_perInsertInterval, 0), insertIntervals - 1);
        thickness[i] = m_insert[static_cast<std::size_t>(place)];
    }
    if (m_section == Section::Slot) { // a plate makes two slots of one
        forEachLane(lanes, [&](int i) { at.diameter[i] = (thickness[i] > 0 ? 1 : 2) * at.area[i]; });
        return;
    }
    forEachLane(lanes, [&](int i) {
        at.diameter[i] =
            std::sqrt(4 / std::numbers::pi * at.area[i] + thickness[i] * thickness[i]) - thickness[i];
    });
}

/// The free-molecular limit, the case's scales, and the loss regions.
void WallLaw::scale(Parcels& at) const {
    const int lanes = at.lanes();
    const double ofCooling = m_losses.friction ? 0 : 1;
    const double frictionScale = m_losses.frictionScale;
    const double heatScale = m_losses.heatScale;
    forEachLane(lanes, [&](int i) {
        const double share =
            shareOfContinuum(at.rho[i], at.p[i], at.diameter[i], at.drag[i] + ofCooling * at.cooling[i]);
        at.drag[i] *= share * frictionScale;
        at.cooling[i] *= share * heatScale;
        at.heat[i] *= share * heatScale;
    });
    if (m_losses.regions.empty()) {
        return;
    }
    alignas(64) std::array<double, Parcels::most> drags{};
    const int last = at.count - 1;
    for (const LossRegion& region : m_losses.regions) {
        if (region.to >= at.x[0] - at.width[0] && region.from <= at.x[last] + at.width[last]) {
            addRegion(region, at, drags.data());
        }
    }
    forEachLane(lanes, [&](int i) { at.drag[i] += drags[i]; });
}

void WallLaw::fill(Parcels& parcels) const {
    assert(acts() && parcels.count > 0 && parcels.gas < m_gases.size());
    parcels.pad();
    vectorised(m_instructions, [&] { takeDiameters(parcels); });
    if (m_past) {
        m_past->fill(parcels, m_instructions);
    }
    m_gases[parcels.gas].fill(parcels, m_losses.model, m_instructions);
    vectorised(m_instructions, [&] { scale(parcels); });
    addHeat(parcels);
}

void WallLaw::heatAt(double time) {
    for (std::size_t k = 0; k < m_sources.size(); ++k) {
        m_powers[k] = m_sources[k].power(time) / (m_sources[k].to - m_sources[k].from);
    }
}

void WallLaw::addHeat(Parcels& at) const {
    for (std::size_t k = 0; k < m_sources.size(); ++k) {
        for (int i = 0; i < at.count; ++i) {
            const double share = shareWithin(m_sources[k].from, m_sources[k].to, at.x[i], at.width[i]);
            const double massPerLength = at.rho[i] * at.area[i];
            at.heat[i] += massPerLength > 0 ? share * m_powers[k] / massPerLength : 0;
        }
    }
}

WallRates WallLaw::rates(const Parcel& parcel) const {
    if (!acts()) {
        return {};
    }
    Parcels one;
    one.add(parcel);
    fill(one);
    return one.rates(0);
}

} // namespace shockscope
