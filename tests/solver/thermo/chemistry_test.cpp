#include "solver/analysis/fields/composition.h"
#include "solver/analysis/running/simulation.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"
#include "solver/io/atomic_file.h"
#include "solver/io/design_arguments.h"
#include "solver/io/design_files.h"
#include "solver/io/live_changes.h"
#include "solver/io/species_file.h"
#include "solver/model/end_traits.h"
#include "solver/model/wall_losses.h"
#include "solver/text.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/lookup.h"
#include "solver/thermo/rocket.h"
#include "solver/thermo/transport.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <random>

using namespace shockscope;
using enum GasModel;

namespace {

constexpr double bar = 1e5;
constexpr const char* simpleAir = "0.79 N2 + 0.21 O2";
constexpr const char* dilutedHydrogen = "0.05 H2 + 0.05 O2 + 0.9 Ar";

struct PublishedShot {
    const char* gas;
    GasModel model;
    double p1; ///< in bar, like p2 and p5
    double speed;
    double T2;
    double p2;
    double T5;
    double p5;
    std::vector<std::string> species = {};
};

/// From NASA's CEA (the fourth is example 7 of RP-1311), and the last from the manual of ESTCN.
std::vector<PublishedShot> publishedShots() {
    return {
        {simpleAir, Frozen, 0.1, 1000, 746.11, 0.95561, 1231.18, 4.6396},
        {simpleAir, Frozen, 0.1, 2000, 1982.50, 3.9531, 3777.99, 29.679},
        {dilutedHydrogen, Frozen, 0.1, 1400, 1852.17, 2.24512, 3867.08, 11.6877},
        {dilutedHydrogen, Equilibrium, 0.0133322, 1400, 2249.06, 0.25908, 3039.45, 0.92469},
        {simpleAir, Equilibrium, 1.25, 2414, 2615.79, 72.897, 4529.8, 593.75, {"N2", "O2", "NO", "N", "O"}}};
}

DesignRequest heliumInto(const char* gas, GasModel model, const DesignAim& aim) {
    return {"He", gas, model, 300, 300, 1, aim};
}

double kelvinOf(const TubeDesign& design, const State& state) {
    return temperature(design.fill.driven, state);
}

constexpr std::string_view twoGases = R"(gas = { name = "air", model = "equilibrium" }
duct.x = [0, 1]
region = [{ until = 0.5, gas = "He", p = 1e5, T = 300 }, { p = 1e4, T = 300 }]
run = { end_time = 1e-4, cells = 20 }
)";

constexpr std::string_view engine = R"toml(duct = { x = [0, 1], area = "1 + 49 * x^2" }
left = { type = "reservoir", p0 = "53.3172 bar", fuel = "H2(L)", oxidizer = "O2(L)", mixture_ratio = 5.55157 }
right = { type = "pressure", p = 0 }
)toml";

CaseDocument edited(std::string_view text, const std::vector<std::string>& assignments) {
    CaseDocument document = CaseDocument::parse(std::string(text));
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document;
}

std::string refusalWith(std::string_view text, const std::vector<std::string>& assignments) {
    return refusalOf([&] { edited(text, assignments).resolve(); });
}

// One invented diatomic gas in each form: c_p = 3.5 R, h = 3.5 RT − 1000 K R, and s = (3.5 ln T + 3) R.
constexpr std::string_view sevenCoefficients = R"(! A mechanism
ELEMENTS N END
SPECIES PLAIN END
THERMO ALL
   300.000  1000.000  5000.000
PLAIN             ours  N   2               G   200.000  5000.000  1000.000    1
 3.50000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00 0.00000000E+00    2
-1.00000000E+03 3.00000000E+00 0.35000000E 01 0.00000000E+00 0.00000000E+00    3
 0.00000000E+00 0.00000000E+00-1.00000000E+03 3.00000000E+00                   4
END
REACTIONS
END
)";

constexpr std::string_view nineCoefficients = R"(thermo
    200.00   1000.00   6000.00  20000.
