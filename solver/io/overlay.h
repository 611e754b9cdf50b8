#pragma once
// Measured data that a case lays over its plots: the [[overlay]] tables.

#include "solver/io/case_document.h"
#include "solver/io/table/curve.h"

#include <memory>

namespace shockscope {

enum class MeasuredQuantity { Pressure, Density, Velocity, Temperature, Mach };

/// As in case files and CSV headers: "p", "rho", "u", "T" or "mach".
std::string_view name(MeasuredQuantity quantity);

struct Overlay {
    std::string name;
    std::string probe; ///< the probe whose trace it lies over, against time; empty for the profile, against x
    MeasuredQuantity quantity = MeasuredQuantity::Pressure;
    double scale = 1;
    double offset = 0;
    double shift = 0;                   ///< added to the time, or to x
    std::shared_ptr<const Curve> curve; ///< as read, in SI; null if it could not be read
    std::string problem;                ///< why it could not

    std::size_t size() const { return curve ? curve->x.size() : 0; }
    /// Where point i is drawn, in SI.
    double x(std::size_t i) const { return curve->x[i] + shift; }
    double y(std::size_t i) const { return curve->y[i] * scale + offset; }
};

} // namespace shockscope
