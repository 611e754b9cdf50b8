#include "solver/supersonic/stream_tubes.h"

#include "solver/model/bisection.h"

#include <algorithm>
#include <numbers>

namespace shockscope::supersonic {
namespace {

constexpr double courantOfTubes = 0.85;
/// No tube widens or narrows by more than this share in a step.
constexpr double mostStrain = 0.25;
/// Of u²/a². At 1 the Mach lines stand across the stream, and the step is zero.
constexpr double leastAxialMachSquared = 1.03;
constexpr int mostNewtonSteps = 30;
constexpr double settledLogPressure = 1e-6; // before the last correction
/// A round shock grows without bound at the axis, so it always ends in a Mach disk. One that takes less than
/// this share of the mass flow is marched through.
constexpr double mostHeldShare = 0.02;

/// Van Leer's monotonised central slope, from the gradients on both sides. A reach is the distance to that
/// neighbour's centre over the distance to the face between.
double limitedSlope(double below, double above, double reachBelow = 2, double reachAbove = 2) {
    const double least =
        std::min({reachBelow * std::abs(below), reachAbove * std::abs(above), 0.5 * std::abs(below + above)});
    return below * above > 0 ? std::copysign(least, below) : 0;
}

/// p + change to first order, and always positive.
double raised(double p, double change) {
    return change >= 0 ? p + change : p * p / (p - change);
}

double centreBetween(double lower, double upper, bool isRound) {
    return isRound ? 2 * (upper * upper + upper * lower + lower * lower) / (3 * (upper + lower))
                   : 0.5 * (lower + upper);
}

/// tan δ behind an oblique shock of pressure ratio ξ: NACA Report 1135, (160). Nothing if the stream behind
/// it is subsonic, by (157).
std::optional<double> shockDeflection(const Isentrope::Point& gas, double xi) {
    const double gamma = gas.gamma;
    const double M2 = gas.machSquared();
    if (M2 * ((gamma + 1) * xi + gamma - 1) - 2 * (xi * xi - 1) <= xi * ((gamma - 1) * xi + gamma + 1)) {
        return std::nullopt;
    }
    return (xi - 1) / (gamma * M2 - xi + 1) *
           std::sqrt((2 * gamma * M2 - (gamma - 1) - (gamma + 1) * xi) / ((gamma + 1) * xi + gamma - 1));
}

} // namespace

StreamTubes::StreamTubes(const Net& net, double x, double height, const std::vector<FlowPoint>& flow,
                         double massFlow)
    : m_net(&net), m_x(x), m_faces{0}, m_work(flow.size()), m_waves(flow.size() + 1),
      m_edgeSlope(std::tan(flow.back().angle)) {
    const double p0 = net.isentrope().p0();
    double sum = 0;
    for (const FlowPoint& point : flow) {
        m_faces.push_back(height * static_cast<double>(m_faces.size()) / static_cast<double>(flow.size()));
        const double speed = std::sqrt(point.gas.speedSquared);
        const double area = areaBetween(m_faces.end()[-2], m_faces.back());
        m_tubes.push_back({p0 * point.gas.massFlux() * std::cos(point.angle) * area, 0, point.gas,
                           speed * std::cos(point.angle), speed * std::sin(point.angle),
                           p0 * std::exp(point.gas.P)});
        sum += m_tubes.back().mass;
    }
    for (std::size_t j = 0; j < m_tubes.size(); ++j) {
        Tube corrected = m_tubes[j];
        corrected.mass *= p0 * massFlow / sum;
        if (expand(corrected, areaBetween(m_faces[j], m_faces[j + 1]))) {
            m_tubes[j] = corrected;
        }
    }
    m_mostHeldMass = mostHeldShare * sum;
    fitWork();
}

std::vector<double> StreamTubes::centresOf(int count, bool isRound) {
    std::vector<double> centres(count);
    for (int j = 0; j < count; ++j) {
        centres[j] = centreBetween(j, j + 1, isRound) / count;
    }
    return centres;
}

double StreamTubes::areaBetween(double lower, double upper) const {
    return (upper - lower) * m_net->girth(0.5 * (lower + upper));
}

double StreamTubes::survey() {
    double pace = 0;
    for (std::size_t j = 0; j < m_tubes.size(); ++j) {
        const Tube& tube = m_tubes[j];
        Work& work = m_work[j];
        const double beta = std::sqrt(tube.gas.machSquared() - 1);
        work.y = centreBetween(m_faces[j], m_faces[j + 1], m_net->isRound());
        work.sigma = tube.v / tube.u;
        work.inertia = tube.p / tube.gas.RT * tube.u * tube.u;
        work.impedance = work.inertia / beta;
        work.up = (1 + work.sigma * work.sigma) / (beta - work.sigma);
        work.down = (1 + work.sigma * work.sigma) / (beta + work.sigma);
        const double shear = std::abs(work.sigma - (j > 0 ? m_work[j - 1].sigma : 0));
        const double width = m_faces[j + 1] - m_faces[j];
        const double thinner = j > 0 ? std::min(width, m_faces[j] - m_faces[j - 1]) : 0.5 * width;
        pace = std::max(
            {pace, std::max(work.up, work.down) / (courantOfTubes * width), shear / (mostStrain * thinner)});
    }
    return 1 / pace;
}

/// Carries p ± Zσ along the Mach lines to the faces of each tube.
void StreamTubes::predict(double dx, bool withSlopes) {
    const std::size_t last = m_tubes.size() - 1;
    const auto gradientBelow = [&](std::size_t j) { // the image below the axis has the opposite σ
        if (j == 0) {
            return Wave{0, m_work[0].sigma / m_work[0].y};
        }
        const double perY = 1 / (m_work[j].y - m_work[j - 1].y);
        return Wave{(m_tubes[j].p - m_tubes[j - 1].p) * perY, (m_work[j].sigma - m_work[j - 1].sigma) * perY};
    };
    Wave below = gradientBelow(0);
    for (std::size_t j = 0; j <= last; ++j) {
        Work& work = m_work[j];
        const double Z = work.impedance;
        const Wave above = gradientBelow(j < last ? j + 1 : last - 1);
        const double reachBelow = j > 0 ? (work.y - m_work[j - 1].y) / (work.y - m_faces[j]) : 2;
        const double reachAbove = j < last ? (m_work[j + 1].y - work.y) / (m_faces[j + 1] - work.y) : 1;
        const auto slopeOf = [&](double signedZ) {
            const bool isFlat = !withSlopes || (j == last && m_edgePressure);
            return isFlat ? 0
                          : limitedSlope(below.p + signedZ * below.sigma, above.p + signedZ * above.sigma,
                                         std::min(reachBelow, 2.0), std::min(reachAbove, 2.0));
        };
        const double plus = slopeOf(Z);
        const double minus = slopeOf(-Z);
        const double spreading = m_net->isRound() ? Z * work.sigma / work.y : 0;
        const auto at = [&](double y) {
            const double ofPlus = plus * (y - work.y) - 0.5 * dx * work.up * (plus + spreading);
            const double ofMinus = minus * (y - work.y) + 0.5 * dx * work.down * (minus - spreading);
            return Wave{raised(m_tubes[j].p, 0.5 * (ofPlus + ofMinus)),
                        work.sigma + 0.5 * (ofPlus - ofMinus) / Z};
        };
        work.lower = at(m_faces[j]);
        work.upper = at(m_faces[j + 1]);
        below = above;
    }
}

/// The acoustic solution. Where streams collide, Z grows as it does in a strong shock.
void StreamTubes::solveFaces() {
    const auto impedanceOf = [&](std::size_t j, double closing) {
        return m_work[j].impedance +
               0.25 * (m_tubes[j].gas.gamma + 1) * m_work[j].inertia * std::max(0.0, closing);
    };
    const Wave& first = m_work[0].lower;
    m_waves[0] = {raised(first.p, -impedanceOf(0, -2 * first.sigma) * first.sigma), 0};
    for (std::size_t j = 1; j < m_tubes.size(); ++j) {
        const Wave& a = m_work[j - 1].upper;
        const Wave& b = m_work[j].lower;
        const double Za = impedanceOf(j - 1, a.sigma - b.sigma);
        const double Zb = impedanceOf(j, a.sigma - b.sigma);
        const double perSum = 1 / (Za + Zb);
        m_waves[j] = {raised((Zb * a.p + Za * b.p) * perSum, Za * Zb * (a.sigma - b.sigma) * perSum),
                      (Za * a.sigma + Zb * b.sigma + a.p - b.p) * perSum};
    }
}

/// The exact shock or fan that brings the last tube to the ambient pressure.
std::optional<StreamTubes::Wave> StreamTubes::besideStillGas(double ambientPressure) {
    const Wave inside{m_tubes.back().p, m_work.back().sigma};
    const Isentrope::Point& gas = m_tubes.back().gas;
    const double xi = ambientPressure / inside.p;
    if (xi > 1) {
        const std::optional<double> turn = shockDeflection(gas, xi);
        return turn
                   ? std::optional(Wave{ambientPressure, (inside.sigma - *turn) / (1 + inside.sigma * *turn)})
                   : std::nullopt;
    }
    const double nu = m_net->nuAt(gas.P);
    const double angle = std::atan(inside.sigma);
    const double turn = m_net->nuAt(gas.P + std::log(xi)) - nu;
    if (angle + turn <= steepestEdge) {
        return Wave{ambientPressure, std::tan(angle + turn)};
    }
    m_hasHeldEdge = true;
    return Wave{inside.p * std::exp(m_net->gasAt(nu + steepestEdge - angle).P - gas.P),
                std::tan(steepestEdge)};
}

/// Without loss, from its mass flow and v: Newton's method on ln(ρu).
bool StreamTubes::expand(Tube& tube, double area) const {
    const Isentrope& isentrope = m_net->isentrope();
    const double wanted = tube.mass / (area * isentrope.p0());
    double change = HUGE_VAL;
    for (int i = 0; i < mostNewtonSteps; ++i) {
        const Isentrope::Point& gas = tube.gas;
        const double u2 = gas.speedSquared - tube.v * tube.v;
        if (u2 < leastAxialMachSquared * gas.gamma * gas.RT) {
            change = -0.1;
        } else if (std::abs(change) < settledLogPressure) {
            tube.u = std::sqrt(u2);
            tube.p = tube.mass * gas.RT / (tube.u * area);
            return true;
        } else {
            const double excess =
                gas.P + tube.loss + 0.5 * std::log(u2 / (gas.RT * gas.RT * wanted * wanted));
            change = std::clamp(-excess / (1 / gas.gamma - gas.RT / u2), -1.0, 1.0);
        }
        tube.gas = isentrope.at(gas.P + change);
    }
    return false;
}

/// From its mass flow and both momenta, which give a shock its loss: u (F/m − u) = p/ρ.
bool StreamTubes::compress(Tube& tube, double area, double momentum) const {
    const Isentrope& isentrope = m_net->isentrope();
    const Isentrope::Point before = tube.gas;
    const double f = momentum / tube.mass;
    double change = HUGE_VAL;
    for (int i = 0; i < mostNewtonSteps; ++i) {
        const Isentrope::Point& gas = tube.gas;
        const double u2 = gas.speedSquared - tube.v * tube.v;
        if (u2 < leastAxialMachSquared * gas.gamma * gas.RT) {
            change = -0.1;
        } else if (tube.u = std::sqrt(u2); std::abs(change) < settledLogPressure) {
            tube.p = tube.mass * gas.RT / (tube.u * area);
            const double loss = std::log(tube.p / isentrope.p0()) - gas.P;
            if (loss > tube.loss) { // no flow does that: it is the error of a small difference of momenta
                tube.gas = before;
                return expand(tube, area);
            }
            tube.loss = loss;
            return true;
        } else {
            const double slope = std::max(1 + 1 / gas.gamma - f / tube.u, 0.01);
            change = std::clamp((1 - tube.u * (f - tube.u) / gas.RT) / slope, -0.5, 0.5);
        }
        tube.gas = isentrope.at(gas.P + change);
    }
    return false;
}

std::optional<std::size_t> StreamTubes::advance(double dx, bool mayHoldCore) {
    double room = mayHoldCore ? m_mostHeldMass : 0;
    m_nextTubes = m_tubes;
    for (std::size_t j = 0; j < m_tubes.size(); ++j) {
        const Wave& lower = m_waves[j];
        const Wave& upper = m_waves[j + 1];
        m_nextFaces[j + 1] = m_faces[j + 1] + dx * upper.sigma;
        const double area = areaBetween(m_faces[j], m_faces[j + 1]);
        const double nextArea = areaBetween(m_nextFaces[j], m_nextFaces[j + 1]);
        Tube& tube = m_nextTubes[j];
        const double momentum = tube.mass * tube.u + tube.p * area +
                                upper.p * areaBetween(m_faces[j + 1], m_nextFaces[j + 1]) -
                                lower.p * areaBetween(m_faces[j], m_nextFaces[j]);
        const double y = 0.25 * (m_faces[j] + m_faces[j + 1] + m_nextFaces[j] + m_nextFaces[j + 1]);
        tube.v -= dx * m_net->girth(y) * (upper.p - lower.p) / tube.mass;
        room -= tube.mass;
        if (!(m_nextFaces[j + 1] > m_nextFaces[j])) {
            return j;
        }
        // Only a tube that narrows across its own stream can hold a shock. Any other keeps its entropy
        // exactly.
        const bool narrows =
            nextArea * nextArea * tube.gas.speedSquared < area * area * (tube.u * tube.u + tube.v * tube.v);
        if (narrows ? compress(tube, nextArea, momentum) : expand(tube, nextArea)) {
            continue;
        }
        if (!mayHoldCore || (room < 0 && j > 0)) {
            return j;
        }
        holdSupersonic(tube, nextArea);
        if (!(tube.p > 0)) {
            return j;
        }
        m_firstHeld = m_firstHeld.value_or(m_x);
    }
    return std::nullopt;
}

/// Behind a Mach disk the stream is subsonic. This is the slowest that can be marched, with the same mass
/// flow.
void StreamTubes::holdSupersonic(Tube& tube, double area) const {
    constexpr double heldMachSquared = 1.2;
    const Isentrope& isentrope = m_net->isentrope();
    const double v2 = tube.v * tube.v;
    tube.gas = isentrope.at(lastWhere(Isentrope::lowest, 0, [&](double P) {
        const Isentrope::Point gas = isentrope.at(P);
        return gas.speedSquared - v2 > heldMachSquared * gas.gamma * gas.RT;
    }));
    tube.u = std::sqrt(tube.gas.speedSquared - v2);
    tube.p = tube.mass * tube.gas.RT / (tube.u * area);
    tube.loss = std::log(tube.p / isentrope.p0()) - tube.gas.P;
}

void StreamTubes::divideForFan(double ambientPressure) {
    constexpr double mostDivision = 64;
    constexpr double widthPerDepth = 0.25;
    const Tube& last = m_tubes.back();
    const double widening = last.gas.massFlux() /
                            m_net->isentrope().at(last.gas.P + std::log(ambientPressure / last.p)).massFlux();
    const double thinnest = (m_faces.back() - m_faces.end()[-2]) / std::clamp(widening, 1.0, mostDivision);
    for (std::size_t j = 0; j < m_tubes.size();) {
        const double middle = 0.5 * (m_faces[j] + m_faces[j + 1]);
        const double width = m_faces[j + 1] - m_faces[j];
        if (!(ambientPressure < m_tubes.back().p) ||
            width < std::max(1.4 * thinnest, widthPerDepth * (m_faces.back() - middle))) {
            ++j;
            continue;
        }
        Tube upper = m_tubes[j];
        upper.mass *= areaBetween(middle, m_faces[j + 1]) / areaBetween(m_faces[j], m_faces[j + 1]);
        m_tubes[j].mass -= upper.mass;
        m_tubes.insert(m_tubes.begin() + j + 1, upper);
        m_faces.insert(m_faces.begin() + j + 1, middle);
    }
    fitWork();
}

void StreamTubes::fitWork() {
    m_nextFaces = m_faces;
    m_work.resize(m_tubes.size());
    m_waves.resize(m_faces.size());
}

void StreamTubes::joinPairs(std::size_t first, double widest) {
    for (std::size_t j = first; j + 1 < m_tubes.size(); ++j) {
        if (m_faces[j + 2] - m_faces[j] > widest * m_faces.back()) {
            continue;
        }
        Tube joined = m_tubes[j];
        const Tube& upper = m_tubes[j + 1];
        joined.mass += upper.mass;
        joined.v = std::lerp(joined.v, upper.v, upper.mass / joined.mass);
        joined.loss = std::lerp(joined.loss, upper.loss, upper.mass / joined.mass);
        if (expand(joined, areaBetween(m_faces[j], m_faces[j + 2]))) {
            m_tubes[j] = joined;
            m_tubes.erase(m_tubes.begin() + j + 1);
            m_faces.erase(m_faces.begin() + j + 1);
        }
    }
    fitWork();
}

template <class EdgeOf>
std::optional<Stop> StreamTubes::step(const EdgeOf& edgeOf, double until) {
    constexpr int mostHalvings = 12;
    const double remaining = until - m_x;
    const double stable = survey();
    double dx = remaining <= stable ? remaining : std::min(stable, 0.5 * remaining);
    const double lastWidth = m_faces.back() - m_faces.end()[-2];
    std::size_t failed = m_tubes.size() - 1;
    bool withSlopes = true;
    for (int halvings = 0; halvings < mostHalvings; ++halvings, dx *= 0.5) {
        predict(dx, withSlopes);
        const std::optional<Wave> edge = edgeOf(m_work.back().upper, dx);
        if (!edge) {
            return Stop{{m_x, m_faces.back()}, "the shock from the lip leaves subsonic flow behind it"};
        }
        if (std::abs(edge->sigma - m_work.back().sigma) * dx > mostStrain * lastWidth) {
            continue;
        }
        solveFaces();
        m_waves.back() = *edge;
        const std::optional<std::size_t> subsonic = advance(dx, m_net->isRound());
        if (!subsonic) {
            std::swap(m_tubes, m_nextTubes);
            std::swap(m_faces, m_nextFaces);
            m_edgeSlope = edge->sigma;
            m_x = dx == remaining ? until : m_x + dx;
            return std::nullopt;
        }
        failed = *subsonic;
        if (!std::exchange(withSlopes, false)) {
            break;
        }
    }
    const bool atAxis = 3 * failed < m_tubes.size();
    return Stop{{m_x, m_work[failed].y},
                atAxis ? "a shock meets the axis in a Mach disk" : "the flow turns subsonic along x"};
}

std::optional<Stop> StreamTubes::stepAlong(const std::function<double(double)>& wall, double until) {
    const auto atWall = [&](const Wave& inside, double dx) {
        const Work& work = m_work.back();
        const double slope = (wall(m_x + dx) - m_faces.back()) / dx;
        const double closing = inside.sigma - slope;
        const double Z =
            work.impedance + 0.5 * (m_tubes.back().gas.gamma + 1) * work.inertia * std::max(0.0, closing);
        return std::optional(Wave{raised(inside.p, Z * closing), slope});
    };
    return step(atWall, until);
}

std::optional<Stop> StreamTubes::stepBeside(double ambientPressure, double until) {
    std::optional<Stop> stop =
        step([&](const Wave&, double) { return besideStillGas(ambientPressure); }, until);
    m_edgePressure = stop ? m_edgePressure : m_waves.back().p;
    return stop;
}

FieldPoint StreamTubes::pointOf(const Tube& tube, double y) const {
    return {y, {tube.p / tube.gas.RT, tube.u, tube.v, tube.p}, std::sqrt(tube.gas.machSquared())};
}

CrossSection StreamTubes::section() const {
    CrossSection section{m_x, {}};
    std::vector<FieldPoint>& points = section.points;
    points.reserve(m_tubes.size() + 2);
    points.push_back(pointOf(m_tubes.front(), 0));
    points.back().state.u = std::sqrt(m_tubes.front().gas.speedSquared);
    points.back().state.v = 0;
    for (std::size_t j = 0; j < m_tubes.size(); ++j) {
        points.push_back(pointOf(m_tubes[j], centreBetween(m_faces[j], m_faces[j + 1], m_net->isRound())));
    }
    // The last tube is taken without loss to the pressure at the edge.
    const auto gradient = [&](int k) {
        const FieldPoint& a = points.end()[k - 1];
        const FieldPoint& b = points.end()[k];
        return (b.state.p - a.state.p) / (b.y - a.y);
    };
    Tube edge = m_tubes.back();
    const double p = m_edgePressure.value_or(
        raised(edge.p, limitedSlope(gradient(-1), gradient(-2)) * (m_faces.back() - points.back().y)));
    edge.gas = m_net->isentrope().at(edge.gas.P + std::log(p / edge.p));
    edge.p = p;
    edge.u = std::sqrt(edge.gas.speedSquared / (1 + m_edgeSlope * m_edgeSlope));
    edge.v = m_edgeSlope * edge.u;
    points.push_back(pointOf(edge, m_faces.back()));
    return section;
}

plane::Throughput StreamTubes::throughput() const {
    const double whole = m_net->isRound() ? 2 * std::numbers::pi : 2;
    plane::Throughput sum;
    for (std::size_t j = 0; j < m_tubes.size(); ++j) {
        const Tube& tube = m_tubes[j];
        const double area = whole * areaBetween(m_faces[j], m_faces[j + 1]);
        const double mass = whole * tube.mass;
        sum = {sum.area + area, sum.mass + mass, sum.momentum + mass * tube.u + tube.p * area,
               sum.totalPressure + mass * m_net->isentrope().p0() * std::exp(tube.loss),
               sum.mach + mass * std::sqrt(tube.gas.machSquared())};
    }
    sum.totalPressure /= sum.mass;
    sum.mach /= sum.mass;
    return sum;
}

} // namespace shockscope::supersonic
