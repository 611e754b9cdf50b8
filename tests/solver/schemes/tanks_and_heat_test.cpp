// Tanks as ends, and heat and friction along a duct, in every scheme that takes them.

#include "solver/analysis/results/results.h"
#include "solver/gas/state_law.h"
#include "tests/support/checks.h"
#include "tests/support/plane_cases.h"
#include "tests/support/random_cases.h"
#include "tests/support/refusal.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

using Run = std::shared_ptr<const Snapshot>;

constexpr std::array marching{"lambda", "cese", "muscl", "lagrange"};
constexpr double R = 287.05;

Run runOf(const CaseDocument& document, const std::string& scheme, std::vector<std::string> settings = {}) {
    settings.push_back("run.scheme=" + scheme);
    Run run = solve(withSettings(document, settings).resolve());
    if (run->state != RunState::Finished) {
        qFatal("%s: %s\n%s", scheme.c_str(), run->failure.c_str(), document.text().c_str());
    }
    return run;
}

double resultOf(const Run& run, std::string_view name) {
    return findResult(resultsOf(*run), name)->value.value_or(NAN);
}

double machAt(const Run& run, double x) {
    const Profile& profile = run->latest->profile;
    return machNumber(profile.gases.front(), profile.at(x).state);
}

/// Of air from 5 bar and 300 K, through a pipe of 50 mm that it enters at this Mach number.
double massFlowAt(double M) {
    return 5e5 * std::sqrt(1.4 / (R * 300)) * M * std::pow(1 + 0.2 * M * M, -3) * std::numbers::pi * 0.025 *
           0.025;
}

/// A stream of Mach 2 at 200 K and 1 bar, in place of a case's reservoir.
CaseDocument withFastInflow(const std::string& name) {
    return withSettings(
        CaseDocument::open(name),
        {fmt::format(R"(left={{ type = "inflow", p = 1e5, T = 200, u = {} }})", 2 * std::sqrt(1.4 * R * 200)),
         "right.p=1000"});
}

/// What the duct and its tanks hold together, for a gas of γ = 1.4.
Amounts heldBy(const Run& run) {
    const Frame& frame = *run->latest;
    const Duct& duct = run->problem->duct();
    Amounts sum;
    const auto add = [&sum](const State& gas, double volume) {
        sum.mass += gas.rho * volume;
        sum.energy += (2.5 * gas.p + 0.5 * gas.rho * gas.u * gas.u) * volume;
    };
    constexpr int pieces = 4000;
    for (int i = 0; i < pieces; ++i) {
        const double x = std::lerp(duct.left, duct.right, (i + 0.5) / pieces);
        add(frame.profile.at(x).state, duct.area(x) * duct.length() / pieces);
    }
    for (const auto& [tank, end] : {std::pair(frame.report.leftTank, &run->problem->surroundings.left),
                                    {frame.report.rightTank, &run->problem->surroundings.right}}) {
        if (tank) {
            add(*tank, std::get<Reservoir>(*end).volume);
        }
    }
    return sum;
}

} // namespace

class TanksAndHeatTest : public QObject {
    Q_OBJECT

private slots:
    // With a choked throat, p/p₀ = (1 + t/5τ)⁻⁷ for γ = 1.4, where τ = 1.2³ V/(A a₀).
    void aTankBlowsDownAlongItsIsentrope() {
        const double throat = std::numbers::pi * 1e-4;
        const double tau = std::pow(1.2, 3) * 0.01 / (throat * std::sqrt(1.4 * R * 300));
        const double slowing = 1 + 0.06 / (5 * tau);
        for (const char* scheme : marching) {
            const Run run = runOf(CaseDocument::open("blow-down"), scheme);
            const double massFlow = 20e5 / (R * 300) * 0.01 / tau * std::pow(slowing, -6);
            CHECK_NEAR(resultOf(run, "left_tank_p") / (20e5 * std::pow(slowing, -7)), 1, 0.005);
            CHECK_NEAR(resultOf(run, "chamber_temperature") / (300 * std::pow(slowing, -2)), 1, 0.005);
            CHECK_NEAR(resultOf(run, "mass_flow") / massFlow, 1, 0.01);
        }
    }

