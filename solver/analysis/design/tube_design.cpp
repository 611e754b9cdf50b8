#include "solver/analysis/design/tube_design.h"

#include "solver/analysis/design/driver_flow.h"
#include "solver/analysis/design/incident_shock.h"
#include "solver/errors.h"
#include "solver/gas/riemann.h"
#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"
#include "solver/thermo/advice.h"
#include "solver/thermo/validity.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

namespace shockscope {
namespace {

DriverFlow driverAt(const TubeFill& fill, double p4) {
    return {fill.driver, {densityAt(fill.driver, p4, fill.T4), 0, p4}, fill.boreRatio * fill.boreRatio};
}

TubeDesign behindShocks(const TubeFill& fill, const IncidentShock& shock, double mach) {
    TubeDesign design{fill, mach, shock.ahead(), shock.behind(mach)};
    design.shockSpeed = mach * shock.soundSpeedAhead();
    const Wave reflected = waveToVelocity(fill.driven, design.state2, Family::Left, 0);
    design.state5 = reflected.behind;
    design.reflectedSpeed = -reflected.headSpeed;
    if (shock.reacts()) {
        design.unburnt = shock.freshGas();
    }
    return design;
}

IncidentShock shockInto(const TubeFill& fill) {
    checkFill(fill);
    return {fill.driven, fill.p1, fill.T1};
}

/// The shots of one fill, which must outlive it.
class FilledTube {
public:
    explicit FilledTube(const TubeFill& fill)
        : m_fill(fill), m_shock(shockInto(fill)), m_driver(driverAt(fill, typicalDriverPressure)) {}

    const IncidentShock& shock() const { return m_shock; }
    double limitingMach() const { return m_shock.machForVelocity(m_driver.escapeSpeed()); }

