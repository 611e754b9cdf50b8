#pragma once

#include "solver/schemes/profile.h"

#include <cstdint>
#include <vector>

namespace shockscope {

namespace detail {

/// Room for a detector's work, one entry for each interval of a profile. It is kept from frame to frame.
struct DetectorRoom {
    enum class Use : std::uint8_t { Free, Barred, InShock };

    std::vector<double> du; ///< Δu/a
    std::vector<double> dp; ///< Δp/(ρa²)
    std::vector<double> ds; ///< the part of Δρ/ρ that the pressure does not account for
    std::vector<Use> use;
    std::vector<double> signal;
    std::vector<std::size_t> peaks;
    std::vector<double> states; ///< all the densities, then the velocities, then the pressures
};

} // namespace detail

/// Reads shocks, contacts and the edges of fans off the successive profiles of a scheme that smears them.
class FrontDetector {
public:
    /// Fans are sought only in a uniform duct: in any other, steady flow looks like one.
    explicit FrontDetector(bool seeksFans) : m_seeksFans(seeksFans) {}

    /// By rising x. A front that was seen in the last profile keeps its id.
    const std::vector<Front>& follow(double time, long step, const Profile& profile);
    /// `barriers` are the places of gates that are not wide open. The jump at one is no front, and nor is
    /// that at the face of a piston.
    const std::vector<Front>& follow(double time, long step, const Profile& profile,
                                     const std::vector<double>& barriers);

    const std::vector<Front>& fronts() const { return m_fronts; }

private:
    bool m_seeksFans;
    std::vector<Front> m_fronts;
    double m_time = 0;
    int m_nextId = 1;
    long m_step = 0;
    detail::DetectorRoom m_room;
};

} // namespace shockscope
