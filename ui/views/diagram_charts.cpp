#include "ui/views/diagram_charts.h"

#include "solver/relations/interaction.h"
#include "solver/relations/relations.h"
#include "ui/plane/plane_values.h"
#include "ui/values/case_edit.h"
#include "ui/values/labels.h"
#include "ui/views/duct_chart.h"

#include <QtMath>

namespace shockscope::ui {
namespace {

constexpr int curveIntervals = 48;
constexpr std::size_t mostDiagramPoints = 300;

/// `pointAt` is given shares from 0 to 1.
QPolygonF sampledCurve(const std::function<QPointF(double)>& pointAt, int intervals = curveIntervals) {
    QPolygonF curve;
    for (int i = 0; i <= intervals; ++i) {
        curve << pointAt(static_cast<double>(i) / intervals);
    }
    return curve;
}

void markState(Chart& chart, QPointF place, const QString& name, const QColor& colour,
               Qt::Alignment side = Qt::AlignTop | Qt::AlignRight) {
    chart.series.push_back({.points = QList<QPointF>{place}, .pen = QPen(colour), .marker = Marker::Dot});
    if (!name.isEmpty()) {
        chart.notes.push_back({place, name, colour, side});
    }
}

void markCursor(Chart& chart, QPointF place, const Theme& theme) {
    chart.series.push_back(
        {.points = QList<QPointF>{place}, .pen = QPen(theme.accent), .marker = Marker::Handle});
}

/// Nothing where there is no gas.
std::optional<ProfilePoint> gasUnderCursor(const ViewContext& context) {
    const std::optional<Cursor>& cursor = context.options.pointed;
    if (!cursor) {
        return std::nullopt;
    }
    const Scene then{.runs = {context.scene.runs.front()},
                     .time = cursor->time ? cursor->time : context.scene.time};
    const ProfilePoint point = then.shownFrame()->profile.at(cursor->x);
    return point.state.rho > 0 ? std::optional(point) : std::nullopt;
}

/// Evenly spread, with both sides of every fitted jump.
std::vector<ProfilePoint> pointsOfDiagram(const Profile& profile) {
    const std::vector<ProfilePoint>& all = profile.points;
    const std::size_t stride = strideFor(all.size(), mostDiagramPoints);
    std::vector<ProfilePoint> kept;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool isKept =
            i % stride == 0 || i + 1 == all.size() || all[i].x == all[i + 1].x || all[i].x == all[i - 1].x;
        if (isKept && all[i].state.rho > 0) {
            kept.push_back(all[i]);
        }
    }
    return kept;
}

/// The isentrope below the state ahead, and the Hugoniot curve above it.
void addWaveCurve(Chart& chart, const Wave& wave, std::size_t pen, const Theme& theme) {
    const auto towards = [&wave](double p) {
        return sampledCurve([&](double share) {
            // Crowded at the far end, where a rarefaction's curve bends.
            const double behind = std::lerp(p, wave.ahead.p, (1 - share) * (1 - share));
            return QPointF(waveToPressure(wave.gas, wave.ahead, wave.family, behind).behind.u, behind);
        });
    };
    constexpr double deepest = 0.02; // a real gas's table ends short of the vacuum
    const double lowest = std::max(chart.y.span.from, deepest * std::min(wave.ahead.p, wave.behind.p));
    const bool isLeft = wave.family == Family::Left;
    const QPen bold = theme.seriesPen(pen);
    chart.series.push_back({.points = towards(lowest) << penUp << towards(chart.y.span.to),
                            .pen = QPen(bold.color(), 1, Qt::DashLine)});
    constexpr double noWave = 1e-6;
    if (std::abs(wave.behind.p / wave.ahead.p - 1) > noWave) {
        chart.series.push_back({QString(wave.isShock() ? "shock " : "rarefaction ") + (isLeft ? "←" : "→"),
                                towards(wave.behind.p), bold});
    }
    markState(chart, {wave.ahead.u, wave.ahead.p}, isLeft ? "L" : "R", bold.color());
}

/// Fanno or Rayleigh flow through a state, from Mach 0.03 to 8. Entropy is over R.
QPolygonF ductFlowLine(const char* name, double gamma, double M, QPointF through) {
    const relations::Relation& relation = relations::relationFor(name);
    const auto stateOf = [&, p = relation.indexOf("p_ratio"),
                          T = relation.indexOf("T_ratio")](const relations::Row& row) {
        return QPointF(gamma / (gamma - 1) * std::log(row[T]) - std::log(row[p]), row[T]);
    };
    const relations::Givens givens{{"mach", M}};
    const relations::Path path = relations::pathThrough(relation, gamma, givens);
    const QPointF own = stateOf(relations::solve(relation, gamma, givens).front().row);
    constexpr Span ofThePath{0.28, 0.67};
    return sampledCurve(
        [&](double share) {
            const QPointF state = stateOf(path.at(ofThePath.at(share)));
            return QPointF(through.x() + state.x() - own.x(), through.y() * state.y() / own.y());
        },
        4 * curveIntervals);
}

QString inDegrees(double radians) {
    return QString::number(qRadiansToDegrees(radians), 'f', 1) + "°";
}

QPointF onPolar(const relations::TurnedStream& stream) {
    return {qRadiansToDegrees(stream.deflection), stream.pressure};
}

QPolygonF polarOf(decltype(relations::onCone)* turn, double gamma, double M) {
    return sampledCurve([=](double share) {
        return onPolar(turn(gamma, M, std::lerp(relations::machAngle(M), M_PI_2, share)));
    });
}

/// The greatest angle of a wedge or a cone that keeps its shock attached, in radians.
double detachmentOf(const relations::Corner& corner, const Gas& gas) {
    const bool isCone = corner.kind == relations::Corner::Kind::Cone;
    return qDegreesToRadians(polarOf(isCone ? relations::onCone : relations::behindObliqueShock, gas.gamma,
                                     plane::machNumber(gas, corner.stream))
                                 .boundingRect()
                                 .right());
}

QPolygonF expansionPolar(double gamma, double M) {
    constexpr double fastest = 3; // times the free stream's Mach number
    return sampledCurve([=](double share) {
        const double after = M * std::pow(fastest, share);
        return onPolar({relations::prandtlMeyerAngle(gamma, M) - relations::prandtlMeyerAngle(gamma, after),
                        after, totalPressureRatio(gamma, M) / totalPressureRatio(gamma, after)});
    });
}

/// The two shocks that turn the stream by a wedge's angle.
void markShocks(Chart& chart, const relations::Corner& wedge, const Gas& gas, const Theme& theme) {
    const relations::Relation& shock = relations::relationFor("oblique-shock");
    const double degrees = qRadiansToDegrees(wedge.deflection);
    const relations::Givens givens{{"mach", plane::machNumber(gas, wedge.stream)}, {"deflection", degrees}};
    for (const auto& [branch, row] : relations::solve(shock, gas.gamma, givens)) {
        markState(chart, {degrees, row[shock.indexOf("p_ratio")]},
                  "β = " + inDegrees(qDegreesToRadians(row[shock.indexOf("shock_angle")])), theme.ink,
                  Qt::AlignLeft | (branch == "weak" ? Qt::AlignTop : Qt::AlignBottom));
    }
}

} // namespace

