#include "solver/schemes/lambda/lambda.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/remark.h"
#include "solver/schemes/lambda/front_motion.h"
#include "solver/schemes/lambda/junction.h"
#include "solver/schemes/lambda/ledger.h"
#include "solver/schemes/lambda/machinery.h"
#include "solver/schemes/lambda/meetings.h"
#include "solver/schemes/lambda/nodes.h"
#include "solver/schemes/lambda/output.h"
#include "solver/schemes/lambda/outside.h"
#include "solver/schemes/lambda/refinement.h"
#include "solver/schemes/lambda/retirement.h"
#include "solver/schemes/lambda/start.h"
#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/sudden_change.h"
#include "solver/schemes/lambda/sweep.h"
#include "solver/schemes/lambda/vacuum.h"
#include "solver/schemes/lambda/wall_stage.h"

#include <fmt/format.h>

namespace shockscope {
namespace lambda {
namespace {

constexpr double greatestCourant = 2; // §5

/// The wall's drag times the step. Beyond this the trapezoidal rule would reverse the flow, and ring.
constexpr double stiffestDrag = 2;

/// Of the speed of sound. A front that one step leaves uncertain by less than this gets only a remark.
constexpr double harmlessChange = 0.01;

/// A step that fails is taken again at half the length, this many times.
constexpr int mostRetakes = 6;

/// How many duct lengths a piston may travel beyond the duct. Each adds as many nodes as the case has cells.
constexpr double farthestTravel = 100;

class LambdaScheme final : public Scheme {
public:
    LambdaScheme(const Case& problem, const Execution& execution)
        : m_setting(settingOf(problem, execution)), m_run(problem.run),
          m_wall(WallLaw(problem, execution.instructions)), m_field(initialField(problem, m_setting)),
          m_next(m_field), m_ledger(holdings(m_setting, m_field)), m_outgrown(firstOutgrownRadius(problem)) {
        tabulateWall();
        for (const Side side : {Side::Left, Side::Right}) {
            if (std::holds_alternative<Transmissive>(m_setting.end(side))) {
                m_outsides[side == Side::Left ? 0 : 1].emplace(m_setting, m_field, side);
            }
        }
        try {
            burstInitialJumps(problem, m_setting, m_next, m_registry);
            m_machinery.operate(m_setting, m_next, 0, m_registry);
            m_field.fronts = m_next.fronts;
            m_survey = survey(m_setting, m_field);
            if (m_wall.acts()) {
                m_drag = m_wall.apply(m_setting, m_next, 0, Half::Before).drag;
                m_wall.keep(0);
            }
        } catch (const NumericalFailure& failure) {
            m_registry.keepEvents(0);
            m_failedStart = failure; // told by the first step, so that the initial state can still be seen
        }
    }

    void step(double endTime) override {
        if (m_failedStart) {
            throw NumericalFailure(*m_failedStart);
        }
        if (m_setting.cells > m_run.cells && outermostJump(m_field) > m_outgrown) {
            coarsen();
        }
        actAtOnce(endTime);
        while (bluntRims(m_setting, m_field, 2 * fullStep(), m_registry)) {
            m_survey = survey(m_setting, m_field);
        }
        const double full = fullStep();
        const double target = endOfStep(full, endTime);
        makeRoomForPistons();
        const std::size_t events = m_registry.eventCount();
        for (int retakes = 0;; ++retakes) {
            try {
                advanceTo(retakes == 0 ? target : time() + std::ldexp(target - time(), -retakes),
                          std::ldexp(full, -retakes));
                return;
            } catch (const NumericalFailure&) {
                m_registry.keepEvents(events);
                m_wall.forget();
                const bool showsInstability = !m_run.timeStep && m_run.courant > greatestCourant;
                if (retakes == mostRetakes || showsInstability) {
                    throw;
                }
            }
        }
    }

    double time() const override { return m_field.time; }
    Profile profile(std::size_t mostPoints) const override {
        const bool isRefined = m_setting.cells > m_run.cells;
        return profileOf(m_setting, m_field,
                         isRefined ? std::min<std::size_t>(mostPoints, m_run.cells + 1) : mostPoints);
    }
    ProfilePoint sample(double x) const override { return sampleOf(m_setting, m_field, x); }
    std::vector<Event> takeEvents() override { return m_registry.takeEvents(); }
    Drift drift() const override { return m_ledger.drift(holdings(m_setting, m_field)); }
    std::array<Amounts, 2> entered() const override { return m_ledger.entered(); }

