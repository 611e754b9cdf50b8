#include "solver/io/case/read_supply.h"

#include "solver/io/case/read_chemistry.h"
#include "solver/io/case/read_named_gas.h"
#include "solver/io/case/readers.h"
#include "solver/model/end_traits.h"
#include "solver/thermo/reactivity.h"
#include "solver/thermo/rocket.h"

namespace shockscope {
namespace {

Gas namedSupply(const Entry& root, const Entry& end, const Gas& beside) {
    if (givesPropellants(end)) {
        if (end["gas"]) {
            end["gas"].refuse("does not go with propellants, which make the gas at this end");
        }
        return isRocketGas(beside) ? beside : readGas(root["gas"]);
    }
    return end["gas"] ? readGas(end["gas"]) : beside;
}

} // namespace

Gas readSuppliedGas(const Entry& root, std::string_view side, const Gas& beside) {
    const Entry end = root[side];
    Gas gas = namedSupply(root, end, beside);
    const auto supplyOf = [&end](const Gas& held) { return suppliedState(readEnd(end, held, 0), held, 0); };
    if (asksForReactions(root) && !isRocketGas(gas) &&
        std::holds_alternative<Reservoir>(readEnd(end, gas, 0))) {
        return agedInReservoir(root, gas, *supplyOf(gas));
    }
    if (gas.model != GasModel::Equilibrium || isFrozenAtThroat(gas)) {
        return gas;
    }
    if (!isRocketGas(gas) && supplyOf(unreacted(gas))) {
        gas = keptAsFilled(end, gas, [&](const Gas& fresh) { return *supplyOf(fresh); });
    }
    if (root["gas"]["freeze"] && gas.model == GasModel::Equilibrium &&
        std::holds_alternative<Reservoir>(readEnd(end, gas, 0))) {
        return frozenAtThroat(gas, *supplyOf(gas));
    }
    return gas;
}

void readSuppliedGases(const Entry& root, Case& problem) {
    const auto read = [&](std::string_view side, const Gas& beside) {
        Gas gas = readSuppliedGas(root, side, beside);
        if ((gas.model == GasModel::Isothermal) != (beside.model == GasModel::Isothermal)) {
            root[side]["gas"].refuse("this gas and the one beside it must both be isothermal, or neither");
        }
        return gas == beside ? std::nullopt : std::optional(std::move(gas));
    };
    problem.leftGas = read("left", problem.regions.front().gas);
    problem.rightGas = read("right", problem.regions.back().gas);
    const Entry freeze = root["gas"]["freeze"];
    if (freeze && !isFrozenAtThroat(problem.beyondLeft().gas) &&
        !isFrozenAtThroat(problem.beyondRight().gas)) {
        freeze.refuse("needs a reservoir of gas in equilibrium, to feed the throat");
    }
}

} // namespace shockscope
