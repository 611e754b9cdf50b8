// The relations, each as its columns and its paths. The formulas are those of NACA Report 1135, and for
// friction and heat those of Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, ch. 6
// and 7.

#include "solver/errors.h"
#include "solver/gas/isentropic.h"
#include "solver/relations/oblique.h"
#include "solver/relations/relations.h"

#include <boost/math/tools/toms748_solve.hpp>
#include <fmt/format.h>

#include <numbers>

namespace shockscope::relations {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double rightAngle = 90 * degree;

/// These stand for an infinite Mach number. A quantity that has a limit there is then within 1e-7 of it, or
/// within 1e-5 for a turned stream, whose angles would drown in round-off beyond.
constexpr double fastest = 1e8;
constexpr double fastestTurned = 1e3;

/// From 1 to `most` as `share` goes from 0 to 1. Half of the way is spent below the fourth root of `most`.
double rising(double share, double most) {
    return std::pow(most, share * std::abs(share));
}

Hold everyMach(Row (*rowAt)(double gamma, double M)) {
    return {{}, [rowAt](double gamma, double) {
                return Path{[=](double t) { return rowAt(gamma, rising(2 * t - 1, fastest)); }, true, true};
            }};
}

Hold supersonicMach(Row (*rowAt)(double gamma, double M)) {
    return {{}, [rowAt](double gamma, double) {
                return Path{[=](double t) { return rowAt(gamma, rising(t, fastest)); }, false, true};
            }};
}

Row isentropicRow(double gamma, double M) {
    const double T = 1 / totalTemperatureRatio(gamma, M);
    const double p = 1 / totalPressureRatio(gamma, M);
    return {M, p, T, p / T, areaRatio(gamma, M), M * std::sqrt(0.5 * (gamma + 1) * T)};
}

Row normalShockRow(double gamma, double M) {
    const double p = shockPressureRatio(gamma, M);
    const double rho = shockDensityRatio(gamma, M);
    const double behind = machBehindShock(gamma, M);
    return {M, behind, p, p / rho, rho, shockRecovery(gamma, M), p * totalPressureRatio(gamma, behind)};
}

Row prandtlMeyerRow(double gamma, double M) {
    return {M, prandtlMeyerAngle(gamma, M) / degree, machAngle(M) / degree, 1 / totalPressureRatio(gamma, M),
            1 / totalTemperatureRatio(gamma, M)};
}

Row fannoRow(double gamma, double M) {
    const double T = 0.5 * (gamma + 1) / totalTemperatureRatio(gamma, M);
    const double u = M * std::sqrt(T);
    const double length = (1 - M * M) / (gamma * M * M) + (gamma + 1) / gamma * std::log(u);
    return {M, length, T / u, T, u, areaRatio(gamma, M)};
}

Row rayleighRow(double gamma, double M) {
    const double p = (gamma + 1) / (1 + gamma * M * M);
    const double T = M * M * p * p;
    const double stagnation = totalTemperatureRatio(gamma, M) / totalTemperatureRatio(gamma, 1);
    return {M, T * stagnation, p, T, T / p, p * std::pow(stagnation, gamma / (gamma - 1))};
}

std::string sideOfSonic(double /*gamma*/, const Row& row) {
    if (row[0] == 1) {
        return "sonic";
    }
    return row[0] < 1 ? "subsonic" : "supersonic";
}

void requireSupersonic(double M) {
    if (!(M > 1 && M <= fastestTurned)) {
        throw InputError({"mach"}, M > 1 ? fmt::format("must be at most {:g}", fastestTurned)
                                         : "must be above 1, since only a supersonic stream turns in a wave");
    }
}

/// The zero of a function that has opposite signs at the two ends.
double zeroBetween(const std::function<double(double)>& f, double from, double to) {
    constexpr int bits = 48;
    std::uintmax_t mostSteps = 200;
    const auto [low, high] = boost::math::tools::toms748_solve(
        f, from, to, boost::math::tools::eps_tolerance<double>(bits), mostSteps);
    return 0.5 * (low + high);
}

/// A wedge or a cone. `Turn` is behindObliqueShock or onCone.
template <TurnedStream (*Turn)(double gamma, double M, double beta)>
struct Body {
    static Row rowAt(double gamma, double M, double beta) {
        const TurnedStream stream = Turn(gamma, M, beta);
        return {M,
                stream.deflection / degree,
                beta / degree,
                stream.mach,
                stream.pressure,
                stream.pressure / stream.density,
                stream.density,
                stream.stagnationPressure};
    }

