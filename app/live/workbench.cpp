#include "app/live/workbench.h"

#include "app/live/features.h"

namespace shockscope {

Workbench::Workbench(CaseDocument document) : openCase(std::move(document)) {
    // Panels and menu entries appear in this order.
    installPlayback(*this);
    installCaseFiles(*this);
    installEditing(*this);
    installAboutPanel(*this);
    installNozzleBench(*this);

    installStandardPanels(*this);
    installGallery(*this);
    installLaboratory(*this);

    installFigureExport(*this);
    installDataExport(*this);

    installStudies(*this);
    installHelp(*this);
    emit openCase.changed(CaseChange::Opened);
}

Workbench::~Workbench() {
    // The window is destroyed last, and a box that loses the focus then must not edit a case that has gone.
    window.disconnect();
}

} // namespace shockscope
