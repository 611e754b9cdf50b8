#include "solver/chemistry/znd.h"

#include "solver/chemistry/ignition.h"
#include "solver/chemistry/mixture_laws.h"

#include <algorithm>

namespace shockscope::chemistry {

ZndProfile zndProfile(const Kinetics& kinetics, const std::vector<thermo::Portion>& mixture,
                      const State& shocked, double burntPressure, const std::function<bool()>& goesOn) {
    constexpr double tolerance = 1e-3;
    constexpr double trace = 1e-11;
    constexpr double longestStep = 0.04; // of the time so far, so that the peak has close neighbours
    constexpr double nearlySonic = 0.9;  // M²: the equations are singular at 1
    constexpr double nearlyBurnt = 0.9;  // of the fall of pressure; the rest is a long tail
    constexpr std::size_t mostSteps = 20'000;

    const std::vector<double> fresh = kinetics.amountsOf(mixture);
    const double flux = shocked.rho * std::abs(shocked.u);
    Reactor reactor(kinetics, tolerance, trace);
    reactor.fill(fresh, shocked.p / (shocked.rho * frozenGas(kinetics, fresh, 1).R), shocked.rho);
    reactor.confine({Confinement::Kind::Stream, flux});

    ZndProfile profile;
    double fall = 0;
    for (double time = 0, x = 0; time < longestDelay && profile.x.size() < mostSteps && goesOn();) {
        const double u = flux / reactor.rho();
        profile.x.push_back(x);
        profile.T.push_back(reactor.T());
        profile.p.push_back(reactor.p());
        profile.thermicity.push_back(reactor.release().thermicity);
        fall = (shocked.p - reactor.p()) / (shocked.p - burntPressure);
        if (fall > nearlyBurnt || flux * u > nearlySonic * reactor.release().gamma * reactor.p()) {
            break;
        }
        const double dt = reactor.step(std::max(longestStep * time, 1e-10));
        time += dt;
        x += 0.5 * dt * (u + flux / reactor.rho());
    }
    const std::size_t peak = std::ranges::max_element(profile.thermicity) - profile.thermicity.begin();
    if (fall > 0.3 && peak + 1 < profile.x.size()) {
        profile.inductionLength = peakTime(profile.x, profile.thermicity, peak);
    }
    return profile;
}

} // namespace shockscope::chemistry
