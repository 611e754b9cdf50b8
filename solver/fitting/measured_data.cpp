// Residuals are in standard deviations. Each file of traces has a clock of its own, which is set anew for
// every run: first on the shock's arrival, and then by least squares.

#include "solver/analysis/results/leading_shock.h"
#include "solver/fitting/binned_curve.h"
#include "solver/fitting/objective.h"
#include "solver/io/overlay_alignment.h"
#include "solver/io/stated_arrivals.h"
#include "solver/schemes/table.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace shockscope {
namespace {

struct FittedCurve {
    Overlay overlay;
    std::size_t clock = 0;          ///< the first curve of its file that shows a shock, or itself
    std::optional<double> rise;     ///< the time of that shock, if it is this curve's
    std::optional<double> baseline; ///< the offset that a gauge which reads from zero needs
    std::vector<MeasuredBin> bins;
};

/// A run beside the measured data.
struct Comparison {
    Numbers residuals;
    Numbers shifts;       ///< of each curve
    Numbers relativeGaps; ///< over the range of each curve, or of the arrivals
};

double squaredSum(const Numbers& numbers) {
    return std::inner_product(numbers.begin(), numbers.end(), numbers.begin(), 0.0);
}

class MeasuredData : public Objective {
public:
    MeasuredData(const CaseDocument& document, const Case& problem, const FitRequest& request)
        : m_from(request.from.value_or(0)), m_to(request.to.value_or(HUGE_VAL)) {
        if (!(m_from < m_to)) {
            throw InputError({"to"}, "must be later than the time at which the fit begins");
        }
        for (const Overlay& overlay : loadOverlays(document)) {
            add(overlay, document, problem);
        }
        for (const auto& [probe, time] : statedArrivals(document, problem)) {
            m_arrivals.emplace_back(placeOf(problem, probe), time);
        }
        if (m_arrivals.size() == 1) { // its clock is unknown
            m_arrivals.clear();
        }
        if (m_curves.empty() && m_arrivals.empty()) {
            throw InputError(
                {}, "there is nothing to fit: give a target, an [[overlay]], or the `arrival` of two probes");
        }
    }

    std::optional<std::string> lack(const Snapshot& run) const override {
        const ProbeTimings timings(run);
        std::vector<std::size_t> timed;
        std::ranges::transform(m_arrivals, std::back_inserter(timed), &Arrived::first);
        for (const FittedCurve& curve : m_curves) {
            if (curve.rise) {
                timed.push_back(placeOf(*run.problem, curve.overlay.probe));
            }
        }
        for (const std::size_t probe : timed) {
            if (!timings.timeAt(probe)) {
                return fmt::format("no shock reaches the probe \"{}\"", run.problem->probes[probe].name);
            }
        }
        return std::nullopt;
    }

    bool prepare(const CaseDocument& /*document*/, const Snapshot& run) override {
        constexpr double spare = 0.98; // another run may bring its shock a little later
        const ProbeTimings timings(run);
        for (FittedCurve& curve : m_curves) {
            const ComputedCurve computed(run, curve.overlay);
            const bool isTrace = !curve.overlay.probe.empty();
            curve.bins =
                binsOf(*curve.overlay.curve, roughShift(curve, run, timings),
                       isTrace ? std::max(m_from, 0.0) : run.problem->duct().left,
                       isTrace ? std::min(m_to, spare * computed.last()) : run.problem->duct().right);
            if (curve.bins.empty()) {
                throw InputError({},
                                 fmt::format("\"{}\" has no point within the part of the run that is fitted",
                                             curve.overlay.name));
            }
        }
        return m_curves.empty();
    }

    Numbers residuals(const CaseDocument& document, const Snapshot& run) const override {
        return compare(document, run).residuals;
    }

    /// A change of 1 in the sum, for a variance of 1, is a move by one standard deviation.
    bool isDone(const Numbers& residuals, double before) const override {
        return before - squaredSum(residuals) < 0.05 * variance(residuals, 0);
    }

