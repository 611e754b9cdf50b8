#pragma once

#include <yaml-cpp/yaml.h>

#include <map>
#include <string>

namespace shockscope::chemistry {

/// The units of the numbers in a reaction of Cantera's YAML. All throw InputError, with a line.
class CanteraUnits {
public:
    /// Those inside a map, whose `units` change only what they name.
    CanteraUnits within(const YAML::Node& map) const;

    /// A number without a unit of its own is in those of the file. All give moles, metres, seconds and
    /// kelvin.
    double rateConstant(const YAML::Node& node, double order) const;
    double activationTemperature(const YAML::Node& node) const;
    double pressure(const YAML::Node& node) const;
    static double temperature(const YAML::Node& node);
    static double number(const YAML::Node& node);

    /// Of a rate constant that has no unit of its own.
    double rateUnit(double order) const;

private:
    std::map<std::string, double> m_sizes{
        {"length", 1}, {"time", 1}, {"quantity", 1e3}, {"energy", 1}, {"pressure", 1}};
};

} // namespace shockscope::chemistry
