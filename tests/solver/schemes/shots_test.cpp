// Whole shots on which a scheme or the model could go wrong unseen. Their cases are in shots/.

#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/io/case_document.h"
#include "solver/model/corners.h"
#include "solver/schemes/common/quick_power.h"
#include "tests/support/checks.h"
#include "tests/support/random_ducts.h"
#include "tests/support/refusal.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>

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

constexpr std::array marchingSchemes{"lambda", "cese", "muscl", "lagrange"};

std::string allSaid(const Snapshot& run) {
    return fmt::format("{} {}", fmt::join(run.warnings, " "), fmt::join(run.latest->report.notices, " "));
}

/// What the leading shock loses of its speed over each half metre, from x = 0.5 to 9.
std::vector<double> lossesOfSpeed(const Snapshot& run) {
    const auto isShock = [](const auto& path) { return path->kind == FrontKind::Shock; };
    std::vector<double> x;
    std::vector<double> speeds;
    for (const PathPoint& point : (*std::ranges::find_if(run.history.paths, isShock))->points) {
        x.push_back(point.x);
        speeds.push_back(point.speed);
    }
    const Function speedAt = interpolate(x, speeds, Interpolation::Linear);
    std::vector<double> losses;
    for (int k = 1; k < 18; ++k) {
        losses.push_back(speedAt(0.5 * k) - speedAt(0.5 * (k + 1)));
    }
    return losses;
}

double exitSpeed(const CaseDocument& pipe) {
    return solve(pipe.resolve())->latest->profile.at(3).state.u;
}

