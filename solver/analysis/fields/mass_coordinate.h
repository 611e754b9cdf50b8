#pragma once

#include "solver/schemes/profile.h"

#include <vector>

namespace shockscope {

/// The mass to the left of each place in a profile.
class MassCoordinate {
public:
    explicit MassCoordinate(const Profile& profile);

    double total() const { return m_mass.back(); }
    double massAt(double x) const;
    double placeOf(double mass) const;

private:
    std::vector<double> m_x;
    std::vector<double> m_mass;
};

} // namespace shockscope
