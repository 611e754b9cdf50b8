#include "solver/relations/relations.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <boost/math/tools/minima.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace shockscope::relations {
namespace {

/// Values that differ by less than this share are the same. It is above the error of a cone's integration.
constexpr double sameWithin = 1e-10;

constexpr double leastGamma = 1.001; // the exponent γ/(γ − 1) overflows nearer to 1
constexpr double mostGamma = 3;

bool isSame(double a, double b) {
    return a == b || std::abs(a - b) <= sameWithin * std::min(std::abs(a), std::abs(b));
}

/// A place on a path, and the value that the sought quantity has there.
struct Knot {
    double t = 0;
    double value = 0;
    bool isLimit = false;
};

using Course = std::function<double(double)>;

/// The extremum between two places. `sign` is 1 for a maximum.
Knot turningPoint(const Course& valueAt, double from, const Knot& sampled, double to, double sign) {
    constexpr int bits = 26; // half of a double's, which is all that the place of an extremum has
    const auto [t, least] = boost::math::tools::brent_find_minima(
        [&](double place) { return -sign * valueAt(place); }, from, to, bits);
    constexpr double roundOff = 1e-14; // Mach 1 is among the samples, and stays exact
    return -least > sign * sampled.value + roundOff ? Knot{t, -sign * least} : sampled;
}

/// The ends of a path and the turning points between them. From one to the next, the value is monotonic.
std::vector<Knot> knotsOf(const Path& path, const Course& valueAt) {
    constexpr int intervals = 64;
    std::vector<Knot> knots{{0, valueAt(0), path.startIsLimit}};
    Knot furthest = knots.front();
    double heading = 0;
    for (int i = 1; i <= intervals; ++i) {
        const double t = static_cast<double>(i) / intervals;
        const Knot here{t, valueAt(t)};
        if (isSame(here.value, furthest.value)) {
            continue;
        }
        const double sign = here.value > furthest.value ? 1 : -1;
        if (sign == -heading) {
            knots.push_back(turningPoint(valueAt, furthest.t - 1.0 / intervals, furthest, t, heading));
        }
        heading = sign;
        furthest = here;
    }
    knots.push_back({1, valueAt(1), path.endIsLimit});
    return knots;
}

/// By bisection, which is not put off by an infinite value at one end.
double placeOf(double wanted, const Course& valueAt, const Knot& from, const Knot& to) {
    constexpr int halvings = 56;
    double low = from.t;
    double high = to.t;
    for (int i = 0; i < halvings; ++i) {
        const double middle = 0.5 * (low + high);
        ((valueAt(middle) < wanted) == (from.value < to.value) ? low : high) = middle;
    }
    return 0.5 * (low + high);
}

std::vector<double> placesOf(double wanted, const Course& valueAt, const std::vector<Knot>& knots) {
    const auto isAt = [wanted](const Knot& knot) {
        constexpr double zero = 1e-13;
        return !knot.isLimit && (isSame(knot.value, wanted) || (wanted == 0 && std::abs(knot.value) < zero));
    };
    std::vector<double> places;
    for (std::size_t i = 0; i < knots.size(); ++i) {
        if (isAt(knots[i])) {
            places.push_back(knots[i].t);
        } else if (i + 1 < knots.size() && !isAt(knots[i + 1]) &&
                   wanted > std::min(knots[i].value, knots[i + 1].value) &&
                   wanted < std::max(knots[i].value, knots[i + 1].value)) {
            places.push_back(placeOf(wanted, valueAt, knots[i], knots[i + 1]));
        }
    }
    return places;
}

/// Why a quantity cannot have the wanted value.
std::string limitOf(const Column& column, double wanted, const Path& path, const std::vector<Knot>& knots) {
    const auto [least, most] = std::ranges::minmax_element(knots, {}, &Knot::value);
    const bool isTooLarge = wanted >= most->value;
    const auto limit = isTooLarge ? most : least;
    constexpr double vanishing = 1e-6;
    const double value = wanted <= 0 && std::abs(limit->value) < vanishing ? 0 : limit->value;
    const std::string number = fmt::format("{:.6g}{}", value, column.isAngle ? "°" : "");
    if (limit->isLimit) {
        return fmt::format("must be {} {}, its limit as the Mach number {}", isTooLarge ? "below" : "above",
                           number, limit->t == 0 && path.at(0)[0] < 1 ? "falls to 0" : "grows without bound");
    }
    const std::string bound = fmt::format("must be at {} {}", isTooLarge ? "most" : "least", number);
    const bool isTurn = limit->t > 0 && limit->t < 1;
    if (isTurn && column.key == "deflection") {
        return bound + ", the angle of detachment; beyond it the shock stands off the body";
    }
    if (isTurn && column.key == "mach") {
        return bound + "; below it the shock is detached";
    }
    const bool isOfMach = column.key != "mach" && path.at(0)[0] != path.at(1)[0];
    return isOfMach ? fmt::format("{}, its value at Mach {:.6g}", bound, path.at(limit->t)[0]) : bound;
}

std::vector<std::string> keysOf(const Relation& relation) {
    std::vector<std::string> keys;
    std::ranges::transform(relation.columns, std::back_inserter(keys), &Column::key);
    return keys;
}

const Hold& holdFor(const Relation& relation, double gamma, const Givens& givens) {
    if (!takesGamma(gamma)) {
        throw InputError({"gamma", fmt::format("{}", gamma)},
                         fmt::format("must be from {} to {}", leastGamma, mostGamma));
    }
    for (const auto& [key, value] : givens) {
        relation.indexOf(key);
        if (!std::isfinite(value)) {
            throw InputError({key, fmt::format("{}", value)}, "must be a finite number");
        }
    }
    if (givens.size() != relation.freedom()) {
        throw InputError({}, fmt::format("{} needs exactly {} of its quantities: {}", relation.name,
                                         relation.freedom() == 1 ? "one" : "two",
                                         fmt::join(keysOf(relation), ", ")));
    }
    std::vector<std::string> holdable;
    for (const Hold& hold : relation.holds) {
        if (hold.key.empty() || givens.contains(hold.key)) {
            return hold;
        }
        holdable.push_back(hold.key);
    }
    throw InputError({}, fmt::format("one of the two quantities must be {}", fmt::join(holdable, " or ")));
}

std::string jsonMembers(const Relation& relation, const Solution& solution, std::string_view separator) {
    std::vector<std::string> members;
    if (!solution.branch.empty()) {
        members.push_back(fmt::format("\"branch\": \"{}\"", solution.branch));
    }
    for (std::size_t i = 0; i < solution.row.size(); ++i) {
        const double value = solution.row[i];
        members.push_back(fmt::format("\"{}\": {}", relation.columns[i].key,
                                      std::isfinite(value) ? fmt::format("{:.10g}", value) : "null"));
    }
    return fmt::format("{}", fmt::join(members, separator));
}

} // namespace

