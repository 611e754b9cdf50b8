#include "solver/io/design_files.h"

#include "solver/analysis/design/design_chemistry.h"
#include "solver/analysis/design/uncertainty.h"
#include "solver/errors.h"
#include "solver/io/case/toml_edit.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace shockscope {
namespace {

constexpr std::string_view tubeCase = R"(format = 1
title = "{driver} into {driven}, Mach {mach:.3g}"
description = "A designed shot. The test time starts when the shock reflects from the end wall."

[parameters]
driver_pressure = {{ value = "{p4:.9g} kPa", min = "{p4Least:.3g} kPa", max = "{p4Most:.3g} kPa" }}
driven_pressure = {{ value = "{p1:.9g} kPa", min = "{p1Least:.3g} kPa", max = "{p1Most:.3g} kPa" }}

[gas]
name = "{driven}"

[duct]
x = [-{L4:.9g}, {L1:.9g}] # the diaphragm is at 0
{wall}

[[region]]
until = 0.0
gas = "{driver}"
p = "driver_pressure"
T = "{T4:.9g} K"

[[region]]
p = "driven_pressure"
T = "{T1:.9g} K"

[left]
type = "wall"

[right]
type = "wall"

[[probe]]
name = "midway"
x = {midway:.9g}

[[probe]]
name = "end wall"
x = {L1:.9g}

[run]
scheme = "lambda"
cells = {cells}
courant = 0.9
end_time = "{endTime:.3g} ms"
)";

/// The theory takes the bore to change at once. The case spreads the change over this much of the tube, on
/// the driver's side, so that the mesh resolves it.
constexpr double taperShare = 0.01;

std::string wallOfTube(const TubeDesign& design, const TubeSize& size) {
    if (design.fill.boreRatio == 1) {
        return fmt::format("diameter = {:.9g}", size.bore);
    }
    const double taper =
        std::min(taperShare * (size.driverLength + size.drivenLength), 0.5 * size.driverLength);
    return fmt::format(
        "diameter = [[-{0:.9g}, {2:.9g}], [-{1:.9g}, {2:.9g}], [0.0, {3:.9g}], [{4:.9g}, {3:.9g}]]",
        size.driverLength, taper, size.bore * design.fill.boreRatio, size.bore, size.drivenLength);
}

/// Long enough for the driver's expansion, reflected from its far end, to reach the end wall.
double durationOfShot(const TubeDesign& design, const TubeSize& size) {
    const double arrival = size.drivenLength / design.shockSpeed;
    const double a4 = soundSpeed(design.fill.driver, design.state4);
    return std::max(2 * arrival, 1.2 * (2 * size.driverLength + size.drivenLength) / a4);
}

/// To stand between the quotes of the case: a user's species may be called anything.
std::string escaped(const std::string& name) {
    const std::string quoted = tomlString(name);
    return quoted.substr(1, quoted.size() - 2);
}

using DesignJson = nlohmann::ordered_json;

DesignJson statesJson(const TubeDesign& design) {
    DesignJson json;
    int number = 0;
    for (const State& state : {design.state1, design.state2, design.state3, design.state4, design.state5}) {
        const Gas& gas = design.gasOf(++number);
        for (const auto& [name, value] : {std::pair{"p", state.p},
                                          {"T", temperature(gas, state)},
                                          {"rho", state.rho},
                                          {"u", state.u},
                                          {"a", soundSpeed(gas, state)}}) {
            json[name + std::to_string(number)] = state.p > 0 ? DesignJson(value) : DesignJson();
        }
    }
    json["shock_speed"] = design.shockSpeed;
    json["reflected_shock_speed"] = design.reflectedSpeed;
    return json;
}

DesignJson compositionJson(const Gas& gas, const State& state) {
    constexpr double least = 1e-8;
    std::vector<double> hint;
    std::vector<MoleFraction> parts = compositionAt(gas, state, hint);
    std::ranges::stable_sort(parts, std::greater(), &MoleFraction::fraction);
    DesignJson json;
    for (const MoleFraction& part : parts) {
        if (part.fraction >= least) {
            json[part.name] = part.fraction;
        }
    }
    return json;
}

DesignJson wholeJson(const TubeDesign& design) {
    const TubeFill& fill = design.fill;
    DesignJson json{{"driver", fill.driver.name},
                    {"driven", fill.driven.name},
                    {"model", modelName(fill.driven.model)},
                    {"mach", design.mach},
                    {"bore_ratio", fill.boreRatio}};
    json.update(statesJson(design));
    const auto tailored = tailoredMach(fill);
    json["mismatch"] = design.hasDriver() ? DesignJson(design.mismatch) : DesignJson();
    json["tailored_mach"] = tailored ? DesignJson(*tailored) : DesignJson();
    json["tailored_p4"] = tailored ? DesignJson(designTube(fill, *tailored).state4.p) : DesignJson();
    json["limiting_mach"] = limitingMach(fill);
    if (fill.driven.model == GasModel::Equilibrium) {
        json["composition2"] = compositionJson(fill.driven, design.state2);
        json["composition5"] = compositionJson(fill.driven, design.state5);
    }
    json["warnings"] = designWarnings(design);
    return json;
}

