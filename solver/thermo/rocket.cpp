#include "solver/thermo/rocket.h"

#include "solver/errors.h"
#include "solver/gas/rising_root.h"
#include "solver/text.h"
#include "solver/thermo/propellants.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shockscope {
namespace {

constexpr std::string_view ratioLabel = ", O/F ";

constexpr std::string_view monopropellantLabel = ", as a monopropellant";

std::string nameOf(const Propellants& propellants) {
    const auto fed = [](const std::string& text, std::optional<double> T) {
        return fmt::format("{}{}", trimmed(text), T ? fmt::format(" at {:.9g} K", *T) : "");
    };
    const std::string fuel = fed(propellants.fuel, propellants.fuelTemperature);
    if (propellants.oxidizer.empty()) {
        return fmt::format("{}{}", fuel, monopropellantLabel);
    }
    return fmt::format("{} with {}{}{:.9g}", fuel, fed(propellants.oxidizer, propellants.oxidizerTemperature),
                       ratioLabel, propellants.mixtureRatio);
}

} // namespace

const std::vector<std::string>& commonFuels() {
    static const std::vector<std::string> names{
        "H2(L)",    "CH4(L)", "RP-1", "ethanol",  "0.75 ethanol + 0.25 water by mass", "isopropanol", "HTPB",
        "paraffin", "MMH",    "UDMH", "hydrazine"};
    return names;
}

const std::vector<std::string>& commonOxidizers() {
    static const std::vector<std::string> names{
        "O2(L)", "N2O(L)", "N2O4(L)", "H2O2(L)", "0.9 HTP + 0.1 water by mass", "air"};
    return names;
}

RocketChamber::RocketChamber(const Propellants& propellants, const GasRecipe& recipe)
    : m_recipe(recipe), m_name(nameOf(propellants)) {
    const thermo::SpeciesSet& own = thermo::speciesIn(recipe.file);
    const double ratio = propellants.oxidizer.empty() ? 0 : propellants.mixtureRatio;
    std::vector<Feed> feeds{feedOf("fuel", propellants.fuel, propellants.fuelTemperature, own)};
    if (!propellants.oxidizer.empty()) {
        if (!(ratio >= 1e-3 && ratio <= 1e3)) {
            throw InputError({"mixture_ratio"}, "must lie between 0.001 and 1000");
        }
        feeds.push_back(feedOf("oxidizer", propellants.oxidizer, propellants.oxidizerTemperature, own));
    } else if (oxygenDemand(feeds[0].portions) > 0 && !elementsOf(feeds[0].portions).contains("n")) {
        // The fuels that are fired alone, such as hydrazine and nitromethane, hold nitrogen.
        feeds[0].doubts.emplace_back(
            "has no oxidizer, so it is taken as a monopropellant that decomposes by itself.");
    }
    std::vector<thermo::Portion> fed;
    for (const Feed& feed : feeds) {
        const double mass = (&feed == feeds.data() ? 1 : ratio) / (1 + ratio);
        m_enthalpy += mass * feed.enthalpy;
        for (const thermo::Portion& portion : feed.portions) {
            fed.push_back({portion.substance, mass * portion.moles});
        }
    }
    m_report = std::make_shared<const ChamberReport>(ChamberReport{std::move(feeds)});
    m_recipe.mixture = fmt::format("{} ({}) among {}", m_name, ratio, fmt::join(recipe.species, " "));
    m_reacting = thermo::remembered(m_recipe.mixture, recipe.file,
                                    [&] { return makeRealGas(reactingMixture(fed, recipe), m_name); });
}

Gas RocketChamber::gasAt(double p0) const {
    if (m_recipe.model == GasModel::Equilibrium) {
        return m_reacting;
    }
    const thermo::Mixture& products = *mixtureOf(m_reacting);
    const double T = temperatureOf(m_reacting, p0);
    std::vector<double> hint;
    double rho = 1;
    products.atPressure(p0, T, rho, hint);
    std::vector<thermo::Portion> portions = products.portionsAt(rho, T, hint);
    constexpr double trace = 1e-8; // moles in a kilogram
    std::erase_if(portions, [](const thermo::Portion& portion) { return portion.moles < trace; });
    if (m_recipe.model != GasModel::Frozen) {
        return idealGasAt(thermo::Mixture(portions), T, m_name);
    }
    return thermo::remembered(fmt::format("{} frozen at {}", m_recipe.mixture, p0), m_recipe.file, [&] {
        return makeRealGas(std::make_shared<const thermo::Mixture>(portions), m_name);
    });
}

double RocketChamber::temperatureOf(const Gas& gas, double p0) const {
    constexpr double typicalFlame = 3000;
    constexpr double coldestFlame = 200;
    const thermo::Mixture& mixture = *mixtureOf(gas.isReal() ? gas : m_reacting);
    std::vector<double> hint;
    double rho = p0 / (m_reacting.R * typicalFlame);
    const auto excess = [&](double logT) {
        const double energy =
            mixture.atPressure(p0, std::exp(logT), rho, hint).energy + mixture.energyDatum();
        return (energy + p0 / rho - m_enthalpy) / (m_reacting.R * typicalFlame);
    };
    const double T = std::exp(
        risingRoot(excess, {.x = std::log(typicalFlame), .slope = 10, .low = std::log(0.5 * coldestFlame)}));
    if (!(T > coldestFlame) && m_report->feeds.size() == 1) {
        throw InputError(
            {"fuel"}, "gives too little heat by itself to become a gas; add an oxidizer and a mixture_ratio");
    }
    if (!(T > coldestFlame)) {
        throw InputError({"mixture_ratio"},
                         "these propellants, in this ratio, give too little heat to become a gas");
    }
    return T;
}

std::shared_ptr<const ChamberReport> RocketChamber::reportAt(double p0) const {
    const thermo::Mixture& products = *mixtureOf(m_reacting);
    const double T = temperatureOf(m_reacting, p0);
    std::vector<double> hint;
    double rho = p0 / (m_reacting.R * T);
    ChamberReport report = *m_report;
    report.gamma = products.atPressure(p0, T, rho, hint).gamma;
    if (m_recipe.model != GasModel::Equilibrium) {
        report.gamma = thermo::Mixture(products.portionsAt(rho, T, hint)).at(rho, T, hint).gamma;
    }
    report.molarMass = rho * thermo::molarGasConstant * T / p0;
    report.products = m_reacting;
    return std::make_shared<const ChamberReport>(std::move(report));
}

bool isRocketGas(const Gas& gas) {
    return gas.name.find(ratioLabel) != std::string::npos || gas.name.ends_with(monopropellantLabel);
}

bool isRocket(const Case& problem) {
    return isRocketGas(problem.beyondLeft().gas) || isRocketGas(problem.beyondRight().gas);
}

} // namespace shockscope
