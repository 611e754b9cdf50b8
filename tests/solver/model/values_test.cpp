// Units, formulas and named gases.

#include "solver/gas/catalogue.h"
#include "solver/model/formula.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <rapidcheck.h>

#include <future>
#include <numbers>

using namespace shockscope;

namespace {

Function lawOf(std::string_view text, Dimension dimension = Dimension::None,
               Variable variable = Variable::X) {
    const Constants constants{{"k", {3}}, {"s", {2}}, {"bore", {0.1, siUnit(Dimension::Length)}}};
    return compileFormula(text, dimension, variable, constants).function;
}

} // namespace

class ValuesTest : public QObject {
    Q_OBJECT

private slots:
    void unitsHaveTheirDefinedSizes() {
        using enum Dimension;
        const std::tuple<const char*, Dimension, double> defined[] = {{"2 bar", Pressure, 2e5},
                                                                      {"760 Torr", Pressure, 101325},
                                                                      {"1PSI", Pressure, 6894.757293168},
                                                                      {"1.5 mpa", Pressure, 1.5e6},
                                                                      {"4.5 in", Length, 0.1143},
                                                                      {"1 in^2", Area, 6.4516e-4},
                                                                      {"20 degC", Temperature, 293.15},
                                                                      {"−40 °F", Temperature, 233.15},
                                                                      {"20\u00A0°C", Temperature, 293.15},
                                                                      {"3 ms", Time, 3e-3},
                                                                      {"+.5 μs", Time, 5e-7},
                                                                      {"36 km/h", Velocity, 10},
                                                                      {"1 g/cm3", Density, 1000},
                                                                      {"287 J/(kg K)", GasConstant, 287}};
        for (const auto& [text, dimension, si] : defined) {
            CHECK_NEAR(parseQuantity(text, dimension) / si, 1, 1e-12);
        }
        CHECK_NEAR(parseQuantity("5", *findUnit("mm")), 5e-3, 1e-18);
    }

    void whatIsShownInAnyUnitReadsBack() {
        QVERIFY(rc::check([] {
            const auto dimension = static_cast<Dimension>(*rc::gen::resize(100, rc::gen::inRange(0, 12)));
            const Unit unit = *rc::gen::elementOf(unitsOf(dimension));
            const double si = *rc::gen::inRange(1, 1'000'000) / 7.0;
            RC_ASSERT(std::abs(parseQuantity(formatQuantity(si, unit, 17), dimension) / si - 1) < 1e-11);
        }));
    }

    void aBadQuantityIsRefusedWithItsReason() {
        const std::pair<const char*, const char*> refused[] = {{"2 mm", "mm is a unit of length"},
                                                               {"2 bra", "unknown unit \"bra\""},
                                                               {"2 mPa", "unknown unit"},
                                                               {"30 psig", "gauge"},
                                                               {"1,5 bar", "decimal point"},
                                                               {"nan", "not a finite"},
                                                               {"1e308 bar", "too large"},
                                                               {"+-1", "not a finite"},
                                                               {"", "not a finite"}};
        for (const auto& bad : refused) {
            CHECK_MENTIONS(refusalOf([&] { parseQuantity(bad.first, Dimension::Pressure); }), bad.second);
        }
    }

    void aProductIsNoUnit() {
        for (const char* text : {"20*°C", "2 m*m", "2 m·s", "2^m"}) {
            QVERIFY2(!splitQuantity(text), text);
        }
        CHECK_MENTIONS(refusalOf([] { parseQuantity("20*°C", Dimension::Temperature); }), "unknown unit");
        QCOMPARE(parseQuantity("287 J/(kg*K)", Dimension::GasConstant), 287.0);
    }

    void formulasFollowArithmetic() {
        const std::pair<const char*, double> atTwo[] = {{"-x^2", -4},
                                                        {"2^3^x", 512},
                                                        {"x**k", 8},
                                                        {"pi", std::numbers::pi},
                                                        {"x < 1 ? 5 : k", 3},
                                                        {"0.5 && 0.5", 1},
                                                        {"max (1,x, k)", 3},
                                                        {"log(exp(x))", 2},
                                                        {"mod(-1, k)", 2},
                                                        {"floor(2.7) + .5", 2.5},
                                                        {"1e-3*x\n + 1", 1.002},
                                                        {"6 / s", 3}};
        for (const auto& [text, value] : atTwo) {
            CHECK_NEAR(lawOf(text)(2), value, 1e-15);
        }
        QVERIFY(lawOf("k * sin(1)").isConstant());
    }

