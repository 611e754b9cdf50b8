// A new result is one row in one of these lists.

#include "solver/analysis/results/results.h"

#include "solver/analysis/results/muzzle.h"
#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/shot.h"
#include "solver/analysis/results/wall_heat.h"
#include "solver/analysis/results/wall_ignition.h"
#include "solver/chemistry/ignition.h"
#include "solver/model/nozzle.h"
#include "solver/model/tank.h"
#include "solver/plane/layout.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

using enum Dimension;
using Figure = std::optional<double>;

/// A result that is a function of some figures, which are worked out once for all their rows.
template <class Figures>
struct ResultRow {
    const char* name;
    const char* label;
    Dimension dimension;
    const char* help;
    Figure (*value)(const Figures&);
    bool (*isOf)(const Case&) = nullptr;       ///< null if every case of its group has it
    double (*scale)(const Figures&) = nullptr; ///< null for its own size
    double (*readingError)(const Figures&) = nullptr;
};

template <class Figures>
double unity(const Figures& /*figures*/) {
    return 1;
}

bool isTunnel(const Case& problem) {
    return testStationOf(problem).value().nozzle.has_value();
}

bool isTube(const Case& problem) {
    return !isTunnel(problem);
}

using S = const Shot&;

// A strong shock's p₅ goes about as the cube of its speed, and T₅ as the square.
constexpr ResultRow<Shot> shotRows[] = {
    {"p5", "p₅", Pressure, "The pressure just after the reflection", [](S s) -> Figure { return s.test.p5; },
     nullptr, nullptr, [](S s) { return 3 * s.incident.speedDoubt * s.test.p5; }},
    {"T5", "T₅", Temperature, "The temperature just after the reflection",
     [](S s) -> Figure { return s.test.T5; }, nullptr, nullptr,
     [](S s) { return 2 * s.incident.speedDoubt * s.test.T5; }},
    {"test_time", "Test time", Time,
     "From the reflection until a wave has moved the pressure by the tolerance. A slow rise is no wave.",
     [](S s) { return s.test.endedBy == TestEnd::NotYet ? Figure() : s.test.duration(); }, nullptr, nullptr,
     [](S s) { return s.testTimeDoubt; }},
    {"mirels_test_time", "Mirels' time", Time,
     "Mirels' estimate of the test time: test gas leaks past the contact inside the boundary layer, so the "
     "contact's wave comes back sooner. Driver gas that reaches the wall is not counted.",
     [](S s) { return s.leakyTestTime; },
     [](const Case& problem) {
         return problem.dimensional && (problem.losses.friction || problem.losses.heatLoss);
     },
     nullptr, [](S s) { return s.testTimeDoubt * s.leakyTestTime.value_or(0) / s.test.duration(); }},
    {"shock_speed", "Shock speed", Velocity, "Of the incident shock, as it reaches the end of the tube",
     [](S s) -> Figure { return std::abs(s.incident.speed); }, nullptr, nullptr,
     [](S s) { return s.incident.speedDoubt * std::abs(s.incident.speed); }},
    {"attenuation", "Attenuation", PerLength,
     "The share of its speed that the incident shock loses in unit length, over the last 40 % of its way",
     [](S s) -> Figure { return s.incident.attenuation; }, nullptr,
     [](S s) { return std::max(std::abs(s.incident.attenuation), 1 / s.station.tubeLength()); }},
    {"p5_rise", "Rise of p₅", Rate, "(dp/dt) / p₅ during the test, by least squares",
     [](S s) { return s.rise; }, nullptr,
     [](S s) { return std::max(std::abs(s.rise.value_or(0)), 1 / s.test.duration()); }},
    {"mismatch", "Mismatch", None,
     "The wave that the contact sends back, as a share of p₅. It is zero in a tailored tube, and positive "
     "for a "
     "shock.",
     [](S s) { return s.mismatch; }, nullptr, [](S s) { return 1 + std::abs(s.mismatch.value_or(0)); }},
    {"mean_p", "Mean p", Pressure, "At the end wall, over the test time", [](S s) { return s.meanP; },
     isTube},
    {"mean_T", "Mean T", Temperature, "Of the test gas, taken from state 5 to the mean pressure without loss",
     [](S s) { return s.meanT; }, isTube},
    {"supply_p", "Supply pressure", Pressure,
     "Before the nozzle, as a mean from when the nozzle has started to the end of the test",
     [](S s) { return s.meanP; }, isTunnel},
    {"supply_enthalpy", "Supply enthalpy", SpecificEnergy,
     "The stagnation enthalpy of the test gas at the supply pressure, counted from 0 K",
     [](S s) { return s.totalEnthalpy; }, isTunnel},
    {"pitot_p", "Pitot pressure", Pressure, "At the nozzle's exit, for the same time as the supply pressure",
     [](S s) { return s.pitotP; },
     [](const Case& problem) { return isTunnel(problem) && testStationOf(problem)->nozzle->exit; }},
};

