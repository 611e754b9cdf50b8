#pragma once
// The steady expansion of a reacting gas from a reservoir. Marching along x is singular where the gas reaches
// the speed of sound. So up to a quarter of the reservoir's pressure it marches in pressure: the largest mass
// flux is then the throat's, and the others give the place of each pressure, and so the times for the next
// sweep.

#include "solver/chemistry/reactor.h"
#include "solver/model/nozzle.h"

namespace shockscope::chemistry {

struct StreamPoint {
    double z = 0; ///< as in Nozzle
    State state;  ///< its velocity counts along the flow
    double T = 0;
    std::vector<double> amounts;

    double flux() const { return state.rho * state.u; }
};

/// All its functions may throw KineticsFailure.
class NozzleExpansion {
public:
    /// `amounts` are those in the reservoir. The kinetics must outlive it.
    NozzleExpansion(const Kinetics& kinetics, Nozzle nozzle, std::vector<double> amounts, int intervals);

    const StreamPoint& reservoir() const { return m_points.front(); }

    /// Returns the largest change of the mass flux, over that of the throat.
    double sweep();

    /// The gas at a place, by the latest sweep. Places must be asked for along the flow. Nothing if the
    /// stream chokes again before it.
    std::optional<StreamPoint> at(double z);

private:
    StreamPoint expanded(const StreamPoint& from, double logRatio, double dt);
    void findThroat();
    double placeOf(std::size_t point) const;
    double signedLag(double flux, bool isSupersonic) const;
    StreamPoint nearThroat(double z) const;
    bool marchTo(double z, int halvings);

    Nozzle m_nozzle;
    Station m_throat;
    Reactor m_reactor;
    std::vector<StreamPoint> m_points; ///< by falling pressure
    std::vector<double> m_times;       ///< from the point before to each
    double m_chokedFlux = 0;
    double m_sonicPlace = 0; ///< among the points
    int m_sweeps = 0;
    StreamPoint m_marched; ///< the last beyond those
};

} // namespace shockscope::chemistry
