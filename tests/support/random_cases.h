#pragma once
// Cases drawn from a seed, as far out as a user can drag the sliders, and the verdict on a run of one.

#include "solver/analysis/running/simulation.h"
#include "solver/schemes/table.h"
#include "tests/support/cases.h"

#include <fmt/format.h>

#include <cstdlib>
#include <random>

namespace shockscope::test {

/// The same draws from every standard library.
class Dice {
public:
    explicit Dice(int seed) : m_engine(seed) {}

    double between(double from, double to) {
        return from + (to - from) * std::ldexp(static_cast<double>(m_engine() >> 11), -53);
    }
    int below(int count) { return static_cast<int>(between(0, count)); }
    /// Evenly spread in the logarithm, over `span` decades around 1.
    double decades(double span) { return std::pow(10, between(-span / 2, span / 2)); }

private:
    std::mt19937_64 m_engine;
};

inline End extremeEnd(Dice& dice, double span, const Region& beside, double inward) {
    const State gas = beside.at(0);
    const double p = gas.p * dice.decades(span);
    const double a = soundSpeed(beside.gas, gas);
    switch (dice.below(8)) {
    case 0:
        return Reservoir{p, temperature(beside.gas, gas) * dice.decades(2)};
    case 1:
        return OpenEnd{p};
    case 2:
        return Inflow{gas.rho * p / gas.p, inward * a * dice.between(1.1, 10), p};
    case 3:
        return DrivenPiston{a * dice.between(-3, 3)};
    case 4:
    case 5:
        return Wall{};
    default:
        return Transmissive{};
    }
}

/// Up to four regions whose densities and pressures differ by up to 10¹⁰, γ from 1.01 to 3, speeds up to
/// Mach 10, and any ends. Every fifth is a nozzle.
inline Case extremeCase(int seed) {
    Dice dice(seed);
    const double span = std::array{1.0, 3.0, 6.0, 10.0}[dice.below(4)];
    const bool nozzle = seed % 5 == 4;
    const bool mixed = dice.below(6) == 0;
    const auto anyGas = [&] { return Gas{1 + std::pow(10, dice.between(-2, std::log10(2.0)))}; };
    Gas gas = anyGas();
    std::vector<Region> regions;
    const int count = nozzle ? 1 : 2 + dice.below(3);
    double fastest = 0;
    for (int i = 1; i <= count; ++i) {
        State state{dice.decades(span), 0, dice.decades(span)};
        gas = mixed ? anyGas() : gas;
        state.u = dice.below(2) == 0 ? 0 : soundSpeed(gas, state) * dice.between(-10, 10);
        fastest = std::max(fastest, std::abs(state.u) + soundSpeed(gas, state));
        regions.push_back(
            uniformRegion(i == count ? 1 : (i + dice.between(-0.45, 0.45)) / count, state, gas));
    }
    Case problem = unitTube("", 8 + dice.below(120), regions, Periodic{}, 0);
    problem.run.endTime = dice.between(0.05, 0.3) * (dice.below(3) == 0 ? 5 : 1) / fastest;
    problem.run.courant = dice.below(2) == 0 ? 0.9 : dice.between(0.3, 1);

    auto& [duct, left, right] = problem.surroundings;
    if (nozzle || dice.below(10) > 0) {
        left = extremeEnd(dice, span, regions.front(), 1);
        right = extremeEnd(dice, span, regions.back(), -1);
        if (nozzle || dice.below(4) == 0) {
            duct.area = Function([throat = dice.between(0.2, 0.8), flare = 10 * dice.decades(3)](double x) {
                return 1 + flare * (x - throat) * (x - throat);
            });
        }
    }
    if (nozzle) {
        const State still = regions.front().at(0);
        left = Reservoir{still.p, temperature(gas, still)};
        right = OpenEnd{still.p * std::pow(10, -dice.between(0, span))};
    }
    return problem;
}

struct Verdict {
    std::string failure; ///< as the run named it; empty if it finished
    std::string fault;   ///< what must never happen; empty if nothing did
    long steps = 0;
};

inline std::string faultIn(const Snapshot& result) {
    if (result.state == RunState::Failed && result.failure.empty()) {
        return "the failure has no name";
    }
    if (!result.latest || result.latest->profile.points.empty()) {
        return "no state is left to export";
    }
    double lastX = -std::numeric_limits<double>::infinity();
    for (const auto& [x, area, state, gas] : result.latest->profile.points) {
        const bool vacuum = state.rho == 0 && state.p == 0;
        if (!std::isfinite(x + state.rho + state.u + state.p) ||
            !(vacuum || (state.rho > 0 && state.p > 0))) {
            return fmt::format("rho = {}, u = {}, p = {} at x = {}", state.rho, state.u, state.p, x);
        }
        if (x < lastX) {
            return fmt::format("the profile turns back at x = {}", x);
        }
        lastX = x;
    }
    const Drift drift = result.latest->drift;
    return std::isfinite(drift.mass + drift.energy) ? "" : "the drift is not finite";
}

inline Verdict verdictOn(const Case& problem) {
    constexpr long mostSteps = 200'000; // the waves at the start ask for a few hundred
    Simulation simulation(problem);
    while (simulation.state() == RunState::Running) {
        if (simulation.steps() == mostSteps) {
            return {"", fmt::format("stalled at t = {} of {}", simulation.time(), problem.run.endTime),
                    mostSteps};
        }
        simulation.step();
    }
    const auto result = simulation.snapshot();
    return {result->failure, faultIn(*result), simulation.steps()};
}

/// Whether any scheme must end so: a piston has run into something, or no steady flow exists.
inline bool isFactOfTheCase(const std::string& failure) {
    return failure.starts_with("the piston reached") || failure.starts_with("the piston has reached") ||
           failure.starts_with("the two ends of the duct met") || failure.starts_with("no steady solution");
}

struct Tally {
    int accepted = 0;
    int finished = 0;
    int failed = 0;    ///< for the scheme's own sake, and not because the case has no further solution
    std::string fault; ///< the first, with its seed
};

/// Runs each drawn case that the scheme accepts. SHOCKSCOPE_RANDOM_CASES asks for more seeds.
inline Tally tallyOf(const SchemeInfo& scheme, Case (*draw)(int seed), int seeds) {
    Tally tally;
    if (const char* asked = std::getenv("SHOCKSCOPE_RANDOM_CASES")) {
        seeds = std::max(seeds, static_cast<int>(std::strtol(asked, nullptr, 10)));
    }
    for (int seed = 0; seed < seeds && tally.fault.empty(); ++seed) {
        Case problem = draw(seed);
        problem.run.scheme = scheme.name;
        if (refusalOf(scheme, problem)) {
            continue;
        }
        const Verdict outcome = verdictOn(problem);
        ++tally.accepted;
        if (!outcome.fault.empty()) {
            tally.fault = fmt::format("seed {}: {}", seed, outcome.fault);
        } else if (outcome.failure.empty()) {
            ++tally.finished;
        } else {
            tally.failed += isFactOfTheCase(outcome.failure) ? 0 : 1;
            fmt::print("seed {}: {}\n", seed, outcome.failure.c_str());
        }
    }
    fmt::print("{} of {} accepted cases finished\n", tally.finished, tally.accepted);
    return tally;
}

} // namespace shockscope::test
