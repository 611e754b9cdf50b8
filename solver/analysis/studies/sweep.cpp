#include "solver/analysis/studies/sweep.h"

#include "solver/analysis/checking/check.h"
#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <omp.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>
#include <thread>

namespace shockscope {
namespace {

std::size_t wholeNumber(std::string_view text, std::string_view what, std::size_t least, std::size_t most) {
    const double number = parseNumber(text).value_or(-1);
    if (number != std::floor(number) || number < least || number > most) {
        throw InputError({}, fmt::format("{} must be a whole number from {} to {}, not \"{}\"", what, least,
                                         most, excerpt(text)));
    }
    return static_cast<std::size_t>(number);
}

Quantity axisEnd(std::string_view text) {
    const auto quantity = splitQuantity(text);
    if (!quantity) {
        throw InputError({},
                         fmt::format("\"{}\" is not a number, or a number with a known unit", excerpt(text)));
    }
    return *quantity;
}

/// Without the round-off that would print 0.3 as 0.30000000000000004.
double tidied(double value) {
    return parseNumber(fmt::format("{:.15g}", value)).value_or(value);
}

/// The state that the threads of a sweep share.
class SweepRunner {
public:
    explicit SweepRunner(const SweepJob& job) : m_job(job) {}

    void work() {
        try {
            for (std::size_t i = m_next++; i < m_job.runs.size() && !m_stopped; i = m_next++) {
                if (auto outcome = attempt(m_job.runs[i])) {
                    const std::lock_guard lock(m_mutex);
                    if (m_job.finished) {
                        m_job.finished(m_job.runs[i], *outcome);
                    }
                    m_outcomes.emplace(m_job.runs[i], std::move(*outcome));
                }
            }
        } catch (...) {
            const std::lock_guard lock(m_mutex);
            m_error = std::current_exception();
            m_stopped = true;
        }
    }

    Outcomes take() {
        if (m_error) {
            std::rethrow_exception(m_error);
        }
        return std::move(m_outcomes);
    }

private:
    /// Nothing if the sweep is stopped first.
    std::optional<Outcome> attempt(std::size_t run) {
        try {
            const Watcher watcher = [this](double) { return goesOn(); };
            const auto last = solveWatched(m_job.caseOf(run), {}, watcher);
            const auto check = last && m_job.withErrors ? checkRun(*last, {}, watcher) : std::nullopt;
            if (!last || (m_job.withErrors && !check && m_stopped)) {
                return std::nullopt;
            }
            return check ? outcomeOf(*last, *check) : outcomeOf(*last);
        } catch (const InputError& refusal) {
            // Without the file, whose name may differ from one shard to the next.
            return Outcome{InputError({refusal.place().key, refusal.place().value}, refusal.reason()).what(),
                           {}};
        }
    }

    bool goesOn() {
        const std::lock_guard lock(m_mutex);
        if (m_job.watcher && !m_job.watcher(static_cast<double>(m_outcomes.size()) / m_job.runs.size())) {
            m_stopped = true;
        }
        return !m_stopped;
    }

