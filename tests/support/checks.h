#pragma once

#include <QTest>

#include <fmt/format.h>

#include <cmath>

/// Passes when `actual` is within `tolerance` of `expected`. A NaN fails.
#define CHECK_NEAR(actual, expected, tolerance)                                                              \
    do {                                                                                                     \
        const double checkActual = (actual);                                                                 \
        const double checkExpected = (expected);                                                             \
        QVERIFY2(std::abs(checkActual - checkExpected) <= (tolerance),                                       \
                 fmt::format("{} is {}, expected {}", #actual, checkActual, checkExpected).c_str());         \
    } while (false)

/// Passes when `actual` is at most `limit`. A NaN fails.
#define CHECK_AT_MOST(actual, limit)                                                                         \
    do {                                                                                                     \
        const double checkActual = (actual);                                                                 \
        const double checkLimit = (limit);                                                                   \
        QVERIFY2(checkActual <= checkLimit,                                                                  \
                 fmt::format("{} is {}, above {}", #actual, checkActual, checkLimit).c_str());               \
    } while (false)
