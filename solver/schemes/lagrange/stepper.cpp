#include "solver/schemes/lagrange/stepper.h"

#include "solver/schemes/lagrange/stepper_lanes.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

namespace shockscope::lagrange {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// Takes g and its tangent at the cell's iterate, and follows the tangent to the volume that the nodes give.
template <Viscosity Kind>
void lineariseCell(const Layers& at, std::size_t i, double shareOfTangent) {
    Response g = at.law(i, Kind).totalPressure(at.change[i]);
    at.stiffness[i] = shareOfTangent * g.stiffness;
    at.g[i] = g.pressure - shareOfTangent * g.stiffness * (at.volumeChange(i) - at.change[i]);
}

} // namespace

Attempt worseOf(const Attempt& a, const Attempt& b) {
    Attempt worse = b.outcome > a.outcome ? b : a;
    worse.iterations = std::max(a.iterations, b.iterations);
    worse.residual = std::max(a.residual, b.residual);
    return worse;
}

Stepper::Stepper(Mesh& mesh, const Geometry& geometry, const Settings& settings, WallRatesOf wallRatesOf,
                 const Execution& execution)
    : m_mesh(mesh), m_geometry(geometry), m_settings(settings), m_wallRatesOf(std::move(wallRatesOf)),
      m_hasRealGas(std::ranges::any_of(mesh.gases, &Gas::isReal)), m_threads(execution.threads),
      m_instructions(execution.instructions), m_solver(execution) {}

void Stepper::prepare(double tau, const EndLaws& ends) {
    assert(tau > 0 && !m_mesh.cells.empty() && m_mesh.nodes.size() == m_mesh.cells.size() + 1);
    m_ends = ends;
    gather();
    m_layers.tau = tau;
    m_layers.viscousRate = m_settings.nu.value_or(0) / tau;
    begin();
}

Stepper::Window Stepper::windowOn(std::size_t begin, std::size_t end) const {
    return {begin, end, begin > 0 ? begin + 1 : 0, end < m_mesh.cells.size() ? end : end + 1};
}

void Stepper::formEquations() {
    formEquations(wholeMesh());
}

void Stepper::formEquations(const Window& window) {
    if (!m_areasAreSwept) {
        sweepAreas(window);
    }
    linearise(window);
    formRows(window);
}

/// Smooth flow meets (4.2) at once, and only shocks and steep fans need more. The windows close in on the
/// cells that have not met it, with some to spare on each side.
void Stepper::narrowWindows() {
    constexpr std::size_t spare = 20;
    const std::size_t count = m_mesh.cells.size();
    std::swap(m_windows, m_lastWindows);
    m_windows.clear();
    const double* const results = m_layers.result;
    for (const Window& last : m_lastWindows) {
        for (std::size_t i = last.begin; i < last.end; ++i) {
            if (results[i] <= m_settings.tolerance) [[likely]] {
                continue;
            }
            std::size_t begin = i - std::min(i, spare);
            if (!m_windows.empty() && begin <= m_windows.back().end + spare) {
                begin = m_windows.back().begin;
                m_windows.pop_back();
            }
            m_windows.push_back(windowOn(begin, std::min(i + 1 + spare, count)));
        }
    }
}

/// Gives a node at the edge of a window the velocity that (2.1) asks for, which keeps the energy. Returns the
/// relative change.
double Stepper::rebalance(std::size_t node) {
    const Layers& at = m_layers;
    const double mass = 0.5 * (at.mass[node - 1] + at.mass[node]);
    const double force = at.tau * at.area[node] * (at.g[node - 1] - at.g[node]) -
                         mass * (at.v[node] - at.oldV[node]) - frictionOn(node, node - 1) -
                         frictionOn(node, node);
    const double change = force / (mass + implicitDrag(node - 1) + implicitDrag(node));
    at.v[node] += change;
    return std::abs(change) / m_speedScale;
}

Attempt Stepper::iterate(const Window& window, bool isLast) {
    const Layers& at = m_layers;
    const std::size_t first = window.firstNode;
    formEquations(window);
    m_corrections[window.begin] = m_corrections[window.end] = 0;
    m_solver.solve({at.diagonal + first, at.coupling + first, at.force + first, window.endNode - first},
                   &m_corrections[first]);
    if (m_ends.periodic) {
        joinEnds();
    }
    return correct(window, isLast);
}

