#include "app/cli/command_line.h"
#include "app/system/process.h"
#include "solver/io/atomic_file.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"
#include "tests/support/system.h"

#include <QDir>
#include <QTemporaryDir>
#include <QTemporaryFile>

#include <nlohmann/json.hpp>

#include <csignal>
#include <thread>

using namespace shockscope;
using namespace shockscope::app;

namespace {

QByteArray contentsOf(const QString& path) {
    QFile file(path);
    return file.open(QFile::ReadOnly) ? file.readAll() : QByteArray();
}

QList<QByteArrayList> rowsOf(const QString& path) {
    QList<QByteArrayList> rows;
    for (const QByteArray& line : contentsOf(path).trimmed().split('\n')) {
        rows.push_back(line.split(','));
    }
    return rows;
}

nlohmann::json summaryIn(const QString& folder) {
    return nlohmann::json::parse(contentsOf(folder + "/summary.json").toStdString());
}

/// Collects what is written to a standard stream while it lives.
class Captured {
public:
    explicit Captured(std::FILE* stream) : m_stream(stream), m_original(::dup(::fileno(stream))) {
        std::fflush(stream);
        m_file.open();
        ::dup2(m_file.handle(), ::fileno(stream));
    }
    ~Captured() {
        ::dup2(m_original, ::fileno(m_stream));
        ::close(m_original);
    }

    std::string text() const {
        std::fflush(m_stream);
        return contentsOf(m_file.fileName()).toStdString();
    }

private:
    std::FILE* m_stream;
    int m_original;
    QTemporaryFile m_file;
};

struct Outcome {
    int status = 0;
    std::string output;
    std::string errors;
    std::string windowTitle; ///< of the case that a window was opened on
};

Outcome shockscopeWith(const std::vector<std::string>& arguments) {
    const Captured output(stdout);
    const Captured errors(stderr);
    std::string title;
    const int status = runCommandLine(arguments, [&](const CaseDocument& document) {
        title = document.resolve().title;
        return 0;
    });
    return {status, output.text(), errors.text(), title};
}

} // namespace

class CommandLineTest : public QObject {
    Q_OBJECT

    std::optional<QTemporaryDir> m_folder;

private slots:
    void init() {
        QDir::setCurrent(m_folder.emplace().path());
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }

    void listNamesTheDefaultCaseFirst() { QVERIFY(shockscopeWith({"list"}).output.starts_with("sod ")); }

    // Toro's star state for Sod's problem.
    void aRunWritesBothSidesOfEachJump() {
        QCOMPARE(shockscopeWith({"run", "sod", "--out", "a/b", "--cells", "50", "--field"}).status, 0);
        const nlohmann::json summary = summaryIn("a/b");
        QVERIFY(summary["cells"] == 50 && summary["time"] == 0.2 && summary["scheme"] == "lambda");
        const double shock = summary["fronts"].back()["x"];
        QList<QByteArrayList> rows = rowsOf("a/b/profile.csv");
        QCOMPARE(rows.takeFirst().join(','), "x,area,rho,u,p,T,a,mach,s");
        rows.removeIf([&](const QByteArrayList& row) { return row[0].toDouble() != shock; });
        QCOMPARE(rows.size(), 2);
        CHECK_NEAR(rows[0][2].toDouble(), 0.26557, 1e-4);
        CHECK_NEAR(rows[1][2].toDouble(), 0.125, 1e-12);
        QVERIFY(contentsOf("a/b/fronts.csv").startsWith("id,kind,t,x,speed\n"));
        QVERIFY(contentsOf("a/b/field.vtk").contains("STRUCTURED_GRID"));
    }

    void aRunChecksItselfUnlessToldNotTo() {
        const Outcome coarse =
            shockscopeWith({"run", "blast-waves", "--scheme", "muscl", "--cells", "50", "--out", "a"});
        QCOMPARE(coarse.status, 0);
        CHECK_MENTIONS(coarse.errors, "warning: The density may be wrong by");
        QVERIFY(summaryIn("a")["check"]["error"].get<double>() > 0.05);
        CHECK_MENTIONS(summaryIn("a")["warnings"].back().get<std::string>(), "Try 400 cells");
        QCOMPARE(shockscopeWith({"run", "sod", "--out", "b"}).errors, "");
        CHECK_AT_MOST(summaryIn("b")["check"]["error"].get<double>(), 1e-4);
        QCOMPARE(shockscopeWith({"run", "sod", "--no-check", "--out", "c"}).status, 0);
        QVERIFY(!summaryIn("c").contains("check"));
    }

