#include "solver/analysis/recording/temperature_watch.h"

#include "solver/model/end_traits.h"
#include "solver/schemes/exact/steady_duct.h"
#include "solver/schemes/table.h"
#include "solver/thermo/propellants.h"
#include "solver/thermo/rocket.h"
#include "solver/thermo/validity.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace shockscope {
namespace {

/// The exponent of p/ρ and three bits more, which make eight bands to an octave. A real gas's temperature is
/// dear to look up, and rises with p/ρ.
std::uint64_t bandOf(double theta) {
    return std::bit_cast<std::uint64_t>(theta) >> 49;
}

} // namespace

TemperatureWatch::TemperatureWatch(const Case& problem)
    : m_chamber(problem.chamber),
      m_isSteady(approachOf(problem) == Approach::Sweeping ||
                 (approachOf(problem) == Approach::Exact && tendsToSteadyFlow(problem))) {
    for (const auto& [end, gas] : {std::pair(&problem.surroundings.left, problem.beyondLeft().gas),
                                   {&problem.surroundings.right, problem.beyondRight().gas}}) {
        if (const std::optional<State> supply = suppliedState(*end, gas, 0)) {
            const char* const atRest = isRocketGas(gas) ? "in the chamber" : "in the reservoir";
            m_given.push_back({gas, *supply, supply->u == 0 ? atRest : "in the inflow"});
        }
    }
    double from = problem.duct().left;
    for (const Region& region : problem.regions) {
        const double x = 0.5 * (from + region.until);
        if (!m_isSteady && problem.run.start == Start::Regions && !region.gas.name.empty()) {
            m_given.push_back({region.gas, region.at(x), fmt::format("in the fill at x = {:.4g} m", x)});
        }
        from = region.until;
    }
}

void TemperatureWatch::see(const Profile& profile) {
    note(profile, std::nullopt);
}

void TemperatureWatch::see(const Profile& profile, double time) {
    note(profile, m_isSteady ? std::nullopt : std::optional(time));
}

void TemperatureWatch::note(const Profile& profile, std::optional<double> time) {
    if (std::ranges::all_of(profile.gases, [](const Gas& gas) { return gas.name.empty(); })) {
        return;
    }
    if (m_isSteady) {
        m_met.clear();
    }
    m_gases = profile.gases;
    m_met.resize(m_gases.size());
    // A shock that converges on a centre is as hot as the mesh is fine, in a speck that holds no gas.
    constexpr double speck = 0.03; // of the radius
    const bool hasCentre = !profile.points.empty() && profile.left == 0 && profile.points.front().area == 0;
    Extreme* densest = nullptr;
    std::pair<GasIndex, std::uint64_t> lastBand;
    for (const ProfilePoint& point : profile.points) {
        const State& state = point.state;
        if ((hasCentre && point.x < speck * profile.right) || !(state.rho > 0 && state.p > 0)) {
            continue;
        }
        Extremes& met = m_met[point.gas];
        if (const std::pair band(point.gas, bandOf(state.p / state.rho));
            densest == nullptr || band != lastBand) {
            densest = &met.densest[band.second];
            lastBand = band;
        }
        if (state.rho > densest->state.rho) {
            *densest = {state, point.x, time};
        }
        const bool isFirst = met.hottest.state.rho == 0;
        if (isFirst || state.p * met.coldest.state.rho < met.coldest.state.p * state.rho) {
            met.coldest = {state, point.x, time};
        }
        if (isFirst || state.p * met.hottest.state.rho > met.hottest.state.p * state.rho) {
            met.hottest = {state, point.x, time};
        }
    }
}

std::vector<std::string> TemperatureWatch::warnings() const {
    std::vector<std::string> found;
    for (std::size_t i = 0; i < m_gases.size(); ++i) {
        std::vector<Sighting> sightings;
        for (const Given& given : m_given) {
            if (given.gas == m_gases[i]) {
                sightings.push_back({given.state, given.where, true});
            }
        }
        const auto add = [&](const Extreme& extreme) {
            const std::string when = extreme.time ? fmt::format(" and t = {:.4g} s", *extreme.time) : "";
            sightings.push_back({extreme.state, fmt::format("at x = {:.4g} m{}", extreme.x, when)});
        };
        add(m_met[i].coldest);
        for (const auto& [band, extreme] : m_met[i].densest) {
            add(extreme);
        }
        add(m_met[i].hottest);
        const Gas* products = m_chamber && isRocketGas(m_gases[i]) ? &m_chamber->products : nullptr;
        std::ranges::move(validityWarnings(m_gases[i], sightings, products), std::back_inserter(found));
    }
    return found;
}

} // namespace shockscope
