#pragma once

#include "solver/chemistry/kinetics.h"
#include "solver/schemes/front.h"

namespace shockscope::chemistry {

/// Profiles, probes and fronts know a gas by its place in a list, and take T and a from that. This is the
/// list for a gas whose composition varies freely: a frozen gas for each narrow band of molar mass and
/// specific heat that has been met. It only grows, so a place holds for the rest of a run. No flow is
/// computed from it.
class GasLadder {
public:
    /// It starts with the frozen gases of a case. `spacing` is the relative width of a band of molar mass,
    /// and so bounds the error of a temperature. The kinetics must outlive it.
    GasLadder(const Kinetics& kinetics, std::vector<Gas> given, double spacing);

    GasIndex indexOf(std::span<const double> amounts);
    const std::vector<Gas>& gases() const { return m_gases; }

private:
    using Rung = std::pair<long, long>;

    Rung rungOf(std::span<const double> amounts) const;

    const Kinetics& m_kinetics;
    double m_spacing;
    std::vector<double> m_hotCp; ///< c_p/R of each species
    std::vector<Gas> m_gases;
    std::map<Rung, GasIndex> m_rungs;
};

/// Of all that the gases of a reacting case hold.
Kinetics kineticsOf(const Mechanism& mechanism, const std::vector<Gas>& gases);

} // namespace shockscope::chemistry
