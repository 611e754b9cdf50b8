#include "solver/chemistry/ignition.h"

#include "solver/chemistry/mixture_laws.h"
#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::chemistry {
namespace {

// These give a delay to about 0.05 %.
constexpr double ignitionTolerance = 3e-3;
constexpr double ignitionTrace = 1e-11;

constexpr std::size_t mostIgnitionSteps = 20'000; // beyond those that the pressures call for
constexpr int closeIntervals = 8;

} // namespace

IgnitionMark IgnitionMark::read(std::string_view text, const Mechanism& mechanism) {
    const std::string lower = lowerCase(text = trimmed(text));
    if (lower.empty() || lower == "dt/dt" || lower == "dp/dt") {
        return {lower == "dp/dt" ? Kind::Pressure : Kind::Temperature};
    }
    const bool isRise = lower.starts_with('d') && lower.ends_with("/dt");
    std::string_view name = isRise ? text.substr(1, text.size() - 4) : text;
    if (name.starts_with('[') && name.ends_with(']')) {
        name = name.substr(1, name.size() - 2);
    }
    const thermo::SpeciesSet& all = mechanism.species();
    auto found = std::ranges::find(all, name, &thermo::Substance::name);
    if (found == all.end()) {
        found =
            std::ranges::find(all, lowerCase(name), [](const auto& one) { return lowerCase(one->name()); });
    }
    if (found == all.end()) {
        throw InputError({}, "write dT/dt, dp/dt, a species of the mechanism such as OH for its peak, or "
                             "dOH/dt for its steepest rise");
    }
    return {isRise ? Kind::SpeciesRise : Kind::SpeciesPeak, (*found)->name()};
}

std::string IgnitionMark::text() const {
    if (kind == Kind::SpeciesPeak) {
        return species;
    }
    return fmt::format("d{}/dt", kind == Kind::SpeciesRise ? species : kind == Kind::Pressure ? "p" : "T");
}

std::string IgnitionMark::description() const {
    return (kind == Kind::SpeciesPeak ? "the peak of " : "the largest ") + text();
}

std::string timeInWords(double seconds) {
    if (seconds < 0.9995e-3) {
        return fmt::format("{:.3g} µs", 1e6 * seconds);
    }
    return seconds < 0.9995 ? fmt::format("{:.3g} ms", 1e3 * seconds) : fmt::format("{:.3g} s", seconds);
}

std::vector<PressureSample> linearRise(double p, double rise) {
    constexpr double ratio = 1.01; // ln ρ is then linear between two samples to 1e-5
    constexpr int samples = 460;   // a hundredfold in all
    std::vector<PressureSample> pressures{{0, p}};
    for (int i = 1; rise != 0 && i <= samples; ++i) {
        const double share = std::pow(ratio, rise > 0 ? i : -i);
        pressures.push_back({(share - 1) / rise, share * p});
    }
    return pressures;
}

double peakTime(std::span<const double> times, std::span<const double> signal, std::size_t highest) {
    const std::size_t i = highest;
    if (i == 0 || i + 1 == times.size()) {
        return times[i];
    }
    const double rising = (signal[i] - signal[i - 1]) / (times[i] - times[i - 1]);
    const double falling = (signal[i + 1] - signal[i]) / (times[i + 1] - times[i]);
    return rising > falling
               ? 0.5 * (times[i - 1] + times[i] + (times[i + 1] - times[i - 1]) * rising / (rising - falling))
               : times[i];
}

IgnitionSearch::IgnitionSearch(std::shared_ptr<const Kinetics> kinetics,
                               const std::vector<thermo::Portion>& mixture, double T,
                               std::vector<PressureSample> pressures, const IgnitionMark& mark)
    : m_kinetics(std::move(kinetics)), m_fresh(m_kinetics->amountsOf(mixture)),
      m_pressures(std::move(pressures)), m_inertT{T},
      m_reactor(*m_kinetics, ignitionTolerance, ignitionTrace),
      m_result{.mark = mark, .species = {m_kinetics->names()}} {
    const std::vector<std::string>& names = *m_kinetics->names();
    m_markedSpecies = std::ranges::find(names, mark.species) - names.begin();
    if (!mark.species.empty() && m_markedSpecies == names.size()) {
        m_result.whyNone = fmt::format("the mixture lacks an element of {}", mark.species);
        m_phase = Phase::Done;
        return;
    }
    for (std::size_t i = 1; i < m_pressures.size(); ++i) { // a jump takes a picosecond
        m_pressures[i].time = std::max(m_pressures[i].time, m_pressures[i - 1].time + 1e-12);
    }
    try {
        m_equilibrium.emplace(m_kinetics->species(), elementsOf(m_kinetics->portionsOf(m_fresh)));
    } catch (const InputError&) { // too many elements; the search only takes longer
        m_equilibrium.reset();
    }
    m_reactor.fill(m_fresh, T, m_pressures[0].p / (frozenGas(*m_kinetics, m_fresh, T).R * T));
    record();
}

IgnitionSearch::Moment IgnitionSearch::now() const {
    const std::span<const double> amounts = m_reactor.amounts();
    return {m_time, {amounts.begin(), amounts.end()}, m_reactor.T(), m_reactor.rho()};
}

/// One step, which ends at the next of the pressures if not sooner.
void IgnitionSearch::stepUntil(double until) {
    const std::size_t next =
        std::ranges::upper_bound(m_pressures, m_time, {}, &PressureSample::time) - m_pressures.begin();
    double compression = 0;
    if (next < m_pressures.size()) {
        const PressureSample& from = m_pressures[next - 1];
        const PressureSample& to = m_pressures[next];
        if (m_inertT.size() == next) {
            m_inertT.push_back(isentropicTemperature(*m_kinetics, m_fresh, m_inertT.back(), to.p / from.p));
        }
        compression = std::log(to.p / from.p * m_inertT[next - 1] / m_inertT[next]) / (to.time - from.time);
        until = std::min(until, to.time);
    }
    m_reactor.confine({Confinement::Kind::Volume, compression});
    const double dt = m_reactor.step(until - m_time);
    m_time = dt == until - m_time ? until : std::min(m_time + dt, until);
}

