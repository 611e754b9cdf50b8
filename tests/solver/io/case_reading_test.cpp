#include "solver/io/atomic_file.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/case_document.h"
#include "solver/schemes/table.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <QStringEncoder>
#include <QTemporaryDir>

#include <numbers>

using namespace shockscope;

namespace {

constexpr std::string_view plainTube = R"([duct]
x = [0, 1]
[[region]]
until = 0.5
rho = 1
p = 1
[[region]]
rho = 0.125
p = 0.1
[run]
scheme = "muscl"
end_time = 0.2
)";

constexpr std::string_view plainNozzle = R"(
parameters.throat = { value = 1, min = 0.5, max = 2 }
parameters.half = "throat / 2"
duct = { x = [-1, 1], area = "2 * half + x^2" }
left = { type = "reservoir", p0 = 2, rho0 = 4 }
right = { type = "pressure", p = 1 }
)";

CaseDocument changed(std::string_view text, const std::vector<std::string>& assignments) {
    CaseDocument document = CaseDocument::parse(std::string(text), "mine.toml");
    for (const std::string& assignment : assignments) {
        document.assign(assignment);
    }
    return document;
}

Case tubeWith(const std::vector<std::string>& assignments) {
    return changed(plainTube, assignments).resolve();
}

std::string repeated(std::string_view text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

std::string numberedLines(std::string_view pattern, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) {
        all += fmt::format(fmt::runtime(pattern), i) + '\n';
    }
    return all;
}

} // namespace

class CaseReadingTest : public QObject {
    Q_OBJECT

private slots:
    void everyBuiltinCaseIsDescribedAndRunnable() {
        QCOMPARE(builtinCases().front().name, defaultCaseName);
        for (const BuiltinCase& entry : builtinCases()) {
            const std::string verdict =
                refusalOf([&] { requireScheme(CaseDocument::open(entry.name).resolve()); });
            QCOMPARE(entry.name + ": " + verdict, entry.name + ": accepted");
            QVERIFY2(!entry.title.empty() && !entry.description.empty() && !entry.group.empty(),
                     entry.name.c_str());
        }
    }

    void anyTwoOfDensityPressureAndTemperatureGiveTheState() {
        const Case problem = tubeWith({"gas=air", "region.0={until=\"50 cm\", p=\"1 atm\", T=\"15 degC\"}",
                                       "region.1={rho=\"1+x\", T=2, gas={gamma=1.6, R=3}}"});
        CHECK_NEAR(problem.regions[0].rho(0), 1.2250, 1e-4); // the standard atmosphere
        QVERIFY(problem.dimensional && problem.regions[0].isUniform());
        QCOMPARE(problem.regions[1].p(1), 12.0);
        QVERIFY(!tubeWith({}).dimensional);
    }

    void anIsothermalGasTakesOneOfThem() {
        const Case problem = tubeWith({"gas={model=\"isothermal\", sound_speed=0.5}", "region=[{p=1}]"});
        QCOMPARE(problem.regions[0].rho(0), 4.0);
    }

    void letterCaseDoesNotMatter() {
        const Case problem =
            CaseDocument::parse("[Duct]\nX=[0,1]\n[[Region]]\nRho=2\nP=3\n[Left]\nType='Transmissive'\n"
                                "[Run]\nScheme='MUSCL'\nEnd_Time=1")
                .resolve();
        QCOMPARE(problem.regions[0].p(0), 3.0);
        QCOMPARE(problem.run.scheme, "muscl");
        QVERIFY(std::holds_alternative<Transmissive>(problem.surroundings.left));
    }

    void everyShapeGivesItsArea() {
        using std::numbers::pi;
        const std::pair<const char*, double> atHalf[] = {{"duct.area=1+x", 1.5},
                                                         {"duct.diameter=2000 mm", pi},
                                                         {"duct.radius=[[0,1],[1,3]]", 4 * pi},
                                                         {"duct.height=4*x+1", 3},
                                                         {"duct.mach=0.5+3*x", 1.6875},
                                                         {"duct.mach=[[0,0.5],[1,1.5]]", 1},
                                                         {"duct.symmetry=cylindrical", pi},
                                                         {"duct.symmetry=spherical", pi}};
        for (const auto& [shape, area] : atHalf) {
            CHECK_NEAR(tubeWith({shape}).duct().area(0.5), area, 1e-14);
        }
        QCOMPARE(tubeWith({"duct.area=1+sqrt(x)"}).duct().area(-1), 1.0);
    }

