// Every logarithm and power of the two laws is read from a chart, and the rest is vector code.

#include "solver/model/wall_gas.h"

#include "solver/gas/real_gas_parts.h"
#include "solver/gas/state_law.h"
#include "solver/model/parcels.h"
#include "solver/model/pipe_friction.h"
#include "solver/schemes/execution.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shockscope {
namespace {

/// Good to 10⁻⁴ along its fast argument, and to 10⁻³ along the slow one.
using WallChart = BilinearChart<3, 6>;
/// The same for a law of one argument.
using WallCurve = BilinearChart<0, 6>;

using Column = std::array<double, Parcels::most>;
using Readings = std::array<ChartValues, Parcels::most>;

/// Stanton's number for a turbulent τ/ρu², by Petukhov's analogy. Its denominator would reach zero on a wall
/// far rougher than any tube's.
double stantonOf(double shear, double prandtl) {
    const double resistance = 1.07 + 12.7 * std::sqrt(shear) * (std::cbrt(prandtl * prandtl) - 1);
    return shear / std::max(prandtl, resistance);
}

/// By ρ and p/ρ in a real gas: 1/R, and ε over p/ρ.
WallChart chartOfWarmth(const Gas& gas) {
    return {gas.model == GasModel::Equilibrium ? Octaves{-50, 64} : Octaves{}, Octaves{0, 40},
            [real = gas.real](double rho, double work, const auto&) {
                const TableEntry entry = real->table().at({rho, 0, rho * work});
                return ChartValues{1 / entry.R, entry.capacity};
            }};
}

/// By the temperature: the viscosity, and its inverse.
WallCurve curveOfViscosity(const Transport& transport) {
    return {Octaves{}, Octaves{-40, 80}, [=](double, double T, const auto&) {
                const double mu = transport.viscosity(T);
                return ChartValues{mu, 1 / mu};
            }};
}

/// By the relative roughness and the Reynolds number of the diameter, in fully developed flow: τ/ρu² and
/// Stanton's number of its turbulence, and the share of that.
WallChart chartOfPipe(double laminar, double prandtl, bool isRough) {
    return {isRough ? Octaves{-32, 29} : Octaves{}, Octaves{10, 32},
            [=](double roughness, double reynolds, const auto&) {
                const double shear = turbulentPart(laminar, reynolds, isRough ? roughness : 0) / 8;
                return ChartValues{shear, stantonOf(shear, prandtl), turbulentShare(reynolds)};
            }};
}

/// By the Reynolds number of the length of gas that has passed: τ/ρu² and Stanton's number on a turbulent
/// flat plate, and then in Rayleigh's laminar layer.
WallCurve curveOfPlate(double prandtl) {
    return {Octaves{}, Octaves{0, 48}, [=](double, double reynolds, const auto&) {
                const double shear = 0.0296 * std::pow(reynolds, -0.2);
                const double laminar = 1 / std::sqrt(std::numbers::pi * reynolds);
                return ChartValues{shear, stantonOf(shear, prandtl), laminar, laminar / std::sqrt(prandtl)};
            }};
}

} // namespace

struct WallGas::Law {
    /// Fully developed laminar flow past walls of one temperature, by the hydraulic diameter.
    struct LaminarFlow {
        double frictionTimesReynolds;
        double nusselt;
    };

    /// What the stages hand on to each other.
    struct Work {
        alignas(64) Column enthalpy; ///< infinite in an isothermal gas, which nothing can warm
        alignas(64) Column enthalpyOverEnergy;
        alignas(
            64) Column exchange; ///< the share of the gas that is brought to the wall's enthalpy in a second
        alignas(64) Column slow;
        alignas(64) Column fast;
        alignas(64) Readings viscous;
        alignas(64) Readings developed;
        alignas(64) Readings young;
    };

    WallLosses losses;
    Gas gas;
    double prandtl;
    double recovery = std::cbrt(prandtl);
    LaminarFlow laminar;
    bool cools = losses.heatLoss && gas.model != GasModel::Isothermal;
    double wallEnthalpy = 0;
    WallChart warmthChart = chartOfWarmth(gas);
    WallCurve viscosityCurve;
    WallChart pipeChart = chartOfPipe(laminar.frictionTimesReynolds, prandtl, losses.roughness > 0);
    WallCurve plateCurve = curveOfPlate(prandtl);

