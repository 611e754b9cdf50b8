#include "solver/analysis/results/reference.h"

#include "solver/analysis/results/error_norms.h"
#include "solver/analysis/running/start.h"
#include "solver/chemistry/setup.h"
#include "solver/model/end_traits.h"
#include "solver/model/nozzle.h"
#include "solver/plane/layout.h"
#include "solver/schemes/exact/steady_duct.h"
#include "solver/schemes/table.h"

namespace shockscope {

Reference::Reference(std::shared_ptr<const Case> problem) : m_problem(std::move(problem)) {
    const Case& given = *m_problem;
    if ((plane::isPlane(given) && !plane::isUniformAcross(given)) || chemistry::burnsInFlow(given)) {
        return;
    }
    if (approachOf(given) != Approach::Sweeping && !tendsToSteadyFlow(given)) {
        m_solution = findUnsteadySolution(given);
    }
    m_steady =
        !m_solution && (marchesInTime(given) ? tendsToSteadyFlow(given) && endsAreConstant(given.surroundings)
                                             : !whyNoNozzle(given));
    // A steady scheme has no time, and so meets no change.
    if (!given.changes.empty() && (marchesInTime(given) || !m_steady)) {
        m_firstChange = given.changes.front().time;
    }
    if (m_steady) {
        Case unchanged = given;
        unchanged.changes.clear();
        m_solution = findSteadySolution(unchanged);
    }
}

std::shared_ptr<const ExactSolution> Reference::solutionAt(double time) const {
    if (m_steady) {
        return time < m_firstChange ? m_solution : findSteadySolution(*m_problem, time);
    }
    return m_solution && time <= std::min(m_firstChange, m_solution->horizon().time) ? m_solution : nullptr;
}

std::optional<Frame> Reference::frameAt(double time, std::size_t points) const {
    const auto solution = solutionAt(time);
    if (!solution) {
        return std::nullopt;
    }
    const ExactFlow flow = solution->at(time);
    return Frame{time, 0, flow.profile(points, ExactFlow::Corners::Kept), flow.fronts};
}

std::optional<ErrorNorms> Reference::errorOf(const Frame& frame) const {
    const auto solution = solutionAt(frame.time);
    if (!solution) {
        return std::nullopt;
    }
    return errorNorms(frame.profile, solution->at(frame.time), m_problem->run.cells);
}

} // namespace shockscope