DesignJson briefJson(const ModelDesign& found) {
    if (!found.design) {
        return {{"refusal", found.refusal}};
    }
    const DesignJson states = statesJson(*found.design);
    DesignJson json{{"mach", found.design->mach}};
    for (const char* key : {"shock_speed", "p1", "p4", "T2", "p2", "T5", "p5"}) {
        json[key] = states[key];
    }
    return json;
}

void addChemistry(DesignJson& json, const DesignChemistry& chemistry) {
    const auto orNull = [](const std::optional<double>& value) {
        return value ? DesignJson(*value) : DesignJson();
    };
    if (chemistry.ignition) {
        json["ignition_delay"] = orNull(chemistry.ignition->delay);
        json["ignition_seconds"] = chemistry.ignitionSeconds;
        json["test_time"] = orNull(chemistry.testTime);
    }
    if (const std::optional<ChapmanJouguet>& found = chemistry.detonation) {
        json["detonation"] = {{"speed", found->speed},
                              {"p", found->behind.p},
                              {"T", temperature(found->burnt, found->behind)},
                              {"u", found->behind.u},
                              {"von_neumann_p", found->vonNeumann.p},
                              {"von_neumann_T", temperature(found->fresh, found->vonNeumann)}};
    }
    if (chemistry.structure) {
        json["detonation"]["induction_length"] = orNull(chemistry.structure->inductionLength);
    }
    for (const std::string& warning : chemistry.warnings) {
        json["warnings"].push_back(warning);
    }
}

std::string designText(const DesignJson& json) {
    return json.dump(2, ' ', false, DesignJson::error_handler_t::replace);
}

} // namespace

std::string designJson(const TubeDesign& design) {
    return designText(wholeJson(design));
}

std::string designJson(const TubeDesign& design, const DesignRequest& request) {
    return designJson(design, request, designChemistry(design, request, {}).value());
}

std::string designJson(const TubeDesign& design, const DesignRequest& request,
                       const DesignChemistry& chemistry) {
    DesignJson json = wholeJson(design);
    addChemistry(json, chemistry);
    if (const DesignUncertainty spread = uncertaintyOf(design, request); spread.p5 > 0) {
        json["uncertainty"] = {
            {"shock_speed", request.speedUncertainty + request.doubts.speed.of(design.shockSpeed)},
            {"T2", spread.T2},
            {"p2", spread.p2},
            {"T5", spread.T5},
            {"p5", spread.p5}};
    }
    for (const ModelDesign& found : designInEachModel(request)) {
        json["models"][std::string(modelName(found.model))] = briefJson(found);
    }
    return designText(json);
}

CaseDocument designCase(const TubeDesign& design, const TubeSize& size) {
    for (const auto& [key, length] : {std::pair{"driver_length", size.driverLength},
                                      {"driven_length", size.drivenLength},
                                      {"bore", size.bore}}) {
        if (!(length >= 1e-5 && length <= 1e4)) {
            throw InputError({key, fmt::format("{:g} m", length)}, "must lie between 0.01 mm and 10 km");
        }
    }
    if (design.unburnt) {
        throw InputError({"case"}, "a run cannot light an unburnt mixture, or decompose a cold one; design "
                                   "it with the frozen model");
    }
    if (!design.hasDriver()) {
        throw InputError({"case"},
                         "no pressure of this driver makes the shock; use a lighter or hotter driver gas");
    }
    using fmt::arg;
    const TubeFill& fill = design.fill;
    const double p4 = design.state4.p / 1000;
    const double p1 = fill.p1 / 1000;
    CaseDocument shot = CaseDocument::parse(fmt::format(
        fmt::runtime(tubeCase), arg("driver", escaped(fill.driver.name)),
        arg("driven", escaped(fill.driven.name)), arg("mach", design.mach), arg("p4", p4),
        arg("p4Least", p4 / 4), arg("p4Most", p4 * 4), arg("p1", p1), arg("p1Least", p1 / 4),
        arg("p1Most", p1 * 4), arg("T4", fill.T4), arg("T1", fill.T1), arg("L4", size.driverLength),
        arg("L1", size.drivenLength), arg("midway", size.drivenLength / 2),
        arg("wall", wallOfTube(design, size)), arg("cells", fill.boreRatio == 1 ? 400 : 1000),
        arg("endTime", 1000 * durationOfShot(design, size))));
    if (fill.driven.isReal()) {
        shot.setText("gas.model", modelName(fill.driven.model));
    }
    if (fill.driver.model != fill.driven.model) {
        shot.setText("region.0.gas.model", modelName(fill.driver.model));
    }
    return shot;
}

CaseDocument designCase(const TubeDesign& design, const TubeSize& size, const DesignRequest& request) {
    CaseDocument shot = designCase(design, size);
    if (request.mechanism) {
        shot.setText("gas.mechanism", request.file->path.generic_string());
        shot.setText("gas.model", modelName(design.fill.driven.model));
        if (!request.mechanism->thermoFile.empty()) {
            shot.setText("gas.species_file", request.mechanism->thermoFile.generic_string());
        }
        if (!request.ignition.empty()) {
            shot.setText("gas.ignition", request.ignition);
        }
    } else if (request.file) {
        shot.setText("gas.species_file", request.file->path.generic_string());
    }
    if (!request.species.empty()) {
        std::string list;
        for (const std::string& name : request.species) {
            list += (list.empty() ? "" : ", ") + tomlString(name);
        }
        shot.set("gas.species", "[" + list + "]");
    }
    return shot;
}

} // namespace shockscope
