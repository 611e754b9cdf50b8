#include "solver/chemistry/reactor.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::chemistry {
namespace {

// RODAS, in the form (7.25) of Hairer and Wanner's §IV.7. The last stage is also the estimate of the error.
constexpr double rodasGamma = 0.25;
constexpr double rodasA[6][5] = {
    {},
    {1.544},
    {0.9466785280815826, 0.2557011698983284},
    {3.314825187068521, 2.896124015972201, 0.9986419139977817},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950},
    {1.221224509226641, 6.019134481288629, 12.53708332932087, -0.6878860361058950, 1}};
constexpr double rodasC[6][5] = {
    {},
    {-5.6688},
    {-2.430093356833875, -0.2063599157091915},
    {-0.1073529058151375, -9.594562251023355, -20.47028614809616},
    {7.496443313967647, -10.24680431464352, -33.99990352819905, 11.70890893206160},
    {8.083246795921522, -7.981132988064893, -31.52159432874371, 16.31930543123136, -6.058818238834054}};

constexpr double relativeShift = 1e-6; // of a difference quotient: the rate constants are good to 1e-13

void addMultiple(std::span<double> sum, double factor, std::span<const double> term) {
    for (std::size_t i = 0; i < sum.size(); ++i) {
        sum[i] += factor * term[i];
    }
}

} // namespace

Reactor::Reactor(const Kinetics& kinetics, double tolerance, double trace)
    : m_kinetics(&kinetics), m_species(kinetics.size()), m_tolerance(tolerance), m_trace(trace),
      m_state(m_species + bulkUnknowns), m_change(m_state), m_work(kinetics),
      m_jacobian(kinetics.pattern().count()), m_factors(m_jacobian), m_trial(m_state), m_room(m_state) {
    m_stages.fill(m_state);
}

void Reactor::fill(std::span<const double> amounts, double T, double rho) {
    double moles = 0;
    for (int k = 0; k < m_species; ++k) {
        moles += m_state[k] = amounts[k];
    }
    m_state[m_species] = moles;
    m_state[m_species + 1] = T;
    m_state[m_species + 2] = std::log(rho);
    m_isFresh = false;
}

void Reactor::confine(const Confinement& confinement) {
    m_confinement = confinement;
    if (m_isFresh) {
        std::ranges::copy(bulkChange(m_sums, m_state), m_change.begin() + m_species);
    }
}

const Release& Reactor::release() {
    refresh();
    return m_release;
}

std::span<const double> Reactor::change() {
    refresh();
    return m_change;
}

void Reactor::refresh() {
    if (!m_isFresh) {
        m_sums = evaluate(m_state, m_change);
        m_release = releaseOf(m_sums);
        m_isFresh = true;
    }
}

Release Reactor::releaseOf(const Sums& sums) {
    const double cv = sums.cp - sums.moles;
    return {(sums.made - sums.enthalpy) / cv, sums.made / sums.moles - sums.enthalpy / sums.cp, sums.cp / cv};
}

Reactor::Bulk Reactor::bulkChange(const Sums& sums, std::span<const double> state) const {
    const auto [heating, sigma, gamma] = releaseOf(sums);
    const double T = state[m_species + 1];
    double compression = m_confinement.value;
    if (m_confinement.kind == Confinement::Kind::Pressure) {
        compression = m_confinement.value / gamma - sigma;
    } else if (m_confinement.kind == Confinement::Kind::Stream) {
        const double u = m_confinement.value * std::exp(-state[m_species + 2]);
        compression = -sigma / (1 - u * u / (gamma * sums.moles * thermo::molarGasConstant * T));
    }
    return {sums.made, T * (heating + (gamma - 1) * compression), compression};
}

Reactor::Sums Reactor::evaluate(std::span<const double> state, std::span<double> change) {
    m_kinetics->rates(state, m_work, change);
    Sums sums{.moles = state[m_species]};
    for (int k = 0; k < m_species; ++k) {
        sums.made += change[k];
        sums.enthalpy += m_work.molar[k].h * change[k];
        sums.cp += m_work.molar[k].cp * state[k];
    }
    std::ranges::copy(bulkChange(sums, state), change.begin() + m_species);
    return sums;
}

/// By the chain rule through the sums, from the rows of the species.
void Reactor::findBulkRows() {
    const SparsePattern& pattern = m_kinetics->pattern();
    const auto slopeBy = [this](double Sums::* sum, double shift) {
        Sums shifted = m_sums;
        shifted.*sum += shift;
        Bulk slope = bulkChange(shifted, m_state);
        for (int i = 0; i < bulkUnknowns; ++i) {
            slope[i] = (slope[i] - m_change[m_species + i]) / shift;
        }
        return slope;
    };
    // The change is linear in the first two, so a large shift does best.
    const double large = std::abs(m_sums.made) + std::abs(m_sums.enthalpy) +
                         m_sums.moles * (1 + std::abs(m_change[m_species + 2]));
    const Bulk byMade = slopeBy(&Sums::made, large);
    const Bulk byEnthalpy = slopeBy(&Sums::enthalpy, large);
    const Bulk byCp = slopeBy(&Sums::cp, relativeShift * m_sums.cp);
    const Bulk byMoles = slopeBy(&Sums::moles, relativeShift * m_sums.moles);

    std::vector<double>& made = m_trial;
    std::vector<double>& enthalpy = m_room;
    std::ranges::fill(made, 0);
    std::ranges::fill(enthalpy, 0);
    for (int k = 0; k < m_species; ++k) {
        const double h = m_work.molar[k].h;
        for (int e = pattern.begin(k); e < pattern.end(k); ++e) {
            made[pattern.column(e)] += m_jacobian[e];
            enthalpy[pattern.column(e)] += h * m_jacobian[e];
        }
    }
    for (int i = 0; i < bulkUnknowns; ++i) {
        double* const row = m_jacobian.data() + pattern.begin(m_species + i);
        for (int k = 0; k <= m_species; ++k) {
            row[k] = (i == 0 ? 1 : byMade[i]) * made[k] + byEnthalpy[i] * enthalpy[k] +
                     (k < m_species ? byCp[i] * m_work.molar[k].cp : byMoles[i]);
        }
    }
}

