#include "solver/schemes/lambda/meetings.h"

#include "solver/errors.h"
#include "solver/schemes/lambda/ends.h"
#include "solver/schemes/lambda/junction.h"
#include "solver/schemes/lambda/lane.h"
#include "solver/schemes/lambda/pistons.h"
#include "solver/schemes/lambda/strength.h"

namespace shockscope::lambda {
namespace {

/// The floor under the step, as a share of the full one. Fronts meet up to half of this early or late.
constexpr double shortestStep = 0.02;

bool passFreely(const Tracked& a, const Tracked& b) {
    return a.isTransparent() && b.isTransparent() && a.family != b.family;
}

/// How early or late two fronts may meet, as a share of the full step. A cone is a row of junctions, and each
/// wave that runs through it would otherwise cut the step at every one.
double leewayOf(const Tracked& a, const Tracked& b) {
    constexpr double atJunction = 0.25;
    const auto letsBy = [](const Tracked& junction, const Tracked& wave) {
        return junction.role == Role::Junction && junction.isInCrowd && wave.isTransparent();
    };
    return letsBy(a, b) || letsBy(b, a) ? atJunction : 0;
}

/// Where a meeting takes place: at an end, a junction or a piston if there is one, otherwise nearest to the
/// strongest front.
double placeOf(std::span<const Tracked> meeting) {
    for (const Role role : {Role::End, Role::Junction, Role::Face}) {
        if (const auto fixed = std::ranges::find(meeting, role, &Tracked::role); fixed != meeting.end()) {
            return fixed->x;
        }
    }
    double moment = 0;
    double total = 0;
    for (const Tracked& front : meeting) {
        const double weight =
            std::clamp(front.strength, weakestInitialWave, 1.0) * (front.isJump() ? 100 : 1);
        moment += weight * (front.x - meeting.front().x);
        total += weight;
    }
    return meeting.front().x + moment / total;
}

/// Brings `end` to its condition, and returns the waves that this sends in.
Fronts wavesFromEnd(const Setting& setting, Side side, Tracked& end, double time, double weakest) {
    end.needsBurst = false;
    if (setting.letsWavesOut(side)) {
        return {};
    }
    const EndResponse response = respond(setting, side, end, time);
    const GasIndex leftGas = side == Side::Left ? response.outerGas : end.leftGas;
    const GasIndex rightGas = side == Side::Left ? end.leftGas : response.outerGas;
    Fronts fronts = frontsOf(setting, response.waves, leftGas, rightGas, end.x, time, weakest);
    end.speed = response.speed;
    std::erase_if(fronts, [&](const Tracked& front) { return !leaves(front, end, opposite(side)); });

    if (response.waves.hasVacuum()) {
        const bool isOwn =
            isSolid(setting.end(side)) || (response.waves.starVelocity() < 0) == (side == Side::Left);
        const GasIndex gas = isOwn ? end.leftGas : response.outerGas;
        end.setBothSides(toFlow(setting.gases[gas], response.waves.at(end.speed)), gas);
        return fronts;
    }
    const bool entered =
        std::any_of(fronts.begin(), fronts.end(), [](const Tracked& f) { return f.role == Role::Contact; });
    const Wave& wave = (side == Side::Left) == entered ? response.waves.left : response.waves.right;
    const State state = entered || isSolid(setting.end(side)) ? wave.at(end.speed) : response.waves.at(0);
    end.setBothSides(toFlow(wave.gas, state), entered ? response.outerGas : end.leftGas);
    return fronts;
}

/// The fronts that come back when `arrivals` reach an end.
Fronts reflected(const Setting& setting, Side side, Tracked& end, std::span<const Tracked> arrivals,
                 double time) {
    const Side inner = opposite(side);
    if (bringsFiniteWave(arrivals)) {
        const Tracked& innermost = side == Side::Left ? arrivals.back() : arrivals.front();
        end.setBothSides(innermost.on(inner), innermost.gasOn(inner));
        return wavesFromEnd(setting, side, end, time, weakestTracked(setting.cells));
    }
    for (const Tracked& edge : arrivals) {
        Tracked echo = edgeBeside(end, inner, towards(inner), edge.strength);
        echo.part = edge.part;
        if (edge.family == towards(side) && leaves(echo, end, inner) &&
            !std::holds_alternative<Transmissive>(setting.end(side))) {
            return {echo};
        }
    }
    return {};
}

/// Swaps the `leaving` fronts next to an end for those that enter.
void replaceAtEnd(Field& field, Side side, int leaving, Fronts entering, Registry& registry) {
    const auto first = side == Side::Left ? field.fronts.begin() + 1 : field.fronts.end() - 1 - leaving;
    const EventKind kind = leaving == 0       ? EventKind::Burst
                           : entering.empty() ? EventKind::Exit
                                              : EventKind::Reflection;
    for (Tracked& front : entering) {
        front.x = field.end(side).x;
    }
    registry.record(kind, field.time, field.end(side).x, {first, first + leaving}, entering);
    field.fronts.insert(field.fronts.erase(first, first + leaving), entering.begin(), entering.end());
}

/// The two ends of a periodic duct are one point, where the fronts that reach either of them meet.
void crossSeam(const Setting& setting, Field& field, int atLeft, int atRight, double weakest,
               Registry& registry) {
    Fronts& fronts = field.fronts;
    Fronts meeting(fronts.end() - 1 - atRight, fronts.end() - 1);
    meeting.insert(meeting.end(), fronts.begin() + 1, fronts.begin() + 1 + atLeft);
    Tracked seam = fronts.front();
    seam.left = atRight > 0 ? meeting.front().left : fronts.back().left;
    seam.leftGas = atRight > 0 ? meeting.front().leftGas : fronts.back().leftGas;
    Fronts result =
        meeting.empty() ? burst(setting, seam, field.time, weakest) : outcome(setting, meeting, field.time);
    for (Tracked& front : result) {
        front.id = 0;
    }
    const auto split =
        std::partition_point(result.begin(), result.end(), [](const Tracked& f) { return f.speed < 0; });
    if (split != result.end()) {
        seam.setBothSides(split->left, split->leftGas);
    } else if (!result.empty()) {
        seam.setBothSides(result.back().right, result.back().rightGas);
    }
    if (split != result.end() && split != result.begin() && split->role == Role::Edge &&
        split->family == (split - 1)->family) {
        const double fraction = (split - 1)->speed / ((split - 1)->speed - split->speed); // inside a fan
        seam.left = mix((split - 1)->right, split->left, fraction);
    }
    fronts.front().setBothSides(seam.left, seam.leftGas);
    fronts.back().setBothSides(seam.left, seam.leftGas);
    replaceAtEnd(field, Side::Right, atRight, Fronts(result.begin(), split), registry);
    replaceAtEnd(field, Side::Left, atLeft, Fronts(split, result.end()), registry);
}

} // namespace

double timeToNextMeeting(const Fronts& fronts, double full) {
    double step = full;
    for (const Family family : {Family::Left, Family::Particle, Family::Right}) {
        const Tracked* left = &fronts.front();
        for (const Tracked& right : fronts) {
            if (bounds(right, family)) {
                const double closing = left->speed - right.speed;
                const double way = right.x - left->x + closing * full * leewayOf(*left, right);
                step = way < closing * step && closing > 0 ? way / closing : step;
                left = &right;
            }
        }
    }
    return std::max(step, shortestStep * full);
}

void passEdges(Fronts& fronts) {
    for (std::size_t k = 1; k < fronts.size(); ++k) {
        for (std::size_t j = k; fronts[j].x < fronts[j - 1].x && passFreely(fronts[j - 1], fronts[j]); --j) {
            std::swap(fronts[j - 1], fronts[j]);
        }
    }
}

std::vector<Meeting> gatherMeetings(Fronts& fronts, double full) {
    const int count = static_cast<int>(fronts.size());
    std::vector<char> joined(count + 1, 0); // joined[k]: fronts k − 1 and k meet
    for (int k = 1; k < count; ++k) {
        const double closing =
            passFreely(fronts[k - 1], fronts[k]) ? 0 : std::max(0.0, fronts[k - 1].speed - fronts[k].speed);
        const double leeway = std::max(0.5 * shortestStep, leewayOf(fronts[k - 1], fronts[k]));
        joined[k] = static_cast<char>(fronts[k].x - fronts[k - 1].x < closing * leeway * full);
    }
    // Moving a meeting to one place may carry it past a neighbour, which then joins it.
    std::vector<Meeting> meetings;
    for (bool grown = true; grown;) {
        meetings.clear();
        for (int k = 1; k < count; ++k) {
            if (joined[k] != 0 && joined[k - 1] == 0) {
                meetings.push_back({k - 1, k});
            } else if (joined[k] != 0) {
                meetings.back().last = k;
            }
            if (k + 1 < count && fronts[k].needsBurst && joined[k] == 0 && joined[k + 1] == 0) {
                meetings.push_back({k, k});
            }
        }
        for (const Meeting& meeting : meetings) {
            const std::span<Tracked> members(&fronts[meeting.first], meeting.last - meeting.first + 1);
            const double x = placeOf(members);
            for (Tracked& front : members) {
                front.x = x;
            }
        }
        grown = false;
        for (int k = 1; k < count; ++k) {
            if (fronts[k].x < fronts[k - 1].x) {
                joined[k] = 1;
                grown = true;
            }
        }
    }
    return meetings;
}

void resolveMeetings(const Setting& setting, Field& field, const std::vector<Meeting>& meetings,
                     Registry& registry) {
    Fronts& fronts = field.fronts;
    const int lastFront = static_cast<int>(fronts.size()) - 1;
    int atLeft = 0;
    int atRight = 0;
    for (auto meeting = meetings.rbegin(); meeting != meetings.rend(); ++meeting) {
        const int size = meeting->last - meeting->first + 1;
        const auto first = fronts.begin() + meeting->first;
        const auto replaceBy = [&](Fronts result) {
            registry.record(EventKind::Meeting, field.time, first->x, {first, first + size}, result);
            fronts.insert(fronts.erase(first, first + size), result.begin(), result.end());
        };
        if (std::any_of(first, first + size, [](const Tracked& front) { return front.role == Role::Face; })) {
            replaceBy(outcomeAtFace(setting, {first, first + size}, field.time));
            continue;
        }
        if (meeting->first == 0 && meeting->last == lastFront) {
            const bool isOpen = !isSolid(setting.end(Side::Left)) || !isSolid(setting.end(Side::Right));
            throw NumericalFailure(isOpen ? "the piston has reached the open end"
                                          : "the two ends of the duct met",
                                   first->x, field.time);
        }
        if (std::count_if(first, first + size, [](const Tracked& front) { return front.isFixed(); }) > 1) {
            throw NumericalFailure("the piston reached a change of bore, a diaphragm or a valve", first->x,
                                   field.time);
        }
        if (meeting->first == 0) {
            atLeft = size - 1;
        } else if (meeting->last == lastFront) {
            atRight = size - 1;
        } else {
            const bool atJunction =
                std::any_of(first, first + size, [](const Tracked& f) { return f.isFixed(); });
            replaceBy(atJunction ? outcomeAtJunction(setting, {first, first + size})
                                 : outcome(setting, {first, first + size}, field.time));
        }
    }
    if (setting.isPeriodic() && atLeft + atRight > 0) {
        crossSeam(setting, field, atLeft, atRight, weakestTracked(setting.cells), registry);
        return;
    }
    for (const auto& [side, count] : {std::pair{Side::Left, atLeft}, std::pair{Side::Right, atRight}}) {
        if (count > 0) {
            const auto first = side == Side::Left ? fronts.begin() + 1 : fronts.end() - 1 - count;
            replaceAtEnd(field, side, count,
                         reflected(setting, side, field.end(side), {first, first + count}, field.time),
                         registry);
        }
    }
}

void burstEnd(const Setting& setting, Field& field, Side side, double weakest, Registry& registry) {
    if (!setting.isPeriodic()) {
        replaceAtEnd(field, side, 0, wavesFromEnd(setting, side, field.end(side), field.time, weakest),
                     registry);
    } else if (side == Side::Left) {
        crossSeam(setting, field, 0, 0, weakest, registry);
    }
}

} // namespace shockscope::lambda
