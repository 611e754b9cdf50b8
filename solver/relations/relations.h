#pragma once
// The tables at the back of a textbook of compressible flow, entered from any column. The gas is perfect, and
// angles are in degrees.
//
// Every relation is a path along which all its quantities are known. One with two degrees of freedom becomes
// a path once one quantity is held. To enter a table is then to find where a quantity takes a value along the
// path, and the turning points of that quantity part the branches and set the limits.

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace shockscope::relations {

struct Column {
    std::string key; ///< in JSON and Python; with hyphens, an option of the command
    std::string symbol;
    std::string label;
    bool isAngle = false;
};

/// A value for each column of a relation.
using Row = std::vector<double>;

struct Path {
    std::function<Row(double)> at; ///< from 0 to 1
    bool startIsLimit = false;     ///< it is approached but never reached, as Mach 0 or an infinite one is
    bool endIsLimit = false;
};

/// A way to make a path of a relation. It throws InputError for a value that cannot be held.
struct Hold {
    std::string key; ///< empty for a relation with one degree of freedom
    std::function<Path(double gamma, double value)> path;
};

struct Relation {
    std::string name;
    std::string title;
    std::vector<Column> columns; ///< the first is the Mach number
    std::vector<Hold> holds;     ///< in order of preference
    /// Such as "subsonic" or "weak". Null for a relation with one branch.
    std::string (*branchOf)(double gamma, const Row& row) = nullptr;

    /// How many quantities must be given.
    std::size_t freedom() const { return holds.front().key.empty() ? 1 : 2; }
    /// Throws InputError if it has no such column.
    std::size_t indexOf(const std::string& key) const;
};

const std::vector<Relation>& relationTable();

/// Whether the relations can be worked out for this ratio of specific heats.
bool takesGamma(double gamma);

using Givens = std::map<std::string, double>;

/// `prandtl-meyer` with two quantities is a turn, and so means `expansion`. Throws InputError.
const Relation& relationFor(const std::string& name, const Givens& givens = {});

struct Solution {
    std::string branch;
    Row row;
};

/// Every solution: the subsonic before the supersonic, and the weak shock before the strong. If there is
/// none, throws InputError with the key at fault and its limit.
std::vector<Solution> solve(const Relation& relation, double gamma, const Givens& givens);

/// The path on which the solutions lie. Throws InputError.
Path pathThrough(const Relation& relation, double gamma, const Givens& givens);

/// The values of the first solution, or of the one on `branch`, and all of them under "branches".
std::string relationsJson(const std::string& name, double gamma, const Givens& givens,
                          const std::string& branch = {});

} // namespace shockscope::relations
