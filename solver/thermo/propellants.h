#pragma once
// How a fuel or an oxidizer was read, and what it brings into the chamber.

#include "solver/thermo/gases.h"

#include <optional>

namespace shockscope {

enum class Phase { Gas, Liquid, Solid };

/// "gas", "liquid" or "solid".
std::string_view name(Phase phase);

struct FeedPart {
    std::string name; ///< as it was written
    std::string species;
    Phase phase = Phase::Gas;
    double temperature = 0;
    double massFraction = 0;
    double moleFraction = 0;
};

struct Feed {
    std::string role; ///< "fuel" or "oxidizer"
    std::string text;
    std::vector<FeedPart> parts;
    std::vector<thermo::Portion> portions; ///< in a kilogram
    double enthalpy = 0;                   ///< of a kilogram, with that of formation
    /// Where the text may not mean what its writer did. Each goes on from the name of its key.
    std::vector<std::string> doubts;
};

/// With no temperature, each part comes as it is stored. Throws InputError, whose key is the role, or that
/// and
/// "_temperature".
Feed feedOf(const std::string& role, std::string_view text, std::optional<double> temperature,
            const thermo::SpeciesSet& own);

/// A rocket's chamber at the start of its run.
struct ChamberReport {
    std::vector<Feed> feeds;
    double gamma = 0;     ///< the isentropic exponent, under the model of the nozzle's gas
    double molarMass = 0; ///< kg/mol
    Gas products;         ///< in equilibrium, whatever that model is
};

} // namespace shockscope
