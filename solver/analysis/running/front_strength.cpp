#include "solver/analysis/running/front_strength.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace shockscope {
namespace {

/// Stands for the infinite ratio against a vacuum.
constexpr double greatestStrength = 10;

double logRatio(double a, double b) {
    return a == b ? 0 : std::min(std::abs(std::log(a / b)), greatestStrength);
}

bool isFanEdge(const FrontPath& path) {
    return path.kind == FrontKind::FanHead || path.kind == FrontKind::FanTail;
}

} // namespace

double jumpStrength(FrontKind kind, const State& left, const State& right) {
    if (kind == FrontKind::Shock) {
        return logRatio(left.p, right.p);
    }
    if (kind == FrontKind::Reaction) {
        return logRatio(left.p * right.rho, right.p * left.rho);
    }
    return kind == FrontKind::Contact ? logRatio(left.rho, right.rho) : 0;
}

std::vector<double> fanStrengths(const History& history, double unknown) {
    const auto& paths = history.paths;
    std::vector<double> strengths(paths.size());
    std::unordered_map<int, std::size_t> edges;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        if (isFanEdge(*paths[i]) && !paths[i]->points.empty()) {
            edges[paths[i]->id] = i;
            strengths[i] = unknown;
        }
    }
    const auto edgesAmong = [&edges](const std::vector<int>& ids) {
        std::vector<std::size_t> found;
        for (const int id : ids) {
            if (const auto edge = edges.find(id); edge != edges.end()) {
                found.push_back(edge->second);
            }
        }
        return found;
    };
    // A head and a tail that are born together bound a new fan. An edge that is born alone carries an old one
    // on.
    for (const Event& event : history.events) {
        const std::vector<std::size_t> born = edgesAmong(event.outgoing);
        for (const std::size_t edge : born) {
            for (const std::size_t parent : edgesAmong(event.incoming)) {
                strengths[edge] = strengths[parent];
            }
            for (const std::size_t other : born) {
                if (other != edge && paths[other]->family == paths[edge]->family) {
                    strengths[edge] =
                        logRatio(paths[edge]->points.front().left.p, paths[other]->points.front().left.p);
                }
            }
        }
    }
    return strengths;
}

} // namespace shockscope
