#pragma once
// Finds the values of some keys of a case that give wanted results, or that match measured data.
// docs/methods/fit.md has the method.

#include "solver/analysis/studies/watched_run.h"
#include "solver/io/case_document.h"

namespace shockscope {

struct VariedKey {
    std::string key; ///< as `--set` takes it, or the bare name of a parameter
    std::string low; ///< with or without a unit; empty for a parameter's own limit, or for none
    std::string high;

    /// From KEY or KEY=LOW:HIGH. Throws InputError, with the reason but no key.
    static VariedKey parse(std::string_view text);
};

struct FitTarget {
    std::string result; ///< a name in the table of results
    std::string value;  ///< with or without a unit

    /// From NAME=VALUE. Throws likewise.
    static FitTarget parse(std::string_view text);
};

struct FitRequest {
    std::vector<VariedKey> keys;
    /// Without any, the case's overlays and measured arrivals are fitted.
    std::vector<FitTarget> targets = {};
    /// Of the traces that count, on the clock of the run.
    std::optional<double> from = std::nullopt;
    std::optional<double> to = std::nullopt;
    int threads = 0; ///< 0 for every core
};

/// Keys and their texts, as CaseDocument::set() takes them.
using Assignments = std::vector<std::pair<std::string, std::string>>;

CaseDocument withAssignments(CaseDocument document, const Assignments& assignments);

struct FitOutcome {
    struct Value {
        std::string key; ///< as it was asked for
        Dimension dimension = Dimension::None;
        double value = 0;
        /// One standard deviation, from the noise and misfit of the data and from the mesh. Nothing if
        /// nothing fixes the value.
        std::optional<double> uncertainty;
    };

    struct Reached {
        std::string result;
        double wanted = 0;
        double value = 0;
    };

    bool converged = false;
    Assignments assignments; ///< they make the fitted case of the given one
    std::vector<Value> values;
    std::vector<Reached> targets;
    /// The root mean square of the targets' relative misses, or of the data's over their range.
    double misfit = 0;
    int runs = 0;
    std::vector<std::pair<std::string, std::string>> indistinguishable; ///< keys that do the same to the data
    std::string failure;                                                ///< why it has not converged
    std::vector<std::string> warnings;
};

/// Hears of each better case on the way, from the thread that called fitCase().
using FitListener = std::function<void(const Assignments&)>;

/// Nothing if the watcher stops it. Throws InputError for a request that the case cannot meet in any way,
/// such as an unknown key or result. A target that is merely out of reach gives the nearest that was found.
std::optional<FitOutcome> fitCase(const CaseDocument& document, const FitRequest& request,
                                  const Watcher& watcher = {}, const FitListener& listener = {});

/// The text of fit.json.
std::string fitJson(const FitOutcome& outcome);

} // namespace shockscope
