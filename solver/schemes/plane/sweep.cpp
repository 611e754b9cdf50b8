#include "solver/schemes/plane/sweep.h"

#include <algorithm>
#include <memory>
#include <numbers>

namespace shockscope::plane {
namespace {

constexpr int widestTile = 256;
constexpr int lanes = Cells::lanes;

struct Tile {
    Interval columns; ///< both are multiples of lanes, so the last tile may overhang
    int bottom = 0;
    int top = 0;
};

int roundedUp(int count) {
    return (count + lanes - 1) / lanes * lanes;
}

/// Tall tiles repeat the least work at their edges. Threads need several each, to even out walls and solids.
std::vector<Tile> tilesOf(const Grid& grid, int threads) {
    constexpr int tilesPerThread = 4;
    constexpr int fewestRows = 16;
    const int strips = (grid.columns + widestTile - 1) / widestTile;
    const int width = roundedUp((grid.columns + strips - 1) / strips);
    const int wanted = threads == 1 ? 1 : (tilesPerThread * threads + strips - 1) / strips;
    const int bands = std::clamp(wanted, 1, std::max(1, grid.rows / fewestRows));
    std::vector<Tile> tiles;
    for (int band = 0; band < bands; ++band) {
        for (int left = 0; left < grid.columns; left += width) {
            tiles.push_back({{left, std::min(left + width, roundedUp(grid.columns))},
                             grid.rows * band / bands,
                             grid.rows * (band + 1) / bands});
        }
    }
    return tiles;
}

/// One conserved quantity for each element in a row of a tile.
class ConservedRow {
public:
    Conserved operator[](int k) const {
        return {m_values[0][k], m_values[1][k], m_values[2][k], m_values[3][k]};
    }

    void set(int k, const Conserved& q) {
        m_values[0][k] = q.mass;
        m_values[1][k] = q.momentumX;
        m_values[2][k] = q.momentumY;
        m_values[3][k] = q.energy;
    }

private:
    alignas(64) double m_values[4][widestTile + 3 * lanes];
};

struct SharesRow {
    ConservedRow southWest, southEast, northWest, northEast, later;

    Shares operator[](int k) const {
        return {southWest[k], southEast[k], northWest[k], northEast[k], later[k]};
    }

    void set(int k, const Shares& shares) {
        southWest.set(k, shares.southWest);
        southEast.set(k, shares.southEast);
        northWest.set(k, shares.northWest);
        northEast.set(k, shares.northEast);
        later.set(k, shares.later);
    }
};

using NodeRow = std::array<Pack<double>, widestTile / lanes + 1>;

/// The last two rows of each kind. Node `left + k` of a tile has place k, and so has receiving cell `left +
/// k`. A sending cell has a place `lanes` higher, to leave room for the one to the left of the tile.
struct Workspace {
    std::array<SharesRow, 2> fromCells;
    std::array<NodeRow, 2> nodes;
    std::array<SharesRow, 2> fromNodes;
    alignas(64) std::array<double, widestTile> paces;
};

/// The two rows of shares that a row of elements gathers from. Element k lies between places k and k + 1.
struct Senders {
    const SharesRow* below;
    const SharesRow* above;
    int shift;

    SolutionElement gather(const StepConstants& step, double perVolume, int k) const {
        k += shift;
        return plane::gather(step, perVolume, (*below)[k], (*below)[k + 1], (*above)[k], (*above)[k + 1]);
    }

    /// elementAt(right, up) gives the sender at a corner.
    template <class ElementAt>
    std::array<Sender, 4> of(int k, const ElementAt& elementAt) const {
        k += shift;
        return {{{elementAt(0, 0), below->northEast[k], below->later[k]},
                 {elementAt(1, 0), below->northWest[k + 1], below->later[k + 1]},
                 {elementAt(0, 1), above->southEast[k], above->later[k]},
                 {elementAt(1, 1), above->southWest[k + 1], above->later[k + 1]}}};
    }
};

constexpr double spoilt = std::numeric_limits<double>::infinity();

/// The Courant number per unit of time, or `spoilt` for what is no gas.
struct Pace {
    double gamma;
    double perDx;
    double perDy;
    double soundFactor = 1;

