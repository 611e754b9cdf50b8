#pragma once
// From what a nozzle is to do, to a case with its wall.

#include "solver/analysis/studies/watched_run.h"
#include "solver/contour/designed_wall.h"
#include "solver/io/case_document.h"

namespace shockscope {

struct EngineRequest {
    double thrust = 0;
    double altitude = 0;
    double chamberPressure = 0;
    std::string fuel;
    std::string oxidizer;                              ///< empty for a monopropellant
    std::optional<double> mixtureRatio = std::nullopt; ///< without it, that of the greatest specific impulse
    ContourShape shape = ContourShape::Rao;
    double greatestAreaRatio = 100;
};

/// An engine that gives the thrust at the altitude, with its exit at the pressure there unless that takes
/// more than the greatest area ratio. Nothing if the watcher stops it. Throws InputError.
std::optional<CaseDocument> designEngine(const EngineRequest& request, const Watcher& watcher = {});

struct TunnelRequest {
    double mach = 0;
    double size = 0; ///< the test section's diameter, or its height if it is planar
    bool isPlanar = false;
    std::string gas;
    double p0 = 0;
    double T0 = 0;
};

/// An ideal nozzle, whose stream is uniform at that Mach number. Throws InputError.
CaseDocument designTunnel(const TunnelRequest& request);

} // namespace shockscope