    /// Where the model misses the data, neighbours miss alike and count as fewer.
    double variance(const Numbers& residuals, std::size_t variables) const override {
        const double sum = squaredSum(residuals);
        const double freedom = std::max(1.0, static_cast<double>(residuals.size()) - variables - 1);
        const double alike =
            std::inner_product(residuals.begin() + 1, residuals.end(), residuals.begin(), 0.0);
        const double correlation = m_curves.empty() || sum == 0 ? 0 : std::clamp(alike / sum, 0.0, 0.97);
        return std::max(1.0, sum / freedom * (1 + correlation) / (1 - correlation));
    }

    void judge(const CaseDocument& document, const Snapshot& run, FitOutcome& outcome) const override {
        const Comparison best = compare(document, run);
        outcome.misfit = std::sqrt(squaredSum(best.relativeGaps) / best.relativeGaps.size());
        for (std::size_t i = 0; i < m_curves.size(); ++i) {
            const FittedCurve& curve = m_curves[i];
            if (m_curves[curve.clock].rise) {
                outcome.assignments.emplace_back(fmt::format("overlay.{}.shift", i),
                                                 fmt::format("{:.9g}", best.shifts[i]));
            }
            if (curve.baseline && !document.get(fmt::format("overlay.{}.offset", i))) {
                outcome.assignments.emplace_back(fmt::format("overlay.{}.offset", i),
                                                 fmt::format("{:.7g}", *curve.baseline));
                outcome.warnings.push_back(fmt::format("\"{}\" does not start at the fill, so it was offset "
                                                       "to do so. Give it an `offset` to choose another.",
                                                       curve.overlay.name));
            }
        }
    }

private:
    using Arrived = std::pair<std::size_t, double>;

    static std::size_t placeOf(const Case& problem, const std::string& probe) {
        return std::ranges::find(problem.probes, probe, &Probe::name) - problem.probes.begin();
    }

    void add(const Overlay& overlay, const CaseDocument& document, const Case& problem) {
        const std::size_t index = m_curves.size();
        const std::string key = fmt::format("overlay.{}", index);
        const bool isTrace = !overlay.probe.empty();
        if (!overlay.problem.empty()) {
            throw InputError({}, overlay.problem);
        }
        if (isTrace ? approachOf(problem) == Approach::Sweeping : problem.run.dimensions > 1) {
            throw InputError({key}, isTrace ? "is a trace, and a steady solution has no time"
                                            : "is a profile, which can be fitted in one dimension only");
        }
        FittedCurve& curve = m_curves.emplace_back(FittedCurve{overlay, index});
        curve.rise = isTrace ? riseOf(overlay) : std::nullopt;
        if (curve.rise && overlay.quantity == MeasuredQuantity::Pressure && !document.get(key + ".offset")) {
            const double offset = offsetToFill(overlay, problem);
            if (std::abs(offset) > noiseOf(*overlay.curve) * std::abs(overlay.scale)) {
                curve.baseline = offset;
            }
        }
        for (std::size_t i = 0; i < index && isTrace; ++i) {
            FittedCurve& other = m_curves[i];
            if (other.overlay.probe.empty() || other.overlay.source.file != overlay.source.file) {
                continue;
            }
            if (other.rise) {
                curve.clock = i;
                curve.rise.reset();
            } else if (curve.rise) {
                other.clock = index;
            }
        }
    }

    double roughShift(const FittedCurve& curve, const Snapshot& run, const ProbeTimings& timings) const {
        const FittedCurve& leader = m_curves[curve.clock];
        return leader.rise ? *timings.timeAt(placeOf(*run.problem, leader.overlay.probe)) - *leader.rise
                           : curve.overlay.shift;
    }