PLAIN             Ours.
 1 ours   N   2.00    0.00    0.00    0.00    0.00 0   28.0134000        361.886
    200.000   5000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0            0.000
 0.000000000D+00 0.000000000D+00 3.500000000D+00 0.000000000D+00 0.000000000D+00
 0.000000000D+00 0.000000000D+00                -1.000000000D+03 3.013162987D+00
END PRODUCTS
)";

std::string canteraYaml(std::string_view thermo) {
    return fmt::format(
        "units: {{quantity: mol}}\nspecies:\n- name: PLAIN\n  composition: {{N: 2}}\n  thermo: {{{}}}\n"
        "reactions:\n- equation: PLAIN <=> PLAIN\n",
        thermo);
}

std::string replaced(std::string_view text, std::string_view old, std::string_view with) {
    std::string changed(text);
    for (std::size_t at = 0; (at = changed.find(old, at)) != std::string::npos; at += with.size()) {
        changed.replace(at, old.size(), with);
    }
    return changed;
}

std::vector<thermo::Portion> randomMixture(std::mt19937& random) {
    const thermo::SpeciesSet& all = thermo::builtinSpecies();
    std::vector<thermo::Portion> portions;
    for (const std::size_t parts = 1 + random() % 5; portions.size() < parts;) {
        const thermo::SubstancePtr& substance = all[random() % all.size()];
        const double amount =
            random() % 3 == 0 ? 1 : std::pow(1e-6, random() / 0x1p32); // some are stoichiometric
        if (substance->isGas() && !substance->atoms().contains("e")) {
            portions.push_back({substance, amount});
        }
    }
    return portions;
}

} // namespace

class ChemistryTest : public QObject {
    Q_OBJECT

private slots:
    void theDesignerMeetsCeaAndEstcnForwardsAndBackwards() {
        for (const PublishedShot& shot : publishedShots()) {
            DesignRequest request = heliumInto(shot.gas, shot.model, ByShockSpeed{shot.p1 * bar, shot.speed});
            request.species = shot.species;
            const TubeDesign design = designFor(request);
            CHECK_NEAR(temperature(design.gasOf(1), design.state1), 300, 1e-6);
            CHECK_NEAR(kelvinOf(design, design.state2) / shot.T2, 1, 1e-4);
            CHECK_NEAR(design.state2.p / (shot.p2 * bar), 1, 2e-4);
            CHECK_NEAR(kelvinOf(design, design.state5) / shot.T5, 1, 1e-4);
            CHECK_NEAR(design.state5.p / (shot.p5 * bar), 1, 2e-4);
            request.aim = ByReflectedState{shot.T5, shot.p5 * bar};
            CHECK_NEAR(designFor(request).fill.p1 / (shot.p1 * bar), 1, 3e-4);
            request.aim = ByDriverPressure{shot.p1 * bar, design.state4.p};
            CHECK_NEAR(designFor(request).shockSpeed / shot.speed, 1, 1e-6);
        }
    }

    void aMeasuredShockThatIonisesAirMeetsEstcnThoughNoDriverMakesIt() {
        DesignRequest request =
            heliumInto("78.11% N2 + 20.95% O2 + 0.93% Ar", Equilibrium, ByShockSpeed{59, 11296});
        request.T1 = 283;
        const TubeDesign design = designFor(request);
        CHECK_NEAR(kelvinOf(design, design.state2) / 12034, 1, 1e-4);
        CHECK_NEAR(design.state2.p / (0.86686 * bar), 1, 2e-4);
        CHECK_MENTIONS(designJson(design, request), "\"p4\": null");
        CHECK_MENTIONS(designWarnings(design).back(), "no pressure of this driver");
    }

