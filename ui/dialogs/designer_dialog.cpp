#include "ui/dialogs/designer_dialog.h"

#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "ui/dialogs/mixture_dialog.h"
#include "ui/panels/slider.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>

#include <tuple>

namespace shockscope::ui {
namespace {

constexpr double weakestOnSlider = 1.01;

template <class Read>
auto underKey(const std::string& key, const Read& read) {
    try {
        return read();
    } catch (const InputError& error) {
        throw InputError({key}, error.reason());
    }
}

} // namespace

DesignerDialog::DesignerDialog(DisplayUnits units, QWidget* parent)
    : QDialog(parent), m_units(std::move(units)), m_slider(new Slider),
      m_tailor(new QPushButton(tr("&Tailor"))), m_model(new Choice), m_fault(problemLabel()),
      m_results(new DesignResults(m_units)) {
    setWindowTitle(tr("Design a shock tube"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_makeCase = buttons->addButton(tr("Open as a &case"), QDialogButtonBox::AcceptRole);
    m_makeCase->setObjectName("make case");
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        emit caseMade(m_case.value());
        accept();
    });
    m_fault->setObjectName("fault");

    auto* grid = new QGridLayout(this);
    QWidget* inputs = scrolling(buildInputs());
    inputs->setFixedWidth(22 * fontMetrics().height() - 40);
    grid->addWidget(inputs, 0, 0);
    grid->addWidget(scrolling(m_results), 0, 1);
    auto* footer = new QHBoxLayout;
    footer->addWidget(m_fault, 1);
    footer->addWidget(buttons);
    grid->addLayout(footer, 1, 0, 1, 2);
    grid->setColumnStretch(1, 1);
    resizeWithinScreen(this, {1120, 760});
    refresh();
}

/// People end a number with Enter, which must not replace their open case.
void DesignerDialog::keyPressEvent(QKeyEvent* event) {
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
        QDialog::keyPressEvent(event);
    }
}

void DesignerDialog::addGas(QFormLayout* form, const QString& label, const std::string& key,
                            const QString& gas) {
    auto* list = new Choice;
    list->setEditable(true);
    list->setInsertPolicy(QComboBox::NoInsert);
    list->setToolTip(tr("A name, a formula, or a mixture such as 0.9 He + 0.1 Ar"));
    for (const Species& species : gasCatalogue()) {
        list->addItem(toQt(species.name));
    }
    list->setCurrentIndex(list->findText(gas));
    list->lineEdit()->setObjectName(toQt(key));
    auto* row = new QHBoxLayout;
    row->setSpacing(2);
    row->addWidget(list, 1);
    row->addWidget(mixtureButton(toQt(key), [this, list] {
        auto* dialog = new MixtureDialog(list->currentText(), thermo::Use::Gas, m_speciesFile, this);
        connect(dialog, &MixtureDialog::chosen, list, &QComboBox::setEditText);
        dialog->open();
    }));
    form->addRow(tr("Gas"), row);
    m_entries[key] = {label, list->lineEdit()};
    connect(list, &QComboBox::currentTextChanged, this, &DesignerDialog::refresh);
}

void DesignerDialog::addNumber(QFormLayout* form, const QString& label, const std::string& key,
                               Dimension dimension, double si) {
    const Unit unit = m_units.of(dimension);
    auto* box = new QLineEdit(formatNumber(unit.fromSI(si)));
    box->setObjectName(toQt(key));
    const QString section = qobject_cast<QGroupBox*>(form->parentWidget())->title();
    form->addRow(unit.symbol.empty() ? label : QString("%1 (%2)").arg(label, toQt(unit.symbol)), box);
    m_entries[key] = {section + ", " + label, box, dimension};
    connect(box, &QLineEdit::textChanged, this, [this, key] {
        takeLead(key);
        refresh();
    });
}

QWidget* DesignerDialog::buildModelChoice() {
    m_model->setObjectName("design model");
    for (const GasModel model : modelsOfNamedGases) {
        m_model->addItem(labelOf(model));
    }
    connect(m_model, &QComboBox::currentIndexChanged, this, &DesignerDialog::refresh);
    connect(m_results, &DesignResults::modelPicked, m_model, &QComboBox::setCurrentIndex);
    return m_model;
}

