#pragma once
// What a command is made of. A new command is a file that returns a Command, and a row in command_line.cpp.

#include "solver/io/case_document.h"
#include "solver/model/units.h"

#include <algorithm>
#include <map>

namespace shockscope::app {

enum class ExitStatus { Done = 0, BadInput = 2, RunFailed = 3, Interrupted = 130 };

enum class Presence { Optional, Required, Repeated, Switch };

struct Argument {
    std::string name;        ///< "--out", or "FILE" for one that is known by its position
    std::string placeholder; ///< such as "DIR", for the help
    std::string help;
    Presence presence = Presence::Optional;
};

/// The arguments that a command was given, by their names. A bad value throws InputError that names it.
class Invocation {
public:
    using Values = std::map<std::string, std::vector<std::string>>;

    /// `ownNames` are the arguments that the command declared itself.
    Invocation(Values values, std::vector<std::string> ownNames)
        : m_values(std::move(values)), m_ownNames(std::move(ownNames)) {}

    bool has(const std::string& name) const { return m_values.contains(name); }
    std::string text(const std::string& name, const std::string& fallback = {}) const;
    std::vector<std::string> texts(const std::string& name) const;
    /// In SI, from a number with or without a unit.
    double quantity(const std::string& name, Dimension dimension) const;
    long integer(const std::string& name, long least, long most) const;

    /// CASE with --scheme, --cells, --courant, --end-time and --set applied.
    CaseDocument document() const;
    /// An error about that document, with the line that the key has in the user's own file.
    InputError located(const InputError& error) const;

private:
    Values m_values;
    std::vector<std::string> m_ownNames;
    mutable std::optional<CaseDocument> m_opened;
    mutable std::optional<CaseDocument> m_changed;
};

struct Command {
    std::string name;
    std::string summary;
    /// Adds CASE and its options, but for any of them that `arguments` gives a meaning of its own.
    bool takesCase = false;
    std::vector<Argument> arguments;
    /// May throw: InputError is reported with BadInput, anything else with RunFailed.
    ExitStatus (*run)(const Invocation&) = nullptr;
};

/// CASE and the options that change it.
std::vector<Argument> caseArguments();

/// Runs `action`, and turns what it throws into a message on standard error and an exit status.
ExitStatus reportingErrors(const std::function<ExitStatus()>& action);

/// The option that stands for a key of the solver's: `p_ratio` is --p-ratio.
inline std::string optionOfKey(std::string key) {
    std::ranges::replace(key, '_', '-');
    return "--" + key;
}

} // namespace shockscope::app