bool takesGamma(double gamma) {
    return gamma >= leastGamma && gamma <= mostGamma;
}

std::size_t Relation::indexOf(const std::string& key) const {
    const auto found = std::ranges::find(columns, key, &Column::key);
    if (found == columns.end()) {
        throw InputError({key},
                         fmt::format("is no quantity of {}; {}", name, suggestion(key, keysOf(*this))));
    }
    return found - columns.begin();
}

const Relation& relationFor(const std::string& name, const Givens& givens) {
    const std::string wanted =
        lowerCase(name) == "prandtl-meyer" && givens.size() == 2 ? "expansion" : lowerCase(name);
    std::vector<std::string> names;
    for (const Relation& relation : relationTable()) {
        if (relation.name == wanted) {
            return relation;
        }
        names.push_back(relation.name);
    }
    throw InputError({}, fmt::format("unknown relation \"{}\"; {}", excerpt(name), suggestion(name, names)));
}

Path pathThrough(const Relation& relation, double gamma, const Givens& givens) {
    const Hold& hold = holdFor(relation, gamma, givens);
    const double value = hold.key.empty() ? 0 : givens.at(hold.key);
    try {
        return hold.path(gamma, value);
    } catch (const InputError& error) {
        throw InputError({hold.key, fmt::format("{}", value)}, error.reason());
    }
}

std::vector<Solution> solve(const Relation& relation, double gamma, const Givens& givens) {
    const Path path = pathThrough(relation, gamma, givens);
    const std::string& held = holdFor(relation, gamma, givens).key;
    const auto& [key, wanted] = givens.begin()->first == held ? *givens.rbegin() : *givens.begin();
    const std::size_t sought = relation.indexOf(key);
    const Course valueAt = [&](double t) { return path.at(t)[sought]; };
    const std::vector<Knot> knots = knotsOf(path, valueAt);

    std::vector<Solution> solutions;
    for (const double t : placesOf(wanted, valueAt, knots)) {
        Row row = path.at(t);
        for (const auto& [given, value] : givens) {
            row[relation.indexOf(given)] = value;
        }
        solutions.push_back({relation.branchOf != nullptr ? relation.branchOf(gamma, row) : "", row});
    }
    if (solutions.empty()) {
        throw InputError({key, fmt::format("{}", wanted)},
                         limitOf(relation.columns[sought], wanted, path, knots));
    }
    return solutions;
}

std::string relationsJson(const std::string& name, double gamma, const Givens& givens,
                          const std::string& branch) {
    const Relation& relation = relationFor(name, givens);
    const std::vector<Solution> solutions = solve(relation, gamma, givens);
    const auto chosen = branch.empty() ? solutions.begin()
                                       : std::ranges::find(solutions, lowerCase(branch), &Solution::branch);
    std::vector<std::string> branches;
    std::vector<std::string> objects;
    for (const Solution& solution : solutions) {
        branches.push_back(solution.branch);
        objects.push_back("    {\n      " + jsonMembers(relation, solution, ",\n      ") + "\n    }");
    }
    if (chosen == solutions.end()) {
        throw InputError({"branch", excerpt(branch)},
                         relation.branchOf == nullptr
                             ? "this relation has only one branch"
                             : fmt::format("the solutions here are: {}", fmt::join(branches, ", ")));
    }
    return fmt::format("{{\n  \"relation\": \"{}\",\n  \"gamma\": {},\n  {},\n  \"branches\": [\n{}\n  ]\n}}",
                       relation.name, gamma, jsonMembers(relation, *chosen, ",\n  "),
                       fmt::join(objects, ",\n"));
}

} // namespace shockscope::relations
