#pragma once

#include <stdexcept>
#include <string>

namespace shockscope {

/// Where a piece of input came from. Any part may be unknown.
struct InputPlace {
    std::string key;   ///< dotted path into the case, such as "region.0.p"
    std::string value; ///< as the user wrote it
    std::string file;
    int line = 0; ///< from 1
};

/// Input that cannot be used, or a case that the chosen scheme does not support.
class InputError : public std::runtime_error {
public:
    InputError(InputPlace place, std::string reason);

    const InputPlace& place() const { return m_place; }
    const std::string& reason() const { return m_reason; }

private:
    InputPlace m_place;
    std::string m_reason;
};

/// A step that could not be taken. The scheme that throws it still holds its last good state.
class NumericalFailure : public std::runtime_error {
public:
    NumericalFailure(const std::string& whatHappened, double x, double time);

    double x() const { return m_x; }
    double time() const { return m_time; }

private:
    double m_x;
    double m_time;
};

namespace steady {

/// A failure that has no time, and so does not name one.
class NoSteadyFlow : public NumericalFailure {
public:
    NoSteadyFlow(const std::string& message, double x)
        : NumericalFailure(message, x, 0), m_message(message) {}

    const char* what() const noexcept override { return m_message.what(); }

private:
    std::runtime_error m_message; ///< unlike a string, it is copied without throwing
};

} // namespace steady
} // namespace shockscope
