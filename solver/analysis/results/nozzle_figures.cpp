#include "solver/analysis/results/nozzle_figures.h"

#include "solver/analysis/fields/field.h"
#include "solver/gas/riemann.h"
#include "solver/model/nozzle_stream.h"
#include "solver/plane/flow.h"
#include "solver/plane/open_area.h"
#include "solver/schemes/exact/steady_flow.h"
#include "solver/schemes/table.h"
#include "solver/supersonic/field.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

constexpr double standardGravity = 9.80665;

/// A jet within this fraction of the back pressure is at its design point: three printed digits agree.
constexpr double designBand = 1e-3;

/// An exit this close to Mach 1 is choked. The Mach number climbs steeply there, and a mesh falls short of
/// it.
constexpr double chokedExitBand = 1e-3;

/// A cell scheme spreads a shock over about this many cells on each side.
constexpr std::size_t smearedCells = 3;

struct ShockReading {
    double x = 0;
    double mach = 1;
    double pressureAhead = 0;
};

/// The stream that passes a point of a profile, to be followed from there without loss.
struct Stream {
    NozzleStream states;
    double mach = 0;
    double area = 0;

    Stream(const Nozzle& nozzle, const Gas& gas, const ProfilePoint& point)
        : states({.gas = gas,
                  .direction = nozzle.direction,
                  .p0 = totalPressureOf(gas, point.state),
                  .T0 = totalTemperatureOf(gas, point.state)}),
          mach(nozzle.direction * machNumber(gas, point.state)), area(point.area) {}

    State at(double otherArea) const {
        return states.atAreaRatio(states.areaRatioAtMach(mach) * otherArea / area,
                                  mach < 1 ? Branch::Subsonic : Branch::Supersonic);
    }
};

std::optional<ShockReading> strongestFittedShock(const Nozzle& nozzle, const Frame& frame) {
    const bool rightward = nozzle.direction > 0;
    std::optional<ShockReading> strongest;
    for (const Front& front : frame.fronts) {
        const State& ahead = rightward ? front.left : front.right;
        const State& behind = rightward ? front.right : front.left;
        const Gas& gas = frame.profile.gases[front.leftGas];
        // Only a supersonic stream can hold a shock; any other is a wave passing through.
        if (front.kind != FrontKind::Shock || front.detected || behind.p <= ahead.p ||
            nozzle.direction * machNumber(gas, ahead) < 1) {
            continue;
        }
        const double speed = waveToPressure(gas, ahead, Family::Right, behind.p).headSpeed;
        const double M = (speed - ahead.u) / soundSpeed(gas, ahead);
        if (!strongest || M > strongest->mach) {
            strongest = ShockReading{front.x, M, ahead.p};
        }
    }
    return strongest;
}

/// Where the stream drops through Mach 1, with the state that it would have there if the shock were sharp.
std::optional<ShockReading> strongestSmearedShock(const Nozzle& nozzle, const Profile& profile) {
    const std::size_t count = profile.points.size();
    const auto point = [&](std::size_t i) -> const ProfilePoint& {
        return profile.points[nozzle.direction > 0 ? i : count - 1 - i];
    };
    const auto mach = [&](std::size_t i) {
        return nozzle.direction * machNumber(profile.gasOf(point(i)), point(i).state);
    };
    std::optional<ShockReading> strongest;
    for (std::size_t i = 0; i + 1 < count; ++i) {
        if (!(mach(i) > 1 + chokedExitBand && mach(i + 1) <= 1 + chokedExitBand)) {
            continue;
        }
        std::size_t clear = i;
        while (clear > 0 && i - clear < smearedCells && mach(clear - 1) > 1) {
            --clear;
        }
        const Gas& gas = profile.gasOf(point(clear));
        const Stream ahead(nozzle, gas, point(clear));
        const double middle =
            0.5 * (ahead.mach + std::abs(machNumber(gas, behindStandingShock(gas, point(clear).state))));
        const double share = std::clamp((mach(i) - middle) / (mach(i) - mach(i + 1)), 0.0, 1.0);
        const ProfilePoint place = between(point(i), point(i + 1), share);
        const State sharp = ahead.at(place.area);
        const double M = std::abs(machNumber(gas, sharp));
        if (!strongest || M > strongest->mach) {
            strongest = ShockReading{place.x, M, sharp.p};
        }
    }
    return strongest;
}

Regime regimeOf(const NozzleFigures& figures) {
    if (figures.massFlow < 0) {
        return Regime::Reversed;
    }
    const double excess = figures.exit.p - figures.backPressure;
    const double band = designBand * figures.backPressure;
    if (figures.exitMach < 1 - chokedExitBand) {
        return figures.shockX ? Regime::ShockInside : Regime::Unchoked;
    }
    if (std::abs(excess) <= band) {
        return Regime::Design;
    }
    return excess < 0 ? Regime::OverExpanded : Regime::UnderExpanded;
}

