#include "solver/chemistry/mixture_laws.h"

#include "solver/gas/rising_root.h"

namespace shockscope::chemistry {

FrozenGas frozenGas(const Kinetics& kinetics, std::span<const double> amounts, double T) {
    const thermo::Temperature temperature(T);
    double moles = 0;
    thermo::Molar sum;
    for (int k = 0; k < kinetics.size(); ++k) {
        if (const double n = amounts[k]; n != 0) {
            const thermo::Molar molar = kinetics.species()[k]->at(temperature);
            moles += n;
            sum = {sum.cp + n * molar.cp, sum.h + n * molar.h, sum.s + n * molar.s};
        }
    }
    constexpr double R = thermo::molarGasConstant;
    return {R * moles, R * (sum.cp - moles), R * T * (sum.h - moles), R * sum.s};
}

double isentropicTemperature(const Kinetics& kinetics, std::span<const double> amounts, double T,
                             double ratio) {
    const FrozenGas before = frozenGas(kinetics, amounts, T);
    const auto excess = [&](double logT) {
        return (frozenGas(kinetics, amounts, std::exp(logT)).entropy - before.entropy) / before.R -
               std::log(ratio);
    };
    const double cp = 1 + before.cv / before.R;
    return std::exp(risingRoot(excess, {std::log(T) + std::log(ratio) / cp, cp}));
}

std::vector<double> equilibriumAmounts(const Kinetics& kinetics, const std::vector<thermo::Portion>& mixture,
                                       double p, double T) {
    const thermo::Mixture products(mixture, kinetics.species());
    std::vector<double> hint;
    double rho = 1;
    products.atPressure(p, T, rho, hint);
    return kinetics.amountsOf(products.portionsAt(rho, T, hint));
}

} // namespace shockscope::chemistry
