#include "solver/schemes/exact/wave_pattern.h"

#include "solver/schemes/exact/wave_tracer.h"

#include <algorithm>

namespace shockscope {
namespace {

class WavePattern : public ExactSolution {
public:
    WavePattern(const Case& problem, TracedWaves traced)
        : m_traced(std::move(traced)), m_gases(problem.gases()), m_area(problem.duct().area) {}

    Horizon horizon() const override { return m_traced.horizon; }
    std::vector<Event> events() const override { return m_traced.events; }

    ExactFlow at(double time) const override {
        const double left = m_traced.ends[0].at(time);
        const double right = m_traced.ends[1].at(time);
        ExactFlow flow{{}, {}, m_gases, m_area};
        const auto extend = [&](double to, GasIndex gas, std::function<State(double)> state) {
            const double from = flow.pieces.empty() ? left : flow.pieces.back().to;
            if (std::min(to, right) > from) {
                flow.pieces.push_back({from, std::min(to, right), gas, std::move(state)});
            }
        };
        const auto extendUniform = [&](double to, const UniformGas& uniform) {
            extend(to, uniform.gas, [state = uniform.state](double) { return state; });
        };

        const std::vector<const StraightWave*> waves = aliveAt(time);
        for (const StraightWave* wave : waves) {
            extendUniform(wave->leftEdge(time), wave->left);
            if (wave->fan && time > wave->born) {
                extend(wave->rightEdge(time), wave->left.gas,
                       [fan = *wave->fan, x0 = wave->x0, age = time - wave->born](double x) {
                           return fan.at((x - x0) / age);
                       });
            } else if (!flow.pieces.empty() && wave->id != 0) {
                flow.pieces.back().endsInJump = true;
            }
            for (const Front& front : wave->fronts(time)) {
                if (front.x >= left && front.x <= right) {
                    flow.fronts.push_back(front);
                }
            }
        }
        extendUniform(right, waves.empty() ? m_traced.remainder : waves.back()->right);
        return flow;
    }

private:
    /// From left to right. Waves that touch are about to meet or have just parted, and are put in the order
    /// that they have in the middle of the time that they share.
    std::vector<const StraightWave*> aliveAt(double time) const {
        std::vector<const StraightWave*> waves;
        double lastBirth = 0;
        double firstDeath = m_traced.horizon.time;
        for (const StraightWave& wave : m_traced.waves) {
            if (wave.born <= time && time < wave.died) {
                waves.push_back(&wave);
                lastBirth = std::max(lastBirth, wave.born);
                firstDeath = std::min(firstDeath, wave.died);
            }
        }
        const double apart = std::isinf(firstDeath) ? time : 0.5 * (lastBirth + firstDeath);
        std::stable_sort(waves.begin(), waves.end(), [apart](const StraightWave* a, const StraightWave* b) {
            return a->leftEdge(apart) + a->rightEdge(apart) < b->leftEdge(apart) + b->rightEdge(apart);
        });
        return waves;
    }

    TracedWaves m_traced;
    std::vector<Gas> m_gases;
    Function m_area;
};

} // namespace

std::shared_ptr<const ExactSolution> findWavePattern(const Case& problem) {
    if (!problem.duct().isUniform() ||
        !std::all_of(problem.regions.begin(), problem.regions.end(), std::mem_fn(&Region::isUniform))) {
        return nullptr;
    }
    auto traced = traceWaves(problem);
    return traced ? std::make_shared<WavePattern>(problem, std::move(*traced)) : nullptr;
}

} // namespace shockscope
