#include "solver/analysis/checking/hardware_doubts.h"
#include "solver/analysis/results/test_time.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/state_law.h"
#include "solver/io/insert_edit.h"
#include "solver/io/run_files.h"
#include "solver/model/wall_law.h"
#include "tests/support/checks.h"
#include "tests/support/model_gases.h"

#include <nlohmann/json.hpp>
#include <rapidcheck.h>

#include <numbers>

using namespace shockscope;

namespace {

/// The first of the Stanford shots with which Grogan and Ihme tried StanShock (Shock Waves 30, 425).
CaseDocument nitrogenShot(const std::string& scheme = "lambda") {
    CaseDocument shot = CaseDocument::parse(R"(
        gas.name = "nitrogen"
        duct = { x = [-3.6068, 9.73], diameter = 0.1143 }
        region = [{ until = 0, p = "232461 Pa", T = 292.05 }, { p = 2026.5, T = 292.05 }]
        losses.model = "boundary layer"
        probe = [{ x = 9.71 }]
        run = { cells = 400, end_time = 0.015 })");
    shot.set("run.scheme", scheme);
    return shot;
}

struct Plateau {
    double mean = 0;
    double rise = 0; ///< of that, in a second
};

/// By least squares, over the last three quarters of the time from the reflection `until`.
Plateau plateauOf(const CaseDocument& shot, double until = 2.4e-3) {
    const auto run = solve(shot.resolve());
    const double middle = testTime(*run).value().start + 5.0 / 8 * until;
    double count = 0;
    double t = 0;
    double p = 0;
    double tt = 0;
    double tp = 0;
    for (const ProbeSample& sample : run->history.probes.at(0)->samples) {
        if (const double since = sample.time - middle; std::abs(since) < 3.0 / 8 * until) {
            count += 1;
            t += since;
            p += sample.state.p;
            tt += since * since;
            tp += since * sample.state.p;
        }
    }
    const double slope = (count * tp - t * p) / (count * tt - t * t);
    const double mean = (p - slope * t) / count;
    return {mean, slope / mean};
}

/// In the tube of that shot, after the gas has flowed evenly for a time.
WallRates ratesAfter(const Gas& gas, const State& state, double time,
                     WallModel model = WallModel::BoundaryLayer) {
    Case problem = nitrogenShot().resolve();
    problem.regions[0].gas = gas;
    problem.losses.model = model;
    problem.run.cells = 4000;
    const Parcel parcel{1, 0, problem.duct().area(1), state};
    WallLaw law(problem);
    for (int step = 0; step <= 10; ++step) {
        law.observe(time * step / 10, [&](double) { return state; });
    }
    return law.rates(parcel);
}

std::string refusalOfInsert(const CaseDocument& document) {
    try {
        proposeInsert(document);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

} // namespace

class WallTest : public QObject {
    Q_OBJECT

private slots:
    // Measured from 0.6 to 2.4 ms after the reflection: 51.4 kPa, rising 6.8 % a millisecond.
    void everySchemeMeetsTheNitrogenShot() {
        for (const char* scheme : {"lambda", "cese", "muscl", "lagrange"}) {
            const auto [mean, rise] = plateauOf(nitrogenShot(scheme));
            CHECK_NEAR(mean, 51.4e3, 0.03 * 51.4e3);
            CHECK_NEAR(rise, 68, 20);
        }
    }

    // Rayleigh's plate, set moving at t = 0, feels τ = μu/√(πνt), and passes heat by 1/√Pr times that.
    void aYoungLaminarLayerIsRayleighs() {
        const Gas air = namedGas("air");
        const State slow{0.01, 10, 0.01 * air.R * 292.05};
        const double mu = transportOf(air).viscosity(292.05);
        const double time = 0.002;
        const WallRates rates = ratesAfter(air, slow, time);
        const double shear = mu * slow.u / std::sqrt(std::numbers::pi * mu / slow.rho * time);
        CHECK_NEAR(rates.drag * slow.rho * slow.u * 0.1143 / 4, shear, 1e-3 * shear);
        CHECK_NEAR(rates.cooling / air.gamma / rates.drag, 1 / std::sqrt(transportOf(air).prandtl), 1e-3);
    }

    // Moody's chart has f = 0.0180 for a smooth pipe at Re = 10⁵, and laminar flow has 64/Re.
    void anOldLayerIsPipeFlow() {
        const Gas air = namedGas("air");
        const double mu = transportOf(air).viscosity(292.05);
        for (const auto& [reynolds, darcy] : {std::pair(1e5, 0.0180), {1e3, 0.064}}) {
            const State state{1, reynolds * mu / 0.1143, air.R * 292.05};
            CHECK_NEAR(ratesAfter(air, state, 1e4).drag * 2 * 0.1143 / state.u, darcy, 0.015 * darcy);
        }
    }

    // A quarter of n c̄ molecules strike unit area in unit time, and each leaves its momentum there.
    void aGasThinnerThanItsWallIsFreeMolecular() {
        const Gas air = namedGas("air");
        const State thin{1e-9, 10, 1e-9 * air.R * 300};
        const double meanSpeed = std::sqrt(8 * air.R * 300 / std::numbers::pi);
        for (const WallModel model : {WallModel::Pipe, WallModel::BoundaryLayer}) {
            CHECK_NEAR(ratesAfter(air, thin, 1, model).drag * 0.1143 / meanSpeed, 1, 1e-9);
        }
    }

    // Both walls drive heat by enthalpy, so gas that holds more of it at one temperature gives more away.
    void aRealGasLosesItsEnthalpyToTheWall() {
        const Gas& gas = vibratingGas();
        const auto enthalpyAt = [&](double T) { return enthalpy(gas, {densityAt(gas, 1e5, T), 0, 1e5}); };
        const State hot{densityAt(gas, 1e5, 3000), 0, 1e5};
        for (const WallModel model : {WallModel::Pipe, WallModel::BoundaryLayer}) {
            const Transport transport = transportOf(gas);
            const double T = model == WallModel::Pipe ? 3000 : 0.5 * (3000 + 292.05);
            const double exchange =
                4 * 3.66 * transport.viscosity(T) / transport.prandtl / (hot.rho * 0.1143 * 0.1143);
            CHECK_NEAR(ratesAfter(gas, hot, 1, model).heat / exchange /
                           (enthalpyAt(292.05) - enthalpyAt(3000)),
                       1, 1e-3);
        }
    }

    void theLayerNeverPushesAndIsAlwaysFinite() {
        const WallGas wall({true, true, 0, 300, {}, WallModel::BoundaryLayer}, Gas{1.4, 287}, transportOf({}),
                           Section::Round);
        QVERIFY(rc::check([&] {
            const auto decades = [](int from, int to) {
                return std::pow(10, *rc::gen::inRange(10 * from, 10 * to) / 10.0);
            };
            const double rho = decades(-12, 3);
            const State state{rho, decades(-20, 5), rho * 287 * decades(-1, 6)};
            const double diameter = decades(-4, 1);
            const double passed = rho * decades(-6, 6);
            const WallRates young = wall.underLayer(state, diameter, passed);
            RC_ASSERT(young.drag > 0 && young.cooling > 0 &&
                      std::isfinite(young.drag + young.cooling + young.heat));
            RC_ASSERT(wall.underLayer(state, diameter, 2 * passed).drag <= young.drag);
        }));
    }

    // A heavy piston takes up the work of the gas behind it, less that on the gas before it, both isentropic.
    void aPistonsStrokeIsRecordedAndReported() {
        CaseDocument gun = CaseDocument::parse(R"(
            duct.x = [0, 3]
            region = [{ until = 1.1, rho = 1, p = 4 }, { until = 2.5, rho = 1, p = 1 }, { rho = 1, p = 0.1 }]
            piston = [{ x = [1, 1.2], mass = 2000, stop = 1.7 }]
            diaphragm = [{ x = 2.5, burst = 100 }]
            probe = [{ x = 1.3 }]
            run = { cells = 60, end_time = 30 })");
        const double work = 4 * (1 - std::pow(1.5, -0.4)) / 0.4 - 1.3 * (std::pow(1.3 / 0.8, 0.4) - 1) / 0.4;
        const double speed = std::sqrt(2 * work / 2000);
        for (const char* scheme : {"lambda", "lagrange"}) {
            gun.set("run.scheme", scheme);
            const auto run = solve(gun.resolve());
            QCOMPARE(run->history.hardwareEvents.size(), 1U);
            const HardwareEvent impact = run->history.hardwareEvents[0];
            CHECK_NEAR(impact.speed, speed, 0.005 * speed);
            CHECK_NEAR(run->history.pistons.at(0)->samples.back().rear, 1.5, 1e-4);
            CHECK_NEAR(run->history.probes[0]->samples.back().state.p, 4 * std::pow(1.5, -1.4), 0.05);
            CHECK_AT_MOST(std::abs(run->latest->drift.energy), 1e-4);

            const auto summary = nlohmann::json::parse(summaryJson(*run, checkRun(*run)));
            QCOMPARE(summary["pistons"][0]["impact_speed"].get<double>(), impact.speed);
            QVERIFY(summary["diaphragms"][0]["burst_time"].is_null());
            QVERIFY(summary["check"]["passed"].get<bool>());

            Report other = run->latest->report;
            other.impacts.clear();
            other.diaphragms[0].burstTime = 1;
            QCOMPARE(hardwareDoubts(run->latest->report, other, "another").size(), 2U);
        }
    }

    void anInsertTakesItsCrossSectionFromTheDuct() {
        CaseDocument shot = nitrogenShot();
        shot.set("duct.insert", R"([[-3.6068, "8 cm"], [-1.6068, "4 cm"]])");
        const Duct duct = shot.resolve().duct();
        const auto ring = [](double d) { return std::numbers::pi / 4 * (0.1143 * 0.1143 - d * d); };
        CHECK_NEAR(duct.area(-2.6068), ring(0.06), 1e-15);
        CHECK_NEAR(duct.area(-1.6068 - 1e-12), ring(0.04), 1e-12);
        CHECK_NEAR(duct.area(-1.6), ring(0), 1e-15);
        QCOMPARE(std::ranges::count(duct.knots, -1.6068), 2); // its blunt end is a step
        for (const char* bad :
             {"[[-3, 0.2], [-1, 0]]", "[[10, 0], [11, 0.1]]", "[[-1, 0.01]]", "0.05", "[[-1, 0], [-2, 0.01]]",
              "[[-2, -0.01], [-1, 0]]", "[[-2, 0], [-2, 0.1], [-1, 0]]"}) {
            shot.set("duct.insert", bad);
            QVERIFY_THROWS_EXCEPTION(InputError, shot.resolve());
        }
    }

    void theProposedInsertLevelsP5_data() {
        QTest::addColumn<bool>("firesLeft");
        QTest::newRow("to the right") << false;
        QTest::newRow("to the left") << true;
    }

    void theProposedInsertLevelsP5() {
        QFETCH(bool, firesLeft);
        CaseDocument shot = CaseDocument::parse(R"(
            duct = { x = [-3, 6], diameter = 0.1 }
            region = [{ until = 0, gas = "helium", p = "6 bar", T = 295 }, { gas = "argon", p = "0.1 bar", T = 295 }]
            losses.model = "boundary layer"
            probe = [{ x = 6 }]
            run = { cells = 200, end_time = 0.012 })");
        if (firesLeft) {
            shot = nitrogenShot();
            for (const char* edit : {"duct.x=[-9.73, 3.6068]", "region.0.p=2026.5", "region.1.p=232461",
                                     "probe.0.x=-9.73", "run.cells=200"}) {
                shot.assign(edit);
            }
        }
        const DriverInsert insert = proposeInsert(shot).value();
        const Plateau before = plateauOf(shot, insert.duration);
        applyInsert(shot, insert);
        const Plateau after = plateauOf(shot, insert.duration);
        CHECK_AT_MOST(std::abs(after.rise), before.rise / 5);
        CHECK_NEAR(after.mean, before.mean * (1 - 5.0 / 8 * insert.duration * before.rise),
                   0.1 * before.mean);
    }

    void anInsertIsRefusedWithAReason() {
        CaseDocument shot = nitrogenShot();
        QVERIFY(!proposeInsert(shot, [](double done) { return done < 0.1; }));
        shot.erase("losses");
        QVERIFY(refusalOfInsert(shot).find("does not rise") != std::string::npos);
        shot.set("run.end_time", "0.005");
        QVERIFY(refusalOfInsert(shot).find("before the shock") != std::string::npos);
        QVERIFY(refusalOfInsert(CaseDocument::open("nozzle")).find("shock tube") != std::string::npos);
    }
};

QTEST_APPLESS_MAIN(WallTest)
#include "wall_test.moc"
