#include "solver/model/nozzle.h"

#include "solver/gas/isentropic.h"
#include "solver/model/end_traits.h"
#include "solver/model/nozzle_stream.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace shockscope {
namespace {

/// Even samples in the search for throats. The points of a tabulated wall are looked at as well.
constexpr int wallSamples = 512;

/// Areas that differ by less than this fraction are one area, rounded in two ways.
constexpr double areaRoundOff = 1e-14;

/// Of two reservoirs, the one at the higher pressure feeds the duct.
bool isFedFromTheRight(const Surroundings& around, double time) {
    if (!feeds(around.left) || !feeds(around.right)) {
        return feeds(around.right);
    }
    const auto left = pressureBeyond(around.left, time);
    const auto right = pressureBeyond(around.right, time);
    return left && (!right || *right > *left);
}

std::variant<Nozzle, std::string> readNozzle(const Case& problem, const Surroundings& around, double time) {
    const bool reversed = isFedFromTheRight(around, time);
    const End& inlet = reversed ? around.right : around.left;
    const auto backPressure = pressureBeyond(reversed ? around.left : around.right, time);
    if (!feeds(inlet) || !backPressure) {
        return "it needs a reservoir or an inflow at one end, and a pressure or transmissive end at the "
               "other";
    }
    Nozzle nozzle{.gas = reversed ? problem.rightGas.value_or(problem.regions.back().gas)
                                  : problem.leftGas.value_or(problem.regions.front().gas),
                  .duct = around.duct,
                  .direction = reversed ? -1.0 : 1.0,
                  .backPressure = *backPressure};
    if (nozzle.gas.model == GasModel::Isothermal) {
        return "it does not support an isothermal gas";
    }
    if (!(nozzle.area(nozzle.inlet()) > 0 && nozzle.area(nozzle.exit()) > 0)) {
        return "it needs a duct that is open at both ends";
    }
    if (const auto* reservoir = std::get_if<Reservoir>(&inlet)) {
        nozzle.p0 = reservoir->p0(time);
        nozzle.T0 = reservoir->T0(time);
        return nozzle;
    }
    const auto& inflow = std::get<Inflow>(inlet);
    const State entering{inflow.rho(time), nozzle.direction * inflow.u(time), inflow.p(time)};
    const double M = machNumber(nozzle.gas, entering);
    if (!(M >= 1)) {
        return "it needs an inflow to enter at supersonic speed";
    }
    nozzle.inletMach = M;
    if (nozzle.gas.isReal()) {
        const State still = broughtToRest(nozzle.gas, entering);
        nozzle.p0 = still.p;
        nozzle.T0 = temperature(nozzle.gas, still);
        return nozzle;
    }
    nozzle.p0 = entering.p * totalPressureRatio(nozzle.gas.gamma, M);
    nozzle.T0 = temperature(nozzle.gas, entering) * totalTemperatureRatio(nozzle.gas.gamma, M);
    return nozzle;
}

std::vector<Station> sampleWall(const Nozzle& nozzle, int intervals) {
    std::vector<double> places;
    places.reserve(intervals + 1 + nozzle.duct.knots.size());
    for (int i = 0; i <= intervals; ++i) {
        places.push_back(std::lerp(nozzle.inlet(), nozzle.exit(), static_cast<double>(i) / intervals));
    }
    const Knots& knots = nozzle.duct.knots;
    for (std::size_t i = 0; i < knots.size(); ++i) {
        const bool beginsStep = i + 1 < knots.size() && knots[i + 1] == knots[i];
        if (knots[i] > nozzle.duct.left && knots[i] < nozzle.duct.right) {
            places.push_back(nozzle.direction *
                             (beginsStep ? std::nextafter(knots[i], nozzle.duct.left) : knots[i]));
        }
    }
    if (!knots.empty()) {
        std::sort(places.begin(), places.end());
    }
    places.erase(std::unique(places.begin(), places.end()), places.end());

    std::vector<Station> samples;
    samples.reserve(places.size());
    for (const double z : places) {
        samples.push_back({z, nozzle.area(z)});
    }
    return samples;
}

/// Closes in on a throat (`sense` −1) or a widest place (+1) by golden sections. Brent's method stops at half
/// the digits of z, which at a sharp throat is half the digits of the area.
Station closeIn(const Nozzle& nozzle, double before, Station best, double after, double sense) {
    constexpr int sections = 70; // each keeps 0.618 of the interval
    for (int i = 0; i < sections; ++i) {
        const bool forward = after - best.z > best.z - before;
        const double z = std::lerp(best.z, forward ? after : before, 2 - std::numbers::phi);
        const double area = nozzle.area(z);
        if (sense * (area - best.area) > 0) {
            (forward ? before : after) = best.z;
            best = {z, area};
        } else {
            (forward ? after : before) = z;
        }
    }
    return best;
}

} // namespace

