#pragma once

#include "solver/analysis/running/snapshot.h"
#include "solver/model/units.h"

namespace shockscope {

/// One result of a run, under the name of its column in a table.
struct Result {
    /// Empty where the run has none, such as the place of a shock in a flow without one.
    using Value = std::variant<std::monostate, double, std::string>;

    std::string name;
    Dimension dimension = Dimension::None;
    Value value;

    bool operator==(const Result&) const = default;
};

/// A run boiled down to a row of a table. It holds no timing, so the same case always gives the same row.
struct Outcome {
    std::string failure; ///< empty for a run that finished; one that did not has no results
    std::vector<Result> results;

    /// Null if the run has no such result.
    const Result* find(const std::string& name) const;
    std::optional<double> number(const std::string& name) const;

    bool operator==(const Outcome&) const = default;
};

struct Check;

Outcome outcomeOf(const Snapshot& run);

/// With a column NAME_error for each result that the check has judged.
Outcome outcomeOf(const Snapshot& run, const Check& check);

} // namespace shockscope
