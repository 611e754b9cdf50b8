// A vector loop clears quiet flow. Only the intervals that it doubts are looked at one by one.

#include "solver/schemes/lambda/survey.h"

#include "solver/errors.h"
#include "solver/schemes/common/lanes.h"
#include "solver/schemes/lambda/block_gas.h"
#include "solver/schemes/lambda/blocks.h"
#include "solver/schemes/lambda/lane.h"
#include "solver/schemes/lambda/strength.h"
#include "solver/schemes/lambda/zone.h"

#include <bit>

namespace shockscope::lambda {
namespace {

constexpr int screenedNodes = 128;

/// Beyond these changes over one interval the sweep may overshoot to a negative value, and tracing cannot.
constexpr double steepestWave = 0.5;
constexpr double steepestEntropy = 0.2;

constexpr double slowestHypersonic = 5;

/// A compression has broken when, two intervals away on each side, it is at most this share as steep.
/// Beside a front there is one flank, and a smooth wave may be steepest at its very edge, so the test is
/// stricter.
constexpr double highestFlanks = 0.7;
constexpr double highestSingleFlank = 0.45;

struct Screening {
    double fastest = 0;
    std::array<std::uint64_t, screenedNodes / 64> doubted{}; ///< a bit for each interval
};

/// Looks at each node of a block, and at the interval to its right.
template <class BlockGas>
Screening screen(const Field& field, NodeRange block, const Gas& kind, double birth) {
    const double* Z = &field.Z[block.first];
    const double* u = &field.u[block.first];
    const double* E = &field.E[block.first];
    const int count = block.count();
    const double overDelta = 1 / kind.delta();
    const BlockGas gas(kind.real.get(), Z, E, count + 1);
    constexpr double caution = 0.75; // it takes a and E from one node, where the inspection takes their means
    double fastest = 0;
    double alarms = 0;
    alignas(64) std::array<double, screenedNodes> raised;
#pragma omp simd reduction(max : fastest) reduction(+ : alarms)
    for (int i = 0; i < count; ++i) {
        const double a = Z[i] * E[i] * gas.at(i).a;
        const double speed = std::abs(u[i]) + a;
        fastest = greater(speed, fastest);
        const double pressure = std::abs(E[i] * gas.at(i).W * overDelta * (Z[i + 1] - Z[i]));
        const double stretch = u[i + 1] - u[i];
        const double sonic =
            (std::abs(u[i]) - a) * (std::abs(u[i + 1]) - Z[i + 1] * E[i + 1] * gas.at(i + 1).a);
        const double wave = greater(pressure - stretch, (pressure + stretch) * (birth / steepestWave));
        raised[i] = (wave < caution * birth * a ? 0.0 : 1.0) + (sonic > 0 ? 0.0 : 1.0) +
                    (std::abs(E[i + 1] - E[i]) < caution * steepestEntropy * E[i] ? 0.0 : 1.0);
        alarms += raised[i];
    }
    Screening screening{fastest};
    for (int i = 0; i < count && alarms != 0; ++i) {
        screening.doubted[i / 64] |= static_cast<std::uint64_t>(raised[i] != 0) << (i % 64);
    }
    return screening;
}

class Inspector {
public:
    Inspector(const Setting& setting, const Field& field, int zone, std::vector<Screening>& blocks,
              Survey& findings)
        : m_setting(setting), m_field(field), m_zone(field, zone), m_index(zone),
          m_gas(setting.gases[m_zone.gas()]), m_delta(m_gas.delta()), m_birth(birthStrength(setting.cells)),
          m_blocks(blocks), m_findings(findings) {}

