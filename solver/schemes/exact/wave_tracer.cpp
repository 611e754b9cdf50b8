#include "solver/schemes/exact/wave_tracer.h"

#include <algorithm>

namespace shockscope {
namespace {

/// A shock whose two states were typed to six digits sheds waves of about this relative strength. They are
/// carried along as jumps but are no fronts, and a fan among them does not end the solution.
constexpr double faintStrength = 1e-5;
constexpr double roundOffStrength = 1e-11;
constexpr double samePlaceOverLength = 1e-12;
constexpr std::size_t mostWaves = 8000;    // shocks between walls multiply without end
constexpr double crushingPressure = 1e150; // its square is about to overflow
constexpr double never = std::numeric_limits<double>::infinity();

using Waves = std::vector<StraightWave>;

std::size_t endIndex(Family inward) {
    return inward == Family::Right ? 0 : 1;
}

double timeToClose(double gap, double closingSpeed) {
    return closingSpeed > 0 ? std::max(gap, 0.0) / closingSpeed : never;
}

class WaveTracer {
public:
    explicit WaveTracer(const Case& problem) : m_problem(problem), m_gases(problem.gases()) {}

    std::optional<TracedWaves> trace() {
        if (!burst()) {
            return std::nullopt;
        }
        while (m_traced.horizon.reason.empty() && !m_alive.empty()) {
            const auto [gap, wait] = nextMeeting();
            if (m_time + wait > m_problem.run.endTime) {
                m_traced.horizon = {m_time + wait, "the case ends"};
                break;
            }
            m_time += wait;
            if (m_traced.waves.size() > mostWaves) {
                stop("the waves have grown too many to follow");
            } else if (gap == 0 || gap == m_alive.size()) {
                reachEnd(gap == 0 ? Family::Right : Family::Left);
            } else {
                meet(gap);
            }
        }
        return std::move(m_traced);
    }

private:
    StraightWave& alive(std::size_t i) { return m_traced.waves[m_alive[i]]; }
    void stop(const char* reason) { m_traced.horizon = {m_time, reason}; }

    UniformGas gasOf(const Region& region) const {
        return {region.at(region.until), indexOf(region.gas, m_gases)};
    }

    Waves riemannWaves(const UniformGas& left, const UniformGas& right, double x) const {
        const RiemannSolution solved =
            solveRiemann(m_gases[left.gas], left.state, m_gases[right.gas], right.state);
        Waves waves{StraightWave::acoustic(solved.left, left.gas, x, m_time)};
        if (!solved.hasVacuum()) {
            waves.push_back(StraightWave::contact({solved.left.behind, left.gas},
                                                  {solved.right.behind, right.gas}, x, m_time));
        }
        waves.push_back(StraightWave::acoustic(solved.right, right.gas, x, m_time));
        return waves;
    }

    Waves solidEndWaves(const UniformGas& gas, Family inward) const {
        const StraightEnd& end = m_traced.ends[endIndex(inward)];
        const Wave wave = waveToVelocity(m_gases[gas.gas], gas.state, inward, end.speed);
        return {StraightWave::acoustic(wave, gas.gas, end.at(m_time), m_time)};
    }

    /// Sets an end up, and gives the waves that it sends in at the start.
    std::optional<Waves> openingWaves(const End& given, Family inward) {
        const bool isLeft = inward == Family::Right;
        const UniformGas first = gasOf(m_problem.regions.front());
        const UniformGas last = gasOf(m_problem.regions.back());
        const UniformGas& gas = isLeft ? first : last;
        StraightEnd& end = m_traced.ends[endIndex(inward)];
        end.x0 = isLeft ? m_problem.duct().left : m_problem.duct().right;

        const auto* piston = std::get_if<DrivenPiston>(&given);
        if (std::holds_alternative<Wall>(given) || (piston && piston->velocity.isConstant())) {
            end.kind = StraightEnd::Kind::Solid;
            end.speed = piston ? piston->velocity(0) : 0;
            return solidEndWaves(gas, inward);
        }
        if (std::holds_alternative<Transmissive>(given)) {
            end.kind = StraightEnd::Kind::Passing;
            return Waves{};
        }
        if (std::holds_alternative<Periodic>(given)) {
            return entering(riemannWaves(last, first, end.x0), inward, true);
        }
        if (const auto* in = std::get_if<Inflow>(&given);
            in && in->rho.isConstant() && in->u.isConstant() && in->p.isConstant()) {
            const Region beyond = isLeft ? m_problem.beyondLeft() : m_problem.beyondRight();
            const UniformGas outer{{in->rho(0), in->u(0), in->p(0)}, indexOf(beyond.gas, m_gases)};
            return entering(riemannWaves(isLeft ? outer : gas, isLeft ? gas : outer, end.x0), inward, false);
        }
        if (const auto* open = std::get_if<OpenEnd>(&given); open && open->p.isConstant()) {
            const Wave wave = waveToPressure(m_gases[gas.gas], gas.state, inward, open->p(0));
            if (sign(inward) * wave.behind.u <= 0) { // no gas is drawn in
                return entering({StraightWave::acoustic(wave, gas.gas, end.x0, 0)}, inward, true);
            }
        }
        return std::nullopt;
    }

