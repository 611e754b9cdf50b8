// What is particular to Chang and To's method.

#include "solver/analysis/running/simulation.h"
#include "solver/io/case_document.h"
#include "solver/schemes/cese/elements.h"
#include "tests/support/cases.h"
#include "tests/support/checks.h"

#include <rapidcheck.h>

using namespace shockscope;

namespace {

double hundredths(int from, int to) {
    return *rc::gen::resize(100, rc::gen::inRange(from, to)) / 100.0;
}

/// The paper's equations as printed, for Δx = 1.
struct Printed {
    Conserved beta;
    Conserved s;

    Printed(double g, const cese::SolutionElement& element, double dt) {
        const auto [s1, s2, s3] = element.sigma;
        const auto [a1, a2, a3] = element.alpha;
        const double u = s2 / s1;
        beta = {-a2, 0.5 * (3 - g) * u * u * a1 - (3 - g) * u * a2 - (g - 1) * a3, // (3.17)–(3.19)
                (g * u * s3 / s1 - (g - 1) * u * u * u) * a1 + (1.5 * (g - 1) * u * u - g * s3 / s1) * a2 -
                    g * u * a3};
        const auto [b1, b2, b3] = beta;
        s = {a1 / 8 + dt / 2 * (s2 + dt / 4 * b2), // (3.8)–(3.10)
             a2 / 8 + dt / 2 * ((g - 1) * s3 + 0.5 * (3 - g) * s2 * u) +
                 dt * dt / 8 * ((g - 1) * b3 + (3 - g) * (u * b2 - 0.5 * u * u * b1)),
             a3 / 8 + dt / 2 * (g * u * s3 - 0.5 * (g - 1) * s2 * u * u) +
                 dt * dt / 8 *
                     (g / s1 * (s2 * b3 + s3 * b2 - u * s3 * b1) +
                      (g - 1) * (u * u * u * b1 - 1.5 * u * u * b2))};
    }
};

double distance(const Conserved& a, const Conserved& b) {
    return std::hypot(a.mass - b.mass, a.momentum - b.momentum, a.energy - b.energy);
}

/// How far the velocity between contact and shock rises above the exact one, over the latter.
double overshootOf(const Snapshot& result) {
    double fastest = 0;
    for (const ProfilePoint& point : result.latest->profile.points) {
        fastest = point.x > 0.4 ? std::max(fastest, point.state.u) : fastest;
    }
    return fastest / 0.92745 - 1;
}

} // namespace

class CeseTest : public QObject {
    Q_OBJECT

private slots:
    void sharesAreThePrintedEquations() {
        QVERIFY(rc::check([] {
            const EulerEquations euler(hundredths(101, 300));
            const cese::SolutionElement element{
                euler.conserved({hundredths(10, 300), hundredths(-200, 200), hundredths(10, 300)}),
                {hundredths(-50, 50), hundredths(-50, 50), hundredths(-50, 50)}};
            const double dt = hundredths(1, 20);
            const Printed paper(euler.gamma(), element, dt);
            for (const cese::Shares& shares :
                 {cese::secondOrderShares<StraightShape>(euler, element, {}, dt),
                  cese::secondOrderShares<VaryingShape>(euler, element, {}, dt)}) {
                RC_ASSERT(distance(shares.toRight, 0.5 * element.sigma + paper.s) < 1e-9);
                RC_ASSERT(distance(shares.toLeft, 0.5 * element.sigma - paper.s) < 1e-9);
                RC_ASSERT(distance(shares.later, element.sigma + 0.5 * dt * paper.beta) < 1e-9);
            }
        }));
    }

    void everyFormOfTheAverageIsThePrintedOne() {
        QVERIFY(rc::check([] {
            const double minus = hundredths(-20, 20);
            const double plus = hundredths(-20, 20);
            const auto agrees = [&](const auto& F, double c) {
                const double ofMinus = std::pow(std::abs(plus), c);
                const double ofPlus = std::pow(std::abs(minus), c);
                const double printed =
                    minus == 0 && plus == 0 ? 0 : (ofMinus * minus + ofPlus * plus) / (ofMinus + ofPlus);
                return std::abs(F(minus, plus) - printed) < 1e-14;
            };
            const double c = hundredths(0, 1000);
            RC_ASSERT(agrees(cese::EvenPowerAverage{false}, 0));
            RC_ASSERT(agrees(cese::HarmonicAverage{}, 1));
            RC_ASSERT(agrees(cese::EvenPowerAverage{true}, 2));
            RC_ASSERT(agrees(cese::PowerAverage{c}, c));
        }));
    }

    void theWeightRemovesTheOvershootOfThePlainMean() {
        const auto plain = solve(CaseDocument::open("chang-to-plain").resolve());
        const auto weighted = solve(CaseDocument::open("chang-to-weighted").resolve());
        QCOMPARE(weighted->latest->step, 100); // the paper's 200 half steps
        CHECK_AT_MOST(weighted->error.value().l1Density, 2.5e-3);
        CHECK_AT_MOST(0.02, overshootOf(*plain));
        CHECK_AT_MOST(overshootOf(*weighted), 0.005);
        QVERIFY(plain->latest->report.notices.empty()); // so both are the method as published
        QVERIFY(weighted->latest->report.notices.empty());
    }

    void theSafeguardSaysWhereItActedAndConserves() {
        for (const double weight : {0.0, 0.5, 1.0, 2.0, 10.0}) {
            Case problem = test::riemannTube("cese", 200, {1, -10, 1}, {1, 10, 1}, 0.03);
            problem.options["cese.weight"] = weight;
            const auto result = solve(problem);
            QCOMPARE(result->state, RunState::Finished);
            QCOMPARE(result->latest->report.notices.size(), 1U);
            QVERIFY(result->latest->report.notices[0].find("x = 0.4975") != std::string::npos);
            CHECK_AT_MOST(std::abs(result->latest->drift.mass) + std::abs(result->latest->drift.energy),
                          1e-12);
        }
    }
};

QTEST_GUILESS_MAIN(CeseTest)
#include "cese_test.moc"
