#include "solver/fitting/tube_aim.h"

#include "solver/io/case/toml_edit.h"

#include <fmt/format.h>

namespace shockscope {

void addDriverShare(CaseDocument& shot, const DriverBlend& blend) {
    const bool isHelium = blend.light == "He" || blend.light == "helium";
    const std::string name = isHelium ? "helium_share" : "light_share";
    const std::optional<std::string> model = shot.get("region.0.gas.model");
    shot.set("parameters." + name, fmt::format("{{ value = {:.6f}, min = 0, max = 1 }}", blend.share));
    shot.erase("region.0.gas");
    shot.set("region.0.gas", fmt::format(R"({{ name = {{ {} = "{}", {} = "1 - {}" }} }})",
                                         tomlString(blend.light), name, tomlString(blend.heavy), name));
    if (model) {
        shot.setText("region.0.gas.model", *model);
    }
}

FitRequest addWallAndAim(CaseDocument& shot, const TubeDesign& design) {
    shot.setText("losses.model", "boundary layer");
    shot.set("run.cells", "400");
    FitRequest request{
        .keys = {},
        .targets = {{"T5", fmt::format("{:.7g} K", temperature(design.gasOf(5), design.state5))},
                    {"p5", fmt::format("{:.7g} Pa", design.state5.p)}}};
    for (const std::string& parameter : shot.children("parameters")) {
        request.keys.push_back({"parameters." + parameter});
        if (parameter.ends_with("_share")) {
            request.targets.push_back({"mismatch", "0"});
        }
    }
    return request;
}

} // namespace shockscope