/// The state in the exit plane. A cell scheme has none there, so its last cell is carried to the exit area.
State exitStateOf(const Nozzle& nozzle, const Profile& profile) {
    if (profile.plane && profile.marched) {
        return meanOver(profile.marched->at(nozzle.duct.right), nozzle.duct).state;
    }
    const ProfilePoint& last = nozzle.direction > 0 ? profile.points.back() : profile.points.front();
    if (profile.sampling == Sampling::Nodes || !(nozzle.direction * last.state.u > 0)) {
        return last.state;
    }
    const Stream jet(nozzle, profile.gasOf(last), last);
    const State sonic = jet.states.atMach(1);
    return jet.mach < 1 && nozzle.backPressure <= sonic.p ? sonic : jet.at(nozzle.area(nozzle.exit()));
}

double jetThrust(const State& state, double area, double ambient) {
    return (state.rho * state.u * std::abs(state.u) + state.p - ambient) * area;
}

/// In one dimension it is that at the exit, or just ahead of a shock that has moved inside. In two, the wall
/// may be far from the mean of its section.
double lowestWallPressure(const NozzleFigures& figures, const std::optional<ShockReading>& shock,
                          const Nozzle& nozzle, const Station& throat, const Profile& profile) {
    double lowest = HUGE_VAL;
    for (std::size_t i = 0; profile.plane && i < profile.plane->wall.size(); ++i) {
        const plane::LinePoint& point = profile.plane->wall[i];
        lowest = nozzle.direction * point.place.x >= throat.z ? std::min(lowest, point.state.p) : lowest;
    }
    if (std::isfinite(lowest)) {
        return lowest;
    }
    return figures.regime == Regime::ShockInside ? shock->pressureAhead : figures.exit.p;
}

std::optional<std::string> separation(const std::optional<double>& wallPressureRatio,
                                      double separationRatio) {
    if (!wallPressureRatio || *wallPressureRatio >= separationRatio) {
        return std::nullopt;
    }
    return fmt::format("A real jet would separate from the wall: its pressure falls to {:.2g} of ambient, "
                       "below {:.2g}.",
                       *wallPressureRatio, separationRatio);
}

/// The section means as far as the exit, without those of a plume.
Profile withinDuct(const Profile& profile, const Duct& duct) {
    Profile inside = profile;
    const double lastCentre = duct.right - 0.499 * profile.plane->outline().grid.dx;
    inside.points.erase(std::max(inside.firstBeyond(lastCentre), inside.points.cbegin() + 1),
                        inside.points.end());
    return inside;
}

/// Puts integrals over the sections in place of what their means suggest.
void integrateAcross(NozzleFigures& figures, const Nozzle& nozzle, const Profile& profile) {
    const bool rightward = nozzle.direction > 0;
    const plane::Throughput& inlet = profile.plane->ends[rightward ? 0 : 1];
    const plane::Throughput& exit = profile.plane->ends[rightward ? 1 : 0];
    const auto push = [&](const plane::Throughput& end) {
        return end.momentum - nozzle.backPressure * end.area;
    };
    figures.massFlow = nozzle.direction * exit.mass;
    figures.thrust = push(exit) - (nozzle.inletMach ? push(inlet) : 0);
    figures.totalPressureLoss = 1 - exit.totalPressure / nozzle.p0;
    // A sonic line is curved, so the mean over a choked exit may well fall short of Mach 1.
    const bool endsAtThroat =
        figures.exitMach == std::clamp(figures.exitMach, 1 - chokedExitBand, 1 + chokedExitBand);
    figures.exitMach =
        endsAtThroat ? std::max(exit.mach, figures.exitMach) : std::copysign(exit.mach, figures.massFlow);
    const auto theory = solveSteadyFlow(nozzle);
    if (const auto* ideal = std::get_if<SteadyFlow>(&theory); ideal != nullptr && ideal->massFlow() != 0) {
        figures.dischargeCoefficient = figures.massFlow / std::abs(ideal->massFlow());
        const State jet = ideal->exitState();
        if (!nozzle.inletMach && figures.massFlow > 0 && std::abs(machNumber(nozzle.gas, jet)) >= 1) {
            figures.divergenceEfficiency =
                exit.momentum / jetThrust(rightward ? jet : mirrored(jet), nozzle.area(nozzle.exit()), 0) /
                *figures.dischargeCoefficient;
        }
    }
}

void followTanks(Nozzle& nozzle, const Report& report) {
    if (const std::optional<State>& feeding = nozzle.direction > 0 ? report.leftTank : report.rightTank) {
        nozzle.p0 = feeding->p;
        nozzle.T0 = temperature(nozzle.gas, *feeding);
    }
    if (const std::optional<State>& filled = nozzle.direction > 0 ? report.rightTank : report.leftTank) {
        nozzle.backPressure = filled->p;
    }
}

