#include "solver/thermo/species.h"

#include "solver/errors.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

namespace shockscope::thermo {
namespace {

/// In g/mol, as NASA's data take them.
std::optional<double> atomicWeight(const std::string& symbol) {
    static const std::map<std::string, double> weights{
        {"e", 5.48579903e-4}, {"h", 1.00794},   {"d", 2.014102},  {"he", 4.002602},  {"li", 6.941},
        {"be", 9.012182},     {"b", 10.811},    {"c", 12.0107},   {"n", 14.0067},    {"o", 15.9994},
        {"f", 18.9984032},    {"ne", 20.1797},  {"na", 22.98977}, {"mg", 24.305},    {"al", 26.981538},
        {"si", 28.0855},      {"p", 30.973761}, {"s", 32.065},    {"cl", 35.453},    {"ar", 39.948},
        {"k", 39.0983},       {"ca", 40.078},   {"ti", 47.867},   {"v", 50.9415},    {"cr", 51.9961},
        {"mn", 54.938049},    {"fe", 55.845},   {"co", 58.9332},  {"ni", 58.6934},   {"cu", 63.546},
        {"zn", 65.39},        {"ga", 69.723},   {"ge", 72.64},    {"as", 74.9216},   {"se", 78.96},
        {"br", 79.904},       {"kr", 83.8},     {"rb", 85.4678},  {"sr", 87.62},     {"zr", 91.224},
        {"mo", 95.94},        {"ag", 107.8682}, {"cd", 112.411},  {"in", 114.818},   {"sn", 118.71},
        {"sb", 121.76},       {"i", 126.90447}, {"xe", 131.293},  {"cs", 132.90545}, {"ba", 137.327},
        {"w", 183.84},        {"hg", 200.59},   {"pb", 207.2},    {"u", 238.02891},  {"t", 3.016049},
        {"tr", 3.016049},     {"nb", 92.90638}, {"ta", 180.9479}, {"pt", 195.078}};
    const auto found = weights.find(symbol);
    return found == weights.end() ? std::nullopt : std::optional(found->second);
}

void weigh(SpeciesRecord& record) {
    constexpr double mostAtoms = 1000;
    constexpr double fewestAtoms = 1e-6; // the record of a blend has fractions
    double mass = 0;
    for (const auto& [symbol, count] : record.atoms) {
        const auto declared = record.atomicWeights.find(symbol);
        const std::optional<double> weight =
            declared != record.atomicWeights.end() ? declared->second : atomicWeight(symbol);
        const double size = symbol == "e" ? std::abs(count) : count;
        if (!(size >= fewestAtoms && size <= mostAtoms)) {
            record.fault = fmt::format("it cannot hold {:g} atoms of {}", count, excerpt(symbol));
        } else if (!weight && record.molarMass == 0) {
            record.fault = fmt::format("the weight of its element \"{}\" is unknown", excerpt(symbol));
        }
        mass += 1e-3 * count * weight.value_or(0);
    }
    if (record.molarMass == 0) {
        record.molarMass = mass;
    }
    const bool isBareCharge = record.atoms.size() == 1 && mass < 0;
    const bool isWeighed = record.molarMass > 1e-7 && record.molarMass < 1e3;
    if (record.fault.empty() && (record.atoms.empty() || isBareCharge || !isWeighed)) {
        record.fault = "it has no elements, or no mass";
    }
}

void checkRanges(const SpeciesRecord& record) {
    constexpr double hottestData = 1e6;
    constexpr double roundedEnd = 1; // K
    for (std::size_t i = 0; i < record.fits.size(); ++i) {
        const Fit& fit = record.fits[i];
        const bool follows = i == 0 || (std::abs(fit.low - record.fits[i - 1].high) <= roundedEnd &&
                                        fit.high > record.fits[i - 1].high);
        if (!(fit.low >= 0 && fit.high > std::max(fit.low, 1.0) && fit.high <= hottestData && follows)) {
            throw InputError({.line = record.line},
                             fmt::format("{} has a range from {:g} to {:g} K; ranges must rise, each from "
                                         "the end of the one before",
                                         excerpt(record.name), fit.low, fit.high));
        }
    }
}

/// Whether a gas could have these values. The least c_p of any is 5R/2, and some fits sag a little below.
bool isSound(const Molar& molar) {
    return molar.cp > 1.5 && molar.cp < 1e4 && std::abs(molar.h) < 1e5 && std::abs(molar.s) < 1e5;
}

/// Ends the range where a poor fit stops making sense. False if it never does make sense.
bool keepSoundPart(std::vector<Fit>& fits) {
    constexpr int samples = 32;
    for (std::size_t i = 0; i < fits.size(); ++i) {
        const Fit whole = fits[i];
        const auto sample = [&](int k) { return whole.low + (whole.high - whole.low) * k / samples; };
        int sound = 0;
        while (sound <= samples && isSound(whole.at(sample(sound)))) {
            ++sound;
        }
        if (sound <= samples) {
            fits[i].high = sample(sound - 1);
            fits.resize(sound > 1 ? i + 1 : i);
        }
    }
    return !fits.empty();
}

/// Sets the constants of `fit` so that it has the enthalpy and the entropy of `neighbour` at T.
void join(Fit& fit, const Fit& neighbour, double T) {
    const Molar own = fit.at(T);
    const Molar wanted = neighbour.at(T);
    fit.b1 += (wanted.h - own.h) * T;
    fit.b2 += wanted.s - own.s;
}

/// The start of `fit`, tilted so that its c_p begins where that of the fit before it ends.
Fit rampInto(const Fit& fit, double jump) {
    constexpr double rampWidth = 0.05; // of the temperature
    Fit ramp = fit;
    ramp.high = std::min((1 + rampWidth) * fit.low, 0.5 * (fit.low + fit.high));
    const double slope = jump / (ramp.high - ramp.low);
    ramp.a[2] -= slope * ramp.high;
    ramp.a[3] += slope;
    return ramp;
}

/// One law from 0 K up, with no jump in c_p, h or s, and the file's own h and s at room temperature.
std::vector<Fit> joined(const std::vector<Fit>& fits, double& seam) {
    constexpr double roundOffOfData = 1e-6;
    const auto held = [](const Fit& fit, double T, double low, double high) {
        return Fit{low, high, {0, 0, fit.at(T).cp}};
    };
    std::vector<Fit> law{held(fits.front(), fits.front().low, 0, fits.front().low)};
    std::size_t anchor = 1;
    for (Fit fit : fits) {
        const double cp = law.back().at(fit.low).cp;
        const double jump = fit.at(fit.low).cp - cp;
        seam = std::max(seam, std::abs(jump) / cp);
        const bool holdsRoom = fit.low < roomTemperature;
        if (std::abs(jump) > roundOffOfData * cp) {
            law.push_back(rampInto(fit, jump));
            fit.low = law.back().high;
        }
        anchor = holdsRoom ? law.size() : anchor;
        law.push_back(fit);
    }
    law.push_back(
        held(fits.back(), fits.back().high, fits.back().high, std::numeric_limits<double>::infinity()));
    for (std::size_t i = anchor; i > 0; --i) {
        join(law[i - 1], law[i], law[i].low);
    }
    for (std::size_t i = anchor + 1; i < law.size(); ++i) {
        join(law[i], law[i - 1], law[i].low);
    }
    return law;
}

} // namespace

Substance::Substance(SpeciesRecord record) : m_record(std::move(record)) {
    std::erase_if(m_record.atoms, [](const auto& atom) { return atom.second == 0; });
    if (!fault().empty()) {
        m_record.fits.clear();
        return;
    }
    weigh(m_record);
    checkRanges(m_record);
    std::vector<Fit>& fits = m_record.fits;
    if (fits.empty()) {
        return;
    }
    double end = std::max(fits.front().low, 1.0);
    for (Fit& fit : fits) {
        fit.low = std::exchange(end, fit.high);
        fit.b2 += std::log(m_record.pressure / standardPressure);
    }
    if (!keepSoundPart(fits)) {
        m_record.fault = "its coefficients are not those of a gas, whose c_p is at least 2.5 R";
        return;
    }
    fits = joined(fits, m_seam);
    m_record.storedEnthalpy = at(roomTemperature).h * molarGasConstant * roomTemperature;
}

} // namespace shockscope::thermo