Attempt Stepper::attempt(double tau, const EndLaws& ends) {
    constexpr std::size_t fewestForWindows = 128;
    prepare(tau, ends);
    m_windows.assign(1, wholeMesh());
    bool isLocal = m_settings.iteration == Iteration::Newton && !ends.periodic &&
                   m_mesh.cells.size() >= fewestForWindows;
    for (int k = 1;; ++k) {
        const bool isLast = k >= m_settings.mostIterations;
        Attempt attempt{.iterations = k, .x = m_layers.oldX[0]};
        double atEdges = 0;
        for (const Window& window : m_windows) {
            attempt = worseOf(attempt, iterate(window, isLast));
            atEdges = std::max({atEdges, window.begin < window.firstNode ? rebalance(window.begin) : 0,
                                window.end == window.endNode ? rebalance(window.end) : 0});
        }
        // A long step carries a correction further than a window reaches.
        constexpr double faint = 0.01; // of the tolerance
        if (!(atEdges <= faint * m_settings.tolerance)) {
            attempt.outcome = std::max(attempt.outcome, Outcome::NotConverged);
            isLocal = false;
        }
        if (attempt.outcome == Outcome::VolumeLost) {
            return attempt;
        }
        if (attempt.outcome == Outcome::Converged || isLast) {
            return checked(attempt);
        }
        if (isLocal) {
            narrowWindows();
        } else {
            m_windows.assign(1, wholeMesh());
        }
    }
}

/// The zeroth iterate keeps the old velocities, as in §4.
void Stepper::gather() {
    const std::size_t count = m_mesh.cells.size();
    if (count >= m_capacity) {
        m_capacity = count + count / 64 + 128; // open ends and a shaped wall add cells
        m_columns = Columns(Layers::columnCount, static_cast<int>(m_capacity));
        m_layers = Layers::over(m_columns);
    }
    m_corrections.resize(count + 1);
    const Layers at = m_layers;
    const double area = m_geometry.isUniform() ? m_geometry.meanArea(0, 0) : 0;
    greatestOfLanes(count + 1, [area, nodes = m_mesh.nodes.data()](const Layers& to, std::size_t i) {
        to.oldX[i] = nodes[i].x;
        to.oldV[i] = to.v[i] = nodes[i].v;
        to.area[i] = area;
        return 0.0;
    });
    forEachPiece(count, m_threads, [&](std::size_t, std::size_t begin, std::size_t end) {
        GammaReader gammaLessOne(m_mesh);
        for (std::size_t i = begin; i < end; ++i) {
            const Cell& cell = m_mesh.cells[i];
            at.mass[i] = cell.mass;
            at.volume[i] = cell.volume;
            at.oldP[i] = cell.p;
            at.gammaLessOne[i] = gammaLessOne(cell);
        }
    });
    for (const Side side : {Side::Left, Side::Right}) {
        double& v = at.v[m_mesh.nodeAt(side)];
        v = m_ends.at(side).velocity.value_or(v);
    }
}

/// Those of the old state. The lean and the denominator keep a long step from overshooting.
void Stepper::takeWallRates() {
    const double tau = m_layers.tau;
    m_wall.resize(m_wallRatesOf ? m_mesh.cells.size() : 0);
    m_wallRates.resize(m_wall.size());
    forEachPiece(m_wall.size(), m_threads, [&](std::size_t, std::size_t begin, std::size_t end) {
        m_wallRatesOf(m_mesh, begin, std::span(m_wallRates).subspan(begin, end - begin));
    });
    forEach(m_wall.size(), m_threads, [&](std::size_t i) {
        const WallRates& rates = m_wallRates[i];
        const double massTime = m_mesh.cells[i].mass * tau;
        m_wall[i] = {0.5 * massTime * rates.drag, massTime * rates.heat / std::max(1.0, tau * rates.cooling),
                     1 - 1 / std::max(2.0, tau * rates.drag)};
    });
}

/// Without losses the column stays at zero.
void Stepper::takeHeat() {
    forEach(m_wall.size(), m_threads,
            [this](std::size_t i) { m_layers.heat[i] = wallHeat(i) + frictionHeat(i); });
}

