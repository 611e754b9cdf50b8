// Gases, propellants and species files mean what their writers meant, or the user is told.

#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/running/simulation.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/riemann.h"
#include "solver/gas/state_law.h"
#include "solver/io/atomic_file.h"
#include "solver/io/design_arguments.h"
#include "solver/io/design_files.h"
#include "solver/io/live_changes.h"
#include "solver/io/species_file.h"
#include "solver/thermo/dense_gas.h"
#include "solver/thermo/lookup.h"
#include "solver/thermo/propellants.h"
#include "solver/thermo/reactivity.h"
#include "solver/thermo/validity.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QTemporaryDir>

#include <fmt/ranges.h>

#include <random>

using namespace shockscope;
using enum GasModel;

namespace {

constexpr double bar = 1e5;

using Edits = std::vector<std::string>;

std::string input(const std::string& name) {
    return SHOCKSCOPE_INPUTS "/" + name;
}

CaseDocument documentOf(const std::string& name, const Edits& edits = {}) {
    CaseDocument document = CaseDocument::open(input(name + ".toml"));
    for (const std::string& edit : edits) {
        document.assign(edit);
    }
    return document;
}

std::string refusalWith(const std::string& name, const Edits& edits) {
    return refusalOf([&] { documentOf(name, edits).resolve(); });
}

std::string joined(const std::vector<std::string>& lines) {
    return fmt::format("{}", fmt::join(lines, "\n"));
}

struct Outcome {
    std::shared_ptr<const Snapshot> run;
    std::string warnings;

    explicit Outcome(const CaseDocument& document)
        : run(solve(document.resolve())), warnings(joined(run->warnings)) {}
    explicit Outcome(const std::string& name, const Edits& edits = {}) : Outcome(documentOf(name, edits)) {}

    NozzleFigures nozzle() const { return nozzleFigures(*run->problem, *run->latest).value(); }
    double cStar() const { return nozzle().characteristicVelocity.value(); }
    double impulse() const { return nozzle().vacuumSpecificImpulse.value(); }
    double chamberT() const { return nozzle().chamberTemperature.value(); }
};

/// A shock of 3000 m/s into the gas at 0.01 bar and 300 K, in equilibrium, unless `changes` say otherwise.
TubeDesign shotInto(const std::string& gas, std::map<std::string, std::string> changes) {
    changes.insert({{"driver", "H2"},
                    {"driven", gas},
                    {"T1", "300"},
                    {"p1", "1000"},
                    {"model", "equilibrium"},
                    {"shock_speed", "3000"}});
    return designFor(readDesignRequest(changes));
}

thermo::SubstancePtr speciesOf(const std::string& file, const char* name) {
    return thermo::findSubstance(name, readSpeciesFile(input(file))->species);
}

std::string warningsAt(const Gas& gas, double p, double T) {
    return joined(validityWarnings(gas, {{{densityAt(gas, p, T), 0, p}, "here", true}}));
}

std::string constantSpecies(const char* name, const char* atoms, double kilojoules, double entropy,
                            double cp) {
    return fmt::format(
        "- {{name: {}, composition: {{{}}}, thermo: {{model: constant-cp, h0: {} kJ/mol, s0: {} J/mol/K, "
        "cp0: {} J/mol/K}}}}\n",
        name, atoms, kilojoules, entropy, cp);
}

} // namespace

