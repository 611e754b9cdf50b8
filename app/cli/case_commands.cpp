#include "app/cli/case_commands.h"

#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "solver/analysis/running/simulation.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/run_files.h"
#include "solver/plane/grid.h"
#include "solver/remark.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope::app {
namespace {

ExitStatus listCases(const Invocation& /*invocation*/) {
    const std::vector<BuiltinCase> cases = builtinCases();
    std::size_t nameWidth = 0;
    std::size_t groupWidth = 0;
    for (const BuiltinCase& entry : cases) {
        nameWidth = std::max(nameWidth, entry.name.size());
        groupWidth = std::max(groupWidth, entry.group.size());
    }
    for (const BuiltinCase& entry : cases) {
        fmt::print("{:{}}  {:{}}  {}\n", entry.name, nameWidth, entry.group, groupWidth, entry.title);
    }
    return ExitStatus::Done;
}

ExitStatus showCase(const Invocation& invocation) {
    const CaseDocument document = invocation.document();
    document.resolve();
    fmt::print("{}", document.text());
    return ExitStatus::Done;
}

std::string acceptedValues(const OptionInfo& option) {
    const std::string values = option.kind == OptionKind::Flag ? "true or false"
                               : option.kind == OptionKind::Choice
                                   ? fmt::format("{}", fmt::join(option.choices, " or "))
                                   : fmt::format("{:g} to {:g}", option.min, option.max);
    return !option.fallback
               ? values
               : std::visit([&](const auto& value) { return fmt::format("{}; default {}", values, value); },
                            *option.fallback);
}

ExitStatus listSchemes(const Invocation& /*invocation*/) {
    for (const SchemeInfo& scheme : schemeTable()) {
        fmt::print("{}: {}{}\n", scheme.name, scheme.title,
                   scheme.marches() ? fmt::format(", Courant number up to {:g}", scheme.maxCourant) : "");
        for (const OptionInfo& option : scheme.options) {
            fmt::print("  {}.{} ({})\n      {}\n", scheme.name, option.key, acceptedValues(option),
                       option.help);
        }
    }
    return ExitStatus::Done;
}

void printWarnings(const std::vector<std::string>& warnings, const std::vector<std::string>& printed = {}) {
    for (const std::string& warning : warnings) {
        if (std::find(printed.begin(), printed.end(), warning) == printed.end()) {
            fmt::print(stderr, "{}{}\n", isRemark(warning) ? "" : "warning: ", warning);
        }
    }
}

/// A run needs no overlay, but its author should hear that one is gone.
std::vector<std::string> missingData(const CaseDocument& document) {
    std::vector<std::string> warnings;
    for (const std::filesystem::path& file : document.dataFiles()) {
        if (std::error_code unknown; !std::filesystem::exists(file, unknown)) {
            warnings.push_back(fmt::format("the data file {} is missing", file.string()));
        }
    }
    return warnings;
}

void stepWithProgress(Simulation& simulation) {
    Progress progress("running");
    while (simulation.state() == RunState::Running && !Progress::interrupted()) {
        simulation.step();
        progress.update(simulation.clock() == Clock::Time ? simulation.time() / simulation.endTime()
                                                          : std::nan(""));
    }
}

/// Ctrl-C gives up the check alone.
std::optional<Check> checkWithProgress(const Snapshot& run, const Execution& execution) {
    Progress progress("checking");
    return checkRun(run, execution, [&](double fraction) {
        progress.update(fraction);
        return !Progress::interrupted();
    });
}

std::string describeError(const Snapshot& run, const std::optional<Check>& check) {
    if (run.error) {
        return fmt::format(", L1 density error {:.2e}", run.error->l1Density);
    }
    return check && check->error ? fmt::format(", estimated density error {:.3g} %", 100 * *check->error)
                                 : "";
}

std::string describeMesh(const Case& problem) {
    return plane::isPlane(problem) ? fmt::format("{} by {}", problem.run.cells, plane::gridOf(problem).rows)
                                   : std::to_string(problem.run.cells);
}

/// A line for each diaphragm and piston, numbered as in summary.json.
std::string describeHardware(const Report& report) {
    std::string lines;
    for (const auto& [x, burstTime] : report.diaphragms) {
        lines += fmt::format("The diaphragm at x = {:g} {}\n", x,
                             burstTime ? fmt::format("burst at t = {:g}", *burstTime) : "held");
    }
    for (std::size_t i = 0; i < report.pistons.size(); ++i) {
        const std::string name = report.pistons.size() > 1 ? fmt::format("Piston {}", i) : "The piston";
        const auto [x, velocity] = report.pistons[i];
        const auto impact = std::ranges::find(report.impacts, i, &BufferImpact::piston);
        lines += impact == report.impacts.end()
                     ? fmt::format("{} is at x = {:g}, with a velocity of {:.4g}\n", name, x, velocity)
                     : fmt::format("{} hit its buffer at t = {:g}, with a speed of {:.4g}\n", name,
                                   impact->time, impact->speed);
    }
    return lines;
}

ExitStatus reportOutcome(const Snapshot& run, const std::optional<Check>& check, const std::string& folder) {
    if (run.state == RunState::Failed) {
        fmt::print(stderr, "shockscope: the run failed: {}\n{} in {}\n", run.failure,
                   run.latest ? "The last good state is" : "The case and the reason are", folder);
        return ExitStatus::RunFailed;
    }
    const std::string reached = run.clock == Clock::Time
                                    ? fmt::format("t = {:g} in {} steps", run.latest->time, run.latest->step)
                                    : fmt::format("{} iterations", run.latest->step);
    if (run.state == RunState::Running) {
        fmt::print(stderr, "shockscope: interrupted after {}\nThe state so far is in {}\n", reached, folder);
        return ExitStatus::Interrupted;
    }
    fmt::print("{} on {} cells: {}, {:.3g} s{}\n{}The results are in {}\n", run.problem->run.scheme,
               describeMesh(*run.problem), reached, run.solveSeconds, describeError(run, check),
               describeHardware(run.latest->report), folder);
    return ExitStatus::Done;
}

ExitStatus runCase(const Invocation& invocation) {
    return runIntoFolder(invocation.document(), invocation.text("--out"), invocation.has("--field"),
                         !invocation.has("--no-check"));
}

} // namespace

