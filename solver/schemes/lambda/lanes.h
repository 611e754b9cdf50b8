#pragma once

#include "solver/schemes/lambda/lane.h"

#include <array>
#include <vector>

namespace shockscope::lambda {

/// A fan with fewer nodes than this changes too much in one step for the sweep, and tracing it is exact.
constexpr int narrowFan = 24;

/// One step as the characteristics see it: the old level, laid out in the lanes of each family, and the
/// fronts at its end.
///
/// Transparent fronts of unlike families may pass each other within the step. The bounds of each family keep
/// their order, so the n-th of them at the end is the n-th at the start, and has the same lanes on its two
/// sides.
class Lanes {
public:
    Lanes() = default;
    Lanes(const Lanes&) = delete;
    Lanes& operator=(const Lanes&) = delete;
    ~Lanes() = default;

    /// Takes the nodes near fronts, in narrow zones, and near `awkwardNodes`: tracing needs no others.
    void lay(const Setting& setting, const Field& before, std::span<const int> awkwardNodes, double dt);
    /// Kept for programs written against 0.2.0: takes them all.
    void layEverywhere(const Setting& setting, const Field& before, double dt);

    /// The fronts at the end of the step. They may go on changing, but not their order or their storage.
    void follow(const std::vector<Tracked>& fronts);

    const Setting& setting() const { return *m_setting; }
    const Field& before() const { return *m_before; }
    double dt() const { return m_dt; }
    const std::vector<Tracked>& fronts() const { return *m_fronts; }

    // Fronts and zones are numbered as at the end of the step.
    const Tracked& oldFront(int k) const { return m_before->fronts[m_zones[k].oldFront]; }
    const Lane& of(int zone, Family family) const {
        return *m_zones[zone].lanes[static_cast<int>(family) + 1];
    }

    /// Whether no sound reaches a zone in this step, as far as the fronts are known.
    bool isAtRest(int zone) const {
        return of(zone, Family::Left).isAtRest() && of(zone, Family::Right).isAtRest();
    }

private:
    struct Track {
        std::vector<Point> points;
        std::vector<double> steadyRises;
        std::vector<int> bounds; ///< among the old fronts
        std::vector<Lane> lanes;
    };

    struct Entry {
        std::array<const Lane*, 3> lanes{};
        int oldFront = 0; ///< on its left
    };

    void takeNodes(int firstFront, int lastFront, std::span<const int>& awkwardNodes);
    void layTrack(Family family, Track& track);

    const Setting* m_setting = nullptr;
    const Field* m_before = nullptr;
    const std::vector<Tracked>* m_fronts = nullptr;
    double m_dt = 0;
    std::vector<Point> m_nodes;
    std::array<Track, 3> m_tracks;
    std::vector<Entry> m_zones;
};

} // namespace shockscope::lambda