class GasesTest : public QObject {
    Q_OBJECT

private slots:
    void oneMixtureMayBeWrittenInManyWays() {
        const Gas plain = namedGas("0.2 H2 + 0.1 O2 + 0.7 Ar");
        for (const char* text :
             {"H2:2, O2:1, AR:7", "H2:2 O2:1 AR:7", "H2: 2,O2: 1,Ar: 7", "2 H2 + O2 + 7 Ar", "2H2+O2+7Ar",
              "H2 + 0.5 (O2 + 7 Ar)", "20% H2,10% O2,70% Ar by mole", "2e+1 H2 + 10 O2 + 70 Ar",
              "4.03176 H2 + 31.9988 O2 + 279.636 Ar By Mass",
              "H2:4.03176, O2:31.9988, Ar:279.636 (by weight)"}) {
            CHECK_NEAR(namedGas(text).R / plain.R, 1, 1e-12);
            CHECK_NEAR(namedGas(text).gamma, plain.gamma, 1e-12);
            CHECK_NEAR(gasOf({text, Frozen}).R / plain.R, 1, 1e-12);
        }
        for (const char* slip :
             {"0.9 He + 0.09 Ar", "0.9 He + 0.2 Ar", "90% He + 20% Ar", "He + 0.01 Ar", "0.9 He", "0 He"}) {
            CHECK_MENTIONS(refusalOf([&] { namedGas(slip); }), "add up to");
        }
        CHECK_MENTIONS(refusalOf([] { namedGas("0.5 He + 0.5 Ar by volume"); }), "by volume is by mole");
    }

    // By mass the gas constants add, and by mole the molar masses.
    void randomBlendsKeepTheirBasisAndReadBack() {
        std::mt19937 random(22);
        const std::array names{"He", "air", "CO2", "H2", "Xe", "C4H8,1-butene", "isopropanol", "SF6"};
        for (int trial = 0; trial < 200; ++trial) {
            thermo::Blend blend{{}, trial % 2 == 0 ? thermo::Basis::Mass : thermo::Basis::Mole};
            const double power = trial % 2 == 0 ? 1 : -1;
            double parts = 0;
            double sum = 0;
            for (const std::size_t count = 1 + random() % 5; blend.terms.size() < count;) {
                blend.terms.push_back({names[random() % names.size()], 1 + random() % 400 / 8.0});
                parts += blend.terms.back().amount;
                sum += blend.terms.back().amount * std::pow(namedGas(blend.terms.back().name).R, power);
            }
            const Gas gas = namedGas(blend.text());
            CHECK_NEAR(std::pow(sum / parts, power) / gas.R, 1, 1e-12);
            CHECK_NEAR(gasOf({blend.text(), Frozen}).R / gas.R, 1, 1e-4);
            QVERIFY(namedGas(gas.name) == gas);
        }
    }

    void fractionsFollowAParameter() {
        for (const double share : {0.0, 0.3, 1.0}) {
            const CaseDocument document =
                documentOf("dense-hydrogen", {fmt::format("parameters.share={{ value = {} }}", share),
                                              R"(gas.name={ He = "share", N2 = "1 - share", by = "mass" })"});
            const Case problem = document.resolve();
            CHECK_NEAR(problem.regions[0].gas.R, share * namedGas("He").R + (1 - share) * namedGas("N2").R,
                       1e-9);
            QVERIFY(hasEffect("share", parameterUses(document), problem));
        }
    }

    void aHintNeverLeadsToAnotherSubstance() {
        for (const char* name : {"NF3", "SO2", "HCl", "C2H7", "butanol", "methanal", "hexene", "ammonium",
                                 "propanol", "methylene", "RP-2", "MON", "C4H1O", "nonane"}) {
            const std::string refusal =
                refusalOf([&] { thermo::findSubstance(name, {}, thermo::Use::Propellant); });
            QVERIFY2(refusal.find("unknown") != std::string::npos &&
                         refusal.find("did you mean") == std::string::npos,
                     refusal.c_str());
        }
        CHECK_MENTIONS(refusalOf([] { namedGas("heluim"); }), "did you mean helium?");
        CHECK_MENTIONS(refusalOf([] { namedGas("C02"); }), "did you mean CO2");
        for (const auto& [name, species] : {std::pair("LOX", "O2(L)"),
                                            {"lh2", "H2(L)"},
                                            {"NTO", "N2O4(L)"},
                                            {"RP1", "RP-1"},
                                            {"IPA", "C3H8O(L),2propanol"},
                                            {"HTP", "H2O2(L)"},
                                            {"nitrous oxide(L)", "N2O(L)"},
                                            {"ethanol(g)", "C2H5OH"},
                                            {"isobutane(L)", "C4H10(L),isobut"}}) {
            QCOMPARE(thermo::findSubstance(name, {}, thermo::Use::Propellant)->name(), species);
        }
    }

