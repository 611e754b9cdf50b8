#pragma once
// A problem ready to solve: checked, in SI or non-dimensional throughout, with its formulas compiled.

#include "solver/gas/gas.h"
#include "solver/model/duct.h"
#include "solver/model/ends.h"
#include "solver/model/hardware.h"
#include "solver/model/units.h"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace shockscope {

namespace plane {
struct FlowLaw;
} // namespace plane

namespace chemistry {
struct Setup;
} // namespace chemistry

struct ChamberReport;

/// A stretch of gas at the start. It begins where the one before it ends.
struct Region {
    double until = 0; ///< the duct's right end, for the last
    Gas gas;
    Function rho; ///< of x, like u and p
    Function u;
    Function p;
    /// In two dimensions, the state as a law of x and y. The three above are then those of one line along x.
    std::shared_ptr<const plane::FlowLaw> plane = nullptr;

    State at(double x) const { return {rho(x), u(x), p(x)}; }
    bool isUniform() const { return rho.isConstant() && u.isConstant() && p.isConstant(); }
};

/// The part of a case that may change while it runs. The extent of the duct stays.
struct Surroundings {
    Duct duct;
    End left = Wall{};
    End right = Wall{};
};

/// Takes effect between two steps: the first that starts at or after `time` sees it.
struct LiveChange {
    double time = 0;
    Surroundings surroundings;
};

enum class WallModel { Pipe, BoundaryLayer };

/// A stretch that takes Kρu²/2 of total pressure, and over which the wall's own losses are scaled.
struct LossRegion {
    double from = 0;
    double to = 0;
    double K = 0;
    double scale = 1;
};

/// Friction and heat loss at the wall.
struct WallLosses {
    bool friction = false;
    bool heatLoss = false;
    double roughness = 0;
    double temperature = 0;
    std::optional<double> frictionFactor; ///< a fixed Darcy factor, in place of the correlation
    WallModel model = WallModel::Pipe;
    std::vector<LossRegion> regions = {};
    double frictionScale = 1; ///< multiplies the wall's friction, to calibrate it
    double heatScale = 1;     ///< and its heat loss
};

/// Heat that is given to the gas, evenly along a stretch of the duct.
struct HeatSource {
    double from = 0;
    double to = 0;
    Function power; ///< of time; negative for cooling
};

struct Parameter {
    std::string name;
    double value = 0;
    double min = 0;
    double max = 0;
    Unit unit; ///< the one it was written in, if any; the three numbers are SI all the same
};

struct Probe {
    std::string name;
    double x = 0;
    std::optional<double> y = std::nullopt; ///< in two dimensions; without it the probe reads a section mean
};

enum class Start { Regions, Steady };

struct RunSettings {
    std::string scheme = "lambda";
    int cells = 200;
    double courant = 0.9;
    std::optional<double> timeStep; ///< fixed by the user, in place of the Courant number
    double endTime = 0;
    Start start = Start::Regions;
    int dimensions = 1;
    std::optional<int> cellsAcross = std::nullopt; ///< in two dimensions; without it the cells are square
    /// No end time was given. A run whose flow has not settled by `endTime` puts that time off.
    bool untilSettled = false;
    /// The test time is over when a wave has moved the pressure by this share.
    double testTolerance = 0.05;
};

using OptionValue = std::variant<bool, double, std::string>;

struct Case {
    std::string title;
    std::string description; ///< what to watch
    std::string source;
    std::string group;        ///< its shelf in the gallery
    bool dimensional = false; ///< whether its numbers carry SI units

    std::vector<Region> regions; ///< left to right; never empty
    Surroundings surroundings;
    std::vector<LiveChange> changes; ///< by rising time
    WallLosses losses;
    std::vector<Parameter> parameters;
    std::vector<Probe> probes;
    RunSettings run;
    std::map<std::string, OptionValue> options; ///< those the user gave, by keys such as "cese.weight"
    std::vector<std::string> warnings;          ///< of input that is allowed, but is probably a slip
    Hardware hardware = {};
    /// What a reservoir, a pressure end or an inflow supplies, if that is not the gas beside it.
    std::optional<Gas> leftGas = std::nullopt;
    std::optional<Gas> rightGas = std::nullopt;
    std::shared_ptr<const ChamberReport> chamber = nullptr; ///< of a rocket
    std::vector<HeatSource> heat = {};
    /// The mechanism and the compositions of a case with chemistry at a finite rate, or its detonation.
    std::shared_ptr<const chemistry::Setup> chemistry = nullptr;

    const Duct& duct() const { return surroundings.duct; }

    /// The region that holds x; at a jump, the one on the right.
    const Region& regionAt(double x) const;

    /// The gas that would enter at an end, with the pressure, temperature and velocity that the gas beside
    /// that end has at the start.
    Region beyondLeft() const;
    Region beyondRight() const;

    /// The different gases of the regions, in order of first appearance, and then those of the ends.
    std::vector<Gas> gases() const;

    template <class T>
    std::optional<T> option(const std::string& key) const {
        const auto found = options.find(key);
        return found == options.end() ? std::nullopt : std::optional<T>(std::get<T>(found->second));
    }
};

} // namespace shockscope
