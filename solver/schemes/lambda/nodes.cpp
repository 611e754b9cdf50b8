#include "solver/schemes/lambda/nodes.h"

#include "solver/schemes/lambda/sweep.h"
#include "solver/schemes/lambda/tracer.h"

#include <algorithm>
#include <bit>
#include <cassert>

namespace shockscope::lambda {
namespace {

/// The nodes at which the sweep is not to be trusted, and for which families.
class TroubledNodes {
public:
    explicit TroubledNodes(const Mesh& mesh) : m_size(mesh.size), m_words(mesh.size / wordSize + 1) {}

    void mark(NodeRange nodes, Families families) {
        for (int n = std::max(0, nodes.first); n <= std::min(m_size - 1, nodes.last); ++n) {
            m_words[n / wordSize] |= std::uint64_t{families} << (bitsPerNode * (n % wordSize));
        }
    }

    /// Calls visit(node, families) for each, by rising number.
    template <class Visit>
    void forEach(const Visit& visit) const {
        for (int word = 0; word < std::ssize(m_words); ++word) {
            for (std::uint64_t bits = m_words[word]; bits != 0;) {
                const int place = std::countr_zero(bits) / bitsPerNode;
                visit(word * wordSize + place,
                      static_cast<Families>(bits >> (bitsPerNode * place) & allFamilies));
                bits &= ~(std::uint64_t{allFamilies} << (bitsPerNode * place));
            }
        }
    }

private:
    static constexpr int bitsPerNode = 4;
    static constexpr int wordSize = 64 / bitsPerNode;

