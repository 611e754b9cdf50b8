#include "solver/io/design_files.h"

#include "solver/errors.h"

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

} // namespace

std::string designJson(const TubeDesign& design) {
    using Json = nlohmann::ordered_json;
    const TubeFill& fill = design.fill;
    Json json{{"driver", fill.driver.name},
              {"driven", fill.driven.name},
              {"mach", design.mach},
              {"bore_ratio", fill.boreRatio}};
    int number = 1;
    for (const State& state : {design.state1, design.state2, design.state3, design.state4, design.state5}) {
        const Gas& gas = number == 3 || number == 4 ? fill.driver : fill.driven;
        const std::string suffix = std::to_string(number++);
        json["p" + suffix] = state.p;
        json["T" + suffix] = temperature(gas, state);
        json["rho" + suffix] = state.rho;
        json["u" + suffix] = state.u;
        json["a" + suffix] = soundSpeed(gas, state);
    }
    const auto tailored = tailoredMach(fill);
    json["shock_speed"] = design.shockSpeed;
    json["reflected_shock_speed"] = design.reflectedSpeed;
    json["mismatch"] = design.mismatch;
    json["tailored_mach"] = tailored ? Json(*tailored) : Json();
    json["tailored_p4"] = tailored ? Json(designTube(fill, *tailored).state4.p) : Json();
    json["limiting_mach"] = limitingMach(fill);
    json["warnings"] = designWarnings(design);
    return json.dump(2);
}

CaseDocument designCase(const TubeDesign& design, const TubeSize& size) {
    for (const auto& [key, length] : {std::pair{"driver_length", size.driverLength},
                                      {"driven_length", size.drivenLength},
                                      {"bore", size.bore}}) {
        if (!(length >= 1e-5 && length <= 1e4)) {
            throw InputError({key, fmt::format("{:g} m", length)}, "must lie between 0.01 mm and 10 km");
        }
    }
    using fmt::arg;
    const TubeFill& fill = design.fill;
    const double p4 = design.state4.p / 1000;
    const double p1 = fill.p1 / 1000;
    return CaseDocument::parse(fmt::format(
        fmt::runtime(tubeCase), arg("driver", fill.driver.name), arg("driven", fill.driven.name),
        arg("mach", design.mach), arg("p4", p4), arg("p4Least", p4 / 4), arg("p4Most", p4 * 4), arg("p1", p1),
        arg("p1Least", p1 / 4), arg("p1Most", p1 * 4), arg("T4", fill.T4), arg("T1", fill.T1),
        arg("L4", size.driverLength), arg("L1", size.drivenLength), arg("midway", size.drivenLength / 2),
        arg("wall", wallOfTube(design, size)), arg("cells", fill.boreRatio == 1 ? 400 : 1000),
        arg("endTime", 1000 * durationOfShot(design, size))));
}

} // namespace shockscope
