#include "ui/views/canvas.h"

#include "ui/dialogs/limits_dialog.h"
#include "ui/values/display_units.h"

#include <QMenu>
#include <QScopedValueRollback>

#include <algorithm>

namespace shockscope::ui {
namespace {

/// Below this share of the whole, tick labels run out of room and recorded frames out of detail.
constexpr double narrowestZoom = 1e-6;
/// A box smaller than this, in pixels, is a slip of the hand.
constexpr int smallestBox = 6;

/// A range kept within the whole; nothing if it is all of that.
std::optional<Span> within(const QCPRange& range, const Axis& whole) {
    const double from = whole.fractionOf(range.lower);
    const double length = std::max(whole.fractionOf(range.upper) - from, narrowestZoom);
    if (!(length < 1 - narrowestZoom)) {
        return std::nullopt;
    }
    const double start = std::clamp(from, 0.0, 1 - length);
    return Span{whole.valueAt(start), whole.valueAt(start + length)};
}

} // namespace

Canvas::Canvas(std::vector<double> weights, QWidget* parent)
    : Plotter(parent), m_weights(std::move(weights)), m_zooms(m_weights.size()), m_whole(m_weights.size()) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    // paintEvent() draws the layers straight onto the widget. A replot would draw them into transparent
    // buffers,
    // and clearing and blending those takes as long again, so replots are switched off.
    mReplotting = true;
    layer("overlay")->setMode(QCPLayer::lmLogical);
    connect(selectionRect(), &QCPSelectionRect::accepted, this, [this](const QRect& box) {
        const auto row = rowAt(box.topLeft());
        if (row && std::min(std::abs(box.width()), std::abs(box.height())) >= smallestBox) {
            rectOf(*row)->zoom(QRectF(box.topLeft(), box.bottomRight()),
                               rectOf(*row)->axes(QCPAxis::atBottom | QCPAxis::atLeft));
        }
        refresh();
    });
}

void Canvas::setSource(Source source) {
    m_source = std::move(source);
    refresh();
}

void Canvas::setWeights(const std::vector<double>& weights) {
    m_weights = weights;
    refresh();
}

void Canvas::refresh() {
    m_stale = true;
    update();
}

void Canvas::setZoom(std::size_t row, const Zoom& zoom) {
    m_zooms[row] = zoom;
    refresh();
}

void Canvas::resetZoom() {
    std::fill(m_zooms.begin(), m_zooms.end(), Zoom{});
    refresh();
}

void Canvas::toggleCurve(std::size_t row, const QString& name) {
    if (QStringList& hidden = m_zooms[row].hiddenCurves; !hidden.removeOne(name)) {
        hidden << name;
    }
    refresh();
}

void Canvas::askForLimits(std::size_t row, Qt::Orientation first) {
    if (row >= page().size() || !page()[row].isDrawn()) {
        return;
    }
    auto* dialog = new LimitsDialog(page()[row].chart, m_zooms[row], this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, row] {
        setSpanOfX(row, dialog->zoom().x);
        m_zooms[row].y = dialog->zoom().y;
        refresh();
    });
    if (first == Qt::Vertical) {
        dialog->focusHeights();
    }
    dialog->open();
}

void Canvas::offerCurvesAndLimits(QMenu& menu, std::size_t row) {
    if (row >= page().size() || !page()[row].isDrawn()) {
        return;
    }
    menu.addAction(tr("Axis limits…"), this, [this, row] { askForLimits(row); });
    QMenu* curves = menu.addMenu(tr("Curves"));
    for (const Series& series : page()[row].chart.series) {
        if (!series.name.isEmpty()) {
            QAction* action = curves->addAction(QString(series.name).replace('&', "&&"), this,
                                                [this, row, name = series.name] { toggleCurve(row, name); });
            action->setCheckable(true);
            action->setChecked(!series.hidden);
        }
    }
    curves->setEnabled(!curves->isEmpty());
}

void Canvas::setSpanOfX(std::size_t row, const std::optional<Span>& span) {
    for (std::size_t other = 0; other < page().size(); ++other) {
        if (other == row || page()[other].chart.x.isSharedWith(page()[row].chart.x)) {
            m_zooms[other].x = span;
        }
    }
}

