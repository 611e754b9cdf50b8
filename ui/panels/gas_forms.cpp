#include "ui/panels/gas_forms.h"

#include "solver/analysis/fields/field.h"
#include "solver/thermo/rocket.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"

#include <QFileDialog>
#include <QMenu>
#include <QPushButton>
#include <QToolButton>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {
namespace {

constexpr std::size_t regionsToAPage = 6;

std::string regionKey(std::size_t index) {
    return fmt::format("region.{}", index);
}

} // namespace

const Gas& GasForm::gas() const {
    for (std::size_t i = 0; i < problem().regions.size(); ++i) {
        if (!document().get(regionKey(i) + ".gas")) {
            return problem().regions[i].gas;
        }
    }
    return problem().regions.front().gas;
}

bool GasForm::hasCommonGas() const {
    if (document().children("region").empty() &&
        (document().get("left.gas") || document().get("right.gas"))) {
        return false; // the duct starts full of that
    }
    for (std::size_t i = 0; i < problem().regions.size(); ++i) {
        if (!document().get(regionKey(i) + ".gas")) {
            return !isRocketGas(gas());
        }
    }
    return false;
}

std::string GasForm::outline() const {
    const bool anyIsNamed = hasNamedGas(problem());
    const bool anyIsReal = std::ranges::any_of(problem().gases(), &Gas::isReal);
    return hasCommonGas() || anyIsNamed
               ? fmt::format("{} {} {} {} {} {} {} {}", document().get("gas.mechanism").has_value(),
                             canFreezeAtThroat(problem()), hasCommonGas(), static_cast<int>(gas().model),
                             anyIsNamed, anyIsReal, problem().run.dimensions,
                             document().get("gas.species_file").value_or(""))
               : "";
}

CaseEdit GasForm::naming(const std::string& name) const {
    return {
        .name = tr("change of gas"), .key = "gas.name", .apply = [name, old = gas()](CaseDocument& changed) {
            if (!name.empty()) {
                changed.setText("gas.name", name);
                return;
            }
            if (old.isReal()) {
                eraseAll(changed, {"gas.model", "gas.species", "gas.freeze"});
            }
            changed.set("gas.gamma", caseValue(old.gamma, Dimension::None, {}));
            changed.set("gas.R", caseValue(old.R, Dimension::None, {}));
            eraseAll(changed, {"gas.name"});
        }};
}

void GasForm::build() {
    if (hasNamedGas(problem()) && problem().run.dimensions == 1) {
        addModelChoice();
    }
    if (hasCommonGas()) {
        addCommonGas();
    }
    const bool takesSpecies =
        std::ranges::any_of(problem().gases(), &Gas::isReal) && !document().get("gas.mechanism");
    if (takesSpecies || document().get("gas.species_file")) {
        addSpeciesFile();
    }
}

void GasForm::addSpeciesFile() {
    const std::string key = "gas.species_file";
    const std::optional<std::string> path = document().get(key);
    auto* button =
        new QPushButton(path ? QFileInfo(toQt(*path)).fileName().replace("&", "&&") : tr("Choose…"));
    button->setObjectName(toQt(key));
    button->setToolTip(
        plainToolTip(path ? toQt(*path)
                          : tr("Your own species: a Chemkin thermo file or mechanism, NASA's nine "
                               "coefficients, or Cantera's YAML. Then type their names as a gas.")));
    if (path) {
        button->setMenu(new QMenu(button));
        button->menu()->addAction(tr("Choose another…"), this, &GasForm::chooseSpeciesFile);
        button->menu()->addAction(tr("Use the built-in species"), this,
                                  [this, key] { emit edited(CaseEdit::erase(key)); });
    } else {
        connect(button, &QPushButton::clicked, this, &GasForm::chooseSpeciesFile);
    }
    addWidget(labelled(tr("Species file"), button));
}

