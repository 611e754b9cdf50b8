#include "solver/analysis/results/wall_ignition.h"

#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/shot.h"
#include "solver/chemistry/ignition.h"
#include "solver/chemistry/setup.h"
#include "solver/remark.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

namespace shockscope {
namespace {

using chemistry::PressureSample;
using chemistry::timeInWords;

/// From p₅ on. The gauge counts once a smeared reflection has left it, and only where it has moved.
std::vector<PressureSample> pressuresAtWall(const Snapshot& run, const TestTime& test) {
    constexpr double noticeable = 1e-3;
    const Case& problem = *run.problem;
    const Gas& gas = problem.regionAt(test.x).gas;
    const double cells = smearsShocks(run) ? 12 : 1;
    const double settling =
        cells * problem.duct().length() / (problem.run.cells * std::sqrt(gas.gamma * gas.R * test.T5));
    const std::span<const ProbeSample> samples =
        PressureTrace(*run.history.stations.front()).after(test.start + settling);
    std::vector<PressureSample> pressures{{0, test.p5}};
    for (std::size_t i = 0; i < samples.size() && samples[i].state.p > 0; ++i) {
        const auto differs = [&](const ProbeSample& sample) {
            return std::abs(sample.state.p / pressures.back().p - 1) > noticeable;
        };
        if (i + 1 == samples.size() || differs(samples[i]) || differs(samples[i + 1])) {
            pressures.push_back({samples[i].time - test.start, samples[i].state.p});
        }
    }
    return pressures;
}

class WallSearch final : public WallIgnition {
public:
    WallSearch(const Snapshot& run, const TestTime& test, const chemistry::Mechanism& mechanism,
               const std::vector<thermo::Portion>& mixture)
        : m_test(test), m_computed(run.latest->time - test.start),
          m_search(std::make_shared<const chemistry::Kinetics>(mechanism, mixture), mixture, test.T5,
                   pressuresAtWall(run, test),
                   chemistry::IgnitionMark::read(run.problem->chemistry->ignition, mechanism)) {}

    bool advance() override {
        if (m_search.advance()) {
            return true;
        }
        chemistry::Ignition ignition = m_search.result();
        ignition.start = m_test.start;
        if (ignition.delay > m_computed) {
            ignition.whyNone = fmt::format("the run ends {} after the reflection; at its last volume the gas "
                                           "would ignite after {}, so give a later end time",
                                           timeInWords(m_computed), timeInWords(*ignition.delay));
            ignition.delay.reset();
        }
        m_result = std::make_shared<const chemistry::Ignition>(std::move(ignition));
        return false;
    }

    void addTo(Snapshot& run) const override {
        run.ignition = m_result;
        if (m_result && !m_result->delay) {
            run.warnings.push_back(fmt::format("There is no ignition delay: {}.", m_result->whyNone));
        } else if (m_result && m_test.endedBy != TestEnd::NotYet && *m_result->delay > m_test.duration()) {
            run.warnings.push_back(
                asRemark("The gas ignites after the test time. The waves that reach it until "
                         "then are taken to compress it without loss."));
        }
    }

private:
    TestTime m_test;
    double m_computed; ///< how long the pressure is known for
    chemistry::IgnitionSearch m_search;
    std::shared_ptr<const chemistry::Ignition> m_result;
};

} // namespace

bool hasWallIgnition(const Case& problem) {
    if (!problem.chemistry || !problem.chemistry->mechanism || problem.chemistry->reacts) {
        return false;
    }
    const std::optional<double> wall = endWallOf(problem);
    return wall && problem.regionAt(*wall).gas.model == GasModel::Frozen;
}

std::unique_ptr<WallIgnition> WallIgnition::of(const Snapshot& run) {
    const std::optional<TestTime> test = hasWallIgnition(*run.problem) ? testTime(run) : std::nullopt;
    if (!test) {
        return nullptr;
    }
    return std::make_unique<WallSearch>(run, *test, *run.problem->chemistry->mechanism,
                                        ingredientsOf(run.problem->regionAt(test->x).gas));
}

} // namespace shockscope
