#pragma once
// The error of each result, from the same results of other runs.

#include "solver/analysis/results/results.h"

namespace shockscope {

class ResultErrors {
public:
    explicit ResultErrors(const Snapshot& run);

    bool empty() const;

    /// A run on another mesh, whose gap from this one is about the error over `errorPerGap`.
    void compareWithMesh(const Snapshot& other, double errorPerGap);

    /// Two runs of another scheme. What lies between the schemes beyond that one's own error is the run's.
    void compareWithScheme(const Snapshot& fine, const Snapshot& coarse);

    /// With their errors. One that no other run has may be wholly wrong.
    std::vector<RunResult> results() const;

private:
    std::vector<RunResult> m_results;
};

} // namespace shockscope