    // Example 6 of NASA RP-1311: stoichiometric hydrogen and oxygen at 1 bar detonate at 2835.5 m/s.
    void noShockInABurningMixtureIsSlowerThanItsDetonation() {
        DesignRequest request = heliumInto("H2:0.666667, O2:0.333333", Equilibrium, ByShockSpeed{bar, 2830});
        request.T1 = 298.15;
        CHECK_MENTIONS(refusalOf([&] { designFor(request); }), "no detonation is slower than 2835.");
        request.aim = ByShockSpeed{bar, 2840};
        const TubeDesign design = designFor(request);
        QVERIFY(design.shockSpeed - design.state2.u < soundSpeed(design.fill.driven, design.state2));
        CHECK_MENTIONS(refusalOf([&] { designCase(design, {}); }), "cannot light");
        request.aim = ByReflectedState{1500, bar};
        CHECK_MENTIONS(designInEachModel(request).back().refusal, "this mixture burns");
    }

    void theUncertaintyOfT5IsTheSlopeOfTheReflectedShockRelation() {
        // In a monatomic gas T5/T1 = (M² + 1)(3M² − 1)/4M².
        const TubeDesign design = designFor(heliumInto("Ar", Frozen, ByMach{1e3, 2}));
        CHECK_NEAR(uncertaintyOf(design, 0.01 * design.shockSpeed).T5, 300 * 0.02 * (1.5 * 2 + 0.5 / 8),
                   1e-4);
    }

    void aDriverThatDissociatesHasOneTemperatureAndOneEntropy() {
        for (const double boreRatio : {0.7, 1.0, 2.0}) {
            DesignRequest request{"H2", "Ar", Equilibrium, 300, 4000, boreRatio, ByMach{100, 12}};
            const TubeDesign design = designFor(request);
            const Gas& driver = design.fill.driver;
            CHECK_NEAR(temperature(driver, design.state4), 4000, 1e-3);
            if (boreRatio >= 1) {
                CHECK_NEAR(entropy(driver, design.state3), entropy(driver, design.state4), 1e-6);
            }
            CHECK_NEAR(machOfDriver(design.fill, design.state4.p), 12, 1e-6);
        }
    }

    void aDesignedCaseNamesItsModelsAndSpecies() {
        DesignRequest request = readDesignRequest({{"driver", "0.8 H2 + 0.2 N2"},
                                                   {"driven", simpleAir},
                                                   {"T1", "300"},
                                                   {"model", "Equilibrium"},
                                                   {"p1", "1 kPa"},
                                                   {"mach", "4"},
                                                   {"species", "N2,O2,NO,N,O"}});
        const TubeDesign design = designFor(request);
        const Case shot = designCase(design, {}, request).resolve();
        QVERIFY(shot.regions[0].gas.model == Frozen); // or it would have turned to ammonia
        QVERIFY(shot.regions[1].gas == design.fill.driven);
        CHECK_MENTIONS(
            refusalOf([] { readDesignRequest({{"driver", "He"}, {"driven", "Ar"}, {"T1", "300"}}); }),
            "give p1 with one of");
    }

    // Example 8 of NASA RP-1311 at an area ratio of 50, and the same frozen in the chamber.
    void aHydrogenEngineMeetsCea() {
        struct Row {
            const char* model;
            double cStar, exitT, exitSpeed, vacuumImpulse;
        };
        for (const Row& row : {Row{"gas.model=equilibrium", 2332.3, 1219.61, 4309.1, 4487.3},
                               Row{"gas.model=frozen", 2292.6, 949.98, 4146.8, 4296.6}}) {
            const Case rocket = edited(engine, {row.model}).resolve();
            QVERIFY(isRocket(rocket));
            const Gas& gas = rocket.regions[0].gas;
            const State chamber = suppliedState(rocket.surroundings.left, gas, 0).value();
            const SteadyStream stream(gas, chamber);
            const State exit = stream.atFlux(stream.chokedFlux() / 50, Branch::Supersonic);
            CHECK_NEAR(temperature(gas, chamber) / 3383.84, 1, 1e-4);
            CHECK_NEAR(chamber.p / stream.chokedFlux() / row.cStar, 1, 1e-4);
            CHECK_NEAR(temperature(gas, exit) / row.exitT, 1, 1e-4);
            CHECK_NEAR(exit.u / row.exitSpeed, 1, 1e-4);
            CHECK_NEAR((exit.u + exit.p / (exit.rho * exit.u)) / row.vacuumImpulse, 1, 1e-4);
        }
    }