std::optional<std::pair<std::size_t, QString>> Canvas::legendKeyAt(QPointF pixel) const {
    for (std::size_t row = 0; row < page().size(); ++row) {
        if (const QString name = keyAt(row, pixel); !name.isEmpty()) {
            return std::pair(row, name);
        }
    }
    return std::nullopt;
}

void Canvas::magnify(double factor) {
    if (!page().empty()) {
        axisRects().back()->axis(QCPAxis::atBottom)->scaleRange(1 / factor);
    }
}

Look Canvas::look() const {
    return {Theme::of(palette()), std::max(1.0, font().pointSizeF() / QApplication::font().pointSizeF()),
            true};
}

std::optional<std::size_t> Canvas::rowAt(QPointF pixel) const {
    for (std::size_t row = 0; row < page().size(); ++row) {
        if (page()[row].isDrawn() && page()[row].plot.adjusted(-6, -2, 6, 2).contains(pixel)) {
            return row;
        }
    }
    return std::nullopt;
}

void Canvas::remake() {

    const QScopedValueRollback remaking(m_remaking, true);
    const Look now = look();
    const auto make = [&](std::size_t row, QSize plot) {
        const Zoom& zoom = m_zooms[row];
        Chart chart = m_source ? m_source(row, now.theme, zoom, plot) : Chart{.placeholder = " "};
        m_whole[row] = {zoom.x ? m_whole[row].x : chart.x.span, zoom.y ? m_whole[row].y : chart.y.span};
        chart.apply(zoom);
        return chart;
    };
    compose(m_weights, make, now);
    for (const QCPAxisRect* rect : axisRects()) {
        for (QCPAxis* axis : rect->axes(QCPAxis::atBottom | QCPAxis::atLeft)) {
            connect(axis, qOverload<const QCPRange&>(&QCPAxis::rangeChanged), this, &Canvas::followAxis,
                    Qt::UniqueConnection);
        }
    }
    selectionRect()->setPen(QPen(now.theme.accent, 1));
    selectionRect()->setBrush(faded(now.theme.accent, 0.15));
}

/// The user has dragged or zoomed an axis. The charts are made again for what it now shows.
void Canvas::followAxis() {
    const auto* moved = qobject_cast<QCPAxis*>(sender());
    for (std::size_t row = 0; !m_remaking && row < page().size(); ++row) {
        const Chart& chart = page()[row].chart;
        if (rectOf(row) != moved->axisRect()) {
            continue;
        }
        const bool across = moved->orientation() == Qt::Horizontal;
        Axis whole = across ? chart.x : chart.y;
        whole.span = (across ? m_whole[row].x : m_whole[row].y).value_or(whole.span);
        if (across) {
            setSpanOfX(row, within(moved->range(), whole));
        } else if (chart.toScale) { // only its middle counts
            m_zooms[row].y = Span{moved->range().lower, moved->range().upper};
        } else if (!whole.hidden) {
            m_zooms[row].y = within(moved->range(), whole);
        }
        refresh();
    }
}

Canvas::Pointing Canvas::pointing() const {
    const auto row = rowAt(m_pointer);
    if (!row) {
        return {};
    }
    const Chart& chart = page()[*row].chart;
    const QRectF& plot = page()[*row].plot;
    const QPointF value = page()[*row].toValue(m_pointer);
    if (chart.describe) {
        return {.rules = {{m_pointer.x(), plot.top(), m_pointer.x(), plot.bottom()}},
                .card = chart.describe(value)};
    }
    return {.card = {formatNumber(chart.x.shown(value.x()), 4) + ",  " +
                     formatNumber(chart.y.shown(value.y()), 4)}};
}

