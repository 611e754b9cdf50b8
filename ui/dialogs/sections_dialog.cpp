#include "ui/dialogs/sections_dialog.h"

#include "ui/panels/widgets.h"
#include "ui/values/wall_points.h"

#include <QDialogButtonBox>
#include <QHeaderView>
#include <QPushButton>
#include <QTabWidget>
#include <QTableWidget>
#include <QVBoxLayout>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

enum SectionColumn {
    LengthColumn,
    BoreColumn,
    EndBoreColumn,
    GasColumn,
    PressureColumn,
    TemperatureColumn,
    PartColumn,
    ValueColumn
};

/// The one value of a part that the table has. The others are under Setup › Hardware.
struct MainValue {
    const char* name;
    Dimension dimension;
    const char* help;
};

MainValue mainValueOf(PartKind kind) {
    constexpr std::array values{
        MainValue{"burst", Dimension::Pressure, "The difference of pressure at which it bursts"},
        MainValue{"opening", Dimension::None, "Its open share, as a formula in t"},
        MainValue{"mass", Dimension::Mass, "Its mass"}};
    return values.at(static_cast<std::size_t>(kind));
}

QString headingOf(const QString& name, Dimension dimension, const DisplayUnits& units) {
    const std::string_view unit = units.of(dimension).symbol;
    return unit.empty() ? name : QString("%1 (%2)").arg(name, toQt(unit));
}

QTableWidget* editableTable(const QString& name, int columns) {
    auto* table = new QTableWidget(0, columns);
    table->setObjectName(name);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    return table;
}

/// Items are kept, so that the cursor and an open editor stay where they are.
void setCell(QTableWidget& table, int row, int column, const QString& text, bool isEditable,
             const QString& help = {}) {
    if (table.item(row, column) == nullptr) {
        table.setItem(row, column, new QTableWidgetItem);
    }
    QTableWidgetItem& item = *table.item(row, column);
    item.setText(text);
    item.setToolTip(help.isEmpty() ? help : plainToolTip(help));
    item.setFlags(isEditable ? Qt::ItemIsEnabled | Qt::ItemIsSelectable | Qt::ItemIsEditable
                             : Qt::NoItemFlags);
}

/// A bare number means SI in a case, so it takes the unit that the user sees.
std::string withShownUnit(const std::string& text, Dimension dimension, const DisplayUnits& units) {
    const std::string_view unit = units.of(dimension).symbol;
    return parseNumber(text) && !unit.empty() ? fmt::format("{} {}", text, unit) : text;
}

} // namespace

SectionsDialog::SectionsDialog(QWidget* parent)
    : QDialog(parent), m_tabs(new QTabWidget), m_table(editableTable("sections", ValueColumn + 1)),
      m_points(editableTable("wall points", 2)), m_note(faintLabel()), m_problem(problemLabel()) {
    setWindowTitle(tr("Sections of the duct"));
    m_tabs->addTab(m_table, tr("Sections"));
    m_tabs->addTab(m_points, tr("Wall points"));
    connect(m_table, &QTableWidget::cellChanged, this, [this](int row, int column) {
        request([&] {
            return sectionEdit(row, column, m_table->item(row, column)->text().trimmed().toStdString());
        });
    });
    connect(m_points, &QTableWidget::cellChanged, this, [this](int row, int column) {
        request([&] {
            return pointEdit(row, column, m_points->item(row, column)->text().trimmed().toStdString());
        });
    });
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    for (const bool adds : {true, false}) {
        QPushButton* button =
            buttons->addButton(adds ? tr("&Add below") : tr("&Remove"), QDialogButtonBox::ResetRole);
        button->setObjectName(adds ? "add row" : "remove row");
        connect(button, &QPushButton::clicked, this, [this, adds] {
            auto* table = qobject_cast<QTableWidget*>(m_tabs->currentWidget());
            const int row = table->currentRow() < 0 ? table->rowCount() - 1 : table->currentRow();
            request([&] { return rowEdit(adds); });
            table->setCurrentCell(std::min(row + (adds ? 1 : 0), table->rowCount() - 1), 0);
            table->setFocus();
        });
    }
    for (QPushButton* button : buttons->findChildren<QPushButton*>()) {
        button->setAutoDefault(false); // Enter ends a number
    }
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    for (QWidget* part : std::initializer_list<QWidget*>{m_tabs, m_note, m_problem, buttons}) {
        column->addWidget(part);
    }
    resizeWithinScreen(this, {960, 380});
}

