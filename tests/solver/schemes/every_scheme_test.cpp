// What must hold for every row of the table of schemes, on each case that the scheme accepts.

#include "solver/analysis/running/simulation.h"
#include "solver/schemes/table.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"
#include "tests/support/each_scheme.h"
#include "tests/support/everyday_cases.h"

using namespace shockscope;
using namespace shockscope::test;

namespace {

using Named = std::vector<std::pair<std::string, Case>>;

/// Calls `check` on each case that the scheme accepts, which must be at least one.
template <class Check>
void forAccepted(const Named& cases, const Check& check) {
    int accepted = 0;
    for (auto [name, problem] : cases) {
        problem.run.scheme = schemeUnderTest().name;
        if (!refusalOf(schemeUnderTest(), problem)) {
            ++accepted;
            check(problem);
            QVERIFY2(!QTest::currentTestFailed(), name.c_str());
        }
    }
    QVERIFY(accepted > 0);
}

Function waistedArea() {
    return Function([](double x) { return 1 + 4 * (x - 0.4) * (x - 0.4); });
}

Case filledWith(const State& state, const End& left, const End& right, const Function& area = 1.0) {
    Case problem = unitTube("", 64, {uniformRegion(1, state)}, left, 0.7);
    problem.surroundings.right = right;
    problem.surroundings.duct.area = area;
    return problem;
}

/// Flows with waves of every kind, at ends of every kind.
Named busyCases() {
    Case closed = riemannTube("", 100, {2, 0.3, 3}, {0.5, -0.2, 0.4}, 0.5, 0.373);
    closed.surroundings.left = closed.surroundings.right = Wall{};
    Case duct = closed;
    duct.surroundings.duct.area = waistedArea();
    Case twoGases = sodTube("", 100);
    twoGases.regions[0].gas = {5.0 / 3, 7};
    Case ring = closed;
    ring.surroundings.left = ring.surroundings.right = Periodic{};
    ring.run.endTime = 0.3;
    return {{"Sod", sodTube("", 100)},
            {"closed tube", closed},
            {"closed duct", duct},
            {"two gases", twoGases},
            {"ring", ring},
            {"piston", filledWith({1, 0, 1}, DrivenPiston{0.4}, Transmissive{})},
            {"stream", filledWith({1, 0, 1}, Inflow{2.0, 3.0, 2.0}, Transmissive{})},
            {"nozzle", filledWith({1, 0, 1}, Reservoir{1.0, 1.0}, OpenEnd{0.7}, waistedArea())}};
}

/// New numbers for the same flow: each quantity is multiplied by its scale. A negative length turns the
/// duct round.
struct Scales {
    double length = 1;
    double density = 1;
    double speed = 1; ///< positive

    double velocity() const { return std::copysign(speed, length); }
    double pressure() const { return density * speed * speed; }
    double time() const { return std::abs(length) / speed; }

    static Function scaled(const Function& law, double ofValue, double ofArgument) {
        return law.isConstant() ? Function(ofValue * law(0))
                                : Function([=](double at) { return ofValue * law(at / ofArgument); });
    }

    End operator()(const End& end) const {
        if (const auto* piston = std::get_if<DrivenPiston>(&end)) {
            return DrivenPiston{scaled(piston->velocity, velocity(), time())};
        }
        if (const auto* reservoir = std::get_if<Reservoir>(&end)) {
            return Reservoir{scaled(reservoir->p0, pressure(), time()),
                             scaled(reservoir->T0, speed * speed, time())};
        }
        if (const auto* open = std::get_if<OpenEnd>(&end)) {
            return OpenEnd{scaled(open->p, pressure(), time())};
        }
        if (const auto* inflow = std::get_if<Inflow>(&end)) {
            return Inflow{scaled(inflow->rho, density, time()), scaled(inflow->u, velocity(), time()),
                          scaled(inflow->p, pressure(), time())};
        }
        return end;
    }

