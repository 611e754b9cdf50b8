#pragma once
// Each of these joins one feature to the workbench, and is defined in NAME_feature.cpp.

#include "app/live/workbench.h"

namespace shockscope {
struct FitRequest;
} // namespace shockscope

namespace shockscope::app {

/// Case to player to window, and the user's intents back.
void installPlayback(Workbench& bench);
/// New, open, save, recent files, drops and the prompt for unsaved changes.
void installCaseFiles(Workbench& bench);
/// Reloads a case that another program has changed.
void installFileWatch(Workbench& bench);
/// The estimate of the error, made in the background, and what its badge offers.
void installCheck(Workbench& bench);
/// Undo, the case as text, and edits made on the plots.
void installEditing(Workbench& bench);
void installAboutPanel(Workbench& bench);
void installNozzleBench(Workbench& bench);
/// Tools › Design a nozzle, and the export of a wall for CAD.
void installNozzleDesign(Workbench& bench);
void installStandardPanels(Workbench& bench);
/// Diaphragms, valves, pistons and loss regions, in their form and on the duct.
void installHardwareEditing(Workbench& bench);

/// What the hardware did, and going to a burst.
void installHardwareResults(Workbench& bench);

void installGallery(Workbench& bench);
void installFigureExport(Workbench& bench);
/// Probes, test time, imported tables and the tube designer.
void installLaboratory(Workbench& bench);
void installDriverInsert(Workbench& bench);
/// The table of sections, and the reduction of a day's shots.
void installFacilityTools(Workbench& bench);

/// Aiming at results and fitting measured data. It joins itself to the panels that are already there.
void installFit(Workbench& bench);
/// Opens the fit's dialog on a request for the open case, and starts it.
void startFit(Workbench& bench, const FitRequest& request);

void installDataExport(Workbench& bench);
/// The dialogs for convergence studies and sweeps.
void installStudies(Workbench& bench);
/// The calculator of the textbook's relations.
void installRelations(Workbench& bench);
/// The manual, the shortcuts and the program's version.
void installHelp(Workbench& bench);

} // namespace shockscope::app
