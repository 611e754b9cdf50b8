#pragma once
// Edits of the gas's model, and of a rocket's chamber.

#include "ui/values/case_edit.h"

#include <array>

namespace shockscope::ui {

/// Those that a named gas can have, from the plainest.
inline constexpr std::array modelsOfNamedGases{GasModel::Ideal, GasModel::Frozen, GasModel::Equilibrium};

QString labelOf(GasModel model);

/// Whether there is a gas that can take any of those models.
bool hasNamedGas(const Case& problem);

/// What the gases that have a name share. Nothing if they differ, or if there is none.
std::optional<GasModel> commonModel(const Case& problem);

/// Gives every gas that has a name this model.
CaseEdit gasModelling(GasModel model);

/// The same, but for those that already have a frozen or an equilibrium one.
CaseEdit gasUpgrade(GasModel model);

/// Whether a reservoir feeds a nozzle.
bool canFreezeAtThroat(const Case& problem);

/// Puts every gas that has a name in equilibrium, and freezes a reservoir's at the throat.
CaseEdit throatFreezing();
/// For a case with a mechanism.
CaseEdit gasReacting();

/// Its name, or else its γ.
QString nameInList(const Gas& gas);

/// Gives a region or an end a gas of its own, written as nameInList() does. It keeps any model that the last
/// one had. An empty name takes the gas away.
CaseEdit gasNaming(const std::string& key, const std::string& name);

/// `role` is "fuel" or "oxidizer". An empty oxidizer leaves a monopropellant.
CaseEdit propellantNaming(const std::string& end, const std::string& role, const std::string& name);

/// `end` is "left" or "right".
bool burnsPropellants(const CaseDocument& document, const std::string& end);

/// Makes the reservoir at an end a chamber that burns hydrogen and oxygen.
CaseEdit chamberLighting(const std::string& end);

/// Makes a chamber a reservoir of the ideal gas that is most like its products.
CaseEdit chamberQuenching(const std::string& end, const DisplayUnits& units);

} // namespace shockscope::ui
