#include "solver/io/case/read_contour.h"

#include "solver/contour/designed_wall.h"
#include "solver/errors.h"
#include "solver/gas/stream.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <deque>
#include <mutex>

namespace shockscope {
namespace {

std::optional<double> numberWithin(const Entry& entry, double least, double most, std::string_view meaning) {
    if (!entry) {
        return std::nullopt;
    }
    const double value = entry.number(Dimension::None);
    if (!(value >= least && value <= most)) {
        entry.refuse(fmt::format("is {}, and must be from {:g} to {:g}", meaning, least, most));
    }
    return value;
}

std::optional<double> degreesWithin(const Entry& entry, double least, double most) {
    const std::optional<double> degrees = numberWithin(entry, least, most, "in degrees");
    return degrees ? std::optional(*degrees * radiansPerDegree) : std::nullopt;
}

void refuseKeysOfOtherShapes(const Entry& table, ContourShape shape) {
    for (const auto& [key, owner] : {std::pair("half_angle", ContourShape::Cone),
                                     {"initial_angle", ContourShape::Parabola},
                                     {"exit_angle", ContourShape::Parabola}}) {
        if (table[key] && shape != owner) {
            table[key].refuse(fmt::format("belongs to shape = \"{}\"",
                                          contourShapeNames()[static_cast<std::size_t>(owner)]));
        }
    }
    if (table["half_angle"] && table["length"]) {
        table["length"].refuse("half_angle is given too; a cone takes only one of them");
    }
    if (table["area_ratio"] && table["mach"]) {
        table["mach"].refuse("area_ratio is given too; a contour takes only one of them");
    }
    if (!table["area_ratio"] && !table["mach"]) {
        table["area_ratio"].refuse("is missing; give it, or the exit's Mach number as mach");
    }
}

ContourRequest readContourRequest(const Entry& table) {
    table.allowOnly({"shape", "throat", "area_ratio", "mach", "length", "half_angle", "planar",
                     "initial_angle", "exit_angle", "contraction_ratio", "inlet_angle", "inlet_length",
                     "upstream_arc", "throat_length", "downstream_arc"});
    const auto shape = static_cast<ContourShape>(table["shape"].choice(contourShapeNames()));
    refuseKeysOfOtherShapes(table, shape);
    ContourRequest request = ContourRequest::usual(shape, table["planar"] && table["planar"].flag());
    request.throat = table["throat"].number(Dimension::Length, Bound::Positive);
    request.areaRatio = numberWithin(table["area_ratio"], 1.01, 1e4, "the exit's area over the throat's");
    request.mach = numberWithin(table["mach"], 1.1, 25, "the exit's Mach number");
    request.length = numberWithin(table["length"], 0.1, 20, "a share of the length of a 15° cone");
    request.initialAngle =
        degreesWithin(table[shape == ContourShape::Cone ? "half_angle" : "initial_angle"], 0.5, 60);
    request.exitAngle = degreesWithin(table["exit_angle"], -10, 45);
    request.inletAngle = degreesWithin(table["inlet_angle"], 1, 75).value_or(request.inletAngle);
    request.contractionRatio =
        numberWithin(table["contraction_ratio"], 1.01, 1e3, "the inlet's area over the throat's")
            .value_or(request.contractionRatio);
    const auto readRadii = [&](const char* key, double& value, double least) {
        value = numberWithin(table[key], least, 100, "in throat radii").value_or(value);
    };
    readRadii("inlet_length", request.inletLength, 0);
    readRadii("upstream_arc", request.upstreamArc, supersonic::tightestThroat);
    readRadii("throat_length", request.throatLength, 0);
    readRadii("downstream_arc", request.downstreamArc, 0);
    return request;
}

/// Every edit of a case reads it again, and most leave its wall as it was.
DesignedWall rememberedWall(const ContourRequest& request, const Supply& supply) {
    struct Known {
        ContourRequest request;
        Gas gas;
        State still;
        DesignedWall wall;
    };
    constexpr std::size_t mostKnown = 4;
    static std::mutex mutex;
    static std::deque<Known> known;
    const Gas& gas = supply.gas;
    const State still = gas.isReal() ? broughtToRest(gas, supply.state) : State{1, 0, 1};
    {
        const std::scoped_lock lock(mutex);
        for (const Known& earlier : known) {
            if (earlier.request == request && earlier.gas == gas && earlier.still == still) {
                return earlier.wall;
            }
        }
    }
    const supersonic::Isentrope isentrope(gas, still.p, temperature(gas, still));
    DesignedWall wall = designWall(request, &isentrope);
    const std::scoped_lock lock(mutex);
    known.push_front({request, gas, still, wall});
    known.resize(std::min(known.size(), mostKnown));
    return wall;
}

} // namespace

Duct readContour(const Entry& duct, const std::function<std::optional<Supply>()>& supply) {
    for (const TomlNode& other : duct.node().children) {
        if (lowerCase(other.name) != "contour") {
            duct[other.name].refuse("duct.contour is given too, and fixes the whole wall and its extent");
        }
    }
    const Entry table = duct["contour"];
    const ContourRequest request = readContourRequest(table);
    const std::optional<Supply> fed = request.needsGas() ? supply() : std::nullopt;
    if (request.needsGas() && (!fed || fed->gas.model == GasModel::Isothermal)) {
        table.refuse(
            "this wall depends on its gas, which must not be isothermal, and needs a reservoir if it is "
            "frozen or in equilibrium");
    }
    try {
        return ductOf(fed ? rememberedWall(request, *fed) : designWall(request, nullptr));
    } catch (const InputError& error) {
        table[error.place().key].refuse(error.reason());
    }
}

} // namespace shockscope
