#pragma once

#include "solver/model/case.h"
#include "solver/schemes/profile.h"

#include <limits>
#include <memory>

namespace shockscope {

/// A stretch of the duct in which the flow is smooth.
struct Piece {
    double from = 0;
    double to = 0;
    GasIndex gas = 0;
    std::function<State(double x)> state;
    bool endsInJump = false;
};

/// An exact solution at one time. It must not outlive the ExactSolution that made it.
struct ExactFlow {
    std::vector<Piece> pieces; ///< end to end from left to right, each of some width; never empty
    std::vector<Front> fronts;
    std::vector<Gas> gases;
    Function area;

    double left() const { return pieces.front().from; }
    double right() const { return pieces.back().to; }

    /// At a jump, the piece on the right. Beyond the gas, the outermost.
    const Piece& pieceAt(double x) const;
    ProfilePoint at(double x) const;

    /// Whether a profile also holds the points where smooth pieces join, such as the edges of a fan.
    enum class Corners { Skipped, Kept };

    /// Evenly spaced nodes, and both sides of every jump.
    Profile profile(std::size_t intervals, Corners corners) const;
};

/// The latest time at which a solution is known, and what happens then.
struct Horizon {
    double time = std::numeric_limits<double>::infinity();
    std::string reason; ///< a clause such as "a fan meets another wave"
};

/// A flow known in closed form. Immutable.
class ExactSolution {
public:
    ExactSolution() = default;
    ExactSolution(const ExactSolution&) = delete;
    ExactSolution& operator=(const ExactSolution&) = delete;
    virtual ~ExactSolution() = default;

    virtual ExactFlow at(double time) const = 0;
    virtual Horizon horizon() const { return {}; }
    virtual bool isSteady() const { return false; }
    /// By rising time, up to the horizon.
    virtual std::vector<Event> events() const { return {}; }
};

/// The solution that evolves from the case's regions in its first surroundings. Null if none is known.
std::shared_ptr<const ExactSolution> findUnsteadySolution(const Case& problem);

} // namespace shockscope
