#include "solver/analysis/design/design_chemistry.h"

#include "solver/analysis/results/test_time.h"
#include "solver/errors.h"
#include "solver/thermo/reactivity.h"

#include <fmt/format.h>

#include <chrono>

namespace shockscope {
namespace {

using chemistry::IgnitionSearch;
using chemistry::timeInWords;

std::vector<thermo::Portion> testMixtureOf(const DesignRequest& request) {
    return ingredientsOf(gasOf({request.driven, GasModel::Frozen, request.file}));
}

/// The test gas of a request that checkChemistry() has passed.
class TestGas {
public:
    TestGas(const DesignRequest& request, const Watcher& watcher)
        : m_rise(request.p5Rise), m_watcher(watcher), m_mixture(testMixtureOf(request)),
          m_warning(requireKnown(*request.mechanism, m_mixture)),
          m_mark(chemistry::IgnitionMark::read(request.ignition, *request.mechanism)),
          m_kinetics(std::make_shared<const chemistry::Kinetics>(*request.mechanism, m_mixture)) {}

    const std::optional<std::string>& warning() const { return m_warning; }
    bool isStopped() const { return m_isStopped; }

    /// The work that follows fills this part of the watcher's scale.
    void enter(double from, double to) { m_part = {from, to}; }

    bool goesOn(double done) {
        m_isStopped = m_isStopped || (m_watcher && !m_watcher(std::lerp(m_part.first, m_part.second, done)));
        return !m_isStopped;
    }

    chemistry::Ignition behindReflection(double T, double p) {
        IgnitionSearch search(m_kinetics, m_mixture, T, chemistry::linearRise(p, m_rise), m_mark);
        while (goesOn(search.progress()) && search.advance()) {
        }
        return search.result();
    }

    /// Nothing unless it ignites so soon.
    std::optional<double> delayWithin(double T, double p, double time) {
        IgnitionSearch search(m_kinetics, m_mixture, T, {{0, p}}, {});
        while (goesOn(search.progress()) && search.advance() &&
               (search.result().time.back() < time || search.result().T.back() > T + 1)) {
        }
        return search.result().delay < time ? search.result().delay : std::nullopt;
    }