    double operator()(const Conserved& q) const {
        Primitive w = primitiveOf(gamma, q);
        const double a = std::sqrt(gamma * w.p * (1 / q.mass));
        const double alongX = std::abs(w.u) * perDx;
        const double alongY = std::abs(w.v) * perDy;
        // An octagon's bound on the length of that vector saves a second root.
        const double stream = greater(alongX, alongY) + (std::numbers::sqrt2 - 1) * lesser(alongX, alongY);
        const double pace =
            lesser(stream + a * (soundFactor * greater(perDx, perDy)), spoilt); // also if it is no number
        return lesser(w.rho, w.p) > 0 ? pace : spoilt;
    }

    /// Sound in a crevice between walls needs a somewhat shorter step.
    double ofCutCell(const Conserved& q) const {
        constexpr double margin = 1.25;
        return Pace{gamma, perDx, perDy, margin}(q);
    }
};

double greatestOf(const double* values, int count) {
    double greatest = 0;
#pragma omp simd reduction(max : greatest)
    for (int k = 0; k < count; ++k) {
        greatest = values[k] > greatest ? values[k] : greatest;
    }
    return greatest;
}

// The vector loops. They take their constants by value, so that no store can seem to change them.
// Their arithmetic hides the wait for `upcoming`, the cells that a later loop will read or write.

template <class Shape>
void sendCellPacks(StepConstants step, Shape shape, const Pack<float>* cells, Interval places,
                   SharesRow& shares, const Pack<float>* upcoming) {
    for (int first = places.begin; first < places.end; first += lanes) {
        upcoming[first / lanes].prefetchSlopes();
        Pack<double> pack;
        pack.assign(cells[first / lanes]);
        forEachLane(lanes, [&](int k) { shares.set(first + k, sharesOf(step, pack[k], shape)); });
    }
}

void gatherNodePacks(StepConstants step, double perVolume, Senders senders, Interval places, NodeRow& nodes,
                     const Pack<float>* upcoming) {
    for (int first = places.begin; first < places.end; first += lanes) {
        upcoming[first / lanes].prefetchValues();
        Pack<double>& pack = nodes[first / lanes];
        forEachLane(lanes, [&](int k) { pack.set(k, senders.gather(step, perVolume, first + k)); });
    }
}

template <class Shape>
void sendNodePacks(StepConstants step, Shape shape, const NodeRow& nodes, Interval places, SharesRow& shares,
                   const Pack<float>* upcoming) {
    for (int first = places.begin; first < places.end; first += lanes) {
        upcoming[first / lanes].prefetchSlopes();
        const Pack<double>& pack = nodes[first / lanes];
        forEachLane(lanes, [&](int k) { shares.set(first + k, sharesOf(step, pack[k], shape)); });
    }
}

void gatherCellPacks(StepConstants step, double perVolume, Senders senders, Pace paceOf, Interval places,
                     Pack<float>* cells, double* paces, const Pack<float>* upcoming) {
    for (int first = places.begin; first < places.end; first += lanes) {
        upcoming[first / lanes].prefetchValues();
        Pack<double> pack;
        forEachLane(lanes, [&](int k) {
            // Not const: GCC 12 would then keep it in memory, and the loop would stay scalar.
            SolutionElement element = senders.gather(step, perVolume, first + k);
            pack.set(k, element);
            paces[first + k] = paceOf(element.sigma);
        });
        cells[first / lanes].assign(pack);
    }
}

/// The vector loops treat every element as whole; the cut ones are then done again.
class TileSweep {
public:
    /// `entered` has an entry for each cut cell, and after those one for each cut node.
    TileSweep(const Attempt& attempt, InstructionSet instructions, const Tile& tile, Workspace& work,
              std::vector<Conserved>& entered)
        : m_attempt(attempt), m_step(attempt.step), m_mesh(attempt.mesh), m_instructions(instructions),
          m_tile(tile), m_left(tile.columns.begin), m_work(work), m_entered(entered) {}

    Outcome run() {
        sendCells(m_tile.bottom - 1);
        for (int row = m_tile.bottom; row <= m_tile.top; ++row) {
            sendCells(row);
            gatherNodes(row);
            sendNodes(row);
            if (row > m_tile.bottom) {
                gatherCells(row - 1);
            }
        }
        return std::move(m_outcome);
    }

private:
    /// The places worth a vector loop in a row, with some more packs at the end.
    Interval placesIn(int row, int extraPacks) const {
        const Interval reach = m_mesh.reachAround(row);
        const int begin = std::max(reach.begin / lanes * lanes, m_left) - m_left;
        const int end = std::min(roundedUp(reach.end), m_tile.columns.end) - m_left;
        return begin < end ? Interval{begin, end + extraPacks * lanes} : Interval{};
    }