void Canvas::showPointing() {
    Pointing shown = selectionRect()->isActive() ? Pointing() : pointing();
    if (legendKeyAt(m_pointer)) {
        shown = {.card = {tr("Click to hide or show this curve")}};
    }

    for (const auto& item : std::exchange(m_pointingItems, {})) {
        if (item) {
            removeItem(item);
        }
    }
    const Look now = look();
    const auto place = [this](QCPAbstractItem* item, const QList<QPointF>& pixels) {
        item->setLayer("overlay");
        item->setClipToAxisRect(false);
        for (qsizetype i = 0; i < pixels.size(); ++i) {
            item->positions()[i]->setType(QCPItemPosition::ptAbsolute);
            item->positions()[i]->setCoords(pixels[i]);
        }
        m_pointingItems << item;
    };
    for (const QLineF& line : shown.rules) {
        auto* rule = new QCPItemLine(this);
        rule->setPen(QPen(now.theme.accent, 1));
        rule->setAntialiased(false);
        place(rule, {line.p1(), line.p2()});
    }
    if (shown.dot) {
        auto* dot = new QCPItemTracer(this);
        dot->setStyle(QCPItemTracer::tsCircle);
        dot->setSize(now.scaled(8));
        dot->setPen(QPen(now.theme.paper, 1.5));
        dot->setBrush(now.theme.accent);
        place(dot, {*shown.dot});
    }
    if (!shown.card.empty()) {
        constexpr int gap = 14;
        QCPItemText* card = addText(*this, {}, shown.card.join('\n'), width() - 2 * gap, now);
        card->setTextAlignment(Qt::AlignLeft);
        card->setPositionAlignment(Qt::AlignLeft | Qt::AlignTop);
        card->setPadding({7, 5, 7, 5});
        card->setPen(now.theme.faintInk);
        card->setBrush(now.theme.paper);
        const QPointF size = card->bottomRight->pixelPosition();
        const double top =
            m_pointer.y() + gap + size.y() < height() ? m_pointer.y() + gap : m_pointer.y() - gap - size.y();
        place(card,
              {{std::max(0.0, std::min(m_pointer.x() + gap, width() - size.x() - 2)), std::max(0.0, top)}});
    }
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
    setBufferDevicePixelRatio(devicePixelRatioF()); // for the cached labels; it changes from screen to screen
    const bool stale = std::exchange(m_stale, false);
    if (stale) {
        remake();
    }
    showPointing();
    {
        QCPPainter painter(this);
        painter.fillRect(rect(), mBackgroundBrush);
        draw(&painter);
    }
    if (stale) {
        emit painted();
    }
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
    setViewport(rect());
    refresh();
}

void Canvas::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        refresh();
    }
    QCustomPlot::changeEvent(event);
}

void Canvas::pointAt(QPointF pixel) {
    m_pointer = pixel;
    update();
}

void Canvas::wheelEvent(QWheelEvent* event) {
    Qt::Orientations zoomed = event->modifiers().testFlag(Qt::ShiftModifier) ? Qt::Vertical : Qt::Horizontal;
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomed = Qt::Horizontal | Qt::Vertical;
    }
    if (const auto row = rowAt(event->position())) {
        rectOf(*row)->setRangeZoom(zoomed);
        QCustomPlot::wheelEvent(event);
    }
}

/// QCustomPlot pans with the left button alone, which some plots need for other things.
void Canvas::mousePressEvent(QMouseEvent* event) {
    if (const auto key = legendKeyAt(event->position()); key && event->button() == Qt::LeftButton) {
        toggleCurve(key->first, key->second);
    } else if (rowAt(event->position()) && event->button() != Qt::RightButton) {
        setSelectionRectMode(event->modifiers().testFlag(Qt::ShiftModifier) ? QCP::srmCustom : QCP::srmNone);
        QMouseEvent asLeft(event->type(), event->position(), event->globalPosition(), Qt::LeftButton,
                           Qt::LeftButton, {});
        QCustomPlot::mousePressEvent(&asLeft);
    }
}

/// On a plot it shows everything, and on the numbers of an axis it asks for limits.
void Canvas::mouseDoubleClickEvent(QMouseEvent* event) {
    if (legendKeyAt(event->position())) {
        Canvas::mousePressEvent(event);
    } else if (rowAt(event->position())) {
        resetZoom();
    } else {
        for (std::size_t row = 0; row < page().size(); ++row) {
            if (page()[row].isDrawn() && rectOf(row)->outerRect().contains(event->pos())) {
                askForLimits(row,
                             event->position().x() < page()[row].plot.left() ? Qt::Vertical : Qt::Horizontal);
            }
        }
    }
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
    QCustomPlot::mouseMoveEvent(event);
    pointAt(event->position());
}

} // namespace shockscope::ui