    void theOptionsOfTheFirstReleaseStay() {
        const std::pair<std::string, QString> options[] = {
            {"show", "scheme cells courant end-time set"},
            {"run", "out field scheme cells courant end-time set"},
            {"figure",
             "out view field size dpi font-size style title show hide x-range t-range y-range units "
             "compare seconds fps"},
            {"converge", "cells out"},
            {"sweep", "vary out shard merge jobs"},
            {"table", "encoding separator decimal orientation first-line last-line skip-bad-rows"},
            {"design", "driver driven p1 T1 mach T4 bore-ratio case driver-length driven-length bore"}};
        for (const auto& [command, names] : options) {
            const std::string help = shockscopeWith({command, "--help"}).output;
            for (const QString& name : names.split(' ')) {
                CHECK_MENTIONS(std::string_view(help), " --" + name.toStdString() + " ");
            }
        }
    }

    void theWrittenCaseRepeatsTheRunBitForBit() {
        writeAtomically("wall.csv", "x [m],r [m]\n0,0.3\n0.3,0.21\n0.7,0.23\n1,0.3\n");
        QCOMPARE(shockscopeWith({"run", "--set", "duct.radius.file=wall.csv", "sod", "--set",
                                 "right={type='pressure',p=0.1}", "--set",
                                 "change.0={time=0.05,key='right.p',value=0.2}", "--set", "probe.0.x=0.9",
                                 "--scheme=cese", "--end-time", "300 ms", "--out", "first"})
                     .status,
                 0);
        QFile::remove("wall.csv");
        QCOMPARE(shockscopeWith({"run", "first/case.toml", "--out", "second"}).status, 0);
        for (const QString file : {"profile.csv", "fronts.csv", "probes.csv", "case.toml"}) {
            QCOMPARE(contentsOf("second/" + file), contentsOf("first/" + file));
        }
    }

    void aProbeNameIsNoFormula() {
        shockscopeWith({"run", "sod", "--out", ".", "--set", R"(probe=[{name='=A1,"b"',x=0.7}])"});
        CHECK_MENTIONS(contentsOf("probes.csv").toStdString(), "\n\"'=A1,\"\"b\"\"\",0,");
    }

    void badInputExitsWithTwoAndWritesNothing() {
        writeAtomically("bad.toml", "[run]\n[duct]\nx = [0, 1]\n[[region]]\nrho = 1\np = -1\n");
        const std::pair<std::vector<std::string>, const char*> refused[] = {
            {{"run", "bad.toml", "--out", "o", "--cells", "9"},
             "bad.toml, line 6: region.0.p = -1: must be positive"},
            {{"run", "sod", "--out", "o", "--courant", "-1"}, "shockscope: run.courant = -1"},
            {{"run", "sod", "--out", "o", "--scheme", "steady"}, "Schemes that can: lambda"},
            {{"run", "sodd", "--out", "o"}, "did you mean sod?"},
            {{"run", "sod", "--out", "bad.toml/o"}, "cannot be made a folder"},
            {{"run", "sod"}, "--out is required"},
            {{"ru", "sod"}, "did you mean run?"},
            {{"sod", "--cells", "2e6"}, "the window takes at most"}};
        for (const auto& [arguments, message] : refused) {
            const Outcome outcome = shockscopeWith(arguments);
            CHECK_MENTIONS(outcome.errors, message);
            QVERIFY(outcome.status == 2 && outcome.output.empty() && !QFile::exists("o"));
        }
    }

    void resultsNeverReplaceTheirInput() {
        const std::string mine = shockscopeWith({"show", "sod"}).output;
        writeAtomically("case.toml", mine);
        QCOMPARE(shockscopeWith({"run", "case.toml", "--out", "."}).status, 0);
        QCOMPARE(shockscopeWith({"run", "case.toml", "--out", ".", "--cells", "9"}).status, 2);
        QCOMPARE(contentsOf("case.toml").toStdString(), mine);
    }

