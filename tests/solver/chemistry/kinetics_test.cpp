// Delays, detonations and impulses are those of Cantera 3.2.0 with its h2o2.yaml, which has the reactions of
// the built-in mechanism.

#include "solver/analysis/design/design_chemistry.h"
#include "solver/chemistry/mixture_laws.h"
#include "solver/io/design_arguments.h"
#include "solver/io/measured_delays.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/thermo/data.h"
#include "solver/thermo/lookup.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <nlohmann/json.hpp>

#include <random>

using namespace shockscope;
using namespace shockscope::chemistry;

namespace {

constexpr double atm = thermo::standardAtmosphere;
constexpr double gasConstant = thermo::molarGasConstant;

nlohmann::json designed(std::map<std::string, std::string> arguments) {
    arguments.insert({{"driver", "He"}, {"driven", "2 H2 + O2 + 7 Ar"}, {"T1", "298"}});
    const DesignRequest request = readDesignRequest(arguments);
    return nlohmann::json::parse(designJson(designFor(request), request));
}

nlohmann::json ignited(double T, double p, std::map<std::string, std::string> more = {}) {
    more.insert({{"T5", std::to_string(T)}, {"p5", std::to_string(p)}, {"mechanism", "hydrogen"}});
    return designed(more);
}

/// The built-in species, with these reactions from line 1001 on.
Mechanism chemkinWith(const std::string& reactions, const std::string& units = "") {
    std::string text(thermo::data::hydrogen.substr(0, thermo::data::hydrogen.find("\nREACTIONS")));
    text.append(999 - std::ranges::count(text, '\n'), '\n');
    return parseMechanism(text + "REACTIONS " + units + "\n" + reactions + "\nEND\n");
}

/// Three species of constant c_p, with this reaction on line 9.
Mechanism yamlWith(const std::string& reaction) {
    return parseMechanism(R"(units: {length: cm, quantity: mol, activation-energy: K}
phases:
- {name: gas, thermo: ideal-gas, species: [H, O2, HO2], kinetics: gas}
species:
- {name: H, composition: {H: 1}, thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5,0,0,0,0,25473,-0.45]]}}
- {name: O2, composition: {O: 2}, thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[3.5,0,0,0,0,-1044,4.7]]}}
- {name: HO2, composition: {H: 1, O: 2}, thermo: {model: NASA7, temperature-ranges: [200, 5000], data: [[4,0,0,0,0,300,4]]}}
reactions:
- )" + reaction + "\n");
}

constexpr double testT = 1000;
/// Of each species of "H + O2 + HO2" at that temperature and 3 atm, in mol/cm³.
constexpr double each = 1e-6 * atm / (gasConstant * testT);

/// In mol/(cm³ s), in that mixture.
double productionOfHO2(const Mechanism& mechanism) {
    const auto mixture = thermo::portionsOf("1 H + 1 O2 + 1 HO2", mechanism.species());
    const Kinetics kinetics(mechanism, mixture);
    const std::vector<double> amounts = kinetics.amountsOf(mixture);
    Reactor reactor(kinetics, 1e-3, 1e-10);
    reactor.fill(amounts, testT, 3 * atm / (frozenGas(kinetics, amounts, testT).R * testT));
    return 1e-6 * reactor.rho() *
           reactor.change()[std::ranges::find(*kinetics.names(), "HO2") - kinetics.names()->begin()];
}

/// The factor on k∞ for a reduced pressure, by Troe's formula.
double troeShare(double Pr, double centre) {
    const double x = std::log10(Pr) - 0.4 - 0.67 * std::log10(centre);
    const double f = x / (0.75 - 1.27 * std::log10(centre) - 0.14 * x);
    return Pr / (1 + Pr) * std::pow(centre, 1 / (1 + f * f));
}

} // namespace

class KineticsTest : public QObject {
    Q_OBJECT

private slots:
    void delaysAreCanteras() {
        const std::tuple<const char*, double, std::array<double, 3>> rows[] = {
            {"2 H2 + O2 + 7 Ar", 1, {312.90, 63.963, 18.760}},
            {"2 H2 + O2 + 7 Ar", 10, {9060.7, 24.078, 2.0025}},
            {"2 H2 + O2 + 3.76 N2", 1, {305.36, 44.218, 12.808}},
            {"2 H2 + O2 + 3.76 N2", 10, {8057.8, 62.479, 1.4141}}};
        for (const auto& [mixture, p, delays] : rows) {
            for (int i = 0; const double T : {1000, 1200, 1500}) {
                const double delay = ignited(T, p * atm, {{"driven", mixture}})["ignition_delay"];
                CHECK_NEAR(1e6 * delay / delays.at(i++), 1, 1e-3);
            }
        }
    }

