#include "solver/analysis/results/error_norms.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace shockscope {
namespace {

/// Calls `visit(piece, from, to)` for each part of an interval that lies in one piece. The outermost pieces
/// reach as far as need be, since a computed piston is never quite where the true one is.
template <class Visit>
void forEachPart(const ExactFlow& exact, double from, double to, const Visit& visit) {
    for (const Piece* piece = &exact.pieceAt(from); from < to; ++piece) {
        const double end = piece == &exact.pieces.back() ? to : std::min(piece->to, to);
        visit(*piece, from, end);
        from = end;
    }
}

State stateIn(const Piece& piece, double x) {
    return piece.state(std::clamp(x, piece.from, piece.to));
}

/// Whether a point is no side of a fitted jump.
bool isMeshPoint(const std::vector<ProfilePoint>& points, std::size_t i) {
    return (i == 0 || points[i - 1].x < points[i].x) &&
           (i + 1 == points.size() || points[i].x < points[i + 1].x);
}

class VelocityError {
public:
    void add(const State& computed, const State& exact) {
        if (exact.rho > 0) { // a vacuum has no velocity
            m_sum += (computed.u - exact.u) * (computed.u - exact.u);
            ++m_count;
        }
    }

    double rms() const { return m_count > 0 ? std::sqrt(m_sum / m_count) : 0; }

private:
    double m_sum = 0;
    long m_count = 0;
};

/// The trapezoidal rule for |ρ − exact| between two neighbouring points, broken at the true jumps.
double densityErrorBetween(const ProfilePoint& a, const ProfilePoint& b, const ExactFlow& exact) {
    const auto errorAt = [&](const Piece& piece, double x) {
        return std::abs(between(a, b, (x - a.x) / (b.x - a.x)).state.rho - stateIn(piece, x).rho);
    };
    double integral = 0;
    double start = a.x;
    const Piece* startPiece = nullptr;
    forEachPart(exact, a.x, b.x, [&](const Piece& piece, double, double to) {
        startPiece = startPiece ? startPiece : &piece;
        if (piece.endsInJump || to == b.x) {
            integral += 0.5 * (errorAt(*startPiece, start) + errorAt(piece, to)) * (to - start);
            start = to;
            startPiece = nullptr;
        }
    });
    return integral;
}

ErrorNorms nodeErrors(const Profile& profile, const ExactFlow& exact) {
    const std::vector<ProfilePoint>& points = profile.points;
    double integral = 0;
    VelocityError velocity;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i > 0 && points[i - 1].x < points[i].x) {
            integral += densityErrorBetween(points[i - 1], points[i], exact);
        }
        if (isMeshPoint(points, i)) {
            velocity.add(points[i].state, stateIn(exact.pieceAt(points[i].x), points[i].x));
        }
    }
    return {integral / (points.back().x - points.front().x), velocity.rms()};
}

/// Mass over volume and momentum over mass, by Gauss's rule on three points in each smooth part.
State exactMean(const ExactFlow& exact, double from, double to) {
    constexpr double outer = 0.7745966692414834; // √(3/5)
    constexpr std::array<std::pair<double, double>, 3> rule{{{-outer, 5}, {0, 8}, {outer, 5}}};
    double volume = 0;
    double mass = 0;
    double momentum = 0;
    forEachPart(exact, from, to, [&](const Piece& piece, double left, double right) {
        for (const auto& [place, weight] : rule) {
            const double x = 0.5 * (left + right + place * (right - left));
            const double share = weight * (right - left) * exact.area(x);
            const State state = stateIn(piece, x);
            volume += share;
            mass += share * state.rho;
            momentum += share * state.rho * state.u;
        }
    });
    return mass > 0 ? State{mass / volume, momentum / mass} : State{};
}

ErrorNorms cellErrors(const Profile& profile, const ExactFlow& exact, int cells) {
    const std::vector<ProfilePoint>& points = profile.points;
    const double shown = std::min(1.0, static_cast<double>(points.size()) / cells);
    const double evenWidth = (profile.right - profile.left) / cells;
    double integral = 0;
    double length = 0;
    VelocityError velocity;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const double width =
            profile.faces.empty() ? evenWidth : shown * (profile.faces[i + 1] - profile.faces[i]);
        const double from = std::max(points[i].x - 0.5 * width, profile.left);
        const double to = std::min(points[i].x + 0.5 * width, profile.right);
        const State mean = exactMean(exact, from, to);
        integral += std::abs(points[i].state.rho - mean.rho) * (to - from);
        length += to - from;
        velocity.add(points[i].state, mean);
    }
    return {integral / length, velocity.rms()};
}

} // namespace

ErrorNorms errorNorms(const Profile& profile, const ExactFlow& exact, int cells) {
    return profile.sampling == Sampling::Nodes ? nodeErrors(profile, exact)
                                               : cellErrors(profile, exact, cells);
}

void addVelocityErrors(History& history, const ExactFlow& exact) {
    std::unordered_map<double, State> known; // the frames share their nodes, and each costs a root
    auto record = history.iterations.begin();
    for (const auto& frame : history.frames) {
        record = std::find_if(record, history.iterations.end(),
                              [&](const IterationRecord& later) { return later.time >= frame->time; });
        if (record == history.iterations.end() || record->time != frame->time) {
            continue;
        }
        const std::vector<ProfilePoint>& points = frame->profile.points;
        VelocityError error;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (isMeshPoint(points, i)) {
                const auto [entry, isNew] = known.try_emplace(points[i].x);
                if (isNew) {
                    entry->second = stateIn(exact.pieceAt(points[i].x), points[i].x);
                }
                error.add(points[i].state, entry->second);
            }
        }
        record->rmsVelocityError = error.rms();
    }
}

ExactFlow interpolatedFlow(const Profile& profile, Function area) {
    const std::vector<ProfilePoint>& points = profile.points;
    ExactFlow flow{{}, {}, profile.gases, std::move(area)};
    const auto add = [&](double to, const ProfilePoint& a, const ProfilePoint& b) {
        const double from = flow.pieces.empty() ? profile.left : flow.pieces.back().to;
        if (to > from) {
            flow.pieces.push_back({from, to, a.gas, [&a, &b](double x) {
                                       return &a == &b ? a.state
                                                       : between(a, b, (x - a.x) / (b.x - a.x)).state;
                                   }});
        } else if (!flow.pieces.empty()) {
            flow.pieces.back().endsInJump = true;
        }
    };
    for (std::size_t i = 0; i + 1 < points.size(); ++i) {
        if (profile.sampling == Sampling::Nodes) {
            add(points[i + 1].x, points[i], points[i + 1]);
        } else {
            add(profile.faces.empty() ? 0.5 * (points[i].x + points[i + 1].x) : profile.faces[i + 1],
                points[i], points[i]);
        }
    }
    add(profile.right, points.back(), points.back());
    return flow;
}

} // namespace shockscope
