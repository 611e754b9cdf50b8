#include "ui/views/plot_stack.h"

#include "solver/analysis/fields/mass_coordinate.h"
#include "solver/relations/interaction.h"
#include "ui/plane/plane_values.h"
#include "ui/values/labels.h"
#include "ui/views/duct_chart.h"
#include "ui/views/hardware_drawing.h"

#include <QMenu>
#include <QMouseEvent>

namespace shockscope::ui {
namespace {

/// How near the pointer must come, in pixels.
constexpr double handleReach = 9;
/// A press that moves less than this is a click.
constexpr double clickSlip = 3;
/// A wall cannot be dragged closer to the axis than this share of the strip, which would close the duct.
constexpr double narrowestWall = 0.01;
constexpr double keyStepPixels = 8;

/// The number with the fewest digits within `slack` of a value, so that a drag writes 0.62 into the case.
double tidied(double value, double slack) {
    const double step = std::pow(10, std::floor(std::log10(slack)));
    return QString::number(std::round(value / step) * step, 'g', 12).toDouble();
}

} // namespace

PlotStack::PlotStack(QWidget* parent) : Canvas({1, 1, 1}, parent) {
    setMinimumSize(330, 180);
    setFocusPolicy(Qt::StrongFocus);
    setAccessibleName("Duct, profile and x–t diagram");
    setSource([this](std::size_t row, const Theme& theme, const Zoom& zoom, QSize plot) {
        Scene scene = m_scene;
        if (hidesHandles()) {
            scene.wallPoints.clear();
        }
        Chart chart = m_charts.make(views[row], {scene, m_options, theme, zoom, plot, look().magnification});
        if (m_scene.isSketch && views[row] == m_shown.back() && !m_scene.runs.empty()) {
            chart.notes.insert(
                chart.notes.begin(),
                {{chart.x.span.to, chart.y.span.to},
                 QString("coarse preview, on %1 cells").arg(m_scene.runs.front()->problem->run.cells),
                 theme.paper,
                 Qt::AlignLeft | Qt::AlignBottom,
                 theme.accent});
        }
        return chart;
    });
}

void PlotStack::setScene(Scene scene) {
    scene.dropRunsWithoutResult();
    if (!m_scene.runs.empty() && !scene.runs.empty() &&
        m_scene.runs.front()->clock != scene.runs.front()->clock) {
        setZoom(spaceTimeRow, {zoom(spaceTimeRow).x}); // a span of time is no span of work
    }
    m_scene = std::move(scene);
    shareHeight();
    followSpecies();
    if (const bool hasJet = shownPicture(m_scene) != nullptr;
        !m_scene.runs.empty() && std::exchange(m_hasJet, hasJet) != hasJet) {
        emit optionsChanged(m_options);
    }
    if (const bool isPlane = shownFlow(m_scene) != nullptr;
        !m_scene.runs.empty() && std::exchange(m_isPlane, isPlane) != isPlane) {
        resetZoom();
        emit optionsChanged(m_options); // other choices apply
    }
}

/// A species is a field by its place, which another mixture or mechanism changes.
void PlotStack::followSpecies() {
    const QStringList names = speciesIn(m_scene);
    if (m_scene.runs.empty() || names == m_species) {
        return;
    }
    ViewOptions options = m_options;
    if (isSpecies(options.field)) {
        const qsizetype place =
            names.indexOf(m_species.value(static_cast<qsizetype>(speciesOf(options.field))));
        options.field = place < 0 ? Field::Temperature : speciesField(place);
    }
    m_species = names;
    setOptions(options);
}

void PlotStack::setParts(std::vector<Part> parts) {
    if (m_grip && m_grip->kind == Grip::Kind::Part && parts.size() != m_parts.size()) { // as by an undo
        m_grip.reset();
        emit dragFinished();
    }
    m_parts = std::move(parts);
}

bool PlotStack::hidesHandles() const {
    return !m_parts.empty() && !m_pointsAtDuct && !m_grip;
}

void PlotStack::setShownViews(std::vector<View> shown) {
    m_shown = std::move(shown);
    shareHeight();
}

void PlotStack::shareHeight() {
    std::vector<double> weights;
    weights.reserve(views.size());
    for (const View view : views) {
        weights.push_back(std::ranges::count(m_shown, view) > 0 ? weightOf(view, m_scene) : 0);
    }
    setWeights(weights);
}

void PlotStack::setOptions(const ViewOptions& options) {
    Zoom profile = zoom(profileRow);
    if (options.field != m_options.field || options.facilityLogScale != m_options.facilityLogScale) {
        profile.y.reset();
    }
    if (options.massCoordinate != m_options.massCoordinate) {
        profile.x = options.massCoordinate ? std::nullopt : zoom(ductRow).x;
    }
    m_options = options;
    setZoom(profileRow, profile);
    emit optionsChanged(options);
}

std::map<View, Zoom> PlotStack::zooms() const {
    return {{views[0], zoom(0)}, {views[1], zoom(1)}, {views[2], zoom(2)}};
}

void PlotStack::zoomTo(const Zoom& closeUp) {
    setZoom(ductRow, {closeUp.x});
    setZoom(profileRow, {m_options.massCoordinate ? std::nullopt : closeUp.x});
    setZoom(spaceTimeRow, closeUp);
}

const PlacedChart* PlotStack::lowestPlot() const {
    const auto found = std::find_if(page().rbegin(), page().rend(), std::mem_fn(&PlacedChart::isDrawn));
    return m_scene.runs.empty() || found == page().rend() ? nullptr : &*found;
}

double PlotStack::placeInDuct(double x) const {
    const Duct& duct = m_scene.runs.front()->problem->duct();
    const double shown = zoom(ductRow).x.value_or(Span{duct.left, duct.right}).length();
    const plane::Flow* flow = shownFlow(m_scene);
    return std::clamp(tidied(x, shown / lowestPlot()->plot.width()), duct.left,
                      flow != nullptr ? m_scene.shownFrame()->profile.right : duct.right);
}

std::optional<QPointF> PlotStack::placeInPlane(QPointF pixel) const {
    const plane::Flow* flow = shownFlow(m_scene);
    if (flow == nullptr || !page()[ductRow].isDrawn()) {
        return std::nullopt;
    }
    const PlacedChart& field = page()[ductRow];
    const plane::Grid grid = plane::gridOf(*m_scene.runs.front()->problem);
    const double y = tidied(field.toValue(pixel).y(), field.chart.y.span.length() / field.plot.height());
    const double side = grid.mirrored && y < 0 ? -1 : 1;
    return QPointF(placeInDuct(field.toValue(pixel).x()),
                   side * std::clamp(side * y, grid.bottom, grid.top()));
}

void PlotStack::addProbeAt(QPointF pixel) {
    if (const auto place = placeInPlane(pixel)) {
        emit probePlaced(-1, place->x(), place->y());
    } else {
        emit probeAdded(placeInDuct(page()[ductRow].toValue(pixel).x()));
    }
}

std::optional<PlotStack::Grip> PlotStack::gripAt(QPointF pixel) const {
    const auto row = isDrawn() ? rowAt(pixel) : std::nullopt;
    if (row != ductRow) {
        return row == spaceTimeRow ? std::optional(Grip{Grip::Kind::Time, 0, pixel}) : std::nullopt;
    }
    const PlacedChart& strip = page()[ductRow];
    const Duct& duct = shownSurroundings(m_scene).duct;
    Grip grip{Grip::Kind::NewProbe, 0, pixel};
    double nearest = handleReach;
    for (std::size_t i = 0; i < m_scene.wallPoints.size(); ++i) {
        const double x = m_scene.wallPoints[i];
        if (const double distance = QLineF(pixel, strip.toPixel({x, wallHeight(duct, x)})).length();
            distance < nearest) {
            nearest = distance;
            grip = {Grip::Kind::WallPoint, int(i), pixel};
        }
    }
    const auto& probes = m_scene.runs.front()->problem->probes;
    for (std::size_t i = 0; i < probes.size() && grip.kind != Grip::Kind::WallPoint; ++i) {
        const QPointF apart = pixel - strip.toPixel({probes[i].x, probes[i].y.value_or(0)});
        if (const double distance = std::hypot(apart.x(), probes[i].y ? apart.y() : 0); distance < nearest) {
            nearest = distance;
            grip = {Grip::Kind::Probe, int(i), pixel};
        }
    }
    // Where a probe and a part meet, the probe has the upper half, where its name is.
    const bool yields = grip.kind == Grip::Kind::Probe && pixel.y() > strip.plot.center().y() + 1;
    if (const auto part = partGripAt(strip, m_parts, m_scene.shownFrame()->profile, pixel);
        part && (grip.kind == Grip::Kind::NewProbe || (yields && part->part.isSolid()))) {
        grip = {.kind = Grip::Kind::Part, .start = pixel, .part = *part};
    }
    return grip;
}

void PlotStack::pickInteraction(const std::optional<Cursor>& place) {
    m_options.picked = place;
    refresh();
    emit optionsChanged(m_options);
}

void PlotStack::pickInteractionAt(QPointF pixel) {
    double nearest = 2 * handleReach;
    std::optional<Cursor> found;
    for (const Event& event : relations::interactionsOf(*m_scene.runs.front())) {
        if (const double distance =
                QLineF(pixel, page()[spaceTimeRow].toPixel({event.x, event.time})).length();
            distance < nearest) {
            nearest = distance;
            found = Cursor{event.x, event.time};
        }
    }
    if (found) {
        pickInteraction(found);
    }
}

void PlotStack::dragTo(QPointF pixel) {
    const Grip grip = *m_grip; // a signal may lead back here
    if (grip.kind == Grip::Kind::Time) {
        emit timePicked(
            std::clamp(page()[spaceTimeRow].toValue(pixel).y(), 0.0, m_scene.runs.front()->latest->time));
    } else if (grip.kind == Grip::Kind::Probe && grip.moved) {
        const auto& probes = m_scene.runs.front()->problem->probes;
        const bool hasY = grip.index < std::ssize(probes) && probes[grip.index].y;
        if (const auto place = hasY ? placeInPlane(pixel) : std::nullopt) {
            emit probePlaced(grip.index, place->x(), place->y());
        } else {
            emit probeDragged(grip.index, placeInDuct(page()[ductRow].toValue(pixel).x()));
        }
    } else if (grip.kind == Grip::Kind::Part && grip.moved) {
        const PlacedChart& strip = page()[ductRow];
        emit partDragged(grip.part, placeInDuct(grip.part.place() + strip.toValue(pixel).x() -
                                                strip.toValue(grip.start).x()));
    } else if (grip.kind == Grip::Kind::WallPoint && grip.moved) {
        const PlacedChart& strip = page()[ductRow];
        const double height = std::max(strip.toValue(pixel).y(), narrowestWall * strip.chart.y.span.to);
        emit wallPointDragged(grip.index, placeInDuct(page()[ductRow].toValue(pixel).x()),
                              areaOfHeight(shownSurroundings(m_scene).duct, height));
    }
}

void PlotStack::pointAt(QPointF pixel) {
    Canvas::pointAt(pixel);
    const auto row = isDrawn() ? rowAt(pixel) : std::nullopt;
    const bool isAtDuct = row.value_or(profileRow) == ductRow;
    if (std::exchange(m_pointsAtDuct, isAtDuct) != isAtDuct && !m_parts.empty()) {
        refresh();
    }
    if (!row) {
        if (std::exchange(m_cursor, std::nullopt)) {
            emit cursorLeft();
        }
        return;
    }
    const Chart& chart = page()[*row].chart;
    const QPointF value = page()[*row].toValue(pixel);
    m_cursor = Cursor{std::clamp(value.x(), chart.x.span.from, chart.x.span.to)};
    if (*row == profileRow && m_options.massCoordinate) {
        m_cursor->x = MassCoordinate(m_scene.shownFrame()->profile).placeOf(value.x());
    } else if (*row == spaceTimeRow) {
        m_cursor->time = std::clamp(value.y(), 0.0, m_scene.runs.front()->latest->time);
    } else if (isAtDuct && isPlane()) {
        m_cursor->y = value.y();
    }
    emit cursorMoved(Cursor(*m_cursor));
}

void PlotStack::mousePressEvent(QMouseEvent* event) {
    if (m_grip) {
        return;
    }
    if (event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier) {
        m_grip = gripAt(event->position());
    }
    if (!m_grip) {
        Canvas::mousePressEvent(event);
        return;
    }
    if (m_grip->kind ==
        Grip::Kind::WallPoint) { // a scale that followed the wall would run away from the hand
        setZoom(ductRow, {zoom(ductRow).x, page()[ductRow].chart.y.span});
    }
    dragTo(event->position());
}

void PlotStack::mouseMoveEvent(QMouseEvent* event) {
    const QPointF pixel = event->position();
    if (m_grip && isDrawn()) {
        m_grip->moved = m_grip->moved || QLineF(pixel, m_grip->start).length() > clickSlip;
        dragTo(pixel);
        pointAt(pixel);
    } else {
        Canvas::mouseMoveEvent(event);
        constexpr std::array shapes{Qt::PointingHandCursor, Qt::SizeHorCursor, Qt::SizeAllCursor,
                                    Qt::CrossCursor, Qt::SizeHorCursor};
        const auto grip = gripAt(pixel);
        setCursor(grip ? shapes[static_cast<std::size_t>(grip->kind)] : Qt::ArrowCursor);
    }
}

void PlotStack::mouseReleaseEvent(QMouseEvent* event) {
    if (!m_grip || event->button() != Qt::LeftButton) {
        Canvas::mouseReleaseEvent(event);
        return;
    }
    const Grip grip = *std::exchange(m_grip, std::nullopt);
    if (grip.kind == Grip::Kind::WallPoint) {
        setZoom(ductRow, {zoom(ductRow).x});
    }
    if (grip.kind == Grip::Kind::NewProbe && !grip.moved && isDrawn()) {
        addProbeAt(grip.start);
    } else if (grip.kind == Grip::Kind::Part && !grip.moved) {
        emit partPicked(grip.part.part);
    } else if (grip.kind == Grip::Kind::Time && !grip.moved && isDrawn()) {
        pickInteractionAt(grip.start);
    } else if (grip.moved && grip.kind != Grip::Kind::NewProbe && grip.kind != Grip::Kind::Time) {
        emit dragFinished();
    }
}

void PlotStack::mouseDoubleClickEvent(QMouseEvent* event) {
    if (rowAt(event->position()) != ductRow) {
        Canvas::mouseDoubleClickEvent(event);
    }
}

void PlotStack::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (!isDrawn()) {
        event->ignore();
        return;
    }
    const std::size_t row = page()[profileRow].isDrawn() ? profileRow : lowestPlot() - page().data();
    const QRectF plot = page()[row].plot;
    const double x = m_cursor ? pointer().x() : plot.center().x();
    const auto grip = gripAt({x, QRectF(page()[ductRow].plot).center().y()});
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const double step = event->modifiers().testFlag(Qt::ShiftModifier) ? 1 : keyStepPixels;
        const double wanted = x + (key == Qt::Key_Right ? step : -step);
        const double within = std::clamp(wanted, plot.left(), plot.right());
        QCPAxis& axis = *rectOf(row)->axis(QCPAxis::atBottom);
        axis.moveRange(axis.pixelToCoord(wanted) - axis.pixelToCoord(within));
        pointAt({within, plot.center().y()});
    } else if ((key == Qt::Key_Return || key == Qt::Key_Insert) && m_cursor) {
        emit probeAdded(placeInDuct(m_cursor->x));
    } else if (key == Qt::Key_Delete && grip && grip->kind == Grip::Kind::Probe) {
        emit probeRemoved(grip->index);
    } else if (key == Qt::Key_Delete && grip && grip->kind == Grip::Kind::Part) {
        emit partRemoved(grip->part.part);
    } else {
        event->ignore();
    }
}