    // The figures of the next three are CEA2's.
    void aBlendOfLiquidsSaysHowItWasRead() {
        const Outcome bare("ethanol-blend");
        CHECK_NEAR(bare.cStar(), 1684, 1);
        CHECK_MENTIONS(bare.warnings, "88.5 % ethanol by mass");
        CHECK_MENTIONS(bare.warnings, "add \"by mass\"");
        const Outcome meant("ethanol-blend", {"left.fuel=0.75 ethanol + 0.25 water by mass"});
        CHECK_NEAR(meant.cStar(), 1652, 1);
        QCOMPARE(meant.warnings +
                     Outcome("ethanol-blend", {"left.fuel=0.75 ethanol + 0.25 water by mole"}).warnings,
                 "");
    }

    void aFormulaThatIsReadAsVapourSaysSo() {
        CHECK_MENTIONS(Outcome("hydrazine-formula").warnings, "takes N2H4 as a vapour");
        CHECK_NEAR(Outcome("hydrazine-formula", {"left.fuel=N2H4(L)"}).impulse(), 336.5, 0.1);
        const Outcome vapour("hydrazine-formula", {"left.fuel=N2H4(g)"});
        CHECK_NEAR(vapour.impulse(), 352.5, 0.1);
        QCOMPARE(vapour.warnings +
                     Outcome("ethanol-blend", {"left.fuel=H2", "left.oxidizer=O2", "left.mixture_ratio=6"})
                         .warnings,
                 "");
    }

    void peroxideIsALiquidBlendedByMass() {
        const Outcome bare("peroxide-blend");
        CHECK_MENTIONS(bare.warnings, "94.4 % H2O2 by mass");
        CHECK_MENTIONS(bare.warnings, "Write H2O2(L)");
        const Outcome meant("peroxide-blend", {"left.oxidizer=90% HTP + 10% water by mass"});
        CHECK_NEAR(meant.chamberT(), 2748, 1);
        CHECK_NEAR(meant.impulse(), 302.7, 0.1);
        QCOMPARE(meant.warnings, "");
        CHECK_MENTIONS(Outcome("peroxide-blend", {"left.oxidizer=HTP"}).warnings, "pure H2O2(L)");
    }

    // From Cantera 3.2 with its own nasa_gas.yaml, given the propellants' formulas and enthalpies.
    void studentsEnginesMeetCantera() {
        struct Row {
            const char *fuel, *oxidizer;
            double ratio, T, cStar, impulse, molarMass;
        };
        for (const Row& row : {Row{"IPA", "N2O(L)", 4, 2870.9, 1535.6, 246.83, 23.9447},
                               Row{"HTPB", "N2O(L)", 6, 3267.8, 1593.9, 257.92, 26.0239},
                               Row{"paraffin", "LOX", 2.4, 3476.8, 1754.3, 287.65, 23.3015},
                               Row{"0.9 HTP + 0.1 water by mass", "", 0, 1029.6, 940.1, 150.04, 22.1041}}) {
            CaseDocument document = documentOf("ethanol-blend", {fmt::format("left.fuel={}", row.fuel)});
            document.erase("left.oxidizer");
            document.erase("left.mixture_ratio");
            if (row.ratio > 0) {
                document.set("left.oxidizer", row.oxidizer);
                document.set("left.mixture_ratio", std::to_string(row.ratio));
            }
            const Outcome engine(document);
            CHECK_NEAR(engine.chamberT() / row.T, 1, 2e-3);
            CHECK_NEAR(engine.cStar() / row.cStar, 1, 1e-3);
            CHECK_NEAR(engine.impulse() / row.impulse, 1, 1e-3);
            CHECK_NEAR(1000 * engine.run->problem->chamber->molarMass / row.molarMass, 1, 1e-3);
            QCOMPARE(engine.warnings, "");
        }
    }

