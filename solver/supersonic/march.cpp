#include "solver/supersonic/march.h"

#include "solver/chemistry/setup.h"
#include "solver/contour/designed_wall.h"
#include "solver/model/bisection.h"
#include "solver/model/end_traits.h"
#include "solver/model/wall_losses.h"
#include "solver/remark.h"
#include "solver/schemes/wall_steps.h"
#include "solver/supersonic/picture.h"
#include "solver/supersonic/stream_tubes.h"
#include "solver/supersonic/throat_region.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::supersonic {
namespace {

constexpr int fewestTubes = 8;
constexpr int mostTubes = 2000;
/// For each tube: far more than any nozzle takes.
constexpr long mostStepsPerTube = 4000;

class Marcher {
public:
    Marcher(const Case& problem, const Nozzle& nozzle)
        : m_nozzle(nozzle), m_isentrope(nozzle.gas, nozzle.p0, nozzle.T0),
          m_net(m_isentrope, nozzle.duct.section == Section::Round), m_grid(plane::gridOf(problem)),
          m_jetTubes(std::clamp(std::max(m_grid.columns / 4, m_grid.rows / 2), fewestTubes, mostTubes)),
          m_tubes(m_net.isRound() ? m_jetTubes : 2 * m_jetTubes),
          m_centres(StreamTubes::centresOf(m_tubes, m_net.isRound())) {}

    Field field() && {
        if (std::optional<StreamTubes> tubes = m_nozzle.inletMach ? fromInlet() : fromThroat()) {
            m_field.firstSupersonic = m_field.sections.size();
            m_field.sections.push_back(tubes->section());
            follow(*tubes);
        } else {
            m_field.firstSupersonic = m_field.sections.size();
        }
        return std::move(m_field);
    }

private:
    double wallAt(double x) const { return plane::wallHeight(m_nozzle.duct, x); }

    std::optional<StreamTubes> fromInlet() const {
        const double height = wallAt(m_nozzle.duct.left);
        const FlowPoint stream{.gas = m_isentrope.atMach(*m_nozzle.inletMach)};
        return StreamTubes(m_net, m_nozzle.duct.left, height, std::vector(m_tubes, stream),
                           stream.gas.massFlux() * height * m_net.girth(0.5 * height));
    }

    /// The end of a parallel throat, since along it the two families of characteristics are one.
    double endOfThroat() const {
        const double first = narrowest(turningPoints(m_nozzle)).z;
        const double r = wallAt(first);
        const auto isNarrowest = [&](double x) { return wallAt(x) < (1 + 1e-9) * r; };
        double beyond = first;
        for (double run = 1e-3 * r; beyond < m_nozzle.duct.right && isNarrowest(beyond); run *= 2) {
            beyond = std::min(first + run, m_nozzle.duct.right);
        }
        return lastWhere(first, beyond, isNarrowest);
    }

