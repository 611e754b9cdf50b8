#include "solver/analysis/results/leading_shock.h"
#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/results/test_time.h"
#include "solver/io/run_files.h"
#include "solver/io/run_tables.h"
#include "solver/plane/flow.h"
#include "solver/remark.h"
#include "solver/thermo/propellants.h"
#include "solver/version.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace shockscope {
namespace {

using SummaryNode = nlohmann::ordered_json;

SummaryNode numberOrNull(const std::optional<double>& value) {
    return value ? SummaryNode(*value) : SummaryNode();
}

SummaryNode nozzleSummary(const NozzleFigures& figures, const std::vector<RunResult>& results) {
    SummaryNode summary{{"regime", name(figures.regime)},
                        {"settled", !figures.unsettledWarning},
                        {"separated", figures.separationWarning.has_value()}};
    for (const RunResult& result : results) {
        if (result.group == ResultGroup::Nozzle && (result.value || result.name != "discharge_coefficient")) {
            summary[result.name] = numberOrNull(result.value);
        }
    }
    return summary;
}

SummaryNode resultsSummary(const std::vector<RunResult>& results, bool hasUnits) {
    SummaryNode summary = SummaryNode::object();
    for (const RunResult& result : results) {
        if (result.value) {
            summary[result.name] = {{"value", *result.value},
                                    {"error", numberOrNull(result.error)},
                                    {"unit", hasUnits ? siUnit(result.dimension).symbol : ""}};
        }
    }
    return summary;
}

SummaryNode chamberSummary(const ChamberReport& chamber) {
    SummaryNode summary{{"gamma", chamber.gamma}, {"molar_mass", chamber.molarMass}};
    for (const Feed& feed : chamber.feeds) {
        for (const FeedPart& part : feed.parts) {
            summary[feed.role].push_back({{"name", part.name},
                                          {"species", part.species},
                                          {"phase", name(part.phase)},
                                          {"temperature", part.temperature},
                                          {"mass_fraction", part.massFraction},
                                          {"mole_fraction", part.moleFraction}});
        }
    }
    return summary;
}

SummaryNode checkSummary(const Check& check) {
    return {{"error", numberOrNull(check.error)},
            {"basis", check.basis},
            {"worst_x", check.error ? SummaryNode(check.worstX) : SummaryNode()},
            {"worst_result",
             check.worstResult() != nullptr ? SummaryNode(check.worstResult()->name) : SummaryNode()},
            {"passed", check.warnings.empty()},
            {"refined_cells", check.refinedCells > 0 ? SummaryNode(check.refinedCells) : SummaryNode()}};
}

void addFrame(SummaryNode& summary, const Frame& frame) {
    summary["fronts"] = SummaryNode::array();
    for (const Front& front : frame.fronts) {
        summary["fronts"].push_back({{"kind", dataName(front.kind)},
                                     {"x", front.x},
                                     {"speed", front.speed},
                                     {"id", front.id},
                                     {"detected", front.detected}});
    }
    summary["drift"] = {{"mass", frame.drift.mass}, {"energy", frame.drift.energy}};
    if (const std::optional<IterationReport>& iteration = frame.report.iteration) {
        summary["converged"] = iteration->converged;
        summary["iterations"] = iteration->iterations;
        summary["work"] = iteration->work;
        summary["residual"] = iteration->residual;
    }
}

void addHardware(SummaryNode& summary, const Report& report) {
    for (const PistonState& piston : report.pistons) {
        summary["pistons"].push_back({{"x", piston.x}, {"velocity", piston.velocity}});
    }
    for (const BufferImpact& impact : report.impacts) {
        summary["pistons"][impact.piston]["impact_time"] = impact.time;
        summary["pistons"][impact.piston]["impact_speed"] = impact.speed;
    }
    for (const DiaphragmState& diaphragm : report.diaphragms) {
        summary["diaphragms"].push_back(
            {{"x", diaphragm.x}, {"burst_time", numberOrNull(diaphragm.burstTime)}});
    }
}

/// An iteration that has not converged gives no answer.
std::optional<NozzleFigures> reportedNozzle(const Snapshot& run) {
    const bool isAnswer = run.latest && (run.clock == Clock::Time || run.state == RunState::Finished);
    return isAnswer ? nozzleFigures(*run.problem, *run.latest) : std::nullopt;
}

} // namespace

