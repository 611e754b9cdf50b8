#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/io/case_document.h"
#include "solver/relations/corner.h"
#include "solver/relations/relations.h"
#include "tests/support/checks.h"

#include <numbers>
#include <random>

using namespace shockscope;
using namespace shockscope::relations;

namespace {

constexpr double degree = std::numbers::pi / 180;

Givens lookUp(const std::string& name, const Givens& givens, double gamma = 1.4, std::size_t branch = 0) {
    const Relation& relation = relationFor(name, givens);
    const Row row = solve(relation, gamma, givens).at(branch).row;
    Givens values;
    for (std::size_t i = 0; i < row.size(); ++i) {
        values[relation.columns[i].key] = row[i];
    }
    return values;
}

std::string whyNot(const std::string& name, const Givens& givens, double gamma = 1.4) {
    try {
        return "it gave " + relationsJson(name, gamma, givens);
    } catch (const InputError& error) {
        return error.what();
    }
}

/// The half-angle and the surface Mach number of a cone, by the textbook's own method: small steps of the
/// ray's angle in the Taylor–Maccoll equation, with speeds over the greatest speed.
std::pair<double, double> coneBySmallSteps(double gamma, double M, double beta) {
    const TurnedStream behind = behindObliqueShock(gamma, M, beta);
    const double speed = 1 / std::sqrt(1 + 2 / ((gamma - 1) * behind.mach * behind.mach));
    double u = speed * std::cos(beta - behind.deflection);
    double v = -speed * std::sin(beta - behind.deflection);
    const auto slopeOfV = [gamma](double angle, double along, double across) {
        const double a2 = 0.5 * (gamma - 1) * (1 - along * along - across * across);
        return (across * across * along - a2 * (2 * along + across / std::tan(angle))) /
               (a2 - across * across);
    };
    constexpr double h = -1e-5;
    double angle = beta;
    while (v < 0) {
        const double half = v + 0.5 * h * slopeOfV(angle, u, v);
        v += h * slopeOfV(angle + 0.5 * h, u + 0.5 * h * v, half);
        u += h * half;
        angle += h;
    }
    return {angle - v / slopeOfV(angle, u, v), u / std::sqrt(0.5 * (gamma - 1) * (1 - u * u))};
}

} // namespace

class RelationsTest : public QObject {
    Q_OBJECT

    std::mt19937 m_random{1135};
    double between(double from, double to) { return std::lerp(from, to, m_random() / 4294967296.0); }

private slots:
    // NACA Report 1135, Tables I and II, to the last digit printed; Shapiro's tables for friction and heat.
    void meetsThePrintedTables() {
        const std::tuple<const char*, double, const char*, double, double> printed[] = {
            {"isentropic", 0.5, "p_ratio", 0.8430, 1e-4},
            {"isentropic", 0.5, "area_ratio", 1.3398, 1e-4},
            {"isentropic", 2, "p_ratio", 0.1278, 1e-4},
            {"isentropic", 2, "rho_ratio", 0.2300, 1e-4},
            {"isentropic", 2, "u_ratio", 1.63299, 1e-5},
            {"isentropic", 3, "T_ratio", 0.3571, 1e-4},
            {"isentropic", 5, "area_ratio", 25.00, 1e-2},
            {"normal-shock", 2, "downstream_mach", 0.5774, 1e-4},
            {"normal-shock", 2, "p0_ratio", 0.7209, 1e-4},
            {"normal-shock", 3, "rho_ratio", 3.857, 1e-3},
            {"normal-shock", 3, "T_ratio", 2.679, 1e-3},
            {"normal-shock", 5, "p_ratio", 29.00, 1e-2},
            {"normal-shock", 2, "pitot_ratio", 5.640, 1e-3},
            {"prandtl-meyer", 2, "prandtl_meyer_angle", 26.380, 1e-3},
            {"prandtl-meyer", 3, "prandtl_meyer_angle", 49.757, 1e-3},
            {"prandtl-meyer", 3, "mach_angle", 19.47, 1e-2},
            {"fanno", 0.5, "friction_length", 1.06906, 1e-5},
            {"fanno", 2, "friction_length", 0.30500, 1e-5},
            {"rayleigh", 0.5, "T0_ratio", 0.69136, 1e-5},
            {"rayleigh", 2, "T0_ratio", 0.79339, 1e-5}};
        for (const auto& [name, mach, key, value, lastDigit] : printed) {
            CHECK_NEAR(lookUp(name, {{"mach", mach}}).at(key), value, 0.5 * lastDigit);
        }
    }

