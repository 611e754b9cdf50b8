#include "solver/analysis/fields/field.h"

#include "solver/chemistry/species_profile.h"

namespace shockscope {

double moleFractionAt(const Profile& profile, std::size_t species, double x) {
    if (!profile.species || species >= profile.species->names->size()) {
        return 0;
    }
    const std::vector<ProfilePoint>& points = profile.points;
    const std::size_t next = profile.firstBeyond(x) - points.begin();
    if (next == 0 || next == points.size()) {
        return profile.species->fraction(next == 0 ? 0 : next - 1, species);
    }
    return std::lerp(profile.species->fraction(next - 1, species), profile.species->fraction(next, species),
                     (x - points[next - 1].x) / (points[next].x - points[next - 1].x));
}

} // namespace shockscope