    /// With no driver if no pressure of it would do.
    TubeDesign shot(double mach) const {
        TubeDesign design = behindShocks(m_fill, m_shock, mach);
        const State& contact = design.state2;
        // The driver's flow scales with its pressure, unless it is so hot that the pressure shifts its
        // equilibrium.
        constexpr double settled = 1e-8;
        constexpr int mostRounds = 40;
        double p4 = typicalDriverPressure;
        State expanded = m_driver.behindContact(contact.u);
        for (int round = 0; m_fill.driver.model == GasModel::Equilibrium && round < mostRounds &&
                            expanded.p > 0 && std::abs(contact.p / expanded.p - 1) > settled;
             ++round) {
            p4 *= contact.p / expanded.p;
            expanded = driverAt(m_fill, p4).behindContact(contact.u);
        }
        const double scale = contact.p / expanded.p;
        if (!std::isfinite(p4 * scale)) {
            return design;
        }
        design.state3 = {expanded.rho * scale, expanded.u, contact.p};
        design.state4 = {densityAt(m_fill.driver, p4 * scale, m_fill.T4), 0, p4 * scale};
        design.mismatch =
            solveRiemann(m_fill.driver, design.state3, m_fill.driven, design.state5).starPressure() /
                design.state5.p -
            1;
        return design;
    }

private:
    const TubeFill& m_fill;
    IncidentShock m_shock;
    DriverFlow m_driver;
};

std::string weakestDetonation(const IncidentShock& shock) {
    return fmt::format(
        "in equilibrium this mixture burns, and no detonation is slower than {:.5g} m/s, or Mach {:.4g}",
        shock.weakestMach() * shock.soundSpeedAhead(), shock.weakestMach());
}

std::string beyondDriver(double limit) {
    return fmt::format(
        "no pressure of this driver reaches it: the limit is Mach {:.4g}; use a lighter or hotter driver gas",
        limit);
}

} // namespace

void checkFill(const TubeFill& fill) {
    const auto require = [](const char* key, double value, double least, double most, std::string_view unit) {
        if (!(value >= least && value <= most)) {
            throw InputError({key, fmt::format("{:g}{}", value, unit)},
                             fmt::format("must lie between {:g} and {:g}{}", least, most, unit));
        }
    };
    // Far wider than any tube, and narrow enough that nothing overflows.
    require("p1", fill.p1, 1e-6, 1e12, " Pa");
    require("T1", fill.T1, 1, 1e5, " K");
    require("T4", fill.T4, 1, 1e5, " K");
    require("bore_ratio", fill.boreRatio, 0.1, 100, "");
}

const Gas& TubeDesign::gasOf(int number) const {
    if (number == 3 || number == 4) {
        return fill.driver;
    }
    return number == 1 && unburnt ? *unburnt : fill.driven;
}

double limitingMach(const TubeFill& fill) {
    return FilledTube(fill).limitingMach();
}

TubeDesign drivenStates(const TubeFill& fill, double mach) {
    return behindShocks(fill, IncidentShock(fill.driven, fill.p1, fill.T1), mach);
}

TubeDesign designTube(const TubeFill& fill, double mach) {
    const FilledTube tube(fill);
    const InputPlace place{"mach", fmt::format("{:g}", mach)};
    if (!(mach > 1)) {
        throw InputError(place, "a shock needs a Mach number above 1");
    }
    if (mach < tube.shock().weakestMach()) {
        throw InputError(place, weakestDetonation(tube.shock()) +
                                    "; the frozen model has the state before it ignites");
    }
    const double limit = tube.limitingMach();
    if (mach < limit) {
        if (TubeDesign design = tube.shot(mach); design.hasDriver()) {
            return design;
        }
    }
    throw InputError(place, beyondDriver(limit));
}

double machOfDriver(const TubeFill& fill, double p4) {
    constexpr double steepestRatio = 1e12;
    const FilledTube tube(fill);
    const InputPlace place{"p4", fmt::format("{:g} Pa", p4)};
    if (!(p4 > fill.p1 && p4 < steepestRatio * fill.p1)) {
        throw InputError(place, p4 > fill.p1 ? "is beyond any diaphragm"
                                             : "must be above the pressure of the driven gas");
    }
    const IncidentShock& shock = tube.shock();
    const DriverFlow driver = driverAt(fill, p4);
    const auto excess = [&](double logMach) {
        const State behind = shock.behind(std::exp(logMach));
        return behind.u > 0 ? std::log(behind.p / driver.behindContact(behind.u).p) : std::log(fill.p1 / p4);
    };
    const double least = std::log(shock.weakestMach());
    if (shock.burns() && excess(least) > 0) {
        throw InputError(place, weakestDetonation(shock) + ", which this driver cannot hold");
    }
    if (shock.reacts() && excess(least) > 0) {
        throw InputError(place,
                         "in equilibrium this gas decomposes in the shock, and then so weak a driver makes "
                         "none; the frozen model has one");
    }
    return std::exp(risingRoot(excess, {.x = least, .slope = 5, .low = least}));
}

std::optional<double> tailoredMach(const TubeFill& fill) {
    const FilledTube tube(fill);
    // Every weak shock is nearly tailored, so the search starts clear of Mach 1.
    const double weakest = 1.01 * tube.shock().weakestMach();
    const double strongest = 0.98 * tube.limitingMach();
    constexpr int samples = 64;
    const auto mismatch = [&](double logMach) {
        const TubeDesign design = tube.shot(std::exp(logMach));
        return design.hasDriver() ? design.mismatch : std::numeric_limits<double>::quiet_NaN();
    };
    const double step = std::log(strongest / weakest) / samples;
    double before = 0;
    for (int i = 0; i <= samples && step > 0; ++i) {
        const double x = std::log(weakest) + i * step;
        const double now = mismatch(x);
        if (before < 0 && now >= 0) {
            return std::exp(risingRoot(mismatch, {x, (now - before) / step, x - step, x}));
        }
        before = now;
    }
    return std::nullopt;
}

std::vector<std::string> designWarnings(const TubeDesign& design) {
    const TubeFill& fill = design.fill;
    std::vector<std::string> warnings;
    const auto add = [&warnings](std::vector<std::string> more) {
        std::ranges::move(more, std::back_inserter(warnings));
    };
    const Sighting filled{design.state1, "in the driven section", true};
    std::vector<Sighting> driven{{design.state2, "behind the incident shock"},
                                 {design.state5, "behind the reflected shock"}};
    if (design.unburnt) {
        add(validityWarnings(*design.unburnt, {filled}));
    } else {
        driven.insert(driven.begin(), filled);
    }
    add(validityWarnings(fill.driven, driven));
    add(speciesWarnings(fill.driven));
    if (!design.hasDriver()) {
        warnings.push_back("the driver's states are left out, since " + beyondDriver(limitingMach(fill)));
        return warnings;
    }
    add(validityWarnings(fill.driver,
                         {{design.state4, "in the driver", true}, {design.state3, "behind the contact"}}));
    if (fill.driver != fill.driven) {
        add(speciesWarnings(fill.driver));
    }
    if (const std::optional<std::string> unburnt = unburntDriverWarning(fill.driver, design.state4)) {
        warnings.push_back(*unburnt);
    }
    return warnings;
}

} // namespace shockscope
