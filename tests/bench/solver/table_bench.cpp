// Reading a million rows, against the bare conversion of the same numbers.

#include "solver/io/table/table.h"
#include "tests/bench/yardstick.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace shockscope::bench {
namespace {

void convertEveryNumber(const std::string& text) {
    double value = 0;
    for (const char* at = text.data(); at < text.data() + text.size(); ++at) {
        at = std::from_chars(at, text.data() + text.size(), value).ptr;
        benchmark::DoNotOptimize(value);
    }
}

void readMillionRows(benchmark::State& state, char separator, char decimal) {
    std::string plain;
    for (int i = 0; i < 1'000'000; ++i) {
        plain += fmt::format("{:.6e},{:.6f},{:.6f}\n", i * 1e-6, std::sin(i), std::cos(i));
    }
    std::string text = plain;
    std::replace(text.begin(), text.end(), ',', separator);
    std::replace(text.begin(), text.end(), '.', decimal);
    for ([[maybe_unused]] auto iteration : state) {
        const double seconds = secondsOf([&] { benchmark::DoNotOptimize(parseTable(text).rows()); });
        state.counters["seconds"] = seconds;
        state.counters["over_conversion"] = seconds / secondsOf([&] { convertEveryNumber(plain); });
    }
}

BENCHMARK_CAPTURE(readMillionRows, commas, ',', '.')->Name("table/commas")->Iterations(1);
BENCHMARK_CAPTURE(readMillionRows, decimalCommas, ';', ',')->Name("table/decimal-commas")->Iterations(1);

} // namespace
} // namespace shockscope::bench
