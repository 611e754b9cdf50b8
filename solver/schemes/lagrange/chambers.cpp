#include "solver/schemes/lagrange/chambers.h"

#include "solver/schemes/lagrange/grading.h"

#include <algorithm>
#include <cmath>

namespace shockscope::lagrange {
namespace {

/// A short chamber gets more than its share of the cells, since it may be the one that drives the rest.
constexpr long fewestInChamber = 4;
constexpr double leastShareOfChamber = 1.0 / 32;

/// Of the length of the duct. Gas that is crushed into less has failed to cushion the piston.
constexpr double contactGap = 1e-5;

} // namespace

Chambers::Chambers(const Case& problem, const Passage& passage, const Settings& settings,
                   WallRatesOf wallRatesOf, const Execution& execution)
    : m_passage(passage), m_settings(settings), m_wallRatesOf(std::move(wallRatesOf)), m_execution(execution),
      m_cells(problem.run.cells), m_contact(contactGap * problem.duct().length()), m_gates(problem.hardware),
      m_trainSolver(settings, execution) {
    for (std::size_t gate = 0; gate < m_gates.size(); ++gate) {
        m_dividers.push_back({GateDivider{gate}});
    }
    for (std::size_t number = 0; number < problem.hardware.pistons.size(); ++number) {
        const Piston& piston = problem.hardware.pistons[number];
        m_dividers.push_back({PistonDivider{number, piston, trackOf(piston, problem.duct())}});
    }
    const auto faceOf = [&](const Divider& divider, Side side) {
        if (const auto* inside = std::get_if<PistonDivider>(&divider.kind)) {
            return passage.wall.alongTube(side == Side::Left ? inside->piston.rear : inside->piston.front);
        }
        return passage.wall.alongTube(m_gates.x(std::get<GateDivider>(divider.kind).gate));
    };
    std::ranges::sort(m_dividers, {}, [&](const Divider& divider) { return faceOf(divider, Side::Left); });

    const Case inTube = passage.wall.inTube(problem);
    const Duct& tube = inTube.duct();
    // A step that is fixed, or that must follow every cell, could not afford the narrow ones.
    const bool isGraded =
        settings.spacing == Spacing::EqualWidth && settings.allowsLongSteps() && !problem.run.timeStep;
    const std::vector<BorderWidths> widths = isGraded ? matchedWidths(problem) : std::vector<BorderWidths>{};
    for (std::size_t k = 0; k <= m_dividers.size(); ++k) {
        const double from = k > 0 ? faceOf(m_dividers[k - 1], Side::Right) : tube.left;
        const double to = k < m_dividers.size() ? faceOf(m_dividers[k], Side::Left) : tube.right;
        const double share = std::max((to - from) / tube.length(), leastShareOfChamber);
        const long cells =
            m_dividers.empty() ? m_cells : std::max(std::lround(share * m_cells), fewestInChamber);
        const Stretch stretch{from, to, cells};
        m_chambers.push_back(chamberOf(isGraded
                                           ? gradedMesh(inTube, geometry(), stretch, widths)
                                           : initialMesh(inTube, geometry(), settings.spacing, stretch)));
        m_contact = std::min(m_contact, 0.01 * (to - from));
    }
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        if (gateAt(k) == nullptr || openingOf(gateAt(k)->gate, 0) == 0) {
            m_chambers[k]->mesh.nodes.back().v = m_chambers[k + 1]->mesh.nodes.front().v = 0;
        }
    }
    for (std::size_t k = 0; k < size(); ++k) {
        m_chambers[k]->isStill = startsStill(k, problem);
    }
    feelLoads(0);
}

std::unique_ptr<Chamber> Chambers::chamberOf(Mesh mesh) const {
    return std::make_unique<Chamber>(std::move(mesh), geometry(), m_settings, m_wallRatesOf, m_execution);
}

bool Chambers::startsStill(std::size_t k, const Case& problem) const {
    constexpr double roundOff = 1e-12;
    const Mesh& gas = mesh(k);
    const auto isNear = [](double a, double b) { return std::abs(a - b) <= roundOff * b; };
    const auto isQuiet = [&](const End& end) {
        const auto* open = std::get_if<OpenEnd>(&end);
        return std::holds_alternative<Wall>(end) || std::holds_alternative<Transmissive>(end) ||
               (open != nullptr && open->p.isConstant() && isNear(open->p(0), gas.cells.front().p));
    };
    const auto isAtRest = [&](const Cell& cell) {
        const State state{cell.rho(), 0, cell.p};
        return isNear(cell.p, gas.cells.front().p) &&
               (!problem.losses.heatLoss ||
                std::abs(temperature(gas.gasOf(cell), state) / problem.losses.temperature - 1) < 1e-5);
    };
    return size() > 1 && problem.heat.empty() &&
           (k > 0 ? gateAt(k - 1) != nullptr : isQuiet(problem.surroundings.left)) &&
           (k + 1 < size() ? gateAt(k) != nullptr : isQuiet(problem.surroundings.right)) &&
           std::ranges::all_of(gas.nodes, [](const Node& node) { return node.v == 0; }) &&
           std::ranges::all_of(gas.cells, isAtRest);
}

