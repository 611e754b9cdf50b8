// Each kind of wave has a signal that is large on the mesh intervals inside it and small elsewhere. A hump of
// that signal is a front if the states at its two feet fit the kind.

#include "solver/analysis/running/front_detector.h"

#include "solver/analysis/running/reaction_fronts.h"
#include "solver/gas/state_law.h"
#include "solver/schemes/common/quick_root.h"
#include "solver/schemes/execution.h"

#include <algorithm>
#include <cstring>
#include <span>
#include <utility>

namespace shockscope {
namespace {

constexpr double weakestWave = 0.02;     // relative jump; the ripples behind a captured shock are below it
constexpr double footOverPeak = 0.04;    // where a hump ends
constexpr double widestJumpShare = 0.03; // of the points; anything wider is a smooth wave

// A reading jitters as the wave crosses cells, so it is blended with the place that the front's speed
// foretold.
constexpr double trustInJump = 0.5;
constexpr double trustInFanEdge = 0.15;

/// The intervals from point `first` to point `last`.
struct Hump {
    std::size_t first = 0;
    std::size_t last = 0;
    double peak = 0;
    double sum = 0;

    double width() const { return sum / peak; }
};

enum class Ripples { Split, Bridged };

using Use = detail::DetectorRoom::Use;

/// The hump of `signal` around a peak. Its intervals are set to zero, which no later hump takes in.
Hump takeHump(std::span<double> signal, std::size_t top, Ripples ripples) {
    Hump hump{top, top + 1, signal[top], signal[top]};
    const auto joins = [&](std::size_t i, std::size_t inner) {
        return signal[i] > footOverPeak * hump.peak &&
               (ripples == Ripples::Bridged || signal[i] <= signal[inner] || signal[inner] > hump.peak / 4);
    };
    while (hump.first > 0 && joins(hump.first - 1, hump.first)) {
        hump.sum += signal[--hump.first];
    }
    while (hump.last < signal.size() && joins(hump.last, hump.last - 1)) {
        hump.sum += signal[hump.last++];
    }
    std::fill(signal.begin() + hump.first, signal.begin() + hump.last, 0.0);
    return hump;
}

InstructionSet widestInstructions() {
    static const InstructionSet widest = availableInstructionSets().back();
    return widest;
}

/// Returns the sum of its positive part.
template <class Signal>
double fillSignal(const std::span<double> signal, const Signal signalAt) {
    double total = 0;
#pragma omp simd reduction(+ : total)
    for (std::size_t i = 0; i < signal.size(); ++i) {
        const double value = signalAt(i);
        signal[i] = value;
        total += value > 0 ? value : 0;
    }
    return total;
}

/// Peaks are few, so a vector pass first counts those of each batch.
void findPeaks(const std::span<const double> signal, double lowest, std::vector<std::size_t>& peaks) {
    const auto isPeak = [lowest](double before, double here, double after) {
        return here > (before > lowest ? before : lowest) && here >= after;
    };
    const std::size_t last = signal.size() - 1;
    if (isPeak(0, signal[0], signal[1])) {
        peaks.push_back(0);
    }
    constexpr std::size_t batch = 32;
    for (std::size_t begin = 1; begin < last; begin += batch) {
        const std::size_t end = std::min(begin + batch, last);
        std::size_t count = 0;
#pragma omp simd reduction(+ : count)
        for (std::size_t i = begin; i < end; ++i) {
            count += isPeak(signal[i - 1], signal[i], signal[i + 1]) ? 1 : 0;
        }
        for (std::size_t i = begin; count > 0; ++i) {
            if (isPeak(signal[i - 1], signal[i], signal[i + 1])) {
                peaks.push_back(i);
                --count;
            }
        }
    }
    if (isPeak(signal[last - 1], signal[last], 0)) {
        peaks.push_back(last);
    }
}

double relativeChange(double from, double to) {
    return 2 * (to - from) / (to + from);
}

class ProfileReader {
public:
    ProfileReader(const Profile& profile, double timeStep, const std::vector<double>& barriers,
                  detail::DetectorRoom& room)
        : m_timeStep(timeStep), m_profile(profile), m_points(profile.points), m_room(room),
          m_intervals(m_points.size() - 1) {
        for (std::vector<double>* column : {&room.du, &room.dp, &room.ds, &room.signal}) {
            column->resize(m_intervals);
        }
        room.use.assign(m_intervals, Use::Free);
        for (const double x : barriers) {
            const std::size_t next = profile.firstBeyond(x) - m_points.begin();
            for (std::size_t i = std::min(next, m_intervals); i > 0 && m_points[i].x >= x; --i) {
                room.use[i - 1] = Use::Barred;
            }
        }
        measure();
    }

