// The examples of Moretti and DiPiano, the field's standard problems, and random closed tubes.

#include "solver/analysis/results/reference.h"
#include "solver/analysis/running/simulation.h"
#include "solver/io/case_document.h"
#include "tests/support/checks.h"
#include "tests/support/random_ducts.h"
#include "tests/support/random_tubes.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

Case builtIn(const std::string& name) {
    return CaseDocument::open(name).resolve();
}

Profile byMuscl(Case problem, int cells) {
    problem.run.scheme = "muscl";
    problem.run.cells = cells;
    return runToEnd(problem)->profile();
}

double densityOverall(const Profile& profile) {
    return cellMeans(profile, 1).front();
}

/// RANDOM_TUBES asks for a longer trial.
unsigned randomTubes(unsigned usually) {
    return std::max<unsigned>(usually, qEnvironmentVariableIntValue("RANDOM_TUBES"));
}

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

} // namespace

class MorettiDiPianoTest : public QObject {
    Q_OBJECT

private slots:
    void exampleMatchesItsExactSolution_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<double>("tolerance"); // of the mean density
        for (const char* name : {"expansion-shock", "shock-collision", "riemann-problem", "shock-merging",
                                 "shock-into-heavy-gas", "shock-into-light-gas", "reflected-shock", "noh"}) {
            QTest::newRow(name) << name << 1e-10;
        }
        for (const char* name : {"converging-duct", "diverging-duct", "parabolic-duct",
                                 "steep-parabolic-duct", "laval-start", "laval-pressure-rise"}) {
            QTest::newRow(name) << name << 1e-3;
        }
        for (const char* name : {"noh-cylinder", "noh-sphere"}) {
            QTest::newRow(name) << name << 1e-2;
        }
    }

    void exampleMatchesItsExactSolution() {
        QFETCH(const QString, name);
        QFETCH(const double, tolerance);
        const auto run = solve(builtIn(name.toStdString()));
        QVERIFY2(run->state == RunState::Finished, run->failure.c_str());
        QVERIFY(run->error);
        qInfo("L1 %.2g in %ld steps", run->error->l1Density, run->latest->step);
        CHECK_AT_MOST(run->error->l1Density, tolerance * densityOverall(run->latest->profile));
    }

    void exampleMatchesAMuchFinerConservativeRun_data() {
        QTest::addColumn<QString>("name");
        for (const char* name : {"decaying-shock", "crossing-fans", "two-diaphragms", "nozzle-hot-contact",
                                 "nozzle-cold-contact"}) {
            QTest::newRow(name) << name;
        }
    }

    void exampleMatchesAMuchFinerConservativeRun() {
        QFETCH(const QString, name);
        const Case problem = builtIn(name.toStdString());
        const Profile fine = byMuscl(problem, 2000);
        const double difference = densityDifference(runToEnd(problem)->profile(), fine, problem.run.cells);
        qInfo("L1 %.2g", difference);
        CHECK_AT_MOST(difference, 1e-3 * densityOverall(fine));
    }

    // §24, Fig. 40: the speed of sound in a fan centred on x = 0.1682, t = −0.2804, behind which u = −0.6.
    void grownFanNeedsNoTracking() {
        const double still = std::sqrt(1.4);
        const Profile profile = runToEnd(builtIn("untracked-fan"))->profile();
        double error = 0;
        for (const ProfilePoint& point : profile.points) {
            const double u = std::clamp(((point.x - 0.1682) / (0.3 + 0.2804) - still) / 1.2, -0.6, 0.0);
            CHECK_AT_MOST(point.state.rho, 1 + 1e-6);
            error += std::abs(soundSpeed({}, point.state) - (still + 0.2 * u)) / profile.points.size();
        }
        CHECK_AT_MOST(error, 1e-3 * still);
    }

    // §24. The gas ahead of the head, at x = √γ t, has felt nothing.
    void onlyAnUntrackedFanHasAPrecursor() {
        Case problem = builtIn("untracked-centred-fan");
        const double ahead = 0.6;
        QVERIFY(std::abs(runToEnd(problem)->sample(ahead).state.u) > 1e-3);
        QVERIFY(runToEnd(problem)->fronts().empty());
        problem.options["lambda.track_gradients"] = true;
        const auto tracked = runToEnd(problem);
        CHECK_NEAR(tracked->sample(ahead).state.u, 0, 1e-12);
        CHECK_NEAR(tracked->sample(0.3).state.u, (0.3 / 0.5 - std::sqrt(1.4)) / 1.2, 1e-4);
    }

    void nozzleShockSettlesInItsPlace() {
        for (const char* name : {"laval-start", "laval-pressure-rise"}) {
            const std::vector<Front> fronts = solve(builtIn(name))->latest->fronts;
            QCOMPARE(fronts.size(), 2U);
            QCOMPARE(fronts[0].kind, FrontKind::Sonic);
            qInfo("sonic at %.5f, shock at %.5f", fronts[0].x, fronts[1].x);
            CHECK_NEAR(fronts[0].x, 1.0 / 3, 1e-3);
            CHECK_NEAR(fronts[1].x, 0.63, 1e-3);
        }
    }

    void ductThatDefeatedThePaperSettlesWithoutAShock() {
        const auto scheme = runToEnd(builtIn("steep-parabolic-duct"));
        qInfo("throat at Mach %.5f", machNumber({}, scheme->sample(0.5).state));
        CHECK_NEAR(machNumber({}, scheme->sample(0.5).state), 0.9, 2e-3);
        QVERIFY(scheme->fronts().empty());
    }

    // The places are those of Clawpack on 25,600 cells, read from its smeared fronts.
    void blastWavesEndWhereFineRunsPutThem() {
        const Case problem = builtIn("blast-waves");
        const auto scheme = runToEnd(problem);
        const std::vector<Front> fronts = scheme->fronts();
        for (const double x : {0.593, 0.6470, 0.765, 0.7985, 0.8656}) {
            QVERIFY(std::any_of(fronts.begin(), fronts.end(), [x](const Front& front) {
                return front.isJump() && std::abs(front.x - x) < 2e-3;
            }));
        }
        CHECK_AT_MOST(densityDifference(scheme->profile(), byMuscl(problem, 6400), 400), 0.015);
    }

    void shortEntropyWavesSurviveBehindAShock() {
        const Case problem = builtIn("shu-osher");
        CHECK_AT_MOST(densityDifference(runToEnd(problem)->profile(), byMuscl(problem, 3200), 400), 0.032);
    }

    void randomClosedTubesBeatMusclAndKeepTheirMass() {
        std::vector<double> ratios;
        std::vector<double> drifts;
        for (unsigned seed = 1; seed <= randomTubes(30); ++seed) {
            const Case problem = randomClosedTube(seed, "lambda", 200);
            const auto scheme = runToEnd(problem);
            const Profile fine = byMuscl(problem, 3200);
            ratios.push_back(densityDifference(scheme->profile(), fine, 200) /
                             densityDifference(byMuscl(problem, 200), fine, 200));
            drifts.push_back(std::abs(scheme->drift().mass));
            CHECK_AT_MOST(ratios.back(), 1);
            CHECK_AT_MOST(drifts.back(), 0.01);
        }
        qInfo("error ratio: median %.3f, worst %.3f; mass drift: median %.2g, worst %.2g", median(ratios),
              *std::max_element(ratios.begin(), ratios.end()), median(drifts),
              *std::max_element(drifts.begin(), drifts.end()));
        CHECK_AT_MOST(median(ratios), 0.2);
        CHECK_AT_MOST(median(drifts), 0.001);
    }

    void randomDuctsWithEveryEndKeepTheirMassAndAgreeWithAFineRun() {
        std::vector<double> ratios;
        std::vector<double> drifts;
        for (unsigned seed = 201; seed <= 200 + randomTubes(9); ++seed) {
            const Case problem = randomDuct(seed, "lambda", 200);
            const auto scheme = runToEnd(problem);
            const Profile fine = byMuscl(problem, 3200);
            const double error = densityDifference(scheme->profile(), fine, 200);
            ratios.push_back(error / densityDifference(byMuscl(problem, 200), fine, 200));
            drifts.push_back(std::abs(scheme->drift().mass));
            CHECK_AT_MOST(error, 0.02 * densityOverall(fine));
        }
        qInfo("error ratio: median %.3f, worst %.3f; mass drift: median %.2g, worst %.2g", median(ratios),
              *std::max_element(ratios.begin(), ratios.end()), median(drifts),
              *std::max_element(drifts.begin(), drifts.end()));
        CHECK_AT_MOST(median(drifts), 0.001);
    }

    void randomClosedTubesFinishTenTimesAsLong() {
        for (unsigned seed = 1; seed <= randomTubes(2); ++seed) {
            Case problem = randomClosedTube(seed, "lambda", 200);
            problem.run.endTime *= 10;
            problem.run.courant = seed % 2 == 0 ? 2 : 0.9;
            QCOMPARE(runToEnd(problem)->time(), problem.run.endTime);
        }
    }
};

QTEST_APPLESS_MAIN(MorettiDiPianoTest)
#include "moretti_dipiano_test.moc"