    void shocksAndDuctsConserveWhatTheyMust() {
        for (int trial = 0; trial < 200; ++trial) {
            const double gamma = between(1.05, 1.67);
            const double M = between(1.05, 8);
            const double beta = between(std::asin(1 / M), 89 * degree);
            Givens v = lookUp("oblique-shock", {{"mach", M}, {"shock_angle", beta / degree}}, gamma);
            const double speed = v["downstream_mach"] * std::sqrt(v["T_ratio"]);
            const double before = M * std::sin(beta);
            const double after = speed * std::sin(beta - v["deflection"] * degree);
            CHECK_NEAR(speed * std::cos(beta - v["deflection"] * degree), M * std::cos(beta), 1e-9);
            CHECK_NEAR(v["rho_ratio"] * after, before, 1e-9);
            CHECK_NEAR(v["p_ratio"] + gamma * before * after, 1 + gamma * before * before, 1e-9);
            CHECK_NEAR(v["T_ratio"] / (gamma - 1) + 0.5 * speed * speed, 1 / (gamma - 1) + 0.5 * M * M, 1e-9);

            const double inDuct = between(0.1, 5);
            for (const char* name : {"fanno", "rayleigh"}) {
                v = lookUp(name, {{"mach", inDuct}}, gamma);
                const double total =
                    (v["T_ratio"] + 0.5 * (gamma - 1) * v["u_ratio"] * v["u_ratio"]) * 2 / (gamma + 1);
                CHECK_NEAR(v["p_ratio"] / v["T_ratio"] * v["u_ratio"], 1, 1e-9);
                CHECK_NEAR(total, v.contains("T0_ratio") ? v["T0_ratio"] : 1, 1e-9);
                CHECK_NEAR(v["p_ratio"] * std::pow(total / v["T_ratio"], gamma / (gamma - 1)) / v["p0_ratio"],
                           1, 1e-9);
            }
            CHECK_NEAR(v["p_ratio"] + gamma * v["u_ratio"], 1 + gamma, 1e-9);
        }
    }

    void aConeMeetsAnIndependentIntegration() {
        for (int trial = 0; trial < 40; ++trial) {
            const double gamma = between(1.1, 1.67);
            const double M = between(1.2, 8);
            const double beta = between(std::asin(1 / M) + degree, 85 * degree);
            const auto [angle, mach] = coneBySmallSteps(gamma, M, beta);
            const Givens cone = lookUp("cone", {{"mach", M}, {"shock_angle", beta / degree}}, gamma);
            CHECK_NEAR(cone.at("deflection") * degree / angle, 1, 1e-5);
            CHECK_NEAR(cone.at("downstream_mach") / mach, 1, 1e-5);
        }
    }

    // Von Kármán and Moore: the pressure coefficient tends to θ² (2 ln(2 / θ√(M² − 1)) − 1).
    void aSlenderConeMeetsLinearTheory() {
        const double theta = 0.5 * degree;
        const double coefficient =
            (lookUp("cone", {{"mach", 2}, {"deflection", 0.5}}).at("p_ratio") - 1) / 2.8;
        CHECK_NEAR(coefficient / (theta * theta * (2 * std::log(2 / (theta * std::sqrt(3))) - 1)), 1, 0.005);
    }

    void anyQuantityLeadsBackToTheSameRow() {
        for (const Relation& relation : relationTable()) {
            for (int trial = 0; trial < (relation.name == "cone" ? 3 : 60); ++trial) {
                const double gamma = between(1.1, 1.67);
                const bool mayBeSubsonic = relation.freedom() == 1 && relation.branchOf != nullptr;
                Givens start{{"mach", between(mayBeSubsonic ? 0.05 : 1.2, trial % 2 == 0 ? 2 : 8)}};
                if (relation.name == "expansion") {
                    start["downstream_mach"] = start["mach"] + between(0.1, 3);
                } else if (relation.freedom() == 2) {
                    start["shock_angle"] = between(std::asin(1 / start["mach"]) / degree + 1, 88);
                }
                const Row row = solve(relation, gamma, start).at(0).row;
                const auto isTheRow = [&](const Solution& solution) {
                    return std::ranges::equal(solution.row, row,
                                              [](double a, double b) { return std::abs(a / b - 1) < 1e-5; });
                };
                for (const Hold& hold : relation.holds) {
                    for (const Column& column : relation.columns) {
                        Givens givens{{column.key, row[relation.indexOf(column.key)]}};
                        if (!hold.key.empty()) {
                            givens[hold.key] = row[relation.indexOf(hold.key)];
                        }
                        QVERIFY2(givens.size() < relation.freedom() ||
                                     std::ranges::any_of(solve(relation, gamma, givens), isTheRow),
                                 fmt::format("{} from {} and {}, at Mach {}", relation.name, hold.key,
                                             column.key, row[0])
                                     .c_str());
                    }
                }
            }
        }
    }

