#include "ui/dialogs/log_dialog.h"

#include "solver/errors.h"
#include "ui/panels/text_table.h"
#include "ui/panels/widgets.h"
#include "ui/values/result_text.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace shockscope::ui {
namespace {

QString cellOfShot(const ReducedShot& shot, int column, const DisplayUnits& units) {
    using enum Dimension;
    const auto text = [&](std::optional<double> value, Dimension dimension,
                          std::optional<double> doubt = {}) {
        return formatResult(
            {.dimension = dimension, .value = value, .error = doubt, .scale = std::abs(value.value_or(0))},
            units);
    };
    if (column == 0) {
        return shot.number ? formatNumber(*shot.number, 9) : QObject::tr("line %1").arg(shot.line);
    }
    if (!shot.fault.empty()) {
        return column == 1 ? QObject::tr("bad row") : QString();
    }
    return std::array{text(shot.p1, Pressure), text(shot.speed, Velocity, shot.speedDoubt),
                      shot.attenuation ? units.format(*shot.attenuation, PerLength, 2) : "–",
                      text(shot.T5, Temperature, shot.doubts.T5), text(shot.p5, Pressure, shot.doubts.p5)}
        .at(column - 1);
}

} // namespace

LogDialog::LogDialog(DisplayUnits units, QWidget* parent)
    : QDialog(parent), m_units(std::move(units)), m_model(new Choice),
      m_open(new QPushButton(tr("&Open a table of shots…"))), m_table(new TextTable({2, 3, 4, 3, 4, 4}, 14)),
      m_notes(faintLabel()), m_problem(problemLabel()) {
    setWindowTitle(tr("Reduce a day's shots"));
    m_table->setObjectName("shots");
    m_notes->setObjectName("log notes");
    m_notes->setText(tr(
        "The table has a row for each shot, under headings such as: shot, p1 (torr), T1 (°C), and either the "
        "arrivals t1 (µs), t2 (µs)… or the intervals dt1 (µs), dt2 (µs)…"));
    m_open->setAutoDefault(false);
    connect(m_open, &QPushButton::clicked, this, [this] {
        if (const QString path =
                QFileDialog::getOpenFileName(this, tr("Open a table of shots"), toQt(m_file.string()));
            !path.isEmpty()) {
            chooseFile(path);
        }
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    m_save = buttons->addButton(tr("&Save the results…"), QDialogButtonBox::ActionRole);
    m_save->setAutoDefault(false);
    m_save->setEnabled(false);
    connect(m_save, &QPushButton::clicked, this, &LogDialog::tableWanted);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* results = new QWidget;
    QVBoxLayout* column = columnIn(results);
    for (QWidget* part : std::initializer_list<QWidget*>{m_problem, m_table, m_notes}) {
        column->addWidget(part);
    }
    column->addStretch();
    auto* grid = new QGridLayout(this);
    grid->addLayout(buildSettings(), 0, 0);
    grid->addWidget(scrolling(results), 0, 1);
    grid->addWidget(buttons, 1, 0, 1, 2);
    grid->setColumnStretch(1, 1);
    resizeWithinScreen(this, {1080, 460});
    m_table->hide();
}

QLayout* LogDialog::buildSettings() {
    using enum Dimension;
    auto* form = new QFormLayout;
    form->addRow(m_open);
    const auto add = [&](const std::string& key, const QString& label, const QString& hint,
                         Dimension dimension) {
        auto* box = new QLineEdit(QSettings().value("log/" + toQt(key)).toString());
        const std::string_view unit = m_units.of(dimension).symbol;
        box->setObjectName("log " + toQt(key));
        box->setPlaceholderText(hint);
        box->setMinimumWidth(12 * fontMetrics().height());
        form->addRow(unit.empty() ? label : QString("%1 (%2)").arg(label, toQt(unit)), box);
        m_entries[key] = {label, box, dimension};
        connect(box, &QLineEdit::editingFinished, this, [this, key, box] {
            QSettings().setValue("log/" + toQt(key), box->text());
            emit reductionWanted();
        });
    };
    add("driven", tr("Test gas"), tr("such as 0.02 O2 + 0.98 Ar"), None);
    m_model->addItems({"frozen", "ideal", "equilibrium"});
    form->addRow(tr("Model"), m_model);
    connect(m_model, &QComboBox::activated, this, &LogDialog::reductionWanted);
    add("gauges", tr("Gauges to the end wall"), tr("such as 1.2, 0.8, 0.4, 0.02"), Length);
    add("T1", tr("T₁"), tr("if the table has none"), Temperature);
    form->addRow(faintLabel(tr("Uncertainties, with a unit or in per cent:")));
    add("time_uncertainty", tr("Of each arrival"), "1 µs", Time);
    add("T1_uncertainty", tr("Of T₁"), "0", Temperature);
    add("p1_uncertainty", tr("Of p₁"), "0", Pressure);
    add("mixture_uncertainty", tr("Of the mixture"), "0 %", None);
    return form;
}

void LogDialog::chooseFile(const QString& path) {
    m_file = path.toStdString();
    setWindowTitle(tr("Reduce a day's shots: %1").arg(QFileInfo(path).fileName()));
    emit reductionWanted();
}

LogSettings LogDialog::settings() const {
    std::map<std::string, std::string> texts{{"model", m_model->currentText().toStdString()}};
    for (const auto& [key, entry] : m_entries) {
        const QString text = entry.box->text().trimmed();
        const bool isBare = entry.dimension != Dimension::None && !text.isEmpty() && text.back().isDigit();
        if (!text.isEmpty()) {
            texts[key] =
                (isBare ? text + ' ' + toQt(m_units.of(entry.dimension).symbol) : text).toStdString();
        }
    }
    try {
        return LogSettings::read(texts);
    } catch (const InputError& error) {
        const auto entry = m_entries.find(error.place().key);
        throw InputError({entry == m_entries.end() ? error.place().key : entry->second.label.toStdString()},
                         error.reason());
    }
}

void LogDialog::showLog(ReducedLog log) {
    m_log = std::move(log);
    m_problem->hide();
    m_table->show();
    m_save->setEnabled(true);
    m_table->setRows({tr("Shot"), "p₁", tr("Speed at the wall"), tr("Attenuation"), "T₅", "p₅"},
                     static_cast<int>(m_log.shots.size()),
                     [shots = m_log.shots, units = m_units](int row, int column, int role) {
                         return role == Qt::ToolTipRole ? toQt(shots.at(row).fault)
                                                        : cellOfShot(shots.at(row), column, units);
                     });
    QStringList notes;
    std::ranges::transform(m_log.notes, std::back_inserter(notes), toQt);
    m_notes->setText(notes.join('\n'));
}

void LogDialog::showProblem(const QString& message) {
    m_problem->setText(message);
    m_problem->show();
    m_table->hide();
    m_save->setEnabled(false);
}

} // namespace shockscope::ui
