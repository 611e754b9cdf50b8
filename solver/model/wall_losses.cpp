#include "solver/model/wall_losses.h"

#include "solver/model/pipe_friction.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace shockscope {
namespace {

/// Haaland's explicit form of the Colebrook equation.
double turbulentFriction(double reynolds, double relativeRoughness) {
    // Beyond the end of Moody's chart the formula runs into a pole.
    constexpr double roughest = 0.1;
    const double grain = std::min(relativeRoughness, roughest) / 3.7;
    const double root = -1.8 * std::log10(6.9 / reynolds + (grain > 0 ? std::pow(grain, 1.11) : 0));
    return 1 / (root * root);
}

} // namespace

double turbulentShare(double reynolds) {
    constexpr double laminarUpTo = 2000;
    constexpr double turbulentFrom = 4000;
    return std::clamp((reynolds - laminarUpTo) / (turbulentFrom - laminarUpTo), 0.0, 1.0);
}

double turbulentPart(double laminar, double reynolds, double relativeRoughness) {
    const double share = turbulentShare(reynolds);
    // Jones's rule: a section has the turbulent friction of the pipe that has its laminar friction.
    return share > 0 ? share * turbulentFriction(reynolds * laminarInPipe / laminar, relativeRoughness) : 0;
}

double hydraulicDiameter(Section section, double area) {
    return section == Section::Slot ? 2 * area : std::sqrt(4 * area / std::numbers::pi);
}

double frictionTimesReynolds(double reynolds, double relativeRoughness) {
    return (1 - turbulentShare(reynolds)) * laminarInPipe +
           reynolds * turbulentPart(laminarInPipe, reynolds, relativeRoughness);
}

} // namespace shockscope
