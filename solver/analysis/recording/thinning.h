#pragma once
// A record stays within its budget by dropping every other entry when full, and then taking half as many.

#include <cstddef>
#include <utility>
#include <vector>

namespace shockscope {

/// Drops every other entry but the first and the last.
template <class T>
void halve(std::vector<T>& entries) {
    std::size_t kept = 1;
    for (std::size_t i = 2; i + 1 < entries.size(); i += 2) {
        entries[kept++] = std::move(entries[i]);
    }
    if (entries.size() > 2) {
        entries[kept++] = std::move(entries.back());
        entries.resize(kept);
    }
}

/// Lets through one of every so many offers.
class Cadence {
public:
    explicit Cadence(long stride = 1) : m_stride(stride) {}

    bool due() {
        if (++m_waited < m_stride) {
            return false;
        }
        m_waited = 0;
        return true;
    }

    void slowDown() { m_stride *= 2; }

private:
    long m_stride;
    long m_waited = 0;
};

/// Evenly spread entries of a series of any length.
template <class T>
class ThinnedSeries {
public:
    explicit ThinnedSeries(std::size_t most) : m_most(most) {}

    void offer(T entry) {
        if (!m_entries.empty() && !m_cadence.due()) {
            return;
        }
        m_entries.push_back(std::move(entry));
        if (m_entries.size() > m_most) {
            halve(m_entries);
            m_cadence.slowDown();
        }
    }

    const std::vector<T>& entries() const { return m_entries; }

private:
    std::size_t m_most;
    Cadence m_cadence;
    std::vector<T> m_entries;
};

} // namespace shockscope
