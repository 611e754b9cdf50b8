// States carry their usual numbers, and their velocities count in the direction of the incident shock.

#include "solver/analysis/results/shot.h"

#include "solver/analysis/results/leak.h"
#include "solver/analysis/results/pressure_trace.h"
#include "solver/analysis/results/test_window.h"
#include "solver/chemistry/setup.h"
#include "solver/gas/riemann.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"
#include "solver/model/bisection.h"
#include "solver/model/wall_losses.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope {
namespace {

constexpr double leastReflection = 1.1; // a smaller rise of pressure is no shot
constexpr double soonestEcho = 0.6;     // of the echo time: a shock outruns sound, and a smear its middle

/// The reflected shock leaves the gas at rest, or as slow as a choked throat can swallow it. `opening` is the
/// throat's share of the tube's area.
State behindReflection(const Gas& gas, const State& state2, double opening) {
    const auto slowedTo = [&](double u) { return waveToVelocity(gas, state2, Family::Left, u).behind; };
    if (opening == 0) {
        return slowedTo(0);
    }
    return slowedTo(lastWhere(0, state2.u, [&](double u) {
        const State state = slowedTo(u);
        return state.rho * u < opening * SteadyStream(gas, state).chokedFlux();
    }));
}

/// What a pitot probe reads in a supersonic stream, once that has expanded steadily by this ratio of areas.
double pitotPressure(const Gas& gas, const State& state, double widening) {
    const State stream = SteadyStream(gas, state).atFlux(state.rho * state.u / widening, Branch::Supersonic);
    return broughtToRest(gas, behindStandingShock(gas, stream)).p;
}

class ShotReader {
public:
    ShotReader(const Snapshot& run, const TestStation& station, const IncidentArrival& incident)
        : m_run(run), m_duct(run.problem->duct()), m_station(station), m_incident(incident),
          m_gauge(*run.history.stations.front()), m_speed(std::abs(incident.speed)),
          m_cell(m_duct.length() / run.problem->run.cells), m_smear(smearsShocks(run) ? m_cell : 0),
          m_standOff(std::abs(run.history.stations.front()->probe.x - station.reflection)) {}

    /// State 5 follows from the speed of the incident shock, as it does in the laboratory. A gauge cannot
    /// show it where a smeared shock overshoots, or where the pressure rises from the start.
    std::optional<Shot> read() {
        constexpr double cellsAhead = 6;
        const ProbeSample ahead = m_gauge.at(
            m_incident.time - (m_standOff + std::max(0.1 * m_cell, cellsAhead * m_smear)) / m_speed);
        m_gas = &m_run.latest->profile.gases[ahead.gas];
        const State state1 = alongShock(ahead.state);
        const double mach = (m_speed - state1.u) / soundSpeed(*m_gas, state1);
        if (!(state1.p > 0 && mach > 1 && std::isfinite(mach))) {
            return std::nullopt;
        }
        m_state2 = shockOfMach(*m_gas, state1, Family::Right, mach).behind;
        m_state5 = behindReflection(*m_gas, m_state2, opening());
        if (!(m_state5.p > leastReflection * state1.p && m_state5.p > (1 + 1e-3) * m_state2.p)) {
            return std::nullopt;
        }
        Shot shot{m_station, m_incident};
        shot.echoTime = echoTime();
        shot.mismatch = mismatch();
        readTest(shot);
        readMeans(shot);
        if (m_run.problem->dimensional && shot.test.endedBy != TestEnd::NotYet) {
            // A shorter slug brings the contact's wave sooner, but not the driver's.
            const bool isEcho = shot.test.endedBy == TestEnd::ShockFromContact ||
                                shot.test.endedBy == TestEnd::ExpansionFromContact;
            const double kept =
                shareOfTestGasKept(*m_gas, state1, m_state2, hydraulicDiameter(m_duct.section, tubeArea()),
                                   m_station.tubeLength());
            shot.leakyTestTime = shot.test.duration() * (isEcho ? kept : 1);
        }
        return shot;
    }

private:
    State alongShock(const State& state) const { return m_station.direction > 0 ? state : mirrored(state); }
    double tubeArea() const { return m_duct.area(m_run.history.stations.front()->probe.x); }

