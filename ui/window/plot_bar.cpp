#include "ui/window/plot_bar.h"

#include "ui/values/labels.h"
#include "ui/views/plot_stack.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QHBoxLayout>
#include <QMenu>
#include <QToolButton>

#include <utility>

namespace shockscope::ui {
namespace {

constexpr double magnificationPerKey = 1.5;

QToolButton* barButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setMinimumWidth(22);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QToolButton* menuButton(QMenu* menu, const QString& text, const QString& help) {
    auto* button = new QToolButton;
    button->setMenu(menu);
    button->setPopupMode(QToolButton::InstantPopup);
    button->setStyleSheet("QToolButton::menu-indicator { image: none; }");
    button->setText(text + " ▾");
    button->setToolTip(help);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    return button;
}

QString withShortcut(const QString& text, const QAction& action) {
    return text + " (" + action.shortcut().toString(QKeySequence::NativeText) + ')';
}

} // namespace

PlotBar::PlotBar(PlotStack& plots, QMenu* plotsMenu) : m_plots(plots) {
    QMenu* fields = buildFields();
    addPlaneShadings(*fields);
    QMenu* drawn = buildLayers();
    buildZooms();
    plots.addActions(QList{fields->menuAction(), drawn->menuAction(), plotsMenu->menuAction()} + m_zooms);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 3, 6, 3);
    row->setSpacing(1);
    setMinimumWidth(plots.minimumWidth());
    for (QAction* action : m_fields.first(allFields.size())) {
        row->addWidget(barButton(action));
    }
    for (QAction* action : std::as_const(m_planeShadings)) {
        QToolButton* button = barButton(action);
        row->addWidget(button);
        connect(action, &QAction::visibleChanged, button,
                [button, action] { button->setVisible(action->isVisible()); });
    }
    auto* others = new QMenu(this);
    others->addActions(m_fields.sliced(allFields.size()));
    others->addMenu(m_species);
    m_otherFields = menuButton(others, {}, "More fields");
    m_otherFields->setCheckable(true);
    row->addWidget(m_otherFields);
    row->addWidget(menuButton(drawn, "Layers", "Choose what is drawn"));
    row->addWidget(menuButton(plotsMenu, "Plots", "Hide a plot, or enlarge it"));
    row->addStretch();
    for (QAction* action : std::as_const(m_zooms)) {
        row->addWidget(barButton(action));
    }
    connect(&plots, &PlotStack::optionsChanged, this, &PlotBar::showOptions);
    showOptions();
}

/// A narrow bar leaves zooming to the wheel and the keys.
void PlotBar::resizeEvent(QResizeEvent* /*event*/) {
    for (QToolButton* button : findChildren<QToolButton*>()) {
        if (m_zooms.first(2).contains(button->defaultAction())) {
            button->setVisible(width() > 68 * fontMetrics().averageCharWidth());
        }
    }
}

template <class Value>
void PlotBar::choose(Value ViewOptions::* option, Value value) {
    ViewOptions changed = m_plots.options();
    changed.*option = value;
    m_plots.setOptions(changed);
}

QMenu* PlotBar::buildFields() {
    auto* menu = new QMenu("&Field", this);
    auto* group = new QActionGroup(this);
    for (const Field field : plottedFields) {
        QAction* action = menu->addAction(labelOf(field).name, this, [this, field] {
            choose(&ViewOptions::planeShading, PlaneShading::Field);
            choose(&ViewOptions::field, field);
        });
        action->setObjectName("field " + labelOf(field).key);
        action->setIconText(labelOf(field).symbol);
        action->setCheckable(true);
        if (m_fields.size() < 9) {
            action->setShortcut(QKeySequence(QString("Ctrl+%1").arg(m_fields.size() + 1)));
            action->setToolTip(withShortcut(action->text(), *action));
        }
        m_fields << group->addAction(action);
    }
    m_species = menu->addMenu("Species");
    m_species->setObjectName("species fields");
    m_species->setStyleSheet("QMenu { menu-scrollable: 1; }");
    connect(m_species, &QMenu::aboutToShow, this, &PlotBar::listSpecies);
    return menu;
}

