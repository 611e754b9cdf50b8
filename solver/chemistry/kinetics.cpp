#include "solver/chemistry/kinetics.h"

#include "solver/schemes/common/lanes.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <numbers>

namespace shockscope::chemistry {
namespace {

/// e^x to 2e-13 for a vector loop, with the same bits under every instruction set. A rate constant beyond
/// e^±600 is as good as infinite or zero.
double laneExp(double x) {
    constexpr double toWhole = 0x1.8p52; // a sum with this holds a whole number in its last bits
    constexpr std::uint64_t bias = 1023;
    constexpr int mantissaBits = 52;
    x = lesser(greater(x, -600), 600);
    const double j = x * std::numbers::log2e + toWhole;
    const double r = x - (j - toWhole) * std::numbers::ln2;
    const double r2 = r * r;
    const double even = 30240 + r2 * (3360 + r2 * 30); // Padé's approximant of degree 5
    const double odd = r * (15120 + r2 * (420 + r2));
    const std::uint64_t octave = std::bit_cast<std::uint64_t>(j) - std::bit_cast<std::uint64_t>(toWhole);
    return (even + odd) / (even - odd) * std::bit_cast<double>((octave + bias) << mantissaBits);
}

/// c^order and its slope. A power below 1 is infinitely steep at zero, so it ends in a straight line.
std::pair<double, double> powerOf(double c, double order, double scarce) {
    if (order == 0) {
        return {1, 0};
    }
    const double overC = std::pow(std::max(c, scarce), order - 1);
    return {overC * c, c > scarce ? order * overC : overC};
}

/// k Π c^order. Writes its slope by each concentration.
double massAction(double k, const std::vector<Participant>& side, const std::vector<double>& c, double scarce,
                  double* slopes) {
    for (std::size_t i = 0; i < side.size(); ++i) {
        const auto [power, slope] = powerOf(c[side[i].species], side[i].order, scarce);
        for (std::size_t earlier = 0; earlier < i; ++earlier) {
            slopes[earlier] *= power;
        }
        slopes[i] = k * slope;
        k *= power;
    }
    return k;
}

} // namespace

Kinetics::Work::Work(const Kinetics& kinetics)
    : molar(kinetics.size()), concentrations(kinetics.size() + 1, 1), potentials(kinetics.size() + 1),
      constants(kinetics.m_signs.size()), progress(kinetics.m_slots.size()), slopes(kinetics.m_slopeCount) {}

void Kinetics::findConstants(const thermo::Temperature& T, Work& work) const {
    const double crowding = T.log + std::log(thermo::molarGasConstant / thermo::standardPressure);
    double* const mu = work.potentials.data();
    for (int k = 0; k < size(); ++k) {
        const thermo::Molar molar = work.molar[k] = m_species[k]->at(T);
        mu[k] = molar.h - molar.s + crowding;
    }
    const int count = static_cast<int>(m_slots.size());
    double* const k = work.constants.data();
    for (int j = 0; j < count; ++j) { // −ln K_c
        const Slots& s = m_slots[j];
        k[count + j] = (mu[s[3]] + mu[s[4]] + mu[s[5]]) - (mu[s[0]] + mu[s[1]] + mu[s[2]]);
    }
    for (const Odd& odd : m_odd) {
        for (const Participant& one : odd.products) {
            k[count + odd.reaction] += one.count * mu[one.species];
        }
        for (const Participant& one : odd.reactants) {
            k[count + odd.reaction] -= one.count * mu[one.species];
        }
    }
    vectorised(work.instructions,
               [=, logA = m_logA.data(), b = m_b.data(), Ta = m_Ta.data(), signs = m_signs.data()] {
                   forEachLane(count, [=](int j) {
                       k[j] = logA[j] + b[j] * T.log - Ta[j] * T.inverse;
                       k[count + j] += k[j];
                   });
                   forEachLane(2 * count, [=](int j) { k[j] = signs[j] * laneExp(k[j]); });
               });
}

void Kinetics::findOddProgress(const Odd& odd, double total, Work& work) const {
    const double scarce = 1e-14 * total;
    double* const slopes = work.slopes.data() + odd.firstSlope;
    work.progress[odd.reaction] =
        massAction(work.constants[odd.reaction], odd.reactants, work.concentrations, scarce, slopes) +
        massAction(-work.constants[m_slots.size() + odd.reaction], odd.products, work.concentrations, scarce,
                   slopes + odd.reactants.size());
}

void Kinetics::rates(std::span<const double> state, Work& work, std::span<double> change) const {
    const thermo::Temperature T(state[size() + 1]);
    const double rho = std::exp(state[size() + 2]);
    const double total = rho * state[size()];
    double* const c = work.concentrations.data();
    for (int k = 0; k < size(); ++k) {
        c[k] = rho * state[k];
    }
    findConstants(T, work);

    const std::size_t count = m_slots.size();
    double* const k = work.constants.data();
    double* const byThirdBody = work.slopes.data() + 2 * slotsOnSide * count;
    const double logP = std::log(total * thermo::molarGasConstant * T.value);
    for (const Dependent& dependent : m_dependents) {
        double M = dependent.usual * total;
        for (const auto& [species, excess] : dependent.excess) {
            M += excess * c[species];
        }
        M = std::max(M, 1e-30 * total); // a collider may be absent
        const PressureFactor factor = dependent.law.at(T, M, logP);
        k[dependent.reaction] *= factor.value;
        k[count + dependent.reaction] *= factor.value;
        byThirdBody[dependent.reaction] = factor.logSlope / M; // yet to be multiplied by the progress
    }
    double* const q = work.progress.data();
    for (std::size_t j = 0; j < count; ++j) {
        const Slots& s = m_slots[j];
        q[j] = k[j] * c[s[0]] * (c[s[1]] * c[s[2]]) - k[count + j] * c[s[3]] * (c[s[4]] * c[s[5]]);
    }
    for (const Odd& odd : m_odd) {
        findOddProgress(odd, total, work);
    }
    std::fill_n(change.begin(), size(), 0.0);
    for (const auto& [species, reaction, made] : m_production) {
        change[species] += made * q[reaction];
    }
    const double volume = 1 / rho;
    for (int i = 0; i < size(); ++i) {
        change[i] *= volume;
    }
}

void Kinetics::addJacobian(Work& work, std::span<double> values) const {
    const std::size_t count = m_slots.size();
    const double* const c = work.concentrations.data();
    double* slope = work.slopes.data();
    for (std::size_t j = 0; j < count; ++j) {
        const Slots& s = m_slots[j];
        for (const auto& [first, k] : {std::pair(0, work.constants[j]), {3, -work.constants[count + j]}}) {
            *slope++ = k * c[s[first + 1]] * c[s[first + 2]];
            *slope++ = k * c[s[first]] * c[s[first + 2]];
            *slope++ = k * c[s[first]] * c[s[first + 1]];
        }
    }
    for (const Dependent& dependent : m_dependents) {
        slope[dependent.reaction] *= work.progress[dependent.reaction];
    }
    for (const auto& [place, source, factor] : m_jacobian) {
        values[place] += factor * work.slopes[source];
    }
}

} // namespace shockscope::chemistry