    Law(WallLosses given, Gas kind, const Transport& transport, Section section)
        : losses(std::move(given)), gas(std::move(kind)), prandtl(transport.prandtl),
          laminar(section == Section::Slot ? LaminarFlow{laminarInSlot, 7.54}
                                           : LaminarFlow{laminarInPipe, 3.66}),
          viscosityCurve(curveOfViscosity(transport)) {
        if (cools && losses.temperature > 0) {
            constexpr double anyPressure = 1e5; // nothing dissociates at a wall that stays solid
            Parcels wall;
            wall.add({.state = {densityAt(gas, anyPressure, losses.temperature), 0, anyPressure}});
            wall.pad();
            Work work;
            takeWarmth(wall, work); // from the same chart, so that gas at the wall's temperature stays there
            wallEnthalpy = work.enthalpy[0];
        }
    }

    void takeWarmth(Parcels& at, Work& work) const {
        const int lanes = at.lanes();
        forEachLane(lanes, [&](int i) { work.fast[i] = at.p[i] / at.rho[i]; });
        if (gas.isReal()) {
            warmthChart.at(lanes, at.rho, work.fast.data(), work.viscous.data());
            forEachLane(lanes, [&](int i) {
                const double capacity = work.viscous[i][1];
                at.T[i] = work.fast[i] * work.viscous[i][0];
                work.enthalpy[i] = work.fast[i] * (capacity + 1);
                work.enthalpyOverEnergy[i] = 1 + 1 / capacity;
            });
            return;
        }
        const double perR = 1 / gas.R;
        const double gamma = gas.gamma;
        const double capacity = gas.model == GasModel::Isothermal ? HUGE_VAL : gamma / (gamma - 1);
        forEachLane(lanes, [&](int i) {
            at.T[i] = work.fast[i] * perR;
            work.enthalpy[i] = work.fast[i] * capacity;
            work.enthalpyOverEnergy[i] = gamma;
        });
    }

    /// The drag is f|u|/2D, and the heat follows Colburn's analogy, St = (f/8) Pr^(−2/3).
    void withFixedFactor(Parcels& at, Work& work) const {
        const double half = 0.5 * losses.frictionFactor.value_or(0);
        const double analogy = recovery / prandtl;
        forEachLane(at.lanes(), [&](int i) {
            at.drag[i] = half * std::abs(at.u[i]) / at.diameter[i];
            work.exchange[i] = analogy * at.drag[i];
        });
    }

    /// Colburn's analogy holds for what turbulence adds to laminar conduction.
    void inPipe(Parcels& at, Work& work) const {
        const int lanes = at.lanes();
        const double roughness = losses.roughness;
        viscosityCurve.at(lanes, nullptr, at.T, work.viscous.data());
        forEachLane(lanes, [&](int i) {
            work.exchange[i] = 1 / at.diameter[i];
            work.slow[i] = roughness * work.exchange[i];
            work.fast[i] = at.rho[i] * std::abs(at.u[i]) * at.diameter[i] * work.viscous[i][1];
        });
        pipeChart.at(lanes, work.slow.data(), work.fast.data(), work.developed.data());
        const double halfLaminar = 0.5 * laminar.frictionTimesReynolds;
        const double conduction = 8 * laminar.nusselt / (laminar.frictionTimesReynolds * prandtl);
        const double analogy = recovery / prandtl;
        forEachLane(lanes, [&](int i) {
            const double perDiameter = work.exchange[i];
            const double still = halfLaminar * work.viscous[i][0] / at.rho[i] * perDiameter * perDiameter;
            const double added =
                4 * work.developed[i][0] * std::abs(at.u[i]) * perDiameter - work.developed[i][2] * still;
            at.drag[i] = still + added;
            work.exchange[i] = conduction * still + analogy * added;
        });
    }

