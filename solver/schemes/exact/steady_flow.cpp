#include "solver/schemes/exact/steady_flow.h"

#include "solver/model/bisection.h"
#include "solver/model/tank.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/standing_front.h"
#include "solver/schemes/wall_steps.h"

#include <algorithm>
#include <limits>
#include <utility>

namespace shockscope {
namespace {

using Stretch = SteadyFlow::Stretch;
using Stretches = std::vector<Stretch>;

/// A* behind a shock that stands where a supersonic stream has the given area.
double criticalAreaBehindShock(const NozzleStream& stream, double criticalArea, double area) {
    return criticalArea * stream.shockAt(area / criticalArea).widening;
}

/// For each turning point, the one at or beyond it that lets the least A* through.
std::vector<std::size_t> bottlenecks(const std::vector<Station>& limits) {
    std::vector<std::size_t> tightest(limits.size(), limits.size() - 1);
    for (std::size_t i = limits.size() - 1; i-- > 0;) {
        tightest[i] = limits[i].area < limits[tightest[i + 1]].area ? i : tightest[i + 1];
    }
    return tightest;
}

/// Follows a stream that is supersonic from the turning point `from`. A shock stands at the first widening
/// where the A* behind it reaches the most that can pass downstream. If a throat sets that limit, the stream
/// turns supersonic there again. Returns false if the back pressure is too high for any shock.
bool followSupersonic(const Nozzle& nozzle, const std::vector<Station>& turns, std::size_t from,
                      double inletCriticalArea, Stretches& stretches) {
    const NozzleStream inlet(nozzle);
    std::vector<Station> limits = turns;
    // The exit's limit is the A* of the state that carries the mass flow out at the back pressure.
    limits.back().area /= inlet.areaRatioAfterLoss(inlet.chokedFlux() * inletCriticalArea / turns.back().area,
                                                   nozzle.backPressure);
    const std::vector<std::size_t> tightest = bottlenecks(limits);
    const std::size_t last = turns.size() - 1;

    NozzleStream stream = inlet;
    double criticalArea = inletCriticalArea;
    const auto endStretch = [&](double z, Branch branch) {
        stretches.push_back({z, criticalArea, stream.recovery(), branch});
    };
    for (std::size_t i = from; i < last;) {
        const std::size_t throat = tightest[i + 1];
        const auto passes = [&](double area) {
            return criticalAreaBehindShock(stream, criticalArea, area) <= limits[throat].area;
        };
        if (!(passes(turns[i].area) || turns[i].area == criticalArea) || passes(turns[i + 1].area)) {
            ++i;
            continue;
        }
        endStretch(lastWhere(turns[i].z, turns[i + 1].z, [&](double z) { return passes(nozzle.area(z)); }),
                   Branch::Supersonic);
        criticalArea = limits[throat].area;
        stream = NozzleStream(nozzle, inlet.recoveryAfter(criticalArea / inletCriticalArea));
        endStretch(turns[throat].z, Branch::Subsonic);
        if (throat == last) {
            return true;
        }
        i = throat;
    }
    endStretch(turns.back().z, Branch::Supersonic);
    return criticalAreaBehindShock(stream, criticalArea, turns.back().area) <= limits.back().area;
}

std::variant<Stretches, std::string> fromSupersonicInlet(const Nozzle& nozzle,
                                                         const std::vector<Station>& turns) {
    const double criticalArea = turns.front().area / NozzleStream(nozzle).areaRatioAtMach(*nozzle.inletMach);
    if (narrowest(turns).area < criticalArea) {
        return describe(Unstart::NarrowThroat);
    }
    Stretches stretches;
    if (!followSupersonic(nozzle, turns, 0, criticalArea, stretches)) {
        return describe(Unstart::HighBackPressure);
    }
    return stretches;
}

std::variant<Stretches, std::string> fromReservoir(const Nozzle& nozzle, const std::vector<Station>& turns) {
    if (auto reason = whyFlowReverses(nozzle)) {
        return *std::move(reason);
    }
    const double unchoked = turns.back().area / NozzleStream(nozzle).areaRatioAtPressure(nozzle.backPressure);
    const std::size_t throat = bottlenecks(turns).front();
    if (throat == turns.size() - 1 || unchoked <= turns[throat].area) {
        return Stretches{{turns.back().z, unchoked}};
    }
    Stretches stretches{{turns[throat].z, turns[throat].area}};
    followSupersonic(nozzle, turns, throat, turns[throat].area, stretches);
    return stretches;
}

/// The step that lies at z but for the round-off of a search.
std::optional<double> stepAt(const Nozzle& nozzle, double z) {
    const double reach = 8 * std::numeric_limits<double>::epsilon() *
                         std::max(std::abs(nozzle.inlet()), std::abs(nozzle.exit()));
    for (const double x : stepsOf(nozzle.duct)) {
        if (std::abs(x - nozzle.direction * z) <= reach) {
            return x;
        }
    }
    return std::nullopt;
}

/// A shock within a step stands at the area that gives it its loss.
Front shockInStep(const Nozzle& nozzle, int id, double x, const Stretch& ahead, const Stretch& behind) {
    const NozzleStream stream(nozzle, ahead.recovery);
    const double widest = std::max(nozzle.duct.area(justLeftOf(x)), nozzle.duct.area(x));
    const double area = lastWhere(ahead.criticalArea, widest, [&](double trial) {
        return criticalAreaBehindShock(stream, ahead.criticalArea, trial) <= behind.criticalArea;
    });
    const NozzleStream::Shock shock = stream.shockAt(area / ahead.criticalArea);
    return standingFront(nozzle, id, FrontKind::Shock, nozzle.direction * x, shock.ahead, shock.behind);
}

std::optional<SteadyFlow> flowAgainst(Nozzle nozzle, double backPressure) {
    nozzle.backPressure = backPressure;
    auto solved = solveSteadyFlow(nozzle);
    auto* flow = std::get_if<SteadyFlow>(&solved);
    return flow != nullptr ? std::optional(std::move(*flow)) : std::nullopt;
}

} // namespace

SteadyFlow::SteadyFlow(Nozzle nozzle, std::vector<Stretch> stretches)
    : m_nozzle(std::move(nozzle)), m_stretches(std::move(stretches)) {
    for (Stretch& stretch : m_stretches) {
        m_streams.emplace_back(m_nozzle, stretch.recovery);
        // A supersonic stretch keeps the upstream side of a step in which its shock stands.
        if (const auto x = stepAt(m_nozzle, stretch.until); x && stretch.branch == Branch::Supersonic) {
            stretch.until = m_nozzle.direction > 0 ? *x : -justLeftOf(*x);
        }
    }
}

State SteadyFlow::stateIn(const Stretch& stretch, double z) const {
    const NozzleStream& stream = m_streams[&stretch - m_stretches.data()];
    return stream.atAreaRatio(m_nozzle.area(z) / stretch.criticalArea, stretch.branch);
}

State SteadyFlow::at(double x) const {
    const double z = m_nozzle.direction * x;
    return stateIn(*std::partition_point(m_stretches.begin(), m_stretches.end() - 1,
                                         [z](const Stretch& stretch) { return stretch.until <= z; }),
                   z);
}

State SteadyFlow::exitState() const {
    return stateIn(m_stretches.back(), m_nozzle.exit());
}

double SteadyFlow::massFlow() const {
    return m_streams.front().chokedFlux() * m_stretches.front().criticalArea;
}

std::vector<Front> SteadyFlow::fronts() const {
    std::vector<Front> fronts;
    for (std::size_t i = 0; i + 1 < m_stretches.size(); ++i) {
        const Stretch& ahead = m_stretches[i];
        if (const auto x = stepAt(m_nozzle, ahead.until); x && ahead.branch == Branch::Supersonic) {
            fronts.push_back(shockInStep(m_nozzle, static_cast<int>(i), *x, ahead, m_stretches[i + 1]));
            continue;
        }
        fronts.push_back(standingFront(
            m_nozzle, static_cast<int>(i),
            ahead.branch == Branch::Supersonic ? FrontKind::Shock : FrontKind::Sonic, ahead.until,
            stateIn(ahead, ahead.until), stateIn(m_stretches[i + 1], ahead.until)));
    }
    if (m_nozzle.direction < 0) {
        std::reverse(fronts.begin(), fronts.end());
    }
    return fronts;
}

Profile SteadyFlow::profile(int cells) const {
    const Duct& duct = m_nozzle.duct;
    Profile profile{.gases = {m_nozzle.gas}, .left = duct.left, .right = duct.right};
    for (int n = 0; n <= cells; ++n) {
        const double x = std::lerp(duct.left, duct.right, static_cast<double>(n) / cells);
        profile.points.push_back({x, duct.area(x), at(x)});
    }
    insertShocks(profile, fronts(), duct);
    for (const double x : stepsOf(duct)) {
        insertStep(profile, duct, x, at(justLeftOf(x)), at(x));
    }
    return profile;
}

std::variant<SteadyFlow, std::string> solveSteadyFlow(const Nozzle& nozzle) {
    const std::vector<Station> turns = turningPoints(nozzle);
    if (const Station throat = narrowest(turns); !(throat.area > 0)) {
        return describeShutDuct(nozzle.direction * throat.z);
    }
    auto solved = nozzle.inletMach ? fromSupersonicInlet(nozzle, turns) : fromReservoir(nozzle, turns);
    if (auto* stretches = std::get_if<Stretches>(&solved)) {
        return SteadyFlow(nozzle, std::move(*stretches));
    }
    return std::get<std::string>(std::move(solved));
}

std::optional<SteadyFlow> steadyFlowOf(const Case& problem, double time) {
    const auto nozzle = nozzleOf(problem, time);
    if (!nozzle || hasLosses(problem.losses) || !problem.hardware.empty() || !problem.heat.empty() ||
        hasTank(problem.surroundings)) {
        return std::nullopt;
    }
    return flowAgainst(*nozzle, nozzle->backPressure);
}

std::optional<CriticalPressures> criticalPressures(const Nozzle& nozzle) {
    const auto intoVacuum = flowAgainst(nozzle, 0);
    if (!intoVacuum) {
        return std::nullopt;
    }
    const NozzleStream stream(nozzle);
    const State jet = intoVacuum->exitState();

    // The least loss that a choked duct can have: none, or that of a shock in the throat of a supersonic
    // inlet.
    const std::vector<Station> turns = turningPoints(nozzle);
    const double throat = narrowest(turns).area;
    const double ahead =
        nozzle.inletMach ? turns.front().area / stream.areaRatioAtMach(*nozzle.inletMach) : throat;
    const NozzleStream::Shock weakest = stream.shockAt(throat / ahead);
    const State slowExit = NozzleStream(nozzle, weakest.recovery)
                               .atAreaRatio(turns.back().area / (ahead * weakest.widening), Branch::Subsonic);

    return CriticalPressures{
        .choking = slowExit.p, .shockAtExit = behindStandingShock(nozzle.gas, jet).p, .design = jet.p};
}

std::vector<SteadyFlow> flowFamily(const Nozzle& nozzle) {
    const auto critical = criticalPressures(nozzle);
    if (!critical) {
        return {};
    }
    std::vector<double> pressures;
    if (!nozzle.inletMach) {
        for (const double share : {0.25, 0.65, 1.0}) {
            pressures.push_back(std::lerp(nozzle.p0, critical->choking, share));
        }
    }
    if (critical->shockAtExit < critical->choking) {
        // The last share leaves the shock just inside the exit, where it is still drawn.
        for (const double share : {0.15, 0.4, 0.7, 1 - 1e-9}) {
            pressures.push_back(std::lerp(critical->choking, critical->shockAtExit, share));
        }
    }
    pressures.push_back(critical->design);

    std::vector<SteadyFlow> family;
    for (const double pressure : pressures) {
        if (auto flow = flowAgainst(nozzle, pressure)) {
            family.push_back(*std::move(flow));
        }
    }
    return family;
}

} // namespace shockscope
