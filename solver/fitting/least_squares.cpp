#include "solver/fitting/least_squares.h"

#include <Eigen/Core>
#include <Eigen/LU>
#include <unsupported/Eigen/NonLinearOptimization>

#include <algorithm>
#include <atomic>
#include <future>
#include <numeric>

namespace shockscope {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A result is noisy in its parameters, as fronts cross cells, so differences are wide.
constexpr double difference = 0.02;

VectorXd vectorOf(const Numbers& numbers) {
    return Eigen::Map<const VectorXd>(numbers.data(), std::ssize(numbers));
}

MatrixXd matrixOf(const std::vector<Numbers>& columns) {
    MatrixXd matrix(std::ssize(columns.front()), std::ssize(columns));
    for (Eigen::Index i = 0; i < matrix.cols(); ++i) {
        matrix.col(i) = vectorOf(columns[i]);
    }
    return matrix;
}

MatrixXd inverseOfNormal(const MatrixXd& slopes) {
    constexpr double faintPrior = 1e-12; // it keeps a variable that nothing fixes finite
    MatrixXd normal = slopes.transpose() * slopes;
    normal.diagonal().array() += faintPrior * (1 + normal.diagonal().maxCoeff());
    return normal.inverse();
}

/// One step as Eigen wants it: of the free variables, from the present place. A faint pull towards that place
/// gives it at least as many residuals as variables, and holds still what they do not fix.
struct StepProblem {
    MatrixXd slopes;
    std::function<VectorXd(const VectorXd&)> residualsAfter;

    double pull() const { return 1e-3 * slopes.norm(); }
    int values() const { return static_cast<int>(slopes.rows() + slopes.cols()); }

    int operator()(const VectorXd& move, VectorXd& all) const {
        all << residualsAfter(move), pull() * move;
        return 0;
    }

    int df(const VectorXd& move, MatrixXd& all) const {
        all << slopes, pull() * MatrixXd::Identity(move.size(), move.size());
        return 0;
    }
};

} // namespace

LeastSquares::LeastSquares(Numbers lower, Numbers upper, int threads)
    : m_lower(std::move(lower)), m_upper(std::move(upper)), m_threads(threads) {}

bool LeastSquares::startAt(Residuals residuals, const Numbers& place, bool areAlike) {
    std::optional<Numbers> found = residuals(place);
    if (!found) {
        return false;
    }
    m_function = std::move(residuals);
    m_place = place;
    m_residuals = std::move(*found);
    m_slopesAreFresh = false;
    m_radius = std::max(m_radius, 0.2);
    if (!areAlike) {
        m_slopes.clear();
    }
    return true;
}

double LeastSquares::sumOfSquares() const {
    return vectorOf(m_residuals).squaredNorm();
}

/// From one side where the other is beyond a bound, or fails.
std::optional<Numbers> LeastSquares::slopeAlong(std::size_t variable, bool fromBothSides) const {
    std::array ends{std::pair(0.0, m_residuals), std::pair(0.0, m_residuals)};
    std::size_t found = 0;
    for (const double move : {difference, -difference}) {
        Numbers place = m_place;
        place[variable] = std::clamp(place[variable] + move, m_lower[variable], m_upper[variable]);
        const double moved = place[variable] - m_place[variable];
        const bool isOfUse =
            (found == 0 || fromBothSides) &&
            std::abs(moved) >= 0.49 * std::min(difference, m_upper[variable] - m_lower[variable]);
        if (const auto there = isOfUse ? m_function(place) : std::nullopt) {
            ends.at(found++) = {moved, *there};
        }
    }
    if (found == 0) {
        return std::nullopt;
    }
    const VectorXd slope =
        (vectorOf(ends[0].second) - vectorOf(ends[1].second)) / (ends[0].first - ends[1].first);
    return Numbers(slope.begin(), slope.end());
}