void GasForm::chooseSpeciesFile() {
    auto* chooser =
        new QFileDialog(this, tr("Choose a file of species"), toQt(document().file().parent_path().string()));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFile);
    connect(chooser, &QFileDialog::fileSelected, this, [this](const QString& path) {
        emit edited({.name = tr("change of the species file"), .apply = [path](CaseDocument& changed) {
                         changed.setText("gas.species_file", path.toStdString());
                     }});
    });
    chooser->open();
}

void GasForm::addCommonGas() {
    if (gas().model == GasModel::Isothermal) {
        addField({.label = tr("Sound speed"),
                  .key = "gas.sound_speed",
                  .dimension = Dimension::Velocity,
                  .help = tr("c in p = c²ρ, for a gas held at constant temperature."),
                  .value = [this] { return gas().isothermalSoundSpeed; },
                  .scale = decadeAround});
        return;
    }
    addGasChoice(
        "gas.name", tr("by γ and R"), [this] { return toQt(gas().name); },
        [this](const std::string& name) { return naming(name); });
    if (gas().isReal()) {
        return;
    }
    addField({.label = "γ",
              .key = "gas.gamma",
              .help = tr("The ratio of specific heats: 5/3 for a monatomic gas, 1.4 for air."),
              .value = [this] { return gas().gamma; },
              .scale = [](double gamma) { return SliderScale::linear(1.01, gamma > 2 ? 3 : 2); }});
    addField({.label = "R",
              .key = "gas.R",
              .dimension = Dimension::GasConstant,
              .help = tr("The specific gas constant, in p = ρRT."),
              .value = [this] { return gas().R; }});
}

std::size_t RegionsForm::count() const {
    return document().children("region").size();
}

double RegionsForm::leftOf(std::size_t index) const {
    return index == 0 ? problem().duct().left : problem().regions[index - 1].until;
}

std::string RegionsForm::outline() const {
    std::string text = fmt::format("{} {} {} {} {}", startsFromRegions(problem()), count(), m_page,
                                   problem().duct().left, problem().duct().right);
    for (const Region& region : problem().regions) {
        text += region.gas.model == GasModel::Isothermal ? 'i' : 'a';
    }
    return text;
}

void RegionsForm::build() {
    if (!startsFromRegions(problem())) {
        addWidget(
            faintLabel(tr("The flow is steady from the start, so the state of the regions plays no part.")));
        for (std::size_t i = 0; i < count(); ++i) {
            if (document().get(regionKey(i) + ".gas")) {
                addRegion(i);
            }
        }
        return;
    }
    if (count() == 0) {
        addWidget(faintLabel(tr("The duct starts full of the gas that is fed to it.")));
    }
    if (count() > regionsToAPage) {
        addPager();
    }
    const std::size_t first = m_page * regionsToAPage < count() ? m_page * regionsToAPage : 0;
    for (std::size_t i = first; i < std::min(count(), first + regionsToAPage); ++i) {
        addRegion(i);
    }
    addButton(tr("Add a region"), tr("Splits the last region in two."), [this] { return adding(); });
}

void RegionsForm::addPager() {
    auto* pager = new Choice;
    pager->setObjectName("regionPage");
    for (std::size_t first = 0; first < count(); first += regionsToAPage) {
        pager->addItem(tr("%1 to %2").arg(first + 1).arg(std::min(count(), first + regionsToAPage)));
    }
    pager->setCurrentIndex(m_page * regionsToAPage < count() ? static_cast<int>(m_page) : 0);
    connect(pager, &QComboBox::activated, this, [this](int page) {
        m_page = page;
        refresh();
    });
    addWidget(labelled(tr("Show"), pager));
}

