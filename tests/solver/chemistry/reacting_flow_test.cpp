#include "solver/analysis/checking/check.h"
#include "solver/analysis/design/design_chemistry.h"
#include "solver/analysis/fields/composition.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/running/simulation.h"
#include "solver/chemistry/setup.h"
#include "solver/chemistry/species_profile.h"
#include "solver/gas/riemann.h"
#include "solver/io/design_arguments.h"
#include "solver/io/run_files.h"
#include "solver/schemes/table.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <fmt/ranges.h>

#include <random>

using namespace shockscope;

namespace {

constexpr const char* conicalNozzle = R"toml(
parameters.r = "10 mm"
gas = { model = "reacting", mechanism = "hydrogen" }
duct.x = ["-2 * r / tan(pi / 6)", "(sqrt(40) - 1) * r / tan(pi / 12)"]
duct.radius = "x < 0 ? r - x * tan(pi / 6) : r + x * tan(pi / 12)"
left = { type = "reservoir", p0 = "10 bar", fuel = "H2", oxidizer = "O2", mixture_ratio = 6 }
right = { type = "pressure", p = "10 Pa" }
)toml";

constexpr const char* closedDriver = R"(
gas.name = "2 H2 + O2"
duct.x = [0, 1]
region = [{ p = "1 bar", T = "298.15 K", detonate = "left" }]
left.type = "wall"
right.type = "wall"
run = { cells = 400, end_time = "0.3 ms" }
)";

/// A slab of hot gas at the closed end sets off a detonation.
constexpr const char* kickedTube = R"(
gas = { name = "2 H2 + O2 + 7 Ar", model = "reacting", mechanism = "hydrogen" }
duct.x = [0, 0.2]
region = [{ until = 0.01, p = "5 bar", T = "2500 K" }, { p = "6.67 kPa", T = "298 K" }]
left.type = "wall"
right.type = "wall"
run = { cells = 400, end_time = "60 µs" }
)";

CaseDocument changed(CaseDocument document, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        document.assign(setting);
    }
    return document;
}

Case caseOf(const char* text, const std::vector<std::string>& settings = {}) {
    return changed(CaseDocument::parse(text), settings).resolve();
}

Case builtin(const char* name, const std::vector<std::string>& settings = {}) {
    return changed(CaseDocument::open(name), settings).resolve();
}

double resultOf(const Snapshot& run, std::string_view name) {
    const std::vector<RunResult> results = resultsOf(run);
    const RunResult* found = findResult(results, name);
    return found != nullptr ? found->value.value_or(NAN) : NAN;
}

/// The last place with twice the pressure of the right end.
double shockIn(const Profile& profile) {
    return std::find_if(
               profile.points.rbegin(), profile.points.rend(),
               [&](const ProfilePoint& point) { return point.state.p > 2 * profile.points.back().state.p; })
        ->x;
}

std::string joined(const std::vector<std::string>& warnings) {
    return fmt::format("{}", fmt::join(warnings, " "));
}

} // namespace

class ReactingFlowTest : public QObject {
    Q_OBJECT

private slots:
    // The figures are those of a solver on Cantera's rates, with 1600 cells.
    void oransReflectedShockDetonates() {
        Simulation simulation(builtin("reflected-detonation", {"run.cells=400"}));
        for (const auto& [time, x] : {std::pair(170e-6, 43.2e-3), {190e-6, 57.8e-3}, {230e-6, 99.4e-3}}) {
            while (simulation.time() < time && simulation.state() == RunState::Running) {
                simulation.step();
            }
            CHECK_NEAR(shockIn(simulation.snapshot()->latest->profile), x, 1.5e-3);
        }
        const auto run = simulation.snapshot();
        CHECK_AT_MOST(std::abs(run->latest->drift.mass), 1e-10);
        CHECK_AT_MOST(std::abs(run->latest->drift.energy), 1e-10);
        const Profile& profile = run->latest->profile;
        double hottest = 0;
        for (const ProfilePoint& point : profile.points) {
            hottest = std::max(hottest, temperature(profile.gasOf(point), point.state));
        }
        CHECK_NEAR(hottest, 2876, 30);
        const auto front = std::ranges::find(run->latest->fronts, FrontKind::Reaction, &Front::kind);
        QVERIFY(front != run->latest->fronts.end());
        CHECK_NEAR(front->x, shockIn(profile), 2e-3);
        const Composition composition = compositionAlong(profile);
        const auto water = std::ranges::find(composition.columns, "H2O", &Composition::Column::species);
        QVERIFY(water->fractions.front() > 0.1 && water->fractions.back() < 1e-6);
    }

