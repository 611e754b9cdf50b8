#include "solver/schemes/exact/solution.h"

#include "solver/model/tank.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/exact/smooth_solutions.h"
#include "solver/schemes/exact/wave_pattern.h"
#include "solver/schemes/wall_steps.h"

#include <algorithm>
#include <cmath>

namespace shockscope {

const Piece& ExactFlow::pieceAt(double x) const {
    return *std::partition_point(pieces.begin(), pieces.end() - 1,
                                 [x](const Piece& piece) { return piece.to <= x; });
}

ProfilePoint ExactFlow::at(double x) const {
    const Piece& piece = pieceAt(x);
    return {x, area(x), piece.state(std::clamp(x, piece.from, piece.to)), piece.gas};
}

Profile ExactFlow::profile(std::size_t intervals, Corners corners) const {
    Profile profile{{}, gases, Sampling::Nodes, left(), right()};
    profile.points.reserve(intervals + 2 * pieces.size());
    const auto nodeX = [&](std::size_t node) { return left() + (right() - left()) * node / intervals; };
    constexpr double sameArea = 1e-12;
    std::size_t node = 1;
    bool afterJump = true;
    for (const Piece& piece : pieces) {
        const auto add = [&](double x) { profile.points.push_back({x, area(x), piece.state(x), piece.gas}); };
        if (afterJump) {
            add(piece.from);
        }
        for (; node < intervals && nodeX(node) < piece.to; ++node) {
            if (nodeX(node) > profile.points.back().x) {
                add(nodeX(node));
            }
        }
        if (piece.endsInJump || corners == Corners::Kept || &piece == &pieces.back()) {
            add(piece.to);
        }
        if (const double before = area(justLeftOf(piece.to));
            piece.endsInJump && std::abs(before / area(piece.to) - 1) > sameArea) {
            profile.points.back().area = before; // the wall steps here
        }
        afterJump = piece.endsInJump;
    }
    return profile;
}

std::shared_ptr<const ExactSolution> findUnsteadySolution(const Case& problem) {
    if (hasLosses(problem.losses) || !problem.hardware.empty() || problem.run.start == Start::Steady ||
        !problem.heat.empty() || hasTank(problem.surroundings)) {
        return nullptr;
    }
    if (problem.leftGas || problem.rightGas) {
        return findWavePattern(problem);
    }
    for (const auto find : {findWavePattern, findCarriedDensity, findGivenWave, findPistonWave,
                            findNohImplosion, findSedovBlast}) {
        if (auto solution = find(problem)) {
            return solution;
        }
    }
    return nullptr;
}

} // namespace shockscope
