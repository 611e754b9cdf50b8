// Any text gives either a value or an InputError, as a quantity, a formula and a gas.
// CONTRIBUTING.md says how to build and run this.

#include "solver/errors.h"
#include "solver/gas/catalogue.h"
#include "solver/model/formula.h"

#include <cstdint>
#include <cstdlib>

namespace {

using namespace shockscope;

template <class Promise>
void keptOrRefused(const Promise& promise) {
    bool kept = false;
    try {
        kept = promise();
    } catch (const InputError& error) {
        kept = !error.reason().empty();
    }
    if (!kept) {
        std::abort();
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string text(data, data + size);
    const auto dimension = static_cast<Dimension>(size % (static_cast<int>(Dimension::HeatFlux) + 1));
    keptOrRefused([&] {
        const double si = parseQuantity(text, dimension);
        return std::isfinite(si) && splitQuantity(text)->si() == si;
    });
    keptOrRefused([&] {
        const Function law = compileFormula(text, dimension, Variable::X, {{"k", {2}}}).function;
        const double value = law(0.5);
        return std::isnan(value) || law(0.5) == value;
    });
    keptOrRefused([&] {
        const Gas gas = namedGas(text);
        return gas.gamma > 1 && gas.R > 0 && constantGammaRange(gas).has_value();
    });
    return 0;
}
