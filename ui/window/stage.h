#pragma once

#include "ui/values/scene.h"
#include "ui/values/view_options.h"

#include <QSplitter>

#include <map>
#include <optional>

class QMenu;
class QSettings;
class QVBoxLayout;

namespace shockscope::ui {

class PlotStack;
class SideBar;
class TraceTabs;

/// Arranges the plots and the side bars: which are on show, which one fills the window, and where the traces
/// lie. View::Probes stands for all the traces.
class Stage : public QSplitter {
    Q_OBJECT

public:
    Stage(PlotStack* plots, TraceTabs* traces, SideBar* leftBar, SideBar* rightBar);

    /// A measured trace, or a laboratory's shot, brings the traces from the side bar into the middle.
    void showScene(const Scene& scene);
    /// Nothing brings the others back.
    void enlarge(std::optional<View> view);
    std::optional<View> enlarged() const { return m_enlarged; }
    /// Below the plots and between the side bars, so that no control moves when it comes or goes.
    void addBanner(QWidget* banner);
    void setSideBars(bool shown);
    bool hasSideBars() const { return m_sideBars; }
    /// Only the controls stay beside the plots.
    void setPresenting(bool presenting);

    void restoreLayout(const QSettings& settings);
    void saveLayout(QSettings& settings) const;

signals:
    /// A panel may have come into view.
    void arranged();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Plot {
        QAction* shown;
        QAction* enlarged;
    };

    QMenu* buildMenu();
    void arrange();
    void placeTraces(QSplitter* column);

    PlotStack* m_plots;
    TraceTabs* m_traces;
    SideBar* m_leftBar;
    SideBar* m_rightBar;
    QWidget* m_stack;
    QVBoxLayout* m_centre = nullptr;
    QSplitter* m_middle;
    QSplitter* m_rightColumn;
    std::map<View, Plot> m_choices;
    QAction* m_back = nullptr;
    std::optional<View> m_enlarged;
    bool m_sideBars = true;
    bool m_presenting = false;
    bool m_hasTraces = false;
    bool m_isShot = false; ///< of a shock tube or a tunnel, with units and probes
    bool m_hasMeasuredTrace = false;
    bool m_isPictured = false; ///< it leaves its x–t diagram to the menu
};

} // namespace shockscope::ui
