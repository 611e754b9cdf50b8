// Each step moves the gas, and then lets each cell burn at constant volume.

#include "solver/chemistry/flow/reacting_flow.h"
#include "solver/chemistry/flow/species_transport.h"
#include "solver/chemistry/reactor.h"
#include "solver/errors.h"
#include "solver/model/tank.h"
#include "solver/model/wall_losses.h"
#include "solver/schemes/common/fixed_end.h"
#include "solver/schemes/hardware/gates.h"
#include "solver/schemes/wall_steps.h"

#include <fmt/format.h>

#include <numeric>

namespace shockscope::chemistry {
namespace {

double weightedSum(std::span<const double> weights, std::span<const double> values) {
    return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0);
}

void addTotals(TubeTotals& sum, double factor, const TubeTotals& more) {
    sum.energy += factor * more.energy;
    for (std::size_t k = 0; k < sum.masses.size(); ++k) {
        sum.masses[k] += factor * more.masses[k];
    }
}

double signalSpeedIn(const CellGas& cell) {
    return signalSpeedOf(cell.state, cell.gamma);
}

class ReactingTube final : public Scheme {
public:
    explicit ReactingTube(const Case& problem)
        : m_run(problem.run), m_around(problem.surroundings),
          m_beyond{problem.beyondLeft(), problem.beyondRight()},
          m_mesh(problem.duct(), m_run.cells, std::holds_alternative<Periodic>(m_around.left)),
          m_gates(problem.hardware),
          m_medium(detonates(problem) ? detonatingMedium(problem) : reactingMedium(problem)) {
        m_now.components = m_medium->formation().size();
        for (int i = 0; i < m_mesh.cells(); ++i) {
            const Region& region = problem.regionAt(m_mesh.centre(i));
            const State state = region.at(m_mesh.centre(i));
            std::ranges::copy(m_medium->fractionsOfRegion(problem, &region - problem.regions.data()),
                              std::back_inserter(m_now.fractions));
            CellGas& cell = m_now.cells.emplace_back(CellGas{state, m_medium->energyOf(region.gas, state)});
            if (!settle(cell, m_now.of(i))) {
                throw NumericalFailure("the gas starts without a positive density and pressure",
                                       m_mesh.centre(i), 0);
            }
            m_medium->name(cell, m_now.of(i));
        }
        m_next = m_now;
        m_expected = held();
        loadGates();
    }

    void step(double endTime) override {
        constexpr int mostAttempts = 5;
        double dt = std::min(proposedStep(), endTime - m_time);
        for (int attempt = 1;; ++attempt) {
            const TubeTotals entered =
                m_transport.advance(m_mesh, facesAt(m_time + 0.5 * dt), dt, attempt == 1, m_now, m_next);
            const double time = dt == endTime - m_time ? endTime : m_time + dt;
            const std::optional<int> unsound = burn(time, dt);
            if (!unsound) {
                m_retaken += attempt > 1 ? 1 : 0;
                accept(time, entered);
                return;
            }
            if (attempt == mostAttempts || m_run.courant > 1) {
                throw NumericalFailure("density or pressure cannot be kept positive", m_mesh.centre(*unsound),
                                       m_time);
            }
            dt *= m_run.timeStep ? 1 : 0.5;
        }
    }

    double time() const override { return m_time; }

    Profile profile(std::size_t mostPoints) const override {
        Profile profile{{}, m_medium->gases(), Sampling::Cells, m_around.duct.left, m_around.duct.right};
        SpeciesProfile species{m_medium->speciesNames()};
        const int stride = static_cast<int>(strideFor(m_mesh.cells(), mostPoints));
        for (int i = (stride - 1) / 2; i < m_mesh.cells(); i += stride) {
            profile.points.push_back(pointOf(i));
            m_medium->addMoleFractions(m_now.of(i), species.fractions);
            species.heating.push_back(static_cast<float>(m_now.cells[i].heating));
        }
        if (species.names) {
            species.fractions.shrink_to_fit();
            profile.species = std::make_shared<const SpeciesProfile>(std::move(species));
        }
        return profile;
    }

    ProfilePoint sample(double x) const override {
        const double place = std::clamp((x - m_mesh.centre(0)) / m_mesh.spacing(), 0.0, m_mesh.cells() - 1.0);
        const int cell = std::min(static_cast<int>(place), m_mesh.cells() - 2);
        const double share = isShut(cell + 1, m_time) ? std::round(place - cell) : place - cell;
        ProfilePoint point = between(pointOf(cell), pointOf(cell + 1), share);
        point.x = x;
        return point;
    }

