// Steady flow with losses is followed along the duct by its stagnation pressure and temperature, as in
// Shapiro, The Dynamics and Thermodynamics of Compressible Fluid Flow, ch. 8. It takes γ as constant. A real
// gas keeps the marks of its own theory, moved by the same shares.

#include "solver/analysis/results/regime_marks.h"

#include "solver/gas/state_law.h"
#include "solver/model/wall_losses.h"
#include "solver/plane/open_area.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

class LossyDuct {
public:
    LossyDuct(const Nozzle& nozzle, const WallLosses& losses)
        : m_nozzle(nozzle), m_losses(losses), m_transport(transportOf(nozzle.gas)) {
        const State sonic = nozzle.stateAt(1, 1);
        m_gas = {localGamma(nozzle.gas, sonic), sonic.p / (sonic.rho * temperature(nozzle.gas, sonic))};
        constexpr int intervals = 200;
        for (const Station& turn : turningPoints(nozzle)) {
            m_places.push_back(turn.z);
        }
        for (int i = 1; i < intervals; ++i) {
            m_places.push_back(std::lerp(nozzle.inlet(), nozzle.exit(), static_cast<double>(i) / intervals));
        }
        std::ranges::sort(m_places);
    }

    CriticalPressures marks() const {
        const Stream inlet = m_nozzle.inletMach ? supersonicInlet() : chokedInlet();
        const Branch first = m_nozzle.inletMach ? Branch::Supersonic : Branch::Subsonic;
        Stream throat = follow(inlet, first).tightest;
        const Stream fast = follow(throat, Branch::Supersonic).last;
        const double M = machOf(fast, Branch::Supersonic);
        const double design = fast.p0 / totalPressureRatio(m_gas.gamma, M);
        if (m_nozzle.inletMach) { // a shock in the throat is the weakest that it can hold
            throat.p0 *= shockRecovery(m_gas.gamma, machOf(throat, Branch::Supersonic));
        }
        const Stream slow = follow(throat, Branch::Subsonic).last;
        return {slow.p0 / totalPressureRatio(m_gas.gamma, machOf(slow, Branch::Subsonic)),
                design * shockPressureRatio(m_gas.gamma, M), design};
    }

private:
    struct Stream {
        std::size_t place = 0;
        double massFlow = 0;
        double p0 = 0;
        double T0 = 0;
    };

    struct Course {
        Stream last;
        Stream tightest; ///< where it is nearest to Mach 1
    };

    double chokedFlux(double p0, double T0) const {
        const double T = T0 / totalTemperatureRatio(m_gas.gamma, 1);
        return p0 / totalPressureRatio(m_gas.gamma, 1) * std::sqrt(m_gas.gamma / (m_gas.R * T));
    }

    /// A/A*.
    double room(const Stream& stream) const {
        return m_nozzle.area(m_places[stream.place]) * chokedFlux(stream.p0, stream.T0) / stream.massFlow;
    }

    double machOf(const Stream& stream, Branch branch) const {
        return machFromAreaRatio(m_gas.gamma, room(stream), branch);
    }

    Stream supersonicInlet() const {
        const double area = m_nozzle.area(m_nozzle.inlet()) / areaRatio(m_gas.gamma, *m_nozzle.inletMach);
        return {0, area * chokedFlux(m_nozzle.p0, m_nozzle.T0), m_nozzle.p0, m_nozzle.T0};
    }

    /// With the greatest mass flow that passes, from just above, so that its tightest place is sonic.
    Stream chokedInlet() const {
        constexpr int halvings = 16;
        const double whole = narrowest(turningPoints(m_nozzle)).area * chokedFlux(m_nozzle.p0, m_nozzle.T0);
        double passes = 0;
        double chokes = m_losses.heatLoss ? 2 * whole : whole; // cooled gas takes less room
        for (int i = 0; i < halvings; ++i) {
            const Stream trial{0, 0.5 * (passes + chokes), m_nozzle.p0, m_nozzle.T0};
            (room(follow(trial, Branch::Subsonic).tightest) > 1 ? passes : chokes) = trial.massFlow;
        }
        return {0, chokes, m_nozzle.p0, m_nozzle.T0};
    }

    Course follow(Stream stream, Branch branch) const {
        Stream tightest = stream;
        double least = room(stream);
        while (stream.place + 1 < m_places.size() && stream.p0 > 0) {
            stream = advanced(stream, branch);
            if (const double now = room(stream); now < least) {
                least = now;
                tightest = stream;
            }
        }
        return {stream, tightest};
    }

    Stream advanced(const Stream& from, Branch branch) const {
        const double z = m_places[from.place];
        const double dz = m_places[from.place + 1] - z;
        const double M = machOf(from, branch);
        const double T = from.T0 / totalTemperatureRatio(m_gas.gamma, M);
        const double p = from.p0 / totalPressureRatio(m_gas.gamma, M);
        const double u = M * std::sqrt(m_gas.gamma * m_gas.R * T);
        const WallRates rates = wallRates(m_losses, m_gas, m_transport, {p / (m_gas.R * T), u, p},
                                          m_nozzle.duct.section, m_nozzle.area(z));
        double scaled = dz;
        double K = 0;
        const auto [left, right] = std::minmax({m_nozzle.direction * z, m_nozzle.direction * (z + dz)});
        for (const LossRegion& region : m_losses.regions) {
            const double within = std::max(0.0, std::min(right, region.to) - std::max(left, region.from));
            scaled += (region.scale - 1) * within;
            K += region.K * within / (region.to - region.from);
        }
        const double warming =
            rates.heat * scaled / u * (m_gas.gamma - 1) / (m_gas.gamma * m_gas.R * from.T0);
        const double loss = 0.5 * m_gas.gamma * M * M * (2 * rates.drag * scaled / u + K + warming);
        return {from.place + 1, from.massFlow, from.p0 * std::exp(-loss), from.T0 * std::exp(warming)};
    }

    const Nozzle& m_nozzle;
    const WallLosses& m_losses;
    Transport m_transport;
    Gas m_gas;
    std::vector<double> m_places;
};

} // namespace

std::optional<CriticalPressures> regimeMarksOf(const Case& problem) {
    std::optional<Nozzle> nozzle = nozzleOf(problem);
    if (!nozzle || !problem.heat.empty()) {
        return std::nullopt;
    }
    nozzle->duct = plane::lessBodies(nozzle->duct);
    const std::optional<CriticalPressures> ideal = criticalPressures(*nozzle);
    if (!ideal || !hasLosses(problem.losses)) {
        return ideal;
    }
    const CriticalPressures with = LossyDuct(*nozzle, problem.losses).marks();
    const CriticalPressures without = LossyDuct(*nozzle, WallLosses()).marks();
    const double choking = ideal->choking * with.choking / without.choking;
    const double shockAtExit = std::min(choking, ideal->shockAtExit * with.shockAtExit / without.shockAtExit);
    return CriticalPressures{choking, shockAtExit,
                             std::min(shockAtExit, ideal->design * with.design / without.design)};
}

} // namespace shockscope
