#include "solver/schemes/lagrange/stepper.h"

#include <algorithm>
#include <cmath>

namespace shockscope::lagrange {
namespace {

// A cell crushed to less than this share of the mean width no longer shortens an implicit step.
constexpr double narrowestCounted = 1.0 / 32;

// In a mesh that adapts, sound need not be followed in a cell below this share of the plain width.
constexpr double narrowestHeard = 1.0 / 4;

// A cell is halved at the width that the wall allows, so most have about this share of it.
constexpr double usualShareOfWidest = 0.75;

/// A cell, as the step feels it.
struct Pace {
    double x = 0; ///< of its left node
    double width = 0;
    double speed = 0;   ///< of its faster node
    double closing = 0; ///< twice the difference of its nodes' velocities
    /// The square of its speed of sound is this over its mass. A higher pressure next door is about to drive
    /// a shock in, so that pressure counts already.
    double stiffness = 0;
    double mass = 0;

    /// The greater of `rate` and (a + added) / length. Few cells set a new record, and the others are spared
    /// the root.
    double soundOver(double length, double added, double rate) const {
        const double slack = rate * length - added;
        if (slack >= 0 && stiffness <= slack * slack * mass) [[likely]] {
            return rate;
        }
        return std::max(rate, (std::sqrt(stiffness / mass) + added) / length);
    }
};

/// Passes a rate from cell to cell, through raise(rate, pace).
template <class Raise>
double greatestRate(const Mesh& mesh, const EndLaws& ends, int threads, double least, const Raise& shared) {
    const std::size_t count = mesh.cells.size();
    return greatestByPiece(count, threads, [&](std::size_t begin, std::size_t end) {
        const Node* const nodes = mesh.nodes.data();
        const Cell* const cells = mesh.cells.data();
        const Raise raise = shared;
        GammaReader gammaLessOne(mesh);
        double rate = least;
        double left = begin > 0 ? nodes[begin].v : ends.left.velocity.value_or(nodes[0].v);
        double before = begin > 0 ? cells[begin - 1].p : ends.left.outside.p;
        const auto visit = [&](std::size_t i, double right, double after) {
            const Cell& cell = cells[i];
            const double gamma = 1 + gammaLessOne(cell);
            const double p = gamma > 1 ? greater(cell.p, greater(before, after)) : cell.p;
            // Sound may cross several of the fine cells at a contact. A shock, which closes them, may not.
            const double fineness = cell.fineness;
            rate =
                raise(rate, Pace{nodes[i].x, fineness * (nodes[i + 1].x - nodes[i].x),
                                 greater(std::abs(left), std::abs(right)),
                                 2 * fineness * std::abs(right - left), gamma * p * cell.volume, cell.mass});
            left = right;
            before = cell.p;
        };
        for (std::size_t i = begin; i < std::min(end, count - 1); ++i) {
            visit(i, nodes[i + 1].v, cells[i + 1].p);
        }
        if (end == count) {
            visit(count - 1, ends.right.velocity.value_or(nodes[count].v), ends.right.outside.p);
        }
        return rate;
    });
}

double speedOutside(const EndLaws& ends) {
    return std::max(std::abs(ends.left.outside.u), std::abs(ends.right.outside.u));
}

} // namespace

double Stepper::courantStep(const EndLaws& ends, const Refinement& refinement) const {
    const auto count = static_cast<double>(m_mesh.cells.size());
    const double length = m_mesh.nodes.back().x - m_mesh.nodes.front().x;
    const bool isImplicit = m_settings.allowsLongSteps();
    const double narrowest = isImplicit ? narrowestCounted * length / count : 0;
    // Gas that moves as a block makes no sound, but must still feel the wall and the ends that it passes.
    const bool passesAnything =
        !m_geometry.isUniform() || ends.left.isOpen || ends.right.isOpen || ends.periodic;
    const double ratePerSpeed = passesAnything ? count / length : 0;
    const auto stepBy = [&](const auto& raise) {
        return 1 / greatestRate(m_mesh, ends, m_threads, ratePerSpeed * speedOutside(ends), raise);
    };
    const auto plain = [=](double rate, const Pace& cell) {
        if (ratePerSpeed * cell.speed > rate) [[unlikely]] {
            rate = ratePerSpeed * cell.speed;
        }
        return cell.soundOver(greater(cell.width, narrowest), cell.closing, rate);
    };
    if (!refinement.isNeeded() || !isImplicit) {
        return stepBy(plain);
    }
    return stepBy([&](double rate, Pace cell) {
        if (const double widest = refinement.widestAt(cell.x); widest < 2 * refinement.plainWidth()) {
            // Cells that are narrow for the wall's sake need not resolve sound, but must feel the wall.
            rate = greater(rate, (cell.speed + cell.closing) / (usualShareOfWidest * widest));
            cell.width = greater(cell.width, refinement.plainWidth());
        }
        return plain(rate, cell);
    });
}

/// A long stroke crushes cells in which nothing happens but a slow rise of pressure. Sound may cross several
/// of them in a step; a shock, which closes its cells, may not.
double Stepper::adaptedStep(const EndLaws& ends, const Refinement& refinement, double plainWidth) const {
    const bool isImplicit = m_settings.allowsLongSteps();
    const double narrowest = isImplicit ? narrowestCounted * plainWidth : 0;
    const double narrowestForSound = isImplicit ? narrowestHeard * plainWidth : 0;
    const auto raise = [&](double rate, const Pace& cell) {
        const double reach = lesser(plainWidth, usualShareOfWidest * refinement.widestAt(cell.x));
        if (cell.speed > rate * reach) {
            rate = cell.speed / reach;
        }
        const double heard = greater(cell.width, narrowestForSound);
        return cell.soundOver(heard, cell.closing * heard / greater(cell.width, narrowest), rate);
    };
    return 1 / greatestRate(m_mesh, ends, m_threads, speedOutside(ends) / plainWidth, raise);
}

} // namespace shockscope::lagrange
