#include "ui/dialogs/import_dialog.h"

#include "solver/errors.h"
#include "solver/io/table/wall_table.h"
#include "ui/dialogs/import_edits.h"
#include "ui/dialogs/table_preview.h"
#include "ui/panels/widgets.h"
#include "ui/values/labels.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSpinBox>

namespace shockscope::ui {
namespace {

template <class Kind>
void offerKinds(QComboBox* list, std::initializer_list<Kind> kinds) {
    list->addItem(ImportDialog::tr("automatic"));
    for (const Kind kind : kinds) {
        list->addItem(toQt(name(kind)), static_cast<int>(kind));
    }
}

template <class Kind>
std::optional<Kind> chosenKind(const QComboBox* list) {
    const QVariant kind = list->currentData();
    return kind.isValid() ? std::optional(static_cast<Kind>(kind.toInt())) : std::nullopt;
}

std::optional<Dimension> statedDimension(const TableColumn* column) {
    const auto unit = column && !column->unit.empty() ? findUnit(column->unit) : std::nullopt;
    return unit ? std::optional(unit->dimension) : std::nullopt;
}

constexpr auto relativePressure = "p/p₀";

bool statesRelativePressure(const TableColumn* column) {
    static const QRegularExpression names(R"(^p\s*/\s*p_?(0|₀|o|t|c|tot|total)$)",
                                          QRegularExpression::CaseInsensitiveOption);
    return column != nullptr && toQt(column->name).trimmed().contains(names);
}

std::optional<MeasuredQuantity> statedQuantity(const TableColumn* column) {
    for (const MeasuredQuantity quantity : measuredQuantities) {
        if (statedDimension(column) == dimensionOf(quantity) ||
            (column && fieldWithKey(toQt(column->name)) == fieldOf(quantity))) {
            return quantity;
        }
    }
    return std::nullopt;
}

} // namespace

ImportDialog::ImportDialog(std::filesystem::path file, std::shared_ptr<const Case> problem, QWidget* parent)
    : QDialog(parent), m_file(std::move(file)), m_problem(std::move(problem)), m_preview(new TablePreview),
      m_question(plainLabel()), m_fault(problemLabel()) {
    setWindowTitle(tr("Import %1").arg(toQt(m_file.filename().string())));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_import = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    m_import->setObjectName("import");
    m_import->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)
        ->setAutoDefault(false); // or it takes Enter while Import is disabled
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    m_question->setObjectName("question");
    m_question->setForegroundRole(QPalette::Highlight);
    m_fault->setObjectName("fault");

    auto* grid = new QGridLayout(this);
    auto* questions = new QWidget;
    QVBoxLayout* column = columnIn(questions);
    column->addWidget(buildMeaning());
    column->addWidget(buildReading());
    column->addStretch();
    grid->addWidget(scrolling(questions), 0, 0);
    grid->addWidget(m_preview, 0, 1);
    auto* footer = new QHBoxLayout;
    footer->addWidget(m_question, 1);
    footer->addWidget(m_fault, 1);
    footer->addWidget(buttons);
    grid->addLayout(footer, 1, 0, 1, 2);
    grid->setRowStretch(0, 1);
    grid->setColumnStretch(1, 1);
    grid->setColumnMinimumWidth(0, 360);
    resizeWithinScreen(this, {980, 580});
    showState(tr("Reading…"), {});
}

QComboBox* ImportDialog::addChoice(QFormLayout* form, const QString& label, const char* name) {
    auto* list = new Choice;
    list->setObjectName(name);
    list->setPlaceholderText(tr("choose…"));
    form->addRow(label, list);
    return list;
}

ImportDialog::AxisChoice ImportDialog::addAxis(QFormLayout* form, const QString& label, const QString& name) {
    const AxisChoice axis{new Choice, new Choice};
    axis.column->setObjectName(name + " column");
    axis.column->setAccessibleName(label);
    axis.column->setPlaceholderText(tr("column…"));
    axis.unit->setObjectName(name + " unit");
    axis.unit->setAccessibleName(tr("Unit of %1").arg(label));
    axis.unit->setPlaceholderText(tr("unit…"));
    auto* row = new QHBoxLayout;
    row->addWidget(axis.column, 3);
    row->addWidget(axis.unit, 2);
    form->addRow(label, row);
    connect(axis.column, &QComboBox::activated, this, &ImportDialog::offerMeasures);
    connect(axis.unit, &QComboBox::activated, this, &ImportDialog::refresh);
    return axis;
}

