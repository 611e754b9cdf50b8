#include "ui/dialogs/designer_dialog.h"

#include "solver/analysis/design/uncertainty.h"
#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/io/species_file.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/reactivity.h"
#include "ui/dialogs/chemistry_results.h"
#include "ui/dialogs/mechanism_choice.h"
#include "ui/dialogs/mixture_dialog.h"
#include "ui/panels/slider.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

#include <tuple>

namespace shockscope::ui {
namespace {

constexpr double weakestOnSlider = 1.01;
/// What is remembered from one day to the next.
constexpr std::array keysOfTube{"driver_length", "driven_length", "bore", "driver_bore"};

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
        emit caseMade(m_case.value(), m_aim);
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
    recallTube();
    refresh();
}

void DesignerDialog::recallTube() {
    const QSettings settings;
    for (const std::string key : keysOfTube) {
        const Entry& entry = m_entries.at(key);
        if (const QVariant value = settings.value("tube/" + toQt(key)); value.isValid()) {
            const QSignalBlocker quiet(entry.box);
            entry.box->setText(formatNumber(m_units.of(entry.dimension).fromSI(value.toDouble()), 7));
        }
    }
    const QSignalBlocker quiet(m_hasLayer);
    m_hasLayer->setChecked(settings.value("tube/layer").toBool());
}

void DesignerDialog::hideEvent(QHideEvent* event) {
    QDialog::hideEvent(event);
    if (m_case) { // so every size can be read
        QSettings settings;
        for (const std::string key : keysOfTube) {
            settings.setValue("tube/" + toQt(key), numberIn(key));
        }
        settings.setValue("tube/layer", m_hasLayer->isChecked());
    }
}

void DesignerDialog::addTailoring(QFormLayout* form) {
    m_diluent = new Choice;
    m_diluent->setObjectName("tailor with");
    m_diluent->addItems({tr("nothing"), "N2", "air", "Ar", "CO2"});
    m_diluent->setToolTip(plainToolTip(tr(
        "Mixes as much of this gas into the driver as tailors the contact, for the shock that you want.")));
    m_blend = faintLabel();
    m_blend->setObjectName("driver blend");
    form->addRow(tr("Tailor with"), m_diluent);
    form->addRow(m_blend);
    m_entries["tailor_with"] = {tr("Driver, Tailor with")};
    connect(m_diluent, &QComboBox::currentIndexChanged, this, &DesignerDialog::refresh);
}

void DesignerDialog::addUncertainties(QFormLayout* form) {
    using enum Dimension;
    for (const auto& [label, key, dimension] : {std::tuple(tr("Speed"), "speed_uncertainty", Velocity),
                                                {"T₁", "T1_uncertainty", Temperature},
                                                {"p₁", "p1_uncertainty", Pressure},
                                                {tr("Mixture"), "mixture_uncertainty", None}}) {
        addNumber(form, label, key, dimension, 0);
        QLineEdit* box = m_entries.at(key).box;
        const QSignalBlocker quiet(box);
        box->clear();
        box->setPlaceholderText(dimension == None ? tr("% of each lesser part") : tr("or in %"));
    }
}

void DesignerDialog::addIgnition(QFormLayout* form) {
    m_ignition = form;
    m_mechanisms = new MechanismChoice;
    m_mechanisms->setObjectName("mechanism");
    form->addRow(tr("Mechanism"), m_mechanisms);
    connect(m_mechanisms, &MechanismChoice::chosen, this, &DesignerDialog::useMechanism);
    addNumber(form, tr("Rise of p₅"), "p5_rise", Dimension::Rate, 0);
    addNumber(form, tr("Marked by"), "ignition", Dimension::None, 0);
    QLineEdit* mark = m_entries.at("ignition").box;
    const QSignalBlocker quiet(mark);
    mark->clear();
    mark->setPlaceholderText("dT/dt");
    mark->setToolTip(tr("dT/dt, dp/dt, a species such as OH for its peak, or dOH/dt"));
}

void DesignerDialog::useMechanism(const QString& name, const QString& thermo) {
    QString fault;
    try {
        const auto species = thermo.isEmpty() ? nullptr : readSpeciesFile(thermo.toStdString());
        m_mechanism = name.isEmpty() ? nullptr : chemistry::readMechanism(name.toStdString(), species);
    } catch (const InputError& error) {
        fault = toQt(error.what());
    }
    m_mechanisms->showMechanism(m_mechanism ? toQt(m_mechanism->file->path.string()) : QString());
    if (m_mechanism && modelsOfNamedGases.at(m_model->currentIndex()) != GasModel::Frozen) {
        const QSignalBlocker quiet(m_model);
        m_model->setCurrentText(labelOf(GasModel::Frozen));
    }
    refresh();
    if (!fault.isEmpty()) {
        m_fault->setText(fault);
        m_fault->show();
    }
}

void DesignerDialog::showChemistry(const TubeDesign& design, const DesignRequest& asked) {
    const bool mayBurn = holdsFuel(ingredientsOf(design.fill.driven));
    m_ignition->parentWidget()->setVisible(mayBurn || m_mechanism);
    for (const char* key : {"p5_rise", "ignition"}) {
        m_ignition->setRowVisible(m_entries.at(key).box, m_mechanism != nullptr);
    }
    if (m_mechanism) {
        checkChemistry(asked);
        emit chemistryWanted(design, asked, tubeSize());
    } else {
        chemistryResults().showChemistry(
            mayBurn ? designChemistry(design, asked, {}).value() : DesignChemistry(), design);
    }
}

Spread DesignerDialog::spreadIn(const std::string& key) const {
    const Entry& entry = m_entries.at(key);
    const Unit unit =
        entry.dimension == Dimension::None ? Unit{"%", Dimension::None, 0.01} : m_units.of(entry.dimension);
    return underKey(key, [&] { return parseSpread(entry.box->text().toStdString(), unit); });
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
        auto* dialog = new MixtureDialog(list->currentText(), thermo::Use::Gas,
                                         m_mechanism ? m_mechanism->file : m_speciesFile, this);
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
    m_hasLayer = new QCheckBox(tr("Allow for the &boundary layer"));
    m_hasLayer->setObjectName("boundary layer");
    m_hasLayer->setToolTip(
        plainToolTip(tr("The figures here are those of a tube without losses. With this ticked, the shot is "
                        "run in your tube, and its fills are adjusted until it gives this T₅ and p₅.")));
    connect(m_hasLayer, &QCheckBox::toggled, this, &DesignerDialog::refresh);
    column->addWidget(m_hasLayer);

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

    QFormLayout* reflected = section(tr("Behind the reflected shock"));
    addNumber(reflected, tr("Temperature"), "T5", Dimension::Temperature, 0);
    addNumber(reflected, tr("Pressure"), "p5", Dimension::Pressure, 0);

    QFormLayout* driven = section(tr("Driven section"));
    addGas(driven, tr("Driven gas"), "driven", "air");
    addNumber(driven, tr("Pressure"), "p1", Dimension::Pressure, 1e4);
    addNumber(driven, tr("Temperature"), "T1", Dimension::Temperature, 295);
    addNumber(driven, tr("Length"), "driven_length", Dimension::Length, usual.drivenLength);
    addNumber(driven, tr("Bore"), "bore", Dimension::Length, usual.bore);

    addIgnition(section(tr("Ignition")));

    QFormLayout* driver = section(tr("Driver"));
    addGas(driver, tr("Driver gas"), "driver", "helium");
    addNumber(driver, tr("Pressure"), "p4", Dimension::Pressure, 0);
    addNumber(driver, tr("Temperature"), "T4", Dimension::Temperature, 295);
    addNumber(driver, tr("Length"), "driver_length", Dimension::Length, usual.driverLength);
    addNumber(driver, tr("Bore"), "driver_bore", Dimension::Length, usual.bore);
    addTailoring(driver);
    addUncertainties(section(tr("Uncertainties")));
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
    return {.driver = textIn("driver"),
            .driven = textIn("driven"),
            .model = modelsOfNamedGases.at(m_model->currentIndex()),
            .T1 = numberIn("T1"),
            .T4 = numberIn("T4"),
            .boreRatio = numberIn("driver_bore") / numberIn("bore"),
            .aim = aim(),
            .file = m_mechanism ? m_mechanism->file : m_speciesFile,
            .doubts = {spreadIn("speed_uncertainty"), spreadIn("T1_uncertainty"), spreadIn("p1_uncertainty"),
                       spreadIn("mixture_uncertainty").of(1)},
            .mechanism = m_mechanism,
            .p5Rise = m_mechanism ? numberIn("p5_rise") : 0,
            .ignition = m_mechanism ? textIn("ignition") : ""};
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
    m_aim.reset();
    std::optional<DriverBlend> blend;
    bool isDesigned = false;
    emit designChanged();
    chemistryResults().markStale();
    try {
        DesignRequest asked = request();
        if (m_diluent->currentIndex() > 0) {
            blend = tailoringBlend(asked, m_diluent->currentText().toStdString());
            asked.driver = blend->text();
            m_blend->setText(
                tr("%1 % %2, by mole").arg(formatNumber(100 * blend->share, 4), toQt(blend->light)));
        }
        const TubeDesign design = designFor(asked);
        if (!m_survey || !m_survey->covers(design)) {
            m_survey = FillSurvey::around(design);
        }
        showFollowers(design);
        m_results->showDesign(asked, design, *m_survey);
        if (m_hasLayer->isChecked()) {
            m_results->sayLossesAreToCome();
        }
        isDesigned = true;
        showChemistry(design, asked);
        CaseDocument shot = designCase(design, tubeSize(), asked);
        if (blend) {
            addDriverShare(shot, *blend);
        }
        m_aim = m_hasLayer->isChecked() ? std::optional(addWallAndAim(shot, design)) : std::nullopt;
        m_case = shot;
    } catch (const InputError& error) {
        const auto entry = m_entries.find(error.place().key);
        m_fault->setText(entry == m_entries.end() ? toQt(error.what())
                                                  : entry->second.label + ": " + toQt(error.reason()));
    }
    m_fault->setVisible(!m_case);
    m_blend->setVisible(blend.has_value());
    m_makeCase->setText(m_hasLayer->isChecked() ? tr("Open as a &case, and find its fills")
                                                : tr("Open as a &case"));
    m_results->setEnabled(isDesigned);
    m_makeCase->setEnabled(m_case.has_value());
    m_tailor->setEnabled(isDesigned && !blend && m_survey->tailoredMach.has_value());
}

} // namespace shockscope::ui