    /// From a Mach wave to a normal shock.
    static Path atMach(double gamma, double M) {
        requireSupersonic(M);
        return {[=](double t) { return rowAt(gamma, M, std::lerp(machAngle(M), rightAngle, t * t)); }};
    }

    static Path atShockAngle(double gamma, double degrees) {
        const double beta = degrees * degree;
        const double least = machAngle(fastestTurned);
        if (!(beta > least && degrees <= 90)) {
            throw InputError({"shock_angle"}, fmt::format("must be above {:.2g}° and at most 90°",
                                                          degrees > 0 ? least / degree : 0));
        }
        const double slowest = 1 / std::sin(beta);
        return {[=](double t) { return rowAt(gamma, slowest * rising(t, fastestTurned / slowest), beta); },
                false, true};
    }

    /// From the weak shock at an infinite Mach number, by way of detachment, to the strong one there.
    static Path atDeflection(double gamma, double degrees) {
        const Relation fastestStream{
            .columns = {{"mach"}, {"deflection", {}, {}, true}, {"shock_angle"}},
            .holds = {{{}, [](double g, double) { return atMach(g, fastestTurned); }}}};
        if (!(degrees > 0)) {
            throw InputError({"deflection"}, "must be above 0°, unless the Mach number is given");
        }
        const std::vector<Solution> ends = solve(fastestStream, gamma, {{"deflection", degrees}});
        const auto at = [=, from = ends.front().row[2] * degree, to = ends.back().row[2] * degree](double t) {
            const double beta = std::lerp(from, to, t * t * (3 - 2 * t));
            const auto excess = [&](double logM) {
                return Turn(gamma, std::exp(logM), beta).deflection - degrees * degree;
            };
            const double most = std::log(fastestTurned);
            const double logM =
                excess(most) > 0 ? zeroBetween(excess, -std::log(std::sin(beta)), most) : most;
            return rowAt(gamma, std::exp(logM), beta);
        };
        return {at, true, true};
    }

    /// On the weak branch, a steeper shock turns the stream further.
    static std::string branchOf(double gamma, const Row& row) {
        constexpr double nudge = 1e-6;
        const double beta = row[2] * degree;
        const bool rises = beta + nudge < rightAngle && Turn(gamma, row[0], beta + nudge).deflection >
                                                            Turn(gamma, row[0], beta).deflection;
        return rises ? "weak" : "strong";
    }

    static std::vector<Hold> holds() {
        return {{"mach", atMach}, {"shock_angle", atShockAngle}, {"deflection", atDeflection}};
    }
};

Row expansionRow(double gamma, double before, double after) {
    const double T = totalTemperatureRatio(gamma, before) / totalTemperatureRatio(gamma, after);
    return {before, (prandtlMeyerAngle(gamma, after) - prandtlMeyerAngle(gamma, before)) / degree,
            after,  std::pow(T, gamma / (gamma - 1)),
            T,      std::pow(T, 1 / (gamma - 1))};
}

Path expansionFromMach(double gamma, double M) {
    if (M != 1) {
        requireSupersonic(M);
    }
    return {[=](double t) { return expansionRow(gamma, M, rising(t, fastest)); }, false, true};
}

Path expansionThrough(double gamma, double degrees) {
    const double turn = degrees * degree;
    const double most = prandtlMeyerAngle(gamma, fastestTurned);
    if (!(turn > 0 && turn < most)) {
        throw InputError({"deflection"},
                         fmt::format("must be above 0° and below {:.4g}°, unless the Mach number is given",
                                     most / degree));
    }
    const auto at = [=](double t) {
        const double nu = t * (most - turn);
        return expansionRow(gamma, machFromPrandtlMeyerAngle(gamma, nu),
                            machFromPrandtlMeyerAngle(gamma, nu + turn));
    };
    return {at, false, true};
}

const Column machColumn{"mach", "M", "Mach number"};
const Column upstreamMachColumn{"mach", "M₁", "Mach number upstream"};
const Column downstreamMachColumn{"downstream_mach", "M₂", "Mach number downstream"};
const Column shockAngleColumn{"shock_angle", "β", "Shock angle", true};
const Column recoveryColumn{"p0_ratio", "p₀₂/p₀₁", "Stagnation pressure ratio"};

Column pressureColumn(const char* symbol) {
    return {"p_ratio", symbol, "Pressure ratio"};
}

Column temperatureColumn(const char* symbol) {
    return {"T_ratio", symbol, "Temperature ratio"};
}

Column densityColumn(const char* symbol) {
    return {"rho_ratio", symbol, "Density ratio"};
}

Column velocityColumn() {
    return {"u_ratio", "u/u*", "Velocity over that at Mach 1"};
}

/// Flow in a pipe, referred to the sonic state towards which `cause` drives it.
Relation ductFlow(const char* name, const char* title, const Column& cause, const Hold& path) {
    return {name,
            title,
            {machColumn,
             cause,
             pressureColumn("p/p*"),
             temperatureColumn("T/T*"),
             velocityColumn(),
             {"p0_ratio", "p₀/p₀*", "Stagnation pressure ratio"}},
            {path},
            sideOfSonic};
}

} // namespace