    void aRisingPressureShortensALongDelay() {
        CHECK_NEAR(ignited(1000, 10 * atm, {{"p5_rise", "20"}})["ignition_delay"], 5455e-6, 5e-6);
        CHECK_NEAR(ignited(1000, 10 * atm, {{"p5_rise", "6.8 %/ms"}})["ignition_delay"], 3226e-6, 3e-6);
    }

    void radicalsRiseBeforeTheyPeak() {
        const auto by = [](const char* mark) -> double {
            return ignited(1200, atm, {{"ignition", mark}})["ignition_delay"];
        };
        CHECK_NEAR(by("dp/dt"), 63.963e-6, 1e-6);
        QVERIFY(by("dOH/dt") > 55e-6 && by("dOH/dt") < by("OH"));
        CHECK_MENTIONS(refusalOf([&] { by("CH"); }), "a species of the mechanism");
    }

    void theDesignerWarnsOfALateAndOfAnEarlyIgnition() {
        CHECK_MENTIONS(ignited(1000, 10 * atm)["warnings"].dump(), "exceeds the test time");
        CHECK_MENTIONS(ignited(2200, atm)["warnings"].dump(), "before the reflected shock");
        QVERIFY(ignited(1200, atm)["warnings"].empty());
        QVERIFY(ignited(400, atm)["ignition_delay"].is_null());
        CHECK_MENTIONS(refusalOf([] { ignited(1200, atm, {{"driven", "CH4 + 2 O2"}}); }), "no species CH4");
    }

    void detonationsAreCanterasAndCEAs() {
        for (const auto& [mixture, p1, T1, speed, T, p, length] :
             {std::tuple("2 H2 + O2 + 7 Ar", "6670", "298", 1616.9, 2802.2, 104.85e3, 1.517e-3),
              {"2 H2 + O2 + 3.76 N2", "1 atm", "300", 1976.3, 2964.7, 1577.9e3, 0.2321e-3}}) {
            const auto found = designed({{"driven", mixture},
                                         {"p1", p1},
                                         {"T1", T1},
                                         {"mach", "2"},
                                         {"mechanism", "hydrogen"}})["detonation"];
            CHECK_NEAR(found["speed"], speed, 2e-4 * speed);
            CHECK_NEAR(found["T"], T, 2e-4 * T);
            CHECK_NEAR(found["p"], p, 2e-4 * p);
            CHECK_NEAR(found["induction_length"], length, 0.01 * length);
        }
        const auto plain =
            designed({{"driven", "2 H2 + O2"}, {"p1", "1 bar"}, {"T1", "298.15"}, {"mach", "2"}});
        CHECK_NEAR(plain["detonation"]["speed"], 2835.5, 0.5);
        QVERIFY(!plain["detonation"].contains("induction_length") && !plain.contains("ignition_delay"));
        QVERIFY(!designed({{"driven", "air"}, {"p1", "1 bar"}, {"mach", "2"}}).contains("detonation"));
    }

