// A step is two of the paper's half steps: from the cell centres to the faces, and back.

#include "solver/schemes/cese/cese.h"

#include "solver/schemes/cese/elements.h"
#include "solver/schemes/common/capturing_scheme.h"
#include "solver/schemes/common/cell_gas.h"

namespace shockscope {
namespace cese {
namespace {

constexpr double defaultWeight = 1;
constexpr int sigmaColumn = 0;
constexpr int alphaColumn = 3;

class SharesBuffer {
public:
    Shares operator[](int i) const { return {m_toLeft[i], m_toRight[i], m_later[i]}; }

    void set(int i, const Shares& shares) {
        m_toLeft.set(i, shares.toLeft);
        m_toRight.set(i, shares.toRight);
        m_later.set(i, shares.later);
    }

private:
    BlockBuffer<Conserved> m_toLeft;
    BlockBuffer<Conserved> m_toRight;
    BlockBuffer<Conserved> m_later;
};

/// One ideal gas has the same law at every point of the mesh.
struct OneLaw {
    EulerEquations euler;

    const EulerEquations& atCentre(int) const { return euler; }
    const EulerEquations& atFace(int) const { return euler; }
    void lookUpFaces(const Triples<Conserved>&) const {}
};

/// Any other filling has it looked up, for the points of one block.
class LookedUpLaw {
public:
    LookedUpLaw(const Attempt& attempt, const Block& block, InstructionSet instructions)
        : m_filling(attempt.states->filling()), m_block(block), m_instructions(instructions),
          m_centres(attempt.states->caloric()->from(block.begin)) {}

    Caloric atCentre(int i) const { return m_centres[i]; }
    Caloric atFace(int i) const { return m_faces[i]; }

