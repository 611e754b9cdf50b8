#include "solver/schemes/lambda/gentle_junction.h"

#include "solver/gas/isentropic.h"
#include "solver/schemes/lambda/lane.h"

#include <optional>

namespace shockscope::lambda {
namespace {

/// The change of u over a, in a wave whose shock and whose isentrope agree to a part in a million.
constexpr double gentlest = 0.02;

constexpr double clearlySupersonic = 1.05;

/// A flow whose velocity is counted along the stream.
Flow alongStream(Flow flow, double direction) {
    flow.u *= direction;
    return flow;
}

bool isGentle(const Flow& from, const Flow& to, double delta) {
    return std::abs(to.u - from.u) + from.W() / delta * std::abs(to.Z - from.Z) < 2 * gentlest * from.a();
}

/// How Z and u on one face change with one unknown.
struct Freedom {
    bool isOfEntry = false;
    double Z = 0;
    double u = 0;
};

/// The two faces of a stream that runs towards +x, at one entropy.
class SteadyFaces {
public:
    SteadyFaces(const Gas& gas, const Flow& entry, const Flow& exit, double widening)
        : m_gas(gas), m_entry(entry), m_exit{exit.Z, exit.u, entry.E, entry.real}, m_widening(widening) {}

    const Flow& entry() const { return m_entry; }
    const Flow& exit() const { return m_exit; }

    /// Newton's method, until both faces have one mass flow and one total enthalpy.
    bool balance(const Freedom& first, const Freedom& second) {
        constexpr int mostSteps = 8;
        constexpr double lastStep = 1e-9; // of the speed of sound
        const double delta = m_gas.delta();
        for (int i = 0; i < mostSteps && m_entry.isPhysical() && m_exit.isPhysical(); ++i) {
            const Point in = pointOf(0, m_entry);
            const Point middle = pointOf(0, mix(m_entry, m_exit, 0.5));
            const Point out = pointOf(0, m_exit);
            const double capacity = m_widening * densityRatio(); // ρA at the exit, over that at the entry
            const double mass = capacity * out.u - in.u;
            const double work = (in.a * in.W + 4 * middle.a * middle.W + out.a * out.W) / (6 * delta);
            const double energy = work * (out.Z - in.Z) + 0.5 * (out.u - in.u) * (out.u + in.u);
            const auto slopesOf = [&](const Freedom& freedom) {
                const Point& face = freedom.isOfEntry ? in : out;
                const double push = face.W / delta * freedom.Z;
                const double ofMass = freedom.isOfEntry ? -freedom.u - capacity * out.u * push / in.a
                                                        : capacity * (freedom.u + out.u * push / out.a);
                return std::pair{ofMass, (freedom.isOfEntry ? -1 : 1) * (face.a * push + face.u * freedom.u)};
            };
            const auto [m1, e1] = slopesOf(first);
            const auto [m2, e2] = slopesOf(second);
            const double determinant = m1 * e2 - m2 * e1;
            const double moved = move(first, (m2 * energy - e2 * mass) / determinant) +
                                 move(second, (e1 * mass - m1 * energy) / determinant);
            if (moved < lastStep * in.a) {
                return true;
            }
        }
        return false;
    }

private:
    double densityRatio() const {
        const double ofTwin = std::pow(m_exit.Z / m_entry.Z, 1 / m_gas.delta());
        return m_gas.isReal()
                   ? ofTwin * volumeOverTwin(*m_gas.real, m_entry) / volumeOverTwin(*m_gas.real, m_exit)
                   : ofTwin;
    }

    /// Returns how far, as a velocity.
    double move(const Freedom& freedom, double step) {
        Flow& face = freedom.isOfEntry ? m_entry : m_exit;
        face.Z += step * freedom.Z;
        face.u += step * freedom.u;
        return std::abs(step);
    }

