#include "ui/panels/result_panels.h"

#include "solver/analysis/fields/space_time.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"
#include "ui/panels/text_table.h"
#include "ui/panels/widgets.h"
#include "ui/plane/plane_values.h"
#include "ui/values/labels.h"

#include <QCheckBox>
#include <QGridLayout>

namespace shockscope::ui {
namespace {

struct Readout {
    const char* symbol;
    const char* help;
};

/// The place, the time and then the fields in their order, two to a row.
constexpr std::array<Readout, 2 + allFields.size()> readouts{
    {{"x", "The place along the duct. Point at any plot to move it."},
     {"t", "The time shown, or the one under the pointer in the x–t diagram"},
     {"ρ", "Density"},
     {"u", "Velocity, positive to the right"},
     {"p", "Static pressure"},
     {"T", "Static temperature"},
     {"M", "Mach number: the velocity over the speed of sound"},
     {"s", "Entropy over γR of the cold gas, or over R in an isothermal gas. It rises across a shock, and is "
           "otherwise carried with the gas."}}};

QString headingWithUnit(const QString& symbol, Dimension dimension, const DisplayUnits& units) {
    const std::string_view unit = units.of(dimension).symbol;
    return unit.empty() ? symbol : symbol + " (" + toQt(unit) + ")";
}

/// Gives up digits where leading zeros or a power of ten would overflow a narrow column.
QString briefly(double value, int digits) {
    QString text = formatNumber(value, digits);
    if (text.size() > digits + 3) {
        text = std::abs(value) >= 0.001 && std::abs(value) < 1 ? formatNumber(value, digits - 2)
                                                               : formatError(value);
    }
    return text;
}

QString inUnit(double si, Dimension dimension, const DisplayUnits& units) {
    return briefly(units.of(dimension).fromSI(si), 4);
}

/// With as many digits as leave the label room for the unit.
QString readoutText(double si, const Unit& unit, const QLabel& label) {
    const auto text = [&](const QString& number) { return (number + ' ' + toQt(unit.symbol)).trimmed(); };
    QString shown = text(briefly(unit.fromSI(si), 5));
    for (int digits = 4; digits >= 2 && label.fontMetrics().horizontalAdvance(shown) > label.width();
         --digits) {
        shown = text(formatNumber(unit.fromSI(si), digits));
    }
    return shown;
}

/// One digit is enough for round-off, and leaves room for its exponent.
QString briefError(double error) {
    return error < 1e-9 ? formatNumber(error, 1) : formatError(error);
}

const FrontPath* pathWithId(const Snapshot& run, int id) {
    for (const auto& path : run.history.paths) {
        if (path->id == id) {
            return path.get();
        }
    }
    return nullptr;
}

QString kindsOf(const Snapshot& run, const std::vector<int>& ids) {
    QStringList kinds;
    for (const int id : ids) {
        if (const FrontPath* path = pathWithId(run, id)) {
            kinds << labelOf(path->kind);
        }
    }
    return kinds.isEmpty() ? QObject::tr("none") : kinds.join(", ");
}

QString eventName(EventKind kind) {
    constexpr std::array names{"burst", "new shock", "interaction", "reflection", "exit", "fading"};
    return names.at(static_cast<std::size_t>(kind));
}

} // namespace

ReadoutPanel::ReadoutPanel() {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(3);
    for (const Readout& readout : readouts) {
        const int index = static_cast<int>(m_values.size());
        QLabel* symbol = faintLabel(readout.symbol);
        QLabel* value = m_values.emplace_back(plainLabel());
        value->setObjectName(QString("readout ") + readout.symbol);
        value->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        value->setFixedHeight(fontMetrics().height()); // new text then moves nothing
        symbol->setMinimumWidth(0);
        m_entropy = symbol; // the last
        for (QLabel* label : {symbol, value}) {
            label->setWordWrap(false);
            label->setToolTip(plainToolTip(readout.help));
        }
        grid->addWidget(symbol, index / 2, 2 * (index % 2));
        grid->addWidget(value, index / 2, 2 * (index % 2) + 1);
    }
    m_section = faintLabel();
    m_section->setObjectName("readout place");
    m_section->setWordWrap(false);
    m_section->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    grid->addWidget(m_section, grid->rowCount(), 0, 1, 4);
    grid->setHorizontalSpacing(4);
    grid->setColumnStretch(1, 9); // for the long unit of density
    grid->setColumnStretch(3, 8);
}

void ReadoutPanel::showScene(const Scene& scene, const DisplayUnits& /*units*/) {
    m_scene = scene;
    const Case& problem = *scene.runs.front()->problem;
    const Span extent{problem.duct().left, problem.duct().right};
    if (std::exchange(m_extent, extent) != extent) {
        m_cursor.reset();
    }
    refresh();
}

void ReadoutPanel::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void ReadoutPanel::showCursor(const Cursor& cursor) {
    m_cursor = cursor;
    refresh();
}

void ReadoutPanel::leaveCursor() {
    if (m_cursor) {
        showCursor({.x = m_cursor->x});
    }
}

void ReadoutPanel::refresh() {
    if (m_scene.runs.empty() || m_scene.shownFrame()->profile.points.empty()) {
        return;
    }
    const Snapshot& run = *m_scene.runs.front();
    const Frame& frame = *m_scene.shownFrame();
    const Profile& profile = frame.profile;
    const Cursor cursor = m_cursor.value_or(Cursor{.x = 0.5 * (profile.left + profile.right)});
    const double time = cursor.time.value_or(frame.time);

    std::optional<ProfilePoint> point;
    if (!cursor.time && cursor.x >= profile.left && cursor.x <= profile.right) {
        point = profile.at(cursor.x);
    } else if (cursor.time && time >= 0 && time <= run.latest->time) {
        const Slice slice(run, time);
        if (cursor.x >= slice.left() && cursor.x <= slice.right()) {
            point = slice.at(cursor.x);
        }
    }
    if (point && point->state.rho == 0 && !profile.pistons.empty()) { // a piston is no vacuum
        point.reset();
    }
    const DisplayUnits& units = m_scene.units;
    const plane::Flow* flow = profile.plane.get();
    const bool isAtPoint = flow != nullptr && cursor.y;
    plane::Primitive local; // without gas, unless there is some
    if (isAtPoint) {
        local = flow->at({cursor.x, flow->grid().mirrored ? std::abs(*cursor.y) : *cursor.y}).value_or(local);
    }
    m_section->setVisible(flow != nullptr);
    m_section->setText(isAtPoint ? tr("At y = %1").arg(units.format(*cursor.y, Dimension::Length, 4))
                                 : tr("Means over the cross-section"));
    m_entropy->setText(symbolOf(Field::Entropy, m_scene));
    layout()->activate();
    m_values[0]->setText(units.format(cursor.x, Dimension::Length, 4));
    m_values[1]->setText(run.clock == Clock::Work ? timeLabel(m_scene, std::ceil(time))
                                                  : units.format(time, Dimension::Time, 4));
    for (std::size_t i = 0; i < allFields.size(); ++i) {
        const Field field = allFields[i];
        QLabel& label = *m_values[2 + i];
        const Unit unit = units.of(labelOf(field).dimension);
        if (isAtPoint) {
            label.setText(local.rho > 0 ? readoutText(planeValue(field, flow->gas(), local), unit, label)
                                        : "–");
        } else {
            label.setText(point ? readoutText(valueOf(field, profile, *point), unit, label) : "–");
        }
    }
}

FrontsPanel::FrontsPanel() : m_table(new TextTable({4, 3, 3}, 7)), m_note(faintLabel()) {
    m_table->setObjectName("fronts");
    m_note->setText(tr("Detected from the solution, not fitted."));
    QVBoxLayout* column = columnIn(this);
    column->addWidget(m_table);
    column->addWidget(m_note);
}

void FrontsPanel::showScene(const Scene& scene, const DisplayUnits& units) {
    const std::vector<Front>& fronts = scene.shownFrame()->fronts;
    m_note->setVisible(!fronts.empty() && fronts.front().detected);
    const QString speed = units.of(Dimension::Velocity).symbol.empty()
                              ? tr("speed")
                              : toQt(units.of(Dimension::Velocity).symbol);
    m_table->setRows({tr("kind"), headingWithUnit("x", Dimension::Length, units), speed},
                     static_cast<int>(fronts.size()), [scene](int row, int column, int role) -> QString {
                         const Frame& frame = *scene.shownFrame();
                         const Front& front = frame.fronts[row];
                         if (role == Qt::ToolTipRole) {
                             const FrontPath* path = pathWithId(*scene.runs.front(), front.id);
                             return path != nullptr ? describeFront(scene, *path, frame.time).join('\n') : "";
                         }
                         if (column == 0) {
                             return labelOf(front.kind);
                         }
                         return column == 1 ? inUnit(front.x, Dimension::Length, scene.units)
                                            : inUnit(front.speed, Dimension::Velocity, scene.units);
                     });
}

EventsPanel::EventsPanel() : m_table(new TextTable({4, 3, 3}, 6)) {
    m_table->setObjectName("events");
    columnIn(this)->addWidget(m_table);
    const auto goTo = [this](const QModelIndex& index) {
        const Event event = m_run->history.events.at(index.row());
        emit timePicked(event.time);
        if (!event.outgoing.empty() && event.kind != EventKind::Birth) {
            emit interactionPicked(Cursor{event.x, event.time});
        }
    };
    connect(m_table, &QTreeView::clicked, this, goTo);
    connect(m_table, &QTreeView::activated, this, goTo);
}

void EventsPanel::showScene(const Scene& scene, const DisplayUnits& units) {
    m_run = scene.runs.front();
    m_table->setRows({tr("event"), headingWithUnit("t", Dimension::Time, units),
                      headingWithUnit("x", Dimension::Length, units)},
                     static_cast<int>(m_run->history.events.size()),
                     [run = m_run, units](int row, int column, int role) {
                         const Event& event = run->history.events[row];
                         if (role == Qt::ToolTipRole) {
                             return tr("In: %1\nOut: %2\nClick to go to this time.")
                                 .arg(kindsOf(*run, event.incoming), kindsOf(*run, event.outgoing));
                         }
                         if (column == 0) {
                             return eventName(event.kind);
                         }
                         return column == 1 ? inUnit(event.time, Dimension::Time, units)
                                            : inUnit(event.x, Dimension::Length, units);
                     });
}

ComparisonPanel::ComparisonPanel() : m_table(new TextTable({10, 9, 9, 10}, 6)) {
    constexpr int ticksToARow = 3;
    auto* grid = new QGridLayout;
    grid->setSpacing(2);
    for (const SchemeInfo& scheme : schemeTable()) {
        const int index = static_cast<int>(m_ticks.size());
        QCheckBox* tick = m_ticks.emplace_back(new QCheckBox(toQt(scheme.name)));
        tick->setObjectName("compare " + tick->text());
        tick->setMinimumWidth(1);
        grid->addWidget(tick, index / ticksToARow, index % ticksToARow);
        if (scheme.name == supersonicName) { // the runs beside another have one dimension
            tick->hide();
        }
        connect(tick, &QCheckBox::clicked, this, [this, &scheme](bool on) {
            std::erase(m_chosen, scheme.name);
            if (on) {
                m_chosen.push_back(scheme.name);
            }
            emit schemesChosen(m_chosen);
        });
    }
    m_table->setObjectName("comparison");
    QVBoxLayout* column = columnIn(this);
    column->addLayout(grid);
    column->addWidget(m_table);
}

void ComparisonPanel::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    for (std::size_t i = 0; i < m_ticks.size(); ++i) {
        const SchemeInfo& scheme = schemeTable()[i];
        const bool isOwn = scheme.name == shown.problem->run.scheme;
        const bool chosen = std::find(m_chosen.begin(), m_chosen.end(), scheme.name) != m_chosen.end();
        const bool able = plane::isPlane(*shown.problem)
                              ? !companionsOf(*shown.problem, {scheme.name}).empty()
                              : !refusalOf(scheme, *shown.problem);
        m_ticks[i]->setEnabled(able && !isOwn);
        m_ticks[i]->setChecked(isOwn || (chosen && able));
        m_ticks[i]->setToolTip(plainToolTip(describeScheme(scheme, *shown.problem)));
    }
}

void ComparisonPanel::showScene(const Scene& scene, const DisplayUnits& /*units*/) {
    m_table->setVisible(scene.runs.size() > 1);
    m_table->setRows(
        {{}, "L1(ρ)", tr("drift"), tr("time")}, static_cast<int>(scene.runs.size()),
        [runs = scene.runs](int row, int column, int role) -> QString {
            const Snapshot& run = *runs[row];
            const Drift& drift = run.latest->drift;
            if (role == Qt::ToolTipRole) {
                return tr("After %1 steps: mass drift %2, energy drift %3. The table has the larger.")
                    .arg(run.latest->step)
                    .arg(formatNumber(drift.mass, 2), formatNumber(drift.energy, 2));
            }
            switch (column) {
            case 0:
                return toQt(run.problem->run.scheme) + (plane::isPlane(*run.problem) ? " 2D" : "");
            case 1:
                if (run.state == RunState::Failed) {
                    return tr("failed");
                }
                return run.error ? briefError(run.error->l1Density) : "–";
            case 2:
                return briefError(std::max(std::abs(drift.mass), std::abs(drift.energy)));
            default:
                return formatSeconds(run.solveSeconds);
            }
        });
}

} // namespace shockscope::ui