void SectionsDialog::showCase(const ShownCase& shown, const DisplayUnits& units) {
    m_shown = shown;
    m_units = units;
    m_sections = sectionsOf(shown);
    m_note->setText(
        whyNoSections(shown).value_or(tr("From left to right. A number may have its own unit, as in 3 in. "
                                         "The ends and the end time are in the window.")));
    showSections();
    showPoints();
}

void SectionsDialog::showSections() {
    using enum Dimension;
    const QSignalBlocker quiet(m_table);
    m_table->setHorizontalHeaderLabels(
        {headingOf(tr("Length"), Length, m_units), headingOf(tr("Bore"), Length, m_units), tr("Tapers to"),
         tr("Gas"), headingOf("p", Pressure, m_units), headingOf("T", Temperature, m_units), tr("Then"),
         tr("Burst or mass")});
    m_table->setRowCount(static_cast<int>(m_sections.size()));
    const bool hasShape = !whyNoSections(m_shown);
    const auto number = [this](double si, Dimension dimension) {
        return formatNumber(m_units.of(dimension).fromSI(si), 6);
    };
    for (int row = 0; row < m_table->rowCount(); ++row) {
        const DuctSection& section = m_sections[row];
        const Region& fill = m_shown.problem->regions[section.region];
        const State state = fill.at(std::midpoint(section.from, section.to));
        const bool isWritten = !m_shown.document.children("region").empty();
        setCell(*m_table, row, LengthColumn, number(section.length(), Length), hasShape);
        setCell(*m_table, row, BoreColumn, number(section.leftBore, Length), hasShape, tr("At its left end"));
        setCell(*m_table, row, EndBoreColumn,
                section.rightBore == section.leftBore ? "" : number(section.rightBore, Length), hasShape,
                tr("The bore at its right end, if that is another"));
        setCell(*m_table, row, GasColumn, toQt(fill.gas.name), isWritten, toQt(fill.gas.name));
        setCell(*m_table, row, PressureColumn, number(state.p, Pressure), isWritten);
        setCell(*m_table, row, TemperatureColumn, number(temperature(fill.gas, state), Temperature),
                isWritten);
        showPart(row);
    }
}

void SectionsDialog::showPart(int row) {
    auto* choice = qobject_cast<QComboBox*>(m_table->cellWidget(row, PartColumn));
    if (choice == nullptr) {
        choice = new Choice;
        choice->addItems({tr("nothing"), labelOf(PartKind::Diaphragm), labelOf(PartKind::Valve),
                          labelOf(PartKind::Piston)});
        m_table->setCellWidget(row, PartColumn, choice);
        connect(choice, &QComboBox::activated, this, [this, row](int index) {
            const auto kind = index > 0 ? std::optional(static_cast<PartKind>(index - 1)) : std::nullopt;
            if (const std::optional<Part>& part = m_sections.at(row).next;
                part ? part->kind != kind : index > 0) {
                request([&] { return SectionEdits(m_shown, m_units, row).followedBy(kind); });
            }
        });
    }
    const std::optional<Part>& part = m_sections[row].next;
    choice->setCurrentIndex(part ? static_cast<int>(part->kind) + 1 : 0);
    choice->setEnabled(row + 1 < m_table->rowCount());
    const MainValue value = mainValueOf(part ? part->kind : PartKind::Diaphragm);
    const std::string key = part ? throughParameter(m_shown, part->key() + '.' + value.name) : "";
    const std::string text =
        part ? m_shown.document.get(key + ".value").value_or(m_shown.document.get(key).value_or("")) : "";
    const std::optional<Quantity> quantity = splitQuantity(text);
    setCell(*m_table, row, ValueColumn,
            quantity ? m_units.format(quantity->si(), value.dimension, 6) : toQt(text), part.has_value(),
            part ? value.help : "");
}