    void aFuelWhoseOxidizerWasForgottenSaysSo() {
        CaseDocument document = documentOf("ethanol-blend", {"left.fuel=ethanol"});
        document.erase("left.oxidizer");
        CHECK_MENTIONS(refusalOf([&] { document.resolve(); }), "left.oxidizer: is missing");
        document.erase("left.mixture_ratio");
        CHECK_MENTIONS(joined(document.resolve().warnings), "taken as a monopropellant");
    }

    // Also from Cantera. In equilibrium all the way, the first has 274.93 s and 1872 K.
    void aGasFreezesAtTheThroat() {
        for (const char* scheme : {"run.scheme=steady", "run.scheme=exact"}) {
            const Outcome engine("ethanol-blend", {"left.fuel=ethanol", "gas.freeze=throat", scheme});
            CHECK_NEAR(engine.cStar() / 1697.9, 1, 1e-3);
            CHECK_NEAR(engine.impulse() / 272.89, 1, 1e-3);
            CHECK_NEAR(engine.nozzle().exitTemperature / 1771.1, 1, 2e-3);
        }
        const Outcome hydrogen("hydrazine-formula",
                               {"left.fuel=LH2", "left.oxidizer=LOX", "left.mixture_ratio=5.55157",
                                "left.p0=53.3172 bar", "duct.area=[[0, 4], [0.15, 1], [0.6, 50]]",
                                "gas.freeze=throat"});
        CHECK_NEAR(hydrogen.impulse() / 444.53, 1, 1e-3);
        const auto exitOfAir = [](const char* model) {
            return Outcome("condensing-co2",
                           {"gas.name=air", "left.T0=5000", "duct.radius=[[0, 3], [1, 1], [2, 4]]", model})
                .nozzle()
                .exitTemperature;
        };
        QVERIFY(exitOfAir("gas.freeze=throat") < 0.9 * exitOfAir("gas.model=equilibrium"));
        CHECK_MENTIONS(refusalWith("dense-hydrogen", {"gas.freeze=throat"}), "needs a reservoir");
        CHECK_MENTIONS(refusalWith("soot", {"gas.freeze=throat", "gas.model=ideal"}), "no chemistry");
    }

    // Water takes 4.18 kJ/(kg K). The others are CoolProp's saturated liquids.
    void aWarmPropellantBringsItsHeat() {
        const auto heat = [](const char* name, double T) {
            return 1e-3 *
                   (feedOf("fuel", name, T, {}).enthalpy - feedOf("fuel", name, std::nullopt, {}).enthalpy);
        };
        CHECK_NEAR(heat("water", 348.15), 50 * 4.18, 0.5);
        CHECK_NEAR(heat("N2O(L)", 273.15), -63.6, 5);
        CHECK_NEAR(heat("LOX", 55), -59.1, 1.2);
        CHECK_NEAR(heat("He", 398.15), 100 * 5.1932, 0.01);
        const double plain = Outcome("soot").chamberT();
        QVERIFY(Outcome("soot", {"left.fuel_temperature=100 degC"}).chamberT() > plain + 20);
        QVERIFY(Outcome("soot", {"left.oxidizer_temperature=66 K"}).chamberT() < plain - 5);
        CHECK_MENTIONS(
            refusalWith("soot", {"left.oxidizer_temperature=300"}),
            "left.oxidizer_temperature = 300: the data of O2(L) as a liquid hold only from 55 to 145 K");
        CHECK_MENTIONS(Outcome("ethanol-blend", {"left.fuel_temperature=250"}).warnings, "the data of water");
    }

