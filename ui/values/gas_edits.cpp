#include "ui/values/gas_edits.h"

#include "solver/gas/state_law.h"
#include "solver/model/nozzle.h"
#include "solver/thermo/gases.h"

#include <QObject>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {
namespace {

std::string gasKeyOf(std::size_t region) {
    return fmt::format("region.{}.gas", region);
}

bool takesAModel(const Gas& gas) {
    return !gas.name.empty() && gas.model != GasModel::Isothermal;
}

/// The key at which each region, and each end that names a gas, has its gas or would have it.
std::vector<std::pair<std::string, Gas>> gasesByKey(const CaseDocument& document, const Case& problem) {
    std::vector<std::pair<std::string, Gas>> gases;
    for (std::size_t i = 0; i < document.children("region").size(); ++i) {
        gases.emplace_back(gasKeyOf(i), problem.regions[i].gas);
    }
    for (const auto& [key, beyond] :
         {std::pair("left.gas", problem.beyondLeft()), {"right.gas", problem.beyondRight()}}) {
        if (document.get(key)) {
            gases.emplace_back(key, beyond.gas);
        }
    }
    return gases;
}

void setModelAt(CaseDocument& document, const std::string& key, GasModel model) {
    if (const auto name = document.get(key); name && document.children(key).empty()) {
        document.erase(key);
        document.setText(key + ".name", *name);
    }
    document.setText(key + ".model", modelName(model));
}

/// One key of [gas] does it, unless that table is a gas by its constants, which must stay as it is.
void setModel(CaseDocument& document, GasModel model) {
    const Case problem = document.resolve();
    const bool byConstants =
        !document.get("gas.name") && (document.get("gas.gamma") || document.get("gas.R"));
    eraseAll(document, {"gas.freeze"});
    for (const auto& [key, gas] : gasesByKey(document, problem)) {
        if (!takesAModel(gas)) {
            continue;
        }
        if (byConstants) {
            setModelAt(document, key, model);
        } else if (document.children(key) == std::vector<std::string>{"model"}) {
            document.erase(key);
        } else {
            eraseAll(document, {key + ".model"});
        }
    }
    if (!byConstants || !hasNamedGas(problem)) {
        document.setText("gas.model", modelName(model));
    }
}

constexpr std::string_view byGamma = "γ =";

} // namespace

QString labelOf(GasModel model) {
    return model == GasModel::Ideal ? QObject::tr("constant γ") : toQt(modelName(model));
}

bool hasNamedGas(const Case& problem) {
    return std::ranges::any_of(problem.gases(), takesAModel);
}

std::optional<GasModel> commonModel(const Case& problem) {
    std::optional<GasModel> model;
    for (const Gas& gas : problem.gases()) {
        if (takesAModel(gas)) {
            if (model && model != gas.model) {
                return std::nullopt;
            }
            model = gas.model;
        }
    }
    return model;
}

CaseEdit gasModelling(GasModel model) {
    return withAbleScheme({.name = QObject::tr("change of the gas's model"),
                           .key = "gas.model",
                           .apply = [model](CaseDocument& document) { setModel(document, model); }});
}

CaseEdit gasUpgrade(GasModel model) {
    CaseEdit edit = gasModelling(model);
    edit.apply = [model](CaseDocument& document) {
        const Case problem = document.resolve();
        if (std::ranges::none_of(problem.gases(), &Gas::isReal)) {
            setModel(document, model);
            return;
        }
        for (const auto& [key, gas] : gasesByKey(document, problem)) {
            if (takesAModel(gas) && !gas.isReal()) {
                setModelAt(document, key, model);
            }
        }
    };
    return withAbleScheme(edit);
}

bool canFreezeAtThroat(const Case& problem) {
    const std::optional<Nozzle> nozzle = isNozzle(problem) ? nozzleOf(problem) : std::nullopt;
    return nozzle && !nozzle->inletMach;
}

CaseEdit throatFreezing() {
    CaseEdit edit = gasModelling(GasModel::Equilibrium);
    edit.apply = [](CaseDocument& document) {
        setModel(document, GasModel::Equilibrium);
        document.setText("gas.freeze", "throat");
    };
    return withAbleScheme(edit);
}

