#include "ui/views/chart.h"

#include <QApplication>

#include <algorithm>
#include <cmath>

namespace shockscope::ui {
namespace {

/// Values that agree to this share of their size are one constant and its rounding noise.
constexpr double constantWithin = 1e-7;

} // namespace

void Extent::add(const Extent& other) {
    least = std::min(least, other.least);
    most = std::max(most, other.most);
}

Span Extent::rounded(double margin) const {
    if (isEmpty()) {
        return {};
    }
    const double size = std::max(std::abs(least), std::abs(most));
    if (most - least <= constantWithin * size) {
        const double half = size > 0 ? 0.1 * size : 1;
        return {least - half, least + half};
    }
    const double room = margin * (most - least);
    const double decade = std::pow(10, std::floor(std::log10(most - least)));
    const double step = decade * (most - least < 3 * decade ? 0.05 : 0.2);
    constexpr double slack = 1e-6; // a value on a step, give or take its last digits, stays on it
    return {step * std::floor((least - room) / step + slack), step * std::ceil((most + room) / step - slack)};
}

Span Extent::decades() const {
    if (isEmpty() || least <= 0) {
        return {0.1, 10};
    }
    constexpr double slack = 1e-4; // of a decade, which is under a pixel
    const double lowest = std::floor(std::log10(least) + slack);
    return {std::pow(10, lowest), std::pow(10, std::max(lowest + 1, std::ceil(std::log10(most) - slack)))};
}

void Chart::apply(const Zoom& zoom) {
    x.span = zoom.x.value_or(x.span);
    y.span = toScale ? y.span : zoom.y.value_or(y.span);
    hideCurves(zoom.hiddenCurves);
}

void Chart::hideCurves(const QStringList& names) {
    for (Series& one : series) {
        if (names.contains(one.name) || names.contains(one.partOf)) {
            one.points.clear();
            one.hidden = true;
        }
    }
}

Extent Chart::heights() const {
    Extent extent;
    for (const Series& one : series) {
        for (const QPointF& point : one.points) {
            if (!y.logarithmic || point.y() > 0) {
                extent.add(point.y());
            }
        }
    }
    return extent;
}

void Chart::fitSpans() {
    Extent across;
    for (const Series& one : series) {
        for (const QPointF& point : one.points) {
            if (!x.logarithmic || point.x() > 0) {
                across.add(point.x());
            }
        }
    }
    x.span = x.logarithmic ? across.decades() : across.rounded(0.02);
    y.span = y.logarithmic ? heights().decades() : heights().rounded();
}

QFont Look::font() const {
    QFont font(QApplication::font().family());
    font.setPixelSize(scaled(typeSize));
    font.setHintingPreference(QFont::PreferVerticalHinting); // widths then hold at any scale
    return font;
}

Series verticalLine(const Chart& chart, double x, const QPen& pen) {
    return {.points = QList<QPointF>{{x, chart.y.span.from}, {x, chart.y.span.to}}, .pen = pen};
}

Series horizontalLine(const Chart& chart, double y, const QPen& pen) {
    return {.points = QList<QPointF>{{chart.x.span.from, y}, {chart.x.span.to, y}}, .pen = pen};
}

QPolygonF thinned(const QPolygonF& points, const Span& span, int columns) {
    return thinned(points.size(), [&](std::size_t i) { return points[qsizetype(i)]; }, span, columns);
}

} // namespace shockscope::ui