    /// A diaphragm that holds makes a closed end of a nozzle.
    double opening() const {
        if (!m_station.nozzle) {
            return 0;
        }
        const double reach =
            m_station.nozzle->exit.value_or(m_station.nozzle->throat + m_station.direction * m_cell);
        const bool isShut =
            std::ranges::any_of(m_run.latest->report.diaphragms, [&](const DiaphragmState& gate) {
                return !gate.burstTime && (gate.x - m_station.contact) * (gate.x - reach) < 0;
            });
        return isShut ? 0 : m_duct.area(m_station.nozzle->throat) / tubeArea();
    }

    double testGasMass() const {
        constexpr int slices = 32;
        double mass = 0;
        for (int i = 0; i < slices; ++i) {
            const double x = std::lerp(m_station.contact, m_station.reflection, (i + 0.5) / slices);
            mass += m_run.problem->regionAt(x).rho(x) * m_duct.area(x);
        }
        return mass * std::abs(m_station.reflection - m_station.contact) / slices;
    }

    /// The reflected shock crosses the test gas, and sound comes back. Each passes a known mass in unit time.
    double echoTime() const {
        const double throughShock = (m_state5.p - m_state2.p) / (m_state2.u - m_state5.u);
        const double throughSound = m_state5.rho * soundSpeed(*m_gas, m_state5);
        return testGasMass() / tubeArea() * (1 / throughShock + 1 / throughSound);
    }

    /// However smeared the contact is, the test gas ends where its mass does.
    double contactIn(const Profile& profile) const {
        constexpr int slices = 4096;
        const double stride = (m_station.contact - m_station.reflection) / slices;
        double x = m_station.reflection;
        double left = testGasMass();
        for (int i = 0; i < slices && left > 0; ++i, x += stride) {
            left -= profile.at(x + stride / 2).state.rho * m_duct.area(x + stride / 2) * std::abs(stride);
        }
        return x;
    }

    /// From the gas on either side of the contact, in the last frame before the reflection.
    std::optional<double> mismatch() const {
        const auto& frames = m_run.history.frames;
        const double latest = m_incident.time - (m_standOff + 3 * m_smear) / m_speed;
        const auto next =
            std::ranges::lower_bound(frames, latest, {}, [](const auto& one) { return one->time; });
        if (next == frames.begin()) {
            return std::nullopt;
        }
        const Frame& frame = **(next - 1);
        const double contact = contactIn(frame.profile);
        const double shock = m_station.reflection - m_incident.speed * (m_incident.time - frame.time);
        const State middle = alongShock(frame.profile.at(contact).state);
        const ProfilePoint driven = frame.profile.at(std::lerp(contact, shock, 0.5));
        const ProfilePoint driver = frame.profile.at(
            contact - m_station.direction * std::min(0.5 * std::abs(shock - contact),
                                                     0.5 * std::abs(contact - m_station.contact)));
        if (!(middle.u > 0 && middle.p > 0 && driven.state.p > 0 && driver.state.p > 0)) {
            return std::nullopt;
        }
        const auto atContact = [&](const ProfilePoint& point) {
            return State{onIsentrope(frame.profile.gasOf(point), point.state, middle.p).rho, middle.u,
                         middle.p};
        };
        const State state5 = behindReflection(*m_gas, atContact(driven), opening());
        return solveRiemann(frame.profile.gasOf(driver), atContact(driver), *m_gas, state5).starPressure() /
                   state5.p -
               1;
    }

    /// A reflection from a contraction takes some transits of sound to build up.
    double settlingTime() const {
        constexpr double cellsOfOvershoot = 4;
        constexpr double transits = 2;
        const double reflectedSpeed =
            (m_state2.rho * m_state2.u - m_state5.rho * m_state5.u) / (m_state5.rho - m_state2.rho);
        const double contraction =
            m_station.nozzle ? std::abs(m_station.nozzle->throat - m_station.reflection) + m_cell : 0;
        return (m_standOff + std::max(0.1 * m_cell, cellsOfOvershoot * m_smear)) / reflectedSpeed +
               transits * contraction / soundSpeed(*m_gas, m_state5);
    }

