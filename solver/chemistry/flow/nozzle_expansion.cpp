#include "solver/chemistry/flow/nozzle_expansion.h"

#include "solver/chemistry/mixture_laws.h"
#include "solver/model/bisection.h"

#include <algorithm>
#include <numbers>

namespace shockscope::chemistry {
namespace {

constexpr double streamTolerance = 1e-4;
constexpr double streamTrace = 1e-8;
constexpr double noTime = 1e-18; // the gas is frozen

/// −ln(p/p₀) at a share of the way. Its root is evenly spaced, and so is the velocity, nearly.
double fallAt(double share) {
    return 2 * std::numbers::ln2 * share * share;
}

double radiusOfArea(double area) {
    return std::sqrt(area / std::numbers::pi);
}

} // namespace

NozzleExpansion::NozzleExpansion(const Kinetics& kinetics, Nozzle nozzle, std::vector<double> amounts,
                                 int intervals)
    : m_nozzle(std::move(nozzle)), m_throat(narrowest(turningPoints(m_nozzle))),
      m_reactor(kinetics, streamTolerance, streamTrace) {
    const double theta = frozenGas(kinetics, amounts, m_nozzle.T0).R * m_nozzle.T0;
    m_points.assign(
        intervals + 1,
        {m_nozzle.inlet(), {m_nozzle.p0 / theta, 0, m_nozzle.p0}, m_nozzle.T0, std::move(amounts)});
    m_times.assign(intervals + 1, radiusOfArea(m_throat.area) / (std::sqrt(theta) * intervals));
}

/// The velocity follows from u du = −dp/ρ, which unlike the enthalpy is exact for a slow gas too.
StreamPoint NozzleExpansion::expanded(const StreamPoint& from, double logRatio, double dt) {
    m_reactor.fill(from.amounts, from.T, from.state.rho);
    m_reactor.confine({Confinement::Kind::Pressure, logRatio / dt});
    m_reactor.suggestStep(dt);
    m_reactor.advance(dt);
    const State& old = from.state;
    const double p = m_reactor.p();
    const double gain = (old.p / old.rho + p / m_reactor.rho()) * std::log(old.p / p);
    return {from.z,
            {m_reactor.rho(), std::sqrt(std::max(0.0, old.u * old.u + gain)), p},
            m_reactor.T(),
            {m_reactor.amounts().begin(), m_reactor.amounts().end()}};
}

/// By the parabola through the largest flux and the two beside it.
void NozzleExpansion::findThroat() {
    const auto peak = std::max_element(m_points.begin() + 1, m_points.end() - 1,
                                       [](const auto& a, const auto& b) { return a.flux() < b.flux(); });
    const double slope = 0.5 * ((peak + 1)->flux() - (peak - 1)->flux());
    const double bend = 2 * peak->flux() - (peak + 1)->flux() - (peak - 1)->flux();
    const double shift = bend > 0 ? std::clamp(slope / bend, -0.5, 0.5) : 0;
    m_sonicPlace = static_cast<double>(peak - m_points.begin()) + shift;
    m_chokedFlux = peak->flux() + 0.5 * slope * shift;
}

/// Upstream of the inlet the gas comes down a cone of 45°. Along a parallel throat the area would not tell
/// the place, so for this alone the subsonic wall is given a slight taper.
double NozzleExpansion::placeOf(std::size_t point) const {
    const double area = m_throat.area * m_chokedFlux / m_points[point].flux();
    const bool isSupersonic = static_cast<double>(point) > m_sonicPlace;
    const double end = isSupersonic ? m_nozzle.exit() : m_nozzle.inlet();
    const auto tapered = [this](double z) {
        constexpr double taper = 3e-3; // of the area, in a radius of the throat
        return m_nozzle.area(z) * (1 + taper * std::max(m_throat.z - z, 0.0) / radiusOfArea(m_throat.area));
    };
    if (!isSupersonic && area > tapered(end)) {
        return end - (radiusOfArea(area) - radiusOfArea(tapered(end)));
    }
    return lastWhere(m_throat.z, end, [&](double z) { return tapered(z) <= area; });
}

double NozzleExpansion::sweep() {
    constexpr int undampedSweeps = 8;
    const auto intervals = static_cast<double>(m_points.size() - 1);
    double change = 0;
    for (std::size_t i = 1; i < m_points.size(); ++i) {
        const double before = m_points[i].flux();
        const double logRatio =
            std::log(m_nozzle.p0 / m_points[i - 1].state.p) - fallAt(static_cast<double>(i) / intervals);
        m_points[i] = expanded(m_points[i - 1], logRatio, m_times[i]);
        change = std::max(change, std::abs(m_points[i].flux() - before));
    }
    findThroat();
    ++m_sweeps;
    const double trust =
        m_sweeps <= undampedSweeps ? 1 : static_cast<double>(undampedSweeps) / (2 * m_sweeps);
    for (std::size_t i = 1; i < m_points.size(); ++i) {
        const StreamPoint& last = m_points[i - 1];
        StreamPoint& point = m_points[i];
        point.z = i == 1 ? placeOf(i) : std::max(placeOf(i), last.z);
        const double way =
            i == 1 ? radiusOfArea(m_throat.area * m_chokedFlux / point.flux()) : point.z - last.z;
        m_times[i] = std::lerp(m_times[i], std::max(2 * way / (point.state.u + last.state.u), noTime), trust);
    }
    m_marched = m_points.back();
    return change / m_chokedFlux;
}

/// It rises smoothly through the throat, from −1 in the reservoir.
double NozzleExpansion::signedLag(double flux, bool isSupersonic) const {
    return (isSupersonic ? 1 : -1) * std::sqrt(std::max(0.0, 1 - flux / m_chokedFlux));
}

StreamPoint NozzleExpansion::nearThroat(double z) const {
    const double flux = m_chokedFlux * m_throat.area / m_nozzle.area(z);
    const double wanted = signedLag(flux, z > m_throat.z);
    const auto lagOf = [this](const StreamPoint& point) {
        return signedLag(point.flux(), static_cast<double>(&point - m_points.data()) > m_sonicPlace);
    };
    const auto next = std::partition_point(m_points.begin() + 1, m_points.end() - 1,
                                           [&](const StreamPoint& point) { return lagOf(point) < wanted; });
    const StreamPoint& a = *(next - 1);
    const StreamPoint& b = *next;
    const double share = std::clamp((wanted - lagOf(a)) / (lagOf(b) - lagOf(a)), 0.0, 1.0);
    const double rho = std::lerp(a.state.rho, b.state.rho, share);
    StreamPoint point{
        z, {rho, flux / rho, std::lerp(a.state.p, b.state.p, share)}, std::lerp(a.T, b.T, share), a.amounts};
    for (std::size_t k = 0; k < point.amounts.size(); ++k) {
        point.amounts[k] = std::lerp(a.amounts[k], b.amounts[k], share);
    }
    return point;
}

/// Finds the pressure at which the stream fills the duct there, by secants.
bool NozzleExpansion::marchTo(double z, int halvings) {
    constexpr double widestStride = 0.03; // of ln A
    constexpr int mostHalvings = 24;
    constexpr int mostRounds = 30;
    constexpr double filled = 1e-8;
    const double flux = m_chokedFlux * m_throat.area / m_nozzle.area(z);
    if (std::abs(std::log(flux / m_marched.flux())) > widestStride && halvings < mostHalvings) {
        return marchTo(0.5 * (m_marched.z + z), halvings + 1) && marchTo(z, halvings + 1);
    }
    const State& from = m_marched.state;
    m_reactor.fill(m_marched.amounts, m_marched.T, from.rho);
    const double thrustOverP = from.rho * from.u * from.u / from.p; // γM²
    double slope = 1 / m_reactor.release().gamma - 1 / thrustOverP; // of ln ρu by ln p, in a frozen gas
    double logRatio = std::log(flux / m_marched.flux()) / slope;
    std::optional<std::pair<double, double>> last;
    for (int round = 0; round < mostRounds && slope > 0 && std::abs(logRatio) < 1; ++round) {
        const double meanSpeed = from.u * (1 - 0.5 * logRatio / thrustOverP);
        StreamPoint point = expanded(m_marched, logRatio, std::max((z - m_marched.z) / meanSpeed, noTime));
        const double miss = std::log(point.flux() / flux);
        if (std::abs(miss) < filled * (1 << (round / 2))) { // the reactor's steps are not smooth in p
            point.z = z;
            m_marched = std::move(point);
            return true;
        }
        if (const double secant = last ? (miss - last->second) / (logRatio - last->first) : 0;
            secant > 0.5 * slope && secant < 2 * slope) {
            slope = secant;
        }
        last = {logRatio, miss};
        logRatio -= miss / slope;
    }
    return false;
}

std::optional<StreamPoint> NozzleExpansion::at(double z) {
    const bool isMarched =
        m_marched.z > m_points.back().z ||
        (z > m_marched.z && m_nozzle.area(z) * m_marched.flux() > m_throat.area * m_chokedFlux);
    if (!isMarched) {
        return nearThroat(z);
    }
    return marchTo(z, 0) ? std::optional(m_marched) : std::nullopt;
}

} // namespace shockscope::chemistry
