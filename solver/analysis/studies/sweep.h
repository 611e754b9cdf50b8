#pragma once
// Many runs of one case, over the values of one or two of its keys.

#include "solver/analysis/studies/outcome.h"
#include "solver/analysis/studies/watched_run.h"

#include <map>

namespace shockscope {

enum class Spacing { Even, Logarithmic };

struct SweepAxis {
    std::string key;
    Dimension dimension = Dimension::None; ///< of the unit that its ends were given in
    std::vector<double> values;            ///< in SI
    Spacing spacing = Spacing::Even;

    /// The ends may have units. Throws InputError, with the reason but no key.
    static SweepAxis between(std::string key, std::string_view from, std::string_view to,
                             std::string_view count, Spacing spacing);
    /// From KEY=FROM:TO:COUNT or KEY=FROM:TO:COUNT:log. Throws likewise.
    static SweepAxis parse(std::string_view text);

    /// One of its values as a case takes it.
    std::string text(double value) const;

    bool operator==(const SweepAxis&) const = default;
};

/// Every pair of values of two axes, or every value of one. Runs are numbered from 0, the last axis fastest.
class SweepGrid {
public:
    static constexpr std::size_t mostRuns = 100'000;

    /// Throws InputError, with the reason but no key.
    explicit SweepGrid(std::vector<SweepAxis> axes);

    const std::vector<SweepAxis>& axes() const { return m_axes; }
    std::size_t size() const;
    double value(std::size_t run, std::size_t axis) const;

    bool operator==(const SweepGrid&) const = default;

private:
    std::vector<SweepAxis> m_axes;
};

/// One of several parts of a sweep that run apart. Runs are dealt out in turn, so the parts take equally
/// long.
struct Shard {
    std::size_t index = 0; ///< from 0
    std::size_t count = 1;

    /// From I/N, where I counts from 1 or from 0: 0/N is N/N. Throws InputError, with the reason but no key.
    static Shard parse(std::string_view text);

    bool holds(std::size_t run) const { return run % count == index; }
};

/// By the number of the run.
using Outcomes = std::map<std::size_t, Outcome>;

struct SweepJob {
    std::vector<std::size_t> runs;
    /// Called from several threads at once. InputError makes that run a failed one.
    std::function<Case(std::size_t run)> caseOf;
    /// Hears of each run as it ends, from one thread at a time. What it throws ends the sweep.
    std::function<void(std::size_t run, const Outcome&)> finished;
    Watcher watcher;
    int threads = 0;         ///< 0 for every core
    bool withErrors = false; ///< checks each run, for a column of errors beside each result
};

/// The outcomes of all the runs, or of those that ended before the watcher stopped the sweep.
Outcomes runSweep(const SweepJob& job);

/// The results that any of the runs has, in the order of the table's columns. Their values are empty.
std::vector<Result> resultColumns(const Outcomes& outcomes);

} // namespace shockscope
