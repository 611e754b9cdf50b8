#pragma once
// One chemical species, by the polynomials of McBride, Zehe and Gordon, NASA TP-2002-211556.

#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace shockscope::thermo {

constexpr double molarGasConstant = 8.31446261815324; // J/(mol K), exact in the SI
constexpr double standardPressure = 1e5;
constexpr double standardAtmosphere = 101325;
constexpr double roomTemperature = 298.15;

/// Atoms by their symbol in lower case. "e" counts the electrons that an ion has gained.
using Atoms = std::map<std::string, double>;

/// Of one mole at the standard pressure: c_p/R, h/RT and s/R. The enthalpy includes that of formation.
struct Molar {
    double cp = 0;
    double h = 0;
    double s = 0;
};

/// A temperature, with what every fit needs of it.
struct Temperature {
    Temperature(double kelvin) : value(kelvin), inverse(1 / kelvin), log(std::log(kelvin)) {}

    double value;
    double inverse;
    double log;
};

/// c_p/R = a₁/T² + a₂/T + a₃ + a₄T + … + a₇T⁴ between two temperatures: (1) to (3).
struct Fit {
    double low = 0;
    double high = 0;
    std::array<double, 7> a{};
    double b1 = 0;
    double b2 = 0;

    Molar at(const Temperature& temperature) const {
        const double T = temperature.value;
        const double r = temperature.inverse;
        constexpr double third = 1.0 / 3;
        return {(a[0] * r + a[1]) * r + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6]))),
                (b1 - a[0] * r + a[1] * temperature.log) * r + a[2] +
                    T * (0.5 * a[3] + T * (third * a[4] + T * (0.25 * a[5] + T * 0.2 * a[6]))),
                b2 - (0.5 * a[0] * r + a[1]) * r + a[2] * temperature.log +
                    T * (a[3] + T * (0.5 * a[4] + T * (third * a[5] + T * 0.25 * a[6])))};
    }
};

/// A species as a file gives it.
struct SpeciesRecord {
    std::string name;
    Atoms atoms;
    std::vector<Fit> fits;              ///< by rising temperature; none for a liquid or a solid
    double pressure = standardPressure; ///< at which the fits give the entropy
    double molarMass = 0;               ///< kg/mol; zero to add up the atoms
    double storedEnthalpy = 0;          ///< J/mol, for a species with no fits
    bool isProduct = true;              ///< whether an equilibrium may form it
    std::string fault;                  ///< why it cannot be used, if the reader knows
    int line = 0;
    std::vector<Fit> condensedFits = {};        ///< of a liquid or a solid, if its record has any
    double storedTemperature = roomTemperature; ///< at which it has the stored enthalpy
    Atoms atomicWeights = {};                   ///< those that its file declares, in g/mol
};

/// A record, with its fits joined into one smooth law for all temperatures.
class Substance {
public:
    /// Throws InputError, with the record's line, for ranges of temperature that do not follow one another.
    explicit Substance(SpeciesRecord record);

    const std::string& name() const { return m_record.name; }
    const Atoms& atoms() const { return m_record.atoms; }
    double molarMass() const { return m_record.molarMass; }
    bool isGas() const { return !m_record.fits.empty(); }
    bool isProduct() const { return m_record.isProduct && isGas() && fault().empty(); }
    /// Why it cannot be used, or nothing. A large file may hold a few such, which harm nobody.
    const std::string& fault() const { return m_record.fault; }
    /// Whether it would be a product but for a fault.
    bool isLostProduct() const { return m_record.isProduct && !fault().empty(); }
    int line() const { return m_record.line; }

    /// The range of a gas's data. Beyond it c_p keeps its last value.
    double low() const { return m_record.fits.front().high; }
    double high() const { return m_record.fits.back().low; }
    /// The greatest jump of c_p between two of the file's fits, as a share of c_p.
    double seam() const { return m_seam; }

    /// Of a gas.
    Molar at(const Temperature& T) const {
        const Fit* fit = m_record.fits.data();
        while (T.value > fit->high) {
            ++fit;
        }
        return fit->at(T);
    }

    /// As a propellant, in J/mol: a gas at room temperature, or a liquid as its record stores it.
    double storedEnthalpy() const { return m_record.storedEnthalpy; }
    double storedTemperature() const { return m_record.storedTemperature; }

    /// Of a liquid or a solid, as its record has them: by rising temperature, and perhaps none.
    const std::vector<Fit>& condensedFits() const { return m_record.condensedFits; }

private:
    SpeciesRecord m_record;
    double m_seam = 0;
};

using SubstancePtr = std::shared_ptr<const Substance>;
using SpeciesSet = std::vector<SubstancePtr>;

/// One part of a mixture.
struct Portion {
    SubstancePtr substance;
    double moles = 0;
};

} // namespace shockscope::thermo