void PlotBar::listSpecies() {
    m_species->clear();
    QStringList names = m_plots.species();
    names.sort();
    for (const QString& name : std::as_const(names)) {
        const Field field = speciesField(m_plots.species().indexOf(name));
        QAction* action = m_species->addAction(QString(name).replace("&", "&&"), this,
                                               [this, field] { choose(&ViewOptions::field, field); });
        action->setCheckable(true);
        action->setChecked(field == m_plots.options().field);
    }
}

void PlotBar::addPlaneShadings(QMenu& menu) {
    for (const auto& [shading, key, symbol, name] :
         {std::tuple(PlaneShading::CrossVelocity, "v", "v", "Velocity along y"),
          std::tuple(PlaneShading::Schlieren, "schlieren", "∇ρ", "Schlieren")}) {
        QAction* action = menu.addAction(name, this, [this, chosen = shading](bool on) {
            choose(&ViewOptions::planeShading, on ? chosen : PlaneShading::Field);
        });
        action->setObjectName(QString("field ") + key);
        action->setIconText(symbol);
        action->setCheckable(true);
        action->setData(static_cast<int>(shading));
        m_planeShadings << action;
    }
}

QMenu* PlotBar::buildLayers() {
    auto* menu = new QMenu("&Layers", this);
    menu->setToolTipsVisible(true);
    View section = View::Duct;
    for (const Layer& layer : layers()) {
        if (std::exchange(section, layer.view) != layer.view) {
            menu->addSeparator();
        }
        QAction* action =
            menu->addAction(layer.title, this, [this, isOn = layer.isOn](bool on) { choose(isOn, on); });
        action->setObjectName(QString("layer ") + layer.key);
        action->setCheckable(true);
        action->setToolTip(layer.help);
        m_layers << action;
    }
    QMenu* weakest = menu->addMenu("Hide fronts weaker than");
    for (const double jump : {0.0, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3}) {
        QAction* action = weakest->addAction(jump == 0 ? "Show all" : formatNumber(100 * jump) + " %", this,
                                             [this, jump] { choose(&ViewOptions::weakestFront, jump); });
        action->setCheckable(true);
        action->setData(jump);
        m_thresholds << action;
    }
    return menu;
}

void PlotBar::buildZooms() {
    const auto addZoom = [this](const QString& text, const QString& symbol, const QKeySequence& keys,
                                const QString& help, auto act) {
        auto* action = new QAction(text, this);
        action->setIconText(symbol);
        action->setShortcut(keys);
        action->setToolTip(withShortcut(text, *action) + '\n' + help);
        connect(action, &QAction::triggered, this, act);
        m_zooms.append(action);
    };
    addZoom("Zoom in", "+", QKeySequence::ZoomIn, "Or turn the wheel, or drag a box with Shift held",
            [this] { m_plots.magnify(magnificationPerKey); });
    addZoom("Zoom out", "−", QKeySequence::ZoomOut, "Or turn the wheel",
            [this] { m_plots.magnify(1 / magnificationPerKey); });
    addZoom("Show all", "Fit", QKeySequence("Ctrl+0"), "Or double-click on a plot",
            [this] { m_plots.resetZoom(); });
}

void PlotBar::showOptions() {
    const auto field = static_cast<std::size_t>(m_plots.options().field);
    for (std::size_t i = 0; i < plottedFields.size(); ++i) {
        m_fields[qsizetype(i)]->setChecked(i == field);
    }
    const QString symbol = m_plots.species().value(qsizetype(field) - std::ssize(plottedFields),
                                                   labelOf(m_plots.options().field).symbol);
    m_species->menuAction()->setVisible(!m_plots.species().empty());
    m_otherFields->setChecked(field >= allFields.size());
    m_otherFields->setText((m_otherFields->isChecked() ? symbol : "…") + " ▾");
    for (QAction* action : std::as_const(m_thresholds)) {
        action->setChecked(action->data() == m_plots.options().weakestFront);
    }
    for (QAction* action : std::as_const(m_planeShadings)) {
        action->setVisible(m_plots.showsPlane());
        action->setChecked(action->data() == static_cast<int>(m_plots.options().planeShading));
    }
    for (std::size_t i = 0; i < layers().size(); ++i) {
        m_layers[qsizetype(i)]->setVisible(m_plots.showsPlane() || !layers()[i].needsPlane);
        m_layers[qsizetype(i)]->setChecked(m_plots.options().*layers()[i].isOn);
    }
}

} // namespace shockscope::ui