std::size_t Chambers::cellCount() const {
    std::size_t count = 0;
    for (const auto& chamber : m_chambers) {
        count += chamber->mesh.cells.size();
    }
    return count;
}

double Chambers::plainWidth() const {
    const double extent = at(Side::Right).mesh.nodes.back().x - at(Side::Left).mesh.nodes.front().x;
    return std::max(geometry().duct().length(), extent) / m_cells;
}

Node Chambers::endOf(std::size_t k, Side side) const {
    const Node& node = mesh(k).nodes[mesh(k).nodeAt(side)];
    return {m_passage.wall.alongDuct(node.x), node.v};
}

double Chambers::pressureAcross(std::size_t k) const {
    return mesh(k).cells.back().p - mesh(k + 1).cells.front().p;
}

double Chambers::arrange(double time, const Surroundings& surroundings) {
    requireRoom(time, surroundings);
    return arrangeGates(time);
}

EndLaws Chambers::endsOf(std::size_t k, const EndLaws& outer) const {
    const auto lawAt = [&](std::size_t divider) {
        return gateAt(divider) != nullptr ? GateFace().law : EndLaw{.isInner = true, .wall = &m_passage.wall};
    };
    return {k > 0 ? lawAt(k - 1) : outer.left, k + 1 < size() ? lawAt(k) : outer.right, outer.periodic};
}

EndLaws Chambers::endsInStep(std::size_t k, const EndLaws& outer) const {
    EndLaws ends = endsOf(k, outer);
    if (k > 0 && gateAt(k - 1) != nullptr) {
        ends.left = gateAt(k - 1)->flow.right.law;
    }
    if (k + 1 < size() && gateAt(k) != nullptr) {
        ends.right = gateAt(k)->flow.left.law;
    }
    return ends;
}

double Chambers::limitStep(double time, double tau, double courantStep,
                           const Surroundings& surroundings) const {
    // A load that rises steadily is met within a small share of a Courant step.
    constexpr double finest = 0.05;
    for (const Divider& divider : m_dividers) {
        tau = std::min(tau, std::max(0.7 * divider.load.timeLeft(), finest * courantStep));
    }
    return limitStepAtGates(time, limitStepAtPistons(tau, surroundings));
}

Attempt Chambers::attemptTrain(std::size_t first, std::size_t last, double tau, const EndLaws& outer) {
    if (first == last) {
        Chamber& chamber = *m_chambers[first];
        return chamber.isStill ? Attempt() : chamber.stepper.attempt(tau, endsInStep(first, outer));
    }
    m_train.clear();
    m_couplings.clear();
    for (std::size_t k = first; k <= last; ++k) {
        m_train.push_back(&m_chambers[k]->stepper);
        m_train.back()->prepare(tau, endsInStep(k, outer));
        if (k < last) {
            const double v = mesh(k).nodes.back().v;
            m_couplings.push_back(
                {&pistonAt(k)->piston, pistonAt(k)->hold != Hold::None, v == 0 ? 0 : std::copysign(1.0, v)});
        }
    }
    const Attempt attempt = m_trainSolver.attempt(m_train, m_couplings);
    for (std::size_t k = first; k < last; ++k) {
        pistonAt(k)->braking = m_couplings[k - first].braking;
    }
    return attempt;
}

Attempt Chambers::attempt(double time, double tau, const EndLaws& outer) {
    m_tau = tau;
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        if (GateDivider* gate = gateAt(k)) {
            const double opening =
                openingOf(gate->gate, time) > 0 ? openingOf(gate->gate, time + 0.5 * tau) : 0;
            gate->flow =
                opening > 0 ? flowThroughGate(mesh(k), mesh(k + 1), geometry(), opening) : GateFlow();
        }
    }
    Attempt attempt{.x = mesh(0).nodes.front().x};
    for (std::size_t first = 0, last = 0; last < size(); ++last) {
        if (last + 1 == size() || gateAt(last) != nullptr) {
            attempt = worseOf(attempt, attemptTrain(first, last, tau, outer));
            first = last + 1;
        }
    }
    return attempt.outcome > Outcome::NotConverged ? attempt : worseOf(attempt, exchangeAtGates(tau));
}

