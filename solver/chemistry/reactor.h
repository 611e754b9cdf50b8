#pragma once
// One adiabatic parcel of reacting gas, advanced by the Rosenbrock method RODAS of Hairer and Wanner, Solving
// Ordinary Differential Equations II, §VI.4. Its steps keep the elements to round-off.

#include "solver/chemistry/kinetics.h"

#include <stdexcept>

namespace shockscope::chemistry {

/// What sets the density of a parcel.
struct Confinement {
    enum class Kind {
        Volume,   ///< `value` is d ln ρ/dt
        Pressure, ///< `value` is d ln p/dt
        Stream,   ///< steady flow in a straight duct, with the mass flux `value`
    };

    Kind kind = Kind::Volume;
    double value = 0;
};

/// What the reactions are doing at one moment.
struct Release {
    double heating = 0;    ///< d ln T/dt that they would give at constant volume
    double thermicity = 0; ///< −d ln ρ/dt that they would give at constant pressure
    double gamma = 0;      ///< of the frozen gas
};

/// The rates are not finite, or no step is short enough.
class KineticsFailure : public std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Reactor {
public:
    /// The error of one step in any species is held to `tolerance` of its amount, but for mole fractions
    /// below `trace`. The kinetics must outlive it.
    Reactor(const Kinetics& kinetics, double tolerance, double trace);

    void fill(std::span<const double> amounts, double T, double rho);
    void confine(const Confinement& confinement);
    /// The length that the next step tries. Zero leaves the choice to the reactor.
    void suggestStep(double dt) { m_nextStep = dt; }
    double nextStep() const { return m_nextStep; }

    /// Takes one step of at most this length, and returns its length. Throws KineticsFailure.
    double step(double longest);
    /// As many steps as it takes.
    void advance(double dt);

    std::span<const double> amounts() const { return std::span(m_state).first(m_species); }
    double moles() const { return m_state[m_species]; }
    double T() const { return m_state[m_species + 1]; }
    double rho() const { return std::exp(m_state[m_species + 2]); }
    double p() const { return rho() * moles() * thermo::molarGasConstant * T(); }

    const Release& release();
    /// Of the amounts, their sum, T and ln ρ.
    std::span<const double> change();

private:
    /// All that the change of the bulk unknowns depends on, beside those unknowns.
    struct Sums {
        double made = 0;     ///< Σ dn/dt
        double enthalpy = 0; ///< Σ h/RT dn/dt
        double cp = 0;       ///< Σ n c_p/R
        double moles = 0;
    };

    using Bulk = std::array<double, bulkUnknowns>;

    static Release releaseOf(const Sums& sums);
    Bulk bulkChange(const Sums& sums, std::span<const double> state) const;
    Sums evaluate(std::span<const double> state, std::span<double> change);
    void refresh();
    void findJacobian();
    void findBulkRows();
    void findColumn(int column, double shift);
    double attempt(double dt);
    double errorOf(std::span<const double> estimate) const;

    const Kinetics* m_kinetics;
    int m_species;
    double m_tolerance;
    double m_trace;
    Confinement m_confinement;
    double m_nextStep = 0;

    std::vector<double> m_state;
    bool m_isFresh = false; ///< whether the next four belong to the state
    std::vector<double> m_change;
    Sums m_sums;
    Release m_release;
    Kinetics::Work m_work;

    std::vector<double> m_jacobian;
    std::vector<double> m_factors;
    std::vector<double> m_trial;
    std::vector<double> m_room;
    std::array<std::vector<double>, 6> m_stages;
};

} // namespace shockscope::chemistry