State Nozzle::stateAt(double M, double recovery) const {
    if (gas.isReal()) {
        return NozzleStream(*this, recovery).atMach(M);
    }
    const double T = T0 / totalTemperatureRatio(gas.gamma, M);
    const double p = recovery * p0 / totalPressureRatio(gas.gamma, M);
    return {p / (gas.R * T), direction * M * std::sqrt(gas.gamma * gas.R * T), p};
}

std::optional<std::string> whyNoNozzle(const Case& problem) {
    const auto read = readNozzle(problem, problem.surroundings, 0);
    const auto* reason = std::get_if<std::string>(&read);
    return reason != nullptr ? std::optional(*reason) : std::nullopt;
}

bool isNozzle(const Case& problem) {
    const auto nozzle = nozzleOf(problem, problem.surroundings);
    return nozzle && !(nozzle->inletMach && nozzle->duct.isUniform());
}

std::optional<Nozzle> nozzleOf(const Case& problem, double time) {
    const auto next = std::partition_point(problem.changes.begin(), problem.changes.end(),
                                           [time](const LiveChange& change) { return change.time <= time; });
    return nozzleOf(problem,
                    next == problem.changes.begin() ? problem.surroundings : (next - 1)->surroundings, time);
}

std::optional<Nozzle> nozzleOf(const Case& problem, const Surroundings& surroundings, double time) {
    auto read = readNozzle(problem, surroundings, time);
    auto* nozzle = std::get_if<Nozzle>(&read);
    return nozzle != nullptr ? std::optional(std::move(*nozzle)) : std::nullopt;
}

std::vector<Station> turningPoints(const Nozzle& nozzle) {
    return turningPoints(nozzle, wallSamples);
}

std::vector<Station> turningPoints(const Nozzle& nozzle, int intervals) {
    const std::vector<Station> samples = sampleWall(nozzle, std::min(intervals, wallSamples));
    std::vector<Station> turns{samples.front()};
    double trend = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const double rise = samples[i].area - samples[i - 1].area;
        if (std::abs(rise) <= areaRoundOff * samples[i].area) {
            continue;
        }
        if (trend * rise < 0) {
            const double before = std::max(samples[i - 2].z, turns.back().z);
            turns.push_back(closeIn(nozzle, before, samples[i - 1], samples[i].z, trend));
        }
        trend = std::copysign(1.0, rise);
    }
    turns.push_back(samples.back());
    return turns;
}

Station narrowest(const std::vector<Station>& stations) {
    return *std::min_element(stations.rbegin(), stations.rend(),
                             [](const Station& a, const Station& b) { return a.area < b.area; });
}

std::optional<std::string> whyFlowReverses(const Nozzle& nozzle) {
    if (nozzle.inletMach || nozzle.backPressure <= nozzle.p0) {
        return std::nullopt;
    }
    return fmt::format("no steady solution: the back (exit) pressure, p = {:.6g}, is above the reservoir's, "
                       "p0 = {:.6g}, so gas "
                       "would flow backwards",
                       nozzle.backPressure, nozzle.p0);
}

std::string describeShutDuct(double x) {
    return fmt::format("no steady solution: the duct is shut at x = {:.6g}", x);
}

std::string describe(Unstart cause) {
    return fmt::format("no steady solution: the inlet is unstarted, because {}",
                       cause == Unstart::NarrowThroat
                           ? "the throat is too narrow to pass the supersonic stream"
                           : "the back (exit) pressure is higher than any shock in the duct can hold");
}

} // namespace shockscope