QWidget* DesignerDialog::buildInputs() {
    auto* inputs = new QWidget;
    QVBoxLayout* column = columnIn(inputs);
    const auto section = [&](const QString& title) {
        auto* box = new QGroupBox(title);
        column->addWidget(box);
        auto* form = new QFormLayout(box);
        form->setVerticalSpacing(3);
        form->setContentsMargins(8, 5, 8, 5);
        return form;
    };
    const TubeSize usual;
    column->addWidget(faintLabel(tr("Type what you know or want. Values in grey follow.")));
    column->addWidget(labelled(tr("Model of the gases"), buildModelChoice()));

    QFormLayout* shock = section(tr("Incident shock"));
    addNumber(shock, tr("Mach number"), "mach", Dimension::None, 3);
    m_slider->setAccessibleName(tr("Mach number"));
    m_tailor->setObjectName("tailor");
    m_tailor->setAutoDefault(false);
    m_tailor->setToolTip(tr("Take the Mach number at which the contact sends no wave back to the end wall"));
    auto* row = new QHBoxLayout;
    row->addWidget(m_slider, 1);
    row->addWidget(m_tailor);
    shock->addRow(row);
    connect(m_slider, &Slider::valueChanged, this, [this] {
        setMach(std::lerp(weakestOnSlider, m_survey.value().strongestMach, m_slider->fraction()), 3);
    });
    connect(m_tailor, &QPushButton::clicked, this,
            [this] { setMach(m_survey.value().tailoredMach.value(), 6); });

    addNumber(shock, tr("Speed"), "shock_speed", Dimension::Velocity, 0);
    addNumber(shock, tr("Uncertainty"), "speed_uncertainty", Dimension::Velocity, 0);
    m_entries.at("speed_uncertainty")
        .box->setToolTip(tr("Of a measured speed. It is carried through to states 2 and 5."));

    QFormLayout* reflected = section(tr("Behind the reflected shock"));
    addNumber(reflected, tr("Temperature"), "T5", Dimension::Temperature, 0);
    addNumber(reflected, tr("Pressure"), "p5", Dimension::Pressure, 0);

    QFormLayout* driven = section(tr("Driven section"));
    addGas(driven, tr("Driven gas"), "driven", "air");
    addNumber(driven, tr("Pressure"), "p1", Dimension::Pressure, 1e4);
    addNumber(driven, tr("Temperature"), "T1", Dimension::Temperature, 295);
    addNumber(driven, tr("Length"), "driven_length", Dimension::Length, usual.drivenLength);
    addNumber(driven, tr("Bore"), "bore", Dimension::Length, usual.bore);

    QFormLayout* driver = section(tr("Driver"));
    addGas(driver, tr("Driver gas"), "driver", "helium");
    addNumber(driver, tr("Pressure"), "p4", Dimension::Pressure, 0);
    addNumber(driver, tr("Temperature"), "T4", Dimension::Temperature, 295);
    addNumber(driver, tr("Length"), "driver_length", Dimension::Length, usual.driverLength);
    addNumber(driver, tr("Bore"), "driver_bore", Dimension::Length, usual.bore);
    m_entries["case"] = {tr("There is no case to open")};
    m_entries["bore_ratio"] = {tr("The ratio of the bores")};
    column->addStretch();
    return inputs;
}

double DesignerDialog::numberIn(const std::string& key) const {
    const Entry& entry = m_entries.at(key);
    return underKey(
        key, [&] { return parseQuantity(entry.box->text().toStdString(), m_units.of(entry.dimension)); });
}

TubeSize DesignerDialog::tubeSize() const {
    return {numberIn("driver_length"), numberIn("driven_length"), numberIn("bore")};
}

void DesignerDialog::setMach(double mach, int digits) {
    m_entries.at("mach").box->setText(formatNumber(mach, digits));
}