    std::vector<Front> fronts() const override {
        return m_failedStart ? std::vector<Front>{} : frontsOf(m_setting, m_field, m_sonicPoints);
    }

    Report report() const override {
        Report report;
        const auto addEnd = [&](Side side) {
            if (isPiston(m_setting.end(side))) {
                report.pistons.push_back({m_field.end(side).x, m_field.end(side).speed});
            }
        };
        addEnd(Side::Left);
        m_machinery.report(m_setting, m_field, report);
        addEnd(Side::Right);
        if (m_overBudget > 0) {
            report.notices.push_back(asRemark("The flow has so many waves that the weakest are left to the "
                                              "mesh, which smooths them. The others stay sharp."));
        }
        if (const auto& [front, when] = m_worstUnsettled; m_unsettledSteps > 0) {
            const std::string text =
                fmt::format("The fronts did not fully converge in {} steps. The worst was left uncertain by "
                            "{:.2f} % of the speed of sound, at x = {:.4g}, t = {:.4g}.",
                            m_unsettledSteps, 100 * front.change, front.x, when);
            report.notices.push_back(front.change < harmlessChange ? asRemark(text) : text);
        }
        return report;
    }

    void alter(const Surroundings& surroundings) override {
        const Holdings before = holdings(m_setting, m_field);
        m_setting.surroundings = surroundings;
        const std::vector<Junction> junctions = m_setting.junctions;
        m_setting.fitWall();
        if (m_setting.junctions != junctions) {
            refitJunctions(m_setting, m_field, weakestTracked(m_setting.cells), m_registry);
        }
        tabulateWall();
        const Holdings after = holdings(m_setting, m_field);
        m_ledger.add(Holdings{after.mass - before.mass, after.energy - before.energy});
        m_field.fronts.front().needsBurst = m_field.fronts.back().needsBurst = true;
    }

private:
    void tabulateWall() {
        m_setting.tabulateArea(m_field.mesh);
        m_wall.refit(m_setting, m_field.mesh);
    }

    double fullStep() const {
        double fastest = m_survey.fastest;
        const Tracked* fastestFront = &m_field.fronts.front();
        for (const Tracked& front : m_field.fronts) {
            const double speed = std::max(front.left.fastest(), front.right.fastest());
            fastestFront = speed > fastest ? &front : fastestFront;
            fastest = std::max(fastest, speed);
        }
        const double crossing = m_field.mesh.dx / fastest;
        if (m_run.timeStep && *m_run.timeStep > greatestCourant * crossing) {
            throw NumericalFailure(
                fmt::format("the fixed time step means a Courant number of {:.3g}, above the limit of {},",
                            *m_run.timeStep / crossing, greatestCourant),
                fastestFront->x, time());
        }
        const double dt = m_run.timeStep.value_or(
            std::min({m_run.courant * crossing, stiffestDrag / m_drag, focusingStep()}));
        constexpr double finestDivision = 1e-5; // of a step, by meetings and retakes together
        if (!(time() + finestDivision * dt > time())) {
            throw NumericalFailure("the time step fell to round-off", fastestFront->x, time());
        }
        return dt;
    }

    /// A shock near a centre changes within the time that it takes to get there, so the step follows that.
    double focusingStep() const {
        constexpr double share = 0.5;
        double step = HUGE_VAL;
        if (m_setting.duct().symmetry == Symmetry::Planar) {
            return step;
        }
        for (const Tracked& front : m_field.fronts) {
            if (front.role == Role::Shock && front.speed < 0) {
                const double fastest = std::max(front.left.fastest(), front.right.fastest());
                step = std::min(step, share * std::max(front.x, m_field.mesh.dx) / fastest);
            }
        }
        return step;
    }

