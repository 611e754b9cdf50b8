#include "ui/views/profile_chart.h"

#include "solver/analysis/fields/mass_coordinate.h"
#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/front_strength.h"
#include "solver/chemistry/setup.h"
#include "solver/model/end_traits.h"
#include "solver/model/tank.h"
#include "solver/schemes/table.h"
#include "ui/plane/plane_chart.h"
#include "ui/plane/plane_values.h"
#include "ui/values/labels.h"
#include "ui/views/duct_chart.h"
#include "ui/views/hardware_drawing.h"

namespace shockscope::ui {
namespace {

constexpr int familyIntervals = 160;
constexpr int sharesOfRun = 5;
/// Mesh points at least this far apart, in page units, are marked.
constexpr double markedSpacing = 9;
/// Beyond this many, marks at the fronts would bury the profile.
constexpr std::size_t mostMarkedFronts = 24;
constexpr std::size_t mostFrontsWithFanEdges = 8;

QPolygonF curveOf(const Profile& profile, const ViewContext& context, const Span& span) {
    const auto mass = context.options.massCoordinate ? std::optional(MassCoordinate(profile)) : std::nullopt;
    const auto pointAt = [&](std::size_t i) {
        const ProfilePoint& point = profile.points[i];
        return QPointF(mass ? mass->massAt(point.x) : point.x,
                       valueOf(context.options.field, profile, point));
    };
    // The curve breaks off at each piston.
    QPolygonF curve;
    const auto inPiston = [&](const ProfilePoint& point) { return isInPiston(profile, point); };
    for (auto first = profile.points.begin(); first != profile.points.end();) {
        const auto end = profile.pistons.empty() ? profile.points.end()
                                                 : std::find_if(first, profile.points.end(), inPiston);
        const std::size_t offset = first - profile.points.begin();
        if (!curve.empty()) {
            curve << penUp;
        }
        curve << thinned(
            end - first, [&](std::size_t i) { return pointAt(offset + i); }, span, context.columns());
        first = std::find_if_not(end, profile.points.end(), inPiston);
    }
    return curve;
}

void addEarlierTimes(Chart& chart, const ViewContext& context) {
    const double end = timeAxis(context).span.to;
    Scene earlier{.runs = {context.scene.runs.front()}};
    const Frame* last = nullptr;
    for (int share = 0; share < sharesOfRun; ++share) {
        earlier.time = end * share / sharesOfRun;
        const Frame& frame = *earlier.shownFrame();
        if (std::exchange(last, &frame) != &frame && frame.time < context.scene.shownFrame()->time) {
            QPen pen = context.theme.seriesPen(share + 1);
            pen.setWidthF(1);
            chart.series.push_back({timeLabel(context.scene, frame.time, 3),
                                    curveOf(frame.profile, context, chart.x.span), pen});
        }
    }
}

/// In print, computed values are markers wherever there is an exact line for them to lie on.
Series runSeries(const ViewContext& context, std::size_t index, const Span& span, bool besideExact) {
    const Snapshot& run = *context.scene.runs[index];
    Series series{runName(context.scene, index),
                  curveOf(context.scene.shownFrame(index)->profile, context, span),
                  context.theme.seriesPen(index)};
    if (run.state == RunState::Failed) {
        series.name += run.clock == Clock::Work ? " (not converged)" : " (failed)";
    }
    constexpr std::array markers{Marker::Circle, Marker::Square, Marker::Triangle, Marker::Diamond,
                                 Marker::Cross};
    const bool markersAlone =
        context.theme.isPrint() && besideExact && approachOf(*run.problem) != Approach::Exact;
    if (markersAlone || series.points.size() * markedSpacing <= context.plot.width()) {
        series.marker = markers[index % markers.size()];
        series.joined = !markersAlone;
    }
    return series;
}

void markFronts(Chart& chart, const ViewContext& context) {
    const Frame& frame = *context.scene.shownFrame();
    if (context.theme.isPrint() || frame.fronts.size() > mostMarkedFronts) {
        return;
    }
    const auto mass =
        context.options.massCoordinate ? std::optional(MassCoordinate(frame.profile)) : std::nullopt;
    for (const Front& front : frame.fronts) {
        const double strength = front.isJump() ? jumpStrength(front.kind, front.left, front.right) : HUGE_VAL;
        if (!context.options.shows(front.kind, strength) ||
            (!front.isJump() && frame.fronts.size() > mostFrontsWithFanEdges)) {
            continue;
        }
        QPen pen = context.theme.frontPen(front.kind);
        pen.setWidthF(1);
        pen.setColor(faded(pen.color(), 0.5));
        chart.series.insert(chart.series.begin(),
                            verticalLine(chart, mass ? mass->massAt(front.x) : front.x, pen));
    }
}

void markBackPressure(Chart& chart, const ViewContext& context) {
    const Surroundings& around = shownSurroundings(context.scene);
    const double p = pressureBeyond(around.right, 0).value_or(0);
    const double end = endOfPicture(context.scene);
    chart.series.push_back({.points = QList<QPointF>{{around.duct.right, p}, {end, p}},
                            .pen = QPen(context.theme.accent, 1.2, Qt::DashLine)});
    chart.notes.push_back({{end, p}, "back pressure", context.theme.accent, Qt::AlignTop | Qt::AlignLeft});
}

/// On a linear scale a facility's driver would leave its test gas lying on the axis.
bool wantsLogScale(const ViewContext& context, const SharedSpans& spans) {
    constexpr double widestLinearRatio = 300;
    return context.options.facilityLogScale && !context.run().problem->hardware.empty() &&
           spans.colours.logarithmic && spans.values.least > 0 &&
           spans.values.most > widestLinearRatio * spans.values.least &&
           (!context.zoom.y || context.zoom.y->from > 0);
}

/// What has no logarithm, such as a measured zero, is put below the plot.
void makeLogarithmic(Chart& chart, const ViewContext& context, const SharedSpans& spans) {
    chart.y.logarithmic = true;
    chart.y.span =
        context.zoom.y.value_or((context.options.fittedScale ? chart.heights() : spans.values).decades());
    for (Series& series : chart.series) {
        for (QPointF& point : series.points) {
            if (point.y() <= 0) {
                point.ry() = 0.1 * chart.y.span.from;
            }
        }
    }
}

Axis abscissa(const ViewContext& context, const SharedSpans& spans) {
    if (!context.options.massCoordinate) {
        return axisFor("x", Dimension::Length, context.scene.units, spans.x);
    }
    const double total = MassCoordinate(context.scene.shownFrame()->profile).total();
    return axisFor("mass coordinate", Dimension::Mass, context.scene.units, Extent{0, total}.rounded(0));
}

} // namespace

const std::optional<Frame>& ProfileChart::exactFrame(const ViewContext& context) {
    const auto& reference = context.run().reference;
    const auto shown = context.options.exact && reference ? context.scene.shownFrame() : nullptr;
    if (shown != m_exactFor) {
        m_exactFor = shown;
        m_exact = shown ? reference->frameAt(shown->time) : std::nullopt;
    }
    return m_exact;
}

const std::optional<Nozzle>& ProfileChart::updateFamily(const ViewContext& context) {
    const auto& problem = context.run().problem;
    const Surroundings& surroundings = shownSurroundings(context.scene);
    const bool wanted =
        context.options.nozzleFamily && !context.options.massCoordinate && !surroundings.duct.isUniform();
    const auto nozzle =
        wanted ? nozzleOf(*problem, surroundings, context.scene.shownFrame()->time) : std::nullopt;
    const bool same = nozzle && m_nozzle && problem == m_familyCase &&
                      &surroundings == m_familySurroundings && nozzle->p0 == m_nozzle->p0 &&
                      nozzle->T0 == m_nozzle->T0;
    if (!same) {
        m_familyCase = problem;
        m_familySurroundings = &surroundings;
        m_nozzle = nozzle;
        m_family.clear();
        const bool isDrawn = nozzle && !plane::isPlane(*problem) && !hasTank(surroundings) &&
                             !chemistry::burnsInFlow(*problem);
        for (const SteadyFlow& flow : isDrawn ? flowFamily(*nozzle) : std::vector<SteadyFlow>()) {
            m_family.push_back(flow.profile(familyIntervals));
        }
    }
    return m_nozzle;
}

// The whole run sets the scale, so that it holds still, until a peak that has passed leaves the curves a
// small part of it. The scale then comes down, and keeps its new span for as long as that suits them.
Span ProfileChart::calmSpan(Extent shown, Extent whole) {
    constexpr double fillToReturn = 0.5;
    constexpr double fillToLeave = 0.35;
    constexpr double negligibleFill = 1e-3; // gas at rest, or nearly
    constexpr double headroom = 0.3;
    whole.add(shown);
    if (whole.isEmpty()) {
        return {};
    }
    const double base = std::clamp(0.0, whole.least, whole.most);
    shown.add(base); // so that the noise of uniform gas never fills the plot
    const double height = shown.most - shown.least;
    const Span all = whole.rounded();
    if (height >= (m_closerSpan ? fillToReturn : fillToLeave) * all.length() ||
        height < negligibleFill * all.length()) {
        m_closerSpan.reset();
    } else if (!m_closerSpan || !m_closerSpan->contains(shown.least) || !m_closerSpan->contains(shown.most) ||
               height < fillToLeave * m_closerSpan->length()) {
        m_closerSpan =
            Extent{std::lerp(shown.least, base, -headroom), std::lerp(shown.most, base, -headroom)}.rounded();
    }
    return m_closerSpan.value_or(all);
}

Chart ProfileChart::make(const ViewContext& context, const SharedSpans& spans) {
    const Scene& scene = context.scene;
    const Theme& theme = context.theme;
    const Field field = context.options.field;
    Chart chart{.x = abscissa(context, spans), .caption = timeLabel(scene, scene.shownFrame()->time)};
    const Span span = chart.x.span = context.zoom.x.value_or(chart.x.span);

    const auto& nozzle = updateFamily(context);
    if (!m_family.empty()) {
        Series family{.name = "other back pressures", .pen = QPen(faded(theme.faintInk, 0.55), 0.9)};
        for (const Profile& flow : m_family) {
            family.points += curveOf(flow, context, span) << penUp;
        }
        chart.series.push_back(family);
    }
    if (context.options.earlierProfiles) {
        addEarlierTimes(chart, context);
    }
    const auto& exact = exactFrame(context);
    for (std::size_t i = 0; i < scene.runs.size(); ++i) {
        chart.series.push_back(runSeries(context, i, span, exact.has_value()));
    }
    for (Series& line : linesOfPlane(context, span)) {
        chart.series.push_back(std::move(line));
    }
    if (exact) {
        const bool limit = context.run().clock == Clock::Time && context.run().reference->isSteady();
        chart.series.push_back(
            {limit ? "exact, when steady" : "exact", curveOf(exact->profile, context, span),
             QPen(theme.ink, 1, theme.isPrint() ? Qt::SolidLine : Qt::DashLine, Qt::FlatCap)});
    }
    if (!context.options.massCoordinate) {
        for (Series& measured : m_measured.within(context, MeasuredSeries::Against::Position, field, span)) {
            chart.series.push_back(std::move(measured));
        }
    }

    if (field == Field::Pressure && drawsJet(context) && !context.options.massCoordinate) {
        markBackPressure(chart, context);
    }

    // A steady solver's first guesses do not count for the scale.
    const bool fitted = context.run().clock == Clock::Work || context.options.fittedScale;
    chart.y = axisFor(field, scene,
                      context.zoom.y.value_or(fitted ? chart.heights().rounded()
                                                     : calmSpan(chart.heights(), spans.values)));
    if (nozzle && field == Field::Pressure) {
        chart.y = {.label = "p / p₀", .span = chart.y.span, .scale = 1 / nozzle->p0};
    }
    if (wantsLogScale(context, spans)) {
        makeLogarithmic(chart, context, spans);
    }
    if (field == Field::Viscosity && chart.heights().least == 0 && chart.heights().most == 0) {
        chart.notes.push_back({{span.at(0.5), 0}, "no artificial viscosity is at work", theme.faintInk});
    }
    markFronts(chart, context);
    if (!context.options.massCoordinate) {
        addHardwareToProfile(chart, context);
    }
    return chart;
}

} // namespace shockscope::ui