    // Example 12 of the same report.
    void storablePropellantsBurnAsHotAsInCea() {
        const Case rocket = edited(engine, {"left.fuel=MMH", "left.oxidizer=N2O4(L)",
                                            "left.mixture_ratio=2.5", "left.p0=1000 psi"})
                                .resolve();
        CHECK_NEAR(std::get<Reservoir>(rocket.surroundings.left).T0(0) / 3382.322, 1, 1e-4);
    }

    void aThrottledChamberKeepsTheEnthalpyOfItsPropellants() {
        const auto T0 = [](const char* p0, double t) {
            return std::get<Reservoir>(edited(engine, {p0, "run.end_time=1"}).resolve().surroundings.left)
                .T0(t);
        };
        CHECK_NEAR(T0("left.p0=5e6 - 4e6 * t", 1), T0("left.p0=1e6", 0), 0.1);
    }

    void propellantsAreRefusedByName() {
        CHECK_MENTIONS(refusalWith(engine, {"left.fuel=kerosne"}), "did you mean kerosene?");
        CHECK_MENTIONS(refusalWith(engine, {"left.T0=3000"}), "left.T0");
        CHECK_MENTIONS(refusalWith(engine, {"gas.name=air"}), "the propellants make the gas");
        CHECK_MENTIONS(refusalWith(engine, {"left.mixture_ratio=0.01"}), "too little heat");
        CaseDocument document = edited(engine, {});
        QVERIFY(!canChangeLive("left.mixture_ratio", {}, document.resolve()));
        document.addChange(1e-3, "left.mixture_ratio", "6");
        CHECK_MENTIONS(refusalOf([&] { document.resolve(); }), "for the whole run");
    }

