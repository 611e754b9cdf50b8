#include "solver/gas/riemann.h"
#include "tests/support/checks.h"

#include <rapidcheck.h>

using namespace shockscope;

namespace {

struct StarValues {
    const char* name;
    State left;
    State right;
    double p;
    double u;
    double rhoLeft;
    double rhoRight;
    double leftGamma = 1.4;
};

double decades(int most) {
    return std::pow(10, *rc::gen::resize(100, rc::gen::inRange(-1000 * most, 1000 * most)) / 1000.0);
}

} // namespace

class RiemannTest : public QObject {
    Q_OBJECT

private slots:
    // Toro's Table 4.3; Lax's problem; the two-gas problem of ExactPack.
    void givesPublishedStarValues() {
        const StarValues published[] = {
            {"Sod", {1, 0, 1}, {0.125, 0, 0.1}, 0.30313, 0.92745, 0.42632, 0.26557},
            {"two fans", {1, -2, 0.4}, {1, 2, 0.4}, 0.00189, 0, 0.02185, 0.02185},
            {"strong left", {1, 0, 1000}, {1, 0, 0.01}, 460.894, 19.5975, 0.57506, 5.99924},
            {"strong right", {1, 0, 0.01}, {1, 0, 100}, 46.0950, -6.19633, 5.99242, 0.57511},
            {"two shocks",
             {5.99924, 19.5975, 460.894},
             {5.99242, -6.19633, 46.095},
             1691.64,
             8.68975,
             14.2823,
             31.0426},
            {"Lax", {0.445, 0.698, 3.528}, {0.5, 0, 0.571}, 2.466098, 1.528723, 0.344568, 1.304085},
            {"two gases", {1, 0, 2}, {0.125, 0, 0.1}, 0.430332, 1.275710, 0.463860, 0.325380, 2},
        };
        const auto printed = [](double value) { return 5e-6 * (1 + std::abs(value)); };
        for (const StarValues& star : published) {
            const RiemannSolution solution = solveRiemann({star.leftGamma}, star.left, {}, star.right);
            CHECK_NEAR(solution.starPressure(), star.p, printed(star.p));
            CHECK_NEAR(solution.starVelocity(), star.u, printed(star.u));
            CHECK_NEAR(solution.left.behind.rho, star.rhoLeft, printed(star.rhoLeft));
            CHECK_NEAR(solution.right.behind.rho, star.rhoRight, printed(star.rhoRight));
        }
    }

    void vacuumOpensAtTheEscapeSpeed() {
        const RiemannSolution solution = solveRiemann({}, {1, -10, 1}, {}, {1, 10, 1});
        QVERIFY(solution.hasVacuum());
        CHECK_NEAR(solution.right.tailSpeed, 10 - 5 * std::sqrt(1.4), 1e-12);
        QCOMPARE(solution.at(0).rho, 0.0);
    }

    // Popov and Samarskii §8.
    void isothermalPistonCompressesFourfold() {
        const Gas gas{.model = GasModel::Isothermal, .isothermalSoundSpeed = 0.5};
        const Wave wave = waveToVelocity(gas, {1, 0, 0.25}, Family::Right, 0.75);
        CHECK_NEAR(wave.behind.rho, 4, 1e-13);
        CHECK_NEAR(wave.headSpeed, 1, 1e-13);
    }

    void bothWavesLeadToOneVelocity() {
        QVERIFY(rc::check([] {
            const Gas leftGas{1.01 + decades(1) / 5};
            const Gas rightGas{1.01 + decades(1) / 5};
            const State left{decades(5), decades(1) - decades(1), decades(5)};
            const State right{decades(5), 0, decades(5)};
            const RiemannSolution solution = solveRiemann(leftGas, left, rightGas, right);
            RC_PRE(solution.starPressure() > 1e-300);
            const double p = solution.starPressure();
            const double scale = soundSpeed(leftGas, left) + soundSpeed(rightGas, right) + std::abs(left.u);
            RC_ASSERT(std::abs(waveToPressure(leftGas, left, Family::Left, p).behind.u -
                               waveToPressure(rightGas, right, Family::Right, p).behind.u) < 1e-10 * scale);
        }));
    }
};

QTEST_APPLESS_MAIN(RiemannTest)
#include "riemann_test.moc"
