#pragma once
// For tests that run once for each row of the table of schemes.

#include "solver/analysis/running/simulation.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"

#include <QTest>

namespace shockscope::test {

/// The body of initTestCase_data(). These tests are in one dimension, and `supersonic` has its own in two.
inline void addRowForEachScheme() {
    QTest::addColumn<QString>("scheme");
    for (const SchemeInfo& info : schemeTable()) {
        if (info.name != supersonicName) {
            QTest::newRow(info.name.c_str()) << QString::fromStdString(info.name);
        }
    }
}

inline const SchemeInfo& schemeUnderTest() {
    QFETCH_GLOBAL(QString, scheme);
    return *findScheme(scheme.toStdString());
}

/// Runs a case with the scheme under test, unless that refuses it, and calls `check` on its last frame.
template <class Check>
void checkIfAccepted(Case problem, const Check& check) {
    problem.run.scheme = schemeUnderTest().name;
    if (!refusalOf(schemeUnderTest(), problem)) {
        const auto result = solve(problem);
        QVERIFY2(result->state == RunState::Finished, result->failure.c_str());
        check(*result->latest);
    }
}

} // namespace shockscope::test
