#pragma once

#include <memory>
#include <string>
#include <vector>

namespace shockscope::chemistry {

/// What the gas is made of at each point of a profile.
struct SpeciesProfile {
    std::shared_ptr<const std::vector<std::string>> names;
    std::vector<float> fractions; ///< by mole: all those of the first point, then those of the next
    /// At each point of an unsteady flow: the share by which reactions raise the thermal energy in a second.
    std::vector<float> heating;

    double fraction(std::size_t point, std::size_t species) const {
        return fractions[point * names->size() + species];
    }

    std::size_t bytes() const { return (fractions.capacity() + heating.capacity()) * sizeof(float); }
};

} // namespace shockscope::chemistry