    // A choked throat of 15 mm radius passes 0.650 kg/s of helium from 10 bar and 300 K.
    void heliumPurgesANozzleFullOfAir() {
        CHECK_MENTIONS(joined(documentOf("reservoir-gas").resolve().warnings), "The left end supplies air");
        for (const char* scheme : {"lambda", "cese", "muscl", "lagrange", "steady", "exact"}) {
            const Outcome purge("reservoir-gas", {"left.gas=He", fmt::format("run.scheme={}", scheme)});
            CHECK_NEAR(purge.nozzle().massFlow / 0.6502, 1, 3e-3);
            QVERIFY(purge.warnings.find("Nothing uses") == std::string::npos);
        }
        CaseDocument changing = documentOf("reservoir-gas", {"left.gas=He"});
        QVERIFY(!canChangeLive("left.gas", {}, changing.resolve()));
        changing.addChange(1e-3, "left.p0", "12 bar");
        changing.addChange(2e-3, "left.T0", "400");
        QCOMPARE(changing.resolve().changes.size(), 2U);
        changing.addChange(3e-3, "left.gas", "Ar");
        CHECK_MENTIONS(refusalOf([&] { changing.resolve(); }), "cannot change");
    }

    void anInflowAndAnOpenEndBringTheirOwnGas() {
        const Gas air = namedGas("air");
        const Gas helium = namedGas("He");
        const State still{densityAt(air, bar, 300), 0, bar};
        const RiemannSolution jet =
            solveRiemann(helium, {densityAt(helium, bar, 300), 3000, bar}, air, still);
        for (const char* scheme : {"lambda", "cese", "muscl", "lagrange"}) {
            const auto profileWith = [&](const char* left, const char* right, const char* time) {
                return Outcome("reservoir-gas", {"duct={ x = [0, 1] }", left, right, time,
                                                 fmt::format("run.scheme={}", scheme)})
                    .run->latest->profile;
            };
            const Profile blown =
                profileWith("left={ type = 'inflow', gas = 'He', p = 1e5, T = 300, u = 3000 }",
                            "right={ type = 'wall' }", "run.end_time=5e-4");
            QVERIFY(blown.gasOf(blown.at(0.3)) == helium && blown.gasOf(blown.at(0.99)) == air);
            CHECK_NEAR(blown.at(5e-4 * jet.starVelocity() - 0.05).state.p / jet.starPressure(), 1, 0.01);
            const Profile drawn =
                profileWith("left={ type = 'pressure', p = 0.9e5 }",
                            "right={ type = 'pressure', p = 1e5, gas = 'He' }", "run.end_time=8e-3");
            QVERIFY2(drawn.gasOf(drawn.at(0.95)) == helium, scheme);
            CHECK_NEAR(temperature(helium, drawn.at(0.95).state), 300, 5);
        }
    }

    void aRocketFiresIntoANozzleFullOfAir() {
        const Case problem = documentOf("soot", {"region=[{ gas = 'air', p = 1e5, T = 300 }]"}).resolve();
        QCOMPARE(problem.regions[0].gas.name, "air");
        QVERIFY(problem.leftGas == documentOf("soot").resolve().regions[0].gas);
    }

    // T₂ and T₅ are Cantera's, with NASA's older fits.
    void aColdFillOfAmmoniaStaysAmmonia() {
        const Outcome shot("ammonia-fill");
        CHECK_NEAR(shot.run->latest->profile.points.back().state.rho, 6.943e-3, 1e-6);
        CHECK_MENTIONS(shot.warnings, "kept as it was filled");
        const TubeDesign design = shotInto("NH3", {{"shock_speed", "2500"}});
        CHECK_NEAR(design.state1.rho, 6.943e-3 * 295 / 300, 1e-6);
        CHECK_NEAR(temperature(design.gasOf(2), design.state2) / 492.18, 1, 1e-3);
        CHECK_NEAR(temperature(design.gasOf(5), design.state5) / 1538.76, 1, 2e-3);
        QVERIFY(wouldDecompose(gasOf({"0.005 NH3 + 0.995 Ar", Equilibrium}), 1000, 295));
        QVERIFY(!wouldDecompose(gasOf({"air", Equilibrium}), 1000, 990));
    }

