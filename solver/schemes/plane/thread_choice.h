#pragma once

#include <algorithm>
#include <array>
#include <chrono>

namespace shockscope::plane {

/// Chooses between one thread and all, by trying the other way now and then. A step waits for its slowest
/// thread, so while the window or another program holds a core, short steps can be many times quicker on one.
class ThreadChoice {
public:
    using Duration = std::chrono::steady_clock::duration;

    explicit ThreadChoice(int threads) : m_threads(threads) {}

    int threads() const { return m_shares ? m_threads : 1; }

    void noteStep(Duration taken) {
        using namespace std::chrono_literals;
        constexpr int stayOverTrial = 16;
        m_spent += taken;
        ++m_steps;
        const Duration trial = std::max<Duration>(20ms, m_spent / m_steps);
        if (m_spent < (m_isTrial ? trial : stayOverTrial * trial)) {
            return;
        }
        m_stepTimes[m_shares ? 1 : 0] = m_spent / m_steps;
        m_shares = m_isTrial ? m_stepTimes[1] <= m_stepTimes[0] : !m_shares;
        m_isTrial = !m_isTrial;
        m_spent = {};
        m_steps = 0;
    }

private:
    int m_threads;
    bool m_shares = true;
    bool m_isTrial = false;
    Duration m_spent{};
    long m_steps = 0;
    std::array<Duration, 2> m_stepTimes{}; ///< on one thread, and on all
};

} // namespace shockscope::plane
