#pragma once

#include <functional>
#include <utility>

namespace shockscope {

/// A value that may vary with one variable, x or t. Copies may be called from several threads at once.
class Function {
public:
    Function(double constant = 0) : m_constant(constant) {}
    explicit Function(std::function<double(double)> law) : m_law(std::move(law)) {}

    double operator()(double argument) const { return m_law ? m_law(argument) : m_constant; }
    bool isConstant() const { return !m_law; }

private:
    double m_constant = 0;
    std::function<double(double)> m_law;
};

} // namespace shockscope
