#include "ui/panels/probe_panels.h"

#include "ui/panels/text_table.h"
#include "ui/panels/widgets.h"
#include "ui/values/labels.h"
#include "ui/views/view_context.h"

#include <QLineEdit>
#include <QPushButton>
#include <QToolButton>
#include <QVBoxLayout>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

QToolButton* erasingButton(Panel* panel, const std::string& key, const QString& help) {
    auto* button = new QToolButton;
    button->setObjectName("remove " + toQt(key));
    button->setText("✕");
    button->setAutoRaise(true);
    button->setToolTip(help);
    button->setAccessibleName(help);
    QObject::connect(button, &QToolButton::clicked, panel,
                     [panel, key] { emit panel->edited(CaseEdit::erase(key)); });
    return button;
}

/// Overlays name their probe, so they follow it.
CaseEdit probeRenaming(const std::string& key, const std::string& from, const std::string& to) {
    return {.name = QObject::tr("renaming of a probe"), .key = key, .apply = [=](CaseDocument& document) {
                document.setText(key, to);
                for (const std::string& index : document.children("overlay")) {
                    if (const std::string link = fmt::format("overlay.{}.probe", index);
                        document.get(link) == from) {
                        document.setText(link, to);
                    }
                }
            }};
}

} // namespace

std::string ProbesForm::outline() const {
    return fmt::format("{} {} {}", problem().probes.size(), problem().run.dimensions, problem().dimensional);
}

void ProbesForm::build() {
    if (problem().probes.empty()) {
        addWidget(faintLabel(tr("Click on the duct to place a probe, and drag it to move it.")));
    }
    for (std::size_t i = 0; i < problem().probes.size(); ++i) {
        addProbe(i);
    }
}

void ProbesForm::addProbe(std::size_t index) {
    const std::string key = fmt::format("probe.{}", index);
    auto* name = new QLineEdit;
    name->setObjectName(toQt(key + ".name"));
    name->setAccessibleName(tr("Name of the probe"));
    auto* heading = new QWidget;
    auto* row = new QHBoxLayout(heading);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(name, 1);
    row->addWidget(erasingButton(this, key, tr("Remove this probe")));
    addWidget(heading);
    keepCurrent([this, name, index] {
        if (!name->isModified()) {
            name->setText(toQt(problem().probes[index].name));
        }
    });
    connect(name, &QLineEdit::editingFinished, this, [this, name, key, index] {
        if (name->isModified() && index < problem().probes.size()) {
            name->setModified(false);
            emit edited(probeRenaming(key + ".name", problem().probes[index].name,
                                      name->text().trimmed().toStdString()));
        }
    });
    addField({tr("at x"), key + ".x", Dimension::Length, tr("Where the probe sits in the duct")});
    if (problem().run.dimensions > 1) {
        addField(
            {tr("at y"), key + ".y", Dimension::Length, tr("In a wall, the probe reads the gas beside it")})
            ->setPlaceholder(tr("section mean"));
    } else if (problem().dimensional && problem().probes.size() > 1) {
        addField(
            {tr("Shock seen at"), key + ".arrival", Dimension::Time,
             tr("A measured time of arrival, on any clock that the probes share. Two or more give speeds, "
                "which the Shock plot lays over the computed one.")});
    }
}

ArrivalsPanel::ArrivalsPanel()
    : m_table(new TextTable({3, 3, 3}, 8)), m_hint(faintLabel(tr("No front has reached a probe yet."))) {
    m_table->setObjectName("arrivals");
    QVBoxLayout* column = columnIn(this);
    column->addWidget(m_table);
    column->addWidget(m_hint);
    connect(m_table, &QTreeView::clicked, this,
            [this](const QModelIndex& index) { emit timePicked(m_rows.at(index.row()).arrival.time); });
}

void ArrivalsPanel::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    emit relevanceChanged(!shown.problem->probes.empty());
}

void ArrivalsPanel::showScene(const Scene& scene, const DisplayUnits& units) {
    m_rows.clear();
    for (const auto& trace : scene.runs.front()->history.probes) {
        const QString probe = toQt(trace->probe.name);
        for (const Arrival& arrival : trace->arrivals) {
            // At a wall a front arrives and leaves in the same instant.
            if (&arrival == &trace->arrivals.front() || m_rows.back().arrival.time != arrival.time) {
                m_rows.push_back({probe, arrival});
            }
        }
    }
    std::stable_sort(m_rows.begin(), m_rows.end(),
                     [](const Row& a, const Row& b) { return a.arrival.time < b.arrival.time; });
    m_table->setVisible(!m_rows.empty());
    m_hint->setVisible(m_rows.empty());
    const Unit unit = units.of(Dimension::Time);
    m_table->setRows({tr("probe"), tr("front"), axisFor("t", Dimension::Time, units, {}).label},
                     static_cast<int>(m_rows.size()), [rows = m_rows, unit](int row, int column, int role) {
                         const auto& [probe, arrival] = rows.at(row);
                         const QString text = std::array{probe, labelOf(arrival.kind),
                                                         formatNumber(unit.fromSI(arrival.time),
                                                                      role == Qt::DisplayRole ? 6 : 12)}
                                                  .at(column);
                         return role == Qt::DisplayRole ? text : plainToolTip(text);
                     });
}

