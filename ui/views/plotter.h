#pragma once

#include "ui/views/chart_row.h"

#include <functional>
#include <memory>

namespace shockscope::ui {

using Page = std::vector<PlacedChart>;

/// Charts one above another, with the same left and right edges. The screen and every kind of file are drawn
/// through this, and so show the same picture.
class Plotter : public QCustomPlot {
public:
    /// Makes the chart of one row, for a plot of about the given size.
    using ChartMaker = std::function<Chart(std::size_t row, QSize plot)>;

    explicit Plotter(QWidget* parent = nullptr);

    /// Fills the viewport, whose height the rows share by `weights`. A row of no weight is left out.
    void compose(const std::vector<double>& weights, const ChartMaker& make, const Look& look,
                 const QString& title = {});

    /// As last composed. A row that was left out has an empty plot.
    const Page& page() const { return m_page; }

protected:
    QString keyAt(std::size_t row, QPointF pixel) const {
        return m_rows[row] ? m_rows[row]->keyAt(pixel) : QString();
    }
    /// Null for a row that was left out.
    QCPAxisRect* rectOf(std::size_t row) const { return m_rows[row] ? &m_rows[row]->rect() : nullptr; }

private:
    void arrangeRows(const std::vector<double>& weights);

    QCPMarginGroup* m_leftEdges;
    std::vector<std::optional<ChartRow>> m_rows;
    Page m_page;
    /// A chart that is to scale is made again if the layout gives its plot another size than was guessed.
    std::vector<QSize> m_guessErrors;
    static constexpr int mostRetries = 2;
    int m_retries = 0;
};

} // namespace shockscope::ui
