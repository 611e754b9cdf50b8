#include "solver/schemes/lambda/waves.h"

#include "solver/schemes/lambda/strength.h"

#include <cassert>

namespace shockscope::lambda {
namespace {

/// The flow a share of the way in Z across a centred fan. In an ideal gas u is linear in Z.
Flow insideFan(const Tracked& whole, double share) {
    Flow flow = mix(whole.left, whole.right, share);
    if (flow.real != nullptr) {
        const double before = share * meanW(whole.left, flow);
        const double after = (1 - share) * meanW(flow, whole.right);
        flow.u = std::lerp(whole.left.u, whole.right.u, before / (before + after));
    }
    return flow;
}

/// A centred fan, given as one jump.
void addFan(const Tracked& whole, Fronts& fronts) {
    constexpr double strongestSlice = 0.1;
    constexpr double mostSlices = 8;
    const double byStrength = std::min(mostSlices, std::ceil(whole.strength / strongestSlice));
    // Between rays a real gas is taken as linear too, so each may hold only so much change of W.
    const double bending = std::abs(std::log(whole.left.W() / whole.right.W()));
    const int slices =
        static_cast<int>(std::clamp(std::ceil(bending / strongestSlice), byStrength, 3 * mostSlices));
    const int head = whole.family == Family::Left ? 0 : slices;
    for (int k = 0; k <= slices; ++k) {
        Tracked ray = whole;
        ray.left = k == slices ? whole.right : insideFan(whole, 1.0 * k / slices);
        const Part part = k == head ? Part::Head : k == slices - head ? Part::Tail : Part::Inner;
        fronts.push_back(
            edgeBeside(ray, Side::Left, whole.family, whole.strength / (part == Part::Inner ? slices : 1)));
        fronts.back().part = part;
    }
}

void addWave(const Setting& setting, const Wave& wave, GasIndex gas, double x, double weakest,
             Fronts& fronts) {
    const Side forward = aheadOf(wave.family);
    Tracked front{.role = Role::Shock, .family = wave.family, .x = x, .speed = wave.headSpeed};
    front.setBothSides(toFlow(wave.gas, wave.ahead), gas);
    front.on(opposite(forward)) = toFlow(wave.gas, wave.behind);
    front.strength = waveStrength(front.left, front.right);
    if (front.strength <= weakest) {
        return;
    }
    if (wave.isShock()) {
        fronts.push_back(front);
    } else if (setting.trackGradients) {
        addFan(front, fronts);
    }
}

/// A fan that ends in vacuum. Its rim is the ray that leaves a billionth of the gas or less outside, since
/// the characteristics must stay apart to be traced.
void addFanIntoVacuum(const Setting& setting, const Wave& wave, GasIndex gas, double x, Fronts& fronts) {
    if (wave.ahead.p == 0) {
        return;
    }
    constexpr double thinnest = 1e-30; // of the density ahead; it binds where γ is near 1
    constexpr double thinnestReacting = 1e-10;
    const bool reacts = wave.gas.model == GasModel::Equilibrium;
    const double cooling = std::max(1e-3, std::pow(reacts ? thinnestReacting : thinnest, wave.gas.delta()));
    const Side back = opposite(aheadOf(wave.family));
    Tracked whole{.family = wave.family, .x = x};
    whole.setBothSides(toFlow(wave.gas, wave.ahead), gas);
    whole.on(back).Z *= cooling;
    whole.on(back).u =
        waveToPressure(wave.gas, wave.ahead, wave.family, pressureAtZ(wave.gas, whole.on(back).Z)).behind.u;
    whole.strength = 1;
    Fronts fan;
    addFan(whole, fan);
    Tracked& rim = back == Side::Left ? fan.front() : fan.back();
    rim.role = Role::Rim;
    rim.on(back) = {0, rim.speed, 0};
    std::copy_if(fan.begin(), fan.end(), std::back_inserter(fronts),
                 [&](const Tracked& ray) { return setting.trackGradients || ray.role == Role::Rim; });
}

/// The share of an acoustic wave that a contact sends back.
double reflectivity(const Setting& setting, const Tracked& contact) {
    const double left = setting.gases[contact.leftGas].gamma / (contact.left.Z * contact.left.W());
    const double right = setting.gases[contact.rightGas].gamma / (contact.right.Z * contact.right.W());
    return std::abs(right - left) / (right + left);
}

/// The fronts that an edge leaves once it has met a shock or a contact.
Fronts edgesAfter(const Setting& setting, const Tracked& edge, const Tracked& jump) {
    Fronts edges;
    const auto pass = [&](Side side) {
        Tracked passed = edge;
        passed.setBothSides(jump.on(side), jump.gasOn(side));
        passed.speed = passed.left.speed(edge.family);
        edges.push_back(passed);
    };
    const auto spawn = [&](Side side, Family family, double share) {
        if (share * edge.strength > weakestTracked(setting.cells)) {
            edges.push_back(edgeBeside(jump, side, family, share * edge.strength));
            edges.back().part = edge.part;
        }
    };
    if (jump.role == Role::Contact) {
        if (edge.family != Family::Particle) {
            pass(aheadOf(edge.family));
            spawn(opposite(aheadOf(edge.family)), opposite(edge.family), reflectivity(setting, jump));
        }
        return edges;
    }
    // A shock that changes strength leaves a trace in the entropy, and a faint echo. Both go with its own
    // jump of entropy, so a weak shock leaves neither.
    const Side behind = opposite(aheadOf(jump.family));
    const double irreversibility = 1 - jump.on(opposite(behind)).E / jump.on(behind).E;
    constexpr double echo = 0.15;
    if (edge.family != jump.family) {
        pass(behind);
    }
    if (edge.family != Family::Particle) {
        spawn(behind, Family::Particle, irreversibility);
    }
    if (edge.family != opposite(jump.family)) {
        spawn(behind, opposite(jump.family), echo * irreversibility);
    }
    return edges;
}

} // namespace

Tracked edgeBeside(const Tracked& front, Side side, Family family, double strength) {
    Tracked edge{.role = Role::Edge, .family = family, .x = front.x, .speed = front.on(side).speed(family)};
    edge.setBothSides(front.on(side), front.gasOn(side));
    edge.strength = strength;
    return edge;
}

RiemannSolution solveBesideVacuum(const Gas& leftGas, const State& left, const Gas& rightGas,
                                  const State& right) {
    if (left.p > 0 && right.p > 0) {
        return solveRiemann(leftGas, left, rightGas, right);
    }
    const auto escape = [](const Gas& gas, const State& state, Family family) {
        return state.p > 0 ? waveToPressure(gas, state, family, 0) : Wave{gas, family, state, state};
    };
    RiemannSolution waves{escape(leftGas, left, Family::Left), escape(rightGas, right, Family::Right)};
    Wave& none = left.p > 0 ? waves.right : waves.left;
    none.behind.u = (left.p > 0 ? waves.left : waves.right).behind.u;
    return waves;
}

Fronts frontsOf(const Setting& setting, const RiemannSolution& waves, GasIndex leftGas, GasIndex rightGas,
                double x, double /*time*/, double weakest) {
    Fronts fronts;
    if (waves.hasVacuum()) {
        addFanIntoVacuum(setting, waves.left, leftGas, x, fronts);
        addFanIntoVacuum(setting, waves.right, rightGas, x, fronts);
        return fronts;
    }
    addWave(setting, waves.left, leftGas, x, weakest, fronts);
    Tracked contact{Role::Contact,
                    Family::Particle,
                    x,
                    waves.starVelocity(),
                    toFlow(waves.left.gas, waves.left.behind),
                    toFlow(waves.right.gas, waves.right.behind),
                    leftGas,
                    rightGas};
    contact.strength = contactStrength(contact);
    if (contact.strength > weakest) {
        fronts.push_back(contact);
    }
    addWave(setting, waves.right, rightGas, x, weakest, fronts);
    return fronts;
}

Fronts burst(const Setting& setting, const Tracked& jump, double time, double weakest) {
    const Gas& leftGas = setting.gases[jump.leftGas];
    const Gas& rightGas = setting.gases[jump.rightGas];
    const RiemannSolution waves =
        solveBesideVacuum(leftGas, toState(leftGas, jump.left), rightGas, toState(rightGas, jump.right));
    return frontsOf(setting, waves, jump.leftGas, jump.rightGas, jump.x, time, weakest);
}

bool needsRiemannProblem(std::span<const Tracked> meeting) {
    const auto count = [&](auto wanted) { return std::count_if(meeting.begin(), meeting.end(), wanted); };
    const auto edges = [&](Family family) {
        return count(
            [family](const Tracked& front) { return front.role == Role::Edge && front.family == family; });
    };
    // Two edges of one family meet only when the wave between them has folded into a jump.
    return count([](const Tracked& front) { return front.role != Role::Edge; }) > 1 ||
           edges(Family::Left) > 1 || edges(Family::Particle) > 1 || edges(Family::Right) > 1 ||
           count([](const Tracked& front) { return front.needsBurst; }) > 0;
}

bool bringsFiniteWave(std::span<const Tracked> arrivals) {
    return needsRiemannProblem(arrivals) ||
           std::any_of(arrivals.begin(), arrivals.end(),
                       [](const Tracked& front) { return front.role != Role::Edge; });
}

bool leaves(const Tracked& front, const Tracked& fixed, Side side) {
    constexpr double standing = 1e-9; // of the speed of sound: the tail of a fan at a choked exit
    return sign(side) * (front.speed - fixed.speed) > standing * fixed.on(side).a();
}

Fronts outcome(const Setting& setting, std::span<const Tracked> meeting, double time) {
    assert(!meeting.empty());
    Tracked whole = meeting.front();
    whole.takeOuterSides(meeting.front(), meeting.back());
    if (needsRiemannProblem(meeting)) {
        return burst(setting, whole, time, weakestTracked(setting.cells));
    }
    if (whole.left.isEmpty() || whole.right.isEmpty()) {
        return {*std::find_if(meeting.begin(), meeting.end(),
                              [](const Tracked& f) { return f.role == Role::Rim; })};
    }
    const auto jump =
        std::find_if(meeting.begin(), meeting.end(), [](const Tracked& f) { return f.isJump(); });
    Fronts fronts;
    for (Tracked front : meeting) {
        if (jump == meeting.end()) {
            front.left = front.right = mix(whole.left, whole.right, 0.5);
            front.speed = front.left.speed(front.family);
            fronts.push_back(front);
        } else if (front.isJump()) {
            fronts.push_back(front);
        } else {
            for (const Tracked& edge : edgesAfter(setting, front, *jump)) {
                // Edges from both sides may leave the same edge behind.
                const auto twin = [&](const Tracked& f) { return !f.isJump() && f.family == edge.family; };
                if (const auto found = std::find_if(fronts.begin(), fronts.end(), twin);
                    found == fronts.end()) {
                    fronts.push_back(edge);
                } else if (edge.id != 0) {
                    *found = edge;
                }
            }
        }
    }
    std::sort(fronts.begin(), fronts.end(),
              [](const Tracked& a, const Tracked& b) { return a.speed < b.speed; });
    return fronts;
}

} // namespace shockscope::lambda