    void aSmoothWallNeverUndercutsItsThroat() {
        const Duct duct = tubeWith({"duct={area=[[0,9],[0.1,1],[0.6,1],[0.7,1.1],[2,7]]}"}).duct();
        QCOMPARE(duct.right, 2.0);
        for (int i = -10; i < 300; ++i) {
            QVERIFY(duct.area(i / 100.0) >= 1 - 1e-15 && duct.area(i / 100.0) <= 9);
        }
    }

    void aCaseReadsAlikeInAnyEncoding() {
        const QString text = "title =\u00A0\"Düse\"\n" + QString::fromUtf8(plainTube);
        const QByteArray forms[] = {
            "\xEF\xBB\xBF" + text.toUtf8(), text.toLatin1(), text.toUtf8().replace('\n', '\r'),
            QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom)(text)};
        for (const QByteArray& bytes : forms) {
            QCOMPARE(CaseDocument::parse(bytes.toStdString()).resolve().title, "Düse");
        }
    }

    void aWallFileStaysReachableWhenItsFolderMoves() {
        const QTemporaryDir temporary;
        const std::filesystem::path root = temporary.path().toStdString();
        makeFolder(root / "old/cases");
        writeAtomically(root / "old/wall.csv", "0;20\n100;10,5\n300;30\n");
        CaseDocument document = CaseDocument::parse(std::string(plainNozzle), root / "old/nozzle.toml");
        document.set("duct", "{ radius = { file = 'wall.csv' } }");
        CHECK_MENTIONS(refusalOf([&] { document.resolve(); }), "unit");
        document.set("duct.radius.unit", "mm");
        document.save(root / "old/cases/nozzle.toml");
        std::filesystem::rename(root / "old", root / "new");

        const CaseDocument moved = CaseDocument::open((root / "new/cases/nozzle.toml").string());
        const Case problem = moved.resolve();
        CHECK_NEAR(problem.duct().area(0.1), std::numbers::pi * 0.0105 * 0.0105, 1e-15);
        const CaseDocument whole = moved.selfContained();
        std::filesystem::remove(root / "new/wall.csv");
        QVERIFY(whole.resolve().dimensional &&
                whole.resolve().duct().area(0.123) == problem.duct().area(0.123));
        CHECK_MENTIONS(refusalOf([&] { moved.resolve(); }), "wall.csv");
    }

    void aFedDuctStartsFullOfItsSupply() {
        const Case problem = changed(plainNozzle, {"parameters.throat=3"}).resolve();
        QVERIFY(problem.regions.front().at(0) == State({4, 0, 2}));
        QCOMPARE(problem.duct().area(0), 3.0);
        QCOMPARE(problem.parameters.size(), 1U);
        QCOMPARE(problem.parameters[0].max, 3.0);
    }

    void changesAddUpInOrderOfTime() {
        CaseDocument document = changed(plainNozzle, {});
        document.addChange(2, "parameters.throat", "1.5");
        document.addChange(1.0 / 3, "right.p", "0.5");
        document.addChange(3, "parameters.throat", "0.75");
        const Case problem = document.resolve();
        QVERIFY(problem.changes.at(0).time == 1.0 / 3);
        QCOMPARE(problem.changes.at(0).surroundings.duct.area(0), 1.0);
        QCOMPARE(problem.changes.at(1).surroundings.duct.area(0), 1.5);
        QCOMPARE(problem.changes.at(2).surroundings.duct.area(0), 0.75);
        QCOMPARE(std::get<OpenEnd>(problem.changes.at(2).surroundings.right).p(0), 0.5);
        QCOMPARE(std::get<OpenEnd>(problem.surroundings.right).p(0), 1.0);
        document.addChange(4, "duct.x.1", "2");
        CHECK_MENTIONS(refusalOf([&] { document.resolve(); }), "cannot change during a run");
    }

    void anEndFollowsTheParametersThatItUses() {
        CaseDocument document = changed(plainNozzle, {"parameters.other={value=1}", "right.p=half"});
        document.addChange(1, "left.p0", "3");
        document.addChange(2, "parameters.throat", "1.5");
        document.addChange(3, "left.p0", "4 * other");
        document.addChange(4, "parameters.other", "2");
        const Case problem = document.resolve();
        const std::pair<double, double> expected[] = {{3, 0.5}, {3, 0.75}, {4, 0.75}, {8, 0.75}};
        for (std::size_t i = 0; i < 4; ++i) {
            const Surroundings& now = problem.changes.at(i).surroundings;
            QCOMPARE(std::get<Reservoir>(now.left).p0(0), expected[i].first);
            QCOMPARE(std::get<OpenEnd>(now.right).p(0), expected[i].second);
        }
    }

    void aPointThatAWallFileLacksIsWarnedOf() {
        const QTemporaryDir folder;
        const std::string wall = folder.filePath("wall.csv").toStdString();
        writeAtomically(wall, "x (m),r (m),z\n0,2,0\n0.5,,0\n0.7,1,0\n1,2,0\n");
        CHECK_MENTIONS(tubeWith({"duct.radius={file='" + wall + "'}", "gas.name=air"}).warnings.at(0),
                       "wall.csv, line 3: the first gap");
    }

    void everyDataFileIsRenamedWhenACaseMoves() {
        const CaseDocument document =
            CaseDocument::parse("[[overlay]]\nfile = 'é.csv' # first\n[duct]\narea.file = "
                                "\"\"\"b.csv\"\"\"\n[[overlay]]\nfile = 'c.csv'\n",
                                "/cases/mine.toml");
        QCOMPARE(document.movedTo("/cases/old/mine.toml").text(),
                 "[[overlay]]\nfile = \"../é.csv\" # first\n[duct]\narea.file = "
                 "\"../b.csv\"\n[[overlay]]\nfile = \"../c.csv\"\n");
    }

    void aNewChoiceDisplacesTheOld() {
        const Case problem =
            changed(plainNozzle, {"right.type=wall", "left.T0=7", "duct.height=2", "gas.gamma=1.2",
                                  "gas.name=Ar", "run.time_step=1", "run.courant=0.5"})
                .resolve();
        QVERIFY(std::holds_alternative<Wall>(problem.surroundings.right) && !problem.run.timeStep);
        QCOMPARE(problem.regions[0].gas.gamma, 5.0 / 3);
    }

    void badInputIsNamedByKeyLineAndValue() {
        const std::pair<std::vector<std::string>, const char*> refused[] = {
            {{"region.1.p=-0.1"}, "mine.toml, line 9: region.1.p = -0.1: must be positive"},
            {{"run.end_tme=1"}, "line 13: run.end_tme = 1: unknown key; did you mean end_time?"},
            {{"region.0.until=-1"}, "line 4: region.0.until = -1: regions go from left to right"},
            {{"region.0.until=1"}, "no room for the next region"},
            {{"region.0.p=nan"}, "must be a finite number"},
            {{"region.0.p=0.3-x"}, "at x = 0.3"},
            {{"region.0.p=3 mm"}, "mm is a unit of length"},
            {{"region.0.T=1"}, "only two of the three"},
            {{"region.5.p=1"}, "region is a list of 2"},
            {{"run.courant=15"}, "run.courant = 15: muscl is stable up to a Courant number of 1"},
            {{"run.cells=10000001"}, "from 2 to 10000000"},
            {{"run.cells=2.5"}, "whole number"},
            {{"run.end_time.x=1"}, "has no parts"},
            {{"cese.weight=-1"}, "cese.weight = -1: must be from 0"},
            {{"gas.gamma=1"}, "must be above 1"},
            {{"left.type=periodic"}, "the other end must be periodic"},
            {{"left.type=wal"}, "did you mean wall?"},
            {{"left.type=pressure"}, "left.p: is missing"},
            {{"left.type=pressure", "left.p=1+x"}, "on t, not on x"},
            {{"duct.x=[1,0]"}, "beyond the left"},
            {{"duct.area=[[0,1],[0.5,2]]"}, "reaches beyond duct.area"},
            {{"duct.area=[[0,1],[0.5,1],[0.5,2],[0.5,1],[1,2]]"},
             "duct.area.3 = [0.5,1]: gives this x a third"},
            {{"duct.area=[[0,1],[1,1],[1,2]]"}, "steps at x = 1, where the duct ends"},
            {{"probe.0.x=2"}, "outside the duct"},
            {{"parameters.sin={value=1}"}, "parameter's name"},
            {{"parameters.throat={value=1}", "parameters.thraot=2"},
             "no such parameter; did you mean throat?"},
            {{"format=2"}, "reads format 1"},
            {{"title"}, "KEY=VALUE"}};
        for (const auto& bad : refused) {
            CHECK_MENTIONS(refusalOf([&] { tubeWith(bad.first); }), bad.second);
        }
    }

    void numbersAndRepeatedHeadersCountTowardsNoLimit() {
        const std::string wall = "duct.area = [\n" + numberedLines("[{}.5, 1.5],", 30'000) + "]\n";
        const std::string ends = "left = { type = 'reservoir', p0 = 2, rho0 = 4 }\n";
        const std::string changes =
            numberedLines("[[change]]\ntime = {}.5\nkey = 'left.p0'\nvalue = 2.5", 200);
        const Case problem = CaseDocument::parse(wall + ends + changes).resolve();
        QCOMPARE(problem.changes.size(), 200U);
        // Each change has a duct, and a copy of this wall in each would make the case 48 MB.
        QCOMPARE(&*problem.changes.back().surroundings.duct.knots.begin(),
                 &*problem.changes.front().surroundings.duct.knots.begin());
    }

    void aLimitIsNamedBeforeAnyFormulaIsCompiled() {
        const std::pair<std::string, const char*> refused[] = {
            {"region.1.p=" + repeated("1+", 5000) + "1", "a formula may have at most 10000 characters"},
            {"region.1.p=" + repeated("(", 65), "brackets may be nested at most 64"},
            {"probe=[" + repeated("{},", 1001) + "]", "at most 1000 probes"},
            {"run.cells=1e8", "from 2 to 10000000"}};
        for (const auto& bad : refused) {
            CHECK_MENTIONS(refusalOf([&] { tubeWith({"parameters.a={value='nonsense'}", bad.first}); }),
                           bad.second);
        }
        QCOMPARE(tubeWith({"probe=[{x=0.5, name='" + repeated("(", 65) + "'}]"}).probes.size(), 1U);
    }

    void brokenOrOversizedTextIsRefused() {
        const std::pair<std::string, const char*> refused[] = {
            {"a = 1\np = 2 bar\n", "line 2: `p = 2 bar` is not valid TOML"},
            {"", "duct.x: is missing"},
            {"\ntitle = '\xD1\xEE\xEF\xEB\xEE'", "line 2: the file's encoding is unknown"},
            {"a = " + repeated("[", 100'000), "nested at most 64"},
            {repeated("a.", 100'000) + "a = 1", "nested at most 64"},
            {numberedLines("a{}.b = 1", 20'001),
             "line 20001: the keys of a case may hold at most 20000 dots"},
            {numberedLines("[a{}.b]", 20'001), "line 20001: the keys of a case may hold at most 20000 dots"},
            {numberedLines("[[a{}]]", 101), "line 101: a case may have at most 100 different [[lists]]"},
            {repeated("[[a]]\n[[a.b]]\n", 100), "line 200: a case may have at most 100 different [[lists]]"},
            {repeated("#", (4 << 20) + 1), "at most 4 MB"},
            {"duct.x = [0, 1]\n" + repeated("[[region]]\n", 1001), "at most 1000 regions"}};
        for (const auto& bad : refused) {
            CHECK_MENTIONS(refusalOf([&] { CaseDocument::parse(bad.first).resolve(); }), bad.second);
        }
    }
};

QTEST_APPLESS_MAIN(CaseReadingTest)
#include "case_reading_test.moc"