bool suitsDiagram(View view, const Scene& scene) {
    const Snapshot& run = *scene.runs.front();
    const std::vector<Gas>& gases = run.latest->profile.gases;
    if (const plane::Flow* flow = shownFlow(scene)) {
        return view == View::ShockPolar && relations::freeStreamOf(shownSurroundings(scene), flow->gas());
    }
    if (view == View::TemperatureEntropy) { // the entropies of two gases have no common zero
        return flowsThrough(*run.problem) && gases.size() == 1 && gases.front().model != GasModel::Isothermal;
    }
    return view == View::WaveCurves && !relations::interactionsOf(run).empty();
}

Event pickedInteraction(const ViewContext& context) {
    const Case& problem = *context.run().problem;
    const std::optional<Cursor>& picked = context.options.picked;
    return std::ranges::min(relations::interactionsOf(context.run()), {}, [&](const Event& event) {
        return picked ? std::hypot((event.x - picked->x) / problem.duct().length(),
                                   (event.time - picked->time.value_or(0)) / problem.run.endTime)
                      : event.time;
    });
}

Chart waveCurveChart(const ViewContext& context) {
    const Scene& scene = context.scene;
    const Theme& theme = context.theme;
    const Snapshot& run = context.run();
    const Event event = pickedInteraction(context);
    const std::optional<relations::Interaction> interaction = relations::interactionAt(run, event);
    if (!interaction) {
        return {.placeholder = "This interaction has no wave curves. Click on another in the x–t diagram."};
    }
    const State star = (interaction->left ? interaction->left : interaction->right)->behind;
    Extent u;
    Extent p;
    std::vector<State> states = interaction->consumed;
    for (const std::optional<Wave>& wave : {interaction->left, interaction->right}) {
        if (wave) {
            states.insert(states.end(), {wave->ahead, wave->behind});
        }
    }
    for (const State& state : states) {
        u.add(state.u);
        p.add(state.p);
    }
    constexpr double margin = 0.25;
    Chart chart{.x = axisFor("u", Dimension::Velocity, scene.units, u.rounded(margin)),
                .y = axisFor("p", Dimension::Pressure, scene.units, p.rounded(margin))};
    chart.y.span.from = std::max(0.0, chart.y.span.from);
    chart.notes.push_back({{chart.x.span.to, chart.y.span.to},
                           timeLabel(scene, event.time, 3),
                           theme.faintInk,
                           Qt::AlignLeft | Qt::AlignBottom});
    if (const QPen pen(theme.ink, 1.2);
        interaction->condition == relations::Interaction::Condition::Velocity) {
        chart.series.emplace_back(verticalLine(chart, star.u, pen)).name = "wall";
    } else if (interaction->condition == relations::Interaction::Condition::Pressure) {
        chart.series.emplace_back(horizontalLine(chart, star.p, pen)).name = "open end";
    }
    for (const State& state : interaction->consumed) {
        markState(chart, {state.u, state.p}, "before", theme.faintInk);
    }
    for (const std::optional<Wave>& wave : {interaction->left, interaction->right}) {
        if (wave) {
            addWaveCurve(chart, *wave, wave->family == Family::Left ? 0 : 2, theme);
        }
    }
    constexpr int roomForValues = 520; // pixels
    const QString values = ": p* = " + scene.units.format(star.p, Dimension::Pressure, 4) +
                           ", u* = " + scene.units.format(star.u, Dimension::Velocity, 4);
    markState(chart, {star.u, star.p},
              star.p > 0 ? "after" + (context.plot.width() >= roomForValues ? values : QString()) : "vacuum",
              theme.ink, Qt::AlignTop);
    std::ranges::rotate(chart.notes, chart.notes.end() - 1); // where notes overlap, the first is drawn
    if (const std::optional<ProfilePoint> point = gasUnderCursor(context)) {
        markCursor(chart, {point->state.u, point->state.p}, theme);
    }
    return chart;
}

