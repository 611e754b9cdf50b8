#pragma once

#include "solver/model/wall_gas.h"
#include "solver/model/wall_losses.h"
#include "solver/model/wall_past.h"

#include <functional>

namespace shockscope {

/// A stretch of gas that a scheme treats as one: a cell, or the interval around a node.
struct Parcel {
    double x = 0;
    double width = 0;
    double area = 1;
    State state;
    std::size_t gas = 0; ///< a place in Case::gases()
};

/// All that the wall, the loss regions and the sources of heat do to the gas during one run.
class WallLaw {
public:
    explicit WallLaw(const Case& problem);

    bool acts() const { return hasLosses(m_losses) || !m_sources.empty(); }

    /// Kept for programs written against 0.2.0: follow(), with the flow read at some places.
    void observe(double time, const std::function<State(double x)>& stateAt);

    /// May be called from several threads at once. fill() is far quicker for many.
    WallRates rates(const Parcel& parcel) const;

    WallLaw(const Case& problem, InstructionSet instructions);

    /// Sets the rates and the temperatures of parcels, which come by rising x. The wall must act.
    void fill(Parcels& parcels) const;

    /// A boundary layer has a past, for which a scheme shows it the flow at the start and after each step.
    bool hasPast() const { return m_past.has_value(); }
    void follow(double time, std::span<const FluxPoint> points);

    /// Takes the insert of a wall that has changed.
    void alter(const Duct& duct);

    /// From now on the sources of heat have the power of this time.
    void heatAt(double time);

private:
    void addHeat(Parcels& at) const;
    void takeDiameters(Parcels& at) const;
    void scale(Parcels& at) const;

    WallLosses m_losses;
    Section m_section;
    InstructionSet m_instructions;
    std::vector<WallGas> m_gases;
    std::optional<WallPast> m_past; ///< under a boundary layer
    std::vector<double> m_insert;   ///< its thickness, by even interval; empty if there is none
    double m_insertLeft = 0;
    double m_perInsertInterval = 0;
    std::vector<HeatSource> m_sources;
    std::vector<double> m_powers; ///< of each, per unit length
};

} // namespace shockscope