    void aUniformGasIgnitesAsOneParcelDoes() {
        const auto run = solve(caseOf(kickedTube, {"region.0.p=1 atm", "region.1.p=1 atm", "region.0.T=1200",
                                                   "region.1.T=1200", "run.cells=8", "duct.x=[0, 0.011]",
                                                   "run.time_step=1e-7", "run.end_time=1e-4"}));
        const auto& frames = run->history.frames;
        const auto fastest = std::ranges::max_element(
            frames, {}, [](const auto& frame) { return frame->profile.species->heating[0]; });
        CHECK_NEAR((*fastest)->time, 63.963e-6, 1e-6); // Cantera's
    }

    void anInertGasInTheReactingSchemeFollowsTheExactSolution() {
        const auto run = solve(caseOf(kickedTube, {"gas.name=argon", "region.0.until=0.1", "region.0.T=298",
                                                   "region.0.p=66.7 kPa", "run.end_time=1.2e-4"}));
        const Region& left = run->problem->regions[0];
        const Region& right = run->problem->regions[1];
        const RiemannSolution exact = solveRiemann(left.gas, left.at(0), right.gas, right.at(0));
        double error = 0;
        for (const ProfilePoint& point : run->latest->profile.points) {
            error += std::abs(point.state.rho - exact.at((point.x - 0.1) / 1.2e-4).rho) / 400;
        }
        CHECK_AT_MOST(error / left.rho(0), 2e-3);
    }

    void theCheckSaysWhenTheReactionZoneIsWithinACell() {
        const auto coarse =
            solve(caseOf(kickedTube, {"region.1.p=1 atm", "region.0.p=80 bar", "run.cells=100"}));
        CHECK_MENTIONS(joined(checkRun(*coarse).value().warnings), "too coarse for the reaction zone");
        const auto fine =
            solve(caseOf(kickedTube, {"duct.x=[0, 0.06]", "run.cells=200", "run.end_time=2e-5"}));
        QVERIFY(joined(checkRun(*fine).value().warnings).find("reaction zone") == std::string::npos);
    }

    void anyReactingTubeKeepsItsElementsAndItsEnergy() {
        std::mt19937 random(1983);
        const auto within = [&](double low, double high) {
            return low * std::pow(high / low, std::uniform_real_distribution()(random));
        };
        const std::array ends{"{ type = \"wall\" }", "{ type = \"transmissive\" }",
                              "{ type = \"pressure\", p = 3e4 }",
                              "{ type = \"reservoir\", p0 = 2e5, T0 = 1500 }"};
        for (std::size_t trial = 0; trial < 16; ++trial) {
            const auto run = solve(caseOf(
                kickedTube, {fmt::format("region.0.gas={}", trial % 3 == 0 ? "helium" : "air"),
                             "region.0.until=0.07", fmt::format("region.0.p={}", within(1e4, 3e6)),
                             fmt::format("region.1.T={}", within(300, 1400)),
                             fmt::format("duct.diameter=0.05 + {} * x", within(0.01, 0.5)), "run.cells=40",
                             "run.end_time=3e-4", fmt::format("left={}", ends[trial % 4]),
                             fmt::format("right={}", ends[trial / 4])}));
            QCOMPARE(run->failure, "");
            CHECK_AT_MOST(std::abs(run->latest->drift.mass), 1e-10);
            CHECK_AT_MOST(std::abs(run->latest->drift.energy), 1e-10);
        }
    }

