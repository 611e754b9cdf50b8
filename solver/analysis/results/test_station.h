#pragma once
// Where the test of a shock tube or a reflected-shock tunnel is. It follows from the case alone.

#include "solver/model/case.h"

#include <optional>

namespace shockscope {

struct TunnelNozzle {
    double throat = 0;
    std::optional<double> exit; ///< where the wall stops widening; nothing for a bare orifice
};

struct TestStation {
    double direction = 1;  ///< of the incident shock along x
    double tubeStart = 0;  ///< the diaphragm, valve or fall of pressure that sends the shock off
    double contact = 0;    ///< where the test gas begins
    double reflection = 0; ///< the end wall, or the start of the contraction to a nozzle
    std::optional<TunnelNozzle> nozzle;

    double tubeLength() const { return direction * (reflection - tubeStart); }
};

/// Nothing for a case that is neither: no end wall or nozzle stands at the end of a driven tube.
std::optional<TestStation> testStationOf(const Case& problem);

/// The gauges of History::stations. A tunnel's stand clear of its changes of area by about a cell.
std::vector<Probe> stationGauges(const Case& problem);

} // namespace shockscope
