#include "solver/analysis/design/tailoring.h"

#include "solver/errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope {

std::string DriverBlend::text() const {
    const double rounded = std::round(1e6 * share) / 1e6;
    return rounded == 1 ? light : fmt::format("{:.6f} {} + {:.6f} {}", rounded, light, 1 - rounded, heavy);
}

// A heavier driver sends back a stronger shock, and at last cannot make the incident one at all.
DriverBlend tailoringBlend(DesignRequest request, const std::string& heavy) {
    constexpr double closeEnough = 1e-5;
    constexpr int mostTries = 40;
    if (std::holds_alternative<ByTailoring>(request.aim)) {
        throw InputError({"tailor_with"}, "needs a shock to tailor for; give a Mach number, or T5 and p5");
    }
    DriverBlend blend{request.driver, heavy};
    const double ofLight = designFor(request).mismatch;
    if (ofLight > 0) {
        throw InputError({"tailor_with"},
                         fmt::format("even pure {} is over-tailored for this shock; heat the driver, "
                                     "or take a lighter gas",
                                     blend.light));
    }
    const auto mismatchAt = [&](double share) {
        blend.share = share;
        request.driver = blend.text();
        try {
            const TubeDesign design = designFor(request);
            return design.hasDriver() ? design.mismatch : HUGE_VAL;
        } catch (const InputError& error) {
            if (error.place().key == "driver") {
                throw InputError({"tailor_with"}, error.reason());
            }
            return HUGE_VAL;
        }
    };
    std::pair over{1e-6, mismatchAt(1e-6)};
    std::pair under{1.0, ofLight};
    if (over.second < 0) {
        throw InputError(
            {"tailor_with"},
            fmt::format("even pure {} is under-tailored for this shock; take a heavier gas", heavy));
    }
    for (int i = 0; i < mostTries; ++i) { // false position, with every third try a bisection
        const double part =
            i % 3 == 0 || std::isinf(over.second) ? 0.5 : over.second / (over.second - under.second);
        const double mismatch = mismatchAt(std::lerp(over.first, under.first, part));
        if (std::abs(mismatch) < closeEnough) {
            break;
        }
        (mismatch > 0 ? over : under) = {blend.share, mismatch};
    }
    return blend;
}

} // namespace shockscope