void SectionsDialog::showPoints() {
    const QSignalBlocker quiet(m_points);
    const std::vector<double> places = draggableWallPoints(m_shown);
    const ShapeKey* shape = places.empty() ? nullptr : shapeKeyOf(m_shown.document);
    m_tabs->setTabEnabled(1, shape != nullptr);
    m_points->setRowCount(static_cast<int>(places.size()));
    if (shape == nullptr) {
        return;
    }
    m_points->setHorizontalHeaderLabels(
        {headingOf("x", Dimension::Length, m_units),
         headingOf(sentenceCase(shape->key.substr(shape->key.find('.') + 1)), shape->dimension, m_units)});
    for (int row = 0; row < m_points->rowCount(); ++row) {
        const double size = shape->fromArea(m_shown.problem->duct().area(places[row]));
        setCell(*m_points, row, 0,
                formatNumber(m_units.of(Dimension::Length).fromSI(m_shown.problem->duct().knots[row]), 7),
                true);
        setCell(*m_points, row, 1, formatNumber(m_units.of(shape->dimension).fromSI(size), 7), true);
    }
}

CaseEdit SectionsDialog::sectionEdit(int row, int column, const std::string& text) const {
    const SectionEdits edits(m_shown, m_units, row);
    const DuctSection& section = m_sections.at(row);
    const auto length = [&] { return parseQuantity(text, m_units.of(Dimension::Length)); };
    switch (column) {
    case LengthColumn:
        return edits.length(length());
    case BoreColumn:
        return edits.bores(length(), section.leftBore == section.rightBore ? length() : section.rightBore);
    case EndBoreColumn:
        return edits.bores(section.leftBore, text.empty() ? section.leftBore : length());
    case GasColumn:
        return edits.fill("gas", text);
    case PressureColumn:
        return edits.fill("p", withShownUnit(text, Dimension::Pressure, m_units));
    case TemperatureColumn:
        return edits.fill("T", withShownUnit(text, Dimension::Temperature, m_units));
    default:
        break;
    }
    const MainValue value = mainValueOf(section.next.value().kind);
    return CaseEdit::set(throughParameter(m_shown, section.next->key() + '.' + value.name),
                         withShownUnit(text, value.dimension, m_units));
}

CaseEdit SectionsDialog::pointEdit(int row, int column, const std::string& text) const {
    const ShapeKey& shape = *shapeKeyOf(m_shown.document);
    return CaseEdit::set(fmt::format("{}.{}.{}", shape.key, row, column),
                         withShownUnit(text, column == 0 ? Dimension::Length : shape.dimension, m_units));
}

CaseEdit SectionsDialog::rowEdit(bool adds) const {
    const auto* table = qobject_cast<QTableWidget*>(m_tabs->currentWidget());
    const int row = table->currentRow() < 0 ? table->rowCount() - 1 : table->currentRow();
    if (table == m_points) {
        return adds ? wallPointAddition(m_shown, m_units, row) : wallPointRemoval(m_shown, row);
    }
    if (const auto reason = whyNoSections(m_shown)) {
        throw InputError({}, reason->toStdString());
    }
    const SectionEdits edits(m_shown, m_units, row);
    return adds ? edits.addition() : edits.removal();
}

/// Whatever comes of it, the tables then show what the case holds.
void SectionsDialog::request(const std::function<CaseEdit()>& edit) {
    m_problem->hide();
    try {
        emit edited(edit());
    } catch (const InputError& error) {
        showProblem(toQt(error.what()));
    }
    showSections();
    showPoints();
}

void SectionsDialog::showProblem(const QString& message) {
    m_problem->setText(m_units.reword(message));
    m_problem->show();
}

} // namespace shockscope::ui