/// That of the reactions alone, so that a shock in the pressure is no ignition.
double IgnitionSearch::signal() {
    const Release& release = m_reactor.release();
    const double moles = m_reactor.moles();
    switch (m_result.mark.kind) {
    case IgnitionMark::Kind::Temperature:
        return release.heating * m_reactor.T();
    case IgnitionMark::Kind::Pressure:
        return release.gamma * release.thermicity * m_reactor.p();
    case IgnitionMark::Kind::SpeciesPeak:
        return m_reactor.amounts()[m_markedSpecies] / moles;
    case IgnitionMark::Kind::SpeciesRise:
        break;
    }
    const std::span<const double> change = m_reactor.change();
    const double fraction = m_reactor.amounts()[m_markedSpecies] / moles;
    return (change[m_markedSpecies] - fraction * change[m_kinetics->size()]) / moles;
}

void IgnitionSearch::record() {
    m_signals.push_back(signal());
    m_result.time.push_back(m_time);
    m_result.T.push_back(m_reactor.T());
    m_result.p.push_back(m_reactor.p());
    for (const double amount : m_reactor.amounts()) {
        m_result.species.fractions.push_back(static_cast<float>(std::max(amount, 0.0) / m_reactor.moles()));
    }
}

/// Of the heat that lies between the fresh gas and equilibrium, at the present temperature and density.
/// Nothing if there is none.
std::optional<double> IgnitionSearch::shareReleased() {
    const double T = m_reactor.T();
    const auto burnt = m_equilibrium ? m_equilibrium->solve(m_reactor.rho(), T, m_hint) : std::nullopt;
    const FrozenGas fresh = frozenGas(*m_kinetics, m_fresh, T);
    if (!burnt || fresh.energy - burnt->point.energy < 1e-8 * fresh.R * T) {
        return std::nullopt;
    }
    return (fresh.energy - frozenGas(*m_kinetics, m_reactor.amounts(), T).energy) /
           (fresh.energy - burnt->point.energy);
}

/// The first of two stages has a peak too, so the search goes on until most of the heat is out.
void IgnitionSearch::search() {
    const Moment before = now();
    stepUntil(longestDelay);
    record();
    if (m_signals.back() > m_signals[m_peak]) {
        m_peak = m_signals.size() - 1;
        m_beforePeak = before;
    }
    const double fall = m_result.mark.kind == IgnitionMark::Kind::SpeciesPeak ? 0.9 : 0.3;
    if (m_peak > 0 && m_signals.back() < fall * m_signals[m_peak] && shareReleased() > 0.6) {
        conclude(true);
    } else if (m_time >= longestDelay) {
        const bool hasWarmed = std::ranges::max(m_result.T) > m_inertT.back() + 1;
        conclude(shareReleased().value_or(hasWarmed ? 1 : 0) > 0.2);
    } else if (m_signals.size() > mostIgnitionSteps + m_pressures.size()) {
        throw KineticsFailure(
            fmt::format("the mechanism's rates need over {} steps, and have reached {:.5g} K",
                        mostIgnitionSteps, m_reactor.T()));
    }
}

void IgnitionSearch::conclude(bool hasBurnt) {
    constexpr double plainFall = 0.999;
    m_phase = Phase::Done;
    if (!hasBurnt) {
        m_result.whyNone = fmt::format("the gas does not ignite within {:g} s", longestDelay);
    } else if (m_peak == 0 || !(m_signals.back() < plainFall * m_signals[m_peak])) {
        m_result.whyNone = fmt::format("{} has no peak", m_result.mark.text());
    } else {
        m_phase = Phase::Sharpening;
        m_time = m_beforePeak.time;
        m_reactor.fill(m_beforePeak.amounts, m_beforePeak.T, m_beforePeak.rho);
        m_closeTimes = {m_time};
        m_closeSignals = {m_signals[m_peak - 1]};
    }
}

/// The steps may be long beside a broad peak, so that stretch is passed again in shorter ones.
void IgnitionSearch::sharpen() {
    const double end = m_result.time[m_peak + 1];
    const double interval = (end - m_beforePeak.time) / closeIntervals;
    const double until = m_closeTimes.back() + interval;
    stepUntil(until);
    if (m_time < until) {
        return;
    }
    m_closeTimes.push_back(m_time);
    m_closeSignals.push_back(signal());
    const std::size_t highest = std::ranges::max_element(m_closeSignals) - m_closeSignals.begin();
    if (highest + 1 < m_closeSignals.size() || m_closeSignals.size() > closeIntervals) {
        m_result.delay = peakTime(m_closeTimes, m_closeSignals, highest);
        m_phase = Phase::Done;
    }
}

bool IgnitionSearch::advance() {
    try {
        if (m_phase == Phase::Searching) {
            search();
        } else if (m_phase == Phase::Sharpening) {
            sharpen();
        }
    } catch (const KineticsFailure& failure) {
        m_result.whyNone = fmt::format("{}, after {:.4g} s", failure.what(), m_time);
        m_phase = Phase::Done;
    }
    return m_phase != Phase::Done;
}

double IgnitionSearch::progress() const {
    constexpr double usualSteps = 200;
    return m_phase == Phase::Done ? 1 : 1 - std::exp(-static_cast<double>(m_signals.size()) / usualSteps);
}

} // namespace shockscope::chemistry
