#include "solver/schemes/lagrange/train.h"

#include "solver/schemes/hardware/loads.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace shockscope::lagrange {

void TrainSolver::gatherRows(std::span<Stepper* const> steppers, std::span<const Coupling> couplings) {
    m_diagonal.clear();
    m_coupling.assign(1, 0);
    m_force.clear();
    m_joints.clear();
    Row rear;
    double rearPressure = 0;
    for (std::size_t k = 0; k < steppers.size(); ++k) {
        const Layers& at = steppers[k]->layers();
        const std::size_t count = steppers[k]->corrections().size();
        if (k > 0) {
            const Piston& piston = *couplings[k - 1].piston;
            const Row front = at.row(0);
            const double friction = frictionOf(piston, rearPressure, at.g[0]);
            const Row free{rear.lower, rear.diagonal + piston.mass + front.diagonal, front.upper,
                           rear.force + front.force - piston.mass * (at.v[0] - at.oldV[0])};
            m_joints.push_back({m_force.size() - 1, free, at.v[0], at.tau * friction});
        }
        const std::size_t first = k > 0 ? 1 : 0;
        m_diagonal.insert(m_diagonal.end(), at.diagonal + first, at.diagonal + count);
        m_coupling.insert(m_coupling.end(), at.coupling + first, at.coupling + count);
        m_force.insert(m_force.end(), at.force + first, at.force + count);
        rear = at.row(count - 1);
        rearPressure = at.g[count - 2];
    }
    for (Joint& joint : m_joints) {
        joint.forceBefore = m_force[joint.row - 1];
        joint.forceAfter = m_force[joint.row + 1];
    }
    m_corrections.resize(m_force.size());
}

/// A piston that sticks has a known correction, which moves over to the forces of the rows beside it. Two
/// pistons are never one cell apart.
void TrainSolver::setJoints(std::span<const Coupling> couplings) {
    for (const Joint& joint : m_joints) {
        m_force[joint.row - 1] = joint.forceBefore;
        m_force[joint.row + 1] = joint.forceAfter;
    }
    for (std::size_t k = 0; k < couplings.size(); ++k) {
        const Joint& joint = m_joints[k];
        const std::size_t i = joint.row;
        Row row = joint.free;
        row.force -= couplings[k].direction * joint.grip;
        if (couplings[k].direction == 0) {
            m_force[i - 1] -= row.lower * joint.v;
            m_force[i + 1] -= row.upper * joint.v;
            row = {0, 1, 0, -joint.v};
        }
        m_coupling[i] = row.lower;
        m_diagonal[i] = row.diagonal;
        m_coupling[i + 1] = row.upper;
        m_force[i] = row.force;
    }
}

/// Coulomb's friction opposes the new velocity, or is whatever keeps that at zero.
void TrainSolver::solveWithFriction(std::span<Coupling> couplings) {
    const std::size_t mostPasses = 3 * couplings.size(); // each may slide, stick, and slide back
    bool isSettled = false;
    for (std::size_t pass = 0; !isSettled && pass < mostPasses; ++pass) {
        setJoints(couplings);
        m_solver.solve({m_diagonal.data(), &m_coupling[1], m_force.data(), m_force.size()},
                       m_corrections.data());
        isSettled = true;
        for (std::size_t k = 0; k < couplings.size(); ++k) {
            const auto& [i, free, v, grip, forceBefore, forceAfter] = m_joints[k];
            Coupling& coupling = couplings[k];
            const double before = coupling.direction;
            coupling.braking = before * grip;
            if (before == 0) {
                m_corrections[i] = -v;
                coupling.braking = free.force + free.lower * m_corrections[i - 1] + free.diagonal * v +
                                   free.upper * m_corrections[i + 1];
                if (!coupling.isHeld && std::abs(coupling.braking) > grip) {
                    coupling.direction = std::copysign(1.0, coupling.braking);
                }
            } else if (grip > 0 && before * (v + m_corrections[i]) < 0) {
                coupling.direction = 0;
            }
            isSettled = isSettled && coupling.direction == before;
        }
    }
}

Attempt TrainSolver::attempt(std::span<Stepper* const> steppers, std::span<Coupling> couplings) {
    assert(steppers.size() == couplings.size() + 1);
    for (int k = 1;; ++k) {
        const bool isLast = k >= m_settings.mostIterations;
        for (Stepper* stepper : steppers) {
            stepper->formEquations();
        }
        gatherRows(steppers, couplings);
        solveWithFriction(couplings);
        Attempt attempt{.iterations = k};
        const double* first = m_corrections.data();
        for (Stepper* stepper : steppers) {
            const std::span<double> corrections = stepper->corrections();
            std::copy_n(first, corrections.size(), corrections.begin());
            first += corrections.size() - 1;
            attempt = worseOf(attempt, stepper->correct(isLast));
        }
        if (attempt.outcome == Outcome::VolumeLost) {
            return attempt;
        }
        if (attempt.outcome == Outcome::Converged || isLast) {
            for (Stepper* stepper : steppers) {
                attempt = worseOf(attempt, stepper->checked(attempt));
            }
            return attempt;
        }
    }
}

} // namespace shockscope::lagrange
