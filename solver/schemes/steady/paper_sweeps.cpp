// The method of Moretti, NASA CR-3689, as published, under its symbols and equation numbers. As there, the
// gas in the reservoir has p = ρ = 1 and s = 0, and so a0 = √γ.
//
//     inlet      sonic               behind
//       o-----o--*--o-----o-----o--|--o-----o-----o
//       <-- R1 --   ---- R1 ---->     <--- R1 -----
//       ------------------- R2 ------------------->

#include "solver/gas/reservoir.h"
#include "solver/schemes/standing_front.h"
#include "solver/schemes/steady/sweeps.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::steady {
namespace {

constexpr double alpha = 3;       ///< speeds up the shock's motion (§6)
constexpr double birthMach = 1.1; ///< an interval holds a shock once (25) gives more than this

/// The step of the difference that gives A_x, as a fraction of the duct: about the cube root of round-off.
constexpr double slopeStep = 1e-6;

/// The best ωσ of Table II, which is for 16 intervals. On fewer, that value is on the edge of instability.
double usualRelaxation(int cells) {
    return std::min(4.0, cells / 4.0);
}

struct Node {
    double R1 = 0;
    double R2 = 0;
    double B = 0; ///< Δx A_x/A
};

/// What (16) takes from each end of an interval.
struct Coefficients {
    double lambda1 = 0;
    double lambda2 = 0;
    double d = 0; ///< times Δx
};

struct Shock {
    double place = 0; ///< in intervals from the inlet
    double jumpR2 = 0;
    double s = 0;
    Node ahead; ///< the paper's point A
    Node after; ///< its point B

    /// The first node past the shock: the paper's NS.
    int behind() const { return static_cast<int>(place) + 1; }
};

/// The jump of R1 across a shock over the speed of sound ahead: (24).
double sigma(const Gas& gas, double M) {
    const double delta = gas.delta();
    const double root = std::sqrt((gas.gamma * M * M - delta) * (1 + delta * M * M));
    return (root + delta * (M * M - 1)) / (delta * (1 + delta) * M) - 1 / delta;
}

/// (25), with g1 = 3/Σ(4).
double roughMach(const Gas& gas, double Sigma) {
    return 1 + 3 / sigma(gas, 4) * Sigma;
}

/// Inverts (24) by the correction of §6. Made once, it leaves an error of 5e-4 at Mach 1.76 that shifts the
/// shock by 1.5e-3; each repeat gains more than a digit.
double shockMach(const Gas& gas, double Sigma) {
    constexpr int corrections = 8;
    double corrected = Sigma;
    for (int i = 0; i < corrections; ++i) {
        corrected += Sigma - sigma(gas, roughMach(gas, corrected));
    }
    return roughMach(gas, corrected);
}

/// (26).
double entropyBehind(const Gas& gas, double M) {
    return entropy(gas, {shockDensityRatio(gas.gamma, M), 0, shockPressureRatio(gas.gamma, M)});
}

/// The node a fraction of the way from `a` to `b`, or beyond either.
Node mix(const Node& a, const Node& b, double fraction) {
    return {std::lerp(a.R1, b.R1, fraction), std::lerp(a.R2, b.R2, fraction)};
}

/// A_x/A, from one side at the ends, where the wall may have a corner.
double logSlope(const Nozzle& nozzle, double z) {
    const double h = slopeStep * nozzle.duct.length();
    return std::log(nozzle.area(std::min(z + h, nozzle.exit())) /
                    nozzle.area(std::max(z - h, nozzle.inlet()))) /
           (std::min(z + h, nozzle.exit()) - std::max(z - h, nozzle.inlet()));
}

class PaperSweeps final : public Sweeps {
public:
    PaperSweeps(const Nozzle& nozzle, int cells, std::optional<double> relaxation)
        : m_nozzle(nozzle), m_delta(nozzle.gas.delta()), m_relaxation(relaxation), m_nodes(cells + 1) {
        for (Node& node : m_nodes) {
            assign(node, 0, std::sqrt(nozzle.gas.gamma));
        }
        assign(m_nodes.back(), 0, exitSoundSpeed());
        measureWall();
    }

