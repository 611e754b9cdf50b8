#include "app/cli/progress.h"

#include "app/system/process.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <csignal>

namespace shockscope::app {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> stopRequested = false;

void requestStop(int signal) {
    stopRequested = true;
    std::signal(signal, SIG_DFL);
}

void handleStopSignals(void (*handler)(int)) {
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler); // what a batch system sends when the time is up
}

} // namespace

Progress::Progress(std::string label)
    : m_label(std::move(label)), m_onTerminal(os::errorsGoToTerminal()), m_nextReport(m_start + 1s) {
    stopRequested = false;
    handleStopSignals(requestStop);
}

Progress::~Progress() {
    handleStopSignals(SIG_DFL);
    if (m_openWidth > 0) {
        std::fprintf(stderr, "\r%*s\r", static_cast<int>(m_openWidth), "");
    }
}

void Progress::update(double fraction) {
    const Clock::time_point now = Clock::now();
    if (now < m_nextReport) {
        return;
    }
    m_nextReport = now + (m_onTerminal ? 200ms : 10s);
    const double elapsed = std::chrono::duration<double>(now - m_start).count();
    const std::string state =
        fraction > 0 ? fmt::format("{:.0f} %, about {:.0f} s left", 100 * std::min(fraction, 1.0),
                                   elapsed * std::max(1 / fraction - 1, 0.0))
                     : fmt::format("{:.0f} s so far", elapsed);
    const std::string line = fmt::format("{}: {}", m_label, state);
    if (m_onTerminal) { // blanks wipe the last report, since not every console knows the escape code for that
        m_openWidth = std::max(m_openWidth, line.size());
        fmt::print(stderr, "\r{:{}}", line, m_openWidth);
    } else {
        fmt::print(stderr, "{}\n", line);
    }
}

bool Progress::interrupted() {
    return stopRequested;
}

} // namespace shockscope::app
