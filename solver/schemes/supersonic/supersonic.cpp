#include "solver/schemes/supersonic/supersonic.h"

#include "solver/errors.h"
#include "solver/schemes/exact/steady_flow.h"
#include "solver/supersonic/march.h"

namespace shockscope {
namespace {

class SupersonicScheme final : public Scheme {
public:
    explicit SupersonicScheme(const Case& problem) : m_problem(problem) { start(); }

    void step(double /*endTime*/) override {
        const std::variant<SteadyFlow, std::string> theory = solveSteadyFlow(m_nozzle);
        if (const auto* reason = std::get_if<std::string>(&theory)) {
            throw steady::NoSteadyFlow(*reason, m_nozzle.duct.right);
        }
        const auto& line = std::get<SteadyFlow>(theory);
        if (machNumber(m_nozzle.gas, line.exitState()) > 1) {
            takeField();
        } else {
            takeOneDimension(line);
        }
        m_report.iteration = {.converged = true, .iterations = 1, .latest = 1, .work = 1};
    }

    double time() const override { return m_report.iteration->work; }
    Clock clock() const override { return Clock::Work; }
    bool settled() const override { return m_report.iteration->converged; }
    Profile profile(std::size_t /*mostPoints*/) const override { return m_profile; }
    ProfilePoint sample(double x) const override { return m_profile.at(x); }
    std::vector<Front> fronts() const override { return m_fronts; }
    /// Each stream tube keeps its mass flow and its stagnation enthalpy.
    Drift drift() const override { return {}; }
    Report report() const override { return m_report; }

    ProbeReading read(const Probe& probe) const override {
        const auto gas = probe.y && m_profile.plane ? m_profile.plane->at({probe.x, *probe.y}) : std::nullopt;
        return gas ? ProbeReading{gas->alongX(), 0, gas->v} : Scheme::read(probe);
    }

    void alter(const Surroundings& surroundings) override {
        m_problem.surroundings = surroundings;
        start();
    }

private:
    void start() {
        m_nozzle = nozzleOf(m_problem, m_problem.surroundings).value();
        const Duct& duct = m_nozzle.duct;
        const State supplied = m_nozzle.stateAt(m_nozzle.inletMach.value_or(0), 1);
        m_profile = {
            {{duct.left, duct.area(duct.left), supplied}, {duct.right, duct.area(duct.right), supplied}},
            {m_nozzle.gas},
            Sampling::Nodes,
            duct.left,
            duct.right};
        m_fronts.clear();
        m_report = {.iteration = IterationReport{}};
    }

    void takeField() {
        const auto field = std::make_shared<const supersonic::Field>(supersonic::march(m_problem, m_nozzle));
        const plane::Grid& grid = field->picture->grid();
        m_profile = {.gases = {m_nozzle.gas},
                     .sampling = Sampling::Cells,
                     .left = grid.left,
                     .right = grid.right(),
                     .plane = field->picture,
                     .marched = field};
        for (int column = 0;
             column < grid.columns && (column == 0 || grid.x(column) <= field->sections.back().x); ++column) {
            m_profile.points.push_back(meanOver(field->at(grid.x(column)), m_nozzle.duct));
        }
        m_profile.right = field->stop ? std::min(m_profile.right, field->sections.back().x) : m_profile.right;
        m_report.notices = field->notices;
        if (field->stop && !field->exit) {
            throw steady::NoSteadyFlow(describe(*field->stop, m_nozzle.gas), field->stop->place.x);
        }
    }

    void takeOneDimension(const SteadyFlow& line) {
        m_profile = line.profile(m_problem.run.cells);
        m_profile.marched = std::make_shared<const supersonic::Field>(
            supersonic::spreadAcross(m_problem, m_nozzle, m_profile));
        m_fronts = line.fronts();
        m_report.notices = {
            "At this back pressure the flow is subsonic at the exit, so the march stops, and this is "
            "the answer in one dimension. The scheme cese computes it in two."};
    }

    Case m_problem;
    Nozzle m_nozzle;
    Profile m_profile;
    std::vector<Front> m_fronts;
    Report m_report;
};

std::optional<std::string> supersonicRefusal(const Case& problem) {
    if (std::optional<std::string> reason = supersonic::whyNotMarched(problem)) {
        return reason;
    }
    return plane::isPlane(problem) ? std::nullopt : std::optional<std::string>("it needs run.dimensions = 2");
}

} // namespace

SchemeInfo supersonicScheme() {
    return {.name = supersonicName,
            .title = "Supersonic marching",
            .source = "Loh and Hui, J. Comput. Phys. 89, 1990",
            .maxCourant = std::numeric_limits<double>::infinity(),
            .fitsFronts = true,
            .refusal = supersonicRefusal,
            .create = [](const Case& problem, const Execution&) -> std::unique_ptr<Scheme> {
                return std::make_unique<SupersonicScheme>(problem);
            },
            .approach = Approach::Sweeping,
            .takesRealGases = true};
}

} // namespace shockscope
