// Real machines, from the inputs of L1d's and StanShock's examples, against their measurements and against
// L1d.

#include "solver/analysis/results/leading_shock.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/test_time.h"
#include "solver/analysis/running/simulation.h"
#include "solver/io/case_document.h"
#include "tests/support/checks.h"

#include <algorithm>

using namespace shockscope;

namespace {

std::shared_ptr<const Snapshot> shotOf(const std::string& machine) {
    const auto file = fmt::format("{}/solver/schemes/facilities/{}.toml", SHOCKSCOPE_TEST_FOLDER, machine);
    return solve(CaseDocument::open(file).resolve());
}

/// Those of the probe at x, between two times.
std::vector<ProbeSample> samplesOf(const Snapshot& run, double x, double from, double to) {
    const auto trace = std::ranges::find(run.history.probes, x, [](const auto& one) { return one->probe.x; });
    std::vector<ProbeSample> samples;
    std::ranges::copy_if((*trace)->samples, std::back_inserter(samples),
                         [&](const ProbeSample& sample) { return sample.time >= from && sample.time <= to; });
    return samples;
}

double meanPressure(const std::vector<ProbeSample>& samples) {
    double impulse = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        impulse +=
            0.5 * (samples[i - 1].state.p + samples[i].state.p) * (samples[i].time - samples[i - 1].time);
    }
    return impulse / (samples.back().time - samples.front().time);
}

double peakPressure(const std::vector<ProbeSample>& samples) {
    return std::ranges::max(samples, {}, [](const ProbeSample& sample) { return sample.state.p; }).state.p;
}

double arrivalAt(const Snapshot& run, double x) {
    const std::vector<Probe>& probes = run.problem->probes;
    return ProbeTimings(run).timeAt(std::ranges::find(probes, x, &Probe::x) - probes.begin()).value_or(NAN);
}

double shockSpeed(const Snapshot& run, double from, double to) {
    return (to - from) / (arrivalAt(run, to) - arrivalAt(run, from));
}

} // namespace

#define CHECK_FINISHED(run) QVERIFY2((run)->state == RunState::Finished, (run)->failure.c_str())

class FacilitiesTest : public QObject {
    Q_OBJECT

private slots:
    void theDrummondTunnelAgreesWithL1d() {
        const auto run = shotOf("drummond");
        CHECK_FINISHED(run);
        CHECK_NEAR(run->latest->report.diaphragms.at(0).burstTime.value_or(0) / 3.830e-3, 1, 0.05);
        for (const auto& [time, p] : {std::pair{3.9e-3, 0.178e6}, {4.4e-3, 0.649e6}, {7.5e-3, 1.73e6}}) {
            CHECK_NEAR(samplesOf(*run, -0.078, time, 1).at(0).state.p / p, 1, 0.05);
        }
    }

    void x3rHasItsTwoMeasuredPeaks() {
        const auto run = shotOf("x3r-561");
        CHECK_FINISHED(run);
        QVERIFY(!run->latest->report.diaphragms.at(0).burstTime);
        CHECK_NEAR(peakPressure(samplesOf(*run, -0.175, 0, 0.3)) / 17.94e6, 1, 0.1);
        CHECK_NEAR(peakPressure(samplesOf(*run, -0.175, 0.3, 0.6)) / 11.60e6, 1, 0.1);
    }

    void t4HasItsMeasuredShockAndSupply() {
        const auto run = shotOf("t4-9945");
        CHECK_FINISHED(run);
        CHECK_NEAR(shockSpeed(*run, 30, 32) / 3210, 1, 0.1);
        CHECK_NEAR(shockSpeed(*run, 32, 34) / 2899, 1, 0.1);
        const double shock = arrivalAt(*run, 35.85);
        CHECK_NEAR(meanPressure(samplesOf(*run, 35.85, shock + 1e-3, shock + 2e-3)) / 16.4e6, 1, 0.1);
    }

    void x2HasItsMeasuredShocks() {
        const auto run = shotOf("x2-air");
        CHECK_FINISHED(run);
        CHECK_NEAR(shockSpeed(*run, 7.387, 7.853) / 4090, 1, 0.1);
        CHECK_NEAR(shockSpeed(*run, 12.4, 12.906) / 8500, 1, 0.1);
    }

    void theStanfordShotsHaveTheirMeasuredPlateaus() {
        for (const auto& [machine, p, rise] :
             {std::tuple{"stanford-1", 51.4e3, 68.0}, {"stanford-2", 59.8e3, 72.0}}) {
            const auto run = shotOf(machine);
            const double start = testTime(*run).value().start;
            const auto [mean, slope] =
                PressureTrace(*run->history.probes[0]).lineBetween(start + 0.6e-3, start + 2.4e-3);
            qInfo("%s: %.1f kPa, rising by %.1f %% a millisecond", machine, mean / 1e3, slope / mean / 10);
            CHECK_NEAR(mean / p, 1, 0.05);
            CHECK_NEAR(slope / mean / rise, 1, 0.2);
        }
    }

    void theMachinesWithValvesKeepTheirBooks() {
        for (const char* machine : {"piston-with-valve", "valve-driven-tunnel"}) {
            const auto run = shotOf(machine);
            CHECK_FINISHED(run);
            CHECK_NEAR(run->latest->drift.mass, 0, 1e-10);
            CHECK_NEAR(run->latest->drift.energy, 0, 1e-10);
        }
    }
};

QTEST_APPLESS_MAIN(FacilitiesTest)
#include "facilities_test.moc"