QWidget* ImportDialog::buildMeaning() {
    auto* box = new QGroupBox(tr("What the file holds"));
    m_meaning = new QFormLayout(box);
    m_use = addChoice(m_meaning, tr("&Use as"), "use");
    m_use->addItems({tr("a trace at a probe"), tr("a profile along the duct"), tr("the wall of the duct")});
    m_use->setCurrentIndex(0);
    m_probe = addChoice(m_meaning, tr("&Probe"), "probe");
    for (const Probe& probe : m_problem->probes) {
        m_probe->addItem(toQt(probe.name), toQt(probe.name));
    }
    m_probe->addItem(tr("a new one at the right end"));
    m_probe->setCurrentIndex(m_problem->probes.size() < 2 ? 0 : -1);
    m_measure = addChoice(m_meaning, tr("&Quantity"), "quantity");
    m_axes = {addAxis(m_meaning, tr("Time or x"), "x"), addAxis(m_meaning, tr("Values"), "y")};
    connect(m_use, &QComboBox::activated, this, &ImportDialog::offerMeasures);
    connect(m_probe, &QComboBox::activated, this, &ImportDialog::refresh);
    connect(m_measure, &QComboBox::activated, this, &ImportDialog::offerUnits);
    return box;
}

QWidget* ImportDialog::buildReading() {
    auto* box = new QGroupBox(tr("How it is written"));
    auto* form = new QFormLayout(box);
    const auto readAgain = [this] {
        showState(tr("Reading…"), {});
        emit optionsChanged();
    };
    m_separator = addChoice(form, tr("&Separator"), "separator");
    offerKinds(m_separator,
               {Separator::Comma, Separator::Semicolon, Separator::Tab, Separator::Bar, Separator::Spaces});
    m_decimal = addChoice(form, tr("&Decimal mark"), "decimal");
    offerKinds(m_decimal, {DecimalMark::Point, DecimalMark::Comma});
    m_orientation = addChoice(form, tr("Data &run in"), "orientation");
    offerKinds(m_orientation, {Orientation::Columns, Orientation::Rows});
    m_encoding = addChoice(form, tr("&Encoding"), "encoding");
    m_encoding->addItem(tr("automatic"));
    for (const char* encoding : {"UTF-8", "UTF-16LE", "windows-1250", "windows-1251", "windows-1252",
                                 "windows-1253", "CP850", "CP932", "GB18030", "macintosh"}) {
        m_encoding->addItem(encoding, encoding);
    }
    for (QComboBox* list : {m_separator, m_decimal, m_orientation, m_encoding}) {
        list->setCurrentIndex(0);
        connect(list, &QComboBox::activated, this, readAgain);
    }
    for (std::size_t i = 0; i < m_lineRange.size(); ++i) {
        QSpinBox* line = m_lineRange[i] = new QSpinBox;
        line->setRange(0, std::numeric_limits<int>::max());
        line->setSpecialValueText(tr("automatic"));
        line->setKeyboardTracking(false);
        form->addRow(i == 0 ? tr("&First line") : tr("&Last line"), line);
        connect(line, &QSpinBox::valueChanged, this, readAgain);
    }
    m_skipBadRows = new QCheckBox(tr("Leave out &bad rows"));
    m_skipBadRows->setObjectName("skip bad rows");
    form->addRow(m_skipBadRows);
    connect(m_skipBadRows, &QCheckBox::toggled, this, readAgain);
    return box;
}

TableOptions ImportDialog::options() const {
    const auto line = [](const QSpinBox* box) {
        return box->value() > 0 ? std::optional(box->value()) : std::nullopt;
    };
    return {m_encoding->currentData().toString().toStdString(),
            chosenKind<Separator>(m_separator),
            chosenKind<DecimalMark>(m_decimal),
            chosenKind<Orientation>(m_orientation),
            line(m_lineRange[0]),
            line(m_lineRange[1]),
            m_skipBadRows->isChecked()};
}