    // Z and the vapour pressures are CoolProp's.
    void aDenseGasIsNamedWithItsCompressibility() {
        struct Row {
            const char* gas;
            double bars, T, Z;
        };
        for (const Row& row :
             {Row{"air", 30, 295, 0.992}, Row{"He", 200, 295, 1.095}, Row{"CO2", 50, 295, 0.656},
              Row{"H2", 700, 288, 1.466}, Row{"SF6", 5, 295, 0.940}, Row{"Xe", 20, 295, 0.883},
              Row{"CH4", 50, 295, 0.914}, Row{"propane", 5, 295, 0.912}, Row{"Ar", 500, 2000, 1.074}}) {
            CHECK_NEAR(compressibility(thermo::portionsOf(row.gas, {}), row.bars * bar, row.T), row.Z, 0.02);
            for (const GasModel model : {Ideal, Frozen}) {
                const std::string warnings = warningsAt(gasOf({row.gas, model}), row.bars * bar, row.T);
                QCOMPARE(warnings.find("too dense") != std::string::npos, std::abs(row.Z - 1) > 0.05);
            }
        }
        CHECK_MENTIONS(Outcome("dense-hydrogen").warnings,
                       "in the fill at x = 0.5 m: at 700 bar and 288 K its compressibility Z is about 1.4");
        CHECK_MENTIONS(joined(designWarnings(shotInto("air", {{"p1", "1 bar"}, {"shock_speed", "2000"}}))),
                       "too dense for the ideal gas law in the driver");
    }

    void aGasThatWouldCondenseIsNamedAndAnOrdinaryAirNozzleIsNot() {
        const Outcome jet("condensing-co2");
        CHECK_MENTIONS(jet.warnings,
                       "in the reservoir: at 50 bar and 295 K its compressibility Z is about 0.6");
        CHECK_MENTIONS(jet.warnings, "condense at x = 0.5 m, but"); // a steady flow has no time
        CHECK_MENTIONS(jet.warnings, "it has 13.7 bar");
        CHECK_NEAR(vapourPressure(criticalPointOf(*thermo::findSubstance("CO2", {})).value(), 217), 5.3 * bar,
                   0.1 * bar);
        const auto airNozzle = [](const char* wall) {
            return Outcome("condensing-co2", {"gas.name=air", "left.p0=30 bar", wall}).warnings;
        };
        QCOMPARE(airNozzle("duct.area=[[0, 3], [1, 1], [2, 10.7]]"), "");                // Mach 4
        CHECK_MENTIONS(airNozzle("duct.area=[[0, 3], [1, 1], [2, 53]]"), "to condense"); // Mach 6
    }

    void sootIsJudgedByItsActivityUnderAnyModel() {
        for (const char* model : {"gas.model=equilibrium", "gas.model=frozen", "gas.model=ideal"}) {
            CHECK_MENTIONS(Outcome("soot", {model}).warnings, "would form soot at x = 0.6 m");
            CHECK_MENTIONS(Outcome("frozen-soot", {model}).warnings, "would form soot in the chamber");
            QCOMPARE(Outcome("soot", {model, "left.mixture_ratio=2.3"}).warnings, "");
        }
        CHECK_MENTIONS(Outcome("soot").warnings, "the activity of graphite is 4.1");
        CHECK_MENTIONS(warningsAt(gasOf({"0.02 C2H2 + 0.98 Ar", Frozen}), bar, 1800), "soot");
        QCOMPARE(warningsAt(gasOf({"CH4", Frozen}), bar, 300) +
                     warningsAt(gasOf({"CH4 + 2 O2 + 20 Ar", Frozen}), bar, 1800),
                 "");
    }

