#pragma once

#include "ui/views/plotter.h"

namespace shockscope::ui {

/// Charts on screen, which the user can zoom, pan and point at. Those with the same x axis move together.
/// They are made anew only when a repaint is due, however often refresh() is called. Colours follow the
/// palette, and the size of type and lines follows the font.
class Canvas : public Plotter {
    Q_OBJECT

public:
    using Source = std::function<Chart(std::size_t row, const Theme& theme, const Zoom& zoom, QSize plot)>;

    Canvas(std::vector<double> weights, QWidget* parent);

    void setSource(Source source);
    void setWeights(const std::vector<double>& weights);
    void refresh();

    const Zoom& zoom(std::size_t row) const { return m_zooms[row]; }
    void setZoom(std::size_t row, const Zoom& zoom);
    void resetZoom();
    /// Hides the curve of this name in the legend, or shows it again.
    void toggleCurve(std::size_t row, const QString& name);
    /// Opens a dialog in which the limits of a row's axes are typed.
    void askForLimits(std::size_t row, Qt::Orientation first = Qt::Horizontal);
    /// Adds those two to a context menu.
    void offerCurvesAndLimits(QMenu& menu, std::size_t row);
    /// Magnifies x about the middle.
    void magnify(double factor);

    /// What follows the pointer, and so changes more often than the charts. Places are in pixels.
    struct Pointing {
        QList<QLineF> rules;
        std::optional<QPointF> dot;
        QStringList card;
    };
    virtual Pointing pointing() const;

    QSize minimumSizeHint() const override { return {200, 120}; }
    QSize sizeHint() const override { return {400, 240}; }

signals:
    void painted();

protected:
    Look look() const;
    /// The row whose plot holds a pixel.
    std::optional<std::size_t> rowAt(QPointF pixel) const;
    QPointF pointer() const { return m_pointer; }
    virtual void pointAt(QPointF pixel);

    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* /*event*/) override { pointAt(nowhere); }

private:
    static constexpr QPointF nowhere{-100, -100};

    void remake();
    void followAxis();
    /// For a row and those that share its x axis.
    void setSpanOfX(std::size_t row, const std::optional<Span>& span);
    /// The row and the name of the legend's key under a pixel.
    std::optional<std::pair<std::size_t, QString>> legendKeyAt(QPointF pixel) const;
    void showPointing();

    std::vector<double> m_weights;
    std::vector<Zoom> m_zooms;
    std::vector<Zoom> m_whole; ///< the spans of each row when it was last not zoomed
    Source m_source;
    bool m_stale = true;
    bool m_remaking = false;

    QPointF m_pointer = nowhere;
    QList<QPointer<QCPAbstractItem>> m_pointingItems;
};

} // namespace shockscope::ui
