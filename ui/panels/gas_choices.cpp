// The lists of gases, models and propellants that several forms have.

#include "solver/chemistry/setup.h"
#include "solver/gas/catalogue.h"
#include "solver/io/case/data_file.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/io/species_file.h"
#include "solver/thermo/propellants.h"
#include "solver/thermo/rocket.h"
#include "ui/dialogs/mixture_dialog.h"
#include "ui/panels/gas_forms.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"

#include <QAbstractItemView>
#include <QGridLayout>
#include <QLineEdit>

#include <algorithm>

namespace shockscope::ui {
namespace {

/// Null if the case has none, or it has since gone bad. An edit will then say why.
std::shared_ptr<const SpeciesFile> speciesFileOf(const CaseDocument& document) {
    try {
        const std::optional<std::string> name = document.get("gas.species_file");
        auto file = name ? readSpeciesFile(dataFile(document.file(), *name)) : nullptr;
        if (const std::optional<std::string> mechanism = document.get("gas.mechanism")) {
            const bool isBuiltin = chemistry::isBuiltinMechanism(*mechanism);
            return chemistry::readMechanism(isBuiltin ? std::filesystem::path(*mechanism)
                                                      : dataFile(document.file(), *mechanism),
                                            file)
                ->file;
        }
        return file;
    } catch (const InputError&) {
        return nullptr;
    }
}

/// A blend that is typed without its basis gets the usual one: by mass if it holds a liquid or a solid.
QString withBasis(const QString& typed, thermo::Use use, const std::shared_ptr<const SpeciesFile>& file) {
    try {
        const thermo::SpeciesSet& own = thermo::speciesIn(file);
        const thermo::Blend blend = thermo::readBlend(typed.toStdString(), own);
        if (blend.basis || blend.terms.size() < 2) {
            return typed;
        }
        const auto isGas = [](const thermo::Portion& portion) { return portion.substance->isGas(); };
        return typed + (std::ranges::all_of(portionsOf(typed.toStdString(), own, use), isGas) ? " by mole"
                                                                                              : " by mass");
    } catch (const InputError&) { // the edit will be refused at its field
        return typed;
    }
}

const Feed* feedIn(const Case& problem, std::string_view role) {
    if (!problem.chamber) {
        return nullptr;
    }
    const auto found = std::ranges::find(problem.chamber->feeds, role, &Feed::role);
    return found == problem.chamber->feeds.end() ? nullptr : &*found;
}

QString describeChamber(const ChamberReport& chamber, const DisplayUnits& units) {
    QStringList lines;
    for (const Feed& feed : chamber.feeds) {
        for (const FeedPart& part : feed.parts) {
            const QString share = QObject::tr(", %1 wt %").arg(formatNumber(100 * part.massFraction, 3));
            lines << QObject::tr("%1%2: %3, %4")
                         .arg(toQt(part.name), feed.parts.size() > 1 ? share : QString(),
                              toQt(name(part.phase)),
                              units.format(part.temperature, Dimension::Temperature, 3));
        }
    }
    lines << QObject::tr("Chamber: γ = %1, %2 g/mol")
                 .arg(formatNumber(chamber.gamma, 4), formatNumber(1000 * chamber.molarMass, 4));
    return lines.join('\n');
}

} // namespace

QComboBox* GasChoosingForm::addNames(const NameList& list) {
    auto* choice = new Choice;
    choice->setObjectName(toQt(list.key));
    choice->setEditable(true);
    choice->setInsertPolicy(QComboBox::NoInsert);
    choice->setCompleter(nullptr);
    choice->addItems(list.unnamed.isEmpty() ? list.names : QStringList(list.unnamed) + list.names);
    const thermo::Use use = list.holdsPropellants ? thermo::Use::Propellant : thermo::Use::Gas;
    const auto shownText = [list] { return list.current().isEmpty() ? list.unnamed : list.current(); };
    const auto commit = [this, choice, list, use, shownText] {
        if (const QString text = choice->currentText().trimmed(); text != shownText()) {
            const QString meant =
                text == list.unnamed ? QString() : withBasis(text, use, speciesFileOf(document()));
            emit edited(list.edit(meant.toStdString()));
        }
    };
    connect(choice, &QComboBox::activated, this, commit);
    connect(choice->lineEdit(), &QLineEdit::editingFinished, this, commit);
    choice->view()->setMinimumWidth(choice->view()->sizeHintForColumn(0) + 2 * fontMetrics().height());
    const auto editMixture = [this, list, use] {
        auto* dialog = new MixtureDialog(list.current(), use, speciesFileOf(document()), this);
        connect(dialog, &MixtureDialog::chosen, this,
                [this, list](const QString& text) { emit edited(list.edit(text.toStdString())); });
        dialog->open();
    };
    QWidget* row = labelled(list.label, choice);
    // The label is short, and the list needs all its width.
    qobject_cast<QGridLayout*>(row->layout())
        ->addWidget(mixtureButton(toQt(list.key), editMixture), 0, 0, Qt::AlignRight);
    addWidget(row);
    keepCurrent([choice, shownText] {
        choice->setEditText(shownText());
        choice->lineEdit()->setCursorPosition(0);
    });
    return choice;
}

void GasChoosingForm::addGasChoice(const std::string& key, const QString& unnamed,
                                   std::function<QString()> current,
                                   std::function<CaseEdit(const std::string&)> edit) {
    QStringList names;
    for (const Species& species : gasCatalogue()) {
        names << toQt(species.name);
    }
    addNames({tr("Gas"), key, unnamed, names, std::move(current), std::move(edit)})
        ->setToolTip(
            tr("Choose a gas, or type a species or a mixture, such as 0.9 He + 0.1 Ar or 2 H2 + O2."));
}

void GasChoosingForm::addModelChoice() {
    QStringList labels;
    for (const GasModel model : modelsOfNamedGases) {
        labels << labelOf(model);
    }
    constexpr int atThroat = modelsOfNamedGases.size();
    if (canFreezeAtThroat(problem())) {
        labels << tr("frozen at throat");
    }
    const auto reacting = static_cast<int>(labels.size());
    if (document().get("gas.mechanism")) {
        labels << tr("reacting");
    }
    QComboBox* choice = addChoice(
        tr("Model"), "gas.model", labels,
        [this, reacting]() -> int {
            if (chemistry::isReacting(problem())) {
                return reacting;
            }
            if (document().get("gas.freeze")) {
                return atThroat;
            }
            const std::optional<GasModel> model = commonModel(problem());
            return model ? static_cast<int>(std::ranges::find(modelsOfNamedGases, *model) -
                                            modelsOfNamedGases.begin())
                         : -1;
        },
        [reacting](int index) {
            if (index == reacting) {
                return gasReacting();
            }
            return index == atThroat ? throatFreezing() : gasModelling(modelsOfNamedGases.at(index));
        });
    choice->setPlaceholderText(tr("by region"));
    choice->setToolTip(plainToolTip(tr(
        "Constant γ holds near room temperature.\nFrozen: specific heats vary with temperature, and nothing "
        "reacts.\nEquilibrium: the gas also dissociates and ionises, with no delay.\nFrozen at throat: a "
        "reservoir's gas is in equilibrium that far, and frozen beyond.")));
}

ValueField* GasChoosingForm::addPropellant(const std::string& end, const std::string& role) {
    const bool isFuel = role == "fuel";
    QStringList names;
    std::ranges::transform(isFuel ? commonFuels() : commonOxidizers(), std::back_inserter(names), toQt);
    addNames({isFuel ? tr("Fuel") : tr("Oxidizer"), end + "." + role, isFuel ? QString() : tr("none"), names,
              [this, role] {
                  const Feed* feed = feedIn(problem(), role);
                  return feed != nullptr ? toQt(feed->text) : QString();
              },
              [end, role](const std::string& name) { return propellantNaming(end, role, name); }, true})
        ->setToolTip(tr("Choose one, or type a species or a mixture. (L) is a liquid, and (g) a vapour."));
    return addField(
        {.label = isFuel ? tr("Fuel temp.") : tr("Oxidizer temp."),
         .key = throughParameter(shown(), end + "." + role + "_temperature"),
         .dimension = Dimension::Temperature,
         .help = tr("As it is fed to the chamber. The value in grey is that at which it is usually stored."),
         .value = [this, role] {
             const Feed* feed = feedIn(problem(), role);
             return feed != nullptr ? feed->parts.front().temperature : thermo::roomTemperature;
         }});
}

void GasChoosingForm::addPropellants(const std::string& end) {
    addPropellant(end, "fuel");
    ValueField* oxidizerTemperature = addPropellant(end, "oxidizer");
    const std::string key = throughParameter(shown(), end + ".mixture_ratio");
    ValueField* ratio =
        addField({.label = tr("Mixture ratio"),
                  .key = key,
                  .help = tr("Oxidizer over fuel, by mass."),
                  .value = [this, key] { return parseNumber(document().get(key).value_or("")).value_or(1); },
                  .scale = [](double now) { return SliderScale::logarithmic(now / 3, now * 3); }});
    QLabel* report = faintLabel();
    report->setObjectName("chamber");
    addWidget(report);
    keepCurrent([this, oxidizerTemperature, ratio, report] {
        const bool isMonopropellant = feedIn(problem(), "oxidizer") == nullptr;
        oxidizerTemperature->setHidden(isMonopropellant);
        ratio->setHidden(isMonopropellant);
        report->setText(problem().chamber ? describeChamber(*problem().chamber, units()) : QString());
    });
}

} // namespace shockscope::ui
