#include "ui/panels/chemistry_form.h"

#include "solver/analysis/results/wall_ignition.h"
#include "solver/chemistry/setup.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/reactivity.h"
#include "solver/thermo/rocket.h"
#include "ui/dialogs/mechanism_choice.h"

#include <QLineEdit>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shockscope::ui {
namespace {

CaseEdit mechanismNaming(const std::string& mechanism, const std::string& thermo, bool wasReacting) {
    return {.name = QObject::tr("change of the mechanism"), .apply = [=](CaseDocument& document) {
                if (document.get("gas.mechanism") || !thermo.empty()) { // its data go with it
                    eraseAll(document, {"gas.species_file"});
                }
                if (mechanism.empty()) {
                    eraseAll(document, {"gas.mechanism", "gas.ignition"});
                } else {
                    document.setText("gas.mechanism", mechanism);
                }
                if (!thermo.empty()) {
                    document.setText("gas.species_file", thermo);
                }
                if (mechanism.empty() && wasReacting) {
                    document.setText("gas.model", "frozen");
                }
            }};
}

} // namespace

std::vector<std::size_t> ChemistryForm::regionsWithFuel() const {
    constexpr std::size_t mostRegions = 6;
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < std::min(document().children("region").size(), mostRegions); ++i) {
        if (const Gas& gas = problem().regions[i].gas; !isRocketGas(gas) && holdsFuel(ingredientsOf(gas))) {
            found.push_back(i);
        }
    }
    return found;
}

std::string ChemistryForm::outline() const {
    const std::vector<std::size_t> regions = regionsWithFuel();
    if (problem().run.dimensions > 1 || !(problem().chemistry || isRocket(problem()) || !regions.empty())) {
        return "";
    }
    return fmt::format("{} {} {}", hasWallIgnition(problem()), chemistry::isReacting(problem()), regions);
}

void ChemistryForm::build() {
    addMechanism();
    if (hasWallIgnition(problem())) {
        addIgnitionMark();
    }
    if (!chemistry::isReacting(problem())) {
        std::ranges::for_each(regionsWithFuel(), [this](std::size_t region) { addDetonation(region); });
    }
}

void ChemistryForm::addMechanism() {
    auto* choice = new MechanismChoice;
    choice->setObjectName("gas.mechanism");
    const auto showCurrent = [this, choice] {
        choice->showMechanism(toQt(document().get("gas.mechanism").value_or("")));
    };
    connect(choice, &MechanismChoice::chosen, this,
            [this, showCurrent](const QString& mechanism, const QString& thermo) {
                showCurrent(); // in case the edit is refused
                emit edited(withAbleScheme(mechanismNaming(mechanism.toStdString(), thermo.toStdString(),
                                                           chemistry::isReacting(problem()))));
            });
    addWidget(labelled(tr("Mechanism"), choice));
    keepCurrent(showCurrent);
}

void ChemistryForm::addIgnitionMark() {
    auto* choice = new Choice;
    choice->setObjectName("gas.ignition");
    choice->setEditable(true);
    choice->setInsertPolicy(QComboBox::NoInsert);
    choice->setCompleter(nullptr);
    choice->addItems({"dT/dt", "dp/dt", "OH", "dOH/dt"});
    choice->setToolTip(plainToolTip(tr("The delay ends at the peak of this. Any species may stand for OH.")));
    const auto current = [this] { return toQt(document().get("gas.ignition").value_or("dT/dt")); };
    const auto commit = [this, choice, current] {
        if (const QString text = choice->currentText().trimmed(); text != current()) {
            emit edited({.name = tr("change of the ignition's mark"),
                         .key = "gas.ignition",
                         .apply = [text](CaseDocument& changed) {
                             changed.setText("gas.ignition", text.toStdString());
                         }});
        }
    };
    connect(choice, &QComboBox::activated, this, commit);
    connect(choice->lineEdit(), &QLineEdit::editingFinished, this, commit);
    addWidget(labelled(tr("Ignition by"), choice));
    keepCurrent([choice, current] { choice->setEditText(current()); });
}

void ChemistryForm::addDetonation(std::size_t region) {
    const std::string key = fmt::format("region.{}.detonate", region);
    addChoice(
        regionsWithFuel().size() > 1 ? tr("Detonation %1").arg(region + 1) : tr("Detonation"), key,
        {tr("none"), tr("from left"), tr("from right")},
        [this, key] {
            if (!document().get(key)) {
                return 0;
            }
            return problem().chemistry->detonation.value().velocity > 0 ? 1 : 2;
        },
        [key](int entry) {
            return withAbleScheme(
                {.name = tr("change of the detonation"), .key = key, .apply = [=](CaseDocument& changed) {
                     entry == 0 ? eraseAll(changed, {key})
                                : changed.setText(key, entry == 1 ? "left" : "right");
                 }});
        });
}

} // namespace shockscope::ui
