#include "solver/thermo/dense_gas.h"

#include "solver/thermo/lookup.h"

#include <algorithm>

namespace shockscope::thermo {
namespace {

struct CriticalConstants {
    std::string_view species;
    double kelvin;
    double bar;
    double acentricFactor;
};

// From CoolProp 6.7 as far as acetone, and from the chemicals package 1.5 after it.
constexpr CriticalConstants criticalConstants[] = {
    {"N2", 126.19, 33.96, 0.037},
    {"O2", 154.58, 50.43, 0.022},
    {"H2", 33.145, 12.96, -0.219},
    {"He", 5.1953, 2.276, -0.384},
    {"Ne", 44.4, 26.62, -0.035},
    {"Ar", 150.69, 48.63, -0.002},
    {"Kr", 209.48, 55.25, -0.001},
    {"Xe", 289.73, 58.42, 0.004},
    {"CO2", 304.13, 73.77, 0.224},
    {"CO", 132.86, 34.94, 0.050},
    {"CH4", 190.56, 45.99, 0.011},
    {"SF6", 318.72, 37.55, 0.210},
    {"H2O", 647.1, 220.6, 0.344},
    {"NH3", 405.56, 113.6, 0.256},
    {"N2O", 309.52, 72.45, 0.161},
    {"F2", 144.41, 51.72, 0.045},
    {"C2H6", 305.32, 48.72, 0.099},
    {"C2H4", 282.35, 50.42, 0.087},
    {"C3H8", 369.89, 42.51, 0.152},
    {"C3H6,propylene", 364.21, 45.55, 0.146},
    {"C3H4,propyne", 402.38, 56.26, 0.204},
    {"C4H10,n-butane", 425.12, 37.96, 0.201},
    {"C4H10,isobutane", 407.82, 36.29, 0.184},
    {"C4H8,1-butene", 419.29, 40.05, 0.192},
    {"C4H8,isobutene", 418.09, 40.1, 0.193},
    {"C5H12,n-pentane", 469.7, 33.68, 0.251},
    {"C6H14,n-hexane", 507.82, 30.44, 0.300},
    {"C7H16,n-heptane", 540.13, 27.36, 0.349},
    {"C8H18,n-octane", 568.74, 24.84, 0.398},
    {"C6H6", 562.02, 48.94, 0.211},
    {"C7H8", 591.75, 41.26, 0.266},
    {"C6H12,cyclo-", 553.6, 40.82, 0.209},
    {"CH3OH", 512.5, 82.16, 0.572},
    {"C2H5OH", 514.71, 62.68, 0.644},
    {"CH3OCH3", 400.38, 53.37, 0.196},
    {"C3H6O,acetone", 508.1, 47, 0.307},
    {"NO", 180, 64.85, 0.588},
    {"C2H2,acetylene", 308.3, 59.88, 0.178},
    {"C3H8O,2propanol", 508.3, 47.64, 0.665},
    {"C8H18,isooctane", 544, 25.72, 0.303},
    {"C4H6,butadiene", 425.14, 43.05, 0.192},
    {"C3H4,allene", 398, 52.16, 0.115},
    {"O3", 261, 55.73, 0.156},
    {"HCN", 457, 54, 0.407},
    {"CH3CHO,ethanal", 466, 75, 0.303},
    {"CH3CN", 545.5, 48.5, 0.321},
    {"HCHO,formaldehy", 408, 65.86, 0.248},
    {"N2H4", 653, 146.9, 0.328},
    {"H2O2", 728, 220, 0.358},
    {"NO2", 431, 101.3, 0.855},
    {"N2O4", 431, 101.3, 0.854},
    {"HNO3", 520, 68.9, 0.714},
};

} // namespace

std::optional<CriticalPoint> criticalPointOf(const Substance& substance) {
    static const std::multimap<Atoms, const CriticalConstants*> byFormula = [] {
        std::multimap<Atoms, const CriticalConstants*> all;
        for (const CriticalConstants& constants : criticalConstants) {
            all.emplace(findSubstance(constants.species, {})->atoms(), &constants);
        }
        return all;
    }();
    const auto [first, last] = byFormula.equal_range(substance.atoms());
    if (first == last) {
        return std::nullopt;
    }
    const auto isomer =
        std::find_if(first, last, [&](const auto& one) { return one.second->species == substance.name(); });
    const CriticalConstants& found = *(isomer == last ? first : isomer)->second;
    return CriticalPoint{found.kelvin, 1e5 * found.bar, found.acentricFactor};
}

// Z³ − Z² + (A − B − B²)Z − AB = 0, with √A and B mixed by mole.
double compressibility(const std::vector<Portion>& mixture, double p, double T) {
    double moles = 0;
    double rootA = 0;
    double B = 0;
    for (const Portion& portion : mixture) {
        moles += portion.moles;
        if (const std::optional<CriticalPoint> critical = criticalPointOf(*portion.substance)) {
            const double Tr = T / critical->T;
            const double pr = p / critical->p;
            const double omega = critical->acentricFactor;
            const double rootAlpha = 1 + (0.480 + (1.574 - 0.176 * omega) * omega) * (1 - std::sqrt(Tr));
            rootA += portion.moles * std::sqrt(0.42748 * pr) * std::max(rootAlpha, 0.0) / Tr;
            B += portion.moles * 0.08664 * pr / Tr;
        }
    }
    B /= moles;
    const double A = (rootA / moles) * (rootA / moles);
    // No root lies above 1 + B, and while there is a vapour's, Newton's steps fall straight to it.
    constexpr int mostSteps = 60;
    double Z = 1 + B;
    double low = B;
    double high = Z;
    for (int step = 0; step < mostSteps; ++step) {
        const double excess = ((Z - 1) * Z + A - B - B * B) * Z - A * B;
        (excess > 0 ? high : low) = Z;
        const double next = Z - excess / ((3 * Z - 2) * Z + A - B - B * B);
        if (std::abs(next - Z) < 1e-9 * Z) {
            break;
        }
        Z = next > low && next < high ? next : 0.5 * (low + high);
    }
    return Z;
}

double vapourPressure(const CriticalPoint& critical, double T) {
    const double Tr = T / critical.T;
    const double logTr = std::log(Tr);
    const double Tr6 = std::pow(Tr, 6);
    const double simple = 5.92714 - 6.09648 / Tr - 1.28862 * logTr + 0.169347 * Tr6;
    const double correction = 15.2518 - 15.6875 / Tr - 13.4721 * logTr + 0.43577 * Tr6;
    return critical.p * std::exp(simple + critical.acentricFactor * correction);
}

} // namespace shockscope::thermo