using N = const NozzleFigures&;

constexpr ResultRow<NozzleFigures> nozzleRows[] = {
    {"chamber_temperature", "Chamber temp.", Temperature, "Of the gas in the reservoir, at rest",
     [](N n) { return n.chamberTemperature; }},
    {"characteristic_velocity", "c*", Velocity,
     "The characteristic velocity: chamber pressure times throat area, over the mass flow",
     [](N n) { return n.characteristicVelocity; }},
    {"vacuum_specific_impulse", "Vacuum impulse", Time, "The specific impulse with no back pressure",
     [](N n) { return n.vacuumSpecificImpulse; }},
    {"mass_flow", "Mass flow", MassFlow,
     "Through the exit. Once the throat is choked, the back pressure cannot change it.",
     [](N n) -> Figure { return n.massFlow; }},
    {"discharge_coefficient", "Discharge coeff.", None,
     "The mass flow over that of quasi-one-dimensional theory", [](N n) { return n.dischargeCoefficient; },
     plane::isPlane},
    {"divergence_efficiency", "Divergence eff.", None,
     "The vacuum impulse over that of quasi-one-dimensional theory",
     [](N n) { return n.divergenceEfficiency; }, plane::isPlane},
    {"thrust", "Thrust", Force,
     "The jet's momentum and its pressure above ambient, less those of a supersonic inlet's stream",
     [](N n) -> Figure { return n.thrust; }},
    {"thrust_coefficient", "Thrust coefficient", None,
     "Thrust over the reservoir pressure and the throat area",
     [](N n) -> Figure { return n.thrustCoefficient; }},
    {"specific_impulse", "Specific impulse", Time, "Thrust over the weight of gas used in a second",
     [](N n) { return n.specificImpulse; }},
    {"exit_mach", "Exit Mach", None, "The Mach number in the exit plane",
     [](N n) -> Figure { return n.exitMach; }},
    {"exit_velocity", "Exit velocity", Velocity, "In the exit plane", [](N n) -> Figure { return n.exit.u; }},
    {"exit_pressure", "Jet pressure", Pressure,
     "In the exit plane. That of a supersonic jet need not be the ambient.",
     [](N n) -> Figure { return n.exit.p; }},
    {"exit_temperature", "Jet temperature", Temperature, "In the exit plane",
     [](N n) -> Figure { return n.exitTemperature; }},
    {"shock_x", "Shock at x", Length, "Of the strongest shock that faces a supersonic stream",
     [](N n) { return n.shockX; }, nullptr, [](N n) { return n.ductLength; }},
    {"shock_mach", "Shock Mach", None, "The Mach number at which the stream meets that shock",
     [](N n) { return n.shockMach; }},
    {"total_pressure_loss", "Loss of p₀", None,
     "The share of the stagnation pressure lost between inlet and exit",
     [](N n) -> Figure { return n.totalPressureLoss; }, nullptr, unity},
    {"wall_pressure_ratio", "Wall p/ambient", None,
     "The lowest pressure on the wall of a choked nozzle, over the ambient. Below about 0.4 a real jet "
     "separates.",
     [](N n) { return n.wallPressureRatio; }},
    {"area_ratio", "Area ratio", None, "The open area of the exit over that of the throat",
     [](N n) -> Figure { return n.areaRatio; }},
    {"nozzle_length", "Length", Length, "From the throat to the exit",
     [](N n) -> Figure { return n.length; }},
};

/// Gathers the rows of a case, and their values if there is a run.
class ResultTable {
public:
    ResultTable(const Case& problem, const Snapshot* run) : m_problem(problem), m_run(run) {}

    std::vector<RunResult> read(const Frame* frame) && {
        if (approachOf(m_problem) != Approach::Sweeping) {
            addShot();
            addPistons();
            addDiaphragms();
            addTanks(frame);
            addProbes();
        }
        if (isNozzle(m_problem)) {
            addNozzle(frame != nullptr ? nozzleFigures(m_problem, *frame) : std::nullopt);
            addEngine(frame);
        }
        return std::move(m_results);
    }

private:
    RunResult& add(RunResult row, const Figure& value) {
        if (value && std::isfinite(*value)) {
            row.value = value;
            row.scale = std::abs(*value);
        }
        return m_results.emplace_back(std::move(row));
    }

