#include "app/cli/command_line.h"

#include "app/cli/arguments.h"
#include "app/cli/commands.h"
#include "app/cli/display.h"
#include "solver/text.h"
#include "solver/version.h"

#include <fmt/format.h>

namespace shockscope::app {
namespace {

/// Every command, in the order of the help.
std::vector<Command> commandTable() {
    return {
        listCommand(),     showCommand(),   schemesCommand(), runCommand(),       figureCommand(),

        convergeCommand(), sweepCommand(),  fitCommand(),

        tableCommand(),    designCommand(), reduceCommand(),  relationsCommand(),
    };
}

std::string commandsHelp() {
    std::string help = "Commands (each has its own --help):\n";
    for (const Command& command : commandTable()) {
        help += fmt::format("  {:<12}{}\n", command.name, command.summary);
    }
    return help + "\nExit status: 0 done, 2 bad input, 3 the run failed, 130 interrupted.";
}

/// Runs `action` if the words are not a call for help, and gives its errors their place in the user's file.
template <class Action>
ExitStatus invokeWith(const std::optional<Invocation>& invocation, const Action& action) {
    try {
        return invocation ? action(*invocation) : ExitStatus::Done;
    } catch (const InputError& error) {
        throw invocation->located(error);
    }
}

ExitStatus dispatchToWindow(const std::vector<std::string>& words, const WindowOpener& openWindow) {
    const Command window{
        .summary = "Gas dynamics in tubes and nozzles, with exact fronts. With no command, the window opens.",
        .takesCase = true,
        .arguments = {{"CASE", "", "A case file, or the name of a built-in case"},
                      {"--version", "", "Print the version and exit", Presence::Switch}}};
    return invokeWith(readArguments(window, words, commandsHelp()), [&](const Invocation& invocation) {
        if (invocation.has("--version")) {
            fmt::print("Shockscope {}\n", version());
            return ExitStatus::Done;
        }
        return openWindowOrRun(invocation.document(), openWindow);
    });
}

ExitStatus dispatch(const std::vector<std::string>& words, const WindowOpener& openWindow) {
    if (words.empty() || words.front().starts_with('-')) {
        return dispatchToWindow(words, openWindow);
    }
    if (words.front() == "help") {
        return dispatch(words.size() > 1 && words[1] != "help" ? std::vector<std::string>{words[1], "--help"}
                                                               : std::vector<std::string>{"--help"},
                        openWindow);
    }
    std::vector<std::string> names;
    for (const Command& command : commandTable()) {
        if (command.name == words.front()) {
            return invokeWith(readArguments(command, {words.begin() + 1, words.end()}), command.run);
        }
        names.push_back(command.name);
    }
    if (words.size() > 1 && !words[1].starts_with('-')) {
        throw InputError({}, fmt::format("unknown command \"{}\"; {}", excerpt(words.front()),
                                         suggestion(words.front(), names)));
    }
    return dispatchToWindow(words, openWindow);
}

} // namespace

int runCommandLine(const std::vector<std::string>& arguments, const WindowOpener& openWindow) {
    return static_cast<int>(reportingErrors([&] { return dispatch(arguments, openWindow); }));
}

} // namespace shockscope::app
