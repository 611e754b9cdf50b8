#include "solver/analysis/checking/trace_error.h"

#include "solver/analysis/results/pressure_trace.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

TraceError::TraceError(const Check& check, std::size_t probe, Quantity quantity)
    : m_check(check), m_probe(probe), m_quantity(std::move(quantity)) {
    if (!check.otherMeshes.empty()) {
        const std::string& name = check.otherMeshes.front().probes.at(probe)->probe.name;
        const RunResult* arrival = findResult(check.results, name + "_shock_time");
        m_shift = arrival != nullptr && arrival->error < arrival->scale ? arrival->error.value_or(0) : 0;
    }
}

/// Two traces that swing may cross by chance, so the other is also read as much sooner and later as its
/// timing is in doubt.
double TraceError::at(double time, double value) const {
    double error = 0;
    for (const auto& [probes, errorPerGap] : m_check.otherMeshes) {
        const PressureTrace other(*probes.at(m_probe));
        const auto gapAt = [&](double when) { return std::abs(m_quantity(other.at(when)) - value); };
        error = std::max({error, errorPerGap * gapAt(time), gapAt(time - m_shift), gapAt(time + m_shift)});
    }
    return error;
}

} // namespace shockscope