    chemistry::ZndProfile structureOf(const ChapmanJouguet& detonation) {
        State shocked = detonation.vonNeumann;
        shocked.u = detonation.speed - shocked.u;
        return zndProfile(*m_kinetics, m_mixture, shocked, detonation.behind.p,
                          [this] { return goesOn(0.5); });
    }

private:
    double m_rise;
    const Watcher& m_watcher;
    std::vector<thermo::Portion> m_mixture;
    std::optional<std::string> m_warning;
    chemistry::IgnitionMark m_mark;
    std::shared_ptr<const chemistry::Kinetics> m_kinetics;
    std::pair<double, double> m_part{0, 1};
    bool m_isStopped = false;
};

/// From a run on a coarse mesh. Nothing for a shot that no run can follow, or whose test outlasts the run.
std::optional<double> testTimeOf(const TubeDesign& design, const DesignRequest& request, const TubeSize& size,
                                 TestGas& gas) {
    constexpr int coarsening = 4;
    if (!design.hasDriver()) {
        return std::nullopt;
    }
    Case shot = designCase(design, size, request).resolve();
    shot.chemistry = nullptr;
    shot.run.cells /= coarsening;
    const auto run = solveWatched(std::move(shot), {}, [&gas](double done) { return gas.goesOn(done); });
    const std::optional<TestTime> test = run ? testTime(*run) : std::nullopt;
    return test && test->endedBy != TestEnd::NotYet ? std::optional(test->duration()) : std::nullopt;
}

/// The gas beside the contact is shocked first, and meets the reflected shock last.
double longestStayInState2(const TubeDesign& design, const TubeSize& size) {
    const double arrival = size.drivenLength / design.shockSpeed;
    return arrival +
           (size.drivenLength - design.state2.u * arrival) / (design.state2.u + design.reflectedSpeed);
}

void judgeIgnition(DesignChemistry& found, const TubeDesign& design, const TubeSize& size, TestGas& gas) {
    const std::optional<double> delay = found.ignition->delay;
    if (!delay) {
        found.warnings.push_back(fmt::format("There is no ignition delay: {}.", found.ignition->whyNone));
    } else if (found.testTime && *delay > *found.testTime) {
        found.warnings.push_back(fmt::format(
            "The ignition delay, {}, exceeds the test time of about {} that a "
            "driver of {:g} m and a driven section of {:g} m give.",
            timeInWords(*delay), timeInWords(*found.testTime), size.driverLength, size.drivenLength));
    }
    const double stay = longestStayInState2(design, size);
    if (const auto early =
            gas.delayWithin(temperature(design.gasOf(2), design.state2), design.state2.p, stay)) {
        found.warnings.push_back(fmt::format("The gas would ignite before the reflected shock: {} behind the "
                                             "incident shock, where some of it stays for {}.",
                                             timeInWords(*early), timeInWords(stay)));
    }
}

} // namespace

void checkChemistry(const DesignRequest& request) {
    constexpr double steepestRise = 1e7; // in 1/s
    if (std::abs(request.p5Rise) > steepestRise) {
        throw InputError({"p5_rise"}, "must lie between -1e7 and 1e7 in a second");
    }
    const char* key = "driven";
    try {
        requireKnown(*request.mechanism, testMixtureOf(request));
        key = "ignition";
        chemistry::IgnitionMark::read(request.ignition, *request.mechanism);
    } catch (const InputError& error) {
        throw InputError({key}, error.reason());
    }
}

std::optional<DesignChemistry> designChemistry(const TubeDesign& design, const DesignRequest& request,
                                               const TubeSize& size, const Watcher& watcher) {
    using Stopwatch = std::chrono::steady_clock;
    DesignChemistry found;
    try {
        found.detonation = chapmanJouguet({request.driven, request.model, request.file, request.species},
                                          design.fill.p1, design.fill.T1);
    } catch (const InputError& error) {
        found.warnings.push_back(fmt::format("The detonation is left out: {}.", error.reason()));
    }
    if (!request.mechanism) {
        return found;
    }
    checkChemistry(request);
    const auto start = Stopwatch::now();
    TestGas gas(request, watcher);
    if (gas.warning()) {
        found.warnings.push_back(*gas.warning());
    }
    if (design.fill.driven.model == GasModel::Equilibrium) {
        found.warnings.emplace_back("There is no ignition delay, since in equilibrium state 5 has already "
                                    "burnt; the frozen model has the state before it ignites.");
    } else {
        gas.enter(0, 0.4);
        found.ignition = gas.behindReflection(temperature(design.gasOf(5), design.state5), design.state5.p);
        found.ignitionSeconds = std::chrono::duration<double>(Stopwatch::now() - start).count();
        gas.enter(0.4, 0.5);
        found.testTime = testTimeOf(design, request, size, gas);
        gas.enter(0.5, 0.6);
        judgeIgnition(found, design, size, gas);
    }
    try {
        gas.enter(0.6, 1);
        found.structure = found.detonation ? std::optional(gas.structureOf(*found.detonation)) : std::nullopt;
    } catch (const chemistry::KineticsFailure& failure) {
        found.warnings.push_back(fmt::format("The detonation's structure is left out: {}.", failure.what()));
    }
    return gas.isStopped() ? std::nullopt : std::optional(std::move(found));
}

std::optional<std::vector<DelayPoint>> delayCurve(const TubeDesign& design, const DesignRequest& request,
                                                  const Watcher& watcher) {
    constexpr int intervals = 24;
    constexpr double reach = 0.3; // of 1/T₅, on each side
    checkChemistry(request);
    TestGas gas(request, watcher);
    std::vector<DelayPoint> curve;
    for (int i = 0; i <= intervals && !gas.isStopped(); ++i) {
        const double T =
            temperature(design.gasOf(5), design.state5) / (1 + reach * (2.0 * i / intervals - 1));
        gas.enter(i / (intervals + 1.0), (i + 1) / (intervals + 1.0));
        if (const std::optional<double> delay = gas.behindReflection(T, design.state5.p).delay) {
            curve.push_back({T, *delay});
        }
    }
    return gas.isStopped() ? std::nullopt : std::optional(std::move(curve));
}

} // namespace shockscope