    // The speed is that of CEA's example 6. Taylor's wave is the fan that brings the burnt gas to rest.
    void aDetonationLeavesTheGasAtAClosedEndAtRest() {
        const ChapmanJouguet front = chapmanJouguet({"2 H2 + O2"}, 1e5, 298.15).value();
        const double atRest = waveToVelocity(front.burnt, front.behind, Family::Right, 0).behind.p;
        for (const char* model : {"gas.model=ideal", "gas.model=equilibrium"}) {
            const auto run = solve(caseOf(closedDriver, {model}));
            CHECK_NEAR(shockIn(run->latest->profile), 2835.5 * 0.3e-3, 6e-3);
            for (const double x : {0.0, 0.1, 0.3}) {
                CHECK_NEAR(run->latest->profile.at(x).state.p / atRest, 1, 0.001);
                CHECK_NEAR(run->latest->profile.at(x).state.u, 0, 5);
            }
            CHECK_AT_MOST(std::abs(run->latest->drift.energy), 1e-10);
        }
        const auto backwards = solve(caseOf(closedDriver, {"region.0.detonate=right"}));
        CHECK_NEAR(backwards->latest->profile.at(0.9).state.p / atRest, 1, 0.001);
    }

    void aDiaphragmHoldsTheDriverUntilTheDetonationArrives() {
        const Case loose = builtin("detonation-driver", {"region.0.detonate=left", "run.cells=280"});
        CHECK_MENTIONS(joined(loose.warnings), "no diaphragm holds");
        const auto run = solve(builtin("detonation-driver", {"region.0.detonate=left", "run.cells=280",
                                                             "diaphragm=[{ x = 0, burst = \"10 bar\" }]"}));
        CHECK_NEAR(resultOf(*run, "burst_time_0") * run->problem->chemistry->detonation->velocity, 4, 0.06);
    }

    // From a separate calculation on Cantera's rates.
    void aLargerNozzleComesNearerToEquilibrium() {
        for (const auto& [setting, impulse] : {std::pair("parameters.r=1 mm", 433.61),
                                               {"parameters.r=10 mm", 444.90},
                                               {"parameters.r=100 mm", 454.32}}) {
            const auto run = solve(caseOf(conicalNozzle, {setting}));
            CHECK_NEAR(resultOf(*run, "vacuum_specific_impulse"), impulse, 0.05);
            CHECK_AT_MOST(std::abs(run->latest->drift.energy), 1e-5);
        }
        for (const auto& [model, impulse] :
             {std::pair("gas.model=frozen", 425.09), {"gas.model=equilibrium", 461.83}}) {
            const auto run = solve(caseOf(conicalNozzle, {model, "run.scheme=steady"}));
            CHECK_NEAR(resultOf(*run, "vacuum_specific_impulse"), impulse, 0.05);
        }
        CHECK_MENTIONS(solve(caseOf(conicalNozzle, {"right.p=5 bar"}))->failure, "flows full");
    }

    void aParallelThroatGivesTheGasMoreTime() {
        for (const char* radius : {"parameters.r=1 mm", "parameters.r=10 mm", "parameters.r=100 mm"}) {
            const auto sharp = solve(caseOf(conicalNozzle, {radius}));
            const auto parallel = solve(
                caseOf(conicalNozzle,
                       {radius, "duct.x.0=-6 * r",
                        "duct.radius=r + max(0, x) * tan(pi / 12) + max(0, -2 * r - x) * tan(pi / 6)"}));
            QCOMPARE(parallel->failure, "");
            const double impulse = resultOf(*parallel, "vacuum_specific_impulse");
            QVERIFY(impulse > resultOf(*sharp, "vacuum_specific_impulse") && impulse < 461.83); // equilibrium
        }
    }

    void aLargeEngineLiesBetweenItsLimits() {
        const auto impulseOf = [](const std::string& model, const std::string& ratio) {
            return resultOf(*solve(builtin("hydrogen-engine", {"gas.mechanism=hydrogen", "gas.model=" + model,
                                                               "parameters.mixture_ratio=" + ratio})),
                            "vacuum_specific_impulse");
        };
        for (const char* ratio : {"4", "6", "9"}) {
            const double impulse = impulseOf("reacting", ratio);
            QVERIFY(impulse > impulseOf("frozen", ratio) && impulse < impulseOf("equilibrium", ratio) + 0.05);
        }
    }

