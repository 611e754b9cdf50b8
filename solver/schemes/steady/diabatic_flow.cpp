// A stream with friction and heat is followed along the duct by its stagnation state, as in Shapiro, The
// Dynamics and Thermodynamics of Compressible Fluid Flow, ch. 8, but for any gas:
//
//     dH = q dz/u        T ds = dH + drag u dz        dp₀/ρ₀ = dH − T₀ ds
//
// The mass flow is the greatest that passes, or that which meets the back pressure. Beyond a sonic point the
// shock stands as far downstream as the flow behind it allows.

#include "solver/schemes/steady/diabatic_flow.h"

#include "solver/gas/rising_root.h"
#include "solver/gas/state_law.h"
#include "solver/gas/stream.h"
#include "solver/model/wall_law.h"
#include "solver/schemes/standing_front.h"

#include <algorithm>

namespace shockscope::steady {
namespace {

/// Of ln(A/A*): a stream that lacks less than this is sonic, and not blocked.
constexpr double sonicRoom = 1e-8;

class DiabaticFlow final : public Sweeps {
public:
    DiabaticFlow(const Case& problem, const Nozzle& nozzle, int cells)
        : m_law(problem), m_gases(problem.gases()) {
        for (const HeatSource& source : problem.heat) {
            m_edges.insert(m_edges.end(), {source.from, source.to});
        }
        adopt(nozzle, cells);
    }

    void adopt(const Nozzle& nozzle, int cells) override {
        m_nozzle = nozzle;
        m_cells = cells;
        m_law.alter(nozzle.duct);
        m_places.clear();
        for (int n = 0; n <= cells; ++n) {
            m_places.push_back(placeOf(n));
        }
        for (const Station& turn : turningPoints(nozzle)) {
            m_places.push_back(turn.z);
        }
        for (const double x : m_edges) {
            m_places.push_back(nozzle.direction * x);
        }
        std::ranges::sort(m_places);
        m_places.erase(std::unique(m_places.begin(), m_places.end()), m_places.end());
        m_course.clear();
        m_fronts.clear();
    }

    double sweep() override {
        if (m_course.empty()) {
            solve();
        }
        return 0;
    }

    void checkEnds() const override {
        if (const auto spent = std::ranges::find(m_course, true, &Point::isSpent); spent != m_course.end()) {
            throw NoSteadyFlow("no steady solution: the cooling takes more heat than the stream holds",
                               m_nozzle.direction * spent->z);
        }
    }

    State state(int node) const override {
        const auto found = std::ranges::lower_bound(m_course, placeOf(node), {}, &Point::z);
        return found != m_course.end() ? alongX(found->state)
                                       : m_nozzle.stateAt(m_nozzle.inletMach.value_or(0), 1);
    }

    std::vector<Front> fronts() const override { return m_fronts; }

private:
    struct Point {
        double z = 0;
        State still;
        State state;
        double room = 0; ///< ln(A/A*); where that is negative, the state is sonic
        bool isSpent = false;
    };
    using Course = std::vector<Point>;

    double placeOf(int node) const {
        return std::lerp(m_nozzle.inlet(), m_nozzle.exit(), static_cast<double>(node) / m_cells);
    }
    State alongX(const State& state) const { return m_nozzle.direction > 0 ? state : mirrored(state); }

    Point pointAt(double z, const State& still, Branch branch) const {
        const SteadyStream stream(m_nozzle.gas, still);
        const double flux = m_massFlow / m_nozzle.area(z);
        return {z, still, stream.atFlux(flux, branch), std::log(stream.chokedFlux() / flux)};
    }