DesignAim DesignerDialog::aim() const {
    switch (m_lead) {
    case Lead::Mach:
        return ByMach{numberIn("p1"), numberIn("mach")};
    case Lead::ShockSpeed:
        return ByShockSpeed{numberIn("p1"), numberIn("shock_speed")};
    case Lead::DriverPressure:
        return ByDriverPressure{numberIn("p1"), numberIn("p4")};
    case Lead::ReflectedState:
        break;
    }
    return ByReflectedState{numberIn("T5"), numberIn("p5")};
}

DesignRequest DesignerDialog::request() const {
    const auto textIn = [this](const char* key) {
        return m_entries.at(key).box->text().trimmed().toStdString();
    };
    const double uncertainty = textIn("speed_uncertainty").empty() ? 0 : numberIn("speed_uncertainty");
    if (uncertainty < 0) {
        throw InputError({"speed_uncertainty"}, "must not be negative");
    }
    return {.driver = textIn("driver"),
            .driven = textIn("driven"),
            .model = modelsOfNamedGases.at(m_model->currentIndex()),
            .T1 = numberIn("T1"),
            .T4 = numberIn("T4"),
            .boreRatio = numberIn("driver_bore") / numberIn("bore"),
            .aim = aim(),
            .speedUncertainty = uncertainty,
            .file = m_speciesFile};
}

void DesignerDialog::useSpeciesFile(const std::shared_ptr<const SpeciesFile>& file) {
    if (std::exchange(m_speciesFile, file) != file) {
        refresh();
    }
}

void DesignerDialog::takeLead(const std::string& key) {
    if (key == "mach" || (key == "p1" && m_lead == Lead::ReflectedState)) {
        m_lead = Lead::Mach;
    } else if (key == "shock_speed") {
        m_lead = Lead::ShockSpeed;
    } else if (key == "p4") {
        m_lead = Lead::DriverPressure;
    } else if (key == "T5" || key == "p5") {
        m_lead = Lead::ReflectedState;
    }
}

void DesignerDialog::showFollowers(const TubeDesign& design) {
    const bool backwards = m_lead == Lead::ReflectedState;
    for (const auto& [key, si, follows] : {std::tuple("mach", design.mach, m_lead != Lead::Mach),
                                           {"shock_speed", design.shockSpeed, m_lead != Lead::ShockSpeed},
                                           {"p4", design.state4.p, m_lead != Lead::DriverPressure},
                                           {"p1", design.fill.p1, backwards},
                                           {"T5", temperature(design.gasOf(5), design.state5), !backwards},
                                           {"p5", design.state5.p, !backwards}}) {
        const Entry& entry = m_entries.at(key);
        QPalette ink;
        if (follows) {
            ink.setColor(QPalette::Text, palette().color(QPalette::PlaceholderText));
            const QSignalBlocker quiet(entry.box);
            entry.box->setText(si > 0 ? formatNumber(m_units.of(entry.dimension).fromSI(si)) : QString());
        }
        entry.box->setPalette(ink);
    }
    const auto fractionOf = [this](double mach) {
        return (mach - weakestOnSlider) / (m_survey->strongestMach - weakestOnSlider);
    };
    const std::optional<double> tailored = m_survey->tailoredMach;
    m_slider->showFraction(fractionOf(design.mach));
    m_slider->setMarks(tailored ? std::vector<SliderMark>{{fractionOf(*tailored), tr("Tailored")}}
                                : std::vector<SliderMark>());
}

void DesignerDialog::refresh() {
    m_case.reset();
    bool isDesigned = false;
    try {
        const DesignRequest asked = request();
        const TubeDesign design = designFor(asked);
        if (!m_survey || !m_survey->covers(design)) {
            m_survey = FillSurvey::around(design);
        }
        showFollowers(design);
        m_results->showDesign(asked, design, *m_survey);
        isDesigned = true;
        m_case = designCase(design, tubeSize(), asked);
    } catch (const InputError& error) {
        const auto entry = m_entries.find(error.place().key);
        m_fault->setText(entry == m_entries.end() ? toQt(error.what())
                                                  : entry->second.label + ": " + toQt(error.reason()));
    }
    m_fault->setVisible(!m_case);
    m_results->setEnabled(isDesigned);
    m_makeCase->setEnabled(m_case.has_value());
    m_tailor->setEnabled(isDesigned && m_survey->tailoredMach.has_value());
}

} // namespace shockscope::ui
