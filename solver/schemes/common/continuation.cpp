// The parcels move by Godunov's method. Only the inner face of the first stays in place, at the end.

#include "solver/schemes/common/continuation.h"

#include "solver/gas/riemann.h"
#include "solver/schemes/common/cell_gas.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace shockscope {
namespace {

/// Up to this change of pressure, as a fraction, a wave is taken as sound. That errs by its square.
constexpr double strongestSound = 0.1;

/// A step that fails at a billionth of its length is not failing for its length.
constexpr double shortestShare = 1e-9;

/// The same where the result is the flux through an end, and its error enters the duct undiluted.
constexpr double strongestSoundAtEnd = 1e-3;

/// The velocity and pressure between two waves, with the density on the left, if they are no stronger than
/// this.
std::optional<State> betweenSounds(const State& left, double aLeft, const State& right, double aRight,
                                   double strongest) {
    const double zLeft = left.rho * aLeft;
    const double zRight = right.rho * aRight;
    const double u = left.u + (zRight * (right.u - left.u) + (left.p - right.p)) / (zLeft + zRight);
    const double p = left.p - zLeft * (u - left.u);
    if (!(std::abs(p - left.p) + std::abs(p - right.p) <= strongest * p)) {
        return std::nullopt;
    }
    return State{left.rho + (p - left.p) / (aLeft * aLeft), u, p};
}

} // namespace

State stateAtJump(const Gas& leftGas, const State& left, const Gas& rightGas, const State& right) {
    const double aLeft = soundSpeed(leftGas, left);
    const double aRight = soundSpeed(rightGas, right);
    std::optional<State> between = betweenSounds(left, aLeft, right, aRight, strongestSoundAtEnd);
    if (!between) {
        return solveRiemannQuickly(leftGas, left, rightGas, right).at(0);
    }
    if (between->u >= 0) {
        return left.u < aLeft ? *between : left;
    }
    between->rho = right.rho + (between->p - right.p) / (aRight * aRight);
    return -right.u < aRight ? *between : right;
}

bool areAlike(const State& a, const State& b) {
    constexpr double roundOff = 1e-13;
    const double slip = a.u - b.u;
    return std::abs(a.rho - b.rho) <= roundOff * a.rho && std::abs(a.p - b.p) <= roundOff * a.p &&
           a.rho * slip * slip <= roundOff * roundOff * a.p;
}

/// The growth falls with the cells, so that the outside converges with the inside, on a few times √cells
/// parcels.
Continuation::Continuation(std::vector<Gas> gases, GasIndex gas, const State& atStart, Family outward,
                           double cellWidth, int cells)
    : m_gases(std::move(gases)), m_outward(outward), m_far(parcelAt(turned(atStart), 1.5 * cellWidth, gas)),
      m_cellWidth(cellWidth), m_growth(4 / std::sqrt(cells)) {}

bool Continuation::advance(GasIndex gas, const State& inside, double dt) {
    const State within = turned(inside);
    if (m_parcels.empty()) {
        if (gas == m_far.gas && areAlike(within, m_far.state)) {
            return true;
        }
        m_parcels.push_back(m_far);
    }
    // A throat or a hot cell may give the duct far shorter steps than the parcels need.
    constexpr double mostLag = 0.2; // of their own longest step
    m_owed += dt;
    if (m_owed < m_patience) {
        return true;
    }
    for (double remaining = std::exchange(m_owed, 0); remaining > 0;) {
        Parcel& first = m_parcels.front();
        const State atEnd = stateAtJump(m_gases[gas], within, m_gases[first.gas], first.state);
        if (atEnd.u > 0 &&
            gas != first.gas) { // a parcel holds one gas, so the new one starts with a whole one
            first = parcelAt(within, first.width, gas);
        }
        const double longest = longestStep();
        m_patience = mostLag * longest;
        double part = remaining / std::ceil(remaining / longest);
        while (!tryStep(atEnd, part)) {
            part *= 0.5;
            if (!(part > shortestShare * dt)) {
                return false;
            }
        }
        keepFirstWidth();
        coarsen();
        remaining = part < remaining * (1 - shortestShare) ? remaining - part : 0;
    }
    return true;
}

State Continuation::farGasAt(double u) const {
    return waveToVelocity(m_gases[m_far.gas], m_far.state, Family::Right, u).behind;
}

Continuation::Border Continuation::borderBeyond(std::size_t i) const {
    const bool isLast = i + 1 == m_parcels.size();
    const Parcel& inner = m_parcels[i];
    const Parcel& outer = isLast ? m_far : m_parcels[i + 1];
    // The one wave into the far gas stays for good, and so would its error.
    if (const auto sound = betweenSounds(inner.state, inner.a, outer.state, outer.a,
                                         isLast ? strongestSoundAtEnd : strongestSound)) {
        return {sound->u, sound->p};
    }
    const RiemannSolution waves =
        solveRiemannQuickly(m_gases[inner.gas], inner.state, m_gases[outer.gas], outer.state);
    return {waves.left.behind.u, waves.starPressure()};
}

/// Per unit volume. Isothermal gas has no use for it.
double Continuation::energyOf(const State& state, GasIndex gas) const {
    switch (m_gases[gas].model) {
    case GasModel::Ideal:
        return totalEnergy(m_gases[gas], state);
    case GasModel::Frozen:
    case GasModel::Equilibrium:
        return conservedIn(m_gases[gas], state).energy;
    case GasModel::Isothermal:
        break;
    }
    return 0;
}