    static void addGaps(const FittedCurve& curve, const Overlay& now, const ComputedCurve& computed,
                        double shift, Comparison& into) {
        const auto [lowest, highest] = std::ranges::minmax(curve.bins, {}, &MeasuredBin::mean);
        const double range =
            std::abs(now.scale) * std::max(highest.mean - lowest.mean, std::abs(highest.mean));
        const double offset = now.offset != 0 ? now.offset : curve.baseline.value_or(0);
        for (const MeasuredBin& bin : curve.bins) {
            const double gap =
                computed.meanBetween(bin.from + shift, bin.to + shift) - (bin.mean * now.scale + offset);
            into.residuals.push_back(gap / (bin.doubt * std::abs(curve.overlay.scale)));
            into.relativeGaps.push_back(gap / range);
        }
    }

    /// Scans ever more closely around the rough shift. The sum may have several minima.
    double bestShift(std::size_t clock, double rough, const std::vector<Overlay>& now,
                     const std::vector<ComputedCurve>& computed) const {
        constexpr int trials = 4; // to either side
        constexpr int rounds = 6;
        const std::vector<MeasuredBin>& bins = m_curves[clock].bins;
        double reach = 2 * (bins.back().to - bins.front().from) / bins.size();
        std::pair best{HUGE_VAL, rough};
        for (int round = 0; round < rounds; ++round, reach /= trials) {
            const double middle = best.second;
            for (int k = -trials; k <= trials; ++k) {
                Comparison trial;
                for (std::size_t i = 0; i < m_curves.size(); ++i) {
                    if (m_curves[i].clock == clock) {
                        addGaps(m_curves[i], now[i], computed[i], middle + k * reach / trials, trial);
                    }
                }
                if (const double sum = squaredSum(trial.residuals);
                    sum < best.first || (k == 0 && sum == best.first)) {
                    best = {sum, middle + k * reach / trials};
                }
            }
        }
        return best.second;
    }

    /// The scale and the offset of an overlay may be among the keys that are varied.
    Comparison compare(const CaseDocument& document, const Snapshot& run) const {
        const ProbeTimings timings(run);
        const std::vector<Overlay> now = describeOverlays(document);
        std::vector<ComputedCurve> computed;
        computed.reserve(now.size());
        for (const Overlay& overlay : now) {
            computed.emplace_back(run, overlay);
        }
        Comparison found;
        for (std::size_t i = 0; i < m_curves.size(); ++i) {
            const double rough = roughShift(m_curves[i], run, timings);
            found.shifts.push_back(m_curves[i].rise ? bestShift(i, rough, now, computed) : rough);
        }
        for (std::size_t i = 0; i < m_curves.size(); ++i) {
            found.shifts[i] = found.shifts[m_curves[i].clock];
            addGaps(m_curves[i], now[i], computed[i], found.shifts[i], found);
        }
        addArrivals(timings, found);
        return found;
    }

    void addArrivals(const ProbeTimings& timings, Comparison& into) const {
        constexpr double doubtOfTiming = 1e-3; // of the time from the first gauge to the last
        if (m_arrivals.empty()) {
            return;
        }
        const auto [first, last] = std::ranges::minmax(m_arrivals, {}, &Arrived::second);
        const double span = std::max(last.second - first.second, 1e-300);
        double shift = 0;
        for (const auto& [probe, time] : m_arrivals) {
            shift += (*timings.timeAt(probe) - time) / m_arrivals.size();
        }
        for (const auto& [probe, time] : m_arrivals) {
            into.relativeGaps.push_back((*timings.timeAt(probe) - time - shift) / span);
            into.residuals.push_back(into.relativeGaps.back() / doubtOfTiming);
        }
    }

    double m_from;
    double m_to;
    std::vector<FittedCurve> m_curves; ///< as the overlays of the case
    std::vector<Arrived> m_arrivals;
};

} // namespace

std::unique_ptr<Objective> measuredData(const CaseDocument& document, const Case& problem,
                                        const FitRequest& request) {
    return std::make_unique<MeasuredData>(document, problem, request);
}

} // namespace shockscope