Chart temperatureEntropyChart(const ViewContext& context) {
    const Theme& theme = context.theme;
    const Profile& profile = context.scene.shownFrame()->profile;
    const Gas& gas = profile.gases.front();
    const std::vector<ProfilePoint> points = pointsOfDiagram(profile);
    if (points.empty()) {
        return {.placeholder = "The duct holds no gas."};
    }
    const State inlet = (points[points.size() / 2].state.u < 0 ? points.back() : points.front()).state;
    const auto placeOf = [&, zero = entropy(gas, inlet)](const State& state,
                                                         Field field = Field::Temperature) {
        return QPointF(gas.gamma * (entropy(gas, state) - zero), valueOf(field, gas, state));
    };
    Series flow{.pen = theme.seriesPen(0)};
    Series stagnation{.pen = theme.seriesPen(1)};
    Extent s{-0.05, 0.05}; // so that the round-off of an isentropic flow does not fill the plot
    for (const ProfilePoint& point : points) {
        flow.points << placeOf(point.state);
        stagnation.points << placeOf(point.state, Field::TotalTemperature);
        s.add(flow.points.back().x());
    }
    Chart chart{.series = {flow, stagnation}, .keepsHeader = true};
    chart.x = {.label = "(s − s at the inlet)/R", .span = s.rounded(0.3)};
    chart.y = axisFor("T", Dimension::Temperature, context.scene.units, chart.heights().rounded(0.1));

    const std::optional<ProfilePoint> pointed = gasUnderCursor(context);
    const State state = pointed ? pointed->state : inlet;
    constexpr Span machWithLines{0.03, 8};
    if (const double M = std::abs(machNumber(gas, state));
        gas.model == GasModel::Ideal && machWithLines.contains(M) && relations::takesGamma(gas.gamma)) {
        chart.series.push_back({"Fanno", ductFlowLine("fanno", gas.gamma, M, placeOf(state)),
                                QPen(theme.seriesPen(2).color(), 1, Qt::DashLine)});
        chart.series.push_back({"Rayleigh", ductFlowLine("rayleigh", gas.gamma, M, placeOf(state)),
                                QPen(theme.seriesPen(3).color(), 1, Qt::DashDotLine)});
    }
    markState(chart, placeOf(inlet), "inlet", theme.ink, Qt::AlignLeft | Qt::AlignBottom);
    chart.notes.push_back({stagnation.points.back(), "T₀", stagnation.pen.color(), Qt::AlignRight});
    if (pointed) {
        markCursor(chart, placeOf(state), theme);
    }
    return chart;
}