    /// Where the next step lands: a full step on, or at the first meeting or sudden change before that.
    double endOfStep(double full, double endTime) const {
        constexpr double roundOff = 1e-9; // of a step: no sliver is left before the end time
        double target = time() + timeToNextMeeting(m_field.fronts, full);
        target = target + roundOff * full > endTime ? endTime : target;
        for (const Side side : {Side::Left, Side::Right}) {
            if (const auto change = findSuddenChange(m_setting.end(side), time(), target)) {
                target = change->before > time() ? change->before : target;
            }
        }
        return m_machinery.isIdle() ? target : m_machinery.endOfStep(m_setting, m_field, target, full);
    }

    /// Sends out the waves of whatever jumps now, at an end or inside the duct.
    void actAtOnce(double endTime) {
        constexpr double instant = 1e-6; // of a step
        const double soon = std::min(endTime, time() + instant * fullStep());
        double resume = time();
        for (const Side side : {Side::Left, Side::Right}) {
            if (const auto change = findSuddenChange(m_setting.end(side), time(), soon)) {
                m_field.end(side).needsBurst = true;
                resume = std::max(resume, change->after);
            }
        }
        m_field.time = resume;
        for (const Side side : {Side::Left, Side::Right}) {
            if (m_field.end(side).needsBurst && !m_setting.isPeriodic()) {
                burstEnd(m_setting, m_field, side, 0.5 * weakestTracked(m_setting.cells), m_registry);
            }
        }
        if (!m_machinery.isIdle()) {
            m_machinery.operate(m_setting, m_field, soon, m_registry);
        }
    }

    void coarsen() {
        m_next = m_field = coarsened(m_field);
        m_setting.cells /= 2;
        m_outgrown *= 2;
        tabulateWall();
        m_survey = survey(m_setting, m_field);
    }

    void makeRoomForPistons() {
        const Mesh& mesh = m_field.mesh;
        constexpr int margin = 8; // a piston outruns no wave, and a wave crosses two intervals at most
        for (const Side side : {Side::Left, Side::Right}) {
            const double place = mesh.place(m_field.end(side).x);
            if (!isPiston(m_setting.end(side)) || (side == Side::Left ? place : mesh.size - place) > margin) {
                continue;
            }
            if (mesh.size > std::min((1 + farthestTravel) * m_setting.cells, 2.0 * limits::mostCells)) {
                throw NumericalFailure("the piston has gone too far for the mesh to follow",
                                       m_field.end(side).x, time());
            }
            const int added = margin + mesh.size / 4;
            for (Field* field : {&m_field, &m_next}) {
                field->extend(side == Side::Left ? added : 0, side == Side::Left ? 0 : added);
            }
            tabulateWall();
            m_survey = survey(m_setting, m_field);
        }
    }

    /// One attempt at a step. Nothing is kept unless all of it succeeds.
    void advanceTo(double target, double full) {
        const double dt = target - time();
        Field* before = &m_field;
        double heat = 0;
        if (m_wall.acts()) {
            m_slowed = m_field;
            heat = m_wall.apply(m_setting, m_slowed, dt, Half::Before).heat;
            before = &m_slowed;
        }
        m_next.time = target;
        m_lanes.lay(m_setting, *before, m_survey.awkwardNodes, dt);
        const std::optional<Unsettled> unsettled =
            settleFronts(m_lanes, m_next.fronts, worthTracking(m_setting, m_field.fronts));
        requireEndsOnMesh();
        const std::vector<Meeting> meetings = gatherMeetings(m_next.fronts, full);
        advanceNodes(m_lanes, *before, m_next, m_survey.awkwardNodes);
        const Passage crossed = passage(m_setting, *before, m_next);
        if (m_wall.acts()) {
            const LossReport after = m_wall.apply(m_setting, m_next, dt, Half::After);
            heat += after.heat;
            m_drag = after.drag;
        }

        resolveMeetings(m_setting, m_next, meetings, m_registry);
        const int overBudget = retireWeakFronts(m_setting, m_next, m_registry);
        mixHotSlivers(m_next);
        Survey findings = survey(m_setting, m_next);
        giveBirth(findings.breakings);

        std::swap(m_field, m_next);
        m_survey = std::move(findings);
        m_sonicPoints =
            followSonicPoints(m_setting, m_field, m_survey.sonicPoints, m_sonicPoints, dt, m_registry);
        m_wall.keep(time());
        m_ledger.add(crossed);
        m_ledger.add(Holdings{.energy = heat});
        m_overBudget += overBudget;
        // What is left may be ignored if it is less than a wave that would be.
        if (unsettled && unsettled->change > weakestTracked(m_setting.cells)) {
            ++m_unsettledSteps;
            if (unsettled->change > m_worstUnsettled.first.change) {
                m_worstUnsettled = {*unsettled, time()};
            }
        }
        for (std::size_t k = 0; k < m_outsides.size(); ++k) {
            if (m_outsides[k]) {
                m_outsides[k]->follow(m_setting, m_field, dt);
                m_setting.beyonds[k] = m_outsides[k]->heard();
            }
        }
    }