    void randomMixturesConvergeAndKeepTheirElements() {
        std::mt19937 random(qEnvironmentVariableIntValue("MIXTURE_SEED"));
        const auto between = [&](double low, double high) {
            return low * std::pow(high / low, random() / 0x1p32);
        };
        for (int trial = 0; trial < std::max(300, qEnvironmentVariableIntValue("MIXTURES")); ++trial) {
            const auto mixture = thermo::reactingMixture(randomMixture(random), {});
            std::vector<double> hint;
            for (int state = 0; state < 10; ++state) {
                const bool isWild = state > 6; // as far as the table reaches
                const double T = isWild ? between(50, 3e6) : between(200, 15'000);
                const double p = between(1, 1000 * bar);
                double rho = between(1e-15, 1e4);
                hint.resize(state % 2 == 0 ? 0 : hint.size());
                const ThermoPoint point =
                    isWild ? mixture->at(rho, T, hint) : mixture->atPressure(p, T, rho, hint);
                QVERIFY(point.gamma > (isWild ? 0 : 1) && point.gamma < 1.7 && point.energy > 0 &&
                        point.swelling > 0);
                QVERIFY(isWild || std::abs(point.p / p - 1) < 1e-10);
                thermo::Atoms kept = elementsOf(mixture->portionsAt(rho, T, hint));
                for (const auto& [element, moles] : elementsOf(mixture->ingredients())) {
                    CHECK_NEAR(kept[element] / moles, 1, 1e-11);
                }
                CHECK_NEAR(kept["e"], 0, 1e-8);
            }
        }
    }

    void anEquilibriumObeysGibbsRelationAndHasItsOwnSpeedOfSound() {
        constexpr double step = 1e-4;
        for (const char* name : {"air", "0.03 C2H4 + 0.97 air", "0.9 Ar + 0.05 N2 + 0.05 H2", "H2O"}) {
            const Gas gas = gasOf({name, Equilibrium});
            std::vector<double> hint;
            for (const double T :
                 {150.0, 200.0, 1000.0, 3000.0, 6000.0, 6700.0, 14'000.0, 20'000.0, 50'000.0}) {
                const auto at = [&](double x, double y) {
                    return sourceOf(gas).at(0.1 * std::exp(x), T * std::exp(y), hint);
                };
                const auto [colder, hotter, here] = std::tuple(at(0, -step), at(0, step), at(0, 0));
                CHECK_NEAR(T * (hotter.entropy - colder.entropy) / (hotter.energy - colder.energy), 1, 1e-4);
                CHECK_NEAR(std::log(hotter.p / colder.p) / (2 * step), here.swelling, 1e-4);
                const double heating =
                    (at(-step, 0).entropy - at(step, 0).entropy) / (hotter.entropy - colder.entropy);
                const double gamma =
                    std::log(at(step, heating * step).p / at(-step, -heating * step).p) / (2 * step);
                CHECK_NEAR(gamma, here.gamma, 1e-4);
            }
        }
    }

    void argonIonisesAsSahaSays() {
        constexpr double T = 12'000;
        const Gas argon = gasOf({"Ar", Equilibrium});
        const Profile profile{.points = {{.state = {densityAt(argon, bar, T), 0, bar}}}, .gases = {argon}};
        const Composition found = compositionAlong(profile);
        QCOMPARE(found.columns.size(), 3U);
        const double atoms = found.columns[0].fractions[0];
        const double ions = found.columns[1].fractions[0];
        // 15.7596 eV to ionise; the ion has four states, and two more 0.1775 eV higher.
        const double kT = 8.617333e-5 * T;
        const double saha =
            2.4147e21 * std::pow(T, 1.5) * 2 * (4 + 2 * std::exp(-0.1775 / kT)) * std::exp(-15.7596 / kT);
        CHECK_NEAR(ions * ions / atoms * bar / (1.380649e-23 * T) / saha, 1, 0.005);
    }

    void everyFormOfFileGivesTheSameSpecies() {
        const std::vector<std::string> files{
            std::string(sevenCoefficients),
            std::string(nineCoefficients),
            "\xEF\xBB\xBF" + replaced(lowerCase(sevenCoefficients), "\n", "\r\n\r\n"),
            replaced(nineCoefficients, "\n ", "\r"),
            std::string(sevenCoefficients.substr(sevenCoefficients.find("PLAIN   "))),
            canteraYaml("model: NASA7, temperature-ranges: [200, 5000], data: [[3.5, 0, 0, 0, 0, -1000, 3]]"),
            canteraYaml("model: NASA9, temperature-ranges: [200, 5000], reference-pressure: 1 bar, "
                        "data: [[0, 0, 3.5, 0, 0, 0, 0, -1000, 3.013162987]]"),
            canteraYaml("model: Shomate, temperature-ranges: [200, 5000], data: [[29.100619, 0, 0, 0, 0, "
                        "-8.3144626, 225.963343]]"),
            canteraYaml("model: constant-cp, T0: 1000 K, cp0: 29.100619, h0: 20.7861565 kJ/mol, s0: "
                        "225963.343 J/kmol/K")};
        for (const std::string& file : files) {
            const thermo::SubstancePtr plain = thermo::findSubstance("plain", parseSpecies(file));
            CHECK_NEAR(plain->molarMass(), 0.0280134, 1e-12);
            for (const double T : {100.0, 700.0, 1020.0, 9000.0}) {
                CHECK_NEAR(plain->at(T).cp, 3.5, 1e-6);
                CHECK_NEAR(plain->at(T).h, 3.5 - 1000 / T, 1e-5);
                CHECK_NEAR(plain->at(T).s, 3.5 * std::log(T) + 3 + std::log(1.01325), 1e-5);
            }
        }
    }

    void aBadRecordIsRefusedWithItsLine() {
        const auto refusal = [](std::string_view file, std::string_view old, std::string_view with) {
            return refusalOf(
                [&] { thermo::findSubstance("PLAIN", parseSpecies(replaced(file, old, with))); });
        };
        CHECK_MENTIONS(refusal(sevenCoefficients, "0.35000000E", "0.35O00000E"),
                       "line 8: the record of PLAIN");
        CHECK_MENTIONS(refusal(sevenCoefficients, "G   200.000", "G  6000.000"), "line 6");
        CHECK_MENTIONS(refusal(sevenCoefficients, "N   2 ", "Qq  2 "), "line 6");
        CHECK_MENTIONS(refusal(nineCoefficients, "3.500000000D+00", "0.500000000D+00"), "not those of a gas");
        CHECK_MENTIONS(refusal(nineCoefficients, "28.0134000", "28,0134000"), "line 4");
        CHECK_MENTIONS(
            refusal(canteraYaml("model: NASA7, temperature-ranges: [1, 2], data: [[3.5]]"), "!", ""),
            "line 5");
        CHECK_MENTIONS(refusalOf([] { parseSpecies("ELEMENTS H END\nREACTIONS\nEND\n"); }), "a second file");
        CHECK_MENTIONS(refusalOf([] { namedGas("C4H10"); }), "C4H10,n-butane or C4H10,isobutane");
        QCOMPARE(namedGas("C4H8,1-butene:0.5,n-butane:0.5").name, "0.5 C4H8,1-butene + 0.5 C4H10,n-butane");
    }

    void aJumpBetweenFitsIsSmoothedAndReported() {
        const SpeciesFile file{"",
                               parseSpecies(replaced(sevenCoefficients, "3.50000000E+00", "4.00000000E+00"))};
        const thermo::Molar below = file.species[0]->at(1000 - 1e-6);
        const thermo::Molar above = file.species[0]->at(1000 + 1e-6);
        CHECK_AT_MOST(
            std::abs(above.cp - below.cp) + std::abs(above.h - below.h) + std::abs(above.s - below.s), 1e-6);
        CHECK_MENTIONS(speciesWarnings(gasOf({"PLAIN", Frozen, std::make_shared<SpeciesFile>(file)})).at(0),
                       "jumps by 14 %");
    }

    void aFrozenGasOfConstantSpecificHeatIsIdeal() {
        DesignRequest request{"He", "PLAIN", Frozen, 300, 300, 1.5, ByMach{1e3, 6}};
        request.file =
            std::make_shared<SpeciesFile>(SpeciesFile{"", parseSpecies(std::string(nineCoefficients))});
        const std::vector<ModelDesign> designs = designInEachModel(request);
        const TubeDesign& ideal = designs[0].design.value();
        const TubeDesign& frozen = designs[1].design.value();
        CHECK_NEAR(ideal.fill.driven.gamma, 1.4, 1e-14);
        CHECK_NEAR(kelvinOf(frozen, frozen.state5) / kelvinOf(ideal, ideal.state5), 1, 1e-9);
        CHECK_NEAR(frozen.state5.p / ideal.state5.p, 1, 1e-9);
        CHECK_NEAR(frozen.state4.p / ideal.state4.p, 1, 1e-7);
    }

    void aCaseFindsItsSpeciesFileBesideItAndFollowsItsChanges() {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        writeAtomically(folder / "own.dat", sevenCoefficients);
        CaseDocument document = CaseDocument::parse(std::string(twoGases), folder / "tube.toml");
        document.assign("gas={ name = 'PLAIN', model = 'frozen', species_file = 'own.dat' }");
        const Gas before = document.resolve().regions[1].gas;
        QVERIFY(document.resolve().regions[1].gas == before);
        QCOMPARE(document.movedTo(folder / "out/case.toml").get("gas.species_file").value(), "../own.dat");
        writeAtomically(folder / "own.dat", replaced(sevenCoefficients, "N   2 ", "O   2 "));
        CHECK_NEAR(document.resolve().regions[1].gas.R / before.R, 14.0067 / 15.9994, 1e-12);
    }

    void aRegionTakesTheModelOfTheCaseUnlessItHasItsOwn() {
        const auto driver = [](const std::vector<std::string>& edits) {
            return edited(twoGases, edits).resolve().regions[0].gas;
        };
        QVERIFY(driver({}) == gasOf({"helium", Equilibrium}));
        QVERIFY(driver({"region.0.gas.model=ideal"}) == namedGas("He"));
        QVERIFY(driver({"region.0.gas.gamma=1.6"}).model == Ideal);
        QVERIFY(driver({"region.0.gas={ model = 'frozen' }"}) == gasOf({"air", Frozen}));
        CHECK_MENTIONS(refusalWith(twoGases, {"gas={ model = 'frozen' }"}), "gas.name: is missing");
        CHECK_MENTIONS(refusalWith(twoGases, {"gas.gamma=1.3"}), "does not go with");
        CHECK_MENTIONS(refusalWith(twoGases, {"gas.species=['N2', 'O2']"}), "gas.species");
    }

    void aMixtureThatWouldAlreadyHaveBurntIsNamed() {
        const std::string mixture = fmt::format("gas.name={}", dilutedHydrogen);
        CHECK_MENTIONS(refusalWith(twoGases, {mixture}),
                       "0.05 H2 + 0.05 O2 + 0.9 Ar would already have reacted");
        CHECK_MENTIONS(edited(twoGases, {mixture, "region.1.T=2000"}).resolve().warnings.at(0),
                       "has already reacted");
        QVERIFY(edited(twoGases, {"region.1.T=6000"}).resolve().warnings.empty());
    }

    void aWarningOffersTheModelThatFollowsTheGas() {
        const auto offer = [](const char* gas, double coldest, double hottest) {
            return modelOfferedBy(constantGammaWarning(namedGas(gas), coldest, hottest).value());
        };
        QVERIFY(offer("air", 300, 1500) == Frozen);
        QVERIFY(offer("air", 300, 4000) == Equilibrium);
        QVERIFY(offer("Ar", 300, 9000) == Equilibrium);
        QVERIFY(offer("0.01 C3H8 + 0.05 O2 + 0.94 Ar", 300, 4000) == Frozen);
        QVERIFY(!offer("air", 30, 300));
        QVERIFY(!constantGammaWarning(gasOf({"air", Frozen}), 300, 4000));
        const Gas methane = gasOf({"CH4", Frozen});
        QVERIFY(!dataRangeWarning(methane, {1, 0, pressureAt(methane, 1, 150)}, "here"));
        CHECK_MENTIONS(dataRangeWarning(methane, {1, 0, pressureAt(methane, 1, 7000)}, "here").value(),
                       "7000 K here, but the data of CH4 hold only from 200 to 6000 K");
    }

    // Handbook values at 300 K. NASA has no fit for propane, so that tries the estimate.
    void transportFollowsMeasurements() {
        const thermo::TransportPoint air = thermo::transportAt(thermo::portionsOf("air", {}), 300);
        CHECK_NEAR(air.viscosity / 18.52e-6, 1, 0.02);
        CHECK_NEAR(air.conductivity / 26.35e-3, 1, 0.03);
        CHECK_NEAR(transportOf(namedGas("propane")).viscosity(300) / 8.2e-6, 1, 0.03);
        for (const char* name : {"air", "He", "CO2", "0.5 H2 + 0.5 Ar"}) {
            const Transport law = transportOf(gasOf({name, Frozen}));
            for (const double T : {250.0, 600.0, 2000.0, 5000.0}) {
                CHECK_NEAR(law.viscosity(T) / thermo::transportAt(thermo::portionsOf(name, {}), T).viscosity,
                           1, 0.04);
            }
        }
    }
};

QTEST_APPLESS_MAIN(ChemistryTest)
#include "chemistry_test.moc"