    void inspectZone() {
        const NodeRange all = m_field.nodesOf(m_index);
        if (all.count() > 0) {
            checkNode(all.first);
            checkNode(all.last);
        }
        inspect(0);
        const NodeRange inner{m_zone.nodes().first, m_zone.nodes().last - 1};
        constexpr int fewestScreened = 6;
        if (inner.count() < fewestScreened) {
            for (int j = 1; j < m_zone.last(); ++j) {
                inspect(j);
            }
            return;
        }
        std::vector<Screening>& blocks = m_blocks;
        blocks.resize(blockCount(inner, screenedNodes));
        forEachBlock(m_setting.execution, inner, screenedNodes, [&](int number, NodeRange block) {
            blocks[number] = vectorised(m_setting.execution.instructions, [&] {
                return m_gas.isReal() ? screen<RealBlock<screenedNodes + 1>>(m_field, block, m_gas, m_birth)
                                      : screen<IdealBlock>(m_field, block, m_gas, m_birth);
            });
        });
        for (int number = 0; number < static_cast<int>(blocks.size()); ++number) {
            m_findings.fastest = std::max(m_findings.fastest, blocks[number].fastest);
            int first = number * screenedNodes + 1;
            for (std::uint64_t bits : blocks[number].doubted) {
                for (; bits != 0; bits &= bits - 1) {
                    inspect(first + std::countr_zero(bits));
                }
                first += 64;
            }
        }
        checkNode(m_zone.nodes().last);
        inspect(m_zone.last() - 1);
    }

private:
    [[noreturn, gnu::noinline]] void failAt(int n) const {
        throw NumericalFailure("the pressure fell below zero", m_field.mesh.x(n), m_field.time);
    }

    void checkNode(int n) {
        const Flow flow = m_field.node(n, m_gas.real.get());
        if (!flow.isPhysical()) {
            failAt(n);
        }
        m_findings.fastest = std::max(m_findings.fastest, std::abs(flow.u) + flow.a());
    }

    /// Σ (30) of a family's compression over an interval; negative for an expansion.
    double sigma(Family family, int j) const {
        const Flow from = m_zone.flow(j);
        const Flow to = m_zone.flow(j + 1);
        return -2 * sign(family) * riemannChange(m_delta, family, from, to) / (from.a() + to.a());
    }

    /// The part of Σ that a steady flow would have in this interval, which never breaks.
    double steadySigma(Family family, int j) const {
        const Flow from = m_zone.flow(j);
        const Flow to = m_zone.flow(j + 1);
        if (m_setting.areaGrowth.empty() || from.speed(family) * to.speed(family) <= 0) {
            return 0;
        }
        const Flow mean = mix(from, to, 0.5);
        const double growth =
            m_setting.spread(m_zone.x(j), m_zone.x(j + 1)) * (m_zone.x(j + 1) - m_zone.x(j));
        return std::max(0.0, sign(family) * mean.u * growth / mean.speed(family));
    }

    /// Σ per unit length, since the intervals at a front are of any width.
    double steepness(Family family, int j) const {
        return sigma(family, j) / (m_zone.x(j + 1) - m_zone.x(j));
    }

    /// Whether Σ has a sharp peak in this interval. An even compression is still a smooth one.
    bool breaks(Family family, int j, double compression) const {
        const double unsteady = compression < m_birth ? 0 : compression - steadySigma(family, j);
        if (unsteady < m_birth) {
            return false;
        }
        const auto exists = [&](int other) { return other >= 0 && other < m_zone.last(); };
        // So strong a jump has broken, whatever lies beside it. Left to the mesh it may stand still behind a
        // slow shock, never be swallowed, and lose mass at every step. In a hypersonic stream any ripple is
        // that strong, and none stands still.
        const auto isSlow = [](const Flow& flow) { return std::abs(flow.u) < slowestHypersonic * flow.a(); };
        if (unsteady > steepestWave && isSlow(m_zone.flow(j)) && isSlow(m_zone.flow(j + 1)) &&
            (!exists(j - 1) || sigma(family, j - 1) < compression) &&
            (!exists(j + 1) || sigma(family, j + 1) <= compression)) {
            return true;
        }
        if (m_zone.last() < 3) {
            return false;
        }
        const double peak = steepness(family, j);
        if ((exists(j - 1) && steepness(family, j - 1) >= peak) ||
            (exists(j + 1) && steepness(family, j + 1) > peak)) {
            return false;
        }
        double steeperFlank = -HUGE_VAL;
        int flankCount = 0;
        for (const Side side : {Side::Left, Side::Right}) {
            const Tracked& bound = m_zone.bound(side);
            const int step = static_cast<int>(side);
            if (bound.role == Role::Shock && bound.family == family && !exists(j + 4 * step)) {
                return false; // that shock is about to swallow it
            }
            if (exists(j + 2 * step)) {
                steeperFlank = std::max(steeperFlank, steepness(family, j + 2 * step));
                ++flankCount;
            }
        }
        return flankCount > 0 && steeperFlank < peak * (flankCount == 2 ? highestFlanks : highestSingleFlank);
    }