    /// A face that is no seam has the same gas on both sides.
    void lookUpFaces(const Triples<Conserved>& sigma) {
        m_filling.lookUp(m_instructions, m_block.begin, m_block.size() + 1, sigma, m_faces.view());
    }

private:
    const Filling& m_filling;
    Block m_block;
    InstructionSet m_instructions;
    Triples<Caloric> m_centres;
    BlockBuffer<Caloric> m_faces;
};

struct EndShares {
    Shares shares;
    Conserved flux;
};

/// The half element on a face whose flux is given. It hands back all that the cell gave it, less what leaves
/// in the whole step. `outward` is −1 for the cell's left face and 1 for its right.
Shares returnedShares(const Attempt& attempt, const BorderFace& face, const ControlVolume& cell,
                      const Shares& given) {
    const double area = face.outward < 0 ? cell.leftArea : cell.rightArea;
    const Conserved leaving = area * face.flux + momentumOnly(0.5 * (cell.middleArea - area) * face.state.p);
    const Conserved returned =
        (face.outward < 0 ? given.toLeft : given.toRight) - face.outward * attempt.ratio * leaving;
    return {returned, returned, face.held};
}

EndShares sharesOfEnd(const Attempt& attempt, const FixedEnd& end, double outward, const ControlVolume& cell,
                      const SolutionElement& element, const Shares& given) {
    const Gas& gas = end.gas();
    const auto faceAfter = [&](double halfSteps) {
        const Conserved inside =
            element.sigma + 0.5 * outward * element.alpha + halfSteps * (given.later - element.sigma);
        // At a transmissive end, a slope would feed the entering waves from inside.
        if (end.kind() != FixedEnd::Kind::Transmissive) {
            if (const State state = stateIn(gas, inside); std::isfinite(signalSpeedOf(state, gas.gamma))) {
                return end.faceState(state);
            }
        }
        return end.faceState(stateIn(gas, element.sigma));
    };
    const State face = faceAfter(1);
    const State later = end.kind() == FixedEnd::Kind::Transmissive ? face : faceAfter(2);
    const Conserved flux = fluxIn(gas, face);
    return {returnedShares(attempt, {0, outward, face, conservedIn(gas, later), flux}, cell, given), flux};
}

/// Cell i of the block is entry i + 1 of `centres`; its left face is entry i of `faces`.
template <class Shape, class Law, class Average>
void advanceBlock(Attempt& attempt, const Block& block, const Shape& shape, Law& law, const Average F) {
    const double ratio = attempt.ratio;
    const int size = block.size();
    const Triples<Conserved> sigma = attempt.now.triples<Conserved>(sigmaColumn).from(block.begin);
    const Triples<Conserved> alpha = attempt.now.triples<Conserved>(alphaColumn).from(block.begin);
    const std::span<const int> firstOrder = attempt.firstOrderWithin(block.begin - 1, block.end + 1);

    SharesBuffer centres;
    forEachLane(size + 2, [&](int i) {
        centres.set(i, secondOrderShares<Shape>(law.atCentre(i - 1), {sigma[i - 1], alpha[i - 1]},
                                                shape.aroundCentre(i - 1), ratio));
    });
    for (const int cell : firstOrder) {
        const int i = cell - block.begin;
        centres.set(i + 1, firstOrderShares<Shape>(law.atCentre(i), sigma[i], shape.aroundCentre(i), ratio));
    }

    BlockBuffer<Conserved> faceSigma;
    BlockBuffer<Conserved> faceAlpha;
    forEachLane(size + 1, [&](int i) {
        SolutionElement element = gather(centres[i], centres[i + 1], shape.aroundFace(i), F);
        faceSigma.set(i, element.sigma);
        faceAlpha.set(i, element.alpha);
    });
    law.lookUpFaces(faceSigma.view());

    SharesBuffer faces;
    forEachLane(size + 1, [&](int i) {
        faces.set(i, secondOrderShares<Shape>(law.atFace(i), {faceSigma[i], faceAlpha[i]},
                                              shape.aroundFace(i), ratio));
    });
    for (std::size_t k = 1; k < firstOrder.size(); ++k) {
        if (firstOrder[k] == firstOrder[k - 1] + 1) {
            const int i = firstOrder[k] - block.begin;
            faces.set(i, firstOrderShares<Shape>(law.atFace(i), faceSigma[i], shape.aroundFace(i), ratio));
        }
    }

    const auto closeEnd = [&](const FixedEnd& end, double outward, int i) {
        const bool flat = !attempt.firstOrderWithin(block.begin + i, block.begin + i + 1).empty();
        const EndShares closure = sharesOfEnd(attempt, end, outward, shape.aroundCentre(i),
                                              {sigma[i], flat ? Conserved{} : alpha[i]}, centres[i + 1]);
        faces.set(outward < 0 ? i : i + 1, closure.shares);
        return closure.flux;
    };
    if (attempt.holdsLeftEnd(block)) {
        attempt.leftFlux = closeEnd(attempt.left, -1, 0);
    }
    if (attempt.holdsRightEnd(block)) {
        attempt.rightFlux = closeEnd(attempt.right, 1, size - 1);
    }

    const Triples<Conserved> nextSigma = attempt.next.triples<Conserved>(sigmaColumn).from(block.begin);
    const Triples<Conserved> nextAlpha = attempt.next.triples<Conserved>(alphaColumn).from(block.begin);
    forEachLane(size, [&](int i) {
        // Not const: GCC 12 would then keep it in memory, and the loop would stay scalar.
        SolutionElement element = gather(faces[i], faces[i + 1], shape.aroundCentre(i), F);
        nextSigma.set(i, element.sigma);
        nextAlpha.set(i, element.alpha);
    });
    attempt.forEachBorderedCell(block, [&](int i, const BorderFace* left, const BorderFace* right) {
        const auto sharesFrom = [&](const BorderFace* border, int face) {
            return border != nullptr ? returnedShares(attempt, *border, shape.aroundCentre(i), centres[i + 1])
                                     : faces[face];
        };
        const SolutionElement element =
            gather(sharesFrom(left, i), sharesFrom(right, i + 1), shape.aroundCentre(i), F);
        nextSigma.set(i, element.sigma);
        nextAlpha.set(i, element.alpha);
    });
}

class Cese final : public CapturingScheme {
public:
    Cese(const Case& problem, const Execution& execution)
        : CapturingScheme(problem, execution, 6),
          m_weight(problem.option<double>("cese.weight").value_or(defaultWeight)) {
        // Beside a jump between uniform states this gives α = 0, as in §4, whatever the weight.
        const Triples<Conserved> sigma = columns().triples<Conserved>(sigmaColumn);
        const Triples<Conserved> alpha = columns().triples<Conserved>(alphaColumn);
        for (int j = -1; j <= mesh().cells(); ++j) {
            alpha.set(j, averageOf(HarmonicAverage{}, sigma[j] - sigma[j - 1], sigma[j + 1] - sigma[j]));
        }
    }

private:
    void advance(Attempt& attempt, const Block& block) const override {
        mesh().visitShape([&](const auto& wholeShape) {
            const auto shape = wholeShape.from(block.begin);
            const auto inOneGas = [&](auto F) {
                OneLaw law{attempt.euler};
                advanceBlock(attempt, block, shape, law, F);
            };
            const auto inAnyGas = [&](auto F) {
                LookedUpLaw law(attempt, block, instructions());
                advanceBlock(attempt, block, shape, law, F);
            };
            const PowerAverage anyWeight{m_weight}; // std::pow has no vector form
            if (attempt.states->caloric()) {
                if (m_weight == 1) {
                    vectorised(instructions(), [&] { inAnyGas(HarmonicAverage{}); });
                } else {
                    inAnyGas(anyWeight);
                }
            } else if (m_weight == 1) {
                vectorised(instructions(), [&] { inOneGas(HarmonicAverage{}); });
            } else if (m_weight == 0 || m_weight == 2) {
                vectorised(instructions(), [&] { inOneGas(EvenPowerAverage{m_weight == 2}); });
            } else {
                inOneGas(anyWeight);
            }
        });
    }

    double m_weight;
};

} // namespace
} // namespace cese

SchemeInfo ceseScheme() {
    return {.name = "cese",
            .title = "CE/SE",
            .source = "Chang and To, NASA TM-105757, 1992",
            .maxCourant = 1,
            .options = {{.key = "weight",
                         .label = "Weight c",
                         .help = "How strongly a slope leans towards its gentler side. 0 is the plain mean, "
                                 "which overshoots at jumps; 1 removes the overshoot; more smears.",
                         .kind = OptionKind::Number,
                         .fallback = cese::defaultWeight,
                         .min = 0,
                         .max = 10}},
            .refusal = fixedMeshRefusal,
            .create = [](const Case& problem, const Execution& execution) -> std::unique_ptr<Scheme> {
                return std::make_unique<cese::Cese>(problem, execution);
            },
            .takesRealGases = true,
            .takesGates = true,
            .takesHeat = true};
}

} // namespace shockscope
