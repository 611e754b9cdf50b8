// Interval i lies between nodes i and i + 1. A block of nodes goes through all four passes while it is in
// the first-level cache, and no pass branches.

#include "solver/schemes/lambda/sweep.h"

#include "solver/schemes/common/lanes.h"
#include "solver/schemes/lambda/block_gas.h"
#include "solver/schemes/lambda/blocks.h"
#include "solver/schemes/lambda/contribution.h"

#include <algorithm>
#include <cassert>

namespace shockscope::lambda {
namespace {

constexpr int blockNodes = 256;
constexpr int scratchSize = blockNodes + 16;

struct Values {
    const double* Z;
    const double* u;
    const double* E;
};

struct Contributions {
    alignas(64) double f1[scratchSize];
    alignas(64) double f2[scratchSize];
};

struct Predicted {
    alignas(64) double Z[scratchSize];
    alignas(64) double u[scratchSize];
    alignas(64) double E[scratchSize];
};

template <bool InDuct, class BlockGas>
inline void contribute(Values in, const BlockGas& gas, const double* areaGrowth, double delta, int intervals,
                       Contributions& out) {
    const double overDelta = 1 / delta;
#pragma omp simd
    for (int i = 0; i < intervals; ++i) {
        const Contribution f =
            contributionOf<InDuct>({in.Z[i], in.u[i], in.E[i]}, {in.Z[i + 1], in.u[i + 1], in.E[i + 1]},
                                   overDelta, InDuct ? areaGrowth[i] : 0, gas.over(i));
        out.f1[i] = f.f1;
        out.f2[i] = f.f2;
    }
}

inline double upwind(double speed, double fromLeft, double fromRight) {
    return speed > 0 ? fromLeft : fromRight;
}

/// (19) to (21) for nodes 1 to `nodes`, stored from 0.
template <class BlockGas>
inline void predict(Values in, const BlockGas& gas, const Contributions& f, double delta, double sigma,
                    int nodes, Predicted& out) {
#pragma omp simd
    for (int i = 0; i < nodes; ++i) {
        const double Z = in.Z[i + 1];
        const double u = in.u[i + 1];
        const double E = in.E[i + 1];
        const double a = Z * E * gas.at(i + 1).a;
        const double f1 = upwind(u - a, f.f1[i], f.f1[i + 1]);
        const double f2 = upwind(u + a, f.f2[i], f.f2[i + 1]);
        out.Z[i] = Z + 0.25 * sigma * delta * (f1 + f2) / (E * gas.at(i + 1).W);
        out.u[i] = u + 0.25 * sigma * (f2 - f1);
        out.E[i] = E - 0.5 * sigma * u * upwind(u, E - in.E[i], in.E[i + 2] - E);
    }
}

/// E at `nu` intervals to the left of node 2, from nodes 0 to 4.
///
/// Entropy waves are short, slow and long-lived, and the paper's second-order formula blurs them. This is the
/// quartic through all five nodes, kept within its two neighbours' values except at a smooth extremum. Beyond
/// one interval, where the quartic is unstable, it is the paper's parabola.
inline double convectedEntropy(const double* E, double nu) {
    const double curveLeft = E[0] - 2 * E[1] + E[2];
    const double curve = E[1] - 2 * E[2] + E[3];
    const double curveRight = E[2] - 2 * E[3] + E[4];
    const double near = upwind(nu, E[1], E[3]);
    const double curveNear = upwind(nu, curveLeft, curveRight);
    const double reach = std::abs(nu);

    const double third = (curveRight - curveLeft) * (1.0 / 12);
    const double fourth = (curveLeft - 2 * curve + curveRight) * (1.0 / 24);
    const double quartic =
        E[2] + nu * (0.5 * (E[1] - E[3] + nu * curve) + (1 - nu * nu) * (third - nu * fourth));
    const double room = reach * (1 - reach); // twice what a parabola needs
    const double lowest = lesser(E[2], near) - room * greater(0, lesser(curve, curveNear));
    const double highest = greater(E[2], near) - room * lesser(0, greater(curve, curveNear));
    const double parabola = E[2] + reach * (near - E[2] + 0.5 * (reach - 1) * curveNear);
    return upwind(reach - 1, parabola, greater(lowest, lesser(highest, quartic)));
}

/// The sum of (20) and (22): the corrector's contribution and the predictor's, less the upwind neighbour's.
inline double corrected(double speed, const double* first, const double* second) {
    return upwind(speed, second[0] + 0.5 * (first[1] - first[0]), second[1] + 0.5 * (first[2] - first[3]));
}

template <bool InDuct, class BlockGas>
inline void sweepBlock(const Gas& kind, Values in, const double* areaGrowth, double sigma, int nodes,
                       double* Z, double* u, double* E) {
    const double delta = kind.delta();
    Contributions first;
    Contributions second;
    Predicted half;
    const BlockGas gas(kind.real.get(), in.Z, in.E, nodes + 4);
    contribute<InDuct>(in, gas, areaGrowth, delta, nodes + 3, first);
    predict(in, gas, first, delta, sigma, nodes + 2, half);
    const BlockGas halfGas(kind.real.get(), half.Z, half.E, nodes + 2);
    contribute<InDuct>({half.Z, half.u, half.E}, halfGas, InDuct ? areaGrowth + 1 : nullptr, delta, nodes + 1,
                       second);
#pragma omp simd
    for (int i = 0; i < nodes; ++i) {
        const double a = in.Z[i + 2] * in.E[i + 2] * gas.at(i + 2).a;
        const double f1 = corrected(in.u[i + 2] - a, first.f1 + i, second.f1 + i);
        const double f2 = corrected(in.u[i + 2] + a, first.f2 + i, second.f2 + i);
        Z[i] = in.Z[i + 2] + 0.5 * sigma * delta * (f1 + f2) / (half.E[i + 1] * halfGas.at(i + 1).W);
        u[i] = in.u[i + 2] + 0.5 * sigma * (f2 - f1);
    }
#pragma omp simd
    for (int i = 0; i < nodes; ++i) {
        const double stretch = 0.25 * sigma * (half.u[i + 2] - half.u[i]);
        E[i] = convectedEntropy(in.E + i, sigma * half.u[i + 1] * (1 - stretch));
    }
}

template <class BlockGas>
void sweepAs(const Setting& setting, const Gas& gas, const Field& before, Field& after, NodeRange nodes,
             double dt) {
    const double sigma = dt / before.mesh.dx;
    forEachBlock(setting.execution, nodes, blockNodes, [&](int, NodeRange block) {
        const int n = block.first;
        const int from = n - sweepReach;
        const Values in{&before.Z[from], &before.u[from], &before.E[from]};
        vectorised(setting.execution.instructions, [&] {
            if (setting.areaGrowth.empty()) {
                sweepBlock<false, BlockGas>(gas, in, nullptr, sigma, block.count(), &after.Z[n], &after.u[n],
                                            &after.E[n]);
            } else {
                sweepBlock<true, BlockGas>(gas, in, &setting.areaGrowth[from], sigma, block.count(),
                                           &after.Z[n], &after.u[n], &after.E[n]);
            }
        });
    });
}

} // namespace

void sweep(const Setting& setting, const Gas& gas, const Field& before, Field& after, NodeRange nodes,
           double dt) {
    assert(nodes.count() == 0 || (nodes.first >= sweepReach && nodes.last + sweepReach < before.mesh.size));
    assert(&before != &after && before.mesh.size == after.mesh.size);
    if (gas.isReal()) {
        sweepAs<RealBlock<scratchSize>>(setting, gas, before, after, nodes, dt);
    } else {
        sweepAs<IdealBlock>(setting, gas, before, after, nodes, dt);
    }
}

} // namespace shockscope::lambda
