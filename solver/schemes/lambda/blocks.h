#pragma once

#include "solver/schemes/execution.h"
#include "solver/schemes/lambda/field.h"

#include <algorithm>

namespace shockscope::lambda {

inline int blockCount(NodeRange nodes, int blockNodes) {
    return (nodes.count() + blockNodes - 1) / blockNodes;
}

/// Calls `work(number, block)` on consecutive blocks of a range, on several threads if there are many.
template <class Work>
void forEachBlock(const Execution& execution, NodeRange nodes, int blockNodes, const Work& work) {
    constexpr int fewestNodesToShare = 8192;
    const int blocks = blockCount(nodes, blockNodes);
    const auto run = [&](int number) {
        const int first = nodes.first + number * blockNodes;
        work(number, NodeRange{first, std::min(nodes.last, first + blockNodes - 1)});
    };
    if (execution.threads > 1 && nodes.count() >= fewestNodesToShare) {
#pragma omp parallel for num_threads(execution.threads) schedule(static)
        for (int number = 0; number < blocks; ++number) {
            run(number);
        }
        return;
    }
    for (int number = 0; number < blocks; ++number) {
        run(number);
    }
}

} // namespace shockscope::lambda
