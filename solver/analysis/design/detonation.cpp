#include "solver/analysis/design/detonation.h"

#include "solver/analysis/design/incident_shock.h"
#include "solver/gas/riemann.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/reactivity.h"

namespace shockscope {

std::optional<ChapmanJouguet> chapmanJouguet(GasRecipe recipe, double p, double T) {
    recipe.model = GasModel::Frozen;
    if (!holdsFuel(ingredientsOf(gasOf(recipe)))) {
        return std::nullopt;
    }
    recipe.model = GasModel::Equilibrium;
    const Gas burnt = gasOf(recipe);
    const IncidentShock shock(burnt, p, T);
    if (!shock.burns()) {
        return std::nullopt;
    }
    const double mach = shock.weakestMach();
    return ChapmanJouguet{mach * shock.soundSpeedAhead(), burnt, shock.behindWeakest(),
                          shockOfMach(shock.freshGas(), shock.ahead(), Family::Right, mach).behind,
                          shock.freshGas()};
}

} // namespace shockscope
