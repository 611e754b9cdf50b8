#include "ui/panels/heat_form.h"

#include "solver/gas/state_law.h"
#include "solver/plane/layout.h"

#include <fmt/format.h>

namespace shockscope::ui {

std::string HeatForm::outline() const {
    const bool canBeHeated =
        !plane::isPlane(problem()) && problem().regions.front().gas.model != GasModel::Isothermal;
    return canBeHeated ? std::to_string(problem().heat.size()) : "";
}

double HeatForm::usualPower() const {
    const Duct& duct = problem().duct();
    const double middle = 0.5 * (duct.left + duct.right);
    const Region& region = problem().regionAt(middle);
    const State state = region.at(middle);
    const double power =
        0.06 * state.rho * soundSpeed(region.gas, state) * duct.area(middle) * enthalpy(region.gas, state);
    return power > 0 ? std::pow(10, std::round(std::log10(power))) : 1;
}

CaseEdit HeatForm::addition() const {
    const Duct& duct = problem().duct();
    const auto place = [&](double share) {
        return caseValue(std::lerp(duct.left, duct.right, share), Dimension::Length, units());
    };
    return withAbleScheme(
        {.name = tr("addition of heat"),
         .apply = [index = problem().heat.size(),
                   stretch = fmt::format(R"(["{}", "{}"])", place(0.4), place(0.6)),
                   power = caseValue(usualPower(), Dimension::Power, units())](CaseDocument& changed) {
             changed.insert("heat", index);
             changed.set(fmt::format("heat.{}.x", index), stretch);
             changed.set(fmt::format("heat.{}.power", index), power);
         }});
}

void HeatForm::build() {
    if (outline().empty()) {
        return;
    }
    for (std::size_t i = 0; i < problem().heat.size(); ++i) {
        const std::string key = fmt::format("heat.{}", i);
        addField({tr("From x"), key + ".x.0", Dimension::Length, tr("Where the heated stretch begins.")});
        addField({tr("To x"), key + ".x.1", Dimension::Length, tr("Where it ends.")});
        addField({tr("Power"), key + ".power", Dimension::Power,
                  tr("Spread evenly along the stretch. It may be negative, or a formula in t."),
                  [this, i] { return problem().heat.at(i).power(0); },
                  [this](double power) {
                      const double most = std::max(10 * usualPower(), 2 * std::abs(power));
                      return SliderScale::linear(power < 0 ? -most : -0.2 * most, most);
                  }});
        addButton(tr("Remove this stretch"), {}, [key] { return CaseEdit::erase(key); });
    }
    addButton(tr("Add heat"), tr("Heats the gas along a stretch of the duct, as in Rayleigh flow."),
              [this] { return addition(); });
}

} // namespace shockscope::ui