void Reactor::findColumn(int column, double shift) {
    const SparsePattern& pattern = m_kinetics->pattern();
    m_trial = m_state;
    m_trial[column] += shift;
    evaluate(m_trial, m_room);
    for (int row = 0; row < pattern.size(); ++row) {
        m_jacobian[pattern.end(row) - (pattern.size() - column)] = (m_room[row] - m_change[row]) / shift;
    }
}

void Reactor::findJacobian() {
    refresh();
    m_isFresh = false; // the work is about to be spent
    std::ranges::fill(m_jacobian, 0);
    m_kinetics->addJacobian(m_work, m_jacobian);
    findBulkRows();
    findColumn(m_species + 1, relativeShift * T());
    if (m_confinement.kind != Confinement::Kind::Volume || m_confinement.value != 0) {
        findColumn(m_species + 2, relativeShift);
    }
}

/// Leaves its result in m_trial, and returns its error over what is allowed.
double Reactor::attempt(double dt) {
    const SparsePattern& pattern = m_kinetics->pattern();
    std::ranges::transform(m_jacobian, m_factors.begin(), std::negate());
    for (int i = 0; i < pattern.size(); ++i) {
        m_factors[pattern.diagonal(i)] += 1 / (rodasGamma * dt);
    }
    pattern.factor(m_factors, m_room, m_work.instructions);
    m_stages[0] = m_change;
    pattern.solve(m_factors, m_stages[0]);
    for (std::size_t s = 1; s < m_stages.size(); ++s) {
        m_trial = m_state;
        for (std::size_t earlier = 0; earlier < s; ++earlier) {
            addMultiple(m_trial, rodasA[s][earlier], m_stages[earlier]);
        }
        if (!(m_trial[m_species] > 0 && m_trial[m_species + 1] > 0 &&
              std::isfinite(m_trial[m_species + 1]))) {
            return HUGE_VAL;
        }
        evaluate(m_trial, m_stages[s]);
        for (std::size_t earlier = 0; earlier < s; ++earlier) {
            addMultiple(m_stages[s], rodasC[s][earlier] / dt, m_stages[earlier]);
        }
        pattern.solve(m_factors, m_stages[s]);
    }
    addMultiple(m_trial, 1, m_stages.back());
    return errorOf(m_stages.back());
}

double Reactor::errorOf(std::span<const double> estimate) const {
    constexpr double sensitivity = 20; // a typical Ta/T: the rates feel an error in T so many times over
    const double trace = m_trace * moles();
    double worst = sensitivity * std::abs(estimate[m_species + 1]) / T() + std::abs(estimate[m_species + 2]);
    double sum = worst;
    for (int k = 0; k < m_species; ++k) {
        const double deficit = std::min(m_state[k], 0.0) - m_trial[k]; // a step may not drain a species dry
        const double error = std::max(std::abs(estimate[k]), deficit) /
                             (trace + std::max(std::abs(m_state[k]), std::abs(m_trial[k])));
        worst = std::max(worst, error);
        sum += error;
    }
    return std::isfinite(sum) && m_trial[m_species + 1] > 0 ? worst / m_tolerance : HUGE_VAL;
}

double Reactor::step(double longest) {
    constexpr int mostAttempts = 60;
    constexpr double firstStep = 1e-10; // about the time between two collisions
    findJacobian();
    double dt = std::min(m_nextStep > 0 ? m_nextStep : firstStep, longest);
    for (int attempts = 0; attempts < mostAttempts; ++attempts) {
        const double error = attempt(dt);
        const double growth = std::clamp(0.9 / std::sqrt(std::sqrt(error)), 0.15, attempts == 0 ? 6.0 : 1.0);
        if (error <= 1) {
            m_nextStep = dt == longest && growth > 1 ? std::max(m_nextStep, growth * dt) : growth * dt;
            std::swap(m_state, m_trial);
            return dt;
        }
        dt *= growth;
    }
    throw KineticsFailure(
        fmt::format("the mechanism's rates cannot be integrated at {:.5g} K and {:.4g} Pa", T(), p()));
}

void Reactor::advance(double dt) {
    constexpr int mostSteps = 20'000; // a whole ignition takes a few hundred
    for (int steps = 0; dt > 0; ++steps) {
        if (steps == mostSteps) {
            throw KineticsFailure(fmt::format(
                "the mechanism's rates need over {} steps at {:.5g} K and {:.4g} Pa", steps, T(), p()));
        }
        dt -= step(dt);
    }
}

} // namespace shockscope::chemistry