    /// By Heun's method.
    Point advanced(const Point& from, double z, Branch branch) const {
        const Gas& gas = m_nozzle.gas;
        const double dz = z - from.z;
        const auto changesAt = [&](const Point& point) {
            const State& state = point.state;
            const WallRates rates =
                m_law.rates({m_nozzle.direction * (z - 0.5 * dz), dz, m_massFlow / (state.rho * state.u),
                             state, indexOf(gas, m_gases)});
            const double dH =
                rates.heat * dz / std::max(state.u, rates.cooling * dz); // no further than the wall's T
            const double T0ds =
                (dH + rates.drag * state.u * dz) * temperature(gas, point.still) / temperature(gas, state);
            return std::pair(dH, (dH - T0ds) * point.still.rho / point.still.p);
        };
        const auto changedBy = [&](double dH, double dLogP) {
            constexpr double leastShare = 0.05;
            const double H = enthalpy(gas, from.still);
            const double p0 = std::max(from.still.p * std::exp(std::min(dLogP, 1.0)), 1e-12 * m_nozzle.p0);
            const double least = leastShare * enthalpy(gas, m_supply);
            Point point = pointAt(z, {densityAtEnthalpy(gas, p0, std::max(H + dH, least)), 0, p0}, branch);
            point.isSpent = H + dH < least;
            return point;
        };
        const auto [dH, dLogP] = changesAt(from);
        const auto [laterDH, laterDLogP] = changesAt(changedBy(dH, dLogP));
        return changedBy(0.5 * (dH + laterDH), 0.5 * (dLogP + laterDLogP));
    }

    /// From a point to the exit.
    Course follow(const Point& start, Branch branch) const {
        Course course{start};
        for (auto z = std::ranges::upper_bound(m_places, start.z); z != m_places.end(); ++z) {
            course.push_back(advanced(course.back(), *z, branch));
        }
        return course;
    }

    static double leastRoom(const Course& course) { return std::ranges::min(course, {}, &Point::room).room; }

    /// The last of the places that are as near to Mach 1 as any.
    static std::size_t tightestOf(const Course& course) {
        const double least = leastRoom(course);
        std::size_t i = course.size() - 1;
        while (course[i].room > least + 1e-11) {
            --i;
        }
        return i;
    }

    Course subsonicWith(double massFlow) {
        m_massFlow = massFlow;
        return follow(pointAt(m_nozzle.inlet(), m_supply, Branch::Subsonic), Branch::Subsonic);
    }

    /// Leaves the course that has the greatest mass flow, or that which meets the back pressure. Returns
    /// which.
    bool chokesFromReservoir() {
        const double ideal =
            SteadyStream(m_nozzle.gas, m_supply).chokedFlux() * narrowest(turningPoints(m_nozzle)).area;
        const auto blockage = [&](double x) { return -leastRoom(subsonicWith(ideal * std::exp(x))); };
        const double choked = risingRoot(blockage, {.x = -0.1, .slope = 1, .low = -30, .high = 5});
        m_course = subsonicWith(ideal * std::exp(choked));
        if (!(std::abs(leastRoom(m_course)) < sonicRoom)) {
            throw NoSteadyFlow("no steady solution: no mass flow can carry this heat through the duct", 0);
        }
        if (m_course.back().state.p > m_nozzle.backPressure) {
            return true;
        }
        const double drop = m_nozzle.p0 - m_nozzle.backPressure;
        const auto excess = [&](double x) {
            m_course = subsonicWith(ideal * std::exp(x));
            return (m_nozzle.backPressure - m_course.back().state.p) / std::max(drop, 1e-12 * m_nozzle.p0);
        };
        constexpr double closeEnough = 1e-5;
        const double x =
            risingRoot(excess, {.x = choked - 0.2, .slope = 2, .low = choked - 20, .high = choked});
        if (!(std::abs(excess(x)) < closeEnough)) {
            m_course.clear();
            throw NoSteadyFlow("no steady solution: the difference of pressure drives no steady flow", 0);
        }
        return false;
    }

    Point behindShock(const Point& ahead) const {
        return pointAt(ahead.z, broughtToRest(m_nozzle.gas, behindStandingShock(m_nozzle.gas, ahead.state)),
                       Branch::Subsonic);
    }

