#pragma once

#include "solver/analysis/results/nozzle_figures.h"
#include "ui/panels/panel.h"

class QLabel;

class QPushButton;

namespace shockscope::ui {

class ResultList;
class ValueField;

/// Mass flow, thrust, the exit state and the shock of the flow on show, and whether a real one would
/// separate.
class NozzleReadouts : public Panel {
    Q_OBJECT

public:
    NozzleReadouts();

    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    void showScene(const Scene& scene, const DisplayUnits& units) override;

private:
    void setSeparationRatio(const CaseEdit& edit);
    void refresh();

    Scene m_scene;
    double m_separationRatio = usualSeparationRatio;
    bool m_hasChamber = false;
    ResultList* m_list;
    ValueField* m_separation;
    QLabel* m_warning;
    QLabel* m_doubt;
    QLabel* m_march;
    QPushButton* m_cese;
};

} // namespace shockscope::ui
