// The MUSCL–Hancock method, after Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics, ch. 14,
// with slopes in ρ, u and p.

#include "solver/schemes/muscl/muscl.h"

#include "solver/chemistry/flow/reacting_flow.h"
#include "solver/schemes/common/capturing_scheme.h"
#include "solver/schemes/common/cell_gas.h"
#include "solver/schemes/muscl/hllc.h"

namespace shockscope {
namespace {

/// The one nearer to zero, or zero if their signs differ.
double minmod(double a, double b) {
    return greater(lesser(a, b), lesser(greater(a, b), 0));
}

/// Van Leer's monotonised central difference.
double limitedSlope(double before, double here, double after) {
    return minmod(0.5 * (after - before), 2 * minmod(here - before, after - here));
}

struct FaceStates {
    State left;
    State right;
    double divergence; ///< Δx div u
    bool isSloped;
};

/// The gas at the two faces of a cell after half a step. A cell whose faces would not both be positive
/// stays constant.
template <class Shape>
FaceStates predictFaces(double gamma, double ratio, const ControlVolume& cell, const State& before,
                        const State& w, const State& after) {
    const State slope{limitedSlope(before.rho, w.rho, after.rho), limitedSlope(before.u, w.u, after.u),
                      limitedSlope(before.p, w.p, after.p)};
    const double divergence = Shape::varies ? slope.u + w.u * cell.widening() : slope.u;
    const State middle{w.rho - 0.5 * ratio * (w.u * slope.rho + w.rho * divergence),
                       w.u - 0.5 * ratio * (w.u * slope.u + slope.p / w.rho),
                       w.p - 0.5 * ratio * (w.u * slope.p + gamma * w.p * divergence)};
    const State left{middle.rho - 0.5 * slope.rho, middle.u - 0.5 * slope.u, middle.p - 0.5 * slope.p};
    const State right{middle.rho + 0.5 * slope.rho, middle.u + 0.5 * slope.u, middle.p + 0.5 * slope.p};
    const bool positive = lesser(lesser(left.rho, right.rho), lesser(left.p, right.p)) > 0;
    return {choose(positive, left, w), choose(positive, right, w), divergence, positive};
}

// A law serves one block. It counts cells as `w` does in advanceBlock(), and faces as `flux` does.

/// In one ideal gas, ρ, u and p are all that a face needs.
struct ConstantGamma {
    EulerEquations euler;

    State read(int, const Conserved& q) const { return euler.state(q); }
    double gamma(int) const { return euler.gamma(); }
    void predict(int, double, const State&, const FaceStates&) const {}
    void flatten(int) const {}
    Conserved conserved(int, bool, const State& w) const { return euler.conserved(w); }
};

/// Any other filling carries ρε to the faces beside them, so that its law is looked up at the centres alone.
class CarriedEnergy {
public:
    explicit CarriedEnergy(const Triples<Caloric>& caloric) : m_caloric(caloric) {}

    State read(int i, const Conserved& q) {
        m_energy[i] = internalEnergyOf(q);
        return {q.mass, q.momentum * (1 / q.mass), m_caloric[i].p};
    }

    double gamma(int i) const { return m_caloric[i].gamma; }

    void predict(int i, double ratio, const State& w, const FaceStates& faces) {
        const double energy = m_energy[i];
        const double slope = limitedSlope(m_energy[i - 1], energy, m_energy[i + 1]);
        const double middle = energy - 0.5 * ratio * (w.u * slope + (energy + w.p) * faces.divergence);
        m_atLeft[i] = faces.isSloped ? greater(middle - 0.5 * slope, 0) : energy;
        m_atRight[i] = faces.isSloped ? greater(middle + 0.5 * slope, 0) : energy;
    }

    void flatten(int i) { m_atLeft[i] = m_atRight[i] = m_energy[i]; }