    void eachKindOfRateFollowsItsFormula() {
        const double k = 2e10 * std::sqrt(testT) * std::exp(-3.0);
        const double Pr = 1e17 * 3 * each / k;
        const double X = 1 / (1 + std::pow(std::log10(Pr), 2));
        const double centre = 0.4 * std::exp(-10.0) + 0.6 * std::exp(-0.5) + std::exp(-5.0);
        const std::string high = "rate-constant: {A: 2e10, b: 0.5, Ea: 3000}";
        const std::string fallOff = "H+O2(+M)=>HO2(+M) 2e10 0.5 3000\nLOW/1e17 0 0/ ";
        const std::string yamlFallOff = "{equation: H + O2 (+M) => HO2 (+M), type: falloff, high-P-" + high +
                                        ", low-P-rate-constant: [1e17, 0, 0]";
        const std::tuple<std::string, std::string, double> rows[] = {
            {"H+O2=>HO2 2e10 0.5 3000", "{equation: H + O2 => HO2, " + high + "}", k},
            {"H+O2+M=>HO2+M 2e10 0.5 3000\nO2/4/",
             "{equation: H + O2 + M => HO2 + M, type: three-body, efficiencies: {O2: 4}, " + high + "}",
             6 * each * k},
            {fallOff, yamlFallOff + "}", k * Pr / (1 + Pr)},
            {fallOff + "TROE/0.6 100 2000 5000/",
             yamlFallOff + ", Troe: {A: 0.6, T3: 100, T1: 2000, T2: 5000}}", k * troeShare(Pr, centre)},
            {fallOff + "SRI/0.5 800 1000/", yamlFallOff + ", SRI: {A: 0.5, B: 800, C: 1000}}",
             k * Pr / (1 + Pr) * std::pow(0.5 * std::exp(-0.8) + std::exp(-1.0), X)},
            {"H+O2=>HO2 1 0 0\nPLOG/1 1e10 0 0/\nPLOG/9 3e10 0 0/\nPLOG/9 1e10 0 0/",
             "{equation: H + O2 => HO2, type: pressure-dependent-Arrhenius, rate-constants: "
             "[{P: 1 atm, A: 1e10, b: 0, Ea: 0}, {P: 9 atm, A: 4e10, b: 0, Ea: 0}]}",
             2e10},
            // The reduced temperature is 1/3, and the reduced pressure −1/2.
            {"H+O2(+M)=>HO2(+M) 1 0 0\nTCHEB/500 2000/ PCHEB/1 81/\nCHEB/2 2 10 1 0.6 1.2/",
             "{equation: H + O2 => HO2, type: Chebyshev, temperature-range: [500, 2000], "
             "pressure-range: [1 atm, 81 atm], data: [[10, 1], [0.6, 1.2]]}",
             std::pow(10, 10 - 0.5 + 0.2 - 0.2)},
            {"H+O2=>HO2 2e10 0.5 3000\nFORD/O2 0.25/",
             "{equation: H + O2 => HO2, orders: {O2: 0.25}, " + high + "}", k * std::pow(each, -0.75)},
            {"H+O2=>HO2 2e10 0.5 3000\nDUP\nH+O2=>HO2 2e10 0.5 3000\nDUPLICATE",
             fmt::format("{{equation: H + O2 => HO2, duplicate: true, {0}}}\n"
                         "- {{equation: H + O2 => HO2, duplicate: true, {0}}}",
                         high),
             2 * k}};
        for (const auto& [chemkin, yaml, constant] : rows) {
            CHECK_NEAR(productionOfHO2(chemkinWith(chemkin, "KELVINS")) / (each * each * constant), 1, 1e-9);
            CHECK_NEAR(productionOfHO2(yamlWith(yaml)) / (each * each * constant), 1, 1e-9);
        }
        CHECK_NEAR(productionOfHO2(chemkinWith("H+O2=HO2 1e10 0 0\nREV/1e4 0 0/")),
                   1e10 * each * each - 1e4 * each, 1e-9);
    }

    void everyUnitGivesTheSameRate() {
        const double expected = 1e10 * std::exp(-4184 * 2 / (gasConstant * testT)) * each * each;
        for (const auto& [units, numbers] : {std::pair("", "1e10 0 2000"),
                                             {"KCAL/MOLE", "1.0D+10 0 2"},
                                             {"JOULES/MOLE MOLES", "1e10 0 8368"},
                                             {"KJOULES/MOLE", "1e10 0 8.368"},
                                             {"EVOLTS", "1e10 0 0.08672821"},
                                             {"MOLECULES", "1.66053907e-14 0 2000"}}) {
            CHECK_NEAR(productionOfHO2(chemkinWith(fmt::format("H + O2 => HO2 {}", numbers), units)) /
                           expected,
                       1, 1e-6);
        }
        CHECK_NEAR(productionOfHO2(yamlWith("{equation: H + O2 => HO2, rate-constant: "
                                            "{A: 1e7 m^3/kmol/s, b: 0, Ea: 2 kcal/mol}}")) /
                       expected,
                   1, 1e-9);
    }

