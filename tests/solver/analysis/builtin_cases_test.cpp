// A teacher drags every slider to both ends.

#include "solver/analysis/running/simulation.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/case_document.h"
#include "tests/support/checks.h"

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