    void aRunWithoutLossesHasTheDelayOfItsDesign() {
        const DesignRequest request = readDesignRequest({{"driver", "He"},
                                                         {"driven", "2 H2 + O2 + 7 Ar"},
                                                         {"T1", "298"},
                                                         {"T5", "1000"},
                                                         {"p5", "1 atm"},
                                                         {"mechanism", "hydrogen"}});
        const CaseDocument shot = designCase(designFor(request), {}, request);
        const auto run = solve(changed(shot, {"run.cells=100"}).resolve());
        const RunResult delay = *findResult(checkRun(*run).value().results, "ignition_delay");
        CHECK_NEAR(delay.value.value(), 312.90e-6, 1e-6);
        CHECK_AT_MOST(delay.error.value(), 3e-6);

        const QTemporaryDir folder;
        writeRunFolder(folder.path().toStdString(), shot, *run, false);
        QVERIFY(QFile::exists(folder.filePath("ignition.csv")));
        QCOMPARE(CaseDocument::open(folder.filePath("case.toml").toStdString()).get("gas.mechanism"),
                 "hydrogen");

        const std::string early = fmt::format("run.end_time={}", run->ignition->start + 2e-4);
        const auto cutShort = solve(changed(shot, {"run.cells=100", early}).resolve());
        QVERIFY(std::isnan(resultOf(*cutShort, "ignition_delay")));
        CHECK_MENTIONS(joined(cutShort->warnings), "give a later end time");
    }

    void theGasAtTheWallFeelsTheComputedPressureAndIgnitesSooner() {
        const auto run = solve(builtin("ignition-delay"));
        const chemistry::Ignition& ignition = *run->ignition;
        const PressureTrace gauge(*run->history.probes.at(0));
        for (std::size_t i = 0; ignition.time.at(i) < 0.7 * ignition.delay.value(); ++i) {
            if (ignition.time[i] > 0.1 * *ignition.delay) {
                CHECK_NEAR(ignition.p[i] / gauge.at(ignition.start + ignition.time[i]).state.p, 1, 2e-3);
            }
        }
        const DesignRequest request = readDesignRequest({{"driver", "He"},
                                                         {"driven", "4 H2 + 2 O2 + 94 Ar"},
                                                         {"T1", "295"},
                                                         {"mechanism", "hydrogen"},
                                                         {"T5", std::to_string(resultOf(*run, "T5"))},
                                                         {"p5", std::to_string(resultOf(*run, "p5"))}});
        CHECK_AT_MOST(resultOf(*run, "ignition_delay"),
                      0.85 * designChemistry(designFor(request), request, {})->ignition->delay.value());
    }

    void whatCannotBurnOrBeRunIsRefusedByName() {
        for (const SchemeInfo& scheme : schemeTable()) {
            QCOMPARE(!refusalOf(scheme, caseOf(kickedTube)), scheme.name == "muscl");
            QCOMPARE(!refusalOf(scheme, caseOf(closedDriver)), scheme.name == "muscl");
        }
        for (const auto& [text, setting, words] :
             {std::tuple(kickedTube, "run.scheme=lambda", "Schemes that can: muscl"),
              {kickedTube, "losses.friction=true", "wall losses"},
              {kickedTube, "gas.name=CH4 + 2 O2", "no species CH4"},
              {kickedTube, "gas.mechanism=absent.inp", "absent.inp"},
              {kickedTube, "gas.ignition=CH", "gas.ignition"},
              {kickedTube, "region.0.detonate=left", "does not go with"},
              {closedDriver, "gas.model=reacting", "does not go with"},
              {closedDriver, "gas.name=air", "cannot burn"},
              {closedDriver, "region.0.u=10", "at rest"},
              {closedDriver, "gas.ignition=OH", "needs gas.mechanism"}}) {
            CHECK_MENTIONS(::refusalOf([toml = text, change = setting] { solve(caseOf(toml, {change})); }),
                           words);
        }
    }
};

QTEST_APPLESS_MAIN(ReactingFlowTest)
#include "reacting_flow_test.moc"
