#include "solver/schemes/exact/smooth_solutions.h"

#include <algorithm>

namespace shockscope {
namespace {

class CarriedDensity : public ExactSolution {
public:
    explicit CarriedDensity(const Case& problem)
        : m_regions(problem.regions), m_gases(problem.gases()), m_duct(problem.duct()) {}

    ExactFlow at(double time) const override {
        const double length = m_duct.length();
        const double travelled = m_regions.front().u(0) * time;
        const double shift = travelled - length * std::floor(travelled / length);
        ExactFlow flow{{}, {}, m_gases, m_duct.area};
        std::vector<int> regionOfPiece;
        for (const double offset : {shift - length, shift}) {
            for (std::size_t i = 0; i < m_regions.size(); ++i) {
                const Region& region = m_regions[i];
                const double from = flow.pieces.empty() ? m_duct.left : flow.pieces.back().to;
                const double to = std::min(region.until + offset, m_duct.right);
                if (to - from > sliver * length) {
                    flow.pieces.push_back({from, to, indexOf(region.gas, m_gases),
                                           [region, offset](double x) { return region.at(x - offset); }});
                    regionOfPiece.push_back(static_cast<int>(i));
                }
            }
        }
        flow.pieces.back().to = m_duct.right;
        for (std::size_t i = 0; i + 1 < flow.pieces.size(); ++i) {
            // A contact that has gone round is a new front.
            const double start = m_regions[regionOfPiece[i]].until;
            const auto laps = std::lround(std::abs(start + travelled - flow.pieces[i].to) / length);
            markContact(flow, i, 1 + regionOfPiece[i] + static_cast<int>(laps * m_regions.size()));
        }
        return flow;
    }

private:
    static constexpr double sliver = 1e-12; // round-off, in a width or in a formula at the seam

    static void markContact(ExactFlow& flow, std::size_t i, int id) {
        Piece& piece = flow.pieces[i];
        const Piece& next = flow.pieces[i + 1];
        const State left = piece.state(piece.to);
        const State right = next.state(piece.to);
        piece.endsInJump = piece.gas != next.gas || std::abs(left.rho - right.rho) > sliver * left.rho;
        if (piece.endsInJump) {
            flow.fronts.push_back({id, FrontKind::Contact, Family::Particle, piece.to, left.u, left, right,
                                   piece.gas, next.gas});
        }
    }

    std::vector<Region> m_regions;
    std::vector<Gas> m_gases;
    Duct m_duct;
};

bool leavesRestAlone(const End& end) {
    return std::holds_alternative<Wall>(end) || std::holds_alternative<Transmissive>(end) ||
           std::holds_alternative<Periodic>(end);
}

} // namespace

std::shared_ptr<const ExactSolution> findCarriedDensity(const Case& problem) {
    const State first = problem.regions.front().at(problem.duct().left);
    const bool balanced = std::all_of(problem.regions.begin(), problem.regions.end(), [&](const Region& r) {
        return r.u.isConstant() && r.p.isConstant() && r.u(0) == first.u && r.p(0) == first.p;
    });
    const Surroundings& around = problem.surroundings;
    const bool undisturbed = first.u == 0
                                 ? leavesRestAlone(around.left) && leavesRestAlone(around.right)
                                 : std::holds_alternative<Periodic>(around.left) && around.duct.isUniform();
    return balanced && undisturbed ? std::make_shared<CarriedDensity>(problem) : nullptr;
}

} // namespace shockscope