/// Fixes each cell's terms for the step, and its first iterate.
void Stepper::begin() {
    const std::size_t count = m_mesh.cells.size();
    sweepAreas(wholeMesh());
    takeWallRates();
    takeHeat();
    // The first-order part of the scheme damps like (σ − ½)τ, §9. Our own σ adds it only for the waves that a
    // long step cannot resolve.
    const double leastSigma = m_settings.sigma.value_or(0.5);
    const double mostSigma = m_settings.sigma.value_or(1);
    m_speedScale = greatestOfLanes(count, [leastSigma, mostSigma](const Layers& at, std::size_t i) {
        const double perVolume = 1 / at.volume[i];
        const double rho = at.mass[i] * perVolume;
        const double a = std::sqrt((1 + at.gammaLessOne[i]) * at.oldP[i] / rho);
        const double crossing = (at.oldX[i + 1] - at.oldX[i]) * (1 / at.tau);
        at.rho[i] = rho;
        at.sigma[i] = lesser(greater(1 - 0.5 * crossing / a, leastSigma), mostSigma);
        at.jumpPerVolume[i] = crossing * perVolume;
        at.impedance[i] = rho * a;
        at.result[i] = at.volumeChange(i) * perVolume;
        return a + std::abs(at.v[i + 1] - at.v[i]);
    });
    // Beyond an end that is not periodic lies the mirror image of the cell.
    double* const dilation = m_layers.result;
    dilation[-1] = dilation[m_ends.periodic ? count - 1 : 0];
    dilation[count] = dilation[m_ends.periodic ? 0 : count - 1];
    const double newton = m_settings.iteration == Iteration::Newton ? 1 : 0;
    greatestOfLanes(count, [newton](const Layers& at, std::size_t i) {
        at.roughness[i] = roughnessOf((at.result - 1)[i], at.result[i], at.result[i + 1]);
        // Over a long step the old velocities are a poor guide to the volume, and Newton starts from the old
        // one.
        const double predicted = at.volumeChange(i);
        const double guided = at.law(i).nextIterate(0, predicted);
        const double first = at.impedance[i] > at.mass[i] * at.jumpPerVolume[i] ? 0 : guided;
        at.change[i] = newton > 0 ? first : predicted;
        return 0.0;
    });
}

/// Where the face of a piston stands in the tube, after it has come so far along the duct.
double Stepper::placeOfFace(Side side, double travel) const {
    const EasedWall& wall = *m_ends.at(side).wall;
    const double place = m_layers.oldX[m_mesh.nodeAt(side)];
    return travel == 0 ? place : wall.alongTube(wall.alongDuct(place) + travel);
}

/// Over the way that each node travels at the present velocities.
void Stepper::takeMeanAreas(const Window& window, double* areas) const {
    const Layers& at = m_layers;
    const std::size_t count = window.endNode - window.firstNode;
    forEachPiece(count, m_threads, [&](std::size_t, std::size_t begin, std::size_t end) {
        const std::size_t i = window.firstNode + begin;
        m_geometry.meanAreas(at.oldX + i, at.oldV + i, at.v + i, at.tau, {areas + i, end - begin});
    });
}

void Stepper::sweepAreas(const Window& window) {
    m_areasAreSwept = true;
    if (m_geometry.isUniform()) {
        return;
    }
    takeMeanAreas(window, m_layers.area);
    for (const Side side : {Side::Left, Side::Right}) {
        const std::size_t i = m_mesh.nodeAt(side);
        if (m_ends.at(side).wall != nullptr && i >= window.firstNode && i < window.endNode) {
            const double least = 1e-7 * m_geometry.duct().length(); // any shorter way is lost in round-off
            const double way = m_layers.tau * m_layers.meanVelocity(i);
            const double travel = std::abs(way) > least ? way : -outward(side) * least;
            m_layers.area[i] = m_geometry.volume(m_layers.oldX[i], placeOfFace(side, travel)) / travel;
        }
    }
}

void Stepper::linearise(const Window& window) {
    const double shareOfTangent = m_settings.iteration == Iteration::Newton ? 1 : 0;
    const auto withViscosity = [&]<Viscosity Kind>() {
        greatestOfLanes(window.begin, window.end, [shareOfTangent](const Layers& at, std::size_t i) {
            lineariseCell<Kind>(at, i, shareOfTangent);
            return 0.0;
        });
    };
    switch (viscosityOf(m_settings)) {
    case Viscosity::Shock:
        return withViscosity.operator()<Viscosity::Shock>();
    case Viscosity::MidStep:
        return withViscosity.operator()<Viscosity::MidStep>();
    case Viscosity::Weighted:
        return withViscosity.operator()<Viscosity::Weighted>();
    }
}

/// (2.1) at each node, linearised.
void Stepper::formRows(const Window& window) {
    greatestOfLanes(window.begin, window.end, [](const Layers& at, std::size_t i) {
        const double reach = at.tau * at.area[i];
        const double mass = 0.5 * ((at.mass - 1)[i] + at.mass[i]);
        const double spring = 0.5 * at.tau * reach;
        at.diagonal[i] = mass + spring * ((at.stiffness - 1)[i] + at.stiffness[i]) * at.area[i];
        at.coupling[i] = spring * at.stiffness[i] * at.area[i + 1];
        at.force[i] = reach * ((at.g - 1)[i] - at.g[i]) - mass * (at.v[i] - at.oldV[i]);
        return 0.0;
    });
    for (std::size_t i = window.begin + 1; i < std::min(window.end, m_wall.size()); ++i) {
        m_layers.diagonal[i] += implicitDrag(i - 1) + implicitDrag(i);
        m_layers.force[i] -= frictionOn(i, i - 1) + frictionOn(i, i);
    }
    if (window.firstNode == 0) {
        formRowAt(Side::Left);
    }
    if (window.end < window.endNode) {
        formRowAt(Side::Right);
    }
    (m_layers.coupling - 1)[window.firstNode] = m_layers.coupling[window.endNode - 1] = 0;
}

