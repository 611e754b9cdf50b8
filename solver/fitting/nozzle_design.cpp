#include "solver/fitting/nozzle_design.h"

#include "solver/fitting/fit.h"
#include "solver/gas/stream.h"
#include "solver/model/atmosphere.h"
#include "solver/model/nozzle.h"

#include <boost/math/tools/minima.hpp>
#include <fmt/format.h>

namespace shockscope {
namespace {

constexpr const char* marchedJet = R"(
[plume]

[run]
scheme = "supersonic"
dimensions = 2
start = "steady" # for the schemes that march in time
)";

/// What one dimension gives for an exit at the back pressure, or at the greatest area ratio.
struct Expansion {
    double areaRatio = 0;
    double exhaustSpeed = 0; ///< the thrust over the mass flow
    double chokedFlux = 0;
};

Expansion expansionOf(const CaseDocument& document, double greatestAreaRatio) {
    const Nozzle nozzle = nozzleOf(document.resolve()).value();
    const SteadyStream stream(nozzle.gas, nozzle.stateAt(0, 1));
    const State widest = stream.atFlux(stream.chokedFlux() / greatestAreaRatio, Branch::Supersonic);
    const State exit = widest.p > nozzle.backPressure ? widest : stream.atPressure(nozzle.backPressure);
    const double flux = exit.rho * exit.u;
    constexpr double leastMach = 1.3;
    if (!(machNumber(nozzle.gas, exit) > leastMach)) {
        throw InputError({"left.p0"}, "is too low at this altitude for a supersonic nozzle");
    }
    return {stream.chokedFlux() / flux, exit.u + (exit.p - nozzle.backPressure) / flux, stream.chokedFlux()};
}

/// From the leanest down, since a mixture that is too rich to burn is refused; then by Brent's method.
double bestMixtureRatio(CaseDocument document, double greatestAreaRatio) {
    constexpr double leanest = 40;
    constexpr double richest = 0.2;
    const double step = std::log(1.4);
    std::optional<InputError> refusal;
    const auto slowness = [&](double logRatio) {
        document.set("left.mixture_ratio", fmt::format("{}", std::exp(logRatio)));
        try {
            return -expansionOf(document, greatestAreaRatio).exhaustSpeed;
        } catch (const InputError& error) {
            refusal = error;
            return 0.0;
        }
    };
    std::pair<double, double> best{0, 0}; // the slowness, and where
    for (double x = std::log(leanest);
         x > std::log(richest) && (best.first == 0 || x > best.second - 2.5 * step); x -= step) {
        best = std::min(best, {slowness(x), x});
    }
    if (best.first == 0) {
        throw InputError({refusal->place().key}, refusal->reason());
    }
    constexpr int bits = 10;
    return std::exp(
        boost::math::tools::brent_find_minima(slowness, best.second - step, best.second + step, bits).first);
}

void setThroat(CaseDocument& document, double throat) {
    document.set("duct.contour.throat", fmt::format("{:.5g} mm", 1e3 * throat));
}

} // namespace

std::optional<CaseDocument> designEngine(const EngineRequest& request, const Watcher& watcher) {
    CaseDocument document = CaseDocument::parse(
        fmt::format(R"(format = 1
title = "Engine of {:.3g} kN"
description = "Drag the altitude or the area ratio, and the jet follows. File › Export has the wall for CAD."

[gas]
model = "equilibrium"

[duct.contour]
shape = "cone"
throat = "10 mm"
area_ratio = 4

[left]
type = "reservoir"
p0 = "{:.6g} bar"

[right]
type = "pressure"
altitude = "{:.6g} km"

[losses]
wall_temperature = "600 K" # for the heat flux
{})",
                    request.thrust / 1e3, request.chamberPressure / 1e5, request.altitude / 1e3, marchedJet));
    document.setText("left.fuel", request.fuel);
    if (!request.oxidizer.empty()) {
        document.setText("left.oxidizer", request.oxidizer);
        const double ratio = request.mixtureRatio ? *request.mixtureRatio
                                                  : bestMixtureRatio(document, request.greatestAreaRatio);
        document.set("left.mixture_ratio", fmt::format("{:.4g}", ratio));
    }
    const Expansion ideal = expansionOf(document, request.greatestAreaRatio);
    setThroat(document,
              std::sqrt(request.thrust / (std::numbers::pi * ideal.exhaustSpeed * ideal.chokedFlux)));
    document.set("duct.contour.area_ratio", fmt::format("{:.4g}", ideal.areaRatio));
    document.setText("duct.contour.shape", contourShapeNames()[static_cast<std::size_t>(request.shape)]);

    FitRequest fit{{{"duct.contour.throat"}}, {{"thrust", fmt::format("{}", request.thrust)}}};
    if (ideal.areaRatio < 0.999 * request.greatestAreaRatio) {
        fit.keys.push_back({"duct.contour.area_ratio"});
        fit.targets.push_back({"exit_pressure", fmt::format("{}", pressureAtAltitude(request.altitude))});
    }
    const std::optional<FitOutcome> outcome = fitCase(document, fit, watcher);
    if (outcome && !outcome->converged) {
        throw InputError({}, "no such engine was found: " + outcome->failure);
    }
    return outcome ? std::optional(withAssignments(document, outcome->assignments)) : std::nullopt;
}

CaseDocument designTunnel(const TunnelRequest& request) {
    CaseDocument document = CaseDocument::parse(fmt::format(R"(format = 1
title = "Tunnel nozzle for Mach {0:.4g}"
description = "The wall cancels every wave, so the stream leaves uniform. Drag the back pressure, and the test core shrinks to a diamond."

[gas]
model = "frozen"

[duct.contour]
shape = "ideal"
planar = {1}
throat = "1 m"
mach = {0}
upstream_arc = 4
downstream_arc = 4
contraction_ratio = 9

[left]
type = "reservoir"
p0 = "{2:.6g} bar"
T0 = "{3:.6g} K"

[right]
type = "pressure"
p = "1 Pa"
{4})",
                                                            request.mach, request.isPlanar, request.p0 / 1e5,
                                                            request.T0, marchedJet));
    document.setText("gas.name", request.gas);
    const Nozzle nozzle = nozzleOf(document.resolve()).value();
    setThroat(document, 0.5 * request.size / nozzle.duct.contour->points.back().y);
    document.set("right.p", fmt::format("{:.5g} kPa", nozzle.stateAt(request.mach, 1).p / 1e3));
    return document;
}

} // namespace shockscope
