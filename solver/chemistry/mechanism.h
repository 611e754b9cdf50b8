#pragma once
// A reaction mechanism as its file states it, in moles, metres, seconds and kelvin. The forms of the rates
// are those of Kee, Rupley, Meeks and Miller, CHEMKIN-III, SAND96-8216.

#include "solver/thermo/gases.h"

#include <optional>
#include <variant>

namespace shockscope::chemistry {

constexpr std::size_t mostSpecies = 10'000;
constexpr std::size_t mostReactions = 100'000;

/// k = A T^b exp(−Ta/T).
struct Arrhenius {
    double A = 1;
    double b = 0;
    double Ta = 0;
};

/// A species on one side of a reaction.
struct Participant {
    int species = 0;
    double count = 0; ///< zero for one that only has an order
    double order = 0;

    auto operator<=>(const Participant&) const = default;
};

/// The concentration [M] is the sum of all species, each times its efficiency.
struct ThirdBody {
    double usual = 1;
    std::map<int, double> efficiencies = {}; ///< those that differ, by species

    bool operator==(const ThirdBody&) const = default;
};

struct Lindemann {};

struct Troe {
    double alpha = 0;
    double T3 = 0;
    double T1 = 0;
    double T2 = 0; ///< zero leaves its term out
};

struct Sri {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 1;
    double e = 0;
};

struct Elementary {};

struct ThreeBody {};

/// A blend of the limits at low and at high pressure. Reaction::rate is the high one, unless the reaction is
/// chemically activated.
struct FallOff {
    Arrhenius otherLimit;
    bool isActivated = false;
    std::variant<Lindemann, Troe, Sri> broadening = {};
};

/// ln k is linear in ln p between these pressures, and constant beyond them. The rates at one pressure add
/// up.
struct Plog {
    std::map<double, std::vector<Arrhenius>> byPressure;
};

/// log₁₀ k as a double series in 1/T and log p.
struct Chebyshev {
    double lowT = 300;
    double highT = 2500;
    double lowP = 1e-3 * thermo::standardAtmosphere;
    double highP = 100 * thermo::standardAtmosphere;
    std::vector<std::vector<double>> coefficients = {}; ///< by the degree in T, and then that in p
};

struct Reaction {
    std::string equation;
    int line = 0;
    std::vector<Participant> reactants = {}; ///< by rising species, like the products
    std::vector<Participant> products = {};
    bool isReversible = true; ///< at the rate that the equilibrium constant gives
    bool isDuplicate = false;
    Arrhenius rate = {}; ///< 1 for Plog and Chebyshev, which hold their own
    std::variant<Elementary, ThreeBody, FallOff, Plog, Chebyshev> kind = {};
    ThirdBody thirdBody = {};
};

struct Mechanism {
    std::string name;                        ///< as a case gives it
    std::shared_ptr<const SpeciesFile> file; ///< its species, all gases, and no others
    std::vector<Reaction> reactions;
    std::filesystem::path thermoFile = {}; ///< where the species' data came from, if not from its own file

    const thermo::SpeciesSet& species() const { return file->species; }
};

/// The place of a substance among some species, by its name in any letter case and its atoms.
std::optional<std::size_t> placeAmong(const thermo::SpeciesSet& species, const thermo::Substance& substance);

/// Whether a gas that a mechanism lacks may ride along unchanged: it is neither a fuel nor an oxidizer.
bool isBystander(const thermo::Substance& substance);

/// Throws InputError, with no key, if the mechanism lacks a part of the mixture that is no bystander. Returns
/// a warning if it lacks a bystander that could react when hot.
std::optional<std::string> requireKnown(const Mechanism& mechanism,
                                        const std::vector<thermo::Portion>& mixture);

} // namespace shockscope::chemistry