    /// Those of the waves born on an end that enter the duct. Nothing if others leave, and may not.
    static std::optional<Waves> entering(const Waves& waves, Family inward, bool mayLeave) {
        Waves entered;
        for (const StraightWave& wave : waves) {
            const double left = sign(inward) * wave.leftSpeed;
            const double right = sign(inward) * wave.rightSpeed;
            if (!mayLeave && std::min(left, right) <= 0 && wave.strength() > roundOffStrength) {
                return std::nullopt;
            }
            if (std::max(left, right) > 0) {
                entered.push_back(wave);
            }
        }
        return entered;
    }

    bool burst() {
        const auto atLeft = openingWaves(m_problem.surroundings.left, Family::Right);
        const auto atRight = openingWaves(m_problem.surroundings.right, Family::Left);
        if (!atLeft || !atRight) {
            return false;
        }
        const std::vector<Region>& regions = m_problem.regions;
        std::vector<Waves> bursts{*atLeft};
        for (std::size_t i = 0; i + 1 < regions.size(); ++i) {
            bursts.push_back(riemannWaves(gasOf(regions[i]), gasOf(regions[i + 1]), regions[i].until));
        }
        bursts.push_back(*atRight);
        for (const Waves& waves : bursts) {
            for (const StraightWave& wave : waves) {
                m_faint = std::max(m_faint, faintStrength * wave.strength());
            }
        }
        m_traced.remainder = gasOf(regions.front());
        for (const Waves& waves : bursts) {
            if (!waves.empty()) {
                replace(m_alive.size(), m_alive.size(), waves, EventKind::Burst, waves.front().x0);
            }
        }
        return true;
    }

    /// The gap that closes first, and how soon. Gap i lies to the left of living wave i.
    std::pair<std::size_t, double> nextMeeting() {
        std::pair<std::size_t, double> next{0, timeToEnd(alive(0), Family::Right)};
        for (std::size_t gap = 1; gap <= m_alive.size(); ++gap) {
            const StraightWave& left = alive(gap - 1);
            const double wait = gap == m_alive.size()
                                    ? timeToEnd(left, Family::Left)
                                    : timeToClose(alive(gap).leftEdge(m_time) - left.rightEdge(m_time),
                                                  left.rightSpeed - alive(gap).leftSpeed);
            if (wait < next.second) {
                next = {gap, wait};
            }
        }
        return next;
    }

    /// A wave has reached an end when its near edge touches it, and has left when its far edge has passed.
    double timeToEnd(const StraightWave& wave, Family inward) const {
        const StraightEnd& end = m_traced.ends[endIndex(inward)];
        const bool byLeftEdge = (inward == Family::Right) != (end.kind == StraightEnd::Kind::Passing);
        const double edge = byLeftEdge ? wave.leftEdge(m_time) : wave.rightEdge(m_time);
        const double speed = byLeftEdge ? wave.leftSpeed : wave.rightSpeed;
        const bool bornHere = wave.x0 == end.at(wave.born) && wave.family == inward; // as a choked fan is
        const bool atRestOnIt = end.kind == StraightEnd::Kind::Solid && wave.family == Family::Particle;
        return bornHere || atRestOnIt
                   ? never
                   : timeToClose(sign(inward) * (edge - end.at(m_time)), sign(inward) * (end.speed - speed));
    }

    void meet(std::size_t gap) {
        const double x = alive(gap).leftEdge(m_time);
        const double reach = samePlaceOverLength * m_problem.duct().length();
        std::size_t first = gap - 1;
        std::size_t end = gap + 1;
        while (first > 0 && x - alive(first - 1).rightEdge(m_time) <= reach) {
            --first;
        }
        while (end < m_alive.size() && alive(end).leftEdge(m_time) - x <= reach) {
            ++end;
        }
        const auto count = [&](auto wanted) {
            return std::count_if(m_alive.begin() + first, m_alive.begin() + end,
                                 [&](std::size_t i) { return wanted(m_traced.waves[i]); });
        };
        if (count([](const StraightWave& wave) { return wave.fan.has_value(); }) == 0) {
            replace(first, end, riemannWaves(alive(first).left, alive(end - 1).right, x), EventKind::Meeting,
                    x);
        } else if (alive(gap - 1).id == 0 || alive(gap).id == 0) {
            const std::size_t faint = alive(gap).id == 0 ? gap : gap - 1;
            replace(faint, faint + 1, {}, EventKind::Fading, x);
        } else {
            stop("a fan meets another wave");
        }
    }