    void bothBranchesAreGiven() {
        const auto areas = solve(relationFor("isentropic"), 1.4, {{"area_ratio", 1.6875}});
        QCOMPARE(areas.size(), 2U);
        QCOMPARE(areas[0].branch, "subsonic");
        QCOMPARE(areas[1].branch, "supersonic");
        CHECK_NEAR(areas[1].row[0], 2, 1e-12);
        QCOMPARE(solve(relationFor("isentropic"), 1.4, {{"area_ratio", 1}}).at(0).branch, "sonic");
        for (const char* name : {"oblique-shock", "cone"}) {
            const auto shocks = solve(relationFor(name), 1.4, {{"mach", 2}, {"deflection", 0}});
            QCOMPARE(shocks.size(), 2U);
            QCOMPARE(shocks[0].branch, "weak");
            CHECK_NEAR(shocks[0].row[2], 30, 1e-9);
            QCOMPARE(shocks[1].branch, "strong");
            CHECK_NEAR(shocks[1].row[2], 90, 1e-9);
        }
        CHECK_NEAR(
            lookUp("prandtl-meyer", {{"mach", 2}, {"deflection", 49.757 - 26.380}}).at("downstream_mach"), 3,
            1e-4);
    }

    void anImpossibleValueNamesItsLimit() {
        const std::tuple<const char*, Givens, const char*> refused[] = {
            {"oblique-shock", {{"mach", 2}, {"deflection", 25}}, "at most 22.9735°, the angle of detachment"},
            {"oblique-shock", {{"mach", 2}, {"shock_angle", 20}}, "at least 30°"},
            {"oblique-shock", {{"deflection", 50}, {"p_ratio", 9}}, "at most 45.58"},
            {"cone", {{"deflection", 60}, {"p_ratio", 9}}, "at most 57.6"},
            {"cone", {{"mach", 0.8}, {"deflection", 5}}, "must be above 1"},
            {"cone", {{"mach", 2}}, "needs exactly two"},
            {"normal-shock", {{"mach", 0.5}}, "at least 1"},
            {"normal-shock", {{"rho_ratio", 7}}, "below 6, its limit as the Mach number grows"},
            {"isentropic", {{"area_ratio", 0.9}}, "at least 1, its value at Mach 1"},
            {"isentropic", {{"p_ratio", -1}}, "above 0"},
            {"isentropic", {{"mach", NAN}}, "finite"},
            {"isentropic", {{"shock_angle", 30}}, "no quantity of isentropic"},
            {"prandtl-meyer", {{"prandtl_meyer_angle", 140}}, "below 130.454°"},
            {"rayleigh", {{"T0_ratio", 1.1}}, "at most 1, its value at Mach 1"},
            {"fano", {{"mach", 2}}, "did you mean"}};
        for (const auto& [name, givens, words] : refused) {
            QVERIFY2(whyNot(name, givens).find(words) != std::string::npos, whyNot(name, givens).c_str());
        }
        QVERIFY(whyNot("fanno", {{"mach", 2}}, 1).starts_with("gamma = 1: must be"));
    }

    void theComputedCornersMeetTheory() {
        for (const char* name : {"wedge", "cone", "expansion-corner"}) {
            const auto run = solve(CaseDocument::open(name).resolve());
            const plane::Flow& flow = *run->latest->profile.plane;
            const Corner corner = leadingCorner(run->problem->surroundings, flow.gas()).value();
            const plane::Point overFace{std::lerp(corner.tip.x, corner.end.x, 0.8),
                                        std::lerp(corner.tip.y, corner.end.y, 0.8) + 2 * flow.grid().dy};
            CHECK_NEAR(flow.at(overFace).value().p / corner.stream.p / corner.onFace.pressure, 1, 0.02);
            if (corner.kind != Corner::Kind::Expansion) {
                CHECK_NEAR(measuredShockAngle(corner, flow).value(), corner.waves.at(0), 0.5 * degree);
            }
        }
        for (const char* name : {"bow-shock", "forward-step"}) {
            const Case blunt = CaseDocument::open(name).resolve();
            QVERIFY(!leadingCorner(blunt.surroundings, blunt.regions[0].gas));
        }
    }
};

QTEST_APPLESS_MAIN(RelationsTest)
#include "relations_test.moc"