    int m_size;
    std::vector<std::uint64_t> m_words;
};

/// Whether the flow around a transparent front changes so little from node to node that the sweep, in running
/// across it, gets only the front's own family wrong.
bool isMild(const Setting& setting, const Field& field, const Tracked& front) {
    constexpr double mildest = 0.1; // of the speed of sound
    const double overDelta = 1 / setting.gases[front.leftGas].delta();
    const Flow& flow = front.left;
    const auto [first, last] = field.mesh.between(front.x, front.x, -sweepReach);
    bool mild = true;
    for (int n = std::max(0, first); n < std::min(field.mesh.size - 1, last); ++n) {
        const double change = flow.E * overDelta * std::abs(field.Z[n + 1] - field.Z[n]) +
                              std::abs(field.u[n + 1] - field.u[n]) +
                              2 * flow.Z * std::abs(field.E[n + 1] - field.E[n]);
        mild = mild && change < mildest * flow.Z * flow.E;
    }
    return mild;
}

/// Marks the nodes whose stencils reach across a transparent front, and those of a narrow fan.
void markBeside(const Setting& setting, const Field& field, int k, TroubledNodes& troubled) {
    const Tracked& front = field.fronts[k];
    bool mild = front.isTransparent() && isMild(setting, field, front);
    const bool isCheap = mild && front.isInCrowd;
    if (motionOf(front.role) == Motion::Characteristic && !isCheap) {
        for (const int zone : {k - 1, k}) {
            if (const NodeRange nodes = field.nodesOf(zone); nodes.count() < narrowFan) {
                troubled.mark(nodes, allFamilies);
                mild = false; // a young fan is exact only if the nodes that it takes in are too
            }
        }
    }
    if (front.isTransparent()) {
        // Sound is differenced upwind, so behind an edge the sweep is as good as elsewhere.
        const bool isOneSided = isCheap && front.role == Role::Edge && front.family != Family::Particle;
        const double reach = sweepReach * field.mesh.dx;
        troubled.mark(field.mesh.between(front.x - (isOneSided && front.speed > 0 ? 0 : reach),
                                         front.x + (isOneSided && front.speed < 0 ? 0 : reach),
                                         -Mesh::onFront),
                      mild ? only(front.family) : allFamilies);
    }
}

/// Whether no front is near the seam of a periodic duct, so that the sweep can run straight across it.
bool isSeamClear(const Setting& setting, const Field& field) {
    constexpr int clearNodes = 2 * sweepReach;
    return setting.isPeriodic() && !field.isEmpty(0) && field.nodesOf(0).count() >= clearNodes &&
           field.nodesOf(field.zoneCount() - 1).count() >= clearNodes && setting.areaGrowth.empty();
}

/// The straight line between the two fronts of a zone, at a node.
Flow betweenBounds(const Field& field, int zone, int node) {
    const Tracked& left = field.fronts[zone];
    const Tracked& right = field.fronts[zone + 1];
    return mix(left.right, right.left, (field.mesh.x(node) - left.x) / (right.x - left.x));
}

void fillVacuum(Field& field, int zone) {
    const NodeRange nodes = field.nodesOf(zone);
    for (int n = nodes.first; n <= nodes.last; ++n) {
        field.setNode(n, betweenBounds(field, zone, n));
    }
}

void copyAcrossSeam(Field& field, int cells) {
    const int first = field.mesh.originNode;
    field.setNode(first, field.fronts.front().right);
    for (int n = 0; n <= sweepReach; ++n) {
        field.setNode(first + cells + n, field.node(first + n));
        field.setNode(first - n, field.node(first + cells - n));
    }
}

/// Sweeps from each front that is not transparent to the next, and marks the nodes that this leaves out.
void sweepStretches(const Lanes& lanes, Field& after, bool wraps, TroubledNodes& troubled) {
    const Field& before = lanes.before();
    const int zones = before.zoneCount();
    for (int left = 0, right = 1; left < zones; left = right++) {
        while (before.fronts[right].isTransparent()) {
            ++right;
        }
        if (before.isEmpty(left)) {
            fillVacuum(after, left);
            continue;
        }
        const NodeRange old = before.mesh.between(before.fronts[left].x, before.fronts[right].x);
        const NodeRange now = after.mesh.between(after.fronts[left].x, after.fronts[right].x);
        NodeRange swept{wraps && left == 0 ? old.first - 1 : std::max(now.first, old.first + sweepReach),
                        wraps && right == zones ? old.last + 1 : std::min(now.last, old.last - sweepReach)};
        if (swept.count() == 0) {
            swept = {now.first, now.first - 1};
        }
        const Setting& setting = lanes.setting();
        sweep(setting, setting.gases[before.fronts[left].rightGas], before, after, swept, lanes.dt());
        troubled.mark({now.first, swept.first - 1}, allFamilies);
        troubled.mark({swept.last + 1, now.last}, allFamilies);
    }
}

void traceNodes(const Lanes& lanes, const TroubledNodes& troubled, Field& after) {
    const Field& before = lanes.before();
    // A trace is one long chain of operations, each waiting for the last. In halves, several run at once.
    constexpr std::size_t batch = 16;
    std::array<std::pair<int, Tracer::Halfway>, batch> begun;
    std::size_t count = 0;
    const auto finishAll = [&] {
        for (const auto& [n, halfway] : std::span(begun).first(std::exchange(count, 0))) {
            after.setNode(n, Tracer::finish(halfway));
        }
    };
    int zone = 0;
    NodeRange now = after.nodesOf(0);
    troubled.forEach([&](int n, Families families) {
        while (n > now.last && zone + 1 < after.zoneCount()) {
            now = after.nodesOf(++zone);
        }
        if (n < now.first || n > now.last || before.isEmpty(zone)) {
            return;
        }
        const Tracer tracer(lanes, zone);
        const RealGas* real = after.fronts[zone].right.real;
        const double x = after.mesh.x(n);
        if (families != allFamilies) {
            after.setNode(n, tracer.mend(x, after.node(n, real), families));
            return;
        }
        const NodeRange old = before.nodesOf(zone);
        const bool wasHere = n >= old.first && n <= old.last;
        if (wasHere && lanes.isAtRest(zone)) {
            after.setNode(n, before.node(n));
            return;
        }
        begun[count].first = n;
        tracer.begin(x, wasHere ? before.node(n, real) : betweenBounds(after, zone, n), begun[count].second);
        if (++count == batch) {
            finishAll();
        }
    });
    finishAll();
}

} // namespace

void advanceNodes(const Lanes& lanes, Field& before, Field& after, const std::vector<int>& awkwardNodes) {
    const Setting& setting = lanes.setting();
    assert(before.fronts.size() == after.fronts.size() && std::ranges::is_sorted(awkwardNodes));
    const bool wraps = isSeamClear(setting, before);
    if (wraps) {
        copyAcrossSeam(before, setting.cells);
    }
    TroubledNodes troubled(before.mesh);
    sweepStretches(lanes, after, wraps, troubled);
    for (int k = 1; k < before.zoneCount(); ++k) {
        markBeside(setting, before, k, troubled);
    }
    for (const int n : awkwardNodes) {
        troubled.mark({n, n}, allFamilies);
    }
    traceNodes(lanes, troubled, after);
    if (wraps) {
        const Flow seam = after.node(after.mesh.originNode, before.fronts.front().right.real);
        after.fronts.front().left = after.fronts.front().right = seam;
        after.fronts.back().left = after.fronts.back().right = seam;
    }
    after.fillNodesOnFronts();
}

} // namespace shockscope::lambda
