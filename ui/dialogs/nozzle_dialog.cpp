#include "ui/dialogs/nozzle_dialog.h"

#include "solver/thermo/rocket.h"
#include "ui/panels/contour_form.h"
#include "ui/panels/widgets.h"
#include "ui/values/labels.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QTabWidget>

namespace shockscope::ui {
namespace {

QStringList listedNames(const std::vector<std::string>& names) {
    QStringList list;
    std::ranges::transform(names, std::back_inserter(list), toQt);
    return list;
}

} // namespace

NozzleDialog::NozzleDialog(DisplayUnits units, QWidget* parent)
    : QDialog(parent), m_units(std::move(units)), m_tabs(new QTabWidget), m_problem(problemLabel()) {
    setWindowTitle(tr("Design a nozzle"));
    m_tabs->setObjectName("purpose");
    m_tabs->addTab(buildEngine(), tr("Rocket &engine"));
    m_tabs->addTab(buildTunnel(), tr("Wind &tunnel"));
    m_problem->setObjectName("design problem");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_design = buttons->addButton(tr("&Design"), QDialogButtonBox::AcceptRole);
    m_design->setObjectName("design");
    connect(buttons, &QDialogButtonBox::accepted, this, &NozzleDialog::designWanted);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* column = new QVBoxLayout(this);
    column->addWidget(m_tabs);
    column->addWidget(m_problem);
    column->addWidget(buttons);
    m_design->setDefault(true); // only a button that is in a dialog can be its default
    setMinimumWidth(66 * fontMetrics().averageCharWidth());
}

QLineEdit* NozzleDialog::addBox(QFormLayout* form, const QString& name, const QString& label,
                                Dimension dimension, const QString& text) {
    auto* edit = new QLineEdit(text);
    edit->setObjectName(name);
    if (dimension != Dimension::None) {
        edit->setToolTip(
            tr("With any unit. A bare number is in %1.").arg(toQt(m_units.of(dimension).symbol)));
    }
    form->addRow(label, edit);
    m_boxes[name] = {label, edit, dimension};
    return edit;
}

QComboBox* NozzleDialog::addList(QFormLayout* form, const QString& name, const QString& label,
                                 const QStringList& items) {
    auto* list = new QComboBox;
    list->setObjectName(name);
    list->addItems(items);
    form->addRow(label, list);
    return list;
}

QWidget* NozzleDialog::buildEngine() {
    using enum Dimension;
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    addBox(form, "thrust", tr("Thrust"), Force, "2 kN");
    addBox(form, "altitude", tr("At altitude"), Length, "0 km");
    addBox(form, "chamber", tr("Chamber pressure"), Pressure, "20 bar");
    const QString blend = "0.75 ethanol + 0.25 water by mass";
    QStringList fuels = QStringList{blend} + listedNames(commonFuels());
    fuels.removeDuplicates();
    addList(form, "fuel", tr("Fuel"), fuels)->setEditable(true);
    addList(form, "oxidizer", tr("Oxidizer"), listedNames(commonOxidizers()) << tr("none"))
        ->setEditable(true);
    addBox(form, "ratio", tr("Mixture ratio"), None, {})
        ->setPlaceholderText(tr("the best for specific impulse"));
    addList(form, "shape", tr("Wall"), contourShapeLabels())
        ->setCurrentIndex(static_cast<int>(EngineRequest().shape));
    addBox(form, "widest", tr("Area ratio at most"), None, formatNumber(EngineRequest().greatestAreaRatio));
    form->addRow(
        faintLabel(tr("Finds the throat that gives this thrust, and the area ratio at which the jet leaves "
                      "at the pressure around it. The flow has no friction, and burns completely.")));
    return page;
}

QWidget* NozzleDialog::buildTunnel() {
    using enum Dimension;
    auto* page = new QWidget;
    auto* form = new QFormLayout(page);
    addBox(form, "mach", tr("Mach number"), None, "2.5");
    addList(form, "section", tr("Test section"), {tr("round"), tr("planar")});
    addBox(form, "size", tr("Diameter or height"), Length, "100 mm");
    addList(form, "gas", tr("Gas"), {"air", "N2", "He", "Ar", "CO2"})->setEditable(true);
    addBox(form, "p0", tr("Stagnation pressure"), Pressure, "5 bar");
    addBox(form, "T0", tr("Stagnation temperature"), Temperature, "300 K");
    form->addRow(faintLabel(tr("Finds the wall that gives a uniform, parallel stream, by the method of "
                               "characteristics. It makes no allowance for the boundary layer.")));
    return page;
}

double NozzleDialog::valueOf(const QString& name, bool mayBeZero) const {
    const Box& box = m_boxes.at(name);
    const InputPlace place{box.label.toStdString(), box.edit->text().toStdString()};
    double value = 0;
    try {
        value = parseQuantity(place.value, m_units.of(box.dimension));
    } catch (const InputError& error) {
        throw InputError(place, error.reason());
    }
    if (!(value > 0) && !mayBeZero) {
        throw InputError(place, "must be positive");
    }
    return value;
}

QComboBox& NozzleDialog::listOf(const QString& name) const {
    return *findChild<QComboBox*>(name);
}

std::variant<EngineRequest, TunnelRequest> NozzleDialog::request() const {
    const auto textOf = [this](const QString& name) {
        const QString text = listOf(name).currentText().trimmed();
        return text == tr("none") ? std::string() : text.toStdString();
    };
    if (m_tabs->currentIndex() == 1) {
        return TunnelRequest{valueOf("mach"), valueOf("size"), listOf("section").currentIndex() == 1,
                             textOf("gas"),   valueOf("p0"),   valueOf("T0")};
    }
    const bool hasRatio = !m_boxes.at("ratio").edit->text().trimmed().isEmpty();
    return EngineRequest{valueOf("thrust"),
                         valueOf("altitude", true),
                         valueOf("chamber"),
                         textOf("fuel"),
                         textOf("oxidizer"),
                         hasRatio ? std::optional(valueOf("ratio")) : std::nullopt,
                         static_cast<ContourShape>(listOf("shape").currentIndex()),
                         valueOf("widest")};
}

void NozzleDialog::showBusy() {
    m_problem->hide();
    m_design->setEnabled(false);
}

void NozzleDialog::showProblem(const QString& message) {
    m_problem->setText(message);
    m_problem->setVisible(!message.isEmpty());
    m_design->setEnabled(true);
}

} // namespace shockscope::ui
