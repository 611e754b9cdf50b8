#include "ui/views/chart_row.h"

#include "ui/views/plottables.h"
#include "ui/views/ticks.h"

#include <algorithm>

namespace shockscope::ui {
namespace {

/// Wide enough for most tick labels, so that the plots stay where they are as the numbers change.
constexpr int usualLeftMargin = 66;
constexpr int usualScaleMargin = 62;
/// The share of the layout that leaves a row or a column its least size.
constexpr double noStretch = 1e-6;

/// `length` is a guess, since the layout has yet to be made.
void setUp(QCPAxis& target, const Axis& axis, int length, const Look& look) {
    const int spacing = look.scaled(target.orientation() == Qt::Horizontal ? 100 : 46);
    target.setTicker(QSharedPointer<UnitTicker>::create(axis, std::clamp(length / spacing, 2, 10)));
    target.setRange(axis.span.from, axis.span.to);
    target.setScaleType(axis.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
    target.setRange(axis.span.from, axis.span.to); // the last scale may have refused it
    target.setLabel(
        QFontMetrics(look.font()).elidedText(axis.label, Qt::ElideRight, length + look.scaled(60)));
    target.setLabelFont(look.font());
    target.setLabelColor(look.theme.ink);
    target.setLabelPadding(3);
    target.setSubTicks(false);
    target.setTickLength(0, 4);
    target.setTickPen(QPen(look.theme.faintInk, 1));
    target.setTickLabelFont(look.font());
    target.setTickLabelColor(look.theme.ink);
    target.setTickLabelPadding(3);
    target.grid()->setPen(QPen(look.theme.grid, 1));
    target.grid()->setZeroLinePen(Qt::NoPen);
}

QCPColorGradient greys(const Theme& theme) {
    QCPColorGradient gradient = gradientOf(theme);
    gradient.setColorStops({{0, theme.paper}, {1, theme.ink}});
    return gradient;
}

} // namespace

QCPItemText* addText(QCustomPlot& plot, QPointF centre, const QString& text, int width, const Look& look) {
    const QFontMetrics metrics(look.font());
    QString wrapped;
    for (const QString& word : text.split(' ')) {
        const QString line = wrapped.section('\n', -1) + ' ' + word.section('\n', 0, 0);
        wrapped += wrapped.isEmpty() ? word : (metrics.horizontalAdvance(line) > width ? '\n' : ' ') + word;
    }
    auto* item = new QCPItemText(&plot);
    item->setClipAxisRect(nullptr); // or it is hidden whenever the first plot is
    item->setClipToAxisRect(false);
    item->position->setType(QCPItemPosition::ptAbsolute);
    item->position->setCoords(centre);
    item->setText(wrapped);
    item->setFont(look.font());
    item->setColor(look.theme.ink);
    return item;
}

ChartRow::ChartRow(QCustomPlot& plot, QCPMarginGroup& leftEdges)
    : m_plot(plot), m_gridRow(plot.plotLayout()->rowCount() + 1), m_header(new QCPLayoutInset),
      m_legend(new QCPLegend), m_caption(new QCPTextElement(&plot)), m_rect(new QCPAxisRect(&plot)) {
    plot.plotLayout()->addElement(m_gridRow - 1, 0, m_header);
    plot.plotLayout()->addElement(m_gridRow, 0, m_rect);
    plot.plotLayout()->setRowStretchFactor(m_gridRow - 1, noStretch);
    m_header->setAutoMargins(QCP::msNone);
    m_header->addElement(m_legend, Qt::AlignLeft | Qt::AlignBottom);
    m_header->addElement(m_caption, Qt::AlignRight | Qt::AlignBottom);
    m_legend->setBorderPen(Qt::NoPen);
    m_legend->setBrush(Qt::NoBrush);
    m_legend->setMargins({});
    m_legend->setRowSpacing(0);
    m_legend->setIconTextPadding(8);
    m_caption->setMargins({0, 0, 0, 1});
    m_rect->setAutoMargins(QCP::msLeft);
    m_rect->setMarginGroup(QCP::msLeft, &leftEdges);
    m_rect->setMinimumSize(16, 16);
    m_rect->setRangeZoomFactor(0.8);
    m_map = addColourMap(*m_rect);
    for (QCPAxis* axis : m_rect->axes()) {
        axis->setLayer("grid"); // marks on the frame lie over it
        axis->grid()->setLayer("background");
        axis->setTicks(axis->axisType() == QCPAxis::atLeft || axis->axisType() == QCPAxis::atBottom);
    }
}

void ChartRow::frame(const Chart& chart, const Look& look, double weight, bool sharesX,
                     bool besideColourScale) {
    m_legend->clearItems();
    for (QCPAbstractPlottable* old : std::exchange(m_plottables, {})) {
        m_plot.removePlottable(old);
    }
    const int bottom = look.scaled(sharesX ? 8 : 44);
    const QSize room = m_plot.viewport().size();
    m_plot.plotLayout()->setRowStretchFactor(m_gridRow, weight * room.height() + bottom);
    m_rect->setVisible(chart.placeholder.isEmpty());
    m_rect->setMinimumMargins({look.scaled(usualLeftMargin), 0, 0, 0});
    m_rect->setMargins({m_rect->margins().left(), 0, besideColourScale ? 0 : look.scaled(18), bottom});

    QCPAxis& x = *m_rect->axis(QCPAxis::atBottom);
    QCPAxis& y = *m_rect->axis(QCPAxis::atLeft);
    setUp(x, chart.x, room.width() - look.scaled(usualLeftMargin), look);
    setUp(y, chart.y, qRound(weight * room.height()), look);
    for (QCPAxis* axis : m_rect->axes()) {
        axis->setVisible(!chart.y.hidden || (axis == &x && !sharesX));
        axis->setBasePen(chart.y.hidden ? QPen(Qt::NoPen) : QPen(look.theme.faintInk, 1));
        axis->grid()->setVisible(axis->ticks() && chart.grid && !look.theme.isPrint());
    }
    x.setTickLabels(!sharesX);
    x.setLabel(sharesX ? QString() : x.label());
    frameHeader(chart, look, qRound(weight * room.height()));
    frameColourScale(chart, look);
}

void ChartRow::frameHeader(const Chart& chart, const Look& look, int plotHeight) {
    m_caption->setText(chart.caption);
    m_caption->setFont(look.font());
    m_caption->setTextColor(look.theme.ink);
    m_legend->setFont(look.font());
    m_legend->setTextColor(look.theme.ink);
    m_legend->setIconSize(look.scaled(18), look.scaled(17));
    for (const Series& series : chart.series) {
        if (!series.name.isEmpty() && (look.onScreen || !series.hidden)) {
            m_plottables.emplaceBack(addLegendKey(*m_rect, series, look))->addToLegend(m_legend);
            QCPAbstractLegendItem* key = m_legend->itemWithPlottable(m_plottables.back());
            key->setObjectName(series.name);
            if (series.hidden) {
                QFont struck = look.font();
                struck.setStrikeOut(true);
                key->setFont(struck);
                key->setTextColor(look.theme.faintInk);
            }
        }
    }
    // The caption takes room in whole steps, so that a running clock does not fold and unfold the legend.
    const int step = look.scaled(48);
    const int caption = (QFontMetrics(look.font()).horizontalAdvance(chart.caption) + step - 1) / step * step;
    const int beside = caption == 0 ? 0 : caption + look.scaled(m_rect->margins().right() > 0 ? 18 : 86);
    const int room = m_plot.viewport().width() - beside - 16;
    for (int columns = int(m_plottables.size()); columns > 0; --columns) {
        m_legend->setWrap(columns);
        m_legend->setFillOrder(QCPLegend::foColumnsFirst, true);
        if (m_legend->minimumOuterSizeHint().width() <= room) {
            break;
        }
    }
    if (m_legend->rowCount() > 1 && 3 * m_legend->minimumOuterSizeHint().height() > plotHeight) {
        m_legend->clearItems(); // it would leave a low plot no room
    }
    const bool fitsIndented =
        m_legend->minimumOuterSizeHint().width() + look.scaled(usualLeftMargin) <= room + 8;
    m_header->setMargins({fitsIndented ? look.scaled(usualLeftMargin) : 8, 0, m_rect->margins().right(), 3});
    const bool bare = m_legend->itemCount() == 0 && chart.caption.isEmpty() &&
                      !(chart.keepsHeader && plotHeight > look.scaled(100));
    m_header->setMinimumSize(1,
                             std::max(m_legend->minimumOuterSizeHint().height(), look.scaled(bare ? 5 : 21)));
}

QString ChartRow::keyAt(QPointF pixel) const {
    for (int i = 0; i < m_legend->itemCount(); ++i) {
        if (const QCPAbstractLegendItem* key = m_legend->item(i);
            key != nullptr && key->outerRect().contains(pixel.toPoint())) {
            return key->objectName();
        }
    }
    return {};
}

void ChartRow::frameColourScale(const Chart& chart, const Look& look) {
    QCPLayoutGrid& grid = *m_plot.plotLayout();
    if (!chart.colourBar) {
        if (m_scale != nullptr) {
            grid.remove(std::exchange(m_scale, nullptr));
        }
        return;
    }
    if (m_scale == nullptr) {
        m_scale = new QCPColorScale(&m_plot);
        grid.addElement(m_gridRow, 1, m_scale);
        grid.setColumnStretchFactor(1, noStretch);
        m_scale->setAutoMargins(QCP::msNone);
        m_scale->setRangeDrag(false);
        m_scale->setRangeZoom(false);
    }
    m_scale->setGradient(gradientOf(look.theme));
    m_scale->setBarWidth(look.scaled(12));
    m_scale->setMargins({10, 0, 0, m_rect->margins().bottom()});
    m_scale->axis()->axisRect()->setMinimumMargins({0, 0, look.scaled(usualScaleMargin), 0});
    for (QCPAxis* axis : m_scale->axis()->axisRect()->axes()) {
        axis->setBasePen(QPen(look.theme.faintInk, 1));
    }
    setUp(*m_scale->axis(), *chart.colourBar, qRound(grid.rowStretchFactors()[m_gridRow]), look);
}

void ChartRow::fill(const PlacedChart& placed, const Look& look) {
    const Chart& chart = placed.chart;
    m_map->setVisible(chart.shading.cells != nullptr);
    if (chart.shading.cells) {
        *m_map->data() = *chart.shading.cells;
        m_map->setGradient(chart.shading.grey ? greys(look.theme) : gradientOf(look.theme));
        m_map->setInterpolate(chart.shading.smooth);
        m_map->setDataRange({chart.shading.levels.from, chart.shading.levels.to});
    }
    for (const Series& series : chart.series) {
        m_plottables << addSeries(*m_rect, placed, series, look);
    }
    addNotes(placed, look);
    if (!chart.placeholder.isEmpty()) {
        const QRectF whole = m_rect->outerRect();
        addText(m_plot, whole.center(), chart.placeholder, qRound(whole.width()) - 32, look)
            ->setColor(look.theme.faintInk);
    }
}

void ChartRow::addNotes(const PlacedChart& placed, const Look& look) {
    constexpr double gap = 4;
    const QRectF& plot = placed.plot;
    const QFontMetrics metrics(look.font());
    QList<QRectF> taken;
    for (const Note& note : placed.chart.notes) {
        const QPointF at = placed.toPixel(note.at);
        const QString text =
            metrics.elidedText(note.text.simplified(), Qt::ElideRight, qRound(plot.width() / 2));
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 6, metrics.height());
        const auto toward = [&](Qt::Alignment more, Qt::Alignment less) {
            return int(note.side.testAnyFlags(more)) - int(note.side.testAnyFlags(less));
        };
        box.moveCenter(at + QPointF(toward(Qt::AlignRight, Qt::AlignLeft) * (gap + 0.5 * box.width()),
                                    toward(Qt::AlignBottom, Qt::AlignTop) * (gap + 0.5 * box.height())));
        box.moveLeft(std::max(plot.left() + 1, std::min(box.left(), plot.right() - box.width() - 1)));
        box.moveTop(std::max(plot.top() + 1, std::min(box.top(), plot.bottom() - box.height() - 1)));
        if (plot.adjusted(-1, -1, 1, 1).contains(at) &&
            std::none_of(taken.begin(), taken.end(),
                         [&](const QRectF& other) { return other.intersects(box); })) {
            taken << box;
            QCPItemText* item = addText(m_plot, box.center(), text, qRound(plot.width()), look);
            item->setColor(note.colour);
            if (note.ground.isValid()) {
                item->setBrush(note.ground);
                item->setPadding({2, 0, 2, 0});
            }
        }
    }
}

} // namespace shockscope::ui