void PlotStack::offerParts(QMenu& menu, const std::optional<Grip>& grip) {
    QMenu* kinds = menu.addMenu("Add hardware here");
    for (const PartKind kind : partKinds) {
        kinds
            ->addAction(labelOf(kind), this,
                        [this, kind, x = placeInDuct(m_cursor->x)] { emit partAdded(kind, x); })
            ->setObjectName("place " + toQt(listOf(kind)));
    }
    if (grip && grip->kind == Grip::Kind::Part) {
        const Part part = grip->part.part;
        menu.addAction("Remove " + labelOf(part.kind).toLower(), this,
                       [this, part] { emit partRemoved(part); });
    }
}

void PlotStack::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    if (const auto grip = gripAt(event->pos()); grip && grip->kind == Grip::Kind::Probe) {
        menu->addAction("Remove probe", this, [this, index = grip->index] { emit probeRemoved(index); });
    } else if (m_cursor && isDrawn()) {
        const double x = placeInDuct(m_cursor->x);
        const auto place = rowAt(event->pos()) == ductRow ? placeInPlane(event->pos()) : std::nullopt;
        menu->addAction("Add a probe here", this, [this, x, place] {
            place ? emit probePlaced(-1, x, place->y()) : emit probeAdded(x);
        });
    }
    if (m_cursor && isDrawn() && !m_isPlane) {
        offerParts(*menu, gripAt(event->pos()));
    }
    if (const auto row = rowAt(event->pos())) {
        offerCurvesAndLimits(*menu, *row);
        emit menuOpening(menu, views[*row]);
    }
    menu->addSeparator();
    menu->addActions(actions());
    menu->popup(event->globalPos());
}

} // namespace shockscope::ui