    void adopt(const Nozzle& nozzle, int cells) override {
        m_nozzle = nozzle;
        if (cells != last()) {
            refine(cells);
        }
        measureWall();
    }

    double sweep() override {
        m_before = m_nodes;
        const std::optional<Shock> shockBefore = m_shock;
        sweepR2();
        findSonicPoint();
        imposeExitPressure();
        sweepR1();
        if (m_shock) {
            fitShock();
        } else {
            detectShock();
        }
        imposeReservoir();

        double squares = 0;
        for (int n = 0; n <= last(); ++n) {
            const double change = u(m_nodes[n]) - u(m_before[n]);
            squares += change * change;
            if (!(a(m_nodes[n]) > 0 && std::isfinite(change))) {
                m_nodes = m_before;
                m_shock = shockBefore;
                giveUp("the published sweeps diverged", n);
            }
        }
        return std::sqrt(squares / m_nodes.size());
    }

    void checkEnds() const override {
        if (m_shock && m_shock->place >= lastShockPlace()) {
            giveUp("the published method cannot follow the shock into the last interval or out of the duct",
                   m_shock->place);
        }
        for (int n = 0; n <= last(); ++n) {
            const bool endedByShock = m_shock && n >= *m_sonic && n < m_shock->behind();
            if (!endedByShock && std::abs(u(m_nodes[n])) > a(m_nodes[n])) {
                giveUp("the published method finds no shock to end the supersonic flow", n);
            }
        }
        checkMassFlow();
    }

    State state(int node) const override {
        return stateOf(m_nodes[node], m_shock && node >= m_shock->behind() ? m_shock->s : 0);
    }

    std::vector<Front> fronts() const override {
        std::vector<Front> fronts;
        if (m_sonic) {
            const double below = coefficients(*m_sonic - 1).lambda1;
            const double share = std::clamp(below / (below - coefficients(*m_sonic).lambda1), 0.0, 1.0);
            const State sonic = stateOf(mix(m_nodes[*m_sonic - 1], m_nodes[*m_sonic], share), 0);
            fronts.push_back(
                standingFront(m_nozzle, 0, FrontKind::Sonic, zAt(*m_sonic - 1 + share), sonic, sonic));
        }
        if (m_shock) {
            fronts.push_back(standingFront(m_nozzle, 1, FrontKind::Shock, zAt(m_shock->place),
                                           stateOf(m_shock->ahead, 0), stateOf(m_shock->after, m_shock->s)));
        }
        return fronts;
    }

private:
    int last() const { return static_cast<int>(m_nodes.size()) - 1; }
    double zAt(double place) const { return std::lerp(m_nozzle.inlet(), m_nozzle.exit(), place / last()); }

    /// The extrapolations of §6 need two nodes behind the shock.
    double lastShockPlace() const { return std::nextafter(last() - 1.0, 0.0); }

    // (2), both ways.
    static double u(const Node& node) { return 0.5 * (node.R2 - node.R1); }
    double a(const Node& node) const { return 0.5 * m_delta * (node.R2 + node.R1); }
    void assign(Node& node, double speed, double sound) const {
        node.R1 = sound / m_delta - speed;
        node.R2 = sound / m_delta + speed;
    }

    /// (3) and (4).
    Coefficients coefficients(int n) const {
        const Node& node = m_nodes[n];
        return {u(node) - a(node), u(node) + a(node), a(node) * u(node) * node.B};
    }

    State stateOf(const Node& node, double s) const {
        const Gas& gas = m_nozzle.gas;
        const double T = a(node) * a(node) / gas.gamma;
        const double p = m_nozzle.p0 * std::exp(gas.gamma * (std::log(T) / (2 * m_delta) - s));
        const double RT0 = gas.R * m_nozzle.T0;
        return {p / (RT0 * T), m_nozzle.direction * u(node) * std::sqrt(RT0), p};
    }

    [[noreturn]] void giveUp(std::string_view what, double place) const {
        const double x = m_nozzle.direction * zAt(place);
        throw NoSteadyFlow(
            fmt::format("{} at x = {:.4g}; steady.method = \"improved\" covers every regime", what, x), x);
    }

