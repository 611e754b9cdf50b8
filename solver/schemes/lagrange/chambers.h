#pragma once
// The gas of the duct, as one mesh for each stretch between two pieces of hardware:
//
//     ║ chamber ▐█piston█▌ chamber ┊gate┊ chamber ║
//
// A gate divides the gas only until it is wide open. Its two meshes are then one, until it begins to shut.

#include "solver/schemes/hardware/gates.h"
#include "solver/schemes/hardware/loads.h"
#include "solver/schemes/hardware/piston_track.h"
#include "solver/schemes/lagrange/gate_flow.h"
#include "solver/schemes/lagrange/passage.h"
#include "solver/schemes/lagrange/train.h"

#include <memory>

namespace shockscope::lagrange {

struct Chamber {
    Mesh mesh;
    Stepper stepper; ///< refers to the mesh
    /// Gas that is at rest, and that nothing has disturbed yet, takes no steps.
    bool isStill = false;

    Chamber(Mesh gas, const Geometry& geometry, const Settings& settings, WallRatesOf wallRatesOf,
            const Execution& execution)
        : mesh(std::move(gas)), stepper(mesh, geometry, settings, std::move(wallRatesOf), execution) {}
    Chamber(const Chamber&) = delete;
    Chamber& operator=(const Chamber&) = delete;
};

/// Places are those along the tube of the passage, unless they are said to be in the duct.
class Chambers {
public:
    /// Keeps a reference to the passage.
    Chambers(const Case& problem, const Passage& passage, const Settings& settings, WallRatesOf wallRatesOf,
             const Execution& execution);

    std::size_t size() const { return m_chambers.size(); }
    Chamber& operator[](std::size_t k) { return *m_chambers[k]; }
    const Chamber& operator[](std::size_t k) const { return *m_chambers[k]; }
    Chamber& at(Side side) { return (*this)[side == Side::Left ? 0 : size() - 1]; }
    const Chamber& at(Side side) const { return (*this)[side == Side::Left ? 0 : size() - 1]; }

    std::size_t cellCount() const;
    /// From end to end, over the number of cells asked for; never less than at the start.
    double plainWidth() const;

    /// Joins and parts the meshes as the gates stand now. Returns the heat that isothermal gas loses. Throws
    /// NumericalFailure if a piston has met something that it cannot pass.
    double arrange(double time, const Surroundings& surroundings);

    /// The laws at both ends of a chamber, if its gates were shut.
    EndLaws endsOf(std::size_t k, const EndLaws& outer) const;

    /// No more than `tau`, and as short as the hardware needs. `courantStep` is that of the gas.
    double limitStep(double time, double tau, double courantStep, const Surroundings& surroundings) const;

    /// Leaves the gas and the hardware as they are.
    Attempt attempt(double time, double tau, const EndLaws& outer);

    /// The share of the last attempt after which a piston is at the end of its track; 1 if none passes it.
    double shareOnTrack() const;

    /// Moves on by the last attempt, to `time`. Returns the energy that gas and pistons received from
    /// outside.
    double accept(double time);

    /// Follows a new passage, in which the nodes already stand.
    void alter(const Duct& duct);

    /// With the kinetic energy of the pistons.
    Holdings holdings() const;

    /// In the duct.
    Profile profile(std::size_t mostPoints) const;
    ProfilePoint sample(double x) const;
    std::vector<PistonState> pistons() const;

    std::vector<DiaphragmState> diaphragms() const { return m_gates.diaphragms(); }
    /// Their pistons count from the first inside the duct.
    const std::vector<BufferImpact>& impacts() const { return m_impacts; }

private:
    struct GateDivider {
        std::size_t gate = 0;
        GateFlow flow = {};
        std::optional<GateCell> left = {}; ///< of the last attempt, if the gate has work to do
        std::optional<GateCell> right = {};
        Newcomer onLeft = {};
        Newcomer onRight = {};
    };

    enum class Hold { Latch, None, Buffer };

    struct PistonDivider {
        std::size_t number = 0;
        Piston piston;
        PistonTrack track;
        Hold hold = Hold::Latch;
        double braking = 0; ///< of the last attempt
    };

    /// What stands between chamber k and the next.
    struct Divider {
        std::variant<GateDivider, PistonDivider> kind;
        LoadTrend load = {}; ///< on a diaphragm or a latch; zero once that has given way
    };

    GateDivider* gateAt(std::size_t k) { return std::get_if<GateDivider>(&m_dividers[k].kind); }
    const GateDivider* gateAt(std::size_t k) const { return std::get_if<GateDivider>(&m_dividers[k].kind); }
    PistonDivider* pistonAt(std::size_t k) { return std::get_if<PistonDivider>(&m_dividers[k].kind); }
    const PistonDivider* pistonAt(std::size_t k) const {
        return std::get_if<PistonDivider>(&m_dividers[k].kind);
    }
    const Mesh& mesh(std::size_t k) const { return m_chambers[k]->mesh; }
    const Geometry& geometry() const { return m_passage.geometry; }
    /// The place in the duct, and the velocity, of an end of a chamber.
    Node endOf(std::size_t k, Side side) const;
    double pressureAcross(std::size_t k) const;
    std::unique_ptr<Chamber> chamberOf(Mesh mesh) const;

    // In chambers.cpp:
    bool startsStill(std::size_t k, const Case& problem) const;
    Attempt attemptTrain(std::size_t first, std::size_t last, double tau, const EndLaws& outer);
    EndLaws endsInStep(std::size_t k, const EndLaws& outer) const;
    double feelLoads(double time);

    // In chambers_gates.cpp:
    double openingOf(std::size_t gate, double time) const;
    double arrangeGates(double time);
    double divideAt(std::size_t gate, double time);
    double limitStepAtGates(double time, double tau) const;
    Attempt exchangeAtGates(double tau);

    // In chambers_pistons.cpp:
    double closingSpeed(std::size_t k, const Surroundings& surroundings) const;
    std::string nameOfEnd(std::size_t k, Side side, const Surroundings& surroundings) const;
    void requireRoom(double time, const Surroundings& surroundings) const;
    double limitStepAtPistons(double tau, const Surroundings& surroundings) const;
    double stopAtBuffer(std::size_t k, double time);

    const Passage& m_passage;
    Settings m_settings;
    WallRatesOf m_wallRatesOf;
    Execution m_execution;
    int m_cells;
    double m_contact; ///< the gap in the duct at which two things have met

    std::vector<std::unique_ptr<Chamber>> m_chambers;
    std::vector<Divider> m_dividers; ///< one fewer
    Gates m_gates;
    std::vector<BufferImpact> m_impacts;

    double m_tau = 0; ///< of the last attempt
    TrainSolver m_trainSolver;
    std::vector<Stepper*> m_train;
    std::vector<Coupling> m_couplings;
};

} // namespace shockscope::lagrange
