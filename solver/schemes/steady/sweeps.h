#pragma once

#include "solver/errors.h"
#include "solver/model/nozzle.h"
#include "solver/schemes/front.h"

#include <memory>

namespace shockscope::steady {

/// One way of iterating towards steady flow, on even intervals. Nodes are counted from the inlet.
class Sweeps {
public:
    Sweeps() = default;
    Sweeps(const Sweeps&) = delete;
    Sweeps& operator=(const Sweeps&) = delete;
    virtual ~Sweeps() = default;

    /// Goes on from the present flow, with this nozzle on this mesh.
    virtual void adopt(const Nozzle& nozzle, int cells) = 0;

    /// One sweep each way. Returns the residual: the root mean square change of u, in units of √(p0/ρ0).
    /// Throws NoSteadyFlow.
    virtual double sweep() = 0;

    /// Throws NoSteadyFlow if the flow, though it has stopped changing, is not one that meets the ends.
    virtual void checkEnds() const = 0;

    virtual State state(int node) const = 0;

    /// Shocks and sonic points, from the inlet on.
    virtual std::vector<Front> fronts() const = 0;

    struct Step {
        double x = 0;
        State left;
        State right;
    };

    /// The flow on both sides of each step in the wall.
    virtual std::vector<Step> steps() const { return {}; }
};

/// §2–6 as published. `relaxation` is the paper's ωσ. It starts from rest.
std::unique_ptr<Sweeps> paperSweeps(const Nozzle& nozzle, int cells, std::optional<double> relaxation);

/// Our form of the method, for every regime. It starts from rest, or from a supersonic inlet's stream.
std::unique_ptr<Sweeps> improvedSweeps(const Nozzle& nozzle, int cells);

} // namespace shockscope::steady
