#pragma once
// Godunov's method along x, for steady flow that is supersonic along x. The cells are stream tubes, so each
// keeps its mass flow and its stagnation enthalpy, and the last face is the wall or the edge of the jet
// (Loh and Hui, J. Comput. Phys. 89, 1990). docs/methods/supersonic.md has the equations.
//
//     face j + 1 ──────────────   dy/dx = σ*, pressure p*
//                   tube j
//     face j     ──────────────   face 0 is the axis

#include "solver/supersonic/field.h"
#include "solver/supersonic/net.h"

namespace shockscope::supersonic {

/// It refers to the net.
class StreamTubes {
public:
    /// Tubes of equal width up to `height`, with the flow at their centres. `massFlow`, over p₀ and for a
    /// radian, corrects what they add up to.
    StreamTubes(const Net& net, double x, double height, const std::vector<FlowPoint>& flow, double massFlow);

    /// Where the tubes of a section of unit height have their centres.
    static std::vector<double> centresOf(int count, bool isRound);

    double x() const { return m_x; }

    /// One step along a wall, or beside still gas, that goes no further than `until`. A step that cannot be
    /// taken changes nothing.
    std::optional<Stop> stepAlong(const std::function<double(double)>& wall, double until);
    std::optional<Stop> stepBeside(double ambientPressure, double until);

    /// Divides the outer tubes, so that they are no wider than the rest once the fan at the lip has spread
    /// them.
    void divideForFan(double ambientPressure);

    /// Joins pairs of tubes, from this one on, that are no wider than this share of the section.
    void joinPairs(std::size_t first, double widest);

    CrossSection section() const;
    /// Of the whole circle, or of both halves of a slot.
    plane::Throughput throughput() const;

    /// The x at which a tube by the axis was first held supersonic.
    const std::optional<double>& firstHeld() const { return m_firstHeld; }
    /// Whether the jet's edge would have turned beyond `steepestEdge`.
    bool hasHeldEdge() const { return m_hasHeldEdge; }

    /// In radians. Beyond this the flow is no longer supersonic along x.
    static constexpr double steepestEdge = 1.0472;

private:
    struct Tube {
        double mass = 0; ///< the flow, for a radian
        double loss = 0; ///< ln of its stagnation pressure over the reservoir's
        Isentrope::Point gas;
        double u = 0;
        double v = 0;
        double p = 0;
    };

    /// The pressure, and the slope σ = v/u of the stream.
    struct Wave {
        double p = 0;
        double sigma = 0;
    };

    /// What a step needs of a tube.
    struct Work {
        double y = 0;
        double sigma = 0;
        double inertia = 0;   ///< ρu²
        double impedance = 0; ///< Z = ρu²/√(M² − 1)
        double up = 0;        ///< the slopes of the two Mach lines, from that of the stream
        double down = 0;
        Wave lower; ///< at its faces, half a step on
        Wave upper;
    };

    double areaBetween(double lower, double upper) const;
    void fitWork();
    /// Returns the longest stable step.
    double survey();
    void predict(double dx, bool withSlopes);
    void solveFaces();
    std::optional<Wave> besideStillGas(double ambientPressure);
    /// `edgeOf(inside, dx)` gives the last face.
    template <class EdgeOf>
    std::optional<Stop> step(const EdgeOf& edgeOf, double until);
    /// Returns the first tube that has no supersonic state.
    std::optional<std::size_t> advance(double dx, bool mayHoldCore);
    bool expand(Tube& tube, double area) const;
    bool compress(Tube& tube, double area, double momentum) const;
    void holdSupersonic(Tube& tube, double area) const;
    FieldPoint pointOf(const Tube& tube, double y) const;

    const Net* m_net;
    double m_x;
    std::vector<Tube> m_tubes;
    std::vector<double> m_faces;
    std::vector<Tube> m_nextTubes;
    std::vector<double> m_nextFaces;
    std::vector<Work> m_work;
    std::vector<Wave> m_waves; ///< at the faces
    double m_edgeSlope;
    std::optional<double> m_edgePressure; ///< in the jet
    double m_mostHeldMass = 0;
    std::optional<double> m_firstHeld;
    bool m_hasHeldEdge = false;
};

} // namespace shockscope::supersonic
