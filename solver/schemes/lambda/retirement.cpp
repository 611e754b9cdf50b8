#include "solver/schemes/lambda/retirement.h"

#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/zone.h"

namespace shockscope::lambda {
namespace {

/// The sweep would move a jump stronger than this at a visibly wrong speed.
constexpr double strongestRetiredJump = 0.1;

/// How far the wave on one side of edge k reaches, up to `most`: to the next front of its own family.
double widthOfWave(const Field& field, int k, Side side, double most) {
    const Tracked& edge = field.fronts[k];
    for (int j = k + static_cast<int>(side); field.fronts[j].role != Role::End; j += static_cast<int>(side)) {
        const double distance = std::abs(field.fronts[j].x - edge.x);
        if (distance >= most || field.fronts[j].family == edge.family) {
            return std::min(distance, most);
        }
    }
    return most;
}

double edgeStrength(const Setting& setting, const Field& field, int k) {
    const Tracked& edge = field.fronts[k];
    constexpr double narrowest = 0.05; // of an interval; across less, a slope is noise
    if (std::min(edge.x - field.fronts[k - 1].x, field.fronts[k + 1].x - edge.x) <
        narrowest * field.mesh.dx) {
        return edge.strength;
    }
    const double delta = setting.gases[edge.leftGas].delta();
    const auto slope = [&](const Zone& zone, int point) {
        const Flow flow = zone.flow(point);
        const double change = edge.family == Family::Particle
                                  ? 2 * (flow.E / edge.left.E - 1)
                                  : riemannChange(delta, edge.family, edge.left, flow) / edge.left.a();
        return change / (zone.x(point) - edge.x);
    };
    const Zone left(field, k - 1);
    const double onLeft = slope(left, left.last() - 1);
    const double onRight = slope(Zone(field, k), 1);
    const Side steeper = std::abs(onLeft) > std::abs(onRight) ? Side::Left : Side::Right;
    const double width = widthOfWave(field, k, steeper, edgeSpan * setting.duct().length());
    const double enough = 8 * field.mesh.dx; // between rays, for the nodes to take over
    // Passing waves cut an entropy layer into zones too thin for a cubic, so its particles are kept
    // throughout.
    const bool isNeeded = edge.family == Family::Particle ||
                          (edge.part == Part::Inner && widthOfWave(field, k, steeper, enough) < enough);
    const double slopeLost =
        isNeeded ? std::max(std::abs(onLeft), std::abs(onRight)) : std::abs(onRight - onLeft);
    return std::min(edge.firstStrength, slopeLost * width);
}

double strengthOf(const Setting& setting, const Field& field, int k) {
    const Tracked& front = field.fronts[k];
    switch (front.role) {
    case Role::Shock:
        return waveStrength(front.left, front.right);
    case Role::Contact:
        return contactStrength(front);
    case Role::Edge:
        return edgeStrength(setting, field, k);
    case Role::End:
    case Role::Junction:
    case Role::Face:
    case Role::Rim:
        break;
    }
    return HUGE_VAL;
}

/// The waves of two Riemann problems stay exact, however coarse the mesh and however many rays their fans
/// have.
bool hasManyWaves(const std::vector<Tracked>& fronts) {
    constexpr int ofTwoRiemannProblems = 10;
    return std::ranges::count_if(fronts, [](const Tracked& front) {
               return !front.isFixed() && front.part != Part::Inner;
           }) > ofTwoRiemannProblems;
}

/// Two waves that cross make a third of about a quarter of the product of their strengths. If that would not
/// be worth tracking, they need not meet.
bool isFaint(const Tracked& front, double worth) {
    return front.isJump() && 0.25 * front.strength * front.strength < worth;
}

} // namespace

double worthTracking(const Setting& setting, const std::vector<Tracked>& fronts) {
    const auto moving = std::ranges::count_if(fronts, [](const Tracked& front) { return !front.isFixed(); });
    const double crowding = static_cast<double>(moving * moving) / setting.cells;
    if (crowding <= 1) {
        return 0;
    }
    double strongest = 0;
    for (const Tracked& front : fronts) {
        strongest = std::isfinite(front.strength) ? std::max(strongest, front.strength) : strongest;
    }
    return std::min({0.5 * weakestTracked(setting.cells) * crowding, 0.5 * birthStrength(setting.cells),
                     0.1 * strongest});
}

int retireWeakFronts(const Setting& setting, Field& field, Registry& registry) {
    std::vector<Tracked>& fronts = field.fronts;
    const int last = field.zoneCount();
    for (int k = 1; k < last; ++k) {
        fronts[k].strength = strengthOf(setting, field, k);
    }
    double cut = 0;
    if (last - 1 > frontBudget) {
        std::vector<double> strengths;
        for (int k = 1; k < last; ++k) {
            strengths.push_back(fronts[k].isFixed() ? 0 : fronts[k].strength);
        }
        const auto weakestKept = strengths.end() - frontBudget;
        std::nth_element(strengths.begin(), weakestKept, strengths.end());
        cut = *weakestKept;
    }
    int overBudget = 0;
    const double faded = 0.5 * weakestTracked(setting.cells);
    const double worth = worthTracking(setting, fronts);
    const bool isCrowd = worth > 0 && hasManyWaves(fronts);
    for (Tracked& front : fronts) {
        front.isInCrowd = isCrowd;
        front.isFaint = isCrowd && isFaint(front, worth);
    }
    std::erase_if(fronts, [&](const Tracked& front) {
        if (front.isFixed()) {
            return false;
        }
        constexpr double shareForFans = 0.3; // a fan that has lost its edges also loses mass
        const double bar = front.isJump() || front.family == Family::Particle ? worth : shareForFans * worth;
        // A front that was weak from the start is the user's own wave, and stays until it has really faded.
        const bool hasFaded = front.strength < std::max(bar, std::min(faded, 0.1 * front.firstStrength));
        const bool isSurplus = front.strength < (front.isJump() ? std::min(cut, strongestRetiredJump) : cut);
        if (hasFaded || isSurplus) {
            registry.record(EventKind::Fading, field.time, front.x, {&front, 1}, {});
            overBudget += hasFaded ? 0 : 1;
        }
        return hasFaded || isSurplus;
    });
    return overBudget;
}

} // namespace shockscope::lambda
