#pragma once
// The steady structure of a detonation, after Zel'dovich, von Neumann and Döring.

#include "solver/chemistry/kinetics.h"

#include <functional>

namespace shockscope::chemistry {

struct ZndProfile {
    std::vector<double> x; ///< behind the shock; the first point is von Neumann's state
    std::vector<double> T;
    std::vector<double> p;
    std::vector<double> thermicity;
    std::optional<double> inductionLength; ///< to the largest thermicity; nothing if the gas does not ignite
};

/// `shocked` is the frozen gas just behind the shock, with its velocity relative to that. The profile ends as
/// it nears `burntPressure`, or when `goesOn` returns false. Throws KineticsFailure.
ZndProfile zndProfile(const Kinetics& kinetics, const std::vector<thermo::Portion>& mixture,
                      const State& shocked, double burntPressure, const std::function<bool()>& goesOn);

} // namespace shockscope::chemistry