    Conserved conserved(int i, bool isLeft, const State& w) const {
        const double ofLeft = m_atRight[i + 1];
        const double ofRight = m_atLeft[i + 2];
        const double momentum = w.rho * w.u;
        return {w.rho, momentum, (isLeft ? ofLeft : ofRight) + 0.5 * momentum * w.u};
    }

private:
    static constexpr int length = Block::mostCells + doublesPerCacheLine;

    Triples<Caloric> m_caloric;
    alignas(64) double m_energy[length];
    alignas(64) double m_atLeft[length];
    alignas(64) double m_atRight[length];
};

/// In three passes, since a processor overlaps the turns of a loop only while their chains of steps are
/// short.
template <class Law>
void findFluxes(int faces, const Law& law, const BlockBuffer<State>& atRight,
                const BlockBuffer<State>& atLeft, BlockBuffer<Conserved>& flux) {
    BlockBuffer<HllcWaves> waves;
    forEachLane(faces, [&](int i) {
        waves.set(i, outerWaves(atRight[i], law.gamma(i + 1), atLeft[i + 1], law.gamma(i + 2)));
    });
    forEachLane(faces, [&](int i) { waves.set(i, withContact(waves[i], atRight[i], atLeft[i + 1])); });
    forEachLane(faces, [&](int i) {
        const auto conservedOn = [&](bool isLeft, const State& w) { return law.conserved(i, isLeft, w); };
        flux.set(i, hllcFluxOf(waves[i], atRight[i], atLeft[i + 1], conservedOn));
    });
}

/// Cell i of the block is entry i + 2 of `w` and i + 1 of the face states; its left face is entry i of
/// `flux`.
template <class Shape, class Law>
void advanceBlock(Attempt& attempt, const Block& block, const Shape& shape, Law& law) {
    const double ratio = attempt.ratio;
    const int size = block.size();
    const Triples<Conserved> now = attempt.now.triples<Conserved>(0).from(block.begin);
    const Triples<Conserved> next = attempt.next.triples<Conserved>(0).from(block.begin);

    BlockBuffer<State> w;
    forEachLane(size + 4, [&](int i) { w.set(i, law.read(i, now[i - 2])); });

    BlockBuffer<State> atLeft;
    BlockBuffer<State> atRight;
    forEachLane(size + 2, [&](int i) {
        FaceStates faces =
            predictFaces<Shape>(law.gamma(i + 1), ratio, shape.aroundCentre(i - 1), w[i], w[i + 1], w[i + 2]);
        atLeft.set(i, faces.left);
        atRight.set(i, faces.right);
        law.predict(i + 1, ratio, w[i + 1], faces);
    });
    for (const std::span<const int> cells : {attempt.firstOrderWithin(block.begin - 1, block.end + 1),
                                             attempt.flatWithin(block.begin - 1, block.end + 1)}) {
        for (const int cell : cells) {
            const int i = cell - block.begin;
            atLeft.set(i + 1, w[i + 2]);
            atRight.set(i + 1, w[i + 2]);
            law.flatten(i + 2);
        }
    }

    BlockBuffer<Conserved> flux;
    findFluxes(size + 1, law, atRight, atLeft, flux);
    if (attempt.holdsLeftEnd(block)) {
        attempt.leftFlux = fluxIn(attempt.left.gas(), attempt.left.faceState(atLeft[1]));
        flux.set(0, attempt.leftFlux);
    }
    if (attempt.holdsRightEnd(block)) {
        attempt.rightFlux = fluxIn(attempt.right.gas(), attempt.right.faceState(atRight[size]));
        flux.set(size, attempt.rightFlux);
    }

    const auto update = [&](int i, const Conserved& left, const Conserved& right) {
        // The wall pushes with the cell's own pressure. Taking that off both fluxes keeps gas at rest
        // exactly.
        const ControlVolume cell = shape.aroundCentre(i);
        const Conserved wall = momentumOnly(Shape::varies ? 0.5 * (atLeft[i + 1].p + atRight[i + 1].p) : 0);
        const Conserved outflow = cell.rightArea * (right - wall) - cell.leftArea * (left - wall);
        next.set(i, now[i] - (ratio / cell.volume()) * outflow);
    };
    forEachLane(size, [&](int i) { update(i, flux[i], flux[i + 1]); });
    attempt.forEachBorderedCell(block, [&](int i, const BorderFace* left, const BorderFace* right) {
        update(i, left != nullptr ? left->flux : flux[i], right != nullptr ? right->flux : flux[i + 1]);
    });
}

/// The gas one cell beyond an end, which sets the slope of the end cell and nothing else.
State beyondEnd(FixedEnd::Kind kind, const State& first, const State& second, const State& third) {
    switch (kind) {
    case FixedEnd::Kind::Wall:
        return mirrored(first);
    case FixedEnd::Kind::Transmissive: // a slope would feed the entering waves from inside
    case FixedEnd::Kind::Periodic:
        return first;
    case FixedEnd::Kind::StillGas:
    case FixedEnd::Kind::Stream:
        break;
    }
    const auto continued = [](double a, double b, double c) { return a - minmod(b - a, c - b); };
    const State state{continued(first.rho, second.rho, third.rho), continued(first.u, second.u, third.u),
                      continued(first.p, second.p, third.p)};
    return state.rho > 0 && state.p > 0 ? state : first;
}

class Muscl final : public CapturingScheme {
public:
    Muscl(const Case& problem, const Execution& execution) : CapturingScheme(problem, execution, 3) {}

private:
    void advance(Attempt& attempt, const Block& block) const override {
        mesh().visitShape([&](const auto& shape) {
            if (const auto& caloric = attempt.states->caloric()) {
                vectorised(instructions(), [&] {
                    CarriedEnergy law(caloric->from(block.begin - Block::halo));
                    advanceBlock(attempt, block, shape.from(block.begin), law);
                });
            } else {
                vectorised(instructions(), [&] {
                    ConstantGamma law{attempt.euler};
                    advanceBlock(attempt, block, shape.from(block.begin), law);
                });
            }
        });
    }

