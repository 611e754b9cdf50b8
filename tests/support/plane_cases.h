#pragma once
// Cases in two dimensions, for tests and benchmarks.

#include "solver/io/case_document.h"
#include "solver/plane/layout.h"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

namespace shockscope::test {

inline CaseDocument withSettings(CaseDocument document, const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        document.assign(setting);
    }
    return document;
}

/// An isentropic vortex that crosses a periodic box on the diagonal, and is back at t = 16.
inline CaseDocument vortexDocument(int cells) {
    const std::string swirl = "(5 / (2 * pi) * exp((1 - x^2 - y^2) / 2))";
    return CaseDocument::parse(fmt::format(R"toml(
        duct = {{ x = [-8, 8], y = [-8, 8] }}
        region = [{{ u = "1 - {0} * y", v = "1 + {0} * x", T = "1 - {0}^2 / 7", rho = "(1 - {0}^2 / 7)^2.5" }}]
        left.type = "periodic"
        right.type = "periodic"
        top.type = "periodic"
        bottom.type = "periodic"
        run = {{ dimensions = 2, cells = {1}, end_time = 16 }})toml",
                                           swirl, cells));
}

inline double vortexDensity(double x, double y) {
    const double swirl = 2.5 / std::numbers::pi * std::exp(0.5 * (1 - x * x - y * y));
    return std::pow(1 - swirl * swirl / 7, 2.5);
}

/// The rms of p/p₀ by which the wall pressure of the case `measured-nozzle` misses that of Back, Massier and
/// Gier, AIAA Journal 3(9), 1965. They give it at every eighth of an inch from the throat.
template <class PressureAt>
double missOfMeasuredCone(const PressureAt& pressureAt) {
    constexpr std::array measured{0.447, 0.353, 0.265, 0.212, 0.189, 0.173, 0.159, 0.144, 0.129, 0.114, 0.106,
                                  0.095, 0.088, 0.079, 0.071, 0.064, 0.061, 0.060, 0.058, 0.057, 0.053};
    double squares = 0;
    for (std::size_t k = 0; k < measured.size(); ++k) {
        squares += std::pow(pressureAt(0.0254 * static_cast<double>(k) / 8) / 500e3 - measured[k], 2);
    }
    return std::sqrt(squares / measured.size());
}

} // namespace shockscope::test