    void reachEnd(Family inward) {
        const std::size_t i = inward == Family::Right ? 0 : m_alive.size() - 1;
        const StraightEnd& end = m_traced.ends[endIndex(inward)];
        const UniformGas behind = inward == Family::Right ? alive(i).right : alive(i).left;
        m_traced.remainder = behind;
        if (behind.state.p > crushingPressure) {
            stop("the gas is crushed between the ends");
        } else if (end.kind == StraightEnd::Kind::Solid && !alive(i).fan) {
            replace(i, i + 1, solidEndWaves(behind, inward), EventKind::Reflection, end.at(m_time));
        } else if (end.kind == StraightEnd::Kind::Passing || alive(i).id == 0) {
            replace(i, i + 1, {}, EventKind::Exit, end.at(m_time));
        } else {
            stop(alive(i).fan ? "a fan reaches an end of the duct"
                              : "a wave reaches an open end of the duct");
        }
    }

    /// Ends the living waves from `first` up to `end`, and starts `born` in their place.
    void replace(std::size_t first, std::size_t end, const Waves& born, EventKind kind, double x) {
        Event event{kind, m_time, x, {}, {}};
        for (std::size_t i = first; i < end; ++i) {
            alive(i).died = m_time;
            if (alive(i).id != 0 && !alive(i).fan) {
                event.incoming.push_back(alive(i).id);
            }
        }
        std::vector<std::size_t> added;
        for (StraightWave wave : born) {
            if (wave.strength() > std::max(roundOffStrength, faintStrength * m_faint)) {
                enrol(wave, event);
                added.push_back(m_traced.waves.size());
                m_traced.waves.push_back(std::move(wave));
            }
        }
        m_alive.insert(m_alive.erase(m_alive.begin() + first, m_alive.begin() + end), added.begin(),
                       added.end());
        if (!event.incoming.empty() || !event.outgoing.empty()) {
            m_traced.events.push_back(std::move(event));
        }
    }

    /// Numbers the fronts of a new wave, unless it is faint.
    void enrol(StraightWave& wave, Event& birth) {
        if (wave.strength() < m_faint) {
            wave.closeFan();
            return;
        }
        wave.id = m_nextId;
        for (int edge = 0; edge < (wave.fan ? 2 : 1); ++edge) {
            birth.outgoing.push_back(m_nextId++);
        }
    }

    const Case& m_problem;
    std::vector<Gas> m_gases;
    TracedWaves m_traced;
    std::vector<std::size_t> m_alive; ///< places in m_traced.waves, from left to right
    double m_time = 0;
    double m_faint = 0;
    int m_nextId = 1;
};

/// A fan leaves edge by edge, long before or after the wave as a whole is done with.
void addFanExits(TracedWaves& traced) {
    for (const StraightWave& wave : traced.waves) {
        for (const Front& edge : wave.fan ? wave.fronts(wave.born) : std::vector<Front>{}) {
            const StraightEnd& end = traced.ends[edge.speed < 0 ? 0 : 1];
            const double time = wave.born + timeToClose(std::abs(end.x0 - edge.x), std::abs(edge.speed));
            if (end.kind == StraightEnd::Kind::Passing && time < traced.horizon.time) {
                traced.events.push_back({EventKind::Exit, time, end.x0, {edge.id}, {}});
            }
        }
    }
    std::stable_sort(traced.events.begin(), traced.events.end(),
                     [](const Event& a, const Event& b) { return a.time < b.time; });
}

} // namespace

std::optional<TracedWaves> traceWaves(const Case& problem) {
    auto traced = WaveTracer(problem).trace();
    if (traced) {
        addFanExits(*traced);
        const auto& [left, right] = traced->ends;
        const double crushed = timeToClose(right.x0 - left.x0, left.speed - right.speed);
        if (crushed <= traced->horizon.time && crushed < never) {
            traced->horizon = {std::nextafter(crushed, 0), "the two ends meet"};
        }
    }
    return traced;
}

} // namespace shockscope