    const SweepJob& m_job;
    std::atomic<std::size_t> m_next = 0;
    std::atomic<bool> m_stopped = false;
    std::mutex m_mutex;
    Outcomes m_outcomes;
    std::exception_ptr m_error;
};

} // namespace

SweepAxis SweepAxis::between(std::string key, std::string_view from, std::string_view to,
                             std::string_view count, Spacing spacing) {
    if (key.empty()) {
        throw InputError({}, "name a key of the case to vary, such as right.p");
    }
    Quantity first = axisEnd(from);
    Quantity last = axisEnd(to);
    first.unit = first.unit ? first.unit : last.unit; // 1:5 bar means 1 bar to 5 bar
    last.unit = last.unit ? last.unit : first.unit;
    if (first.unit && first.unit->dimension != last.unit->dimension) {
        throw InputError({}, fmt::format("a range cannot run from a {} to a {}", name(first.unit->dimension),
                                         name(last.unit->dimension)));
    }
    if (spacing == Spacing::Logarithmic && !(first.si() > 0 && last.si() > 0)) {
        throw InputError({}, "both ends of a logarithmic range must be positive");
    }
    const std::size_t points = wholeNumber(count, "the count", 1, SweepGrid::mostRuns);
    SweepAxis axis{std::move(key), first.unit ? first.unit->dimension : Dimension::None, {}, spacing};
    for (std::size_t i = 0; i < points; ++i) {
        const double share = i == 0 ? 0 : static_cast<double>(i) / (points - 1);
        const double value = spacing == Spacing::Even ? std::lerp(first.si(), last.si(), share)
                                                      : first.si() * std::pow(last.si() / first.si(), share);
        axis.values.push_back(axis.key == "run.cells" ? std::round(value) : tidied(value));
    }
    return axis;
}

SweepAxis SweepAxis::parse(std::string_view text) {
    const std::size_t equals = text.find('=');
    const auto parts = split(equals == std::string_view::npos ? "" : text.substr(equals + 1), ':');
    const bool logarithmic = parts.size() == 4 && lowerCase(trimmed(parts[3])) == "log";
    if (parts.size() != 3 && !logarithmic) {
        throw InputError({},
                         "write KEY=FROM:TO:COUNT, such as right.p=0.2:0.9:50, and add :log for even ratios");
    }
    return between(std::string(trimmed(text.substr(0, equals))), parts[0], parts[1], parts[2],
                   logarithmic ? Spacing::Logarithmic : Spacing::Even);
}

std::string SweepAxis::text(double value) const {
    return dimension == Dimension::None ? fmt::format("{}", value)
                                        : fmt::format("{} {}", value, siUnit(dimension).symbol);
}

SweepGrid::SweepGrid(std::vector<SweepAxis> axes) : m_axes(std::move(axes)) {
    if (m_axes.empty() || m_axes.size() > 2) {
        throw InputError({}, "a sweep varies one key or two");
    }
    if (m_axes.size() == 2 && m_axes[0].key == m_axes[1].key) {
        throw InputError({}, fmt::format("{} is varied twice", excerpt(m_axes[0].key)));
    }
    if (size() > mostRuns) {
        throw InputError({}, fmt::format("that is {} runs, and the limit is {}", size(), mostRuns));
    }
}

std::size_t SweepGrid::size() const {
    return m_axes[0].values.size() * (m_axes.size() == 2 ? m_axes[1].values.size() : 1);
}

double SweepGrid::value(std::size_t run, std::size_t axis) const {
    const std::size_t fastest = m_axes.back().values.size();
    return m_axes[axis].values[axis + 1 == m_axes.size() ? run % fastest : run / fastest];
}

Shard Shard::parse(std::string_view text) {
    const auto parts = split(text, '/');
    if (parts.size() != 2) {
        throw InputError({}, "write I/N for part I of N, such as 2/8");
    }
    const std::size_t count = wholeNumber(parts[1], "N", 1, SweepGrid::mostRuns);
    return {(wholeNumber(parts[0], "I", 0, count) + count - 1) % count, count};
}

Outcomes runSweep(const SweepJob& job) {
    // OpenMP knows how many cores a batch system has granted, which the standard library does not.
    const std::size_t threads = job.threads > 0 ? job.threads : omp_get_max_threads();
    SweepRunner runner(job);
    {
        std::vector<std::jthread> others;
        while (others.size() + 1 < std::min(threads, job.runs.size())) {
            others.emplace_back([&runner] { runner.work(); });
        }
        runner.work();
    }
    return runner.take();
}

std::vector<Result> resultColumns(const Outcomes& outcomes) {
    std::vector<Result> columns;
    std::set<std::string> seen;
    for (const auto& [run, outcome] : outcomes) {
        for (const Result& result : outcome.results) {
            if (seen.insert(result.name).second) {
                columns.push_back({result.name, result.dimension, {}});
            }
        }
    }
    return columns;
}

} // namespace shockscope