ExitStatus runIntoFolder(const CaseDocument& document, const std::filesystem::path& folder, bool withField,
                         bool withCheck) {
    Case problem = document.resolve();
    const Execution execution = plane::executionFor(problem);
    std::shared_ptr<const Snapshot> run;
    std::vector<std::string> earlyWarnings;
    { // the mesh is let go before the files are written
        Simulation simulation(std::move(problem), execution);
        prepareRunFolder(folder, document, withField);
        earlyWarnings = simulation.warnings();
        printWarnings(earlyWarnings);
        printWarnings(missingData(document));
        stepWithProgress(simulation);
        run = simulation.snapshot();
    }
    printWarnings(runWarnings(*run), earlyWarnings);
    const std::optional<Check> check =
        withCheck && run->state == RunState::Finished ? checkWithProgress(*run, execution) : std::nullopt;
    if (check) {
        printWarnings(check->warnings);
    }
    std::optional<Progress> writing; // holds off a first Ctrl-C, which would throw a whole run away
    if (run->state != RunState::Running) {
        writing.emplace("writing");
    }
    writeRunFolder(folder, document, *run, withField, check);
    return reportOutcome(*run, check, folder.string());
}

Command listCommand() {
    return {.name = "list", .summary = "List the built-in cases", .run = listCases};
}

Command showCommand() {
    return {.name = "show",
            .summary = "Check a case and print it, to start a file of your own from",
            .takesCase = true,
            .run = showCase};
}

Command schemesCommand() {
    return {.name = "schemes", .summary = "List the schemes and their options", .run = listSchemes};
}

Command runCommand() {
    return {.name = "run",
            .summary = "Run a case to its end and write the results",
            .takesCase = true,
            .arguments = {{"--out", "DIR", "The folder for the results", Presence::Required},
                          {"--field", "", "Also write the whole x-t field, as CSV and VTK", Presence::Switch},
                          {"--no-check", "", "Do not estimate the error of the result", Presence::Switch}},
            .run = runCase};
}

} // namespace shockscope::app
