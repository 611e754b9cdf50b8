#pragma once

#include "ui/views/chart.h"

#include <qcustomplot.h>

namespace shockscope::ui {

/// One chart in a QCustomPlot: a legend and a caption over an axis rectangle, with a colour scale beside it.
/// It adds two rows to the plot's layout, which owns the elements.
class ChartRow {
public:
    ChartRow(QCustomPlot& plot, QCPMarginGroup& leftEdges);

    QCPAxisRect& rect() const { return *m_rect; }
    /// The name of the curve whose key in the legend holds a pixel. Empty if there is none.
    QString keyAt(QPointF pixel) const;

    /// Sets all that the layout depends on. A row that shares its x axis leaves the labels to the one below.
    void frame(const Chart& chart, const Look& look, double weight, bool sharesX, bool besideColourScale);
    /// Adds the rest, once the layout has placed the chart.
    void fill(const PlacedChart& placed, const Look& look);

private:
    void frameHeader(const Chart& chart, const Look& look, int plotHeight);
    void frameColourScale(const Chart& chart, const Look& look);
    void addNotes(const PlacedChart& placed, const Look& look);

    QCustomPlot& m_plot;
    int m_gridRow;
    QCPLayoutInset* m_header;
    QCPLegend* m_legend;
    QCPTextElement* m_caption;
    QCPAxisRect* m_rect;
    QCPColorMap* m_map = nullptr;
    QCPColorScale* m_scale = nullptr;
    QList<QCPAbstractPlottable*> m_plottables; ///< those of the last picture
};

/// Plain text centred on a pixel, in lines no longer than `width`.
QCPItemText* addText(QCustomPlot& plot, QPointF centre, const QString& text, int width, const Look& look);

} // namespace shockscope::ui
