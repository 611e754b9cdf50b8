#pragma once

#include "ui/values/view_options.h"

#include <QWidget>

class QMenu;
class QToolButton;

namespace shockscope::ui {

class PlotStack;

/// The bar that chooses what a stack of plots shows. It gives the stack the same choices as its actions,
/// for a context menu and a View menu.
class PlotBar : public QWidget {
public:
    /// `plotsMenu` gets a button too.
    PlotBar(PlotStack& plots, QMenu* plotsMenu);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QMenu* buildFields();
    void addPlaneShadings(QMenu& menu);
    QMenu* buildLayers();
    void buildZooms();
    void listSpecies();
    void showOptions();
    template <class Value>
    void choose(Value ViewOptions::* option, Value value);

    PlotStack& m_plots;
    QToolButton* m_otherFields = nullptr;
    QMenu* m_species = nullptr;
    QList<QAction*> m_fields; ///< as in plottedFields
    QList<QAction*> m_planeShadings;
    QList<QAction*> m_layers; ///< as in layers()
    QList<QAction*> m_thresholds;
    QList<QAction*> m_zooms;
};

} // namespace shockscope::ui
