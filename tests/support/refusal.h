#pragma once

#include "solver/errors.h"

#include <QTest>

#include <fmt/format.h>

/// The message of the InputError that `action` throws, or "accepted".
template <class Action>
std::string refusalOf(const Action& action) {
    try {
        action();
    } catch (const shockscope::InputError& error) {
        return error.what();
    }
    return "accepted";
}

#define CHECK_MENTIONS(text, part)                                                                           \
    do {                                                                                                     \
        const std::string checkText{text};                                                                   \
        QVERIFY2(checkText.find(part) != std::string::npos,                                                  \
                 fmt::format("\"{}\" does not mention \"{}\"", checkText, part).c_str());                    \
    } while (false)