    /// The sweeps know the wall by its slope at the nodes, and miss what it does between them.
    void checkMassFlow() const {
        constexpr double mostError = 0.02;
        const auto massFlow = [](const State& state, double area) {
            return state.rho * std::abs(state.u) * area;
        };
        const double entering = massFlow(state(0), m_nozzle.area(zAt(0)));
        const double choked = massFlow(m_nozzle.stateAt(1, 1), 1);
        const char* const fault = "the published method cannot follow the wall on this mesh";
        for (int n = 1; n <= last(); ++n) {
            if (std::abs(massFlow(state(n), m_nozzle.area(zAt(n))) - entering) >
                mostError * entering + 1e-12 * choked * m_nozzle.area(zAt(n))) {
                giveUp(fault, n);
            }
        }
        const Station throat = narrowest(turningPoints(m_nozzle, last()));
        if (entering > (1 + mostError) * choked * throat.area) {
            giveUp(fault, (throat.z - m_nozzle.inlet()) / m_nozzle.duct.length() * last());
        }
    }

    void measureWall() {
        for (int n = 0; n <= last(); ++n) {
            m_nodes[n].B = logSlope(m_nozzle, zAt(n)) * m_nozzle.duct.length() / last();
        }
    }

    /// Second-order interpolation to a finer mesh (§4), from each node's own side of the shock.
    void refine(int cells) {
        const double scale = static_cast<double>(cells) / last();
        std::vector<Node> fine(cells + 1);
        for (int n = 0; n <= cells; ++n) {
            const double place = n / scale;
            const bool past = m_shock && place > m_shock->place;
            const int low = past ? m_shock->behind() : 0;
            const int high = m_shock && !past ? m_shock->behind() - 1 : last();
            const int first = std::clamp(static_cast<int>(place), low, std::max(low, high - 2));
            const double t = place - first;
            fine[n] = mix(m_nodes[first], m_nodes[first + 1], t);
            if (first + 2 <= high) {
                fine[n] = mix(fine[n], mix(m_nodes[first + 1], m_nodes[first + 2], t - 1), 0.5 * t);
            }
        }
        m_nodes = std::move(fine);
        if (m_shock) {
            m_shock->place *= scale;
        }
        findSonicPoint();
    }

    /// (20). The interval of the shock takes local values, and the jump (§5, item 5).
    void sweepR2() {
        Coefficients previous = coefficients(0);
        for (int n = 1; n <= last(); ++n) {
            const Coefficients here = coefficients(n);
            const bool crossesShock = m_shock && n == m_shock->behind();
            if (crossesShock) {
                previous = here;
            }
            m_nodes[n].R2 = m_nodes[n - 1].R2 - (here.d + previous.d) / (here.lambda2 + previous.lambda2) +
                            (crossesShock ? m_shock->jumpR2 : 0);
            previous = here;
        }
    }

    void findSonicPoint() {
        const int end = m_shock ? m_shock->behind() - 1 : last();
        m_sonic.reset();
        for (int n = 1; n <= end; ++n) {
            if (coefficients(n).lambda1 >= 0 && coefficients(n - 1).lambda1 < 0) {
                m_sonic = n;
            }
        }
        if (!m_sonic) {
            m_shock.reset();
        }
    }

    double exitSoundSpeed() const {
        const double gamma = m_nozzle.gas.gamma;
        const double logPressure = std::log(m_nozzle.backPressure / m_nozzle.p0);
        return std::sqrt(gamma * std::exp(2 * m_delta * (logPressure / gamma + (m_shock ? m_shock->s : 0))));
    }

    void imposeExitPressure() { m_nodes.back().R1 = 2 * exitSoundSpeed() / m_delta - m_nodes.back().R2; }

    /// (15) and (14).
    void imposeReservoir() {
        const double gamma = m_nozzle.gas.gamma;
        const double R1 = m_nodes.front().R1;
        const double speed = speedDrawnIn(m_delta, std::sqrt(gamma), m_delta, R1);
        assign(m_nodes.front(), speed, std::sqrt(gamma - m_delta * speed * speed));
    }