    // Silicon monoxide and oxygen, by their standard enthalpies and entropies. Silica boils near 3000 K.
    void aCondensedOxideIsNamed() {
        const auto file = std::make_shared<SpeciesFile>(SpeciesFile{
            "", parseSpecies("species:\n" + constantSpecies("SiO", "Si: 1, O: 1", -99, 211.6, 36))});
        const Gas gas = gasOf({"0.1 SiO + 0.9 O2", Frozen, file});
        CHECK_MENTIONS(warningsAt(gas, bar, 2200), "the activity of SiO2(L)");
        QCOMPARE(warningsAt(gas, bar, 3600), "");
    }

    void aFillBelowItsDataAndADriverThatCouldBurnAreNamed() {
        const auto warningsOf = [](const char* gas, const char* driver, const char* T1) {
            return joined(designWarnings(shotInto(gas, {{"driver", driver},
                                                        {"T1", T1},
                                                        {"T4", "400"},
                                                        {"model", "frozen"},
                                                        {"shock_speed", "450"}})));
        };
        CHECK_MENTIONS(warningsOf("propane", "He", "260"),
                       "260 K in the driven section, but the data of C3H8 hold only from 300");
        QCOMPARE(warningsOf("propane", "0.8 H2 + 0.2 N2", "293"), "");
        CHECK_MENTIONS(warningsOf("Ar", "2 H2 + O2 + 7 He", "293"), "could burn, but is taken as unburnt");
        CHECK_MENTIONS(Outcome("ammonia-fill", {"region.0.gas=2 H2 + O2 + 7 He"}).warnings, "could burn");
        CHECK_MENTIONS(
            Outcome("ammonia-fill", {"region.1.T=260", "region.1.gas={ name = 'propane', model = 'frozen' }"})
                .warnings,
            "in the fill at x = 2.5 m, but the data of C3H8");
        CHECK_NEAR(equivalenceRatio(thermo::portionsOf("CH4 + 4 (O2 + 3.76 N2)", {})).value(), 0.5, 1e-12);
    }

    void behindShockKeepsTheEnergyOfARealGas() {
        const Gas air = gasOf({"air", Equilibrium});
        const State ahead{densityAt(air, 1000, 300), 0, 1000};
        const State behind = behindShock(air, ahead, 10, Family::Right);
        const double speed = 10 * soundSpeed(air, ahead);
        CHECK_NEAR(behind.rho * (speed - behind.u) / (ahead.rho * speed), 1, 1e-8);
        CHECK_NEAR((enthalpy(air, behind) - enthalpy(air, ahead)) /
                       (speed * behind.u - 0.5 * behind.u * behind.u),
                   1, 1e-6);
    }

    // What is right in a species file is what Cantera 3.2 reads.
    void aPhaseImportsItsSpeciesOrNamesWhatIsMissing() {
        const QTemporaryDir scratch;
        const std::filesystem::path folder = scratch.path().toStdString();
        std::filesystem::copy(input("imports-species.yaml"), folder);
        const auto read = [&] { return readSpeciesFile(folder / "imports-species.yaml"); };
        qunsetenv("CANTERA_DATA");
        std::string other = "species:\n" + constantSpecies("O", "O: 1", 249.2, 161, 21) +
                            constantSpecies("N", "N: 1", 472.7, 153.3, 21);
        writeAtomically(folder / "gri30.yaml", other);
        CHECK_MENTIONS(refusalOf(read), "the gas holds NO, which gri30.yaml does not define");
        other += constantSpecies("NO", "N: 1, O: 1", 91.3, 210.7, 34) +
                 constantSpecies("O3", "O: 3", 142, 239, 50);
        writeAtomically(folder / "gri30.yaml", other);
        QCOMPARE(productsOf(portionsOf("0.8 N2 + 0.2 O2", read()->species), read()->species).size(), 5U);
        writeAtomically(folder / "gri30.yaml", "species: [");
        CHECK_MENTIONS(refusalOf(read), "line 8: the gas takes O, N, NO from gri30.yaml");
    }

