#include "solver/analysis/recording/settling_watch.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace shockscope {
namespace {

constexpr double recentShare = 0.2;
constexpr double looksInRecentPast = 5; // several, lest an oscillation be seen twice in one phase
constexpr double settledChange = 5e-3;  // above the jitter behind a captured shock

} // namespace

SettlingWatch::SettlingWatch(const Duct& duct, bool steadyAtFirst)
    : m_left(duct.left), m_right(duct.right), m_awaitsFirstWave(!steadyAtFirst), m_unsettled(!steadyAtFirst) {
}

void SettlingWatch::see(const Scheme& scheme) {
    if (m_looks.empty()) {
        m_looks.push_back(lookAt(scheme));
        return;
    }
    const Look& last = m_looks.back();
    if (scheme.time() - last.time < (last.time - startOfRecent(last)) / looksInRecentPast) {
        return;
    }
    const Look now = lookAt(scheme);
    m_greatestFlow = std::max(m_greatestFlow, now.flow);
    while (m_looks.size() > 1 && m_looks[1].time <= startOfRecent(now)) {
        m_looks.pop_front();
    }
    m_unsettled = unrest(now) > 1;
    m_looks.push_back(now);
}

void SettlingWatch::disturb(const Scheme& scheme) {
    m_looks = {lookAt(scheme)};
    m_disturbedAt = scheme.time();
    m_greatestFlow = m_looks.back().flow;
    m_awaitsFirstWave = m_unsettled = true;
}

SettlingWatch::Look SettlingWatch::lookAt(const Scheme& scheme) const {
    Look look{scheme.time()};
    double fastest = 0;
    for (std::size_t i = 0; i < stations; ++i) {
        const ProfilePoint point = scheme.sample(std::lerp(m_left, m_right, (i + 0.5) / stations));
        const State& state = point.state;
        const double a = state.rho > 0 ? std::sqrt(state.p / state.rho) : 0; // near enough, for any gas
        look.density[i] = state.rho;
        look.massFlow[i] = state.rho * state.u * point.area;
        look.flow += std::abs(look.massFlow[i]);
        look.sonicFlow += state.rho * a * point.area;
        fastest = std::max(fastest, a);
    }
    look.transit = fastest > 0 ? (m_right - m_left) / fastest : 0;
    return look;
}

double SettlingWatch::startOfRecent(const Look& now) const {
    return now.time - std::max(now.transit, recentShare * (now.time - m_disturbedAt));
}

bool SettlingWatch::maySettleBy(const Scheme& scheme, double deadline) {
    const double now = scheme.time();
    const double present = unrest(lookAt(scheme));
    const double decayRate =
        std::log(std::exchange(m_unrestWhenAsked, present) / present) / (now - std::exchange(m_askedAt, now));
    return movesOneWay() || std::log(present) < decayRate * (deadline - now);
}

bool SettlingWatch::movesOneWay() const {
    return std::ranges::is_sorted(m_looks, std::less(), &Look::flow) ||
           std::ranges::is_sorted(m_looks, std::greater(), &Look::flow);
}

double SettlingWatch::unrest(const Look& now) const {
    if (m_awaitsFirstWave && now.time - m_disturbedAt < now.transit) {
        return 1 / settledChange;
    }
    // A flow that dies away is measured against what it has been, and gas at rest against round-off.
    const double flowScale = std::max({now.flow, 0.1 * m_greatestFlow, 1e-9 * now.sonicFlow});
    double greatest = 0;
    for (const Look& then : m_looks) {
        double density = 0;
        double densityChange = 0;
        double flowChange = 0;
        for (std::size_t i = 0; i < stations; ++i) {
            density += now.density[i];
            densityChange += std::abs(now.density[i] - then.density[i]);
            flowChange += std::abs(now.massFlow[i] - then.massFlow[i]);
        }
        if (density > 0) {
            greatest = std::max({greatest, densityChange / density, flowChange / flowScale});
        }
    }
    return greatest / settledChange;
}

} // namespace shockscope