    std::vector<Front> read(bool seeksFans) {
        findShocks();
        findContacts();
        if (seeksFans) {
            findFans(Family::Left);
            findFans(Family::Right);
        }

        return std::move(m_fronts);
    }

private:
    /// A real gas's γ is dear to look up, and the signals need it to a per cent or so.
    double gammaNear(const ProfilePoint& point) {
        constexpr double near = 0.1;
        const State& known = m_lookedUp.state;
        if (point.gas != m_lookedUp.gas || std::abs(point.state.rho - known.rho) > near * known.rho ||
            std::abs(point.state.p - known.p) > near * known.p) {
            m_lookedUp = point;
            m_gamma = localGamma(m_profile.gasOf(point), point.state);
        }
        return m_gamma;
    }

    /// Into the signal.
    void lookUpGammas() {
        const Gas& first = m_profile.gases.front();
        const bool isConstant = m_profile.gases.size() == 1 && first.model == GasModel::Ideal;
        std::ranges::fill(m_room.signal, first.gamma);
        for (std::size_t i = 0; !isConstant && i < m_intervals; ++i) {
            const Gas& gas = m_profile.gasOf(m_points[i]);
            m_room.signal[i] = gas.model == GasModel::Ideal ? gas.gamma : gammaNear(m_points[i]);
        }
    }

    void measure() {
        lookUpGammas();
        const std::size_t points = m_points.size();
        m_room.states.resize(3 * points);
        double* const rho = m_room.states.data();
        double* const u = rho + points;
        double* const p = u + points;
        for (std::size_t i = 0; i < points; ++i) {
            const State state = m_points[i].state;
            rho[i] = state.rho;
            u[i] = state.u;
            p[i] = state.p;
            if (!(state.rho > 0)) {
                m_room.use[std::max<std::size_t>(i, 1) - 1] = m_room.use[std::min(i, m_intervals - 1)] =
                    Use::Barred;
            }
        }
        vectorised(widestInstructions(), [=, count = m_intervals, gamma = m_room.signal.data(),
                                          du = m_room.du.data(), dp = m_room.dp.data(),
                                          ds = m_room.ds.data()] {
#pragma omp simd
            for (std::size_t i = 0; i < count; ++i) {
                const double density = rho[i] + rho[i + 1];
                const double stiffness = gamma[i] * (p[i] + p[i + 1]);
                const double perRoot = 2 * quickRoot(density * stiffness).halfInverse; // it serves all three
                const double squeeze = 2 * (p[i + 1] - p[i]) * density * perRoot * perRoot;
                du[i] = (u[i + 1] - u[i]) * density * perRoot;
                dp[i] = squeeze;
                ds[i] = 2 * (rho[i + 1] - rho[i]) * stiffness * perRoot * perRoot - squeeze;
            }
        });
        const auto* const use = m_room.use.data();
        const auto nextBarred = [&](std::size_t from) {
            const void* found = std::memchr(use + from, static_cast<int>(Use::Barred), m_intervals - from);
            return found != nullptr ? static_cast<std::size_t>(static_cast<const Use*>(found) - use)
                                    : m_intervals;
        };
        for (std::size_t i = nextBarred(0); i < m_intervals; i = nextBarred(i + 1)) {
            m_room.du[i] = m_room.dp[i] = m_room.ds[i] = 0;
        }
    }

    /// Visits the humps of a signal, highest first. None overlap, and none is the mere skirt of a higher one.
    template <class Signal, class Visit>
    void forHumps(const Signal& signalAt, double lowestPeak, double leastSum, Ripples ripples,
                  const Visit& visit) {
        const std::span<double> signal = m_room.signal;
        std::vector<std::size_t>& peaks = m_room.peaks;
        peaks.clear();
        vectorised(widestInstructions(), [&] {
            constexpr double roundOff = 1e-9; // each instruction set adds in its own order
            if (fillSignal(signal, signalAt) >= (1 - roundOff) * leastSum) {
                findPeaks(signal, lowestPeak, peaks);
            }
        });
        std::ranges::sort(peaks, {}, [&](std::size_t i) { return std::pair(-signal[i], i); });
        for (const std::size_t top : peaks) {
            if (!(signal[top] > 0)) {
                continue;
            }
            if (const Hump hump = takeHump(signal, top, ripples); hump.sum >= leastSum) {
                visit(hump);
            }
        }
    }

    double middleOf(std::size_t interval) const {
        return 0.5 * (m_points[interval].x + m_points[interval + 1].x);
    }
    double widestJump(double intervals) const {
        return std::max(intervals, widestJumpShare * m_points.size());
    }