    template <class Figures, std::size_t Count>
    void addRows(const ResultRow<Figures> (&rows)[Count], ResultGroup group,
                 const std::optional<Figures>& figures) {
        for (const ResultRow<Figures>& row : rows) {
            if (row.isOf == nullptr || row.isOf(m_problem)) {
                RunResult& added = add({row.name, row.label, row.help, group, row.dimension},
                                       figures ? row.value(*figures) : Figure());
                added.scale = added.value && row.scale != nullptr ? row.scale(*figures) : added.scale;
                added.readingError =
                    added.value && row.readingError != nullptr ? row.readingError(*figures) : 0;
            }
        }
    }

    void addShot() {
        if (!testStationOf(m_problem)) {
            return;
        }
        const std::optional<Shot> shot = m_run != nullptr ? shotOf(*m_run) : std::nullopt;
        addRows(shotRows, ResultGroup::Shot, shot);
        for (RunResult& result : m_results) {
            if (result.value) {
                result.time = shot->test.start + (result.name.ends_with("test_time") ? *result.value : 0);
            }
        }
        if (hasWallIgnition(m_problem)) {
            addIgnition(shot);
        }
    }

    /// A delay goes about as T₅ to the power of −15, and so as the shock's speed to that of −30.
    void addIgnition(const std::optional<Shot>& shot) {
        constexpr double ofReactor = 1e-3;
        const Figure delay = shot && m_run->ignition ? m_run->ignition->delay : Figure();
        RunResult& row = add({"ignition_delay", "Ignition delay",
                              "Of the gas at the end wall, from the reflection, under the computed pressure",
                              ResultGroup::Shot, Time},
                             delay);
        if (delay) {
            row.time = shot->test.start + *delay;
            row.readingError = (ofReactor + 30 * shot->incident.speedDoubt) * *delay;
        }
    }

    void addNozzle(const std::optional<NozzleFigures>& figures) {
        constexpr double slowestStream = 1e-3; // a Mach number: the rest is round-off, with no scale
        const std::size_t first = m_results.size();
        addRows(nozzleRows, ResultGroup::Nozzle, figures);
        for (std::size_t i = first;
             figures && std::abs(figures->exitMach) < slowestStream && i < m_results.size(); ++i) {
            m_results[i].scale = 0;
        }
    }

    void addEngine(const Frame* frame) {
        if (hasWallHeat(m_problem)) {
            const std::vector<WallHeat> heat =
                frame != nullptr ? wallHeatOf(m_problem, *frame) : std::vector<WallHeat>();
            add({"peak_heat_flux", "Peak heat flux",
                 std::string("Into the wall, at its temperature. ") + marginOfBartz, ResultGroup::Nozzle,
                 HeatFlux},
                heat.empty() ? Figure() : std::ranges::max(heat, {}, &WallHeat::flux).flux);
        }
    }

    void addTanks(const Frame* frame) {
        const Surroundings& ends = m_problem.surroundings;
        for (const auto& [side, label, end, held] :
             {std::tuple("left", "Left tank p", &ends.left, &Report::leftTank),
              std::tuple("right", "Right tank p", &ends.right, &Report::rightTank)}) {
            if (tankOf(*end) != nullptr) {
                const std::optional<State> gas = frame != nullptr ? frame->report.*held : std::nullopt;
                add({fmt::format("{}_tank_p", side), label, "The pressure in the tank", ResultGroup::Hardware,
                     Pressure},
                    gas ? gas->p : Figure());
            }
        }
    }

    static std::string nameOfPart(const char* kind, std::size_t index, std::size_t count) {
        return count > 1 ? fmt::format("{} {}", kind, index + 1) : kind;
    }

    void addPistons() {
        const std::vector<Piston>& inside = m_problem.hardware.pistons;
        const std::size_t first = isPiston(m_problem.surroundings.left) ? 1 : 0;
        const std::size_t count = first + inside.size() + (isPiston(m_problem.surroundings.right) ? 1 : 0);
        for (std::size_t i = 0; i < count; ++i) {
            const std::string part = nameOfPart("Piston", i, count);
            std::optional<PistonSample> fastest;
            std::optional<BufferImpact> impact;
            if (m_run != nullptr && i < m_run->history.pistons.size()) {
                fastest = std::ranges::max(m_run->history.pistons[i]->samples, {},
                                           [](const PistonSample& one) { return std::abs(one.velocity); });
                for (const BufferImpact& one : m_run->latest->report.impacts) {
                    impact = one.piston == i ? one : impact;
                }
            }
            add({fmt::format("piston_top_speed_{}", i), part + ", top speed",
                 "The greatest so far, either way", ResultGroup::Hardware, Velocity},
                fastest ? std::abs(fastest->velocity) : Figure())
                .time = fastest ? fastest->time : Figure();
            const bool isInside = i >= first && i < first + inside.size();
            if (isInside && mayLeaveMuzzle(m_problem, i - first)) {
                add({fmt::format("muzzle_speed_{}", i), part + ", at muzzle",
                     "Its speed as its nose leaves the duct", ResultGroup::Hardware, Velocity},
                    fastest ? muzzleSpeed(m_problem, i - first, *m_run->history.pistons[i]) : Figure());
            }
            if (!isInside || !inside[i - first].stop) {
                continue;
            }
            RunResult& row = add({fmt::format("impact_speed_{}", i), part + ", at buffer",
                                  "The speed at which it meets its buffer", ResultGroup::Hardware, Velocity},
                                 impact ? std::abs(impact->speed) : Figure());
            if (impact) { // a soft landing is a small difference of large speeds, and is judged against those
                row.scale = std::abs(fastest->velocity);
                row.time = impact->time;
            }
        }
    }