    void anEquationMayBeWrittenAsPublishedFilesDo() {
        for (const auto& [odd, plain] :
             {std::pair("H(+M)+O2=>HO2(+M) 1e12 0 0\nLOW/1e17 0 0/",
                        "H+O2(+M)=>HO2(+M) 1e12 0 0\nLOW/1e17 0 0/"),
              {"5.00E-01 O2 + 1.0E+00 H + .5O2 => ho2 1e12 0 0", "H+O2=>HO2 1e12 0 0"},
              {"H+O2+M=>HO2+M 1 0 0\nPLOG/1 1e12 0 0/", "H+O2=>HO2 1e12 0 0"}}) {
            CHECK_NEAR(productionOfHO2(chemkinWith(odd)) / productionOfHO2(chemkinWith(plain)), 1, 1e-9);
        }
    }

    void whatIsNotTakenIsRefusedByNameAndLine() {
        for (const auto& [reactions, words, line] :
             {std::tuple("H+O2=HO2 1 0 0\nLT/1 2/", "Landau–Teller", "1002"),
              {"H+O2=HO2 1 0 0\nH+O2=OH 1 0 0", "not balanced", "1002"},
              {"H+O2=HO2 1 0 0\nH+O2=HO2 1 0 0", "duplicates", "1002"},
              {"H+CH4=HO2 1 0 0", "\"CH4\" is not among", "1001"},
              {"H+O2(+M)=HO2(+M) 1 0 0", "needs LOW", "1001"}}) {
            const std::string refusal = refusalOf([text = reactions] { chemkinWith(text); });
            CHECK_MENTIONS(std::string_view(refusal), words);
            CHECK_MENTIONS(std::string_view(refusal), line);
        }
        const std::string refusal =
            refusalOf([] { yamlWith("{equation: H + O2 => HO2, type: Blowers-Masel}"); });
        CHECK_MENTIONS(std::string_view(refusal), "Blowers-Masel");
        CHECK_MENTIONS(std::string_view(refusal), "line 9");
    }

    void anyParcelKeepsItsElementsAndItsEnergyAndEndsInEquilibrium() {
        const auto mechanism = readMechanism("hydrogen");
        std::mt19937 random(1983);
        const auto within = [&](double low, double high) {
            return low * std::pow(high / low, std::uniform_real_distribution()(random));
        };
        for (int trial = 0; trial < 30; ++trial) {
            const auto mixture =
                thermo::portionsOf(fmt::format("{:f} H2 + 1 O2 + {:f} N2", within(0.1, 20), within(1, 100)),
                                   mechanism->species());
            const Kinetics kinetics(*mechanism, mixture);
            const std::vector<double> fresh = kinetics.amountsOf(mixture);
            const double T = within(1300, 2500);
            Reactor reactor(kinetics, 1e-4, 1e-10);
            reactor.fill(fresh, T, within(0.05, 20));
            reactor.advance(100);
            const thermo::Atoms before = elementsOf(kinetics.portionsOf(fresh));
            for (const auto& [symbol, moles] : elementsOf(kinetics.portionsOf(reactor.amounts()))) {
                CHECK_NEAR(moles / before.at(symbol), 1, 1e-6);
            }
            const FrozenGas burnt = frozenGas(kinetics, reactor.amounts(), reactor.T());
            CHECK_NEAR((burnt.energy - frozenGas(kinetics, fresh, T).energy) / burnt.cv, 0, 0.5);
            const std::vector<double> settled =
                equilibriumAmounts(kinetics, mixture, reactor.p(), reactor.T());
            for (std::size_t k = 0; k < settled.size(); ++k) {
                CHECK_NEAR(reactor.amounts()[k], settled[k], 1e-4 * reactor.moles());
            }
        }
    }

    void measuredDelaysComeByTemperatureOrByItsInverse() {
        for (const char* text :
             {"T5 (K),p5 (atm),delay (µs)\n1250,2,80\n1000,2,400\n", "1000/T;tau [ms]\n0,8;0,08\n1,0;0,4\n",
              "t (s),10000/T (1/K)\n8e-5,8\n4e-4,10\n"}) {
            const std::vector<DelayPoint> points = measuredDelays(parseTable(text));
            QCOMPARE(points.size(), 2U);
            CHECK_NEAR(points[0].T, 1250, 1e-9);
            CHECK_NEAR(points[1].delay, 4e-4, 1e-15);
        }
        CHECK_MENTIONS(refusalOf([] { measuredDelays(parseTable("a,b\n1250,80\n1000,400\n")); }),
                       "their units");
    }
};

QTEST_APPLESS_MAIN(KineticsTest)
#include "kinetics_test.moc"
