#pragma once

#include "solver/analysis/design/design_request.h"
#include "ui/values/display_units.h"

#include <QPolygonF>
#include <QWidget>

#include <array>

class QLabel;
class QTableWidget;

namespace shockscope::ui {

class ChartView;
class ChemistryResults;

/// What a fill can do, whichever shock is asked of it.
struct FillSurvey {
    TubeFill fill;
    std::optional<double> tailoredMach;
    double strongestMach = 2;        ///< that a practical driver gives
    std::array<QPolygonF, 3> ratios; ///< p₄, p₅ and p₂ over p₁, against the Mach number

    /// It reaches as far as this design, at least.
    static FillSurvey around(const TubeDesign& design);
    bool covers(const TubeDesign& design) const;
};

/// The right half of the designer: one shot in words, in each model, state by state, and among its
/// neighbours.
class DesignResults : public QWidget {
    Q_OBJECT

public:
    explicit DesignResults(DisplayUnits units);

    void showDesign(const DesignRequest& request, const TubeDesign& design, const FillSurvey& survey);
    /// Follows showDesign() for a tube that is to have a boundary layer.
    void sayLossesAreToCome();
    ChemistryResults& chemistry() const { return *m_chemistry; }

signals:
    /// By its place in the list of models.
    void modelPicked(int index);

private:
    QString headlineOf(const DesignRequest& request, const TubeDesign& design) const;
    void showModels(const DesignRequest& request);
    void showStates(const TubeDesign& design);
    void showChart(const TubeDesign& design, const FillSurvey& survey);

    DisplayUnits m_units;
    QLabel* m_headline;
    QLabel* m_verdict;
    QLabel* m_warnings;
    QTableWidget* m_models;
    QTableWidget* m_states;
    ChartView* m_chart;
    ChemistryResults* m_chemistry;
};

} // namespace shockscope::ui