    /// The sharp jump that holds the same mass as the smeared one.
    Front jumpAcross(const Hump& hump, FrontKind kind, Family family, double speed) const {
        const ProfilePoint& left = m_points[hump.first];
        const ProfilePoint& right = m_points[hump.last];
        double moment = 0;
        double total = 0;
        for (std::size_t i = hump.first; i < hump.last; ++i) {
            const double rise = std::abs(m_points[i + 1].state.rho - m_points[i].state.rho);
            moment += rise * middleOf(i);
            total += rise;
        }
        const double x = total > 0 ? moment / total : middleOf(hump.first);
        return {0, kind, family, x, speed, left.state, right.state, left.gas, right.gas, true};
    }

    void findShocks() {
        const double widest = widestJump(5);
        const auto compression = [du = m_room.du.data()](std::size_t i) { return -du[i]; };
        forHumps(compression, weakestWave / widest, weakestWave, Ripples::Split, [&](const Hump& hump) {
            const State& left = m_points[hump.first].state;
            const State& right = m_points[hump.last].state;
            // Rankine–Hugoniot: (Δu)² = −Δp Δ(1/ρ), which a smeared shock meets to well within a factor 2.
            const double du = left.u - right.u;
            const double misfit = (left.p - right.p) * (1 / right.rho - 1 / left.rho) / (du * du);
            if (!(hump.width() <= widest || isSmearedByTheStep(hump)) || !(misfit > 0.5 && misfit < 2)) {
                return;
            }
            const double speed = (left.rho * left.u - right.rho * right.u) / (left.rho - right.rho);
            m_fronts.push_back(
                jumpAcross(hump, FrontKind::Shock, left.p > right.p ? Family::Right : Family::Left, speed));
            for (std::size_t i = hump.first; i < hump.last; ++i) { // it is no part of any other wave
                m_room.use[i] = Use::InShock;
                m_room.du[i] = m_room.dp[i] = 0;
            }
        });
    }

    /// An implicit scheme spreads a shock over the distance that sound covers in a few of its long steps.
    bool isSmearedByTheStep(const Hump& hump) const {
        const ProfilePoint& left = m_points[hump.first];
        const double spacing = (m_points[hump.last].x - left.x) / (hump.last - hump.first);
        return hump.width() * spacing < 4 * m_timeStep * soundSpeed(m_profile.gasOf(left), left.state);
    }

    void findContacts() {
        const double widest = widestJump(10);
        constexpr std::size_t mostDistinctGases = 16; // more are the steps of a mixture that varies smoothly
        const bool hasGases =
            m_profile.gases.size() > 1 && m_profile.gases.size() <= mostDistinctGases && !m_profile.species;
        const auto changesGas = [&](std::size_t i) {
            return hasGases && m_points[i].gas != m_points[i + 1].gas && m_room.use[i] != Use::Barred;
        };
        // The states have been measured, so their room is free.
        double* const outsideShocks = m_room.states.data();
        std::ranges::copy(m_room.ds, outsideShocks);
        for (std::size_t i = 0; (hasGases || !m_fronts.empty()) && i < m_intervals; ++i) {
            if (m_room.use[i] == Use::InShock || changesGas(i)) {
                outsideShocks[i] = 0;
            }
        }
        const auto jump = [outsideShocks](std::size_t i) { return std::abs(outsideShocks[i]); };
        forHumps(jump, weakestWave / widest, 0, Ripples::Split, [&](const Hump& hump) {
            const State& left = m_points[hump.first].state;
            const State& right = m_points[hump.last].state;
            const double density = std::abs(relativeChange(left.rho, right.rho));
            if (density > 2 * weakestWave && std::abs(relativeChange(left.p, right.p)) < density / 2 &&
                hump.width() <= widest && standsAlone(hump)) {
                m_fronts.push_back(
                    jumpAcross(hump, FrontKind::Contact, Family::Particle, 0.5 * (left.u + right.u)));
            }
        });
        for (std::size_t i = 0; hasGases && i < m_intervals; ++i) {
            if (changesGas(i)) {
                const double u = 0.5 * (m_points[i].state.u + m_points[i + 1].state.u);
                m_fronts.push_back(jumpAcross({i, i + 1}, FrontKind::Contact, Family::Particle, u));
            }
        }
    }

    /// A contact has level entropy on one side at least. The flank of a short entropy wave has not, and nor
    /// has the layer that a scheme heats on a wall.
    bool standsAlone(const Hump& hump) const {
        const std::size_t span = hump.last - hump.first;
        const auto isLevel = [&](std::size_t from, std::size_t to) {
            double change = 0;
            for (std::size_t i = from; i < to; ++i) {
                change += std::abs(m_room.ds[i]);
            }
            return to - from == span && change < hump.sum / 4;
        };
        return hump.first > 0 && hump.last < m_intervals &&
               (isLevel(hump.first - std::min(span, hump.first), hump.first) ||
                isLevel(hump.last, std::min(hump.last + span, m_intervals)));
    }

