#pragma once

#include <chrono>
#include <string>

namespace shockscope::app {

/// Shows on standard error how far a slow job has come; a quick one stays silent. While one exists, Ctrl-C
/// asks the job to stop, and a second Ctrl-C ends the program.
class Progress {
public:
    explicit Progress(std::string label);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    /// `fraction` runs from 0 to 1, or is NaN when the length of the job is unknown. For one thread at a
    /// time.
    void update(double fraction);

    /// For any thread.
    static bool interrupted();

private:
    using Clock = std::chrono::steady_clock;

    std::string m_label;
    bool m_onTerminal;
    std::size_t m_openWidth = 0; ///< of the line that is being overwritten
    Clock::time_point m_start = Clock::now();
    Clock::time_point m_nextReport;
};

} // namespace shockscope::app
