#pragma once
// Levenberg–Marquardt descent within bounds, for residuals that are dear, noisy, and may be missing.

#include <functional>
#include <optional>
#include <vector>

namespace shockscope {

using Numbers = std::vector<double>;

class LeastSquares {
public:
    /// Nothing where they cannot be had. It is called from several threads at once.
    using Residuals = std::function<std::optional<Numbers>(const Numbers& place)>;

    /// The variables should be scaled so that a change of 1 is a large one.
    LeastSquares(Numbers lower, Numbers upper, int threads);

    /// False if there are no residuals there. The slopes found so far are kept if `areAlike`.
    bool startAt(Residuals residuals, const Numbers& place, bool areAlike = false);

    /// Takes one step downhill. False if it finds none.
    bool improve();

    const Numbers& place() const { return m_place; }
    const Numbers& residuals() const { return m_residuals; }
    double sumOfSquares() const;

    /// Works the slopes out afresh at the present place, from both sides.
    void measureSlopes();

    /// (JᵀJ)⁻¹, by rows. A variable that the residuals do not fix gets a huge variance.
    std::vector<Numbers> covariance();

    /// How far the best place would move if the residuals changed by so much.
    Numbers answerTo(const Numbers& change);

private:
    void differentiate(bool fromBothSides);
    std::optional<Numbers> slopeAlong(std::size_t variable, bool fromBothSides) const;
    std::vector<std::size_t> freeVariables() const;
    bool step();

    Numbers m_lower;
    Numbers m_upper;
    int m_threads;
    Residuals m_function;
    Numbers m_place;
    Numbers m_residuals;
    std::vector<Numbers> m_slopes; ///< a column for each variable; empty until they are needed
    bool m_slopesAreFresh = false;
    double m_radius = 0.7; ///< of the region in which the slopes are trusted
};

} // namespace shockscope