CaseEdit gasReacting() {
    CaseEdit edit = gasModelling(GasModel::Frozen);
    edit.apply = [](CaseDocument& document) {
        setModel(document, GasModel::Frozen);
        document.setText("gas.model", "reacting");
    };
    return withAbleScheme(edit);
}

QString nameInList(const Gas& gas) {
    return gas.name.empty() ? toQt(byGamma) + " " + formatNumber(gas.gamma) : toQt(gas.name);
}

CaseEdit gasNaming(const std::string& key, const std::string& name) {
    if (name.empty()) {
        return CaseEdit::erase(key);
    }
    return {.name = QObject::tr("change of gas"), .key = key, .apply = [key, name](CaseDocument& document) {
                const std::optional<std::string> model = document.get(key + ".model");
                eraseAll(document, {key});
                if (name.starts_with(byGamma)) {
                    document.set(key + ".gamma", name.substr(byGamma.size()));
                } else if (model && model != modelName(GasModel::Isothermal)) {
                    document.setText(key + ".name", name);
                    document.setText(key + ".model", *model);
                } else {
                    document.setText(key, name);
                }
            }};
}

CaseEdit propellantNaming(const std::string& end, const std::string& role, const std::string& name) {
    const std::string key = end + "." + role;
    const auto apply = [=](CaseDocument& document) {
        eraseAll(document, {key + "_temperature"}); // it need not suit the new one
        if (name.empty() && role == "oxidizer") {
            eraseAll(document, {key, end + ".mixture_ratio"});
            try {
                document.resolve();
            } catch (const InputError&) { // the fuel is no monopropellant
                eraseAll(document, {end + ".fuel_temperature"});
                document.setText(end + ".fuel", "0.9 HTP + 0.1 water by mass");
            }
            return;
        }
        document.setText(key, name);
        if (role == "oxidizer" && !document.get(end + ".mixture_ratio")) {
            document.set(end + ".mixture_ratio", "1");
        }
    };
    return {.name = QObject::tr("change of propellant"), .key = key, .apply = apply};
}

bool burnsPropellants(const CaseDocument& document, const std::string& end) {
    return document.get(end + ".fuel").has_value();
}

CaseEdit chamberLighting(const std::string& end) {
    return withAbleScheme(
        {.name = QObject::tr("change to propellants"), .apply = [end](CaseDocument& document) {
             const std::size_t regions = document.children("region").size();
             eraseAll(document, {end + ".T0", end + ".rho0", end + ".gas", "gas.name", "gas.gamma", "gas.R",
                                 "gas.species", gasKeyOf(end == "left" || regions == 0 ? 0 : regions - 1)});
             document.setText(end + ".fuel", "H2(L)");
             document.setText(end + ".oxidizer", "O2(L)");
             document.set(end + ".mixture_ratio", "6");
             document.setText("gas.model", modelName(GasModel::Equilibrium));
         }});
}

CaseEdit chamberQuenching(const std::string& end, const DisplayUnits& units) {
    return {.name = QObject::tr("change to a plain gas"), .apply = [end, units](CaseDocument& document) {
                const Case problem = document.resolve();
                const bool left = end == "left";
                const Gas gas = (left ? problem.beyondLeft() : problem.beyondRight()).gas;
                const auto& chamber =
                    std::get<Reservoir>(left ? problem.surroundings.left : problem.surroundings.right);
                const double p0 = chamber.p0(0);
                const double T0 = chamber.T0(0);
                const State state{densityAt(gas, p0, T0), 0, p0};
                const double a = soundSpeed(gas, state);
                eraseAll(document,
                         {end + ".fuel", end + ".oxidizer", end + ".mixture_ratio", end + ".fuel_temperature",
                          end + ".oxidizer_temperature", "gas.freeze", "gas.model", "gas.species"});
                document.set(end + ".T0", caseValue(T0, Dimension::Temperature, units));
                document.set("gas.gamma", caseValue(state.rho * a * a / p0, Dimension::None, {}));
                document.set("gas.R", caseValue(p0 / (state.rho * T0), Dimension::GasConstant, units));
            }};
}

} // namespace shockscope::ui