    std::optional<StreamTubes> fromThroat() {
        const Duct& duct = m_nozzle.duct;
        const double x0 = duct.contour ? 0 : endOfThroat();
        const double r = wallAt(x0);
        const std::function<double(double)> wall = [=, this](double x) {
            return wallAt(std::clamp(x0 + r * x, m_nozzle.duct.left, m_nozzle.duct.right)) / r;
        };
        const double radius = duct.contour ? duct.contour->request.throatRadius()
                                           : radiusBeforeThroat(wall, (duct.left - x0) / r);
        constexpr double tightestTrusted = 0.5;
        if (radius < tightestTrusted) {
            m_field.notices.push_back(fmt::format("The wall before the throat has a radius of only {:.2g} "
                                                  "throat radii. Below {} the transonic series "
                                                  "overrates the mass flow; cese computes it.",
                                                  radius, tightestTrusted));
        }
        if (duct.contour && duct.contour->request.throatLength > 0 && radius < ThroatFlow::flat) {
            m_field.notices.emplace_back(
                "The parallel part of the throat is too short, or its arc too tight, "
                "to straighten the flow. The march leaves it out; cese computes it.");
        }
        const ThroatRegion region(m_net, wall, radius, (duct.right - x0) / r, m_tubes);
        const double end = std::min(x0 + r * region.end(), duct.right);
        std::vector<double> shares{0};
        shares.insert(shares.end(), m_centres.begin(), m_centres.end());
        shares.push_back(1);
        const auto addSections = [&](double from, double to, double spacing) {
            const int count = static_cast<int>(std::ceil((to - from) / spacing));
            for (int i = 0; i < count; ++i) {
                const double x = std::lerp(from, to, static_cast<double>(i) / count);
                m_field.sections.push_back(sectionOf(x, r, region.across((x - x0) / r, shares)));
            }
        };
        addSections(duct.left, x0, m_grid.dx);
        addSections(x0, end, 0.5 * m_grid.dx);
        if (!region.isComplete()) {
            m_field.sections.push_back(sectionOf(end, r, region.across(region.end(), shares)));
            m_field.stop = {{end, 0},
                            "the flow beyond the throat is not yet supersonic from the axis to the wall"};
            return std::nullopt;
        }
        return StreamTubes(m_net, end, wallAt(end), region.across(region.end(), m_centres),
                           region.massFlow() * r * m_net.girth(r));
    }

    CrossSection sectionOf(double x, double scale, const std::vector<FlowPoint>& flow) const {
        CrossSection section{x, {}};
        for (const FlowPoint& point : flow) {
            const double p = m_isentrope.p0() * std::exp(point.gas.P);
            const double speed = std::sqrt(point.gas.speedSquared);
            section.points.push_back(
                {scale * point.y,
                 {p / point.gas.RT, speed * std::cos(point.angle), speed * std::sin(point.angle), p},
                 std::sqrt(point.gas.machSquared())});
        }
        return section;
    }

    /// Keeps a section for about every half cell, and the last.
    template <class Step>
    void marchTo(double until, StreamTubes& tubes, const Step& step) {
        for (long steps = 0; tubes.x() < until && !m_field.stop; ++steps) {
            m_field.stop = step();
            if (steps == mostStepsPerTube * m_tubes) {
                m_field.stop = {{tubes.x(), 0}, "the steps along x have become too short"};
            }
            const double gap = tubes.x() - m_field.sections.back().x;
            if (gap >= 0.4 * m_grid.dx || (gap > 0 && (steps == 0 || m_field.stop || tubes.x() == until))) {
                m_field.sections.push_back(tubes.section());
            }
        }
    }

    /// In stages, between which the tubes that have grown thin are joined.
    void followJet(StreamTubes& tubes) {
        constexpr double stageOverLip = 0.5;
        constexpr double sliver = 0.6; // a pair's width, over the mean of one
        const double stage = std::max(stageOverLip * wallAt(m_nozzle.duct.right), m_grid.dx);
        if (m_tubes > m_jetTubes) {
            tubes.joinPairs(0, HUGE_VAL);
        }
        tubes.divideForFan(m_nozzle.backPressure);
        while (tubes.x() < m_grid.right() && !m_field.stop) {
            m_field.sections.push_back(tubes.section());
            const double until = std::min(tubes.x() + stage, m_grid.right());
            marchTo(until, tubes, [&] { return tubes.stepBeside(m_nozzle.backPressure, until); });
            tubes.joinPairs(m_jetTubes / 2, sliver / m_jetTubes);
        }
    }

