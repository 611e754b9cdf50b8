#pragma once

#include "solver/analysis/recording/thinning.h"
#include "solver/analysis/running/history.h"

namespace shockscope {

/// The paths of pistons, and the moments at which diaphragms burst and pistons meet their buffers.
class HardwareRecorder {
public:
    explicit HardwareRecorder(const Case& problem);

    /// To be called on the initial state and after each step. Returns whether that has brought an event.
    bool record(const Scheme& scheme, const Chapters& chapters);

    /// Each up to the last step.
    std::vector<std::shared_ptr<const PistonPath>> pistons() const;
    const std::vector<HardwareEvent>& events() const { return m_events; }

    /// The places of the diaphragms and valves that are not wide open.
    std::vector<double> barriers(double time) const;

private:
    struct Track {
        double length = 0;
        PistonPath path;
        PistonSample latest;
        Cadence cadence;
    };

    const HardwareEvent* find(HardwareEventKind kind, std::size_t index) const;
    bool noteEvents(const Report& report);
    static void extend(Track& track, const Chapters& chapters);

    Hardware m_hardware;
    std::size_t m_firstInside; ///< the place of the first piston inside the duct, among all
    std::vector<Track> m_tracks;
    std::vector<HardwareEvent> m_events;
};

} // namespace shockscope