    void addDiaphragms() {
        const std::size_t count = m_problem.hardware.diaphragms.size();
        for (std::size_t i = 0; i < count; ++i) {
            const bool isKnown = m_run != nullptr && i < m_run->latest->report.diaphragms.size();
            const Figure time = isKnown ? m_run->latest->report.diaphragms[i].burstTime : Figure();
            add({fmt::format("burst_time_{}", i), nameOfPart("Burst", i, count),
                 "When the difference of pressure across it reached its limit", ResultGroup::Hardware, Time},
                time)
                .time = time;
        }
    }

    void addProbes() {
        const std::vector<Probe>& probes = m_problem.probes;
        std::optional<ProbeTimings> timings;
        if (m_run != nullptr && !probes.empty() && m_run->history.probes.size() == probes.size()) {
            timings.emplace(*m_run);
        }
        for (std::size_t i = 0; i < probes.size(); ++i) {
            const std::string& name = probes[i].name;
            const Figure time = timings ? timings->timeAt(i) : Figure();
            add({name + "_shock_time", "Shock at " + name, "When the first shock passes", ResultGroup::Probe,
                 Time},
                time)
                .time = time;
            RunResult& peak = add({name + "_peak_p", "Peak at " + name, "The highest pressure so far",
                                   ResultGroup::Probe, Pressure},
                                  {});
            if (timings) {
                readPeak(*m_run->history.probes[i], peak);
            }
        }
        for (const auto& [from, to] : neighbouringProbes(m_problem)) {
            const std::optional<MeanSpeed> mean = timings ? timings->speedBetween(from, to) : std::nullopt;
            add({fmt::format("{}_{}_shock_speed", probes[from].name, probes[to].name),
                 fmt::format("{} to {}", probes[from].name, probes[to].name),
                 "The mean speed between the two probes, if one shock was the first at both",
                 ResultGroup::Probe, Velocity},
                mean ? std::abs(mean->speed) : Figure());
        }
    }

    /// A smeared shock overshoots by as much on any mesh, but only while sound crosses a few cells. The
    /// pressures that are held for once and twice that time point back to the true peak.
    void readPeak(const ProbeTrace& trace, RunResult& peak) const {
        constexpr double cellsOfOvershoot = 6;
        constexpr double greatestOvershoot = 0.13;
        const PressureTrace gauge(trace);
        const ProbeSample& highest = gauge.highest();
        const double a = soundSpeed(m_run->latest->profile.gases[highest.gas], highest.state);
        const double brief = cellsOfOvershoot * m_problem.duct().length() / (m_problem.run.cells * a);
        const bool mayOvershoot =
            smearsShocks(*m_run) && a > 0 && highest.time > 0 && highest.time + 2 * brief < gauge.lastTime();
        const double lasting =
            mayOvershoot ? 2 * gauge.peakLasting(brief) - gauge.peakLasting(2 * brief) : HUGE_VAL;
        const double excess = std::max(0.0, highest.state.p - lasting);
        // More than an overshoot is a true pulse, but too narrow for the mesh to show its height.
        peak.value = peak.scale =
            highest.state.p - (excess < greatestOvershoot * highest.state.p ? excess : 0);
        peak.readingError = excess / 4;
        peak.time = highest.time;
    }

    const Case& m_problem;
    const Snapshot* m_run;
    std::vector<RunResult> m_results;
};

} // namespace

std::vector<RunResult> resultsOf(const Case& problem) {
    return ResultTable(problem, nullptr).read(nullptr);
}

std::vector<RunResult> resultsOf(const Snapshot& run, const Frame* frame) {
    if (!run.latest || (run.clock == Clock::Work && run.state == RunState::Failed)) {
        return resultsOf(*run.problem);
    }
    return ResultTable(*run.problem, &run).read(frame != nullptr ? frame : run.latest.get());
}

const RunResult* findResult(const std::vector<RunResult>& results, std::string_view name) {
    const auto found = std::ranges::find(results, name, &RunResult::name);
    return found == results.end() ? nullptr : &*found;
}

} // namespace shockscope
