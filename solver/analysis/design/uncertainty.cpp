#include "solver/analysis/design/uncertainty.h"

#include "solver/analysis/design/incident_shock.h"
#include "solver/errors.h"
#include "solver/text.h"
#include "solver/thermo/blend.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

void addInQuadrature(DesignUncertainty& sum, const DesignUncertainty& part) {
    sum = {std::hypot(sum.T2, part.T2), std::hypot(sum.p2, part.p2), std::hypot(sum.T5, part.T5),
           std::hypot(sum.p5, part.p5)};
}

/// The change of the states if a shock of the same speed ran into another fill, times `factor`.
DesignUncertainty changeWith(const TubeDesign& design, const TubeFill& fill, double factor) {
    const IncidentShock shock(fill.driven, fill.p1, fill.T1);
    const TubeDesign other =
        drivenStates(fill, std::max(design.shockSpeed / shock.soundSpeedAhead(), shock.weakestMach()));
    const auto changeOfT = [&](State TubeDesign::* state) {
        return factor *
               (temperature(fill.driven, other.*state) - temperature(design.fill.driven, design.*state));
    };
    return {changeOfT(&TubeDesign::state2), factor * (other.state2.p - design.state2.p),
            changeOfT(&TubeDesign::state5), factor * (other.state5.p - design.state5.p)};
}

} // namespace

Spread parseSpread(std::string_view text, const Unit& shown) {
    text = trimmed(text);
    Spread spread;
    if (text.ends_with('%')) {
        spread.share = parseQuantity(text.substr(0, text.size() - 1), Dimension::None) / 100;
    } else if (!text.empty()) { // a difference has no zero point
        const std::optional<Quantity> quantity = splitQuantity(text);
        spread.absolute =
            parseQuantity(text, shown) - (quantity && quantity->unit ? *quantity->unit : shown).offset;
    }
    if (spread.absolute < 0 || spread.share < 0 || spread.share >= 1) {
        throw InputError({}, spread.share >= 1 ? "must be below 100 %" : "must not be negative");
    }
    return spread;
}

DesignUncertainty uncertaintyOf(const TubeDesign& design, const DesignRequest& request) {
    constexpr double step = 1e-3;
    const ShotDoubts& doubts = request.doubts;
    DesignUncertainty sum;
    if (const double speed = std::hypot(request.speedUncertainty, doubts.speed.of(design.shockSpeed));
        speed > 0) {
        sum = uncertaintyOf(design, speed);
    }
    for (const auto& [value, spread] :
         {std::pair(&TubeFill::T1, doubts.T1), std::pair(&TubeFill::p1, doubts.p1)}) {
        TubeFill fill = design.fill;
        if (const double share = spread.of(fill.*value) / (fill.*value); share > 0) {
            fill.*value *= 1 - step;
            addInQuadrature(sum, changeWith(design, fill, share / step));
        }
    }
    if (doubts.mixture == 0) {
        return sum;
    }
    // Each lesser part is in doubt, and the main one makes up the rest.
    constexpr double stepOfPart = 0.02;
    const thermo::Blend blend = thermo::readBlend(request.driven, thermo::speciesIn(request.file));
    const auto main = std::ranges::max_element(blend.terms, {}, &thermo::Term::amount) - blend.terms.begin();
    for (std::ptrdiff_t i = 0; i < std::ssize(blend.terms); ++i) {
        if (i != main) {
            thermo::Blend richer = blend;
            richer.terms[main].amount -= stepOfPart * blend.terms[i].amount;
            richer.terms[i].amount *= 1 + stepOfPart;
            DesignRequest other = request;
            other.driven = richer.text();
            addInQuadrature(sum,
                            changeWith(design, fillOf(other, design.fill.p1), doubts.mixture / stepOfPart));
        }
    }
    return sum;
}

} // namespace shockscope