void ImportDialog::showTable(std::shared_ptr<const Table> table) {
    const auto sameColumn = [](const TableColumn& a, const TableColumn& b) {
        return std::tie(a.number, a.name, a.unit) == std::tie(b.number, b.name, b.unit);
    };
    const bool answersHold =
        m_table && std::equal(table->columns.begin(), table->columns.end(), m_table->columns.begin(),
                              m_table->columns.end(), sameColumn);
    m_table = std::move(table);
    m_preview->showTable(m_table);
    m_meaning->parentWidget()->setEnabled(true);
    if (answersHold) {
        refresh();
    } else {
        offerColumns();
    }
}

void ImportDialog::showProblem(const QString& message) {
    m_preview->showTable(nullptr);
    m_meaning->parentWidget()->setEnabled(false);
    showState({}, message);
}

void ImportDialog::offerColumns() {
    for (const AxisChoice& axis : m_axes) {
        axis.column->clear();
        for (const TableColumn& one : m_table->columns) {
            axis.column->addItem(one.name.empty() || one.number == 0
                                     ? toQt(one.title())
                                     : QString("%1: %2").arg(one.number).arg(toQt(one.name)));
        }
    }
    const auto candidates = valueColumns(*m_table);
    m_axes[0].column->setCurrentIndex(static_cast<int>(&axisColumn(*m_table) - m_table->columns.data()));
    m_axes[1].column->setCurrentIndex(
        candidates.size() == 1 ? static_cast<int>(candidates[0] - m_table->columns.data()) : -1);
    offerUse();
}

void ImportDialog::offerUse() {
    const QString xName = toQt(column(0)->name).toLower();
    Use likely = Use::Wall;
    if (statedDimension(column(0)) == Dimension::Time || xName == "t" || xName.startsWith("time")) {
        likely = Use::Trace;
    } else if (statedQuantity(column(1)) || statesRelativePressure(column(1)) ||
               (column(1) && column(1)->name.starts_with("p/"))) {
        likely = Use::Profile;
    }
    m_use->setCurrentIndex(static_cast<int>(likely));
    offerMeasures();
}

void ImportDialog::offerMeasures() {
    // An answer stands unless the use or the file now says otherwise.
    const QString answered = m_measure->currentText();
    m_measure->clear();
    QString stated;
    if (use() == Use::Wall) {
        using enum WallMeasure;
        for (const WallMeasure measure : {Radius, Diameter, Area, Height, Mach}) {
            m_measure->addItem(toQt(name(measure)), static_cast<int>(measure));
        }
        const auto measure = column(1) ? statedMeasure(*column(1)) : std::nullopt;
        stated = measure ? toQt(name(*measure)) : answered;
    } else {
        for (const MeasuredQuantity quantity : measuredQuantities) {
            m_measure->addItem(labelOf(fieldOf(quantity)).name, static_cast<int>(quantity));
        }
        m_measure->insertItem(1, relativePressure, static_cast<int>(MeasuredQuantity::Pressure));
        const auto quantity = statedQuantity(column(1));
        stated = quantity ? labelOf(fieldOf(*quantity)).name : answered;
        stated = statesRelativePressure(column(1)) ? relativePressure : stated;
    }
    m_measure->setCurrentIndex(m_measure->findText(stated));
    m_meaning->setRowVisible(m_probe, use() == Use::Trace);
    offerUnits();
}

void ImportDialog::offerUnits() {
    for (std::size_t axis = 0; axis < m_axes.size(); ++axis) {
        QComboBox* list = m_axes[axis].unit;
        const QVariant answered = list->currentData();
        list->clear();
        const auto wanted = dimension(axis);
        list->setEnabled(wanted && wanted != Dimension::None);
        if (!list->isEnabled()) {
            continue;
        }
        for (const Unit& unit : unitsOf(*wanted)) {
            list->addItem(toQt(unit.symbol), toQt(unit.symbol));
        }
        list->addItem(tr("no unit"), toQt(noUnit));
        const bool stated = statedDimension(column(axis)) == wanted;
        const bool isVoltage =
            column(axis) != nullptr && (column(axis)->unit == "V" || column(axis)->unit == "mV");
        list->setCurrentIndex(list->findData(stated      ? toQt(column(axis)->unit)
                                             : isVoltage ? toQt(noUnit)
                                                         : answered));
    }
    refresh();
}