std::vector<std::string> runWarnings(const Snapshot& run) {
    std::vector<std::string> warnings = run.warnings;
    if (run.latest) {
        warnings.insert(warnings.end(), run.latest->report.notices.begin(), run.latest->report.notices.end());
    }
    const std::optional<NozzleFigures> nozzle = reportedNozzle(run);
    if (nozzle && nozzle->separationWarning) {
        // A normal shock in the duct is the textbook's idealisation, and no real nozzle is designed for one.
        warnings.push_back(nozzle->regime == Regime::ShockInside ? asRemark(*nozzle->separationWarning)
                                                                 : *nozzle->separationWarning);
    }
    if (run.state == RunState::Finished && run.latest && run.latest->unsettled) {
        if (run.problem->run.untilSettled) {
            warnings.push_back(fmt::format(
                "The flow has not settled by t = {:.3g}, and may never do so. To run on, give an end time.",
                run.latest->time));
        } else if (nozzle) {
            warnings.push_back(*nozzle->unsettledWarning +
                               " With no end time, the run goes on until it has.");
        }
    }
    return warnings;
}

std::string summaryJson(const Snapshot& run) {
    return summaryJson(run, std::nullopt);
}

std::string summaryJson(const Snapshot& run, const std::optional<Check>& check) {
    constexpr std::string_view statuses[] = {"interrupted", "finished", "failed"};
    const Frame none;
    const Frame& frame = run.latest ? *run.latest : none;
    SummaryNode summary{{"version", version()},
                        {"title", run.problem->title},
                        {"status", statuses[static_cast<int>(run.state)]},
                        {"scheme", run.problem->run.scheme},
                        {"cells", run.problem->run.cells},
                        {"steps", frame.step},
                        {"time", frame.time},
                        {"solve_seconds", run.solveSeconds}};
    if (plane::isPlane(*run.problem)) {
        summary["dimensions"] = 2;
        summary["cells_across"] =
            (frame.profile.plane ? frame.profile.plane->outline().grid : plane::gridOf(*run.problem)).rows;
    }
    addFrame(summary, frame);
    addHardware(summary, frame.report);
    if (run.state == RunState::Failed) {
        summary["failure"] = run.failure;
        if (run.clock == Clock::Work || summary.contains("converged")) {
            summary["converged"] = false;
        }
    }
    if (run.error) {
        summary["error"] = {{"l1_rho", run.error->l1Density}, {"rms_u", run.error->rmsVelocity}};
    }
    const std::vector<RunResult> results = check && !check->results.empty() ? check->results : resultsOf(run);
    summary["results"] = resultsSummary(results, run.problem->dimensional);
    if (const std::optional<NozzleFigures> nozzle = reportedNozzle(run)) {
        summary["nozzle"] = nozzleSummary(*nozzle, results);
    }
    if (run.problem->chamber) {
        summary["chamber"] = chamberSummary(*run.problem->chamber);
    }
    if (const std::optional<TestTime> test = testTime(run)) {
        summary["test_time"] = {{"start", test->start},
                                {"duration", test->duration()},
                                {"ended_by", describe(test->endedBy)},
                                {"p5", test->p5},
                                {"T5", test->T5},
                                {"x", test->x},
                                {"tolerance", run.problem->run.testTolerance}};
    }
    for (const auto& trace : run.history.probes) {
        SummaryNode arrivals = SummaryNode::array();
        for (const Arrival& arrival : trace->arrivals) {
            arrivals.push_back(
                {{"kind", dataName(arrival.kind)}, {"t", arrival.time}, {"id", arrival.frontId}});
        }
        summary["probes"].push_back(
            {{"name", trace->probe.name}, {"x", trace->probe.x}, {"arrivals", arrivals}});
        if (trace->probe.y) {
            summary["probes"].back()["y"] = *trace->probe.y;
        }
    }
    for (const auto& [from, to, speed] : speedsBetweenProbes(run)) {
        summary["shock_speeds"].push_back({{"from", from}, {"to", to}, {"speed", speed}});
    }
    summary["warnings"] = SummaryNode::array();
    summary["notes"] = SummaryNode::array();
    for (const std::string& message : runWarnings(run)) {
        const bool isNote = isRemark(message);
        summary[isNote ? "notes" : "warnings"].push_back(message.substr(isNote ? remarkPrefix.size() : 0));
    }
    if (check) {
        summary["check"] = checkSummary(*check);
        for (const std::string& warning : check->warnings) {
            summary["warnings"].push_back(warning);
        }
    }
    return summary.dump(2, ' ', false, SummaryNode::error_handler_t::replace) + "\n";
}

} // namespace shockscope
