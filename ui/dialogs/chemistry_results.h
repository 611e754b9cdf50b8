#pragma once

#include "solver/analysis/design/design_chemistry.h"
#include "ui/values/display_units.h"

#include <QWidget>

class QLabel;
class QTabWidget;

namespace shockscope::ui {

class ChartView;

/// The foot of the designer's results. It is only the chart that it is given, unless the test gas can burn.
class ChemistryResults : public QWidget {
    Q_OBJECT

public:
    ChemistryResults(DisplayUnits units, QWidget* pressures);

    /// What is on show belongs to an earlier design.
    void markStale();
    void showChemistry(const DesignChemistry& chemistry, const TubeDesign& design);
    void showCurve(std::vector<DelayPoint> curve);

private:
    QWidget* buildDelayPage();
    void loadMeasured(const QString& path);
    void drawDelays();
    void drawStructure(const chemistry::ZndProfile& profile);

    DisplayUnits m_units;
    std::vector<DelayPoint> m_curve;
    std::vector<DelayPoint> m_measured;
    std::optional<DelayPoint> m_shot;
    std::optional<double> m_testTime;

    QLabel* m_summary;
    QLabel* m_warnings;
    QLabel* m_measuredFault;
    QTabWidget* m_tabs;
    ChartView* m_delays;
    ChartView* m_structure;
};

} // namespace shockscope::ui
