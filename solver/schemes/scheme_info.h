#pragma once

#include "solver/schemes/execution.h"
#include "solver/schemes/scheme.h"

#include <memory>

namespace shockscope {

enum class OptionKind { Flag, Number, Choice };

/// A key of the case table that is named after the scheme.
struct OptionInfo {
    std::string key; ///< without the scheme's name
    std::string label;
    std::string help;
    OptionKind kind = OptionKind::Number;
    std::optional<OptionValue> fallback; ///< empty when the scheme works out its own
    double min = 0;
    double max = 0;
    std::vector<std::string> choices;
};

/// How a scheme comes by its answer.
enum class Approach {
    Marching, ///< by time steps that its mesh limits
    Sweeping, ///< by iterating towards a steady flow; it has no time, and meets no live change
    Exact,    ///< from a known solution
};

/// A scheme's row in the table. Menus, option editors, help and refusals all come from it.
struct SchemeInfo {
    std::string name; ///< as in run.scheme
    std::string title;
    std::string source;
    double maxCourant = 1; ///< a scheme that does not march has no limit
    bool fitsFronts = false;
    std::vector<OptionInfo> options;

    /// Why the scheme cannot run a case, as a clause such as "it has no moving ends"; nothing if it can.
    std::optional<std::string> (*refusal)(const Case&) = nullptr;
    std::unique_ptr<Scheme> (*create)(const Case&, const Execution&) = nullptr;

    Approach approach = Approach::Marching;

    /// A case that needs one of these is refused, by name, for a scheme that lacks it.
    bool takesRealGases = false;
    bool takesGates = false; ///< diaphragms and valves
    bool takesPistonsInside = false;
    bool takesHeat = false;
    bool takesReactions = false; ///< chemistry at a finite rate

    bool marches() const { return approach == Approach::Marching; }
};

} // namespace shockscope
