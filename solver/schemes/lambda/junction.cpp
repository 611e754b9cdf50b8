#include "solver/schemes/lambda/junction.h"

#include "solver/schemes/lambda/gentle_junction.h"
#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/strength.h"

#include <algorithm>
#include <cassert>

namespace shockscope::lambda {
namespace {

/// A Mach number on the faces below this is round-off, and carries no contact through.
constexpr double stillest = 1e-8;

/// The two faces that answer to the gas on the two sides of a junction.
struct Faces {
    State left;
    State right;
    Stream stream;
};

Faces facesOf(const Setting& setting, const Tracked& junction) {
    const Gas& leftGas = setting.gases[junction.leftGas];
    const Gas& rightGas = setting.gases[junction.rightGas];
    // A vacuum acts as any gas would that has drawn away from the face.
    const auto beside = [&](Side side, const Gas& gas) {
        return junction.on(side).isEmpty() ? State{1, sign(side) * 2 * std::sqrt(gas.gamma) / gas.delta(), 1}
                                           : toState(gas, junction.on(side));
    };
    const JunctionFlow flow = solveJunction(leftGas, beside(Side::Left, leftGas), rightGas,
                                            beside(Side::Right, rightGas), setting.boreOf(junction));
    const bool goesRight = flow.massFlow > 0;
    const Gas& gas = goesRight ? leftGas : rightGas;
    const double entryMach = std::abs(machNumber(gas, goesRight ? flow.left : flow.right));
    const double exitMach = std::abs(machNumber(gas, goesRight ? flow.right : flow.left));
    Faces faces{flow.left, flow.right};
    if (flow.massFlow != 0 && std::max(entryMach, exitMach) > stillest) {
        faces.stream = {goesRight ? Family::Right : Family::Left, entryMach > 1 + stillest,
                        flow.regime == JunctionRegime::Supersonic};
    } else if (flow.massFlow != 0) {
        faces.left = waveToVelocity(leftGas, beside(Side::Left, leftGas), Family::Left, 0).behind;
        faces.right = waveToVelocity(rightGas, beside(Side::Right, rightGas), Family::Right, 0).behind;
    }
    return faces;
}

void setFaces(const Setting& setting, const Faces& faces, Tracked& junction) {
    junction.stream = faces.stream;
    if (faces.stream.direction != Family::Particle) {
        junction.leftGas = junction.rightGas = junction.gasOn(opposite(aheadOf(faces.stream.direction)));
    }
    junction.left = toFlow(setting.gases[junction.leftGas], faces.left);
    junction.right = toFlow(setting.gases[junction.rightGas], faces.right);
}

/// The edges that leave a junction when one arrives, as strong as acoustics makes them.
Fronts edgesFrom(const Setting& setting, const Tracked& junction, const Tracked& edge, Side from) {
    const Bore bore = setting.boreOf(junction);
    const double transmitted =
        bore.throat == 0 ? 0 : 2 * (from == Side::Left ? bore.left : bore.right) / (bore.left + bore.right);
    const bool isChoked = junction.stream.leavesSupersonic;
    Fronts edges;
    const auto send = [&](Side side, Family family, double share) {
        Tracked sent = edgeBeside(junction, side, family, std::min(1.0, share) * edge.strength);
        sent.part = edge.part;
        if (!sent.left.isEmpty() && sent.strength > weakestTracked(setting.cells) &&
            leaves(sent, junction, side)) {
            edges.push_back(sent);
        }
    };
    if (edge.family == Family::Particle) {
        send(opposite(from), Family::Particle, 1);
    } else {
        send(from, towards(from), isChoked ? 1 : std::abs(transmitted - 1));
        send(opposite(from), edge.family, transmitted);
    }
    return edges;
}

/// Puts a junction in place of any fronts that stand at its x, unless there is no gas there.
void placeJunction(const Setting& setting, Field& field, Tracked junction, double weakest,
                   Registry& registry) {
    const Fronts& fronts = field.fronts;
    if (junction.x <= fronts.front().x || junction.x >= fronts.back().x) {
        return;
    }
    const int zone = field.zoneAt(junction.x);
    int first = zone + 1;
    while (fronts[first - 1].x == junction.x) {
        if (fronts[--first].role == Role::Face) {
            return;
        }
    }
    if (isRearFace(fronts[zone])) {
        return;
    }
    if (first <= zone) {
        junction.takeOuterSides(fronts[first], fronts[zone]);
    } else {
        junction.setBothSides(Zone(field, zone).at(junction.x), fronts[zone].rightGas);
    }
    replaceByBurst(field, first, zone + 1 - first, burstJunction(setting, junction, weakest), registry);
}

/// Whether a gate has moved so far in one step that its waves are worth fronts of their own.
bool isJolted(const Setting& setting, const Tracked& old, const Tracked& junction, const Faces& faces) {
    constexpr double steepest = 0.1; // of the speed of sound
    const auto jumps = [&](Side side, const State& face) {
        const double a = soundSpeed(setting.gases[junction.gasOn(side)], face);
        return std::abs(face.u - old.on(side).u) > steepest * std::max(a, old.on(side).a());
    };
    return junction.opening != old.opening &&
           (jumps(Side::Left, faces.left) || jumps(Side::Right, faces.right));
}

} // namespace

void closeJunction(const Setting& setting, const Tracer& leftZone, const Tracer& rightZone,
                   const Tracked& old, Tracked& junction) {
    // The waves between these states and the faces are those of one step, so a shock among them is as good
    // as a smooth compression.
    junction.left = old.left.isEmpty() ? old.left : leftZone.undisturbed(Side::Right);
    junction.right = old.right.isEmpty() ? old.right : rightZone.undisturbed(Side::Left);
    if (!junction.isSound()) {
        return;
    }
    if (closeGently(setting, old, junction)) {
        junction.needsBurst = false;
        return;
    }
    const Faces faces = facesOf(setting, junction);
    junction.needsBurst = faces.stream != old.stream || (faces.left.p == 0) != old.left.isEmpty() ||
                          (faces.right.p == 0) != old.right.isEmpty() ||
                          isJolted(setting, old, junction, faces);
    if (!junction.needsBurst) {
        setFaces(setting, faces, junction);
    }
}

Fronts burstJunction(const Setting& setting, Tracked junction, double weakest) {
    const Tracked outer = junction;
    setFaces(setting, facesOf(setting, junction), junction);
    junction.needsBurst = false;
    const auto wavesOn = [&](Side side) {
        Tracked jump = junction;
        jump.setBothSides(junction.on(side), junction.gasOn(side));
        jump.on(side) = outer.on(side);
        (side == Side::Left ? jump.leftGas : jump.rightGas) = outer.gasOn(side);
        Fronts waves = burst(setting, jump, 0, weakest);
        std::erase_if(waves, [&](const Tracked& wave) {
            return wave.leftGas == wave.rightGas && !leaves(wave, junction, side);
        });
        return waves;
    };
    Fronts fronts = wavesOn(Side::Left);
    const Fronts onRight = wavesOn(Side::Right);
    fronts.push_back(junction);
    fronts.insert(fronts.end(), onRight.begin(), onRight.end());
    return fronts;
}

Fronts outcomeAtJunction(const Setting& setting, std::span<const Tracked> meeting) {
    const auto place = std::find_if(meeting.begin(), meeting.end(),
                                    [](const Tracked& front) { return front.role == Role::Junction; });
    assert(place != meeting.end());
    const std::span<const Tracked> fromLeft(meeting.begin(), place);
    const std::span<const Tracked> fromRight(place + 1, meeting.end());
    if (place->needsBurst || bringsFiniteWave(fromLeft) || bringsFiniteWave(fromRight)) {
        Tracked whole = *place;
        whole.takeOuterSides(meeting.front(), meeting.back());
        return burstJunction(setting, whole, weakestTracked(setting.cells));
    }
    Fronts fronts{*place};
    for (const auto& [side, arrivals] :
         {std::pair{Side::Left, fromLeft}, std::pair{Side::Right, fromRight}}) {
        for (const Tracked& arrival : arrivals) {
            for (const Tracked& edge : edgesFrom(setting, *place, arrival, side)) {
                const auto isTwin = [&](const Tracked& other) { return other.speed == edge.speed; };
                if (std::none_of(fronts.begin(), fronts.end(), isTwin)) {
                    fronts.push_back(edge);
                }
            }
        }
    }
    std::sort(fronts.begin(), fronts.end(),
              [](const Tracked& a, const Tracked& b) { return a.speed < b.speed; });
    return fronts;
}

void refitJunctions(const Setting& setting, Field& field, double weakest, Registry& registry) {
    const Fronts wanted = setting.junctionFronts(field.time);
    for (int k = field.zoneCount() - 1; k > 0; --k) {
        const Tracked& front = field.fronts[k];
        if (front.role == Role::Junction && !std::ranges::binary_search(wanted, front.x, {}, &Tracked::x)) {
            replaceByBurst(field, k, 1, burst(setting, front, field.time, weakest), registry);
        }
    }
    for (const Tracked& junction : wanted) {
        placeJunction(setting, field, junction, weakest, registry);
    }
}

void uncoverJunctions(const Setting& setting, Field& field, Registry& registry) {
    for (const Tracked& junction : setting.junctionFronts(field.time)) {
        const auto isThere = [&](const Tracked& front) { return front.isFixed() && front.x == junction.x; };
        if (std::ranges::none_of(field.fronts, isThere)) {
            placeJunction(setting, field, junction, weakestTracked(setting.cells), registry);
        }
    }
}

} // namespace shockscope::lambda