    /// That of mass is the worst of the whole and of each element.
    Drift drift() const override {
        const TubeTotals now = held();
        TubeTotals gain = now;
        addTotals(gain, -1, m_expected);
        Drift drift{0, (gain.energy + weightedSum(m_medium->formation(), gain.masses)) / now.energy};
        std::vector<std::vector<double>> invariants = m_medium->invariants();
        invariants.emplace_back(m_now.components, 1);
        const double mass = weightedSum(invariants.back(), now.masses);
        for (const std::vector<double>& weights : invariants) {
            constexpr double scarce = 1e-3; // an element may have left the tube, or not yet have entered
            const double share =
                weightedSum(weights, gain.masses) / std::max(weightedSum(weights, now.masses), scarce * mass);
            drift.mass = std::abs(share) > std::abs(drift.mass) ? share : drift.mass;
        }
        return drift;
    }

    Report report() const override {
        Report report{.notices = m_medium->notices(), .diaphragms = m_gates.diaphragms()};
        if (m_retaken > 0) {
            report.notices.push_back(fmt::format(
                "Steps taken again at first order, to keep density and pressure positive: {}.", m_retaken));
        }
        return report;
    }

    void alter(const Surroundings& surroundings) override {
        addTotals(m_expected, -1, held());
        m_around = surroundings;
        m_mesh = FixedMesh(m_around.duct, m_mesh.cells(), m_mesh.isPeriodic());
        addTotals(m_expected, 1, held());
    }

private:
    ProfilePoint pointOf(int i) const {
        return {m_mesh.centre(i), m_mesh.centreArea(i), m_now.cells[i].state, m_now.cells[i].gas};
    }

    TubeTotals held() const {
        TubeTotals totals{0, std::vector<double>(m_now.components)};
        for (int i = 0; i < m_mesh.cells(); ++i) {
            const CellGas& cell = m_now.cells[i];
            const double mass = cell.state.rho * m_mesh.meanArea(i) * m_mesh.spacing();
            totals.energy += mass * (cell.energy + 0.5 * cell.state.u * cell.state.u);
            for (std::size_t k = 0; k < m_now.components; ++k) {
                totals.masses[k] += mass * m_now.of(i)[k];
            }
        }
        return totals;
    }

    /// The nearest, as for the edge of a region.
    int faceOf(std::size_t gate) const {
        const double place = (m_gates.x(gate) - m_mesh.face(0)) / m_mesh.spacing();
        return std::clamp(static_cast<int>(std::ceil(place - 0.5)), 1, m_mesh.cells() - 1);
    }

    bool isShut(int face, double time) const {
        for (std::size_t gate = 0; gate < m_gates.size(); ++gate) {
            if (faceOf(gate) == face && !m_gates.isGone(gate, time)) {
                return true;
            }
        }
        return false;
    }

    void loadGates() {
        for (std::size_t gate = 0; gate < m_gates.size(); ++gate) {
            const int face = faceOf(gate);
            m_gates.load(gate, m_time, m_now.cells[face - 1].state.p - m_now.cells[face].state.p);
        }
    }

    const End& endAt(std::size_t end) const { return end == 0 ? m_around.left : m_around.right; }

    /// Nothing for a wall, or for an end that is transmissive or periodic.
    std::optional<EndFace> openFace(std::size_t end, double time) const {
        const double x = end == 0 ? m_around.duct.left : m_around.duct.right;
        const Region& beyond = m_beyond.at(end);
        const FixedEnd fixed(endAt(end), end == 0 ? Family::Right : Family::Left, beyond.gas, {beyond.at(x)},
                             x, time);
        if (fixed.kind() != FixedEnd::Kind::StillGas && fixed.kind() != FixedEnd::Kind::Stream) {
            return std::nullopt;
        }
        const CellGas& inside = end == 0 ? m_now.cells.front() : m_now.cells.back();
        const State face = fixed.faceAgainst(Gas{.gamma = inside.gamma}, inside.state);
        if ((end == 0 ? face.u : -face.u) > 0) {
            return EndFace{face, m_medium->energyOf(beyond.gas, face), m_medium->fractionsOf(beyond.gas)};
        }
        const double warming = face.rho > 0 ? face.p / face.rho - inside.state.p / inside.state.rho : 0;
        return EndFace{face, std::max(0.0, inside.energy + warming / (inside.gamma - 1))};
    }

