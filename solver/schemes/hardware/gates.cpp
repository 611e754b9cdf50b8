#include "solver/schemes/hardware/gates.h"

#include "solver/overloaded.h"
#include "solver/schemes/hardware/loads.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace shockscope {
namespace {

double openingOf(const Diaphragm& diaphragm, double burstTime, double time) {
    const double start = burstTime + diaphragm.delay;
    if (time >= start + diaphragm.openingTime) {
        return 1;
    }
    return time > start ? (time - start) / diaphragm.openingTime : 0;
}

} // namespace

Gates::Gates(const Hardware& hardware) {
    for (const Diaphragm& diaphragm : hardware.diaphragms) {
        m_gates.push_back({diaphragm.x, diaphragm});
    }
    for (const Valve& valve : hardware.valves) {
        m_gates.push_back({valve.x, valve});
    }
    std::sort(m_gates.begin(), m_gates.end(), [](const Gate& a, const Gate& b) { return a.x < b.x; });
}

double Gates::opening(std::size_t gate, double time) const {
    const std::optional<double>& burstTime = m_gates[gate].burstTime;
    return std::visit(
        Overloaded{[&](const Diaphragm& diaphragm) {
                       return burstTime ? openingOf(diaphragm, *burstTime, time) : 0;
                   },
                   [&](const Valve& valve) { return std::clamp(valve.opening(time), 0.0, 1.0); }},
        m_gates[gate].kind);
}

double Gates::strain(std::size_t gate, double difference) const {
    const auto* diaphragm = std::get_if<Diaphragm>(&m_gates[gate].kind);
    return diaphragm != nullptr && !m_gates[gate].burstTime ? std::abs(difference) / diaphragm->burst : 0;
}

bool Gates::load(std::size_t gate, double time, double difference) {
    const bool bursts = setsOff(strain(gate, difference));
    if (bursts) {
        m_gates[gate].burstTime = time;
    }
    return bursts;
}

double Gates::nextChange(double after) const {
    double next = std::numeric_limits<double>::infinity();
    for (const Gate& gate : m_gates) {
        if (gate.burstTime) {
            const auto& diaphragm = std::get<Diaphragm>(gate.kind);
            const double start = *gate.burstTime + diaphragm.delay;
            for (const double time : {start, start + diaphragm.openingTime}) {
                next = time > after ? std::min(next, time) : next;
            }
        }
    }
    return next;
}

std::vector<DiaphragmState> Gates::diaphragms() const {
    std::vector<DiaphragmState> states;
    for (const Gate& gate : m_gates) {
        if (std::holds_alternative<Diaphragm>(gate.kind)) {
            states.push_back({gate.x, gate.burstTime});
        }
    }
    return states;
}

} // namespace shockscope