    void numbersInFormulasMayHaveUnits() {
        const Function p = lawOf("t < 3 ms ? 2 bar : 1 atm", Dimension::Pressure, Variable::T);
        QCOMPARE(p(0.002), 2e5);
        QCOMPARE(p(0.004), 101325.0);
        QCOMPARE(lawOf("10 m/s * k", Dimension::Velocity)(0), 30.0);
        QCOMPARE(lawOf("bore + 2 mm", Dimension::Length)(0), 0.102);
    }

    void aBadFormulaIsRefusedWithItsReason() {
        const std::pair<std::string, const char*> refused[] = {
            {"1,5", "decimal point"},
            {"(1,5)*x", "decimal point"},
            {"x = 1", "=="},
            {"2x", "* is missing"},
            {"t", "on x, not on t"},
            {"sine(x)", "did you mean sin?"},
            {"1 +", "cannot read"},
            {"2 K * x", "unit of temperature"},
            {"2 mm * 3", "unit of length"},
            {"bore", "unit of length"},
            {std::string(65, '('), "64 deep"},
            {std::string(10'001, '1'), "10000 characters"}};
        for (const auto& bad : refused) {
            CHECK_MENTIONS(refusalOf([&] { lawOf(bad.first, Dimension::Pressure); }), bad.second);
        }
    }

    void theLongestFormulaIsRead() {
        std::string sum = "x";
        while (sum.size() < 9999) {
            sum += "+x";
        }
        QCOMPARE(lawOf(sum)(1), 5000.0);
    }

    void aFormulaMayBeSharedByThreads() {
        const Function law = lawOf("(x + 1) * k");
        const auto isAlwaysRight = [law](double x) {
            bool right = true;
            for (int i = 0; i < 100'000; ++i) {
                right = right && law(x) == (x + 1) * 3;
            }
            return right;
        };
        auto other = std::async(std::launch::async, isAlwaysRight, 1);
        QVERIFY(isAlwaysRight(2) && other.get());
    }

    // Handbook speeds of sound at 20 °C and low pressure, in m/s.
    void namedGasesHaveTheirSpeedsOfSound() {
        const std::pair<const char*, double> measured[] = {
            {"Air", 343.2}, {"n2", 349},      {"OXYGEN", 326},
            {"He", 1007},   {"argon", 319},   {"CO2", 267},
            {"H2", 1303},   {"methane", 446}, {"Sulphur hexafluoride", 134}};
        for (const auto& [text, speed] : measured) {
            const Gas gas = namedGas(text);
            CHECK_NEAR(std::sqrt(gas.gamma * gas.R * 293.15) / speed, 1, 0.01);
        }
    }

    void airIsTheMixtureOfItsParts() {
        const Gas mixed = namedGas("78.08% N2 + 20.95% O2 + 0.93% Ar + 0.04% CO2");
        CHECK_NEAR(mixed.R, 287.05, 0.02);
        CHECK_NEAR(mixed.gamma, 1.4, 1e-3);
        QCOMPARE(namedGas(mixed.name).name, mixed.name);
        QVERIFY(namedGas("He:0.5, N2:0.5") == namedGas("0.5 helium + 0.5 nitrogen"));
        CHECK_NEAR(namedGas("He:0.5, N2:0.5").gamma, 1.5, 1e-12); // cv = (3/2 + 5/2) R / 2
        CHECK_MENTIONS(refusalOf([] { namedGas("0.5 He + 0.4 Ar"); }), "add up to 0.9");
        CHECK_MENTIONS(refusalOf([] { namedGas("helim"); }), "did you mean helium?");
    }

    void aGasWarnsOnlyOutsideItsRangeOfConstantGamma() {
        QVERIFY(!temperatureWarning(namedGas("argon"), 300, 3000));
        CHECK_MENTIONS(*temperatureWarning(namedGas("0.5 Ar + 0.5 air"), 300, 3000), "3000 K");
        QVERIFY(!temperatureWarning(Gas{}, 1e-3, 1e9));
    }
};

QTEST_APPLESS_MAIN(ValuesTest)
#include "values_test.moc"