    void requireEndsOnMesh() const {
        for (const Side side : {Side::Left, Side::Right}) {
            const double x = m_next.end(side).x;
            const double place = m_next.mesh.place(x);
            if (!(place >= sweepReach && place < m_next.mesh.size - sweepReach)) {
                throw NumericalFailure("the piston outran the gas", m_field.end(side).x, time());
            }
            if (x < 0 && m_setting.duct().symmetry != Symmetry::Planar) {
                throw NumericalFailure("the piston reached the centre", 0, time());
            }
        }
    }

    void giveBirth(const std::vector<Breaking>& breakings) {
        for (auto breaking = breakings.rbegin(); breaking != breakings.rend(); ++breaking) {
            Fronts shocks =
                burst(m_setting, breaking->jump, m_next.time, 0.5 * birthStrength(m_setting.cells));
            std::erase_if(shocks, [](const Tracked& front) { return front.role != Role::Shock; });
            m_registry.record(EventKind::Birth, m_next.time, breaking->jump.x, {}, shocks);
            m_next.fronts.insert(m_next.fronts.begin() + breaking->zone + 1, shocks.begin(), shocks.end());
        }
    }

    Setting m_setting;
    RunSettings m_run;
    WallStage m_wall;
    Field m_field;
    Field m_next;
    Field m_slowed; ///< m_field after the wall's losses, where there are any
    std::array<std::optional<Outside>, 2> m_outsides;
    Lanes m_lanes;
    Ledger m_ledger;
    Registry m_registry;
    Machinery m_machinery{m_setting};
    Survey m_survey;
    std::vector<Front> m_sonicPoints;
    std::optional<NumericalFailure> m_failedStart;
    long m_overBudget = 0;
    long m_unsettledSteps = 0;
    std::pair<Unsettled, double> m_worstUnsettled; ///< with its time
    double m_outgrown;                             ///< the radius at which a blast leaves its present mesh
    double m_drag = 0;                             ///< the wall's greatest, in the last step
};

std::optional<std::string> refusal(const Case& problem) {
    for (const Gas& gas : problem.gases()) {
        if (gas.model == GasModel::Isothermal) {
            return "its equations follow the entropy, which an isothermal gas does not keep";
        }
    }
    return std::nullopt;
}

} // namespace
} // namespace lambda

SchemeInfo lambdaScheme() {
    return {
        .name = "lambda",
        .title = "λ-scheme with fitted fronts",
        .source = "Moretti and DiPiano, NASA CR-3712, 1983",
        .maxCourant = lambda::greatestCourant,
        .fitsFronts = true,
        .options = {{.key = "track_gradients",
                     .label = "Track fan edges",
                     .help =
                         "Follow the head and tail of each expansion. Without this, fans smear and a false "
                         "wave runs ahead of them.",
                     .kind = OptionKind::Flag,
                     .fallback = true},
                    {.key = "detect_shocks",
                     .label = "Detect new shocks",
                     .help = "Fit a shock where a compression breaks. Without this it stays on the mesh, and "
                             "moves at a wrong speed.",
                     .kind = OptionKind::Flag,
                     .fallback = true}},
        .refusal = lambda::refusal,
        .create = [](const Case& problem, const Execution& execution) -> std::unique_ptr<Scheme> {
            return std::make_unique<lambda::LambdaScheme>(problem, execution);
        },
        .takesRealGases = true,
        .takesGates = true,
        .takesPistonsInside = true,
        .takesHeat = true};
}

} // namespace shockscope