    /// Each regime gives a conductance τ/u, in kg/m²s, and the greatest holds.
    void underLayer(Parcels& at, Work& work) const {
        const int lanes = at.lanes();
        alignas(64) Column rise;    // Λ − 1
        alignas(64) Column perMass; // the Reynolds number of unit mass on unit area
        const double halfRecovery = 0.5 * recovery;
        const double cooled = cools ? losses.temperature : 0;
        const double adiabatic = cools ? 0 : 1; // such a wall is at the recovery temperature
        forEachLane(lanes, [&](int i) {
            const double T = at.T[i];
            rise[i] = halfRecovery * at.u[i] * at.u[i] / work.enthalpy[i];
            work.fast[i] =
                0.5 * (T + cooled + adiabatic * T * (1 + rise[i])) + 0.22 * rise[i] * T; // Eckert's
        });
        viscosityCurve.at(lanes, nullptr, work.fast.data(), work.viscous.data());
        const double roughness = losses.roughness;
        forEachLane(lanes, [&](int i) {
            perMass[i] = at.T[i] / work.fast[i] * std::abs(at.u[i]) * work.viscous[i][1];
            work.exchange[i] = 1 / at.diameter[i];
            work.slow[i] = roughness * work.exchange[i];
            work.fast[i] = perMass[i] * at.rho[i] * at.diameter[i];
        });
        pipeChart.at(lanes, work.slow.data(), work.fast.data(), work.developed.data());
        forEachLane(lanes, [&](int i) { work.fast[i] = perMass[i] * at.passed[i]; });
        plateCurve.at(lanes, nullptr, work.fast.data(), work.young.data());
        const double stillShear = laminar.frictionTimesReynolds / 8;
        const double stillHeat = laminar.nusselt / prandtl;
        forEachLane(lanes, [&](int i) {
            const double mu = work.viscous[i][0];
            const double perDiameter = work.exchange[i];
            const double turbulentFlux = at.rho[i] * std::abs(at.u[i]) / (1 + rise[i]);
            const double laminarFlux = mu * perMass[i] * at.rho[i]; // at the reference density
            const double wallPerMass = 4 * perDiameter / at.rho[i];
            const auto greatestOf = [&](int k, double still) {
                const double turbulent =
                    greater(work.developed[i][k], work.developed[i][2] * work.young[i][k]);
                return wallPerMass *
                       greater(greater(turbulentFlux * turbulent, laminarFlux * work.young[i][k + 2]),
                               mu * perDiameter * still);
            };
            at.drag[i] = greatestOf(0, stillShear);
            work.exchange[i] = greatestOf(1, stillHeat);
        });
    }

    void finish(Parcels& at, const Work& work) const {
        const double rubbing = losses.friction ? 1 : 0;
        const double cooling = cools ? 1 : 0;
        const double halfRecovery = 0.5 * recovery;
        const double atWall = wallEnthalpy;
        forEachLane(at.lanes(), [&](int i) {
            const double least = lesser(lesser(at.rho[i], at.p[i]), at.diameter[i]); // zero in a vacuum
            const double exchange = work.exchange[i];
            const double heat = exchange * (atWall - work.enthalpy[i] - halfRecovery * at.u[i] * at.u[i]);
            const double rate = exchange * work.enthalpyOverEnergy[i];
            const double drag = at.drag[i];
            at.drag[i] = least * rubbing > 0 ? drag : 0;
            at.cooling[i] = least * cooling > 0 ? rate : 0;
            at.heat[i] = least * cooling > 0 ? heat : 0;
        });
    }
};

WallGas::WallGas(const WallLosses& losses, Gas gas, const Transport& transport, Section section)
    : m_law(std::make_shared<const Law>(losses, std::move(gas), transport, section)) {}

void WallGas::fill(Parcels& parcels, WallModel model, InstructionSet instructions) const {
    vectorised(instructions, [&, &law = *m_law] {
        Law::Work work;
        law.takeWarmth(parcels, work);
        if (law.losses.frictionFactor || !(law.losses.friction || law.cools)) {
            law.withFixedFactor(parcels, work);
        } else if (model == WallModel::BoundaryLayer) {
            law.underLayer(parcels, work);
        } else {
            law.inPipe(parcels, work);
        }
        law.finish(parcels, work);
    });
}

} // namespace shockscope
