#include "app/live/workbench.h"

#include "app/live/features.h"
#include "app/system/process.h"

namespace shockscope::app {

Workbench::Workbench(CaseDocument document) : openCase(std::move(document)) {
    // Each move of a slider frees a history and builds another. If its pages went back to the system in
    // between, getting them again would take as long as the run.
    os::keepFreedMemory();
    // Panels and menu entries appear in this order.
    installPlayback(*this);
    installCaseFiles(*this);
    installFileWatch(*this);
    installCheck(*this);
    installEditing(*this);
    installAboutPanel(*this);
    installNozzleBench(*this);

    installHardwareResults(*this);
    installStandardPanels(*this);
    installHardwareEditing(*this);
    installGallery(*this);
    installLaboratory(*this);
    installDriverInsert(*this);
    installFacilityTools(*this);
    installFit(*this);

    installFigureExport(*this);
    installNozzleDesign(*this);
    installDataExport(*this);

    installStudies(*this);
    installRelations(*this);
    installHelp(*this);
    emit openCase.changed(CaseChange::Opened);
}

Workbench::~Workbench() {
    // The window is destroyed last, and a box that loses the focus then must not edit a case that has gone.
    window.disconnect();
}

} // namespace shockscope::app