void Stepper::formRowAt(Side side) {
    const Layers& at = m_layers;
    const EndLaw& end = m_ends.at(side);
    const std::size_t i = m_mesh.nodeAt(side);
    const std::size_t cell = m_mesh.cellAt(side);
    if (end.velocity) {
        at.diagonal[i] = 1;
        at.coupling[cell] = at.force[i] = 0;
        return;
    }
    const double reach = at.tau * at.area[i];
    const double mass = 0.5 * at.mass[cell] + end.pistonMass;
    at.diagonal[i] = mass + implicitDrag(cell) + 0.5 * reach * (reach * at.stiffness[cell] + end.impedance);
    at.force[i] = outward(side) * reach * (at.g[cell] - end.pressure(side, at.meanVelocity(i))) -
                  mass * (at.v[i] - at.oldV[i]) - frictionOn(i, cell);
}

/// Adds the answer to that impulse between the two end nodes which makes them move as one.
void Stepper::joinEnds() {
    const std::size_t last = m_mesh.cells.size();
    std::vector<double>& response = m_joinResponse;
    response.resize(last + 1);
    m_joinImpulse.assign(last + 1, 0);
    m_joinImpulse.front() = 1;
    m_joinImpulse.back() = -1;
    m_solver.solve({m_layers.diagonal, m_layers.coupling, m_joinImpulse.data(), last + 1}, response.data());
    const double slip = (m_layers.v[last] - m_layers.v[0]) + (m_corrections[last] - m_corrections[0]);
    const double impulse = slip / (response[0] - response[last]);
    forEach(last + 1, m_threads, [&](std::size_t i) { m_corrections[i] += impulse * response[i]; });
}

Attempt Stepper::correct(bool isLast) {
    return correct(wholeMesh(), isLast);
}

/// Applies δv, and tests (4.2) on the velocities and the volumes. Afterwards v and g satisfy (2.1) exactly.
Attempt Stepper::correct(const Window& window, bool isLast) {
    const double* const corrections = m_corrections.data();
    m_areasAreSwept = false;
    greatestOfLanes(window.firstNode, window.endNode, [corrections](const Layers& at, std::size_t i) {
        at.v[i] += corrections[i];
        return 0.0;
    });
    const double perSpeed = 1 / m_speedScale;
    const double newton = m_settings.iteration == Iteration::Newton ? 1 : 0;
    const double residual = greatestOfLanes(window.begin, window.end, [=](const Layers& at, std::size_t i) {
        const double left = corrections[i];
        const double right = corrections[i + 1];
        at.g[i] -= at.stiffness[i] * 0.5 * at.tau * (at.area[i + 1] * right - at.area[i] * left);
        const double before = at.change[i];
        const double predicted = at.volumeChange(i);
        const double ofCell = greater(std::abs(predicted - before) / at.law(i).room(before),
                                      greater(std::abs(left), std::abs(right)) * perSpeed);
        const double guided = at.law(i).nextIterate(before, predicted);
        const double after = newton > 0 ? guided : predicted;
        const double result = at.law(i).room(after) > 0 ? ofCell : infinity;
        at.change[i] = after;
        at.result[i] = result;
        return result;
    });
    const auto place = [&] {
        const double* const results = m_layers.result;
        return m_layers.oldX[std::find(results + window.begin, results + window.end, residual) - results];
    };
    if (residual == infinity) {
        return {Outcome::VolumeLost, 0, 0, place()};
    }
    if (m_settings.iteration == Iteration::Explicit) {
        return {};
    }
    if (residual <= m_settings.tolerance) {
        return {Outcome::Converged, 0, residual, m_layers.oldX[0]};
    }
    return {Outcome::NotConverged, 0, residual, isLast ? place() : 0};
}

/// The impulse with which the wall along a cell holds back one of its nodes.
double Stepper::frictionOn(std::size_t node, std::size_t cell) const {
    if (m_wall.empty()) {
        return 0;
    }
    const double old = m_layers.oldV[node];
    return m_wall[cell].drag * (old + m_wall[cell].lean * (m_layers.v[node] - old));
}

double Stepper::frictionHeat(std::size_t i) const {
    return m_wall.empty() ? 0
                          : frictionOn(i, i) * m_layers.meanVelocity(i) +
                                frictionOn(i + 1, i) * m_layers.meanVelocity(i + 1);
}

} // namespace shockscope::lagrange