const std::vector<Relation>& relationTable() {
    using Wedge = Body<behindObliqueShock>;
    using Cone = Body<onCone>;
    static const std::vector<Relation> table{
        {"isentropic",
         "Isentropic flow",
         {machColumn,
          pressureColumn("p/p₀"),
          temperatureColumn("T/T₀"),
          densityColumn("ρ/ρ₀"),
          {"area_ratio", "A/A*", "Area over that of a sonic throat"},
          velocityColumn()},
         {everyMach(isentropicRow)},
         sideOfSonic},
        {"normal-shock",
         "Normal shock",
         {upstreamMachColumn,
          downstreamMachColumn,
          pressureColumn("p₂/p₁"),
          temperatureColumn("T₂/T₁"),
          densityColumn("ρ₂/ρ₁"),
          recoveryColumn,
          {"pitot_ratio", "p₀₂/p₁", "Pitot over static pressure"}},
         {supersonicMach(normalShockRow)}},
        {"oblique-shock",
         "Oblique shock",
         {upstreamMachColumn,
          {"deflection", "θ", "Deflection", true},
          shockAngleColumn,
          downstreamMachColumn,
          pressureColumn("p₂/p₁"),
          temperatureColumn("T₂/T₁"),
          densityColumn("ρ₂/ρ₁"),
          recoveryColumn},
         Wedge::holds(),
         Wedge::branchOf},
        {"cone",
         "Cone",
         {upstreamMachColumn,
          {"deflection", "θ", "Half-angle of the cone", true},
          shockAngleColumn,
          {"downstream_mach", "M₂", "Mach number on the surface"},
          pressureColumn("p₂/p₁"),
          temperatureColumn("T₂/T₁"),
          densityColumn("ρ₂/ρ₁"),
          recoveryColumn},
         Cone::holds(),
         Cone::branchOf},
        {"prandtl-meyer",
         "Prandtl–Meyer function",
         {machColumn,
          {"prandtl_meyer_angle", "ν", "Prandtl–Meyer angle", true},
          {"mach_angle", "μ", "Mach angle", true},
          pressureColumn("p/p₀"),
          temperatureColumn("T/T₀")},
         {supersonicMach(prandtlMeyerRow)}},
        {"expansion",
         "Prandtl–Meyer expansion",
         {upstreamMachColumn,
          {"deflection", "θ", "Deflection", true},
          downstreamMachColumn,
          pressureColumn("p₂/p₁"),
          temperatureColumn("T₂/T₁"),
          densityColumn("ρ₂/ρ₁")},
         {{"mach", expansionFromMach}, {"deflection", expansionThrough}}},
        ductFlow("fanno", "Fanno flow (friction)",
                 {"friction_length", "fL*/D", "Length to choking, with Darcy's f"}, everyMach(fannoRow)),
        ductFlow("rayleigh", "Rayleigh flow (heat)", {"T0_ratio", "T₀/T₀*", "Stagnation temperature ratio"},
                 everyMach(rayleighRow)),
    };
    return table;
}

} // namespace shockscope::relations
