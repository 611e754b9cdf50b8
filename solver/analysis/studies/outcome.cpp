#include "solver/analysis/studies/outcome.h"

#include "solver/analysis/checking/check.h"
#include "solver/analysis/results/nozzle_figures.h"

#include <algorithm>

namespace shockscope {
namespace {

using Results = std::vector<Result>;

void addNumber(Results& results, std::string name, Dimension dimension, std::optional<double> number) {
    Result& added = results.emplace_back(Result{std::move(name), dimension, {}});
    if (number && std::isfinite(*number)) {
        added.value = *number;
    }
}

/// A specific impulse is in seconds whatever the unit of time on show.
Dimension columnDimension(const RunResult& result) {
    return result.isImpulse() ? Dimension::None : result.dimension;
}

/// A result takes the place of an earlier column of its name.
void addTable(Results& results, const std::vector<RunResult>& table) {
    for (const RunResult& row : table) {
        const auto column = std::ranges::find(results, row.name, &Result::name);
        if (column == results.end()) {
            addNumber(results, row.name, columnDimension(row), row.value);
        } else if (row.value) {
            *column = {row.name, columnDimension(row), *row.value};
        }
    }
}

/// The released columns keep their order, and get their values from the table.
void addNozzle(Results& results, const NozzleFigures& nozzle, const std::vector<RunResult>& table) {
    results.push_back({"regime", Dimension::None, std::string(name(nozzle.regime))});
    for (const std::string_view name :
         {"shock_x", "shock_mach", "mass_flow", "exit_mach", "exit_p", "thrust", "thrust_coefficient",
          "specific_impulse", "total_pressure_loss", "chamber_temperature", "characteristic_velocity",
          "vacuum_specific_impulse", "discharge_coefficient"}) {
        if (const RunResult* row = findResult(table, name == "exit_p" ? "exit_pressure" : name)) {
            addNumber(results, std::string(name), columnDimension(*row), row->value);
        }
    }
}

void addStrongestShock(Results& results, const Frame& frame) {
    std::optional<double> x;
    std::optional<double> mach;
    std::optional<double> speed;
    for (const Front& front : frame.fronts) {
        if (front.kind != FrontKind::Shock) {
            continue;
        }
        const State& ahead = front.family == Family::Right ? front.right : front.left;
        const double M =
            std::abs(front.speed - ahead.u) / soundSpeed(frame.profile.gases[front.leftGas], ahead);
        if (M > mach.value_or(0)) {
            x = front.x;
            mach = M;
            speed = front.speed;
        }
    }
    addNumber(results, "shock_x", Dimension::Length, x);
    addNumber(results, "shock_mach", Dimension::None, mach);
    addNumber(results, "shock_speed", Dimension::Velocity, speed);
}

void addExtremes(Results& results, const Profile& profile) {
    State most;
    double hottest = 0;
    double mach = 0;
    for (const ProfilePoint& point : profile.points) {
        const State& state = point.state;
        most = {std::max(most.rho, state.rho), std::max(most.u, std::abs(state.u)),
                std::max(most.p, state.p)};
        hottest = std::max(hottest, temperature(profile.gasOf(point), state));
        mach = std::max(mach, std::abs(machNumber(profile.gasOf(point), state)));
    }
    addNumber(results, "max_rho", Dimension::Density, most.rho);
    addNumber(results, "max_u", Dimension::Velocity, most.u);
    addNumber(results, "max_p", Dimension::Pressure, most.p);
    addNumber(results, "max_T", Dimension::Temperature, hottest);
    addNumber(results, "max_mach", Dimension::None, mach);
}

void addNumerics(Results& results, const Snapshot& run) {
    const Frame& last = *run.latest;
    if (run.error) {
        addNumber(results, "l1_rho", Dimension::None, run.error->l1Density);
        addNumber(results, "rms_u", Dimension::None, run.error->rmsVelocity);
    }
    if (run.clock == Clock::Time) {
        addNumber(results, "mass_drift", Dimension::None, last.drift.mass);
        addNumber(results, "energy_drift", Dimension::None, last.drift.energy);
        addNumber(results, "steps", Dimension::None, last.step);
    }
    if (last.report.iteration) {
        addNumber(results, "iterations", Dimension::None, last.report.iteration->iterations);
        addNumber(results, "work", Dimension::None, last.report.iteration->work);
    }
}

std::string pistonName(const Case& problem, std::size_t index, std::size_t count) {
    if (index == 0) {
        return "piston";
    }
    return index + 1 == count && isPiston(problem.surroundings.right) ? "right_piston"
                                                                      : "piston_" + std::to_string(index);
}

} // namespace

const Result* Outcome::find(const std::string& name) const {
    const auto found = std::find_if(results.begin(), results.end(),
                                    [&](const Result& result) { return result.name == name; });
    return found == results.end() ? nullptr : &*found;
}

std::optional<double> Outcome::number(const std::string& name) const {
    const Result* result = find(name);
    const double* value = result ? std::get_if<double>(&result->value) : nullptr;
    return value ? std::optional(*value) : std::nullopt;
}

Outcome outcomeOf(const Snapshot& run) {
    if (run.state == RunState::Failed) {
        return {run.failure, {}};
    }
    const Frame& last = *run.latest;
    Results results;
    const std::vector<RunResult> table = resultsOf(run);
    const std::optional<NozzleFigures> nozzle = nozzleFigures(*run.problem, last);
    if (nozzle) {
        addNozzle(results, *nozzle, table);
    } else {
        addStrongestShock(results, last);
    }
    addExtremes(results, last.profile);
    for (std::size_t i = 0; i < last.report.pistons.size(); ++i) {
        const std::string piston = pistonName(*run.problem, i, last.report.pistons.size());
        addNumber(results, piston + "_x", Dimension::Length, last.report.pistons[i].x);
        addNumber(results, piston + "_velocity", Dimension::Velocity, last.report.pistons[i].velocity);
        for (const BufferImpact& impact : last.report.impacts) {
            if (impact.piston == i) {
                addNumber(results, piston + "_impact_speed", Dimension::Velocity, impact.speed);
            }
        }
    }
    for (std::size_t i = 0; i < last.report.diaphragms.size(); ++i) {
        if (const std::optional<double>& time = last.report.diaphragms[i].burstTime) {
            addNumber(results, "diaphragm_" + std::to_string(i) + "_burst_time", Dimension::Time, time);
        }
    }
    for (const RunResult& row : table) {
        if (row.name.ends_with("_shock_time") || row.name.ends_with("_peak_p")) {
            addNumber(results, row.name, row.dimension, row.value);
        }
    }
    addNumerics(results, run);
    addTable(results, table);
    if (nozzle) {
        addNumber(results, "separated", Dimension::None, nozzle->separationWarning ? 1 : 0);
    }
    return {{}, std::move(results)};
}

Outcome outcomeOf(const Snapshot& run, const Check& check) {
    Outcome outcome = outcomeOf(run);
    for (const RunResult& row : check.results) {
        addNumber(outcome.results, row.name + "_error", columnDimension(row), row.error);
    }
    return outcome;
}

} // namespace shockscope