    template <class Loop>
    void vectorisedWithShape(double y, const Loop& loop) const {
        if (m_mesh.grid().axial) {
            vectorised(m_instructions, [&] { loop(m_mesh.ringAt(y)); });
        } else {
            vectorised(m_instructions, [&] { loop(Slab{}); });
        }
    }

    SolutionElement node(int row, int k) const { return m_work.nodes[row & 1][k / lanes][k % lanes]; }
    void setNode(int row, int k, const SolutionElement& element) {
        m_work.nodes[row & 1][k / lanes].set(k % lanes, element);
    }

    /// Tiles overlap in their senders, and each of those has one owner.
    bool owns(const CutList::Entry& entry) const {
        const int column = std::clamp(entry.column, 0, m_mesh.grid().columns - 1);
        const int row = std::clamp(entry.row, 0, m_mesh.grid().rows - 1);
        return column >= m_left && column < m_tile.columns.end && row >= m_tile.bottom && row < m_tile.top;
    }

    void sendCells(int row) {
        const Solution& now = m_attempt.now;
        SharesRow& shares = m_work.fromCells[row & 1];
        const Interval places = placesIn(row, 2);
        vectorisedWithShape(row + 0.5, [&](const auto& shape) {
            sendCellPacks(m_step, shape, &now.cells.pack(m_left - lanes, row), places, shares,
                          &m_attempt.next.cells.pack(m_left - lanes, std::max(row - 1, -1)));
        });
        const CutList& cuts = m_mesh.cutCells();
        for (const CutList::Entry& cut : cuts.within(row, {m_left - 1, m_tile.columns.end + 1})) {
            const CutElement::Sent sent = cut.element.send(
                m_step, m_attempt.sides, now.cells.at(cut.column, row), now.surpluses[cuts.indexOf(cut)]);
            shares.set(cut.column - m_left + lanes, sent.shares);
            if (owns(cut)) {
                m_entered[cuts.indexOf(cut)] = sent.entered;
            }
        }
    }

    void gatherNodes(int row) {
        const Cells& cells = m_attempt.now.cells;
        const Senders senders{&m_work.fromCells[(row - 1) & 1], &m_work.fromCells[row & 1], lanes - 1};
        const Interval places = placesIn(row, 1);
        vectorised(m_instructions, [&] {
            gatherNodePacks(m_step, 1 / m_mesh.ringAt(row).volume(), senders, places, m_work.nodes[row & 1],
                            &cells.pack(m_left, std::min(row + 1, m_tile.top)));
        });
        m_nodeSurpluses.clear();
        for (const CutList::Entry& cut : m_mesh.cutNodes().within(row, {m_left, m_tile.columns.end + 1})) {
            Conserved& surplus = m_nodeSurpluses.emplace_back();
            if (!cut.element.isWhole()) {
                const auto cellAt = [&](int right, int up) {
                    return cells.at(cut.column - 1 + right, row - 1 + up);
                };
                const CutElement::Gathered gathered =
                    cut.element.gather(m_step, senders.of(cut.column - m_left, cellAt));
                setNode(row, cut.column - m_left, gathered.element);
                surplus = gathered.surplus;
            }
        }
        const std::span<const Index> flat = m_attempt.flatNodes;
        for (auto index = std::ranges::lower_bound(flat, Index{row, m_left});
             index != flat.end() && *index <= Index{row, m_tile.columns.end}; ++index) {
            setNode(row, index->column - m_left, {node(row, index->column - m_left).sigma});
        }
    }

    void sendNodes(int row) {
        SharesRow& shares = m_work.fromNodes[row & 1];
        const Interval places = placesIn(row, 1);
        vectorisedWithShape(row, [&](const auto& shape) {
            sendNodePacks(m_step, shape, m_work.nodes[row & 1], places, shares,
                          &m_attempt.now.cells.pack(m_left, std::min(row + 1, m_tile.top)));
        });
        const CutList& cuts = m_mesh.cutNodes();
        auto surplus = m_nodeSurpluses.begin();
        for (const CutList::Entry& cut : cuts.within(row, {m_left, m_tile.columns.end + 1})) {
            const int k = cut.column - m_left;
            const CutElement::Sent sent = cut.element.send(m_step, m_attempt.sides, node(row, k), *surplus++);
            shares.set(k, sent.shares);
            if (owns(cut)) {
                m_entered[m_mesh.cutCells().size() + cuts.indexOf(cut)] = sent.entered;
            }
        }
    }

