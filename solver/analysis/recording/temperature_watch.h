#pragma once

#include "solver/gas/catalogue.h"
#include "solver/model/case.h"
#include "solver/schemes/profile.h"

#include <cstdint>

namespace shockscope {

/// The states of each named gas that try its model the most in a run: the coldest, the hottest, and the
/// densest in each narrow band of temperature.
class TemperatureWatch {
public:
    TemperatureWatch() = default;
    /// It then knows the fills, what the ends supply, and a rocket's products.
    explicit TemperatureWatch(const Case& problem);

    void see(const Profile& profile);
    void see(const Profile& profile, double time);

    /// Of each limit that the model of a gas has passed.
    std::vector<std::string> warnings() const;

private:
    struct Extreme {
        State state; ///< a vacuum until one is seen
        double x = 0;
        std::optional<double> time;
    };

    struct Extremes {
        Extreme coldest;
        Extreme hottest;
        std::map<std::uint64_t, Extreme> densest;
    };

    struct Given {
        Gas gas;
        State state;
        std::string where;
    };

    void note(const Profile& profile, std::optional<double> time);

    std::vector<Given> m_given;
    std::shared_ptr<const ChamberReport> m_chamber;
    bool m_isSteady = false; ///< so the last profile alone counts, and has no time
    std::vector<Gas> m_gases;
    std::vector<Extremes> m_met;
};

} // namespace shockscope
