#include "ui/values/movable_keys.h"

#include <QObject>

#include <fmt/format.h>

namespace shockscope::ui {

std::vector<MovableKey> movableKeys(const ShownCase& shown) {
    const Case& problem = *shown.problem;
    std::vector<MovableKey> keys;
    for (const Parameter& parameter : problem.parameters) {
        if (parameter.max > parameter.min) {
            keys.push_back({sentenceCase(parameter.name), "parameters." + parameter.name});
        }
    }
    const auto offer = [&](const QString& label, const std::string& key) {
        const std::optional<Quantity> value = splitQuantity(shown.document.get(key).value_or(""));
        if (value && value->si() != 0) {
            keys.push_back({label, key});
        }
    };
    for (std::size_t i = 0; i < problem.regions.size(); ++i) {
        offer(QObject::tr("Pressure of region %1").arg(i + 1), fmt::format("region.{}.p", i));
    }
    for (const std::string end : {"left", "right"}) {
        for (const auto& [name, label] : {std::pair("p0", QObject::tr("Reservoir p₀")),
                                          {"T0", QObject::tr("Reservoir T₀")},
                                          {"mixture_ratio", QObject::tr("Mixture ratio")},
                                          {"p", QObject::tr("Back pressure")}}) {
            offer(label, end + '.' + name);
        }
    }
    offer(QObject::tr("Throat area"), "duct.throat_area");
    offer(QObject::tr("Throat radius"), "duct.contour.throat");
    offer(QObject::tr("Area ratio"), "duct.contour.area_ratio");
    offer(QObject::tr("Length of the nozzle"), "duct.contour.length");
    for (const Part& part : shown.parts) {
        const QString name =
            partName(part.kind, part.rank, std::ranges::count(shown.parts, part.kind, &Part::kind));
        for (const char* value : {"burst", "mass", "K"}) {
            offer(name + ": " + value, part.key() + '.' + value);
        }
    }
    if (problem.losses.friction) {
        keys.push_back({QObject::tr("Factor on the friction"), "losses.friction_scale"});
    }
    if (problem.losses.heatLoss) {
        keys.push_back({QObject::tr("Factor on the heat loss"), "losses.heat_scale"});
    }
    return keys;
}

} // namespace shockscope::ui
