#include "solver/chemistry/element_balance.h"

#include <algorithm>

namespace shockscope::chemistry {

ElementBalance::ElementBalance(const thermo::SpeciesSet& species) {
    std::map<std::string, std::vector<double>> byElement;
    for (std::size_t k = 0; k < species.size(); ++k) {
        for (const auto& [symbol, count] : species[k]->atoms()) {
            byElement.try_emplace(symbol, species.size()).first->second[k] = count;
        }
    }
    byElement.erase("e"); // there is no charge to be a share of
    for (auto& [symbol, row] : byElement) {
        m_atoms.push_back(std::move(row));
    }
    m_lacks.resize(m_atoms.size());
}

/// The matrix is Σ a aᵀ |n|. An element that is absent, or always bound to others, has no pivot, and is left.
void ElementBalance::solve(std::span<const double> amounts) {
    constexpr double leastPivot = 1e-10; // of the trace
    const std::size_t size = m_atoms.size();
    m_matrix.assign(size * size, 0);
    const auto at = [&](std::size_t row, std::size_t column) -> double& {
        return m_matrix[row * size + column];
    };
    double trace = 0;
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t k = 0; k < amounts.size(); ++k) {
            for (std::size_t j = i; m_atoms[i][k] != 0 && j < size; ++j) {
                at(i, j) += m_atoms[i][k] * m_atoms[j][k] * std::abs(amounts[k]);
            }
        }
        trace += at(i, i);
    }
    for (std::size_t i = 0; i < size; ++i) {
        at(i, i) = at(i, i) > leastPivot * trace ? 1 / at(i, i) : 0;
        for (std::size_t row = i + 1; row < size; ++row) {
            const double multiple = at(i, row) * at(i, i);
            for (std::size_t column = row; column < size; ++column) {
                at(row, column) -= multiple * at(i, column);
            }
            m_lacks[row] -= multiple * m_lacks[i];
        }
    }
    for (std::size_t i = size; i-- > 0;) {
        for (std::size_t column = i + 1; column < size; ++column) {
            m_lacks[i] -= at(i, column) * m_lacks[column];
        }
        m_lacks[i] *= at(i, i);
    }
}

void ElementBalance::restore(std::span<const double> before, std::span<double> after) {
    constexpr double roundOff = 4e-15;
    bool isOff = false;
    for (std::size_t i = 0; i < m_atoms.size(); ++i) {
        double held = 0;
        m_lacks[i] = 0;
        for (std::size_t k = 0; k < before.size(); ++k) {
            held += m_atoms[i][k] * before[k];
            m_lacks[i] += m_atoms[i][k] * (before[k] - after[k]);
        }
        isOff = isOff || std::abs(m_lacks[i]) > roundOff * held;
    }
    if (!isOff) {
        return;
    }
    solve(after);
    for (std::size_t k = 0; k < after.size(); ++k) {
        double share = 0;
        for (std::size_t i = 0; i < m_atoms.size(); ++i) {
            share += m_atoms[i][k] * m_lacks[i];
        }
        after[k] += share * std::abs(after[k]);
    }
}

} // namespace shockscope::chemistry
