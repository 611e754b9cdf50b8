#pragma once

#include "solver/schemes/hardware/loads.h"
#include "solver/schemes/lambda/registry.h"
#include "solver/schemes/lambda/setting.h"
#include "solver/schemes/scheme.h"

#include <vector>

namespace shockscope::lambda {

/// What diaphragms, valves and pistons do between two steps: burst, jump open or shut, start, and stop.
class Machinery {
public:
    explicit Machinery(const Setting& setting)
        : m_bursts(setting.gates.size()), m_releases(setting.pistons.size()) {}

    bool isIdle() const { return m_bursts.empty() && m_releases.empty(); }

    /// Does all that is due by the time `soon`, an instant from now.
    void operate(Setting& setting, Field& field, double soon, Registry& registry);

    /// Where a step towards `target` must end, for operate() to act on time. `full` is the Courant step.
    double endOfStep(const Setting& setting, const Field& field, double target, double full) const;

    /// Adds the pistons inside the duct to those in `report`, with their impacts and the diaphragms.
    void report(const Setting& setting, const Field& field, Report& report) const;

private:
    /// A diaphragm, or the latch of a piston.
    struct Trigger {
        LoadTrend trend;
        bool hasFired = false;
    };

    void operateGate(Setting& setting, Field& field, int k, Registry& registry);
    void operatePiston(const Setting& setting, Field& field, int rear, Registry& registry);

    std::vector<Trigger> m_bursts;
    std::vector<Trigger> m_releases;
    std::vector<BufferImpact> m_impacts;
};

} // namespace shockscope::lambda