    void shapeHalo(const Attempt& attempt) const override {
        if (attempt.isPeriodic()) {
            return;
        }
        const Triples<Conserved> q = attempt.now.triples<Conserved>(0);
        const CellStates& states = *attempt.states;
        const auto shape = [&](FixedEnd::Kind kind, int cell, int outward) {
            const auto w = [&](int depth) { return states[mesh().sourceOf(cell - outward * depth)]; };
            const State beyond = beyondEnd(kind, w(0), w(1), w(2));
            Conserved held = attempt.euler.conserved(beyond);
            if (const auto& caloric = states.caloric()) {
                held.energy =
                    internalEnergyOf(q[cell]) * (beyond.p / w(0).p) + 0.5 * held.momentum * beyond.u;
                caloric->set(cell + outward, {beyond.p, (*caloric)[cell].gamma, (*caloric)[cell].grueneisen});
            }
            q.set(cell + outward, held);
        };
        shape(attempt.left.kind(), 0, -1);
        shape(attempt.right.kind(), attempt.cells - 1, 1);
    }
};

std::optional<std::string> musclRefusal(const Case& problem) {
    const std::optional<std::string> reason = fixedMeshRefusal(problem);
    return reason || !chemistry::burnsInFlow(problem) ? reason : chemistry::reactingTubeRefusal(problem);
}

} // namespace

SchemeInfo musclScheme() {
    return {.name = "muscl",
            .title = "MUSCL–Hancock with HLLC",
            .source = "Toro, Riemann Solvers and Numerical Methods for Fluid Dynamics",
            .maxCourant = 1,
            .refusal = musclRefusal,
            .create = [](const Case& problem, const Execution& execution) -> std::unique_ptr<Scheme> {
                if (chemistry::burnsInFlow(problem)) {
                    return chemistry::createReactingTube(problem);
                }
                return std::make_unique<Muscl>(problem, execution);
            },
            .takesRealGases = true,
            .takesGates = true,
            .takesHeat = true,
            .takesReactions = true};
}

} // namespace shockscope