    void aLiquidPhaseIsNoGas() {
        const Case problem = documentOf("two-phases").resolve();
        const Region& fill = problem.regions[0];
        std::vector<double> hint;
        QCOMPARE(compositionAt(fill.gas, fill.at(0), hint).size(), 2U);
        CHECK_NEAR(fill.rho(0), 0.2 * bar * (0.9 * 39.948e-3 + 0.1 * 18.015e-3) / (8.31446 * 350), 1e-5);
        CHECK_MENTIONS(refusalOf([] { speciesOf("two-phases.yaml", "H2O(L)"); }), "is not a gas");
    }

    void innerUnitsChangeOnlyWhatTheyName() {
        for (const char* name : {"A", "B", "C"}) {
            CHECK_NEAR(speciesOf("units-inherit.yaml", name)->at(500).cp * thermo::molarGasConstant, 50,
                       1e-9);
        }
    }

    void chemkinsOdditiesAreRead() {
        const TubeDesign oxygen = shotInto("O2", {{"species_file", input("one-range.dat")}});
        CHECK_NEAR(temperature(oxygen.gasOf(2), oxygen.state2), 3128, 1);
        const Gas helium3 = gasOf({"HE3", Ideal, readSpeciesFile(input("isotope.inp"))});
        CHECK_NEAR(std::sqrt(helium3.gamma * helium3.R * 300), 1174, 0.5);
        QVERIFY(speciesOf("fifth-element.dat", "BLANK")->atoms() ==
                speciesOf("fifth-element.dat", "WITH")->atoms());
        QCOMPARE(speciesOf("fifth-element.dat", "BLANK")->atoms().at("cl"), 1);
        QVERIFY(speciesOf("two-continuation-lines.dat", "BIG")->atoms() ==
                (thermo::Atoms{{"c", 500}, {"h", 200}}));
        const auto commas = readSpeciesFile(input("comma-in-name.dat"));
        CHECK_NEAR(gasOf({"C4H6-1,3", Ideal, commas}).gamma, 9.5 / 8.5, 1e-12);
        for (const char* text : {"C4H6-1,3 + C5H5O(1,3)", "C4H6-1,3:0.5,C5H5O(1,3):0.5"}) {
            CHECK_NEAR(gasOf({text, Ideal, commas}).gamma, 10.25 / 9.25, 1e-12);
        }
    }

    void oneOddRecordIsRefusedOnlyWhenUsedAndIsNamedWhenLeftOut() {
        const std::string file = input("one-odd-record.dat");
        CHECK_MENTIONS(refusalOf([&] { shotInto("AIR", {{"species_file", file}}); }), "line 3");
        const TubeDesign design = shotInto("MYGAS", {{"species_file", file}, {"shock_speed", "1000"}});
        CHECK_NEAR(design.fill.driven.gamma, 1.4, 1e-12);
        CHECK_MENTIONS(joined(designWarnings(design)), "The equilibrium of MYGAS leaves out AIR");
        const thermo::SpeciesSet yaml =
            parseSpecies("species:\n- {name: O, composition: {O: 1}, thermo: {model: NASA7}}\n" +
                         constantSpecies("O2", "O: 2", 0, 205, 30));
        QVERIFY(thermo::findSubstance("O2", yaml)->isGas());
        CHECK_MENTIONS(refusalOf([&] { thermo::findSubstance("O", yaml); }), "\"data\" is missing");
    }
};

QTEST_APPLESS_MAIN(GasesTest)
#include "gases_test.moc"