    // The gas that enters brings its enthalpy, so a tank that was empty is at γT₀.
    void anEmptyTankFillsToGammaTimesTheSupplysTemperature() {
        const CaseDocument filling = CaseDocument::parse(R"(
            gas.name = "air"
            duct = { x = [0, 0.05], diameter = 0.02 }
            left = { type = "reservoir", p0 = "10 bar", T0 = 300 }
            right = { type = "tank", volume = "2 L", p0 = "100 Pa", T0 = 300 }
            run = { cells = 20, end_time = "15 ms" })");
        for (const char* scheme : marching) {
            const Run run = runOf(filling, scheme);
            const State tank = run->latest->report.rightTank.value();
            QVERIFY(resultOf(run, "right_tank_p") > 5e5);
            CHECK_NEAR(tank.p / (tank.rho * R) / (1.4 * 300), 1, 0.005);
        }
    }

    // Helmholtz's formula gives 96.32 Hz.
    void aResonatorRingsAtHelmholtzsFrequency() {
        for (const char* scheme : marching) {
            const Run run = runOf(CaseDocument::open("helmholtz-resonator"), scheme);
            const std::vector<ProbeSample>& trace = run->history.probes.at(0)->samples;
            std::vector<double> falls;
            for (std::size_t i = 1; i < trace.size(); ++i) {
                const double before = trace[i - 1].state.p - 101325;
                const double after = trace[i].state.p - 101325;
                if (before > 0 && after <= 0) {
                    falls.push_back(std::lerp(trace[i - 1].time, trace[i].time, before / (before - after)));
                }
            }
            QCOMPARE(falls.size(), 5U);
            CHECK_NEAR(4 / (falls.back() - falls.front()) / 96.32, 1, 0.01);
        }
    }

    // T₀/T₀* is 0.69136 at Mach 0.5, and fL*/D is 1.06906. The built-in cases have those.
    void heatOrFrictionChokesAStreamOfHalfTheSpeedOfSound() {
        CHECK_NEAR(massFlowAt(0.5) * 3.5 * R * 300 * (1 / 0.69136 - 1), 230.05e3, 50);
        for (const char* name : {"rayleigh-flow", "fanno-flow"}) {
            for (const char* scheme : {"steady", "lambda", "cese", "muscl", "lagrange"}) {
                const Run run = runOf(CaseDocument::open(name), scheme);
                CHECK_NEAR(machAt(run, 0) / 0.5, 1, 0.01);
                CHECK_NEAR(resultOf(run, "mass_flow") / massFlowAt(0.5), 1, 0.01);
                CHECK_NEAR(resultOf(run, "exit_mach"), 1, 0.01);
            }
        }
    }

    // From Mach 2 to Mach 1.5: T₀/T₀* goes from 0.79339 to 0.90928, and fL*/D from 0.30500 to 0.13605.
    void heatOrFrictionSlowsASupersonicStream() {
        const double massFlow =
            1e5 / (R * 200) * 2 * std::sqrt(1.4 * R * 200) * std::numbers::pi * 0.025 * 0.025;
        const double power = massFlow * 3.5 * R * 360 * (0.90928 / 0.79339 - 1);
        for (const char* scheme : {"steady", "lambda", "cese", "muscl", "lagrange"}) {
            const Run heated = runOf(withFastInflow("rayleigh-flow"), scheme,
                                     {fmt::format("heat.0.power={}", power), "run.end_time=15 ms"});
            const Run rough = runOf(
                withFastInflow("fanno-flow"), scheme,
                {fmt::format("duct.x=[0, {}]", (0.30500 - 0.13605) * 0.05 / 0.02), "run.end_time=7 ms"});
            CHECK_NEAR(machAt(heated, 1) / 1.5, 1, 0.01);
            CHECK_NEAR(machAt(rough, rough->problem->duct().right) / 1.5, 1, 0.01);
        }
    }