void OverlaysForm::showOverlays(std::vector<Overlay> overlays) {
    m_overlays = std::move(overlays);
    if (shown().problem) {
        refresh();
    }
}

std::string OverlaysForm::outline() const {
    std::string text = "overlays";
    for (const Overlay& overlay : m_overlays) {
        text += fmt::format("\n{} {} {} {} {}", overlay.name, overlay.probe, name(overlay.quantity),
                            overlay.problem, overlay.size());
    }
    return text;
}

void OverlaysForm::build() {
    auto* import = new QPushButton(tr("Import a table…"));
    connect(import, &QPushButton::clicked, this, &OverlaysForm::importRequested);
    addWidget(import);
    for (std::size_t i = 0; i < m_overlays.size(); ++i) {
        addOverlay(i);
    }
    if (m_overlays.empty()) {
        addWidget(faintLabel(tr("Drop a measured trace or profile on the window to lay it over the plots.")));
    }
}

void OverlaysForm::addOverlay(std::size_t index) {
    const Overlay& overlay = m_overlays[index];
    addHeading(toQt(overlay.name),
               erasingButton(this, fmt::format("overlay.{}", index), tr("Remove this overlay")));
    auto* buttons = new QWidget;
    QVBoxLayout* column = columnIn(buttons);
    const auto addRequest = [&](const QString& text, const QString& help, const auto& request) {
        auto* button = new QPushButton(text);
        button->setObjectName(text);
        button->setToolTip(plainToolTip(help));
        connect(button, &QPushButton::clicked, this, request);
        column->addWidget(button);
    };
    if (!overlay.problem.empty()) {
        QLabel* fault = problemLabel();
        fault->setText(toQt(overlay.problem));
        addWidget(fault);
        addRequest(tr("Read again"), tr("After the file has been put back or mended"),
                   [this] { emit reloadRequested(); });
    } else {
        const QString where =
            overlay.probe.empty() ? tr("along the duct") : tr("at %1").arg(toQt(overlay.probe));
        QLabel* about =
            faintLabel(QString("%1 %2\n%3")
                           .arg(labelOf(fieldOf(overlay.quantity)).name, where.simplified(),
                                overlay.curve ? tr("%1 points").arg(overlay.size()) : tr("being read…")));
        about->setWordWrap(false); // or the buttons below would move with the width
        addWidget(about);
    }
    if (overlay.curve && !overlay.probe.empty()) {
        addRequest(tr("Align on first shock"),
                   tr("Shift the trace until its first shock meets the computed one, and keep it there "
                      "through every edit"),
                   [this, index] { emit alignRequested(index); });
        addRequest(tr("Match the baseline"),
                   tr("Offset the trace until it starts at the fill value, as a piezoelectric gauge needs"),
                   [this, index] { emit baselineRequested(index); });
        addRequest(tr("Enlarge the traces"),
                   tr("Fill the window with the probes and their overlays. Esc goes back."),
                   [this] { emit enlargeRequested(); });
    }
    if (overlay.curve) {
        addRequest(tr("Fit…"),
                   tr("Move the controls that you choose until the run matches the measured data"),
                   [this] { emit fitRequested(); });
    }
    addWidget(buttons);
    addCorrections(index);
}

void OverlaysForm::addCorrections(std::size_t index) {
    const Overlay& overlay = m_overlays[index];
    const std::string key = fmt::format("overlay.{}.", index);
    // A field would add the zero point of °C to what is a difference.
    const bool kelvins = overlay.quantity == MeasuredQuantity::Temperature;
    const bool trace = !overlay.probe.empty();
    addField({trace ? tr("Time shift") : tr("Shift in x"),
              key + "shift",
              overlay.xDimension(),
              tr("Added to the first column"),
              [this, index] { return index < m_overlays.size() ? m_overlays[index].shift : 0; },
              [this, trace](double shift) {
                  const double reach = 0.1 * (trace ? problem().run.endTime : problem().duct().length());
                  return SliderScale::linear(shift - reach, shift + reach);
              },
              {},
              [align = key + "align"](CaseEdit edit) { // the user's own shift ends the alignment
                  edit.apply = [align, set = edit.apply](CaseDocument& changed) {
                      set(changed);
                      eraseAll(changed, {align});
                  };
                  return edit;
              }});
    const bool isRaw = document().get(key + "value_unit") == noUnit && !kelvins && !overlay.relative;
    addField({tr("Scale"), key + "scale", isRaw ? dimensionOf(overlay.quantity) : Dimension::None,
              tr("Multiplies the values. For volts or a ratio, give what 1 stands for, such as 100 kPa"),
              [] { return 1.0; }});
    addField({kelvins ? tr("Offset (K)") : tr("Offset"), key + "offset",
              kelvins ? Dimension::None : dimensionOf(overlay.quantity), tr("Added after scaling"),
              [] { return 0.0; }});
}

} // namespace shockscope::ui
