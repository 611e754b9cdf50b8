#pragma once

#include "solver/analysis/running/snapshot.h"

namespace shockscope {

class ExactSolution;

/// The exact solution of a case, as the overlay on plots and the source of error figures. Immutable.
class Reference {
public:
    ///  Most cases have no exact solution, and then every question is answered with nothing.
    explicit Reference(std::shared_ptr<const Case> problem);

    /// Whether it is the steady flow in a duct. An unsteady run only tends to that.
    bool isSteady() const { return m_steady; }

    /// The exact flow on about `points` nodes, with every jump and fan edge among them.
    std::optional<Frame> frameAt(double time, std::size_t points = 1000) const;

    /// How far a frame of a run of this case lies from the exact flow at its time.
    std::optional<ErrorNorms> errorOf(const Frame& frame) const;

    /// Null where there is none at that time.
    std::shared_ptr<const ExactSolution> solutionAt(double time) const;

private:
    std::shared_ptr<const Case> m_problem;
    std::shared_ptr<const ExactSolution> m_solution; ///< before any live change
    double m_firstChange = std::numeric_limits<double>::infinity();
    bool m_steady = false;
};

} // namespace shockscope