    void follow(StreamTubes& tubes) {
        const Duct& duct = m_nozzle.duct;
        const std::function<double(double)> wall = [this](double x) { return wallAt(x); };
        marchTo(duct.right, tubes, [&] { return tubes.stepAlong(wall, duct.right); });
        if (m_field.stop) {
            return;
        }
        m_field.exit = tubes.throughput();
        if (duct.plane && duct.plane->plume) {
            followJet(tubes);
        }
        if (const std::optional<double>& x = tubes.firstHeld();
            x && !(m_field.stop && m_field.stop->place.x - *x < wallAt(duct.right))) {
            const std::string disk =
                fmt::format("A small Mach disk stands at x = {:.4g}. The march goes through it, and keeps "
                            "the subsonic core behind it just above Mach 1.",
                            *x);
            m_field.notices.push_back(*x >= duct.right ? asRemark(disk) : disk);
        }
        if (tubes.hasHeldEdge()) {
            m_field.notices.emplace_back("The jet spreads by more than 60°, and is drawn only so far.");
        }
    }

    const Nozzle& m_nozzle;
    Isentrope m_isentrope;
    Net m_net;
    plane::Grid m_grid;
    int m_jetTubes;
    /// A plane wave does not weaken as it nears the wall, and a planar nozzle needs twice as many.
    int m_tubes;
    std::vector<double> m_centres;
    Field m_field;
};

} // namespace

std::optional<std::string> whyNotMarched(const Case& problem) {
    if (std::optional<std::string> reason = whyNoNozzle(problem)) {
        return reason;
    }
    const Nozzle nozzle = *nozzleOf(problem, problem.surroundings);
    const Duct& duct = nozzle.duct;
    if (nozzle.direction < 0) {
        return "it needs the gas to flow from left to right";
    }
    if (!endsAreConstant(problem.surroundings)) {
        return "it needs ends that do not vary in time";
    }
    if (chemistry::burnsInFlow(problem)) {
        return "it does not support a reacting gas";
    }
    if (hasLosses(problem.losses) || !problem.heat.empty()) {
        return "it does not support wall friction, heat or loss regions";
    }
    if (duct.symmetry != Symmetry::Planar || (duct.plane && duct.plane->box) || !duct.insert.isConstant() ||
        !plane::alongOneDimension(problem) || !stepsOf(duct).empty()) {
        return "it needs a duct without steps or bodies, and an inlet that is uniform";
    }
    if (nozzle.inletMach && *nozzle.inletMach < 1.05) {
        return "it needs an inflow of at least Mach 1.05";
    }
    constexpr double leastWidening = 1.01;
    if (!nozzle.inletMach && !duct.contour &&
        nozzle.area(nozzle.exit()) < leastWidening * narrowest(turningPoints(nozzle)).area) {
        return "it needs a wall that widens beyond its throat";
    }
    return std::nullopt;
}

Field march(const Case& problem, const Nozzle& nozzle) {
    Field field = Marcher(problem, nozzle).field();
    if (field.stop && field.exit) {
        field.notices.push_back(fmt::format("In the jet {}.", describe(*field.stop, nozzle.gas)));
    }
    field.picture = pictureOf(field, problem, nozzle);
    return field;
}

Field spreadAcross(const Case& problem, const Nozzle& nozzle, const Profile& profile) {
    Field field;
    for (const ProfilePoint& point : profile.points) {
        const auto [rho, u, p] = point.state;
        const double M = std::abs(machNumber(profile.gasOf(point), point.state));
        field.sections.push_back(
            {point.x,
             {{0, {rho, u, 0, p}, M}, {plane::wallHeight(nozzle.duct, point.x), {rho, u, 0, p}, M}}});
    }
    field.firstSupersonic = field.sections.size();
    field.picture = pictureOf(field, problem, nozzle);
    return field;
}

plane::Plume usualPlume(const Duct& duct) {
    const double lip = plane::wallHeight(duct, duct.right);
    return {.length = 12 * lip, .radius = std::max(2.4 * lip, 1.1 * plane::wallHeight(duct, duct.left))};
}

std::string describe(const Stop& stop, const Gas& gas) {
    return fmt::format("the march stops at x = {:.4g}, where {}; cese can go on{}", stop.place.x, stop.reason,
                       gas.isReal() ? ", with a gas of constant γ" : "");
}

} // namespace shockscope::supersonic