    void gatherCells(int row) {
        const Grid& grid = m_mesh.grid();
        Solution& next = m_attempt.next;
        const Senders senders{&m_work.fromNodes[row & 1], &m_work.fromNodes[(row + 1) & 1], 0};
        const Pace paceOf{m_step.gamma, 1 / grid.dx, 1 / grid.dy};
        const Interval places = placesIn(row, 0);
        vectorised(m_instructions, [&] {
            gatherCellPacks(m_step, 1 / m_mesh.ringAt(row + 0.5).volume(), senders, paceOf, places,
                            &next.cells.pack(m_left, row), m_work.paces.data(),
                            &next.cells.pack(m_left, row + 1));
        });
        const CutList& cuts = m_mesh.cutCells();
        for (const CutList::Entry& cut :
             cuts.within(row, {m_left, std::min(m_tile.columns.end, grid.columns)})) {
            if (!cut.element.isWhole()) {
                const int k = cut.column - m_left;
                const auto nodeAt = [&](int right, int up) { return node(row + up, k + right); };
                const CutElement::Gathered gathered = cut.element.gather(m_step, senders.of(k, nodeAt));
                next.cells.set(cut.column, row, gathered.element);
                next.surpluses[cuts.indexOf(cut)] = gathered.surplus;
                m_work.paces[k] = paceOf.ofCutCell(gathered.element.sigma);
            }
        }
        notePaces(row);
    }

    void notePaces(int row) {
        for (const Interval& gas : m_mesh.gasIn(row)) {
            const int begin = std::clamp(gas.begin, m_left, m_tile.columns.end) - m_left;
            const int end = std::clamp(gas.end, m_left, m_tile.columns.end) - m_left;
            const double greatest = vectorised(
                m_instructions, [&] { return greatestOf(m_work.paces.data() + begin, end - begin); });
            m_outcome.pace = std::max(m_outcome.pace, greatest);
            for (int k = begin; greatest == spoilt && k < end; ++k) {
                if (m_work.paces[k] == spoilt) {
                    m_outcome.spoilt.push_back({row, m_left + k});
                }
            }
        }
    }

    const Attempt& m_attempt;
    StepConstants m_step;
    const Mesh& m_mesh;
    InstructionSet m_instructions;
    Tile m_tile;
    int m_left;
    Workspace& m_work;
    std::vector<Conserved>& m_entered;
    std::vector<Conserved> m_nodeSurpluses; ///< of the cut nodes in the latest row
    Outcome m_outcome;
};

} // namespace

Outcome sweep(const Attempt& attempt, const Execution& execution) {
    const std::vector<Tile> tiles = tilesOf(attempt.mesh.grid(), execution.threads);
    std::vector<Outcome> parts(tiles.size());
    std::vector<Conserved> entered(attempt.mesh.cutCells().size() + attempt.mesh.cutNodes().size());
#pragma omp parallel num_threads(execution.threads) if (execution.threads > 1 && tiles.size() > 1)
    {
        const auto work = std::make_unique<Workspace>();
#pragma omp for schedule(dynamic) nowait
        for (std::size_t k = 0; k < tiles.size(); ++k) {
            parts[k] = TileSweep(attempt, execution.instructions, tiles[k], *work, entered).run();
        }
    }
    Outcome whole;
    for (const Outcome& part : parts) {
        whole.pace = std::max(whole.pace, part.pace);
        whole.spoilt.insert(whole.spoilt.end(), part.spoilt.begin(), part.spoilt.end());
    }
    std::ranges::sort(whole.spoilt);
    for (const Conserved& amount : entered) {
        whole.entered += amount;
    }
    return whole;
}

Outcome inspect(const Mesh& mesh, const Cells& cells, double gamma) {
    const Pace paceOf{gamma, 1 / mesh.grid().dx, 1 / mesh.grid().dy};
    Outcome outcome;
    for (int row = 0; row < mesh.grid().rows; ++row) {
        mesh.forEachCell(row, [&](int column, double /*volume*/) {
            const double pace = paceOf(cells.sigma(column, row));
            outcome.pace = std::max(outcome.pace, pace);
            if (pace == spoilt) {
                outcome.spoilt.push_back({row, column});
            }
        });
    }
    return outcome;
}

} // namespace shockscope::plane