void LeastSquares::differentiate(bool fromBothSides) {
    m_slopes.resize(m_place.size());
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t i = next++; i < m_place.size(); i = next++) {
            m_slopes[i] = slopeAlong(i, fromBothSides).value_or(Numbers(m_residuals.size()));
        }
    };
    std::vector<std::future<void>> others;
    while (others.size() + 1 < std::min<std::size_t>(m_threads, m_place.size())) {
        others.push_back(std::async(std::launch::async, work));
    }
    work();
    std::ranges::for_each(others, &std::future<void>::get);
    m_slopesAreFresh = true;
}

void LeastSquares::measureSlopes() {
    differentiate(true);
}

/// A variable that presses against its bound stays there.
std::vector<std::size_t> LeastSquares::freeVariables() const {
    std::vector<std::size_t> free;
    for (std::size_t i = 0; i < m_place.size(); ++i) {
        const double uphill = vectorOf(m_slopes[i]).dot(vectorOf(m_residuals));
        if ((uphill > 0 && m_place[i] > m_lower[i]) || (uphill < 0 && m_place[i] < m_upper[i])) {
            free.push_back(i);
        }
    }
    return free;
}

bool LeastSquares::step() {
    constexpr int mostTrials = 4;
    const std::vector<std::size_t> free = freeVariables();
    if (free.empty()) {
        return false;
    }
    const Numbers start = m_place;
    VectorXd before = vectorOf(m_residuals);
    const auto residualsAfter = [&](const VectorXd& move) -> VectorXd {
        Numbers place = start;
        for (std::size_t k = 0; k < free.size(); ++k) {
            place[free[k]] = std::clamp(start[free[k]] + move(k), m_lower[free[k]], m_upper[free[k]]);
        }
        if (place == start) {
            return before;
        }
        const std::optional<Numbers> there = m_function(place);
        if (there && vectorOf(*there).squaredNorm() < sumOfSquares()) {
            m_place = place;
            m_residuals = *there;
        }
        return there ? vectorOf(*there) : VectorXd(2 * before); // a failure counts as a step too far
    };
    StepProblem problem{matrixOf(m_slopes)(Eigen::all, free), residualsAfter};
    Eigen::LevenbergMarquardt<StepProblem> optimiser(problem);
    optimiser.parameters.factor = m_radius;
    optimiser.parameters.maxfev = 1 + (m_slopesAreFresh ? mostTrials : 1);
    optimiser.useExternalScaling = true;
    optimiser.diag = VectorXd::Ones(std::ssize(free));
    VectorXd move = VectorXd::Zero(std::ssize(free));
    optimiser.minimizeInit(move);
    optimiser.minimizeOneStep(move);
    if (m_place == start) {
        return false;
    }
    m_radius = std::clamp(3 * (vectorOf(m_place) - vectorOf(start)).norm(), 0.1, 1.5);
    return true;
}

/// Slopes cost a run for each variable, so they serve for as long as they lead well.
bool LeastSquares::improve() {
    constexpr double goodGain = 0.1;
    const double before = sumOfSquares();
    if (m_slopes.empty() || !step()) {
        if (m_slopesAreFresh) {
            return false;
        }
        differentiate(false);
        if (!step()) {
            return false;
        }
    }
    m_slopesAreFresh = false;
    if (sumOfSquares() > goodGain * before) {
        m_slopes.clear();
    }
    return true;
}

std::vector<Numbers> LeastSquares::covariance() {
    if (m_slopes.empty()) {
        differentiate(false);
    }
    const MatrixXd inverse = inverseOfNormal(matrixOf(m_slopes));
    std::vector<Numbers> rows;
    for (const auto& row : inverse.rowwise()) {
        rows.emplace_back(row.begin(), row.end());
    }
    return rows;
}

Numbers LeastSquares::answerTo(const Numbers& change) {
    const MatrixXd inverse = matrixOf(covariance());
    const VectorXd move = -inverse * (matrixOf(m_slopes).transpose() * vectorOf(change));
    return {move.begin(), move.end()};
}

} // namespace shockscope