double peakOf(const ProbeTrace& trace) {
    return std::ranges::max(trace.samples, {}, [](const ProbeSample& sample) { return sample.state.p; })
        .state.p;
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

    // The layer thickens steadily, so each half metre takes a little less than the one before.
    void aShockUnderABoundaryLayerSlowsSmoothly() {
        for (const char* mesh : {"run.courant=0.9", "run.courant=0.7", "run.cells=250"}) {
            const std::vector<double> losses =
                lossesOfSpeed(*solve(shot("nitrogen-shot", {mesh, "run.end_time=0.0118"}).resolve()));
            for (std::size_t k = 1; k < losses.size(); ++k) {
                CHECK_NEAR(losses[k] / losses[k - 1], 0.93, 0.12);
            }
        }
    }

    // On 1600 cells, `muscl` never passes p = 2.01.
    void aChokedInletSendsNoSpike() {
        const auto run = solve(shot("shock-at-open-end").resolve());
        for (const auto& frame : run->history.frames) {
            for (const ProfilePoint& point : frame->profile.points) {
                CHECK_AT_MOST(point.state.p, 1.02 * 2.01);
            }
        }
        CHECK_NEAR(run->latest->drift.mass, 0, 0.002);
    }

    // A pipe of the gap's hydraulic diameter, 28.6 mm, lets the gas out at 131.0 m/s.
    void aRodAddsItsSurfaceToTheWall() {
        for (const char* scheme : marchingSchemes) {
            CHECK_NEAR(exitSpeed(shot("rod-friction", {fmt::format("run.scheme={}", scheme)})), 131.0,
                       0.02 * 131.0);
        }
    }

    void aPlateMakesTwoSlotsOfOne() {
        CaseDocument gap = shot("rod-friction", {"duct.height=0.01"});
        gap.erase("duct.diameter");
        CaseDocument plate = gap;
        gap.erase("duct.insert");
        plate.assign("duct.height=0.05");
        plate.assign("duct.insert=[[-1, 0.03], [4, 0.03]]");
        CHECK_NEAR(exitSpeed(plate) / exitSpeed(gap), 1, 1e-6);
    }

    void theScalesMultiplyEachLoss() {
        for (const char* scheme : marchingSchemes) {
            const std::string chosen = fmt::format("run.scheme={}", scheme);
            const auto speedWith = [&](const char* a, const char* b, const char* c = "run.end_time=0.05") {
                return exitSpeed(shot("rod-friction", {chosen, "run.end_time=0.05", a, b, c}));
            };
            CHECK_NEAR(speedWith("losses.friction_factor=0.01", "losses.friction_scale=2") /
                           speedWith("losses.friction_factor=0.02", "losses.friction_scale=1"),
                       1, 1e-6);
            CHECK_NEAR(
                speedWith("losses.heat_loss=true", "losses.wall_temperature=900", "losses.heat_scale=0") /
                    speedWith("losses.heat_loss=false", "losses.wall_temperature=900"),
                1, 1e-6);
        }
        CHECK_MENTIONS(refusalOf([] { shot("rod-friction", {"losses.heat_scale=2"}).resolve(); }), "is off");
    }

    // Air at 3 bar that bursts into air at 1 bar drives a shock of 169.3 kPa.
    void aChangeOpensAValve() {
        for (const char* scheme : marchingSchemes) {
            for (const char* key : {"parameters.open", "valve.0.opening"}) {
                const auto run = solve(shot("change-valve", {fmt::format("run.scheme={}", scheme),
                                                             fmt::format("change.0.key={}", key)})
                                           .resolve());
                CHECK_AT_MOST(departure(*run, 1e5, 0, 3e-3), 0.01);
                CHECK_AT_MOST(departure(*run, 169.3e3, 3.8e-3, 5e-3), 0.02);
            }
        }
    }

    void aChangeThatCannotActIsRefused() {
        const auto refusalWith = [](const std::vector<std::string>& assignments) {
            return refusalOf([&] { shot("change-valve", assignments).resolve(); });
        };
        CHECK_MENTIONS(refusalWith({"valve.0.opening=1"}), "nothing in the case uses open");
        CHECK_MENTIONS(refusalWith({"valve.0.opening=1", "losses.friction_factor=open"}),
                       "only by losses.friction_factor");
        CHECK_MENTIONS(refusalWith({"valve.0.opening=1", "region.0.u=open"}), "only by region.u");
        CHECK_MENTIONS(refusalWith({"change.0.key=valve.0.x"}), "can change during a run");
        CHECK_MENTIONS(shot("change-valve", {"losses.friction_factor=open"}).resolve().warnings.at(0),
                       "keeps the first value");
        CHECK_MENTIONS(shot("change-valve", {"change.0.time=1"}).resolve().warnings.at(0), "after the end");
    }

    // Its first two points beyond the throat rise by 8.82341 mm in 12.41758.
    void aNozzleKeepsItsCorner() {
        const Duct duct = shot("corner").resolve().duct();
        for (int k = 0; k < 12; ++k) {
            CHECK_NEAR((duct.area(1e-3 * (k + 1)) - duct.area(1e-3 * k)) / 1e-3, 8.82341 / 12.41758, 0.005);
        }
    }

    void cornersAreFoundWhereTheyAreAndNowhereElse() {
        test::Draws draws(21);
        for (int trial = 0; trial < 200; ++trial) {
            const double bend = draws.between(0, 2);
            const double kink = draws.between(0.8, 2);
            std::vector<double> x;
            std::vector<double> smooth;
            std::vector<double> kinked;
            for (int k = -10; k <= 10; ++k) {
                x.push_back(k == 0 ? 0 : 0.02 * (k + draws.between(-0.3, 0.3)));
                smooth.push_back(1 + bend * x.back() * x.back());
                kinked.push_back(smooth.back() + kink * std::max(x.back(), 0.0));
            }
            QVERIFY(cornersOf(x, smooth).empty());
            QCOMPARE(cornersOf(x, kinked), std::vector<std::size_t>{10});
        }
    }

    // The half of the charge on each side of x = 0 lies in one cell, and holds 2πr³/3 × 10⁵/(γ − 1).
    void aSpotWithinACellKeepsItsEnergyAndIsReported() {
        const auto run = solve(shot("hot-spot-2d").resolve());
        double charge = 0;
        for (const ProfilePoint& point : run->history.frames.front()->profile.points) {
            charge += (point.state.p - 1) * point.area * 0.02;
        }
        CHECK_NEAR(charge / (1e5 * 4 / 3 * std::numbers::pi * 1e-6), 1, 0.03);
        QVERIFY(peakOf(*run->history.probes.front()) > 2);
        CHECK_MENTIONS(allSaid(*run), "smaller than a cell");
        const auto missed =
            solve(shot("hot-spot-2d",
                       {R"(region.0.p="(x-0.0033)^2+(y-0.5033)^2 < 1e-10 ? 1e5 : 1")", "run.end_time=0.01"})
                      .resolve());
        CHECK_MENTIONS(allSaid(*missed), "too small for this mesh");
    }

    /// In each, a piston or an open end raises a strong jump one interval behind a weak, slow shock.
    void aJumpThatStandsBehindAShockIsFitted() {
        for (const unsigned seed : {20119, 20236, 20412, 20466}) {
            CHECK_NEAR(solve(test::randomDuct(seed, "lambda", 200, true))->latest->drift.mass, 0, 0.01);
        }
    }

    /// RANDOM_DUCTS sets how many are drawn. A piston may leave through an open end, which is no fault.
    void randomDuctsNeitherFailNorDrift() {
        const int count = std::max(24, qEnvironmentVariableIntValue("RANDOM_DUCTS"));
        for (int seed = 7000; seed < 7000 + count; ++seed) {
            const auto run = solve(test::randomDuct(seed, "lambda", 200, true));
            QVERIFY2(run->state == RunState::Finished ||
                         run->failure.starts_with("the piston has reached the open end"),
                     fmt::format("seed {}: {}", seed, run->failure).c_str());
            CHECK_AT_MOST(std::max(std::abs(run->latest->drift.mass), std::abs(run->latest->drift.energy)),
                          0.02);
        }
    }

    void theQuickPowerIsThatOfTheLibrary() {
        test::Draws draws(24);
        for (int trial = 0; trial < 10'000; ++trial) {
            const double n = draws.around(10, 10);
            const double x = std::pow(draws.around(1, 1e100), 1 / n);
            CHECK_NEAR(quickPower(x, n) / std::pow(x, n), 1, 1e-8 * n);
        }
    }
};

QTEST_APPLESS_MAIN(ShotsTest)
#include "shots_test.moc"