    void readTest(Shot& shot) const {
        // A pulse that sound crosses in so few cells is the scheme's own, as a smeared shock sends off a
        // smeared contact.
        const double briefest = (m_smear > 0 ? 6 : 2) * m_cell / soundSpeed(*m_gas, m_state5);
        const double tolerance = m_run.problem->run.testTolerance;
        const TestWindow window(m_gauge, {.start = m_incident.time,
                                          .p5 = m_state5.p,
                                          .settlingTime = settlingTime(),
                                          .echoTime = shot.echoTime});
        const TestWindow::End end = window.endAt(tolerance, briefest);
        shot.test = {
            m_incident.time,     end.time, causeOf(end, shot), m_state5.p, temperature(*m_gas, m_state5),
            m_station.reflection};
        shot.rise = window.riseUntil(end);
        const double margin = m_smear > 0 ? 0.15 : 0.05;
        const double sooner = end.time - window.endAt((1 - margin) * tolerance, 0.6 * briefest).time;
        const double later = window.endAt((1 + margin) * tolerance, 1.5 * briefest).time - end.time;
        shot.testTimeDoubt =
            0.5 * std::max(std::abs(later - sooner), end.isUnseen ? shot.test.duration() : 0);
    }

    TestEnd causeOf(const TestWindow::End& end, const Shot& shot) const {
        constexpr double latestEcho = 2.5; // by when a second echo may have joined the first
        const double echoes = (end.time - m_incident.time) / shot.echoTime;
        const bool isEcho = echoes > soonestEcho && echoes < latestEcho;
        const double mismatch = shot.mismatch.value_or(0);
        if (end.sense == 0) {
            return TestEnd::NotYet;
        }
        if (end.sense > 0) {
            // An ignition raises the pressure too, so in a reacting gas the echo must be strong enough.
            const double least =
                chemistry::isReacting(*m_run.problem) ? m_run.problem->run.testTolerance / 2 : 0;
            return isEcho && mismatch > least ? TestEnd::ShockFromContact : TestEnd::Compression;
        }
        // The wall doubles the wave from the contact. An expansion does not outrun sound, though its smear
        // may.
        const bool hasEchoCome = isEcho && echoes > (m_smear > 0 ? 0.85 : 0.95);
        const bool echoSuffices = hasEchoCome && -2 * mismatch > m_run.problem->run.testTolerance;
        if (!echoSuffices && hasHeardDriverFall(end.time)) {
            return TestEnd::DriverExpansion;
        }
        return isEcho && mismatch < 0 ? TestEnd::ExpansionFromContact : TestEnd::Expansion;
    }

    /// Where the driver's gas ends: at the end of the duct, or at the face of a piston.
    double driverEnd(const Profile& profile) const {
        const double direction = m_station.direction;
        double end = direction > 0 ? profile.left : profile.right;
        for (const PistonBody& piston : profile.pistons) {
            const double face = direction > 0 ? piston.front : piston.rear;
            end = direction * (face - end) > 0 && direction * (m_station.tubeStart - face) > 0 ? face : end;
        }
        return end;
    }

    /// Follows the characteristic that reaches the station at a time back through the x–t diagram. Did it
    /// leave the driver's far end after the pressure there had begun to fall?
    bool hasHeardDriverFall(double time) const {
        constexpr int strides = 8;
        constexpr double leastFall = 0.005;
        const auto& frames = m_run.history.frames;
        const auto pressureAtEnd = [&](const Profile& profile) {
            return profile.at(driverEnd(profile) + m_station.direction * m_cell).state.p;
        };
        double x = m_run.history.stations.front()->probe.x;
        for (std::size_t i = frames.size(); i-- > 1;) {
            const double span = std::min(time, frames[i]->time) - frames[i - 1]->time;
            for (int k = 0; span > 0 && k < strides; ++k) {
                const Profile& profile = frames[2 * k < strides ? i : i - 1]->profile;
                const ProfilePoint point = profile.at(x);
                x -= (point.state.u + m_station.direction * soundSpeed(profile.gasOf(point), point.state)) *
                     span / strides;
            }
            if (span > 0 && m_station.direction * (x - driverEnd(frames[i - 1]->profile)) <= m_cell) {
                const double now = pressureAtEnd(frames[i]->profile);
                return std::any_of(
                    frames.begin(), frames.begin() + static_cast<long>(i),
                    [&](const auto& frame) { return now < (1 - leastFall) * pressureAtEnd(frame->profile); });
            }
        }
        return false;
    }