    void aNozzleWithLossesHasTheSameShockInSteadyAsInTime() {
        const CaseDocument nozzle = withSettings(CaseDocument::open("nozzle"),
                                                 {"losses.friction_factor=0.03", "run.cells=100",
                                                  R"(heat=[{ x = ["10 mm", "50 mm"], power = "40 kW" }])"});
        const Run steady = runOf(nozzle, "steady");
        const Run marched = runOf(nozzle, "lambda", {"run.end_time=15 ms"});
        for (const char* name : {"mass_flow", "shock_x", "exit_temperature"}) {
            CHECK_NEAR(resultOf(steady, name) / resultOf(marched, name), 1, 0.005);
        }
    }

    void twoTanksAndTheirPipeKeepTheirMassAndGainTheHeat() {
        for (int seed = 0; seed < 8; ++seed) {
            Dice dice(seed);
            const double power = dice.between(-0.05, 0.3);
            const double left = dice.decades(1.5);
            const double right = dice.decades(1.5);
            const double volume = dice.between(0.5, 3);
            const CaseDocument rig = CaseDocument::parse(fmt::format(R"toml(
                duct = {{ x = [0, 1], area = "1 - 0.3 * sin(pi * x)" }}
                region = [{{ p = 1, T = 1 }}]
                left = {{ type = "tank", volume = {}, p0 = {}, T0 = 1.3 }}
                right = {{ type = "tank", volume = 1, p0 = {}, T0 = 0.8 }}
                heat = [{{ x = [0.23, 0.61], power = "{} * t" }}]
                run = {{ cells = 100, end_time = 3 }})toml",
                                                                     volume, left, right, power));
            const double pipe = 1 - 0.6 / std::numbers::pi;
            for (const char* scheme : marching) {
                const Run run = runOf(rig, scheme);
                const Amounts held = heldBy(run);
                // lambda is not conservative, and the others are summed here from their profiles.
                const double tolerance = scheme == std::string("lambda") ? 1e-3 : 3e-4;
                CHECK_NEAR(held.mass / (pipe + volume * left / 1.3 + right / 0.8), 1, tolerance);
                CHECK_NEAR(held.energy / (2.5 * (pipe + volume * left + right) + 4.5 * power), 1, tolerance);
            }
        }
    }

    void whatCannotBeRunIsRefusedByName() {
        const auto faultOf = [](const char* name, const std::vector<std::string>& settings) {
            return refusalOf([&] { Simulation(withSettings(CaseDocument::open(name), settings).resolve()); });
        };
        CHECK_MENTIONS(faultOf("blow-down", {"run.scheme=steady"}), "does not support a tank");
        CHECK_MENTIONS(faultOf("blow-down", {"run.dimensions=2"}), "does not support a tank");
        CHECK_MENTIONS(faultOf("blow-down", {"left.volume=1e-7"}), "left.volume");
        CHECK_MENTIONS(faultOf("blow-down", {"left.p0=20 bar + t * 1 bar"}), "cannot be a formula in t");
        CHECK_MENTIONS(faultOf("rayleigh-flow", {"heat.0.x=[0.5, 2]"}), "reaches beyond the duct");
        CHECK_MENTIONS(faultOf("rayleigh-flow", {"heat.0.power=1000 * t"}), "does not vary in time");
        CHECK_MENTIONS(faultOf("rayleigh-flow", {"run.scheme=exact"}), "source of heat");
        const CaseDocument chilled = withSettings(CaseDocument::open("rayleigh-flow"), {"heat.0.power=-1e7"});
        CHECK_MENTIONS(solve(chilled.resolve())->failure, "no steady solution");
    }
};

QTEST_APPLESS_MAIN(TanksAndHeatTest)
#include "tanks_and_heat_test.moc"
