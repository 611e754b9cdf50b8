#include "ui/window/transport.h"

#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"
#include "ui/panels/slider.h"
#include "ui/panels/widgets.h"
#include "ui/plane/plane_values.h"

#include <QEvent>
#include <QHBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPainter>
#include <QPainterPath>
#include <QPushButton>
#include <QResizeEvent>
#include <QStandardItemModel>
#include <QToolButton>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

constexpr std::array playbackSpeeds{0.05, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 10.0};

CaseEdit schemeEdit(const SchemeInfo& scheme) {
    return {.name = QObject::tr("change of scheme"),
            .key = "run.scheme",
            .apply = [&scheme](CaseDocument& document) { setScheme(document, scheme); }};
}

} // namespace

Transport::Transport(QMenu* runMenu, QMenu* exportMenu)
    : m_case(new QPushButton), m_scheme(new QComboBox), m_timeLine(new Slider), m_timeName(faintLabel()),
      m_time(new QLineEdit), m_speed(new QComboBox) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(10, 6, 10, 6);
    row->setSpacing(6);

    m_case->setObjectName("gallery");
    setMinimumWidth(fontMetrics().averageCharWidth() * 130); // of the narrow arrangement
    m_case->setToolTip(tr("Choose a case from the gallery (Ctrl+G)"));
    connect(m_case, &QPushButton::clicked, this, &Transport::galleryRequested);
    row->addWidget(m_case);

    m_scheme->setObjectName("scheme");
    m_scheme->setAccessibleName(tr("Scheme"));
    for (const SchemeInfo& scheme : schemeTable()) {
        m_scheme->addItem(toQt(scheme.name));
    }
    connect(m_scheme, &QComboBox::activated, this,
            [this](int index) { emit edited(schemeEdit(schemeTable().at(index))); });
    row->addWidget(m_scheme);
    buildPlaneSwitch(runMenu);
    row->addSpacing(8);

    connect(addControl(runMenu, "restart", tr("&Restart"), Qt::CTRL | Qt::Key_R, Glyph::Restart),
            &QAction::triggered, this, &Transport::restartRequested);
    connect(addControl(runMenu, "stepBack", tr("Step &back"), Qt::Key_Comma, Glyph::StepBack),
            &QAction::triggered, this, &Transport::stepBackRequested);
    m_play = addControl(runMenu, "play", tr("&Play or pause"), Qt::Key_Space, Glyph::Play);
    connect(m_play, &QAction::triggered, this, [this] { emit playRequested(!m_state.playing); });
    connect(addControl(runMenu, "step", tr("&Step"), Qt::Key_Period, Glyph::StepForward), &QAction::triggered,
            this, &Transport::stepForwardRequested);
    connect(addControl(runMenu, "toEnd", tr("Run to the &end"), Qt::CTRL | Qt::Key_Return, Glyph::ToEnd),
            &QAction::triggered, this, &Transport::endRequested);
    buildTimeLine();
    m_endless = addControl(runMenu, "endless", tr("&Keep running past the end time"), Qt::CTRL | Qt::Key_K,
                           Glyph::Endless);
    m_endless->setCheckable(true);
    buildSpeed(runMenu);

    m_export = new QPushButton(tr("Export"));
    m_export->setMenu(exportMenu);
    row->addWidget(m_export);
}

/// It shows the case, so it stays as it was if the edit is refused.
void Transport::buildPlaneSwitch(QMenu* menu) {
    QAction* action = menu->addAction(tr("In two &dimensions"), Qt::Key_F2);
    action->setIconText("2D");
    action->setToolTip(tr("Solve this case in two dimensions, with CE/SE (F2)"));
    action->setCheckable(true);
    connect(action, &QAction::triggered, this, [this, action](bool on) {
        action->setChecked(!on);
        emit edited(on ? switchToPlane() : switchToLine(m_inOneDimension));
    });
    m_plane = new QToolButton;
    m_plane->setObjectName("2D");
    m_plane->setDefaultAction(action);
    m_plane->setFocusPolicy(Qt::TabFocus);
    layout()->addWidget(m_plane);
}

/// On a narrow screen the time line comes first. The File menu has the exports too.
void Transport::resizeEvent(QResizeEvent* /*event*/) {
    const int letter = fontMetrics().averageCharWidth();
    m_export->setVisible(width() > 155 * letter);
    m_case->setFixedWidth(letter * (width() > 175 * letter ? 39 : 26));
    showTitle();
}