    /// About how long the test gas takes through a tunnel's nozzle. Zero in a tube.
    double nozzleTransit() const {
        const double limitSpeed = std::sqrt(2 * enthalpy(*m_gas, m_state5));
        return m_station.nozzle && m_station.nozzle->exit
                   ? std::abs(*m_station.nozzle->exit - m_station.reflection) / limitSpeed
                   : 0;
    }

    /// A tunnel's are taken once its nozzle has started, and for at least as long again.
    void readMeans(Shot& shot) const {
        constexpr double transitsToStart = 3;
        const double start = m_incident.time;
        const double from = start + transitsToStart * nozzleTransit();
        const double to = std::max({shot.test.end, start + soonestEcho * shot.echoTime, 2 * from - start});
        const double settled = start + settlingTime();
        if (std::max(to, settled) > m_gauge.lastTime()) {
            return;
        }
        // Until the gauge reads true, the pressure is taken to move evenly from p₅.
        const double seen = std::clamp(settled, from, to);
        const double early =
            std::lerp(m_state5.p, m_gauge.at(settled).state.p,
                      std::min(1.0, (std::midpoint(from, seen) - start) / (settled - start)));
        const State mean =
            onIsentrope(*m_gas, m_state5,
                        std::lerp(m_gauge.lineBetween(seen, to).mean, early, (seen - from) / (to - from)));
        shot.meanP = mean.p;
        shot.meanT = temperature(*m_gas, mean);
        shot.totalEnthalpy = enthalpy(*m_gas, mean) + 0.5 * mean.u * mean.u;
        if (m_run.history.stations.size() > 1) {
            shot.pitotP = pitotBetween(from + nozzleTransit(), to + nozzleTransit());
        }
    }

    /// The median leaves out what remains of the starting waves. Nothing if the nozzle has not started.
    std::optional<double> pitotBetween(double from, double to) const {
        constexpr std::size_t readings = 15;
        const ProbeTrace& trace = *m_run.history.stations.back();
        const PressureTrace gauge(trace);
        const double widening = m_duct.area(*m_station.nozzle->exit) / m_duct.area(trace.probe.x);
        std::vector<double> values;
        for (std::size_t i = 0; i < readings; ++i) {
            const ProbeSample sample = gauge.at(std::lerp(from, to, (i + 0.5) / readings));
            const Gas& gas = m_run.latest->profile.gases[sample.gas];
            if (sample.time < gauge.lastTime() && machNumber(gas, alongShock(sample.state)) > 1) {
                values.push_back(pitotPressure(gas, alongShock(sample.state), widening));
            }
        }
        return values.empty() ? std::nullopt : std::optional(median(values));
    }

    const Snapshot& m_run;
    const Duct& m_duct;
    const TestStation& m_station;
    const IncidentArrival& m_incident;
    PressureTrace m_gauge;
    double m_speed;
    double m_cell;
    double m_smear;    ///< a cell, or zero where shocks are fitted
    double m_standOff; ///< of the gauge from the place of the reflection
    const Gas* m_gas = nullptr;
    State m_state2;
    State m_state5;
};

} // namespace

std::optional<Shot> shotOf(const Snapshot& run) {
    const bool hasGauge = run.latest && run.clock == Clock::Time && !run.history.stations.empty();
    const auto station = hasGauge ? testStationOf(*run.problem) : std::nullopt;
    const auto incident = station ? incidentArrival(run, *station) : std::nullopt;
    return incident ? ShotReader(run, *station, *incident).read() : std::nullopt;
}

} // namespace shockscope
