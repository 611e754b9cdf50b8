// A teacher drags every slider to both ends.

#include "solver/analysis/checking/check.h"
#include "solver/analysis/running/simulation.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/case_document.h"
#include "solver/io/run_files.h"
#include "tests/support/checks.h"
#include "tests/support/refusal.h"

#include <nlohmann/json.hpp>

#include <set>

using namespace shockscope;

namespace {

/// Some cases are there to show a breakdown.
bool isALesson(const std::string& failure) {
    const auto mentions = [&](std::string_view words) { return failure.find(words) != std::string::npos; };
    return mentions("the explicit scheme broke down") || mentions("simple iteration did not converge") ||
           mentions("the inlet is unstarted");
}

} // namespace

class BuiltinCasesTest : public QObject {
    Q_OBJECT

private slots:
    void onlyACaseThatIsThereToShowAWarningHasOne() {
        const std::set<std::string> lessons{"forward-step", "free-piston-tunnel", "over-expanded-jet",
                                            "reflected-detonation", "under-expanded-jet"};
        QStringList warned;
        for (const BuiltinCase& builtin : builtinCases()) {
            if (lessons.contains(builtin.name) || builtin.group == "Popov and Samarskii") {
                continue;
            }
            const auto run = solve(CaseDocument::open(builtin.name).resolve());
            const auto warnings = nlohmann::json::parse(summaryJson(*run, checkRun(*run)))["warnings"];
            if (run->state != RunState::Finished || !warnings.empty()) {
                warned << QString::fromStdString(builtin.name + ": " + run->failure + warnings.dump());
            }
        }
        QVERIFY2(warned.isEmpty(), qPrintable(warned.join('\n')));
    }

    void anUnstableCourantNumberWarnsAndTheFailureNamesIt() {
        for (const auto& [name, scheme, courant] : {std::tuple("sod", "muscl", 1.5),
                                                    {"sod", "cese", 1.5},
                                                    {"wedge", "cese", 1.5},
                                                    {"noh", "lambda", 8.0}}) {
            CaseDocument document = CaseDocument::open(name);
            document.setText("run.scheme", scheme);
            document.set("run.courant", std::to_string(courant));
            const auto run = solve(document.resolve());
            CHECK_MENTIONS(run->warnings.at(0), "above the stability limit");
            CHECK_MENTIONS(run->failure, "because the Courant number");
        }
    }

    void aCaseRunsAtBothEndsOfEachSlider_data() {
        QTest::addColumn<QString>("name");
        for (const BuiltinCase& builtin : builtinCases()) {
            QTest::newRow(builtin.name.c_str()) << QString::fromStdString(builtin.name);
        }
    }

    void aCaseRunsAtBothEndsOfEachSlider() {
        QFETCH(const QString, name);
        CaseDocument original = CaseDocument::open(name.toStdString());
        if (const RunSettings run = original.resolve().run; run.dimensions > 1) { // in an eighth of the time
            original.set("run.cells", std::to_string(run.cells / 2));
        }
        for (const Parameter& parameter : original.resolve().parameters) {
            for (const double value : {parameter.min, parameter.max}) {
                const std::string setting = fmt::format("parameters.{}={}", parameter.name, value);
                CaseDocument document = original;
                document.assign(setting);
                const auto run = solve(document.resolve());
                if (run->state == RunState::Failed) {
                    QVERIFY2(isALesson(run->failure), (setting + ": " + run->failure).c_str());
                } else {
                    CHECK_AT_MOST(std::abs(run->latest->drift.mass), 0.02);
                }
            }
        }
    }
};

QTEST_APPLESS_MAIN(BuiltinCasesTest)
#include "builtin_cases_test.moc"
#include "tests/support/refusal.h"
