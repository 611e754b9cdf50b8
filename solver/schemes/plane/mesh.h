#pragma once

#include "solver/plane/flow.h"
#include "solver/schemes/plane/cut_element.h"

#include <span>

namespace shockscope::plane {

/// The columns from `begin` up to, but not including, `end`.
struct Interval {
    int begin = 0;
    int end = 0;
};

/// The cut elements among the cells, or among the nodes, row by row and from left to right.
class CutList {
public:
    struct Entry {
        int column = 0;
        int row = 0;
        CutElement element;
    };

    void add(Entry entry);
    std::size_t size() const { return m_entries.size(); }
    const std::vector<Entry>& entries() const { return m_entries; }
    std::vector<Entry>& entries() { return m_entries; }
    std::size_t indexOf(const Entry& entry) const { return &entry - m_entries.data(); }
    std::span<const Entry> within(int row, const Interval& columns) const;
    const Entry* find(int column, int row) const;

private:
    std::vector<Entry> m_entries;
    std::vector<std::size_t> m_rowEnds; ///< from row −1
};

/// A grid with its solids cut out. Node (i, j) is the lower left corner of cell (i, j). Beyond a mirror or a
/// periodic border lies one layer of cells that are images of those inside.
class Mesh {
public:
    /// Throws std::length_error if the outlines are too intricate to hold in memory.
    Mesh(const Grid& grid, const std::array<Border, 4>& borders, std::vector<Polygon> solids);

    const Grid& grid() const { return m_grid; }
    const std::array<Border, 4>& borders() const { return m_borders; }
    const std::shared_ptr<const Outline>& outline() const { return m_outline; }
    const CutList& cutCells() const { return m_cutCells; }
    const CutList& cutNodes() const { return m_cutNodes; }

    /// The stretches of a row whose cells hold any gas.
    const std::vector<Interval>& gasIn(int row) const { return m_gas[row]; }
    bool holdsGas(int column, int row) const;
    /// From the first cell of gas in a row and the two beside it, to the last.
    Interval reachAround(int row) const;

    /// For the elements whose centres lie y cells above the bottom.
    Ring ringAt(double y) const;

    /// Calls visit(column, volume) for each cell of gas in a row.
    template <class Visit>
    void forEachCell(int row, const Visit& visit) const {
        const double whole = ringAt(row + 0.5).volume();
        const std::span<const CutList::Entry> cuts = m_cutCells.within(row, {0, m_grid.columns});
        auto cut = cuts.begin();
        for (const Interval& gas : m_gas[row]) {
            for (int column = gas.begin; column < gas.end; ++column) {
                const bool isCut = cut != cuts.end() && cut->column == column;
                visit(column, isCut ? (cut++)->element.volume() : whole);
            }
        }
    }

    /// Fills the cells beyond the borders. `surpluses` goes with cutCells().
    void fillImages(Cells& cells, std::vector<Conserved>& surpluses) const;

private:
    struct Original {
        int column;
        int row;
        bool flipsX;
        bool flipsY;
    };

    std::optional<Original> originalOf(int column, int row) const;
    void introduce(CutList& list, const CutList& others, int shift);

    Grid m_grid;
    std::array<Border, 4> m_borders;
    std::shared_ptr<const Outline> m_outline;
    std::vector<std::vector<Interval>> m_gas;
    CutList m_cutCells;
    CutList m_cutNodes;
    std::vector<std::pair<std::size_t, std::size_t>> m_cutImages; ///< each with its original, in m_cutCells
};

} // namespace shockscope::plane
