#pragma once

#include "solver/fitting/fit.h"

namespace shockscope {

/// A key of a case as a variable of least squares: its logarithm if it is positive by nature, and otherwise
/// its value over a scale. The start is at zero.
class FitVariable {
public:
    /// Throws InputError.
    FitVariable(const CaseDocument& document, const Case& problem, const VariedKey& asked);

    const std::string& name() const { return m_name; }
    const std::string& key() const { return m_key; }
    Dimension dimension() const { return m_unit.dimension; }

    double lower() const { return m_lower; }
    double upper() const { return m_upper; }
    double valueAt(double place) const;
    double slopeAt(double place) const { return m_isLogarithmic ? valueAt(place) : m_scale; }
    /// In the unit that the case has it in.
    std::string textAt(double place) const;

private:
    double placeOf(double value) const;

    std::string m_name;
    std::string m_key;
    Unit m_unit;
    double m_start = 0;
    double m_scale = 1;
    bool m_isLogarithmic = false;
    double m_lower = 0;
    double m_upper = 0;
};

} // namespace shockscope
