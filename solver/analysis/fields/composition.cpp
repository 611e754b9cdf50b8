#include "solver/analysis/fields/composition.h"

#include "solver/analysis/fields/field.h"
#include "solver/chemistry/species_profile.h"
#include "solver/thermo/gases.h"

#include <algorithm>
#include <map>

namespace shockscope {
namespace {

/// Evenly thinned, but with both sides of every fitted jump.
std::vector<ProfilePoint> thinnedPoints(const std::vector<ProfilePoint>& points, std::size_t mostPoints) {
    const std::size_t stride = strideFor(points.size(), std::max<std::size_t>(mostPoints, 1));
    std::vector<ProfilePoint> kept;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i % stride == 0 || i + 1 == points.size() || points[i].x == points[i - 1].x ||
            points[i].x == points[i + 1].x) {
            kept.push_back(points[i]);
        }
    }
    return kept;
}

std::vector<MoleFraction> carriedAt(const Profile& profile, double x) {
    std::vector<MoleFraction> fractions;
    for (const std::string& name : *profile.species->names) {
        fractions.push_back({name, moleFractionAt(profile, fractions.size(), x)});
    }
    return fractions;
}

/// Follows one gas from point to point.
class Assay {
public:
    const std::vector<MoleFraction>& at(const Gas& gas, const State& state) {
        const bool changes =
            gas.model == GasModel::Equilibrium && (state.rho != m_last.rho || state.p != m_last.p);
        if (changes || m_last.rho == 0) {
            m_fractions = compositionAt(gas, state, m_hint);
            m_last = state;
        }
        return m_fractions;
    }

private:
    State m_last;
    std::vector<double> m_hint;
    std::vector<MoleFraction> m_fractions;
};

} // namespace

Composition compositionAlong(const Profile& profile, double least, std::size_t mostPoints) {
    constexpr double resolved = 1e-11; // the elements are kept to a tenth of this
    const std::vector<ProfilePoint> points = thinnedPoints(profile.points, mostPoints);
    std::vector<Assay> assays(profile.gases.size());
    std::map<std::string, std::vector<double>> bySpecies;
    Composition composition;
    for (const ProfilePoint& point : points) {
        composition.x.push_back(point.x);
        if (!(point.state.rho > 0 && point.state.p > 0)) {
            continue;
        }
        for (const auto& [name, fraction] : profile.species
                                                ? carriedAt(profile, point.x)
                                                : assays[point.gas].at(profile.gasOf(point), point.state)) {
            if (fraction > resolved) {
                std::vector<double>& column = bySpecies[name];
                column.resize(points.size());
                column[composition.x.size() - 1] = fraction;
            }
        }
    }
    std::multimap<double, Composition::Column, std::greater<>> byPeak;
    for (auto& [name, fractions] : bySpecies) {
        const double peak = std::ranges::max(fractions);
        byPeak.emplace(peak, Composition::Column{name, std::move(fractions)});
    }
    for (auto& [peak, column] : byPeak) {
        if (peak >= least) {
            composition.columns.push_back(std::move(column));
        }
    }
    return composition;
}

bool hasChemistry(const std::vector<Gas>& gases) {
    return std::ranges::count(gases, GasModel::Equilibrium, &Gas::model) > 0;
}

} // namespace shockscope