void CornerTheory::update(const Scene& scene) {
    const Surroundings& around = shownSurroundings(scene);
    if (m_problem != scene.runs.front()->problem || m_surroundings != &around) {
        m_problem = scene.runs.front()->problem;
        m_surroundings = &around;
        m_corner = relations::leadingCorner(around, shownFlow(scene)->gas());
    }
}

Chart CornerTheory::shockPolar(const ViewContext& context) {
    using enum relations::Corner::Kind;
    update(context.scene);
    const Theme& theme = context.theme;
    const plane::Flow& flow = *shownFlow(context.scene);
    const plane::Primitive stream = relations::freeStreamOf(*m_surroundings, flow.gas()).value();
    const double gamma = flow.gas().gamma;
    const double M = plane::machNumber(flow.gas(), stream);
    const bool isCone = m_corner && m_corner->kind == Cone;

    Chart chart{.x = {.label = "deflection θ (°)"}, .y = {.label = "p/p∞"}};
    chart.series.push_back({"shock", polarOf(relations::behindObliqueShock, gamma, M), theme.seriesPen(0)});
    if (isCone) {
        chart.series.push_back({"on a cone", polarOf(relations::onCone, gamma, M), theme.seriesPen(2)});
    } else {
        chart.series.push_back({"expansion", expansionPolar(gamma, M), theme.seriesPen(2)});
    }
    const double widest = chart.series[isCone ? 1 : 0].points.boundingRect().right();
    const double turn = m_corner ? qRadiansToDegrees(m_corner->deflection) : 0;
    chart.x.span = Extent{std::min(turn, 0.0), std::max(turn, widest)}.rounded(0.12);
    chart.y.span = {0, chart.heights().rounded().to};
    if (m_corner) {
        chart.series.push_back(verticalLine(chart, turn, QPen(theme.faintInk, 1, Qt::DashLine)));
        if (m_corner->kind == Wedge && !m_corner->waves.empty()) {
            markShocks(chart, *m_corner, flow.gas(), theme);
        } else if (!m_corner->waves.empty()) {
            markState(chart, onPolar(m_corner->onFace), "on the wall", theme.ink,
                      Qt::AlignTop | Qt::AlignLeft);
        }
    }
    const std::optional<Cursor>& cursor = context.options.pointed;
    const double y = cursor ? cursor->y.value_or(flow.grid().top()) : 0;
    if (const auto gas = cursor ? flow.at({cursor->x, flow.grid().mirrored ? std::abs(y) : y}) : std::nullopt;
        gas && cursor->y) {
        markCursor(chart, {qRadiansToDegrees(std::atan2(gas->v, gas->u)), gas->p / stream.p}, theme);
    }
    return chart;
}

void CornerTheory::addWaves(Chart& chart, const ViewContext& context) {
    update(context.scene);
    if (!m_corner || !context.options.exact) {
        return;
    }
    const Theme& theme = context.theme;
    const plane::Flow& flow = *shownFlow(context.scene);
    const QPointF tip(m_corner->tip.x, m_corner->tip.y);
    const bool isFan = m_corner->kind == relations::Corner::Kind::Expansion;
    if (m_corner->waves.empty()) {
        chart.notes.push_back(
            {{flow.grid().left, flow.grid().top()},
             isFan ? "theory: no attached flow turns by " + inDegrees(-m_corner->deflection)
                   : "theory: detached beyond " + inDegrees(detachmentOf(*m_corner, flow.gas())),
             theme.ink,
             Qt::AlignRight | Qt::AlignBottom,
             theme.paper});
    }
    Series waves{"theory", {}, QPen(theme.ink, 1.2, Qt::DashLine)};
    waves.halo = true;
    for (const double angle : m_corner->waves) {
        const double reach =
            std::min((std::min(m_corner->end.x, flow.grid().right()) - tip.x()) / std::cos(angle),
                     (flow.grid().top() - tip.y()) / std::abs(std::sin(angle)));
        const QPointF end = tip + reach * QPointF(std::cos(angle), std::sin(angle));
        waves.points << tip << end << penUp;
        QString words = "theory " + inDegrees(angle);
        if (const std::optional<double> measured = relations::measuredShockAngle(*m_corner, flow)) {
            words += ", computed " + inDegrees(*measured);
        }
        chart.notes.push_back({end, words, theme.ink, Qt::AlignLeft | Qt::AlignTop, theme.paper});
    }
    if (!waves.points.empty()) {
        chart.series.push_back(waves);
    }
}

} // namespace shockscope::ui