ImportDialog::Use ImportDialog::use() const {
    return static_cast<Use>(m_use->currentIndex());
}

const TableColumn* ImportDialog::column(std::size_t axis) const {
    const int index = m_axes[axis].column->currentIndex();
    return m_table && index >= 0 ? &m_table->columns[index] : nullptr;
}

std::optional<Dimension> ImportDialog::dimension(std::size_t axis) const {
    if (axis == 0) {
        return use() == Use::Trace ? Dimension::Time : Dimension::Length;
    }
    if (m_measure->currentIndex() < 0) {
        return std::nullopt;
    }
    if (m_measure->currentText() == relativePressure) {
        return Dimension::None;
    }
    if (use() != Use::Wall) {
        return dimensionOf(*chosenKind<MeasuredQuantity>(m_measure));
    }
    const auto measure = chosenKind<WallMeasure>(m_measure);
    if (measure == WallMeasure::Mach) {
        return Dimension::None;
    }
    return measure == WallMeasure::Area ? Dimension::Area : Dimension::Length;
}

QString ImportDialog::question() const {
    if (!column(0) || !column(1) || column(0) == column(1)) {
        return m_table && m_table->columns.size() == 1
                   ? tr("The file has one column and no time base; two columns are needed.")
                   : tr("Which column holds the values?");
    }
    if (m_measure->currentIndex() < 0) {
        return use() == Use::Wall
                   ? tr("Are the values a radius, a diameter, an area or a height? The file does not say.")
                   : tr("Which quantity was measured? The file does not say.");
    }
    for (std::size_t axis = 0; axis < m_axes.size(); ++axis) {
        if (dimension(axis) != Dimension::None && m_axes[axis].unit->currentIndex() < 0) {
            const QString hint = axis == 1 && use() != Use::Wall
                                     ? tr(" For volts choose “no unit”, and set the scale afterwards.")
                                     : QString();
            return tr("In which unit is “%1”?").arg(toQt(column(axis)->title())) + hint;
        }
    }
    return use() == Use::Trace && m_probe->currentIndex() < 0 ? tr("At which probe was it measured?")
                                                              : QString();
}

TableReference ImportDialog::reference() const {
    const auto unit = [this](std::size_t axis) {
        return m_axes[axis].unit->currentData().toString().toStdString();
    };
    return {m_file,
            options(),
            {{std::to_string(column(0)->number), std::to_string(column(1)->number)}, unit(0), unit(1)}};
}

void ImportDialog::refresh() {
    m_preview->plot(column(0), column(1));
    m_curve.reset();
    const QString open = question();
    try {
        if (open.isEmpty()) {
            const CurveChoice choice = reference().choice;
            m_curve = std::make_shared<const Curve>(
                use() == Use::Wall ? wallFromTable(*m_table, *chosenKind<WallMeasure>(m_measure), choice)
                                   : curveFromTable(*m_table, choice, *dimension(0), *dimension(1)));
        }
        showState(open, {});
    } catch (const InputError& error) {
        showState({}, QString::fromUtf8(InputError({.line = error.place().line}, error.reason()).what()));
    }
}

void ImportDialog::showState(const QString& question, const QString& problem) {
    m_question->setText(question);
    m_question->setVisible(problem.isEmpty());
    m_fault->setText(problem);
    m_fault->setVisible(!problem.isEmpty());
    m_import->setEnabled(question.isEmpty() && problem.isEmpty());
    m_import->setDefault(true);
}

CaseEdit ImportDialog::edit() const {
    if (use() == Use::Wall) {
        return wallImport(*m_problem, *chosenKind<WallMeasure>(m_measure), reference(), *m_curve);
    }
    Overlay overlay{.name = m_file.stem().string(),
                    .quantity = *chosenKind<MeasuredQuantity>(m_measure),
                    .source = reference(),
                    .relative = m_measure->currentText() == relativePressure};
    if (valueColumns(*m_table).size() > 1) {
        overlay.name += " " + column(1)->title();
    }
    overlay.probe = use() == Use::Trace ? m_probe->currentData().toString().toStdString() : std::string();
    return use() == Use::Trace && overlay.probe.empty() ? overlayImportAtNewProbe(*m_problem, overlay)
                                                        : overlayImport(overlay);
}

} // namespace shockscope::ui