void Transport::showTitle() {
    m_case->setText(
        fontMetrics().elidedText(m_title, Qt::ElideRight, m_case->width() - 36).replace("&", "&&") + "  ▾");
}

void Transport::showChanges(const std::vector<LiveChange>& changes) {
    m_changeTimes.clear();
    for (const LiveChange& change : changes) {
        m_changeTimes.push_back(change.time);
    }
    markChanges();
}

void Transport::showBursts(const std::vector<double>& times) {
    if (std::exchange(m_burstTimes, times) != times) {
        markChanges();
    }
}

void Transport::markChanges() {
    constexpr double closest = 0.004; // a drag makes hundreds
    std::vector<SliderMark> marks;
    for (const double time : m_changeTimes) {
        const double fraction = time / m_state.end;
        if (!m_state.steady && fraction <= 1 &&
            (marks.empty() || fraction > marks.back().fraction + closest)) {
            marks.push_back(
                {fraction, tr("A live change at t = %1").arg(m_units.format(time, Dimension::Time, 4))});
        }
    }
    for (const double time : m_burstTimes) {
        marks.push_back({time / m_state.end, tr("A diaphragm bursts at t = %1. Ctrl+B goes there.")
                                                 .arg(m_units.format(time, Dimension::Time))});
    }
    m_timeLine->setMarks(std::move(marks));
}

QAction* Transport::addControl(QMenu* menu, const QString& name, const QString& text, const QKeySequence& key,
                               Glyph glyph) {
    QAction* action = menu->addAction(iconOf(glyph), text, key);
    action->setObjectName(name);
    action->setData(static_cast<int>(glyph));
    action->setIconVisibleInMenu(false);
    action->setToolTip(QString("%1 (%2)").arg(action->iconText(), key.toString(QKeySequence::NativeText)));
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setIconSize({20, 20});
    layout()->addWidget(button);
    return action;
}

void Transport::buildTimeLine() {
    m_timeLine->setObjectName("timeLine");
    m_timeLine->setAccessibleName(tr("Time"));
    m_timeLine->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    connect(m_timeLine, &Slider::valueChanged, this,
            [this] { emit timePicked(m_timeLine->fraction() * m_state.end); });
    m_timeName->setWordWrap(false);
    m_timeName->setMinimumWidth(0);
    m_time->setObjectName("time");
    m_time->setToolTip(tr("The time shown. Type one to go there."));
    m_time->setFixedWidth(fontMetrics().horizontalAdvance("0.00012345 ms"));
    connect(m_time, &QLineEdit::editingFinished, this, &Transport::commitTime);
    for (QWidget* part : std::initializer_list<QWidget*>{m_timeLine, m_timeName, m_time}) {
        layout()->addWidget(part);
    }
}

void Transport::buildSpeed(QMenu* menu) {
    m_speed->setObjectName("speed");
    m_speed->setToolTip(tr("Playback speed. At 1× a case takes six seconds."));
    for (const double speed : playbackSpeeds) {
        m_speed->addItem(formatNumber(speed) + "×");
    }
    m_speed->setCurrentText("1×");
    connect(m_speed, &QComboBox::currentIndexChanged, this,
            [this](int index) { emit speedChosen(playbackSpeeds.at(index)); });
    layout()->addWidget(m_speed);

    const auto shift = [this](int by) {
        m_speed->setCurrentIndex(std::clamp(m_speed->currentIndex() + by, 0, m_speed->count() - 1));
    };
    menu->addSeparator();
    menu->addAction(tr("&Faster"), Qt::Key_BracketRight, this, [shift] { shift(1); });
    menu->addAction(tr("S&lower"), Qt::Key_BracketLeft, this, [shift] { shift(-1); });
}

