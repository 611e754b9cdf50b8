#include "ui/plane/plane_chart.h"

#include "solver/plane/raster.h"
#include "solver/supersonic/field.h"
#include "ui/plane/plane_values.h"
#include "ui/values/labels.h"
#include "ui/views/duct_chart.h"
#include "ui/views/polyline.h"

#include <qcustomplot.h>

namespace shockscope::ui {
namespace {

constexpr int contourLevels = 14;

/// All of the flow, with its mirror image.
QRectF boundsOf(const plane::Grid& grid) {
    return {QPointF(grid.left, grid.mirrored ? -grid.top() : grid.bottom), QPointF(grid.right(), grid.top())};
}

QRectF viewOf(const Chart& chart) {
    return {QPointF(chart.x.span.from, chart.y.span.from), QPointF(chart.x.span.to, chart.y.span.to)};
}

/// A flow that is too tall for the plot gets an x axis of its own. The outer third of a plume may be cut off
/// first.
void setSpans(Chart& chart, const ViewContext& context, const plane::Grid& grid) {
    constexpr double shareOfPlume = 0.62;
    constexpr double margin = 1.03;
    QRectF bounds = boundsOf(grid);
    bounds.setRight(endOfPicture(context.scene));
    const Duct& duct = shownSurroundings(context.scene).duct;
    const double aspect = static_cast<double>(context.plot.height()) / context.plot.width();
    double needed = margin * bounds.height();
    if (grid.right() > duct.right + grid.dx) {
        const double ofPlume = bounds.right() < grid.right() - grid.dx ? 0 : shareOfPlume * grid.top();
        needed = 2 * margin * std::max({ofPlume, wallHeight(duct, duct.left), wallHeight(duct, duct.right)});
    }
    chart.x.span = {bounds.left(), bounds.right()};
    chart.x.standsAlone = needed > aspect * bounds.width();
    if (chart.x.standsAlone) {
        chart.x.span = {bounds.center().x() - 0.5 * needed / aspect,
                        bounds.center().x() + 0.5 * needed / aspect};
    }
    chart.x.span = context.zoom.x.value_or(chart.x.span);
    const double height = aspect * chart.x.span.length();
    const double play = std::max(0.0, 0.5 * (margin * bounds.height() - height));
    const double middle = std::clamp(context.zoom.y ? context.zoom.y->at(0.5) : bounds.center().y(),
                                     bounds.center().y() - play, bounds.center().y() + play);
    chart.y.span = {middle - 0.5 * height, middle + 0.5 * height};
}

plane::Raster rasterOf(const plane::Flow& flow, Field field) {
    std::optional<plane::Raster> raster;
    withField(field, [&](auto known) {
        raster.emplace(flow,
                       [&](const plane::Primitive& state) { return planeValue(known, flow.gas(), state); });
    });
    return std::move(*raster);
}

/// Two samples to a cell, or one to a pixel if that is fewer. The painter blends the rest.
Shading shadingOf(const ViewContext& context, const Chart& chart, const plane::Raster& raster,
                  const LevelScale& scale) {
    const plane::Grid& grid = shownPicture(context.scene)->grid();
    const QRectF shown = boundsOf(grid).intersected(viewOf(chart));
    if (shown.isEmpty()) {
        return {};
    }
    const double pixel = chart.x.span.length() / context.columns();
    const auto samples = [&](double length, double cell) {
        constexpr double mostPixelsToASample = 6;
        return std::max(2, qRound(length / std::clamp(0.5 * cell, pixel, mostPixelsToASample * pixel)));
    };
    plane::Grid onto{samples(shown.width(), grid.dx), samples(shown.height(), grid.dy), shown.left(),
                     shown.top()};
    onto.dx = shown.width() / onto.columns;
    onto.dy = shown.height() / onto.rows;
    const bool isOdd = context.options.planeShading == PlaneShading::CrossVelocity;
    const std::vector<float> values = raster.resampled(onto, isOdd ? -1 : 1);
    auto cells = std::make_shared<QCPColorMapData>(onto.columns, onto.rows,
                                                   QCPRange(onto.x(0), onto.x(onto.columns - 1)),
                                                   QCPRange(onto.y(0), onto.y(onto.rows - 1)));
    const float* value = values.data();
    for (int row = 0; row < onto.rows; ++row) {
        for (int column = 0; column < onto.columns; ++column, ++value) {
            cells->setCell(column, row, scale.logarithmic ? std::log(*value) : *value);
        }
    }
    return {.cells = cells, .levels = scale.evenSpan(), .smooth = true};
}

QPolygonF polygonOf(const std::vector<plane::Point>& points, double side) {
    QPolygonF polygon;
    polygon.reserve(std::ssize(points));
    for (const plane::Point& point : points) {
        polygon.append({point.x, side * point.y});
    }
    return polygon;
}

std::vector<double> sidesOf(const plane::Grid& grid) {
    return grid.mirrored ? std::vector{1.0, -1.0} : std::vector{1.0};
}

void addLines(Series& series, const std::vector<plane::Line>& lines, const plane::Grid& grid) {
    for (const double side : sidesOf(grid)) {
        for (const plane::Line& line : lines) {
            series.points += polygonOf(line, side) << penUp;
        }
    }
}

/// The solids, over the colours that reach into them, and a line wherever the gas meets a wall.
void addWalls(Chart& chart, const ViewContext& context, const plane::Flow& flow) {
    const Theme& theme = context.theme;
    const plane::Grid& grid = flow.outline().grid;
    const Surroundings& around = shownSurroundings(context.scene);
    const plane::Layout layout = plane::layoutOf(around, flow.gas());
    const double pixel = chart.x.span.length() / context.plot.width();
    const QRectF whole(QPointF(grid.left, grid.bottom), QPointF(grid.right(), grid.top()));
    Series walls{.pen = QPen(theme.ink, 1.4)};
    for (const double side : sidesOf(grid)) {
        const QTransform flip = QTransform::fromScale(1, side);
        const QRectF box =
            whole.adjusted(-pixel, grid.mirrored && grid.bottom == 0 ? 0 : -pixel, pixel, pixel)
                .intersected(flip.mapRect(viewOf(chart)));
        for (std::size_t k = 0; k < flow.outline().solids.size() && !box.isEmpty(); ++k) {
            const plane::Polygon& solid = flow.outline().solids[k];
            const plane::Polygon part =
                plane::clippedTo(solid, {box.left(), box.top()}, {box.right(), box.bottom()});
            const bool isBody =
                layout.box || k > 0 ||
                (around.duct.isUniform() && !layout.bodies.empty() && solid == layout.bodies.front());
            if (!part.empty()) {
                chart.series.push_back(
                    {.points = polygonOf(part, side), .fill = isBody ? theme.grid : theme.paper});
            }
            const double slack = 1e-6 * grid.dy;
            for (const QPolygonF& edge : clipped(polygonOf(solid, 1) << QPointF(solid[0].x, solid[0].y),
                                                 whole.adjusted(0, slack, 0, slack))) {
                walls.points += flip.map(edge) << penUp;
            }
        }
        const auto [bottomLeft, topLeft] = flow.outline().reaches.front();
        const auto [bottomRight, topRight] = flow.outline().reaches.back();
        const std::array<QLineF, 4> borders{QLineF(grid.left, bottomLeft, grid.left, topLeft),
                                            QLineF(grid.right(), bottomRight, grid.right(), topRight),
                                            QLineF(whole.topLeft(), whole.topRight()),
                                            QLineF(whole.bottomLeft(), whole.bottomRight())};
        for (const plane::Face face : plane::allFaces) {
            const bool isAxis = face == plane::BottomFace && grid.mirrored && grid.bottom == 0;
            const bool isHidden = face == plane::TopFace && !layout.box &&
                                  wallHeight(around.duct, grid.left) < grid.top() - pixel;
            const bool isShaped = face == plane::TopFace && !layout.box && !around.duct.isUniform();
            if (layout.sides[face].kind == plane::SideKind::Wall && !isAxis && !isHidden && !isShaped) {
                walls.points << flip.map(borders[face].p1()) << flip.map(borders[face].p2()) << penUp;
            }
        }
    }
    chart.series.push_back(walls);
}

void addHandles(Chart& chart, const ViewContext& context, const plane::Grid& grid) {
    const Theme& theme = context.theme;
    const auto& probes = context.run().problem->probes;
    const QRectF bounds = boundsOf(grid);
    for (std::size_t i = 0; i < probes.size(); ++i) {
        const QColor colour = theme.seriesPen(i).color();
        const QPointF place(probes[i].x, probes[i].y.value_or(std::min(bounds.bottom(), chart.y.span.to)));
        if (!probes[i].y) {
            chart.series.push_back({.points = QList<QPointF>{place, {place.x(), bounds.top()}},
                                    .pen = QPen(colour, 1.2),
                                    .halo = true});
        }
        chart.series.push_back({.points = QList<QPointF>{place}, .pen = QPen(colour), .marker = Marker::Dot});
        chart.notes.push_back(
            {place, toQt(probes[i].name), colour, Qt::AlignTop | Qt::AlignRight, theme.paper});
    }
    Series points{.pen = QPen(theme.accent), .marker = Marker::Handle, .joined = false};
    for (const double x : context.scene.wallPoints) {
        points.points.append({x, wallHeight(shownSurroundings(context.scene).duct, x)});
    }
    chart.series.push_back(points);
}

QStringList describePlace(const Frame& frame, const DisplayUnits& units, QPointF place) {
    const plane::Flow& flow = frame.profile.marched ? *frame.profile.marched->picture : *frame.profile.plane;
    const std::optional<plane::Primitive> gas = flow.at({place.x(), place.y()});
    if (!gas) {
        return {};
    }
    using enum Dimension;
    const auto shown = [&](double value, Dimension dimension) { return units.format(value, dimension, 4); };
    return {"x " + shown(place.x(), Length) + ",  y " + shown(place.y(), Length),
            "ρ " + shown(gas->rho, Density) + ",  p " + shown(gas->p, Pressure),
            "u " + shown(gas->u, Velocity) + ",  v " + shown(gas->v, Velocity),
            "T " + shown(temperature(flow.gas(), gas->alongX()), Temperature) + ",  M " +
                formatNumber(plane::machNumber(flow.gas(), *gas), 4)};
}

/// And where the march has stopped.
void addEdgeOfJet(Chart& chart, const ViewContext& context, const supersonic::Field& field) {
    plane::Line edge;
    for (const supersonic::CrossSection& section : field.sections) {
        if (section.x >= context.run().problem->duct().right) {
            edge.push_back({section.x, section.edge()});
        }
    }
    Series line{.pen = QPen(context.theme.ink, 1, Qt::DashLine)};
    addLines(line, {edge}, field.picture->grid());
    chart.series.push_back(line);
    if (field.stop) {
        chart.notes.push_back({{field.stop->place.x, 0},
                               " " + sentenceCase(field.stop->reason),
                               context.theme.ink,
                               Qt::AlignRight | Qt::AlignVCenter});
    }
}

void addFlowLines(Chart& chart, const ViewContext& context, const plane::Raster& values,
                  const LevelScale& scale) {
    const plane::Flow& flow = *shownPicture(context.scene);
    const ViewOptions& options = context.options;
    const Theme& theme = context.theme;
    const bool onPaper = options.planeShading == PlaneShading::Schlieren || theme.isPrint();
    if (options.planeContours) {
        Series contours{.pen = QPen(faded(onPaper ? theme.ink : QColor(Qt::black), 0.5), 0.8)};
        for (int level = 0; level < contourLevels; ++level) {
            const double even = scale.evenSpan().at((level + 0.5) / contourLevels);
            addLines(contours, values.contours(scale.logarithmic ? std::exp(even) : even), flow.grid());
        }
        chart.series.push_back(contours);
    }
    if (options.streamlines) {
        Series lines{.pen = QPen(onPaper ? theme.seriesPen(0).color() : faded(Qt::white, 0.75), 0.9)};
        addLines(lines, plane::streamlines(flow), flow.grid());
        chart.series.push_back(lines);
    }
    const auto& marched = context.scene.shownFrame()->profile.marched;
    if (options.machLines && marched) {
        Series lines{.pen = QPen(faded(onPaper ? theme.ink : QColor(Qt::white), 0.6), 0.7)};
        addLines(lines, characteristicsOf(*marched, context.run().problem->duct().right), flow.grid());
        chart.series.push_back(lines);
    }
    if (marched) {
        addEdgeOfJet(chart, context, *marched);
    }
    if (options.sonicLine) {
        // Just above 1, so that a stream that is sonic throughout does not fill with lines.
        constexpr double sonic = 1.00001;
        Series line{"sonic line", {}, QPen(theme.isPrint() ? theme.ink : QColor(255, 70, 70), 1)};
        std::vector<plane::Line> lines = rasterOf(flow, Field::Mach).contours(sonic);
        if (marched) { // whose jet has an edge of its own
            const double lip = context.run().problem->duct().right;
            std::erase_if(
                lines, [lip](const plane::Line& one) { return std::max(one.front().x, one.back().x) > lip; });
        }
        addLines(line, lines, flow.grid());
        if (!line.points.empty()) {
            chart.series.push_back(line);
        }
    }
}

} // namespace

/// The colours keep their meaning for as long as it suits the values.
LevelScale PlaneChart::calmScale(const ViewContext& context, const plane::Raster& values) {
    constexpr double leastFill = 0.7;
    const ViewOptions& options = context.options;
    const bool isAcross = options.planeShading == PlaneShading::CrossVelocity;
    Extent extent;
    for (const float value : values.values()) {
        if (value < extent.least || value > extent.most) {
            extent.add(value);
        }
    }
    if (isAcross) { // symmetric, and no narrower than would show round-off
        const plane::Flow& flow = *shownPicture(context.scene);
        const double a = soundSpeed(flow.gas(), context.scene.shownFrame()->profile.points.front().state);
        const double most = std::max({-extent.least, extent.most, 1e-4 * a});
        extent = {-most, most};
    }
    const LevelScale fitted = LevelScale::of(isAcross ? Field::Velocity : options.field, extent);
    const bool isOfTheSame = std::exchange(m_scaleOf, {options.field, options.planeShading}) ==
                             std::pair(options.field, options.planeShading);
    const bool suits =
        m_scale && isOfTheSame && !options.fittedScale && m_scale->span.contains(extent.least) &&
        m_scale->span.contains(extent.most) &&
        m_scale->even(extent.most) - m_scale->even(extent.least) > leastFill * m_scale->evenSpan().length();
    if (!suits) {
        m_scale = fitted;
    }
    return *m_scale;
}

Chart PlaneChart::make(const ViewContext& context) {
    const Scene& scene = context.scene;
    const plane::Flow& flow = *shownPicture(scene);
    const PlaneShading kind = context.options.planeShading;
    Chart chart{.x = axisFor("x", Dimension::Length, scene.units, {}),
                .y = axisFor(flow.grid().axial ? "r" : "y", Dimension::Length, scene.units, {}),
                .caption = timeLabel(scene, scene.shownFrame()->time),
                .grid = false,
                .toScale = true};
    setSpans(chart, context, flow.grid());
    chart.describe = [frame = scene.shownFrame(), units = scene.units](QPointF place) {
        return describePlace(*frame, units, place);
    };

    const plane::Raster values =
        kind == PlaneShading::CrossVelocity
            ? plane::Raster(flow, [](const plane::Primitive& state) { return state.v; })
            : rasterOf(flow, context.options.field);
    const LevelScale scale = calmScale(context, values);
    if (kind == PlaneShading::Schlieren) {
        chart.shading = shadingOf(context, chart, plane::Raster::schlieren(flow), {});
        chart.shading.grey = true;
    } else {
        chart.shading = shadingOf(context, chart, values, scale);
        chart.colourBar = kind == PlaneShading::CrossVelocity
                              ? axisFor("v", Dimension::Velocity, scene.units, scale.span)
                              : axisFor(context.options.field, scene, scale.span);
        chart.colourBar->logarithmic = scale.logarithmic;
    }
    addFlowLines(chart, context, values, scale);
    addWalls(chart, context, flow);
    addHandles(chart, context, flow.grid());
    return chart;
}

bool drawsJet(const ViewContext& context) {
    return context.scene.shownFrame()->profile.marched &&
           (context.options.jet || plane::isPlane(*context.run().problem));
}

double weightOfPlane(const plane::Flow& flow) {
    const QRectF bounds = boundsOf(flow.grid());
    return std::clamp(0.4 + 5 * bounds.height() / bounds.width(), 0.7, 3.0);
}

std::vector<Series> linesOfPlane(const ViewContext& context, const Span& span) {
    const plane::Flow* flow = shownPicture(context.scene);
    const bool isOfOneDimension = shownFlow(context.scene) == nullptr;
    if (flow == nullptr || context.options.massCoordinate ||
        (isOfOneDimension && !(drawsJet(context) && context.scene.shownFrame()->profile.marched->exit))) {
        return {};
    }
    const auto along = [&](const std::vector<plane::LinePoint>& line) {
        const auto pointAt = [&](std::size_t i) {
            return QPointF(line[i].place.x, planeValue(context.options.field, flow->gas(), line[i].state));
        };
        return line.empty() ? QPolygonF() : thinned(line.size(), pointAt, span, context.columns());
    };
    const std::size_t pen = context.scene.runs.size();
    const bool hasAxis = flow->grid().mirrored && flow->grid().bottom == 0;
    const Duct& duct = context.run().problem->duct();
    const bool hasBodies = duct.plane && !duct.plane->bodies.empty();
    const QString lower = QString(hasAxis ? "axis" : "floor") + (hasBodies ? " and body" : "");
    return {{lower, along(flow->axis), context.theme.seriesPen(pen)},
            {duct.plane && duct.plane->box ? "top" : "wall", along(flow->wall),
             context.theme.seriesPen(pen + 1)}};
}

} // namespace shockscope::ui