void RegionsForm::addRegion(std::size_t index) {
    const std::string key = regionKey(index);
    auto* remove = new QToolButton;
    remove->setObjectName(toQt(key));
    remove->setText(tr("Remove"));
    remove->setAutoRaise(true);
    remove->setEnabled(count() > 1 || flowsThrough(problem()));
    connect(remove, &QToolButton::clicked, this, [this, index] { emit edited(removing(index)); });
    addHeading(tr("Region %1").arg(index + 1), remove);

    addGasChoice(
        key + ".gas", tr("as above"),
        [this, index, key] {
            return document().get(key + ".gas") ? nameInList(problem().regions[index].gas) : QString();
        },
        [gasKey = key + ".gas"](const std::string& name) { return gasNaming(gasKey, name); });
    if (!startsFromRegions(problem())) {
        return;
    }
    if (index + 1 < count()) {
        addField({.label = tr("Until x"),
                  .key = key + ".until",
                  .dimension = Dimension::Length,
                  .help = tr("Where this region ends and the next begins."),
                  .value = [this, index] { return problem().regions[index].until; },
                  .scale =
                      [this](double) {
                          const Duct& duct = problem().duct();
                          const double margin = 0.01 * duct.length();
                          return SliderScale::linear(duct.left + margin, duct.right - margin);
                      }});
    }
    addState(index);
}

void RegionsForm::addState(std::size_t index) {
    const std::string key = regionKey(index) + ".";
    const auto middle = [this, index](Field field) {
        return [this, index, field] {
            const Region& region = problem().regions[index];
            return valueOf(field, region.gas, region.at(0.5 * (leftOf(index) + region.until)));
        };
    };
    const bool hasTemperature = problem().regions[index].gas.model != GasModel::Isothermal;
    const QString help = tr("A number or a formula in x. The value in grey follows from the others.");
    addField({tr("Pressure"),
              key + "p",
              Dimension::Pressure,
              help,
              middle(Field::Pressure),
              decadeAround,
              {key + "rho"}});
    addField({tr("Density"),
              key + "rho",
              Dimension::Density,
              help,
              middle(Field::Density),
              decadeAround,
              {key + (hasTemperature ? "T" : "p")}});
    if (hasTemperature) {
        addField({tr("Temperature"),
                  key + "T",
                  Dimension::Temperature,
                  help,
                  middle(Field::Temperature),
                  decadeAround,
                  {key + "rho"}});
    }
    addField({tr("Velocity"), key + "u", Dimension::Velocity, tr("A number or a formula in x."),
              middle(Field::Velocity), [this, index](double u) {
                  const Region& region = problem().regions[index];
                  return aroundRest(u, soundSpeed(region.gas, region.at(region.until)));
              }});
}

CaseEdit RegionsForm::adding() const {
    const std::size_t last = problem().regions.size() - 1;
    const double middle = 0.5 * (leftOf(last) + problem().duct().right);
    const State state = problem().regions[last].at(middle);
    return {.name = tr("new region"),
            .apply = [state, middle, regions = count(), in = units()](CaseDocument& changed) {
                const std::string added = regionKey(regions) + ".";
                changed.insert("region", regions);
                if (regions == 0) {
                    changed.set(added + "p", caseValue(state.p, Dimension::Pressure, in));
                    changed.set(added + "rho", caseValue(state.rho, Dimension::Density, in));
                    return;
                }
                const std::string split = regionKey(regions - 1) + ".";
                for (const char* name : {"gas", "rho", "u", "p", "T"}) {
                    if (const std::optional<std::string> value = changed.get(split + name)) {
                        changed.set(added + name, *value);
                    }
                }
                changed.set(split + "until", caseValue(middle, Dimension::Length, in));
            }};
}

CaseEdit RegionsForm::removing(std::size_t index) const {
    return {.name = tr("removal of a region"), .apply = [index, regions = count()](CaseDocument& changed) {
                changed.erase(regionKey(index));
                if (index > 0 && index + 1 == regions) {
                    eraseAll(changed, {regionKey(index - 1) + ".until"});
                }
            }};
}

} // namespace shockscope::ui
