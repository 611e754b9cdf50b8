#pragma once

#include "ui/values/scene.h"
#include "ui/values/view_options.h"

#include <QTabWidget>

#include <map>

class QComboBox;
class QToolButton;

namespace shockscope::ui {

class ChartView;

/// The small plots, such as those of the probes and the residual. It has a tab for each that the run has
/// something to show in.
class TraceTabs : public QTabWidget {
    Q_OBJECT

public:
    explicit TraceTabs(QWidget* parent = nullptr);

    void setScene(Scene scene);
    void setOptions(const ViewOptions& options);
    /// The diagrams mark the gas there.
    void showCursor(const std::optional<Cursor>& cursor);
    ChartView& currentChart() const { return viewAt(currentIndex()); }
    /// Adds a button beside the tabs.
    void addButton(QAction* action);

    /// What the probes plot, which is chosen here and not by setOptions().
    Field probeField() const { return m_options.probeField; }
    QString ignitionCurve() const { return m_options.ignitionCurve; }
    std::map<View, Zoom> zooms() const;
    void resetZoom();
    /// For the plots against time.
    void zoomToTimes(const std::optional<Span>& times);
    /// Brings its tab to the front, if it has one just now.
    void showView(View view);

    /// The view of the tab in front.
    View currentView() const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void buildList();
    QAction& entryOf(int tab) const;
    void fitTabs();
    void listIgnitionCurves();
    ChartView& viewAt(int tab) const;
    void refresh();

    Scene m_scene;
    ViewOptions m_options;
    QComboBox* m_field;
    QComboBox* m_curve;
    QStringList m_curves; ///< its entries
    QToolButton* m_list;
};

} // namespace shockscope::ui
