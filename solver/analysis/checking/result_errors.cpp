#include "solver/analysis/checking/result_errors.h"

#include <algorithm>
#include <cmath>

namespace shockscope {
namespace {

std::optional<double> valueIn(const std::vector<RunResult>& results, const std::string& name) {
    const RunResult* found = findResult(results, name);
    return found != nullptr ? found->value : std::nullopt;
}

void raise(RunResult& result, double error) {
    result.error = std::max({error, result.readingError, result.error.value_or(0)});
}

} // namespace

ResultErrors::ResultErrors(const Snapshot& run) : m_results(resultsOf(run)) {}

bool ResultErrors::empty() const {
    return std::ranges::none_of(m_results, [](const RunResult& result) { return result.value.has_value(); });
}

void ResultErrors::compareWithMesh(const Snapshot& other, double errorPerGap) {
    const std::vector<RunResult> others = resultsOf(other);
    for (RunResult& result : m_results) {
        if (const auto value = result.value ? valueIn(others, result.name) : std::nullopt) {
            raise(result, errorPerGap * std::abs(*value - *result.value));
        }
    }
}

void ResultErrors::compareWithScheme(const Snapshot& fine, const Snapshot& coarse) {
    constexpr double errorPerChange = 1.5;
    const std::vector<RunResult> onFine = resultsOf(fine);
    const std::vector<RunResult> onCoarse = resultsOf(coarse);
    for (RunResult& result : m_results) {
        const auto value = result.value ? valueIn(onFine, result.name) : std::nullopt;
        if (const auto rougher = value ? valueIn(onCoarse, result.name) : std::nullopt) {
            raise(result, std::abs(*value - *result.value) - errorPerChange * std::abs(*value - *rougher));
        }
    }
}

std::vector<RunResult> ResultErrors::results() const {
    std::vector<RunResult> results = m_results;
    for (RunResult& result : results) {
        if (result.value && !result.error) {
            result.error = result.scale;
        }
    }
    return results;
}

} // namespace shockscope