    TubeFaces facesAt(double time) const {
        TubeFaces faces{std::vector<bool>(m_mesh.cells() + 1), {openFace(0, time), openFace(1, time)}};
        faces.isShut.front() = std::holds_alternative<Wall>(m_around.left);
        faces.isShut.back() = std::holds_alternative<Wall>(m_around.right);
        for (std::size_t gate = 0; gate < m_gates.size(); ++gate) {
            faces.isShut[faceOf(gate)] = isShut(faceOf(gate), time);
        }
        return faces;
    }

    double proposedStep() const {
        if (m_run.timeStep) {
            return *m_run.timeStep;
        }
        double fastest = 0;
        for (const CellGas& cell : m_now.cells) {
            fastest = std::max(fastest, signalSpeedIn(cell));
        }
        for (std::size_t end = 0; end < 2; ++end) {
            if (const std::optional<EndFace> face = openFace(end, m_time); face && face->state.rho > 0) {
                fastest = std::max(fastest, signalSpeedOf(face->state, m_beyond.at(end).gas.gamma));
            }
        }
        return std::min(m_run.courant * m_mesh.spacing() / (fastest * m_mesh.crowding()),
                        m_medium->longestStep(m_time, m_mesh.spacing()));
    }

    bool settle(CellGas& cell, std::span<const double> fractions) const {
        if (!(cell.state.rho > 0 && cell.energy > 0 && std::isfinite(cell.state.rho + cell.energy))) {
            return false;
        }
        m_medium->settle(cell, fractions);
        return std::isfinite(signalSpeedIn(cell));
    }

    /// Returns a cell of the next gas that is not physical, if there is one.
    std::optional<int> burn(double time, double dt) {
        for (int i = 0; i < m_mesh.cells(); ++i) {
            if (!settle(m_next.cells[i], m_next.of(i))) {
                return i;
            }
        }
        for (int i = 0; i < m_mesh.cells(); ++i) {
            CellGas& cell = m_next.cells[i];
            const std::span<double> fractions = m_next.of(i);
            const double before = weightedSum(m_medium->formation(), fractions);
            try {
                if (!m_medium->burn(cell, fractions, {m_mesh.centre(i), m_mesh.spacing(), time, dt})) {
                    continue;
                }
            } catch (const KineticsFailure& failure) {
                throw NumericalFailure(failure.what(), m_mesh.centre(i), m_time);
            }
            cell.energy += before - weightedSum(m_medium->formation(), fractions);
            if (!settle(cell, fractions)) {
                return i;
            }
        }
        return std::nullopt;
    }

    void accept(double time, const TubeTotals& entered) {
        std::swap(m_now, m_next);
        m_time = time;
        addTotals(m_expected, 1, entered);
        for (int i = 0; i < m_mesh.cells(); ++i) {
            if (!std::ranges::equal(m_now.of(i), m_next.of(i)) || m_now.cells[i].T > m_next.cells[i].T) {
                m_medium->name(m_now.cells[i], m_now.of(i));
            }
        }
        loadGates();
    }

    RunSettings m_run;
    Surroundings m_around;
    std::array<Region, 2> m_beyond;
    FixedMesh m_mesh;
    Gates m_gates;
    std::unique_ptr<Medium> m_medium;
    SpeciesTransport m_transport;
    TubeGas m_now;
    TubeGas m_next;
    double m_time = 0;
    TubeTotals m_expected; ///< what the tube held at the start, and all that has entered since
    long m_retaken = 0;
};

} // namespace

std::unique_ptr<Scheme> createReactingTube(const Case& problem) {
    return std::make_unique<ReactingTube>(problem);
}

std::optional<std::string> reactingTubeRefusal(const Case& problem) {
    constexpr double mostValues = 2e8; // three arrays of them make 5 GB
    const auto opensSlowly = [](const Diaphragm& diaphragm) { return diaphragm.openingTime > 0; };
    const double species = isReacting(problem) ? problem.chemistry->mechanism->species().size() : 0;
    const std::pair<bool, const char*> lacks[] = {
        {hasLosses(problem.losses), "wall losses"},
        {!problem.heat.empty(), "a source of heat"},
        {!problem.hardware.valves.empty(), "valves"},
        {std::ranges::any_of(problem.hardware.diaphragms, opensSlowly), "a diaphragm with an opening time"},
        {hasTank(problem.surroundings), "a tank"},
        {!stepsOf(problem.duct()).empty(), "a step in the wall"},
        {problem.run.start == Start::Steady, "a steady start"},
        {species * problem.run.cells > mostValues, "over 2e8 cells times species"}};
    for (const auto& [isNeeded, what] : lacks) {
        if (isNeeded) {
            return fmt::format("in a gas that burns it does not support {}", what);
        }
    }
    return std::nullopt;
}

} // namespace shockscope::chemistry
