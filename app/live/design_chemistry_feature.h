#pragma once

#include "app/live/workbench.h"
#include "ui/dialogs/designer_dialog.h"

namespace shockscope::app {

/// Gives the designer its ignition delays and its detonation's structure, from jobs in the background.
void installDesignChemistry(Workbench& bench, ui::DesignerDialog& designer);

} // namespace shockscope::app
