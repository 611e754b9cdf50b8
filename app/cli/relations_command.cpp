#include "app/cli/commands.h"
#include "solver/errors.h"
#include "solver/gas/gas.h"
#include "solver/relations/relations.h"
#include "solver/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shockscope::app {
namespace {

ExitStatus runRelations(const Invocation& invocation) {
    relations::Givens givens;
    for (const relations::Relation& relation : relations::relationTable()) {
        for (const relations::Column& column : relation.columns) {
            if (const std::string option = optionOfKey(column.key); invocation.has(option)) {
                givens[column.key] = invocation.quantity(option, Dimension::None);
            }
        }
    }
    const double gamma =
        invocation.has("--gamma") ? invocation.quantity("--gamma", Dimension::None) : Gas().gamma;
    try {
        fmt::print("{}\n", relations::relationsJson(invocation.text("KIND"), gamma, givens,
                                                    invocation.text("--branch")));
    } catch (const InputError& error) {
        const InputPlace& place = error.place();
        throw InputError({place.key.empty() ? "" : optionOfKey(place.key), place.value}, error.reason());
    }
    return ExitStatus::Done;
}

} // namespace

Command relationsCommand() {
    std::vector<std::string> names;
    std::vector<Argument> quantities;
    for (const relations::Relation& relation : relations::relationTable()) {
        names.push_back(relation.name);
        for (const relations::Column& column : relation.columns) {
            const std::string option = optionOfKey(column.key);
            if (std::ranges::count(quantities, option, &Argument::name) == 0) {
                quantities.push_back({option, column.isAngle ? "DEGREES" : "VALUE", column.label});
            }
        }
    }
    Command command{
        "relations",
        "Look up isentropic flow, shocks, cones, Prandtl–Meyer, Fanno or Rayleigh flow, as JSON",
        false,
        {{"KIND", "", fmt::format("One of {}", fmt::join(names, ", ")), Presence::Required},
         {"--gamma", "G", "The ratio of specific heats; 1.4 by default"},
         {"--branch", "NAME", "Which solution comes first: subsonic, supersonic, weak or strong"}},
        runRelations};
    std::ranges::move(quantities, std::back_inserter(command.arguments));
    return command;
}

} // namespace shockscope::app