    const Gas& m_gas;
    Flow m_entry;
    Flow m_exit;
    double m_widening;
};

double machOf(const Flow& flow) {
    return flow.u / flow.a();
}

/// `bore` is as the stream sees it, from left to right.
std::optional<SteadyFaces> subsonicFaces(const Gas& gas, const Flow& upstream, const Flow& downstream,
                                         const Bore& bore) {
    const double delta = gas.delta();
    SteadyFaces faces(gas, upstream, downstream, bore.right / bore.left);
    if (!faces.balance({true, -delta / upstream.W(), 1}, {false, delta / downstream.W(), 1})) {
        return std::nullopt;
    }
    constexpr double slowest = 1e-7;     // the stream may be about to stop
    constexpr double nearChoking = 1.03; // the throat over the sonic area; the local γ is good to far less
    const double M = machOf(faces.entry());
    const State entry = toState(gas, faces.entry());
    const double gamma = faces.entry().a() * faces.entry().a() * entry.rho / entry.p;
    const bool holds = M > slowest && M < 1 && machOf(faces.exit()) < 1 &&
                       areaRatio(gamma, M) * bore.throat > nearChoking * bore.left &&
                       isGentle(upstream, faces.entry(), delta);
    return holds ? std::optional(faces) : std::nullopt;
}

std::optional<SteadyFaces> supersonicFaces(const Gas& gas, const Flow& upstream, const Flow& downstream,
                                           const Bore& bore) {
    SteadyFaces faces(gas, upstream, downstream, bore.right / bore.left);
    const bool holds = bore.throat >= bore.left && machOf(upstream) > clearlySupersonic &&
                       faces.balance({false, gas.delta() / downstream.W(), 0}, {false, 0, 1}) &&
                       machOf(faces.exit()) > clearlySupersonic;
    return holds ? std::optional(faces) : std::nullopt;
}

/// The throat is sonic, and the stream leaves it supersonic. The exit is then all that depends on the far
/// side.
std::optional<SteadyFaces> chokedFaces(const Gas& gas, const Flow& upstream, const Flow& downstream,
                                       const Bore& bore) {
    const double delta = gas.delta();
    const Freedom alongWave{true, -delta / upstream.W(), 1};
    const double M = machOf(upstream);
    Flow entry = upstream;
    if (bore.throat >= bore.left) {
        for (int pass = 0; pass < 2; ++pass) { // one is exact in an ideal gas
            const double gain = (entry.a() - entry.u) / (1 + delta);
            entry.Z += gain * alongWave.Z;
            entry.u += gain;
        }
    } else {
        Flow throat = upstream;
        throat.Z *= std::sqrt((1 + delta * M * M) / (1 + delta));
        throat.u = throat.a();
        SteadyFaces inlet(gas, upstream, throat, bore.throat / bore.left);
        if (!(M < 1) || !inlet.balance(alongWave, {false, 1 / throat.soundPerZ(), 1}) ||
            !(machOf(inlet.entry()) < 1)) {
            return std::nullopt;
        }
        entry = inlet.entry();
    }
    SteadyFaces faces(gas, entry, downstream, bore.right / bore.left);
    const bool holds = isGentle(upstream, entry, delta) && machOf(downstream) > clearlySupersonic &&
                       faces.balance({false, delta / downstream.W(), 0}, {false, 0, 1}) &&
                       machOf(faces.exit()) > clearlySupersonic;
    return holds ? std::optional(faces) : std::nullopt;
}

/// Each side has a wall before it.
bool closeStill(const Setting& setting, bool isShut, Tracked& junction) {
    const auto stalled = [&](Side side) {
        Flow flow = junction.on(side);
        flow.Z -= sign(side) * flow.u * setting.gases[junction.gasOn(side)].delta() / flow.W();
        flow.u = 0;
        return flow;
    };
    const Flow left = stalled(Side::Left);
    const Flow right = stalled(Side::Right);
    constexpr double roundOff = 1e-12;
    const bool balances =
        junction.leftGas == junction.rightGas && std::abs(left.Z - right.Z) < roundOff * left.Z;
    if (!(isShut || balances) || std::abs(machOf(junction.left)) > gentlest ||
        std::abs(machOf(junction.right)) > gentlest) {
        return false;
    }
    junction.left = left;
    junction.right = right;
    return true;
}

} // namespace

bool closeGently(const Setting& setting, const Tracked& old, Tracked& junction) {
    if (old.left.isEmpty() || old.right.isEmpty() || junction.opening != old.opening) {
        return false;
    }
    Bore bore = setting.boreOf(junction);
    const Stream& stream = old.stream;
    if (stream.direction == Family::Particle) {
        return closeStill(setting, bore.throat == 0, junction);
    }
    if (stream.entersSupersonic && !stream.leavesSupersonic) {
        return false;
    }
    const Side forward = aheadOf(stream.direction);
    if (forward == Side::Left) {
        std::swap(bore.left, bore.right);
    }
    const Gas& gas = setting.gases[junction.leftGas];
    const Flow upstream = alongStream(junction.on(opposite(forward)), sign(forward));
    const Flow downstream = alongStream(junction.on(forward), sign(forward));
    const auto facesOfRegime = !stream.leavesSupersonic  ? subsonicFaces
                               : stream.entersSupersonic ? supersonicFaces
                                                         : chokedFaces;
    const auto faces = facesOfRegime(gas, upstream, downstream, bore);
    if (!faces || !isGentle(downstream, faces->exit(), gas.delta())) {
        return false;
    }
    junction.on(opposite(forward)) = alongStream(faces->entry(), sign(forward));
    junction.on(forward) = alongStream(faces->exit(), sign(forward));
    return true;
}

} // namespace shockscope::lambda