    /// (21), for the nodes from `first` to `end` in steps of `way`. The first interval takes the coefficients
    /// of the node `start` for those of its other end.
    void relaxR1(int start, int first, int end, int way) {
        const double omegaSigma = m_relaxation.value_or(usualRelaxation(last()));
        Coefficients previous = coefficients(start);
        for (int n = first; (end - n) * way >= 0; n += way) {
            const Coefficients here = coefficients(n);
            const double speed = std::abs(here.lambda1 + previous.lambda1);
            m_nodes[n].R1 =
                (m_nodes[n].R1 + omegaSigma * (speed * m_nodes[n - way].R1 - here.d - previous.d)) /
                (1 + omegaSigma * speed);
            previous = here;
        }
    }

    /// Each stretch along its own characteristic, with local values on both sides of the sonic point (§5).
    void sweepR1() {
        relaxR1(last(), last() - 1, m_shock ? m_shock->behind() : 0, -1);
        if (m_shock) {
            relaxR1(*m_sonic - 1, *m_sonic - 1, 0, -1);
            relaxR1(*m_sonic, *m_sonic, m_shock->behind() - 1, 1);
        }
    }

    void detectShock() {
        for (int n = m_sonic.value_or(last()); n + 1 < last(); ++n) {
            const double M = roughMach(m_nozzle.gas, (m_nodes[n + 1].R1 - m_nodes[n].R1) / a(m_nodes[n]));
            if (M > birthMach) {
                m_shock = Shock{.place = n + 0.5};
                fitShock();
                return;
            }
        }
    }

    /// §6.
    void fitShock() {
        const Gas& gas = m_nozzle.gas;
        Shock& shock = *m_shock;
        const int behind = shock.behind();
        const double eta = behind - shock.place; // (30)
        shock.ahead = mix(m_nodes[behind - 2], m_nodes[behind - 1], 2 - eta);
        shock.after.R1 = mix(m_nodes[behind], m_nodes[behind + 1], -eta).R1;

        const double aA = a(shock.ahead);
        const double Sigma = (shock.after.R1 - shock.ahead.R1) / aA; // (23)
        const double M = shockMach(gas, Sigma);
        shock.s = entropyBehind(gas, M);
        shock.jumpR2 = aA * (Sigma + 2 * (1 - M * M) / ((1 + m_delta) * M));              // (27)
        shock.after.R2 = shock.ahead.R2 + shock.jumpR2;                                   // (28)
        m_nodes[behind].R2 = (shock.after.R2 + eta * m_nodes[behind + 1].R2) / (1 + eta); // (29)
        moveShock(alpha * (u(shock.ahead) - aA * M));                                     // (22)
    }

    /// A node that the shock passes is extrapolated from its new side.
    void moveShock(double intervals) {
        const double place = m_shock->place + intervals;
        if (!(place >= *m_sonic)) {
            m_shock.reset();
            return;
        }
        const int from = m_shock->behind();
        m_shock->place = std::min(place, lastShockPlace());
        const auto extrapolate = [this](int n, int way) {
            m_nodes[n].R1 = 2 * m_nodes[n - way].R1 - m_nodes[n - 2 * way].R1;
            m_nodes[n].R2 = 2 * m_nodes[n - way].R2 - m_nodes[n - 2 * way].R2;
        };
        for (int n = from; n < m_shock->behind(); ++n) {
            extrapolate(n, 1);
        }
        for (int n = from - 1; n >= m_shock->behind(); --n) {
            extrapolate(n, -1);
        }
    }

    Nozzle m_nozzle;
    double m_delta;
    std::optional<double> m_relaxation;
    std::vector<Node> m_nodes;
    std::vector<Node> m_before;
    std::optional<int> m_sonic; ///< the first supersonic node: the paper's NSON
    std::optional<Shock> m_shock;
};

} // namespace

std::unique_ptr<Sweeps> paperSweeps(const Nozzle& nozzle, int cells, std::optional<double> relaxation) {
    return std::make_unique<PaperSweeps>(nozzle, cells, relaxation);
}

} // namespace shockscope::steady
