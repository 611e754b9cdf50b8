// Seen from the shock, the wall drags its boundary layer backwards faster than the core flows. The excess
// that the layer carries past the contact grows with the slug's length, until it equals all that comes
// through the shock. The layer is that of von Kármán's integral, with Crocco's temperature.
// docs/methods/results.md has the equations.

#include "solver/analysis/results/leak.h"

#include "solver/gas/state_law.h"
#include "solver/model/wall_losses.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

/// A boundary layer whose shear is τ = c ρ u² (ν / uδ)^m.
struct LayerLaw {
    double c;
    double m;
    double (*dragged)(double height); ///< the share of the wall's speed over the core's, at a share of δ
};

constexpr LayerLaw laminarLayer{2, 1, [](double height) { return (1 - height) * (1 - height); }};
constexpr LayerLaw turbulentLayer{0.0225, 0.25, [](double height) { return 1 - std::pow(height, 1.0 / 7); }};

} // namespace

double shareOfTestGasKept(const Gas& gas, const State& state1, const State& state2, double hydraulicDiameter,
                          double length) {
    constexpr int slices = 100;
    const double slip = state2.u - state1.u;
    const double compression = state2.rho / state1.rho;
    const double core = slip / (compression - 1); // its speed, seen from the shock
    const double Te = temperature(gas, state2);
    const double Tw = temperature(gas, state1);
    const double heating = 0.5 * slip * slip * Te / enthalpy(gas, state2);
    const double reference = 0.5 * (Te + Tw) + 0.2 * heating; // Eckert's temperature
    const double rho = state2.rho * Te / reference;
    const double nu = transportOf(gas).viscosity(reference) / rho;

    double kept = 1;
    for (const auto& [c, m, dragged] : {laminarLayer, turbulentLayer}) {
        double excessMass = 0; // both for unit δ
        double momentum = 0;
        for (int i = 0; i < slices; ++i) {
            const double g = dragged((i + 0.5) / slices);
            const double flux =
                state2.rho * Te / (std::lerp(Te, Tw, g) + heating * g * (1 - g)) * (core + g * slip);
            excessMass += (flux - state2.rho * core) / slices;
            momentum += flux * g * slip / slices;
        }
        const double fullThickness = 0.25 * hydraulicDiameter * state2.rho * core / excessMass;
        const double longestSlug = momentum * std::pow(fullThickness, 1 + m) /
                                   ((1 + m) * c * rho * slip * slip * std::pow(nu / slip, m));
        // The slug's length T over that grows as dT/dX = 1 − T^(1/(1 + m)), where X is its length without a
        // leak.
        const double X = length / (compression * longestSlug);
        double T = 0;
        for (int i = 0; i < 4 * slices; ++i) {
            T = std::min(1.0, T + X / (4 * slices) * (1 - std::pow(T, 1 / (1 + m))));
        }
        kept = std::min(kept, T / X);
    }
    return kept;
}

} // namespace shockscope
