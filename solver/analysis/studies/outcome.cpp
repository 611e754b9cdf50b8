#include "solver/analysis/studies/outcome.h"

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

void addNozzle(Results& results, const NozzleFigures& nozzle) {
    results.push_back({"regime", Dimension::None, std::string(name(nozzle.regime))});
    addNumber(results, "shock_x", Dimension::Length, nozzle.shockX);
    addNumber(results, "shock_mach", Dimension::None, nozzle.shockMach);
    addNumber(results, "mass_flow", Dimension::MassFlow, nozzle.massFlow);
    addNumber(results, "exit_mach", Dimension::None, nozzle.exitMach);
    addNumber(results, "exit_p", Dimension::Pressure, nozzle.exit.p);
    addNumber(results, "thrust", Dimension::Force, nozzle.thrust);
    addNumber(results, "thrust_coefficient", Dimension::None, nozzle.thrustCoefficient);
    addNumber(results, "specific_impulse", Dimension::None, nozzle.specificImpulse);
    addNumber(results, "total_pressure_loss", Dimension::None, nozzle.totalPressureLoss);
    addNumber(results, "chamber_temperature", Dimension::Temperature, nozzle.chamberTemperature);
    addNumber(results, "characteristic_velocity", Dimension::Velocity, nozzle.characteristicVelocity);
    addNumber(results, "vacuum_specific_impulse", Dimension::None, nozzle.vacuumSpecificImpulse);
    if (nozzle.dischargeCoefficient) {
        addNumber(results, "discharge_coefficient", Dimension::None, nozzle.dischargeCoefficient);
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

void addProbe(Results& results, const ProbeTrace& trace) {
    const auto shock = std::find_if(trace.arrivals.begin(), trace.arrivals.end(),
                                    [](const Arrival& arrival) { return arrival.kind == FrontKind::Shock; });
    double peak = 0;
    for (const ProbeSample& sample : trace.samples) {
        peak = std::max(peak, sample.state.p);
    }
    addNumber(results, trace.probe.name + "_shock_time", Dimension::Time,
              shock == trace.arrivals.end() ? std::nullopt : std::optional(shock->time));
    addNumber(results, trace.probe.name + "_peak_p", Dimension::Pressure, peak);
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
    if (const auto nozzle = nozzleFigures(*run.problem, last)) {
        addNozzle(results, *nozzle);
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
    if (run.clock == Clock::Time) {
        for (const auto& trace : run.history.probes) {
            addProbe(results, *trace);
        }
    }
    addNumerics(results, run);
    return {{}, std::move(results)};
}

} // namespace shockscope
