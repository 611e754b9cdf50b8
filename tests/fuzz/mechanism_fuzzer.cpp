// Any bytes give either an InputError, or a mechanism whose parcel takes finite steps or says why it cannot.
// CONTRIBUTING.md says how to build and run this.

#include "solver/chemistry/ignition.h"
#include "solver/errors.h"
#include "solver/io/mechanism/mechanism_file.h"

#include <cstdint>
#include <cstdlib>

namespace {

using namespace shockscope;

void tryMechanism(const chemistry::Mechanism& mechanism) {
    constexpr int steps = 5;
    std::vector<thermo::Portion> mixture;
    for (const thermo::SubstancePtr& substance : mechanism.species()) {
        mixture.push_back({substance, 1});
    }
    chemistry::IgnitionSearch search(std::make_shared<const chemistry::Kinetics>(mechanism, mixture), mixture,
                                     1200, {{0, 1e5}}, {});
    for (int i = 0; i < steps && search.advance(); ++i) {
    }
    if (!std::isfinite(search.result().T.back())) {
        std::abort();
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        tryMechanism(chemistry::parseMechanism(std::string(data, data + size)));
    } catch (const InputError& error) {
        if (error.reason().empty()) {
            std::abort();
        }
    }
    return 0;
}