double Chambers::accept(double time) {
    double energy = 0;
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        if (const PistonDivider* piston = pistonAt(k)) {
            energy -= piston->braking * m_chambers[k + 1]->stepper.layers().meanVelocity(0);
        }
    }
    for (const auto& chamber : m_chambers) {
        energy += chamber->isStill ? 0 : chamber->stepper.accept();
    }
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        GateDivider* gate = gateAt(k);
        if (gate != nullptr && gate->left) {
            energy -= takeIn(m_chambers[k]->mesh, Side::Right, *gate->left, gate->flow.left.gas, gate->onLeft,
                             geometry());
        }
        if (gate != nullptr && gate->right) {
            energy -= takeIn(m_chambers[k + 1]->mesh, Side::Left, *gate->right, gate->flow.right.gas,
                             gate->onRight, geometry());
        }
    }
    return energy - feelLoads(time);
}

/// Bursts diaphragms, and frees and stops pistons. Returns the energy that buffers take.
double Chambers::feelLoads(double time) {
    double taken = 0;
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        const double difference = pressureAcross(k);
        double strain = 0;
        if (const GateDivider* gate = gateAt(k)) {
            m_gates.load(gate->gate, time, difference);
            strain = m_gates.strain(gate->gate, difference);
        } else if (PistonDivider& inside = *pistonAt(k); inside.hold == Hold::None) {
            taken += stopAtBuffer(k, time);
        } else if (inside.hold == Hold::Latch && setsOff(loadOnLatch(inside.piston, difference))) {
            inside.hold = Hold::None;
        } else if (inside.hold == Hold::Latch) {
            strain = loadOnLatch(inside.piston, difference);
        }
        m_dividers[k].load.follow(time, strain);
    }
    return taken;
}

void Chambers::alter(const Duct& duct) {
    for (const auto& chamber : m_chambers) {
        chamber->isStill = false;
    }
    for (std::size_t k = 0; k < m_dividers.size(); ++k) {
        if (PistonDivider* inside = pistonAt(k)) {
            inside->track = trackOf(inside->piston, duct);
        }
    }
}

Holdings Chambers::holdings() const {
    Holdings all;
    for (std::size_t k = 0; k < size(); ++k) {
        const Holdings held = mesh(k).holdings(m_execution.threads);
        all = {all.mass + held.mass, all.internal + held.internal, all.kinetic + held.kinetic,
               all.isothermalScale + held.isothermalScale};
        if (k > 0 && pistonAt(k - 1) != nullptr) {
            const double v = mesh(k).nodes.front().v;
            all.kinetic += 0.5 * pistonAt(k - 1)->piston.mass * v * v;
        }
    }
    return all;
}

Profile Chambers::profile(std::size_t mostPoints) const {
    const std::size_t stride = strideFor(cellCount(), mostPoints);
    const auto partOf = [&](std::size_t k) {
        return mesh(k).profile(size() == 1 ? mostPoints : (mesh(k).cells.size() + stride - 1) / stride);
    };
    Profile profile = partOf(0);
    for (std::size_t k = 1; k < size(); ++k) {
        const Profile part = partOf(k);
        const double massBefore = profile.faceMass.back();
        if (pistonAt(k - 1) != nullptr) {
            const double middle = 0.5 * (profile.faces.back() + part.left);
            const Node front = endOf(k, Side::Left);
            profile.pistons.push_back({endOf(k - 1, Side::Right).x, front.x, front.v});
            profile.points.push_back(
                {middle, geometry().meanArea(middle, middle), {0, front.v, 0}, profile.points.back().gas});
            profile.viscosity.push_back(0);
            profile.faces.push_back(part.left);
            profile.faceMass.push_back(massBefore);
        }
        profile.points.insert(profile.points.end(), part.points.begin(), part.points.end());
        profile.viscosity.insert(profile.viscosity.end(), part.viscosity.begin(), part.viscosity.end());
        profile.faces.insert(profile.faces.end(), part.faces.begin() + 1, part.faces.end());
        for (std::size_t i = 1; i < part.faceMass.size(); ++i) {
            profile.faceMass.push_back(massBefore + part.faceMass[i]);
        }
        profile.right = part.right;
    }
    if (const EasedWall& wall = m_passage.wall; wall.isEased()) {
        EasedWall::Walk walk(wall, profile.faces.front());
        for (std::size_t i = 0; i < profile.points.size(); ++i) {
            profile.faces[i] = walk.alongDuct(profile.faces[i]);
            profile.points[i].x = walk.alongDuct(profile.points[i].x);
        }
        profile.faces.back() = walk.alongDuct(profile.faces.back());
        profile.left = profile.faces.front();
        profile.right = profile.faces.back();
    }
    return profile;
}

ProfilePoint Chambers::sample(double x) const {
    const double place = m_passage.wall.alongTube(x);
    std::size_t k = 0;
    while (k + 1 < size() && place >= mesh(k + 1).nodes.front().x) {
        ++k;
    }
    ProfilePoint point = mesh(k).sample(place);
    if (k + 1 < size() && pistonAt(k) != nullptr && place > mesh(k).nodes.back().x) {
        point.state = {0, mesh(k).nodes.back().v, 0};
    }
    point.x = x;
    return point;
}

} // namespace shockscope::lagrange