Continuation::Parcel Continuation::parcelAt(const State& state, double width, GasIndex gas) const {
    return {state, width, gas, soundSpeed(m_gases[gas], state), energyOf(state, gas)};
}

Continuation::Parcel Continuation::parcelOf(double mass, double momentum, double energy, double width,
                                            GasIndex gas) const {
    const Gas& kind = m_gases[gas];
    const double u = momentum / mass;
    const double perWidth = 1 / width;
    double pV = 0;
    switch (kind.model) {
    case GasModel::Frozen:
    case GasModel::Equilibrium: {
        const double rho = mass * perWidth;
        const Caloric caloric = caloricIn(kind, rho, (energy - 0.5 * momentum * u) * perWidth);
        return {
            {rho, u, caloric.p}, width, gas, std::sqrt(caloric.gamma * caloric.p / rho), energy * perWidth};
    }
    case GasModel::Ideal:
        pV = (kind.gamma - 1) * (energy - 0.5 * momentum * u);
        break;
    case GasModel::Isothermal:
        pV = mass * kind.isothermalSoundSpeed * kind.isothermalSoundSpeed;
        break;
    }
    return parcelAt({mass * perWidth, u, pV * perWidth}, width, gas);
}

/// In the gas of the outer one.
Continuation::Parcel Continuation::joined(const Parcel& inner, const Parcel& outer) const {
    const double innerMass = inner.state.rho * inner.width;
    const double outerMass = outer.state.rho * outer.width;
    const double innerEnergy = inner.gas == outer.gas ? inner.energy : energyOf(inner.state, outer.gas);
    return parcelOf(innerMass + outerMass, innerMass * inner.state.u + outerMass * outer.state.u,
                    innerEnergy * inner.width + outer.energy * outer.width, inner.width + outer.width,
                    outer.gas);
}

double Continuation::longestStep() const {
    double rate = 0;
    for (const Parcel& parcel : m_parcels) {
        const double passing = &parcel == &m_parcels.front() ? std::abs(parcel.state.u) : 0;
        rate = std::max(rate, (passing + parcel.a) / parcel.width);
    }
    return 1 / rate;
}

bool Continuation::tryStep(const State& atEnd, double dt) {
    m_next.clear();
    double massIn = atEnd.rho * atEnd.u;
    double push = massIn * atEnd.u + atEnd.p;
    double power = (energyOf(atEnd, m_parcels.front().gas) + atEnd.p) * atEnd.u;
    double innerSpeed = 0;
    for (std::size_t i = 0; i < m_parcels.size(); ++i) {
        const auto& [state, width, gas, a, energy] = m_parcels[i];
        const Border border = borderBeyond(i);
        const double mass = state.rho * width;
        const Parcel moved = parcelOf(mass + dt * massIn, mass * state.u + dt * (push - border.p),
                                      energy * width + dt * (power - border.p * border.u),
                                      width + dt * (border.u - innerSpeed), gas);
        if (!(moved.width > 0 && moved.state.rho > 0 && moved.state.p > 0)) {
            return false;
        }
        m_next.push_back(moved);
        massIn = 0;
        push = border.p;
        power = border.p * border.u;
        innerSpeed = border.u;
    }
    std::swap(m_parcels, m_next);
    return true;
}

/// The first parcel stays one to two cells wide. It hands on what leaves, and takes back what is drawn in.
void Continuation::keepFirstWidth() {
    if (Parcel passed = m_parcels.front(); passed.width > 2 * m_cellWidth) {
        passed.width -= m_cellWidth;
        m_parcels.front().width = m_cellWidth;
        m_parcels.insert(m_parcels.begin() + 1, passed);
    }
    while (m_parcels.front().width < m_cellWidth) {
        Parcel slice;
        if (m_parcels.size() == 1) {
            slice = parcelAt(farGasAt(m_parcels.front().state.u), m_cellWidth, m_far.gas);
        } else if (m_parcels[1].width > 2 * m_cellWidth) {
            slice = m_parcels[1];
            slice.width = m_cellWidth;
            m_parcels[1].width -= m_cellWidth;
        } else {
            slice = m_parcels[1];
            m_parcels.erase(m_parcels.begin() + 1);
        }
        m_parcels.front() = joined(m_parcels.front(), slice);
    }
}

/// Joins neighbours that are narrow for their distance. Those on the two sides of a contact wait longer.
void Continuation::coarsen() {
    constexpr double contactRatio = 1.2; // of densities
    double distance = m_parcels.front().width;
    for (std::size_t i = 1; i + 1 < m_parcels.size(); ++i) {
        const Parcel& inner = m_parcels[i];
        const Parcel& outer = m_parcels[i + 1];
        const auto [thin, dense] = std::minmax(inner.state.rho, outer.state.rho);
        const bool isContact = inner.gas != outer.gas || dense > contactRatio * thin;
        const double widest = (isContact ? 0.25 : 1) * (m_cellWidth + m_growth * distance);
        if (inner.width + outer.width < widest || inner.width < 0.5 * m_cellWidth) {
            m_parcels[i] = joined(inner, outer);
            m_parcels.erase(m_parcels.begin() + static_cast<std::ptrdiff_t>(i) + 1);
        }
        distance += m_parcels[i].width;
    }
}

} // namespace shockscope
