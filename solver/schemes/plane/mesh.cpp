#include "solver/schemes/plane/mesh.h"

#include <algorithm>

namespace shockscope::plane {
namespace {

Fill fillOfElement(const Quarters& quarters, int I, int J) {
    const Fill first = quarters.fill(I, J);
    const bool isAlike = quarters.fill(I + 1, J) == first && quarters.fill(I, J + 1) == first &&
                         quarters.fill(I + 1, J + 1) == first;
    return isAlike ? first : Fill::Cut;
}

Conserved flipped(const Conserved& q, bool flipsX, bool flipsY) {
    return {q.mass, flipsX ? -q.momentumX : q.momentumX, flipsY ? -q.momentumY : q.momentumY, q.energy};
}

} // namespace

void CutList::add(Entry entry) {
    m_rowEnds.resize(entry.row + 2, m_entries.size());
    ++m_rowEnds.back();
    m_entries.push_back(std::move(entry));
}

std::span<const CutList::Entry> CutList::within(int row, const Interval& columns) const {
    if (row < -1 || row + 1 >= std::ssize(m_rowEnds)) {
        return {};
    }
    const std::span<const Entry> all(m_entries.data() + (row < 0 ? 0 : m_rowEnds[row]),
                                     m_entries.data() + m_rowEnds[row + 1]);
    return {std::ranges::lower_bound(all, columns.begin, {}, &Entry::column),
            std::ranges::lower_bound(all, columns.end, {}, &Entry::column)};
}

const CutList::Entry* CutList::find(int column, int row) const {
    const std::span<const Entry> found = within(row, {column, column + 1});
    return found.empty() ? nullptr : found.data();
}

Mesh::Mesh(const Grid& grid, const std::array<Border, 4>& borders, std::vector<Polygon> solids)
    : m_grid(grid), m_borders(borders), m_gas(grid.rows) {
    const Quarters quarters(grid, borders, solids);
    Outline outline{grid, std::move(solids), std::vector<bool>(grid.cells())};
    for (int j = -1; j <= grid.rows; ++j) {
        for (int i = -1; i <= grid.columns; ++i) {
            const Fill fill = fillOfElement(quarters, 2 * i, 2 * j);
            if (fill == Fill::Cut) {
                m_cutCells.add({i, j, CutElement(quarters, grid, borders, 2 * i, 2 * j)});
            }
            if (i >= 0 && j >= 0 && fillOfElement(quarters, 2 * i - 1, 2 * j - 1) == Fill::Cut) {
                m_cutNodes.add({i, j, CutElement(quarters, grid, borders, 2 * i - 1, 2 * j - 1)});
            }
            if (fill != Fill::Solid && quarters.isInside(2 * i, 2 * j)) {
                if (m_gas[j].empty() || m_gas[j].back().end < i) {
                    m_gas[j].push_back({i, i});
                }
                ++m_gas[j].back().end;
                outline.centreIsGas[static_cast<std::size_t>(j) * grid.columns + i] =
                    fill == Fill::Gas || quarters.centreIsGas(i, j);
            }
        }
    }
    for (int i = 0; i < grid.columns; ++i) {
        const auto [bottom, top] = quarters.reachOf(i);
        outline.reaches.push_back({grid.bottom + bottom * grid.dy, grid.bottom + top * grid.dy});
    }
    m_outline = std::make_shared<const Outline>(std::move(outline));
    introduce(m_cutCells, m_cutNodes, 0);
    introduce(m_cutNodes, m_cutCells, -1);
    for (const CutList::Entry& entry : m_cutCells.entries()) {
        const std::optional<Original> original = originalOf(entry.column, entry.row);
        if (const CutList::Entry* twin =
                original ? m_cutCells.find(original->column, original->row) : nullptr;
            twin != nullptr && twin != &entry) {
            m_cutImages.emplace_back(m_cutCells.indexOf(entry), m_cutCells.indexOf(*twin));
        }
    }
}

/// `shift` leads from an element's indices to those of the other kind at its lower left corner.
void Mesh::introduce(CutList& list, const CutList& others, int shift) {
    // The outer corners of an image lie beyond the nodes, and are images themselves.
    const auto folded = [&](int index, int count, Face low) {
        if (shift < 0 || (index >= 0 && index <= count)) {
            return index;
        }
        const bool wraps = m_borders[low] == Border::Periodic;
        return (index < 0) == wraps ? count - 1 : 1;
    };
    for (CutList::Entry& entry : list.entries()) {
        for (int k = 0; k < 4; ++k) {
            const int column = folded(entry.column + shift + k % 2, m_grid.columns, LeftFace);
            const int row = folded(entry.row + shift + k / 2, m_grid.rows, BottomFace);
            const CutList::Entry* other = others.find(column, row);
            entry.element.meet(
                k, other != nullptr ? other->element.volume() : ringAt(row - 0.5 * shift).volume(),
                other != nullptr ? other->element.centroid() : Point{});
        }
        entry.element.finish();
    }
}

bool Mesh::holdsGas(int column, int row) const {
    const auto stretch = std::ranges::upper_bound(m_gas[row], column, {}, &Interval::end);
    return stretch != m_gas[row].end() && stretch->begin <= column;
}

Interval Mesh::reachAround(int row) const {
    Interval reach{m_grid.columns, 0};
    for (int j = row - 1; j <= row + 1; ++j) {
        const int inside = m_borders[BottomFace] == Border::Periodic ? (j + m_grid.rows) % m_grid.rows
                                                                     : std::clamp(j, 0, m_grid.rows - 1);
        if (const std::vector<Interval>& gas = m_gas[inside]; !gas.empty()) {
            reach = {std::min(reach.begin, gas.front().begin), std::max(reach.end, gas.back().end)};
        }
    }
    return reach;
}

Ring Mesh::ringAt(double y) const {
    return {foldedRadius(m_grid, y - 0.5), foldedRadius(m_grid, y), foldedRadius(m_grid, y + 0.5)};
}

/// Nothing beyond an open border.
std::optional<Mesh::Original> Mesh::originalOf(int column, int row) const {
    Original original{column, row, false, false};
    const auto fold = [&](int& index, int count, Face low, bool& flips) {
        if (index >= 0 && index < count) {
            return true;
        }
        const Border border = m_borders[index < 0 ? low : low + 1];
        flips = border == Border::Mirror;
        index = (index < 0) == flips ? 0 : count - 1;
        return border != Border::Open;
    };
    const bool exists = fold(original.column, m_grid.columns, LeftFace, original.flipsX) &&
                        fold(original.row, m_grid.rows, BottomFace, original.flipsY);
    return exists ? std::optional(original) : std::nullopt;
}

void Mesh::fillImages(Cells& cells, std::vector<Conserved>& surpluses) const {
    const auto fill = [&](int column, int row) {
        if (const std::optional<Original> original = originalOf(column, row)) {
            const auto [i, j, flipsX, flipsY] = *original;
            const auto [sigma, alpha, kappa] = cells.at(i, j);
            cells.set(column, row,
                      {flipped(sigma, flipsX, flipsY), (flipsX ? -1 : 1) * flipped(alpha, flipsX, flipsY),
                       (flipsY ? -1 : 1) * flipped(kappa, flipsX, flipsY)});
        }
    };
    for (const int row : {-1, m_grid.rows}) {
        for (int column = -1; column <= m_grid.columns; ++column) {
            fill(column, row);
        }
    }
    for (int row = 0; row < m_grid.rows; ++row) {
        fill(-1, row);
        fill(m_grid.columns, row);
    }
    for (const auto& [image, twin] : m_cutImages) {
        const CutList::Entry& entry = m_cutCells.entries()[image];
        if (const std::optional<Original> original = originalOf(entry.column, entry.row)) {
            surpluses[image] = flipped(surpluses[twin], original->flipsX, original->flipsY);
        }
    }
}

} // namespace shockscope::plane