/// Those that belong to the chamber and the wall alone, and so are there only while the back pressure has no
/// hold on them.
void addRocketFigures(NozzleFigures& figures, const Nozzle& nozzle, double throatArea) {
    if (nozzle.inletMach) {
        return;
    }
    figures.chamberTemperature = nozzle.T0;
    if (figures.regime == Regime::Unchoked || !(figures.massFlow > 0)) {
        return;
    }
    figures.characteristicVelocity = nozzle.p0 * throatArea / figures.massFlow;
    if (figures.regime != Regime::ShockInside) {
        const double thrust = figures.thrust + nozzle.backPressure * nozzle.area(nozzle.exit());
        figures.vacuumSpecificImpulse = thrust / (figures.massFlow * standardGravity);
    }
}

} // namespace

std::string_view name(Regime regime) {
    switch (regime) {
    case Regime::Unchoked:
        return "unchoked";
    case Regime::ShockInside:
        return "shock inside";
    case Regime::OverExpanded:
        return "over-expanded";
    case Regime::Design:
        return "design";
    case Regime::UnderExpanded:
        return "under-expanded";
    case Regime::Reversed:
        break;
    }
    return "reversed";
}

std::string_view explanation(Regime regime) {
    switch (regime) {
    case Regime::Unchoked:
        return "Subsonic throughout. The back pressure sets the mass flow.";
    case Regime::ShockInside:
        return "Choked. A normal shock ends the supersonic flow inside the duct.";
    case Regime::OverExpanded:
        return "The jet leaves below ambient pressure; shocks form outside.";
    case Regime::Design:
        return "The jet leaves at ambient pressure, as a mean over the exit.";
    case Regime::UnderExpanded:
        return "The jet leaves above ambient pressure, and expands outside.";
    case Regime::Reversed:
        break;
    }
    return "Gas is being drawn in through the exit.";
}

std::optional<NozzleFigures> nozzleFigures(const Case& problem, const Frame& frame, double separationRatio) {
    const bool swept = approachOf(problem) == Approach::Sweeping;
    auto nozzle = swept ? nozzleOf(problem, problem.surroundings) : nozzleOf(problem, frame.time);
    if (!nozzle || !isNozzle(problem) || frame.profile.points.empty()) {
        return std::nullopt;
    }
    if (swept && !(frame.report.iteration && frame.report.iteration->converged)) {
        return std::nullopt;
    }
    followTanks(*nozzle, frame.report);
    nozzle->duct = plane::lessBodies(nozzle->duct);
    const Profile means = frame.profile.plane ? withinDuct(frame.profile, nozzle->duct) : Profile{};
    const Profile& profile = frame.profile.plane ? means : frame.profile;
    const Gas& gas = profile.gasOf(nozzle->direction > 0 ? profile.points.back() : profile.points.front());
    const auto alongFlow = [&](const State& state) {
        return nozzle->direction > 0 ? state : mirrored(state);
    };
    const State exit = alongFlow(exitStateOf(*nozzle, profile));
    const double exitArea = nozzle->area(nozzle->exit());

    NozzleFigures figures{.massFlow = exit.rho * exit.u * exitArea,
                          .exitMach = machNumber(gas, exit),
                          .exit = exit,
                          .exitTemperature = temperature(gas, exit),
                          .backPressure = nozzle->backPressure,
                          .thrust = jetThrust(exit, exitArea, nozzle->backPressure)};
    if (nozzle->inletMach) {
        figures.thrust -= jetThrust(alongFlow(nozzle->stateAt(*nozzle->inletMach, 1)),
                                    nozzle->area(nozzle->inlet()), nozzle->backPressure);
    }
    figures.totalPressureLoss = 1 - totalPressureOf(gas, exit) / nozzle->p0;
    if (profile.plane) {
        integrateAcross(figures, *nozzle, profile);
    }
    const Station throat = narrowest(turningPoints(*nozzle));
    figures.thrustCoefficient = figures.thrust / (nozzle->p0 * throat.area);
    figures.areaRatio = exitArea / throat.area;
    figures.length = nozzle->exit() - throat.z;
    figures.ductLength = nozzle->duct.length();
    if (figures.massFlow > 0) {
        figures.specificImpulse = figures.thrust / (figures.massFlow * standardGravity);
    }

    const auto shock =
        profile.sampling == Sampling::Nodes && !frame.fronts.empty() && !frame.fronts[0].detected
            ? strongestFittedShock(*nozzle, frame)
            : strongestSmearedShock(*nozzle, profile);
    if (shock) {
        figures.shockX = shock->x;
        figures.shockMach = shock->mach;
    }
    figures.regime = regimeOf(figures);
    addRocketFigures(figures, *nozzle, throat.area);
    if (figures.regime != Regime::Unchoked && figures.regime != Regime::Reversed &&
        figures.backPressure > 0) {
        figures.wallPressureRatio =
            lowestWallPressure(figures, shock, *nozzle, throat, profile) / figures.backPressure;
    }
    figures.separationWarning = separation(figures.wallPressureRatio, separationRatio);
    if (frame.unsettled) {
        figures.unsettledWarning = "The flow has not settled, so these figures will still change.";
    }
    return figures;
}

} // namespace shockscope
