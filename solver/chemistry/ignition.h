#pragma once
// The ignition of one parcel of gas, whose volume is that of an inert gas under a given pressure.

#include "solver/chemistry/reactor.h"
#include "solver/chemistry/species_profile.h"

namespace shockscope::chemistry {

/// The signal whose peak marks the ignition.
struct IgnitionMark {
    enum class Kind { Temperature, Pressure, SpeciesPeak, SpeciesRise };

    Kind kind = Kind::Temperature;
    std::string species = {};

    /// "dT/dt", "dp/dt", a species such as "OH", or "dOH/dt". Throws InputError, with no key.
    static IgnitionMark read(std::string_view text, const Mechanism& mechanism);
    std::string text() const;
    /// Such as "the largest dT/dt".
    std::string description() const;
};

/// The course of a parcel in time.
struct Ignition {
    double start = 0;            ///< when it was heated
    std::optional<double> delay; ///< from then
    std::string whyNone;         ///< a clause, if there is no delay
    IgnitionMark mark;
    std::vector<double> time = {}; ///< from the start
    std::vector<double> T = {};
    std::vector<double> p = {};
    SpeciesProfile species = {}; ///< at each time
};

struct PressureSample {
    double time = 0;
    double p = 0;
};

/// A gas that has not ignited after so many seconds is taken never to do so.
constexpr double longestDelay = 100;

/// Such as "312 µs".
std::string timeInWords(double seconds);

/// A pressure that starts at p, and rises by the share `rise` of that in a second.
std::vector<PressureSample> linearRise(double p, double rise);

/// The time of the peak of a signal, by the parabola through its highest sample and the two beside it.
double peakTime(std::span<const double> times, std::span<const double> signal, std::size_t highest);

/// Finds an ignition one step of the reactor at a time, so that its caller may show progress or give up.
class IgnitionSearch {
public:
    /// The pressures start at the time zero. After the last, the volume is held.
    IgnitionSearch(std::shared_ptr<const Kinetics> kinetics, const std::vector<thermo::Portion>& mixture,
                   double T, std::vector<PressureSample> pressures, const IgnitionMark& mark);

    /// False once the result stands. A mechanism that fails leaves its reason there.
    bool advance();
    const Ignition& result() const { return m_result; }
    /// Roughly, from 0 to 1.
    double progress() const;

private:
    /// A moment from which the parcel can start again.
    struct Moment {
        double time = 0;
        std::vector<double> amounts;
        double T = 0;
        double rho = 0;
    };

    Moment now() const;
    void stepUntil(double until);
    double signal();
    void record();
    std::optional<double> shareReleased();
    void conclude(bool hasBurnt);
    void search();
    void sharpen();

    std::shared_ptr<const Kinetics> m_kinetics;
    std::vector<double> m_fresh;
    std::vector<PressureSample> m_pressures;
    std::vector<double> m_inertT; ///< at each of the pressures that the parcel has reached
    std::size_t m_markedSpecies = 0;
    Reactor m_reactor;
    double m_time = 0;
    std::optional<thermo::Equilibrium> m_equilibrium;
    std::vector<double> m_hint;

    enum class Phase { Searching, Sharpening, Done } m_phase = Phase::Searching;
    std::vector<double> m_signals;
    std::size_t m_peak = 0;
    Moment m_beforePeak;
    std::vector<double> m_closeTimes; ///< around the peak, on a second and closer pass
    std::vector<double> m_closeSignals;
    Ignition m_result;
};

} // namespace shockscope::chemistry