    void findFans(Family family) {
        const auto expansion = [du = m_room.du.data(), dp = m_room.dp.data(),
                                s = sign(family)](std::size_t i) { return 0.5 * (du[i] + s * dp[i]); };
        forHumps(expansion, weakestWave / m_points.size(), 2 * weakestWave, Ripples::Bridged,
                 [&](const Hump& hump) {
                     // The signal of a fan with edges is nearly level. That of a spent or a spurious one
                     // tails off.
                     if (hump.width() > std::max(2.0, 0.35 * (hump.last - hump.first))) {
                         addFanEdge(hump, family, Family::Left);
                         addFanEdge(hump, family, Family::Right);
                     }
                 });
    }

    double characteristicSpeed(std::size_t i, Family family) const {
        return m_points[i].state.u +
               sign(family) * soundSpeed(m_profile.gasOf(m_points[i]), m_points[i].state);
    }

    /// In a centred fan u ± a is linear in x. The edge is where that line meets the value beside the fan.
    void addFanEdge(const Hump& hump, Family family, Family side) {
        const std::size_t foot = side == Family::Left ? hump.first : hump.last;
        const std::size_t inset = (hump.last - hump.first) / 4;
        const std::size_t a = hump.first + inset;
        const std::size_t b = hump.last - inset;
        const std::size_t near = side == Family::Left ? a : b;
        if (foot == 0 || foot == m_intervals ||
            m_room.use[side == Family::Left ? foot - 1 : foot] != Use::Free) {
            return;
        }
        const double speed = characteristicSpeed(foot, family);
        const double slope = (characteristicSpeed(b, family) - characteristicSpeed(a, family)) /
                             (m_points[b].x - m_points[a].x);
        const double x = m_points[near].x + (speed - characteristicSpeed(near, family)) / slope;
        if (slope > 0 && x >= m_points[hump.first].x && x <= m_points[hump.last].x) {
            const ProfilePoint& beside = m_points[foot];
            m_fronts.push_back({0, side == family ? FrontKind::FanHead : FrontKind::FanTail, family, x, speed,
                                beside.state, beside.state, beside.gas, beside.gas, true});
        }
    }

    double m_timeStep;
    const Profile& m_profile;
    const std::vector<ProfilePoint>& m_points;
    detail::DetectorRoom& m_room;
    std::size_t m_intervals;
    std::vector<Front> m_fronts;
    ProfilePoint m_lookedUp; ///< where m_gamma holds
    double m_gamma = 0;
};

} // namespace

const std::vector<Front>& FrontDetector::follow(double time, long step, const Profile& profile) {
    return follow(time, step, profile, {});
}

const std::vector<Front>& FrontDetector::follow(double time, long step, const Profile& profile,
                                                const std::vector<double>& barriers) {
    std::vector<Front> seen;
    if (profile.points.size() > 2) {
        seen = ProfileReader(profile, (time - m_time) / std::max(1L, step - m_step), barriers, m_room)
                   .read(m_seeksFans);
    }
    const double elapsed = time - m_time;
    const double spacing = (profile.right - profile.left) / profile.points.size();
    for (Front& front : seen) {
        const auto expected = [&](const Front& old) {
            return old.x + 0.5 * (old.speed + front.speed) * elapsed;
        };
        const auto miss = [&](const Front& old) {
            return old.id != 0 && old.kind == front.kind && old.family == front.family
                       ? std::abs(expected(old) - front.x)
                       : std::numeric_limits<double>::infinity();
        };
        const auto best = std::min_element(m_fronts.begin(), m_fronts.end(),
                                           [&](const Front& a, const Front& b) { return miss(a) < miss(b); });
        if (best != m_fronts.end() && miss(*best) < 3 * spacing + 0.25 * std::abs(front.speed) * elapsed) {
            front.x = std::lerp(expected(*best), front.x, front.isJump() ? trustInJump : trustInFanEdge);
            front.id = std::exchange(best->id, 0);
        } else {
            front.id = m_nextId++;
        }
    }
    std::vector<Front> burning = reactionFronts(profile);
    followReactionFronts(burning, m_fronts, elapsed, spacing, m_nextId);
    seen.insert(seen.end(), burning.begin(), burning.end());
    std::sort(seen.begin(), seen.end(), [](const Front& a, const Front& b) { return a.x < b.x; });
    m_fronts = std::move(seen);
    m_time = time;
    m_step = step;
    return m_fronts;
}

} // namespace shockscope