    Case operator()(const Case& original) const {
        Case problem = original;
        auto& [duct, left, right] = problem.surroundings;
        duct = {length * duct.left, length * duct.right, scaled(duct.area, length * length, length)};
        left = (*this)(left);
        right = (*this)(right);
        problem.run.endTime *= time();
        double begin = duct.left;
        for (Region& region : problem.regions) {
            const double end = length * region.until;
            region = {std::max(begin, end), region.gas, scaled(region.rho, density, length),
                      scaled(region.u, velocity(), length), scaled(region.p, pressure(), length)};
            begin = end;
        }
        if (length < 0) {
            std::swap(duct.left, duct.right);
            std::swap(left, right);
            std::reverse(problem.regions.begin(), problem.regions.end());
        }
        return problem;
    }
};

void requireFinished(const Snapshot& result) {
    QVERIFY2(result.state == RunState::Finished, result.failure.c_str());
}

void checkSameFlow(const Case& problem, const Scales& scales) {
    const auto original = solve(problem);
    const auto rescaled = solve(scales(problem));
    requireFinished(*original);
    requireFinished(*rescaled);
    constexpr int places = 97; // prime, so that none falls on a jump that stands at a round number
    const Profile& profile = original->latest->profile;
    for (int i = 1; i < places; ++i) {
        const double x = profile.left + (profile.right - profile.left) * i / places;
        const State expected = profile.at(x).state;
        const State actual = rescaled->latest->profile.at(scales.length * x).state;
        constexpr double tolerance = 1e-7; // iterations stop, and limiters switch, on round-off
        CHECK_NEAR(actual.rho / scales.density, expected.rho, tolerance);
        CHECK_NEAR(actual.u / scales.velocity(), expected.u, tolerance);
        CHECK_NEAR(actual.p / scales.pressure(), expected.p, tolerance);
    }
}

void checkUnchanged(const Case& problem) {
    const auto result = solve(problem);
    requireFinished(*result);
    const State expected = problem.regions[0].at(0);
    const double tolerance = result->clock == Clock::Time ? 1e-12 : 1e-8;
    for (const ProfilePoint& point : result->latest->profile.points) {
        CHECK_NEAR(point.state.rho, expected.rho, tolerance);
        CHECK_NEAR(point.state.u, expected.u, tolerance);
        CHECK_NEAR(point.state.p, expected.p, tolerance);
    }
}

/// On a mesh of many blocks, with a remainder.
void checkSameBits(Case problem, int cells, double shareOfRun) {
    problem.run.cells = cells;
    problem.run.endTime *= shareOfRun;
    const auto expected = solve(problem, {InstructionSet::Baseline, 1});
    const auto& points = expected->latest->profile.points;
    for (const InstructionSet set : availableInstructionSets()) {
        const auto actual = solve(problem, {set, set == InstructionSet::Baseline ? 2 : 1});
        requireFinished(*actual);
        QCOMPARE(actual->latest->profile.points.size(), points.size());
        for (std::size_t j = 0; j < points.size(); ++j) {
            QVERIFY2(actual->latest->profile.points[j].state == points[j].state, name(set).data());
        }
    }
}

} // namespace

class EverySchemeTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase_data() { addRowForEachScheme(); }

    void uniformFlowStaysUniform() {
        const State slow{1.4, 0.5, 1};
        const Reservoir itsSource{std::pow(1.05, 3.5), 1.05 / 1.4};
        forAccepted({{"open", filledWith(slow, Transmissive{}, Transmissive{})},
                     {"ring", filledWith(slow, Periodic{}, Periodic{})},
                     {"between pistons", filledWith(slow, DrivenPiston{0.5}, DrivenPiston{0.5})},
                     {"supersonic", filledWith({1, 3, 1}, Inflow{1.0, 3.0, 1.0}, OpenEnd{0.5})},
                     {"from a reservoir", filledWith(slow, itsSource, OpenEnd{1.0})}},
                    checkUnchanged);
    }

    void gasInADuctStaysAtRest() {
        const State still{2, 0, 3};
        const Function kinked([](double x) { return x < 0.503 ? 1 : 1 + 30 * (x - 0.503); });
        Case sphere = filledWith(still, Wall{}, Wall{}, Function([](double x) { return 4 * M_PI * x * x; }));
        sphere.surroundings.duct.symmetry = Symmetry::Spherical;
        forAccepted({{"closed", filledWith(still, Wall{}, Wall{}, waistedArea())},
                     {"kinked", filledWith(still, Wall{}, Wall{}, kinked)},
                     {"sphere", sphere},
                     {"open", filledWith(still, Reservoir{3.0, 1.5}, OpenEnd{3.0}, waistedArea())}},
                    checkUnchanged);
    }

    void aMirroredCaseGivesTheMirroredFlow() {
        forAccepted(busyCases(), [](const Case& problem) {
            if (!refusalOf(schemeUnderTest(), Scales{-1}(problem))) {
                checkSameFlow(problem, {-1});
            }
        });
    }

    void theFlowDoesNotDependOnUnits() {
        forAccepted(busyCases(), [](const Case& problem) {
            checkSameFlow(problem, {7.3e-4, 1.9e-6, 1.1e3});
            checkSameFlow(problem, {3.1e5, 4.7e4, 1.3e-3});
        });
    }

    void everyInstructionSetAndThreadCountGivesTheSameBits() {
        forAccepted(busyCases(), [](const Case& problem) {
            checkSameBits(problem, 1237, 0.02);
            checkSameBits(problem, 20'011, 2e-4); // enough cells for every scheme to share them out
        });
    }

    /// SHOCKSCOPE_RANDOM_CASES sets how many are drawn.
    void extremeCasesEndPositiveOrWithANamedFailure() {
        const Tally tally = tallyOf(schemeUnderTest(), extremeCase, 200);
        QVERIFY2(tally.fault.empty(), tally.fault.c_str());
        CHECK_AT_MOST(tally.failed, 0.01 * tally.accepted);
    }

    void ordinaryCasesNeverFail() {
        const Tally tally = tallyOf(schemeUnderTest(), [](int seed) { return everydayCase(seed, ""); }, 60);
        QVERIFY2(tally.fault.empty(), tally.fault.c_str());
        QCOMPARE(tally.failed, 0);
    }
};

QTEST_GUILESS_MAIN(EverySchemeTest)
#include "every_scheme_test.moc"
