#pragma once
// One entry of a list of species in Cantera's YAML.

#include "solver/thermo/species.h"

#include <yaml-cpp/yaml.h>

#include <optional>

namespace shockscope {

/// Throws InputError with the node's line.
[[noreturn]] void refuseNode(const YAML::Node& node, const std::string& reason);

/// Empty if it is absent.
std::string wordAt(const YAML::Node& map, const char* key);

/// The phase whose species and reactions are taken, from the list of a file.
std::optional<YAML::Node> gasPhaseOf(const YAML::Node& phases);

/// The units of numbers that name none of their own.
struct YamlUnits {
    std::string energy = "J";
    std::string quantity = "kmol";
    std::string pressure = "Pa";

    /// Those inside a map, whose `units` change only what they name.
    YamlUnits within(const YAML::Node& map) const;
};

/// An entry that cannot be read gives a record with a fault.
thermo::SpeciesRecord readYamlSpecies(const YAML::Node& species, const YamlUnits& outer);

} // namespace shockscope
