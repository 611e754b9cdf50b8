#pragma once

#include "solver/gas/catalogue.h"
#include "solver/schemes/profile.h"

namespace shockscope {

/// The extremes of temperature that each named gas has met in a run.
class TemperatureWatch {
public:
    void see(const Profile& profile);

    /// One for each gas that has left the range where its γ is constant.
    std::vector<std::string> warnings() const;

private:
    std::vector<Gas> m_gases;
    std::vector<TemperatureRange> m_met;
};

} // namespace shockscope
