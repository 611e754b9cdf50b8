#include "app/cli/case_commands.h"
#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "solver/fitting/fit.h"
#include "solver/fitting/shot_log.h"
#include "solver/io/atomic_file.h"
#include "solver/io/run_files.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::app {
namespace {

template <class Value>
std::vector<Value> parseEach(const Invocation& given, const std::string& option) {
    std::vector<Value> values;
    for (const std::string& text : given.texts(option)) {
        try {
            values.push_back(Value::parse(text));
        } catch (const InputError& error) {
            throw InputError({option, excerpt(text)}, error.reason());
        }
    }
    return values;
}

void printFit(const FitOutcome& outcome, bool hasUnits) {
    for (const auto& [key, dimension, value, uncertainty] : outcome.values) {
        const Unit unit = hasUnits ? siUnit(dimension) : Unit();
        fmt::print("{} = {:.6g} ± {}{}{}\n", key, value,
                   uncertainty ? fmt::format("{:.2g}", *uncertainty) : "?", unit.symbol.empty() ? "" : " ",
                   unit.symbol);
    }
    fmt::print("The misfit is {:.2g} % after {} runs\n", 100 * outcome.misfit, outcome.runs);
    for (const std::string& warning : outcome.warnings) {
        fmt::print(stderr, "warning: {}\n", warning);
    }
}

ExitStatus runFit(const Invocation& given) {
    const CaseDocument document = given.document();
    const std::filesystem::path folder = given.text("--out");
    const auto timeOf = [&](const std::string& option) {
        return given.has(option) ? std::optional(given.quantity(option, Dimension::Time)) : std::nullopt;
    };
    const FitRequest request{parseEach<VariedKey>(given, "--vary"), parseEach<FitTarget>(given, "--target"),
                             timeOf("--from"), timeOf("--to")};
    if (request.keys.empty()) {
        throw InputError({"--vary"}, "is needed, as in --vary region.0.p");
    }
    if (std::error_code absent; std::filesystem::equivalent(document.file(), folder / "case.toml", absent)) {
        throw InputError({"--out", folder.string()}, "holds the case, which the fitted one would replace");
    }
    const bool hasUnits = document.resolve().dimensional;
    prepareRunFolder(folder, document);
    std::optional<FitOutcome> outcome;
    {
        Progress progress("fitting");
        outcome = fitCase(document, request, [&](double fraction) {
            progress.update(fraction);
            return !Progress::interrupted();
        });
    }
    if (!outcome) {
        fmt::print(stderr, "shockscope: interrupted, and nothing is written\n");
        return ExitStatus::Interrupted;
    }
    printFit(*outcome, hasUnits);
    const ExitStatus status =
        runIntoFolder(withAssignments(document, outcome->assignments), folder, false, true);
    writeAtomically(folder / "fit.json", fitJson(*outcome));
    if (!outcome->converged) {
        fmt::print(stderr, "shockscope: {}\n", outcome->failure);
    }
    return outcome->converged ? status : ExitStatus::RunFailed;
}

std::vector<Argument> logArguments() {
    return {{"--driven", "GAS", "The test gas", Presence::Required},
            {"--gauges", "LIST",
             "Their distances from the end wall, the farthest first, as in \"1.2, 0.8, 0.02 m\"",
             Presence::Required},
            {"--model", "MODEL", "frozen (the default), ideal or equilibrium"},
            {"--T1", "T", "The fill temperature of shots that have none in the table"},
            {"--species-file", "FILE", "Your own species"},
            {"--time-uncertainty", "T", "Of each arrival; 1 us by default"},
            {"--T1-uncertainty", "T", "As in \"1 K\" or \"0.3 %\""},
            {"--p1-uncertainty", "P", "As in \"10 Pa\" or \"0.5 %\""},
            {"--mixture-uncertainty", "SHARE", "Of each lesser part's amount, as in \"2 %\""}};
}

LogSettings logSettingsOf(const Invocation& given) {
    std::map<std::string, std::string> texts;
    std::map<std::string, std::string> options;
    for (const Argument& argument : logArguments()) {
        std::string key = argument.name.substr(2);
        std::ranges::replace(key, '-', '_');
        options[key] = argument.name;
        if (given.has(argument.name)) {
            texts[key] = given.text(argument.name);
        }
    }
    try {
        return LogSettings::read(texts);
    } catch (const InputError& error) {
        const std::string& option = options[error.place().key];
        throw InputError({option, given.text(option)}, error.reason());
    }
}

ExitStatus runReduce(const Invocation& given) {
    if (std::error_code absent;
        std::filesystem::equivalent(given.text("FILE"), given.text("--out"), absent)) {
        throw InputError({"--out", given.text("--out")}, "is the table of shots itself");
    }
    const ReducedLog log = reduceLog(given.text("FILE"), logSettingsOf(given));
    for (const std::string& note : log.notes) {
        fmt::print(stderr, "warning: {}\n", note);
    }
    if (given.has("--out")) {
        writeAtomically(given.text("--out"), logCsv(log));
    } else {
        fmt::print("{}", logCsv(log));
    }
    return std::ranges::any_of(log.shots, [](const ReducedShot& shot) { return shot.fault.empty(); })
               ? ExitStatus::Done
               : ExitStatus::BadInput;
}

} // namespace

Command fitCommand() {
    return {
        "fit",
        "Find the values of some keys that give wanted results, or that match the case's measured data",
        true,
        {{"--vary", "KEY[=LOW:HIGH]", "A key or parameter that may move", Presence::Repeated},
         {"--target", "NAME=VALUE",
          "A result and its wanted value. With none, overlays and arrivals are fitted", Presence::Repeated},
         {"--from", "T", "Fit the traces from this time of the run on"},
         {"--to", "T", "And up to this one"},
         {"--out", "DIR", "The folder for fit.json and the results of the fitted case", Presence::Required}},
        runFit};
}

Command reduceCommand() {
    std::vector<Argument> arguments = logArguments();
    arguments.insert(
        arguments.begin(),
        {"FILE", "", "A row for each shot: p1, T1, and the arrivals or intervals", Presence::Required});
    arguments.push_back({"--out", "FILE", "Write the table to a file instead"});
    return {"reduce", "Find the shock speed, T5 and p5 of each shot in a table, as CSV", false,
            std::move(arguments), runReduce};
}

} // namespace shockscope::app