    /// Replaces what lies beyond m_course[first] with a supersonic stream, and a shock if it must end in one.
    /// Returns the place at which the flow behind that shock chokes again.
    std::optional<std::size_t> goSupersonic(std::size_t first) {
        const Course fast = follow(m_course[first], Branch::Supersonic);
        const auto aheadAt = [&](double z) {
            const Point& before = std::ranges::upper_bound(fast, z, {}, &Point::z)[-1];
            return before.z == z ? before : advanced(before, z, Branch::Supersonic);
        };
        const auto isBlocked = [](const Point& point) { return point.room < -sonicRoom; };
        const auto passes = [&](double z) {
            const Course slow = follow(behindShock(aheadAt(z)), Branch::Subsonic);
            return leastRoom(slow) > -sonicRoom && slow.back().state.p >= m_nozzle.backPressure;
        };
        // Just past a sonic point the stream may lack room by the error of one step.
        const auto clear = std::find_if_not(fast.begin() + 1, fast.end(), isBlocked);
        const auto blocked =
            clear - fast.begin() > 2 ? fast.begin() + 1 : std::find_if(clear, fast.end(), isBlocked);
        m_course.resize(first);
        if (blocked == fast.end() && passes(fast.back().z)) {
            m_course.insert(m_course.end(), fast.begin(), fast.end());
            return std::nullopt;
        }
        const bool isFromInlet = first == 0 && m_nozzle.inletMach;
        double from = isFromInlet ? std::min(blocked[-1].z, firstWidening()) : fast.front().z;
        double to = blocked[-1].z;
        if (isFromInlet && !passes(from)) {
            m_course.clear();
            throw NoSteadyFlow(
                describe(blocked == fast.end() ? Unstart::HighBackPressure : Unstart::NarrowThroat), 0);
        }
        constexpr int halvings = 24;
        for (int i = 0; i < halvings; ++i) {
            (passes(0.5 * (from + to)) ? from : to) = 0.5 * (from + to);
        }
        const Point ahead = aheadAt(from);
        const Course slow = follow(behindShock(ahead), Branch::Subsonic);
        m_course.insert(m_course.end(), fast.begin(), std::ranges::lower_bound(fast, from, {}, &Point::z));
        const std::size_t tightest = m_course.size() + tightestOf(slow);
        m_course.insert(m_course.end(), slow.begin(), slow.end());
        addFront(FrontKind::Shock, from, ahead.state, slow.front().state);
        constexpr double chokedRoom = 1e-5; // what the halvings leave
        return leastRoom(slow) < chokedRoom && tightestOf(slow) > 0 ? std::optional(tightest) : std::nullopt;
    }

    /// A shock is stable only where a supersonic inlet no longer narrows.
    double firstWidening() const {
        const std::vector<Station> turns = turningPoints(m_nozzle);
        return turns[1].area < turns[0].area ? turns[1].z : turns[0].z;
    }

    void addFront(FrontKind kind, double z, const State& ahead, const State& behind) {
        m_fronts.push_back(standingFront(m_nozzle, static_cast<int>(m_fronts.size()), kind, z, alongX(ahead),
                                         alongX(behind)));
    }

    void solve() {
        m_fronts.clear();
        m_supply = m_nozzle.stateAt(0, 1);
        std::optional<std::size_t> sonic;
        if (m_nozzle.inletMach) {
            const State entering = m_nozzle.stateAt(*m_nozzle.inletMach, 1);
            m_massFlow = entering.rho * std::abs(entering.u) * m_nozzle.area(m_nozzle.inlet());
            m_course = {pointAt(m_nozzle.inlet(), m_supply, Branch::Supersonic)};
            sonic = goSupersonic(0);
        } else if (chokesFromReservoir()) {
            sonic = tightestOf(m_course);
        }
        while (sonic) {
            Point& point = m_course[*sonic];
            point.state = SteadyStream(m_nozzle.gas, point.still).sonic();
            addFront(FrontKind::Sonic, point.z, point.state, point.state);
            sonic = *sonic + 1 < m_course.size() ? goSupersonic(*sonic) : std::nullopt;
        }
    }

    WallLaw m_law;
    std::vector<Gas> m_gases;
    std::vector<double> m_edges; ///< the x of both ends of each heated stretch
    Nozzle m_nozzle;
    int m_cells = 0;
    std::vector<double> m_places; ///< the nodes, those edges and the throats, by rising z
    State m_supply;               ///< at rest
    double m_massFlow = 0;
    Course m_course; ///< empty until it is solved
    std::vector<Front> m_fronts;
};

} // namespace

std::unique_ptr<Sweeps> diabaticFlow(const Case& problem, const Nozzle& nozzle, int cells) {
    return std::make_unique<DiabaticFlow>(problem, nozzle, cells);
}

} // namespace shockscope::steady