    void aSaveThatFailsLeavesEarlierResultsWhole() {
        shockscopeWith({"run", "sod", "--out", "o"});
        const QStringList files = QDir("o").entryList(QDir::Files | QDir::Hidden);
        const QByteArray before = contentsOf("o/case.toml") + contentsOf("o/profile.csv");
        const Outcome outcome = [] {
            const Obstacle obstacle("o/profile.csv");
            return shockscopeWith({"run", "sod", "--out", "o", "--cells", "300"});
        }();
        QCOMPARE(outcome.status, 2);
        CHECK_MENTIONS(outcome.errors, std::string("profile.csv: cannot be written: ") + Obstacle::reason);
        QCOMPARE(contentsOf("o/case.toml") + contentsOf("o/profile.csv"), before);
        QCOMPARE(QDir("o").entryList(QDir::Files | QDir::Hidden), files);
    }

    void aCaseFindsItsFilesInAnyAlphabetAndWithEitherSlash() {
        makeFolder("Düse 1/сопло");
        writeAtomically("Düse 1/сопло/throat 喉.csv", "x,area\n0,2\n0.5,1\n1,2\n");
        const auto runWith = [](const std::string& name) {
            writeAtomically("Düse 1/ü.toml", "[duct]\narea = { file = " + name +
                                                 ", unit = \"none\" }\n"
                                                 "[[region]]\np = 1\nrho = 1\n[run]\nend_time = 0.01\n");
            return shockscopeWith({"run", "Düse 1/ü.toml", "--out", "Düse 1/结果"});
        };
        for (const char* name : {R"("сопло/throat 喉.csv")", R"('сопло\throat 喉.csv')",
                                 R"("сопло\\throat 喉.csv")", R"("сопло\throat 喉.csv")"}) {
            QCOMPARE(runWith(name).status, 0);
            QVERIFY(summaryIn("Düse 1/结果")["status"] == "finished" &&
                    QDir("Düse 1/结果").removeRecursively());

            CaseDocument document = CaseDocument::open("Düse 1/ü.toml");
            document.save("moved.toml");
            QCOMPARE(document.get("duct.area.file").value_or(""), "Düse 1/сопло/throat 喉.csv");
        }
        CHECK_MENTIONS(runWith(R"("C:\Users\wall.csv")").errors, "forward slashes");
    }

    void aFailedRunExitsWithThreeAndKeepsItsLastState() {
        const Outcome outcome = shockscopeWith({"run", "sod", "--out", "o", "--scheme", "lagrange", "--set",
                                                "lagrange.iteration=simple", "--set", "run.time_step=0.1"});
        QCOMPARE(outcome.status, 3);
        QVERIFY(summaryIn("o")["status"] == "failed" && rowsOf("o/profile.csv").size() == 201);
    }

    void anInterruptedRunKeepsItsLastState() {
        const std::jthread user([](const std::stop_token& stop) {
            while (!interruptIsHandled()) {
                if (stop.stop_requested()) {
                    return;
                }
                std::this_thread::yield();
            }
            std::raise(SIGINT);
        });
        QCOMPARE(
            shockscopeWith({"run", "sod", "--out", "o", "--scheme", "muscl", "--end-time", "1e4"}).status,
            130);
        QVERIFY(summaryIn("o")["status"] == "interrupted" && rowsOf("o/profile.csv").size() == 201);
    }

    void withNoDisplayTheCaseRunsIntoAFolder() {
        QCOMPARE(shockscopeWith({}).windowTitle, "Sod's shock tube");
        for (const char* variable : {"QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"}) {
            qunsetenv(variable);
        }
        if (app::os::mayHaveDisplay()) {
            QSKIP("this system always has a display");
        }
        const Outcome outcome = shockscopeWith({});
        CHECK_MENTIONS(outcome.errors, "no display");
        CHECK_MENTIONS(outcome.output, "shockscope-results");
        QVERIFY(outcome.windowTitle.empty() && summaryIn("shockscope-results")["status"] == "finished");
    }
};

QTEST_APPLESS_MAIN(CommandLineTest)
#include "command_line_test.moc"
