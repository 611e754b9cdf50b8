#include "solver/schemes/execution.h"

#include <omp.h>

namespace shockscope {

std::vector<InstructionSet> availableInstructionSets() {
    std::vector<InstructionSet> sets{InstructionSet::Baseline};
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) {
        sets.push_back(InstructionSet::Avx2);
    }
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
        __builtin_cpu_supports("avx512vl")) {
        sets.push_back(InstructionSet::Avx512);
    }
#endif
    return sets;
}

std::string_view name(InstructionSet set) {
    switch (set) {
    case InstructionSet::Avx2:
        return "AVX2";
    case InstructionSet::Avx512:
        return "AVX-512";
    case InstructionSet::Baseline:
        break;
    }
    return "baseline";
}

Execution Execution::forCells(std::size_t cells) {
    constexpr std::size_t fewestCellsToShare = 100'000; // below it, waking threads costs as much as a step
    Execution execution;
    execution.threads = cells >= fewestCellsToShare ? omp_get_max_threads() : 1;
    return execution;
}

} // namespace shockscope
