#pragma once
// The state of the λ-scheme: values at fixed nodes, and an ordered list of fronts that move among them.
//
//     end        fan edges        contact  shock       end
//      |  ·  ·  ·  /  ·  ·  /  ·  ·  |  ·   ‖  ·  ·  ·  |
//      └─ zone 0 ──┴─ zone 1┴─ zone 2┴zone 3┴─ zone 4 ──┘
//
// Zone k lies between fronts k and k + 1. The flow in it is smooth, and it may hold no node at all.

#include "solver/schemes/front.h"
#include "solver/schemes/lambda/flow.h"

#include <array>
#include <vector>

namespace shockscope::lambda {

enum class Side { Left = -1, Right = 1 };

constexpr double sign(Side side) {
    return static_cast<int>(side);
}

constexpr Side opposite(Side side) {
    return side == Side::Left ? Side::Right : Side::Left;
}

/// The acoustic waves that run towards a side.
constexpr Family towards(Side side) {
    return side == Side::Left ? Family::Left : Family::Right;
}

/// The side that a wave of an acoustic family runs into.
constexpr Side aheadOf(Family family) {
    return family == Family::Left ? Side::Left : Side::Right;
}

enum class Role {
    End,
    Shock,
    Contact,
    Edge, ///< a gradient discontinuity (§7); of the particle family, a corner in the entropy
    Junction,
    Rim,  ///< the tail of a fan that ends in vacuum; the zone behind it is empty
    Face, ///< of a piston inside the duct. Its family points to its gas, and the zone between two faces is
          ///< empty
};

/// What decides where a front goes.
enum class Motion {
    Fixed,          ///< the duct or its hardware
    Jump,           ///< the jump conditions
    Characteristic, ///< the flow at a weak discontinuity
};

constexpr Motion motionOf(Role role) {
    switch (role) {
    case Role::End:
    case Role::Junction:
    case Role::Face:
        return Motion::Fixed;
    case Role::Shock:
    case Role::Contact:
        return Motion::Jump;
    case Role::Edge:
    case Role::Rim:
        break;
    }
    return Motion::Characteristic;
}

enum class Part {
    Head,
    Inner, ///< no corner, but a characteristic that resolves a strong fan while the mesh is too coarse for it
    Tail,
};

/// The kind of flow through a junction. It changes only by finite waves.
struct Stream {
    Family direction = Family::Particle; ///< Particle while nothing passes
    bool entersSupersonic = false;
    bool leavesSupersonic = false;

    bool operator==(const Stream&) const = default;
};

/// How fast a flow changed in the last step. It only makes a first guess, so single precision will do.
struct Trend {
    float Z = 0; ///< as a share of Z
    float u = 0;
};

struct Tracked {
    Role role = Role::End;
    Family family = Family::Particle;
    double x = 0;
    double speed = 0;
    Flow left; ///< an end holds the gas beside it on both sides
    Flow right;
    GasIndex leftGas = 0;
    GasIndex rightGas = 0;
    int id = 0;
    Part part = Part::Head;   ///< of its fan, for an edge
    bool needsBurst = false;  ///< only finite waves can meet its conditions
    double strength = 0;      ///< see strength.h
    double firstStrength = 0; ///< at birth
    Stream stream;
    double lead = 0;      ///< of a piston: the share of its speed that friction is about to take from the gas
    int piece = -1;       ///< a junction's place among the gates, if it is one, or a face's among the pistons
    double opening = 1;   ///< of a gate
    bool isHeld = false;  ///< a face, before its release or on its buffer
    bool isFaint = false; ///< a jump so weak, for the crowd that it is in, that other waves hardly feel it
    std::array<Trend, 2> trends = {}; ///< of its left and right sides
    bool isInCrowd = false;           ///< of so many fronts that they must be cheap

    Flow& on(Side side) { return side == Side::Left ? left : right; }
    const Flow& on(Side side) const { return side == Side::Left ? left : right; }
    GasIndex gasOn(Side side) const { return side == Side::Left ? leftGas : rightGas; }
    bool isJump() const { return motionOf(role) == Motion::Jump; }

    void setBothSides(const Flow& flow, GasIndex gas) {
        left = right = flow;
        leftGas = rightGas = gas;
    }

    /// Stands for all the fronts from `first` to `last`.
    void takeOuterSides(const Tracked& first, const Tracked& last) {
        left = first.left;
        leftGas = first.leftGas;
        right = last.right;
        rightGas = last.rightGas;
    }

    bool isFixed() const { return motionOf(role) == Motion::Fixed; }
    /// Whether the characteristics of the other two families run through it unchanged.
    bool isTransparent() const { return role == Role::Edge || isFaint; }
    bool isSound() const {
        return (left.isPhysical() || left.isEmpty()) && (right.isPhysical() || right.isEmpty());
    }
};

/// Nodes first to last, both included.
struct NodeRange {
    int first = 0;
    int last = -1;

    int count() const { return last >= first ? last - first + 1 : 0; }
};

struct Mesh {
    double origin = 0; ///< the duct's left end at the start
    double dx = 1;
    int originNode = 0; ///< spare nodes lie beyond both ends, for pistons and periodic copies
    int size = 0;

    double x(int node) const { return origin + (node - originNode) * dx; }
    /// The node number at x, with its fraction.
    double place(double at) const { return (at - origin) / dx + originNode; }

    /// The nodes between two places that are more than `margin` intervals from both.
    NodeRange between(double from, double to, double margin = onFront) const {
        // Without SSE 4, std::floor costs several times as much.
        const auto floor = [](double v) {
            return static_cast<int>(v) - static_cast<int>(static_cast<int>(v) > v);
        };
        return {floor(place(from) + margin) + 1, -floor(margin - place(to)) - 1};
    }

    /// A node this near a front, in intervals, is on it and belongs to neither zone.
    static constexpr double onFront = 1e-7;
};

struct Field {
    double time = 0;
    Mesh mesh;
    std::vector<double> Z;
    std::vector<double> u;
    std::vector<double> E;
    std::vector<Tracked> fronts; ///< by rising x; the first and the last are the ends

    Flow node(int n) const { return {Z[n], u[n], E[n]}; }
    /// A node does not know its gas, which a speed of sound needs.
    Flow node(int n, const RealGas* real) const { return {Z[n], u[n], E[n], real}; }

    void setNode(int n, const Flow& flow) {
        Z[n] = flow.Z;
        u[n] = flow.u;
        E[n] = flow.E;
    }

    int zoneCount() const { return static_cast<int>(fronts.size()) - 1; }
    bool isEmpty(int zone) const { return fronts[zone].right.isEmpty(); }
    NodeRange nodesOf(int zone) const { return mesh.between(fronts[zone].x, fronts[zone + 1].x); }
    Tracked& end(Side side) { return side == Side::Left ? fronts.front() : fronts.back(); }
    const Tracked& end(Side side) const { return side == Side::Left ? fronts.front() : fronts.back(); }

    /// The zone that holds x; on a front, the one to the right.
    int zoneAt(double x) const;

    /// Adds nodes, without values, beyond each end of the mesh.
    void extend(int onLeft, int onRight);

    /// Gives a value to each node that lies on a front, ready for when that front is retired.
    void fillNodesOnFronts();
};

} // namespace shockscope::lambda