    /// The interval from point j to the next.
    [[gnu::flatten]] void inspect(int j) {
        if (j + 1 < m_zone.last()) {
            checkNode(m_zone.nodeOf(j + 1));
        }
        const Flow from = m_zone.flow(j);
        const Flow to = m_zone.flow(j + 1);
        if (!isPlain(pointOf(0, from), pointOf(0, to))) {
            inspectClosely(j, from, to);
        }
    }

    /// Whether an interval is surely free of all that inspectClosely() looks for.
    bool isPlain(const Point& from, const Point& to) const {
        constexpr double caution = 0.9;
        const double a = caution * 0.5 * (from.a + to.a) * m_delta;
        const double pressure = std::abs(0.5 * (from.W + to.W) * (to.Z - from.Z));
        const double stretch = (to.u - from.u) * m_delta;
        return pressure - stretch < m_birth * a && pressure + std::abs(stretch) < steepestWave * a &&
               std::min((from.u - from.a) * (to.u - to.a), (from.u + from.a) * (to.u + to.a)) > 0 &&
               std::abs(to.E - from.E) <= steepestEntropy * std::min(from.E, to.E);
    }

    [[gnu::noinline]] void inspectClosely(int j, const Flow& from, const Flow& to) {
        bool awkward = std::abs(to.E - from.E) > steepestEntropy * std::min(from.E, to.E);
        bool breaking = false;
        for (const Family family : {Family::Left, Family::Right}) {
            const double before = from.speed(family);
            const double after = to.speed(family);
            const double compression = sigma(family, j);
            awkward = awkward || before * after <= 0 || std::abs(compression) > steepestWave;
            breaking = breaking || breaks(family, j, compression);
            if (before < 0 && after >= 0) {
                const double fraction = before / (before - after);
                m_findings.sonicPoints.push_back({family, std::lerp(m_zone.x(j), m_zone.x(j + 1), fraction),
                                                  mix(from, to, fraction), m_zone.gas()});
            }
        }
        if (awkward) {
            markAwkward(m_zone.nodeOf(j));
        }
        if (breaking && m_setting.detectsShocks) {
            Tracked jump{.x = 0.5 * (m_zone.x(j) + m_zone.x(j + 1)), .left = from, .right = to};
            jump.left.E = jump.right.E = 0.5 * (from.E + to.E);
            jump.leftGas = jump.rightGas = m_zone.gas();
            m_findings.breakings.push_back({m_index, jump});
        }
    }

    /// Marks the nodes whose sweep would read across the interval that begins at `node`.
    void markAwkward(int node) {
        std::vector<int>& nodes = m_findings.awkwardNodes;
        for (int n = nodes.empty() ? node - 1 : std::max(node - 1, nodes.back() + 1); n <= node + 2; ++n) {
            nodes.push_back(n);
        }
    }

    const Setting& m_setting;
    const Field& m_field;
    Zone m_zone;
    int m_index;
    const Gas& m_gas;
    double m_delta;
    double m_birth;
    std::vector<Screening>& m_blocks; ///< scratch
    Survey& m_findings;
};

} // namespace

Survey survey(const Setting& setting, const Field& field) {
    Survey findings;
    std::vector<Screening> blocks;
    for (int zone = 0; zone < field.zoneCount(); ++zone) {
        if (!field.isEmpty(zone)) {
            Inspector(setting, field, zone, blocks, findings).inspectZone();
        }
    }
    return findings;
}

} // namespace shockscope::lambda