void Transport::showCase(const ShownCase& shown, const DisplayUnits& units) {
    m_units = units;
    const Case& problem = *shown.problem;
    m_title = problem.title.empty() ? tr("Untitled") : toQt(problem.title).simplified();
    showTitle();
    markChanges();

    m_plane->defaultAction()->setChecked(plane::isPlane(problem));
    if (!plane::isPlane(problem)) {
        m_inOneDimension = shown.document;
    }
    m_scheme->setEnabled(!plane::isPlane(problem) || !whyNotOffered(*findScheme(supersonicName), problem));
    m_scheme->setCurrentText(toQt(problem.run.scheme));
    const auto* items = static_cast<QStandardItemModel*>(m_scheme->model());
    for (int i = 0; i < items->rowCount(); ++i) {
        const SchemeInfo& scheme = schemeTable().at(i);
        items->item(i)->setEnabled(!whyNotOffered(scheme, problem));
        items->item(i)->setToolTip(plainToolTip(describeScheme(scheme, problem)));
    }
    m_scheme->setToolTip(m_scheme->currentData(Qt::ToolTipRole).toString());
    showState(m_state);
}

void Transport::showState(const PlayState& state) {
    if (state.playing != m_state.playing) {
        const Glyph glyph = state.playing ? Glyph::Pause : Glyph::Play;
        m_play->setData(static_cast<int>(glyph));
        m_play->setIcon(iconOf(glyph));
    }
    if (std::exchange(m_state, state).end != state.end) {
        markChanges();
    }
    m_endless->setEnabled(!state.steady);
    m_timeLine->showFraction(state.playhead / state.end);
    m_timeLine->setShaded(state.computed / state.end);
    m_timeName->setText(state.steady ? tr("work") : "t");
    if (!(m_time->hasFocus() && m_time->isModified())) {
        m_time->setText(state.steady ? formatNumber(std::round(state.timeShown), 9)
                                     : m_units.format(state.timeShown, Dimension::Time, 4));
    }
}

bool Transport::keepsRunning() const {
    return m_endless->isChecked();
}

void Transport::commitTime() {
    if (!m_time->isModified()) {
        return;
    }
    m_time->setModified(false);
    const std::optional<Quantity> typed = splitQuantity(m_time->text().toStdString());
    const Unit unit = typed && typed->unit ? *typed->unit : m_units.of(Dimension::Time);
    if (typed && unit.dimension == Dimension::Time) {
        emit timePicked(m_state.steady ? typed->number : unit.toSI(typed->number));
    } else {
        emit refused(tr("“%1” is not a time. Type a number, with or without a unit.").arg(m_time->text()));
        showState(m_state);
    }
}

void Transport::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        for (const QToolButton* button : findChildren<QToolButton*>()) {
            QAction* action = button->defaultAction();
            action->setIcon(iconOf(static_cast<Glyph>(action->data().toInt())));
        }
    }
    QWidget::changeEvent(event);
}

/// Drawn here, so that the icons follow the palette. Coordinates run from -10 to 10.
QIcon Transport::iconOf(Glyph glyph) const {
    constexpr int pixels = 80;
    QPixmap pixmap(pixels, pixels);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setWindow(-10, -10, 20, 20);
    const bool isMain = glyph == Glyph::Play || glyph == Glyph::Pause;
    const QBrush ink = isMain ? palette().highlight() : palette().windowText();
    painter.setPen(QPen(ink, 1.6, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(ink);
    if (glyph == Glyph::Restart || glyph == Glyph::StepBack) {
        painter.scale(-1, 1);
    }
    switch (glyph) {
    case Glyph::Play:
        painter.drawPolygon(QPolygonF({{-5, -7}, {7, 0}, {-5, 7}}));
        break;
    case Glyph::Pause:
        painter.drawRects({QRectF(-5, -6.5, 2.5, 13), QRectF(2.5, -6.5, 2.5, 13)});
        break;
    case Glyph::Restart:
    case Glyph::ToEnd:
        painter.drawPolygon(QPolygonF({{-5, -4.5}, {2, 0}, {-5, 4.5}}));
        painter.drawLine(5, -5, 5, 5);
        break;
    case Glyph::StepBack:
    case Glyph::StepForward:
        painter.drawPolyline(QPolygonF({{-2, -5}, {3, 0}, {-2, 5}}));
        break;
    case Glyph::Endless:
        QPainterPath loop;
        loop.cubicTo(10, -13, 10, 13, 0, 0);
        loop.cubicTo(-10, -13, -10, 13, 0, 0);
        painter.strokePath(loop, painter.pen());
        break;
    }
    return pixmap;
}

} // namespace shockscope::ui
