// Whole shots on which a scheme or the model could go wrong unseen. Their cases are in shots/.

#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/io/case_document.h"
#include "tests/support/checks.h"

#include <algorithm>

using namespace shockscope;

namespace {

CaseDocument shot(const std::string& name, const std::vector<std::string>& assignments = {}) {
    CaseDocument document =
        CaseDocument::open(fmt::format("{}/solver/schemes/shots/{}.toml", QT_TESTCASE_SOURCEDIR, name));
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document;
}

/// The greatest relative departure of the last probe's pressure from `level`, between two times.
double departure(const Snapshot& run, double level, double from, double to) {
    double most = 0;
    for (const ProbeSample& sample : run.history.probes.back()->samples) {
        if (sample.time > from && sample.time < to) {
            most = std::max(most, std::abs(sample.state.p / level - 1));
        }
    }
    return most;
}

} // namespace

class ShotsTest : public QObject {
    Q_OBJECT

private slots:
    // The shock relations give 833.6 kPa from 5.03 ms, until the driver's expansion arrives at 7.7 ms.
    void aTailoredContactSendsNothingBackInLagrange() {
        const auto echoOn = [](int cells) {
            const auto run =
                solve(shot("lagrange-tailored", {fmt::format("run.cells={}", cells), "run.end_time=0.008"})
                          .resolve());
            return departure(*run, 833.6e3, 5.2e-3, 7.65e-3);
        };
        const double coarse = echoOn(200);
        const double fine = echoOn(800);
        CHECK_AT_MOST(fine, 0.02);
        CHECK_AT_MOST(fine, 0.75 * coarse);
    }
};

QTEST_APPLESS_MAIN(ShotsTest)
#include "shots_test.moc"
