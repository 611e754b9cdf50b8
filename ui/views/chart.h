#pragma once
// A plot as a value. Views turn a scene into charts, and one canvas draws them on screen and in figures.

#include "ui/values/theme.h"
#include "ui/values/view_options.h"

#include <QFont>
#include <QPolygonF>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <memory>
#include <ranges>

class QCPColorMapData;

namespace shockscope::ui {

/// The least and the greatest of the finite values that it has been given.
struct Extent {
    double least = std::numeric_limits<double>::infinity();
    double most = -std::numeric_limits<double>::infinity();

    bool isEmpty() const { return least > most; }
    void add(double value) {
        if (std::isfinite(value)) {
            least = std::min(least, value);
            most = std::max(most, value);
        }
    }
    void add(const Extent& other);

    /// A span that holds the extent and `margin` of it on each side. It is never empty, and is rounded
    /// outward, so that an axis stays still while the values waver.
    Span rounded(double margin = 0.04) const;
    /// The whole decades that hold an extent of positive values.
    Span decades() const;
};

struct Axis {
    QString label; ///< plain text, with its unit
    Span span;
    bool logarithmic = false;
    bool hidden = false;
    bool wholeNumbers = false;
    double scale = 1; ///< the ticks read scale × SI + offset
    double offset = 0;
    bool standsAlone = false; ///< it has its own ticks and zoom, though another chart has the same quantity

    bool isSharedWith(const Axis& other) const {
        return label == other.label && !standsAlone && !other.standsAlone;
    }

    /// From 0 at the start of the span to 1 at its end.
    double fractionOf(double value) const {
        return logarithmic ? std::log(value / span.from) / std::log(span.to / span.from)
                           : span.fractionOf(value);
    }
    double valueAt(double fraction) const {
        return logarithmic ? span.from * std::pow(span.to / span.from, fraction) : span.at(fraction);
    }
    double shown(double value) const { return scale * value + offset; }
};

enum class Marker { None, Circle, Dot, Square, Triangle, Diamond, Cross, Handle };

/// Lifts the pen between two points of a curve.
inline constexpr QPointF penUp{std::numeric_limits<double>::quiet_NaN(),
                               std::numeric_limits<double>::quiet_NaN()};

struct Series {
    QString name; ///< in the legend, if it has one
    QPolygonF points;
    QPen pen;
    Marker marker = Marker::None;
    bool joined = true;
    bool halo = false; ///< edged with the paper's colour, to stand out on a colour map
    QBrush fill;
    QString partOf;      ///< the name in the legend that stands for it, if it has none of its own
    bool hidden = false; ///< it keeps only a faint key in the legend
};

/// Plain text beside a point.
struct Note {
    QPointF at;
    QString text;
    QColor colour;
    Qt::Alignment side = Qt::AlignTop | Qt::AlignHCenter; ///< where the text lies, seen from the point
    QColor ground;                                        ///< behind the text, if it is valid
};

/// Values that are drawn as colours, beneath everything else.
struct Shading {
    std::shared_ptr<const QCPColorMapData> cells; ///< within the chart's spans; NaN leaves the paper
    Span levels;                                  ///< the values of the first and the last colour
    bool smooth = false;                          ///< blended from cell to cell
    bool grey = false;                            ///< from the colour of the paper to that of the ink
};

struct Chart {
    Axis x;
    Axis y;
    Shading shading;
    std::optional<Axis> colourBar; ///< what the colours mean
    std::vector<Series> series;    ///< drawn in this order
    std::vector<Note> notes;       ///< one that would cover an earlier one is left out
    QString caption;               ///< above the plot, on the right
    QString placeholder;           ///< shown in place of a plot that has nothing to draw
    bool grid = true;
    bool keepsHeader = false; ///< leaves room for a legend that is yet to come
    /// Its y span follows from its x span and the size of its plot, which it is therefore told exactly.
    bool toScale = false;
    /// What the pointer reads at a point, in place of its two coordinates.
    std::function<QStringList(QPointF)> describe;

    /// Takes the spans that the user has chosen, and hides the curves.
    void apply(const Zoom& zoom);
    /// Empties the curves of these names.
    void hideCurves(const QStringList& names);
    /// The y of every point of every curve.
    Extent heights() const;
    /// Sets both spans to hold every curve.
    void fitSpans();
};

struct PlacedChart {
    Chart chart;
    QRectF plot; ///< within the axes, in pixels

    bool isDrawn() const { return !plot.isEmpty() && chart.placeholder.isEmpty(); }
    QPointF toPixel(QPointF value) const {
        return {plot.left() + plot.width() * chart.x.fractionOf(value.x()),
                plot.bottom() - plot.height() * chart.y.fractionOf(value.y())};
    }
    QPointF toValue(QPointF pixel) const {
        return {chart.x.valueAt((pixel.x() - plot.left()) / plot.width()),
                chart.y.valueAt((plot.bottom() - pixel.y()) / plot.height())};
    }
};

/// How charts are drawn. Lengths are in page units, of which plain type is `typeSize` high: pixels on screen,
/// and whatever gives the font size that was asked for in a figure.
struct Look {
    static constexpr int typeSize = 13;

    Theme theme;
    double magnification = 1;
    bool onScreen = false; ///< it may take short cuts that do not show at one pixel a unit

    int scaled(int length) const { return qRound(length * magnification); }
    QFont font() const;
};

/// A line across the whole height, or the whole width, of a chart whose spans are set.
Series verticalLine(const Chart& chart, double x, const QPen& pen);
Series horizontalLine(const Chart& chart, double y, const QPen& pen);

/// Of `count` points by rising x, the index of the first that is not before `x`.
template <class PointAt>
std::size_t firstFrom(double x, std::size_t count, const PointAt& pointAt) {
    const auto indices = std::views::iota(std::size_t(0), count);
    return std::ranges::partition_point(indices, [&](std::size_t i) { return pointAt(i).x() < x; }) -
           indices.begin();
}

/// Of points by rising x, those that show in `columns` pixels across `span`: the first, lowest, highest and
/// last of each pixel.
QPolygonF thinned(const QPolygonF& points, const Span& span, int columns);

/// The same for `count` points given by their index, at a cost that follows those within the span.
template <class PointAt>
QPolygonF thinned(std::size_t count, const PointAt& pointAt, const Span& span, int columns) {
    // Points just outside each edge carry the line to it.
    const std::size_t end = std::min(count, firstFrom(span.to, count, pointAt) + 2);
    const double perX = columns / span.length();
    QPolygonF kept;
    for (std::size_t i = std::max<std::size_t>(firstFrom(span.from, count, pointAt), 1) - 1; i < end;) {
        const QPointF first = pointAt(i);
        const double edge = span.from + (std::floor((first.x() - span.from) * perX) + 1) / perX;
        std::array<std::size_t, 4> picks{i, i, i, i};
        double lowest = first.y();
        double highest = first.y();
        for (++i; i < end; ++i) {
            const QPointF point = pointAt(i);
            if (point.x() >= edge) {
                break;
            }
            picks[1] = point.y() < lowest ? i : picks[1];
            picks[2] = point.y() > highest ? i : picks[2];
            picks[3] = i;
            lowest = std::min(lowest, point.y());
            highest = std::max(highest, point.y());
        }
        std::sort(picks.begin(), picks.end());
        std::for_each(picks.begin(), std::unique(picks.begin(), picks.end()),
                      [&](std::size_t pick) { kept.append(pointAt(pick)); });
    }
    return kept;
}

} // namespace shockscope::ui
