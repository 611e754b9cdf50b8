#include "solver/io/design_arguments.h"

#include "solver/analysis/design/tailoring.h"
#include "solver/analysis/design/uncertainty.h"
#include "solver/errors.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "solver/io/species_file.h"
#include "solver/model/units.h"
#include "solver/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace shockscope {
namespace {

class DesignArguments {
public:
    DesignArguments(const std::map<std::string, std::string>& texts,
                    std::function<std::string(std::string)> spelling)
        : m_texts(texts), m_spelling(std::move(spelling)) {}

    bool has(const std::string& key) const { return m_texts.contains(key); }

    [[noreturn]] void refuse(const std::string& key, const std::string& reason) const {
        throw InputError({key, has(key) ? m_texts.at(key) : ""}, reason);
    }

    const std::string& text(const std::string& key) const {
        if (!has(key)) {
            refuse(key, "is missing");
        }
        return m_texts.at(key);
    }

    double quantity(const std::string& key, Dimension dimension) const {
        const std::string& given = text(key);
        try {
            return parseQuantity(given, dimension);
        } catch (const InputError& error) {
            refuse(key, error.reason());
        }
    }

    Spread spread(const std::string& key, Dimension dimension) const {
        try {
            return parseSpread(has(key) ? text(key) : "", siUnit(dimension));
        } catch (const InputError& error) {
            refuse(key, error.reason());
        }
    }

    GasModel model() const {
        const std::string usual = has("mechanism") ? "frozen" : "ideal";
        const std::string given = has("model") ? lowerCase(trimmed(text("model"))) : usual;
        std::vector<std::string> names;
        for (const GasModel known : {GasModel::Ideal, GasModel::Frozen, GasModel::Equilibrium}) {
            if (names.emplace_back(modelName(known)) == given) {
                return known;
            }
        }
        refuse("model", "unknown model; " + suggestion(given, names));
    }

    DesignAim aim() const {
        using enum Dimension;
        const bool isBackwards = has("T5") || has("p5");
        if (int(has("mach")) + int(has("shock_speed")) + int(has("p4")) + int(isBackwards) != 1 ||
            (isBackwards && has("p1"))) {
            throw InputError({},
                             fmt::format("give {} with one of {}, {} and {}, or else {} and {} without them",
                                         m_spelling("p1"), m_spelling("mach"), m_spelling("shock_speed"),
                                         m_spelling("p4"), m_spelling("T5"), m_spelling("p5")));
        }
        if (isBackwards) {
            return ByReflectedState{quantity("T5", Temperature), quantity("p5", Pressure)};
        }
        const double p1 = quantity("p1", Pressure);
        if (has("shock_speed")) {
            return ByShockSpeed{p1, quantity("shock_speed", Velocity)};
        }
        if (has("p4")) {
            return ByDriverPressure{p1, quantity("p4", Pressure)};
        }
        if (lowerCase(trimmed(text("mach"))) == "tailored") {
            return ByTailoring{p1};
        }
        return ByMach{p1, quantity("mach", None)};
    }

    void readMechanism(DesignRequest& request) const {
        for (const char* key : {"p5_rise", "ignition"}) {
            if (has(key) && !has("mechanism")) {
                refuse(key, "needs " + m_spelling("mechanism"));
            }
        }
        if (!has("mechanism")) {
            return;
        }
        try {
            request.mechanism = chemistry::readMechanism(text("mechanism"), request.file);
        } catch (const InputError& error) {
            refuse("mechanism", InputError({.line = error.place().line}, error.reason()).what());
        }
        request.file = request.mechanism->file;
        request.ignition = has("ignition") ? text("ignition") : "";
        request.p5Rise = has("p5_rise") ? quantity("p5_rise", Dimension::Rate) : 0;
    }

private:
    const std::map<std::string, std::string>& m_texts;
    std::function<std::string(std::string)> m_spelling;
};

/// Names may hold commas, so a list with blanks is split at those alone.
std::vector<std::string> namesIn(std::string_view list) {
    std::vector<std::string> names;
    list = trimmed(list);
    for (std::string_view name : split(list, list.find(' ') == std::string_view::npos ? ',' : ' ')) {
        name.remove_suffix(name.ends_with(',') ? 1 : 0);
        if (!name.empty()) {
            names.emplace_back(name);
        }
    }
    return names;
}

} // namespace

DesignRequest readDesignRequest(const std::map<std::string, std::string>& arguments,
                                const std::function<std::string(std::string)>& spelling) {
    using enum Dimension;
    const DesignArguments given(arguments, spelling);
    DesignRequest request{given.text("driver"), given.text("driven"), given.model(),
                          given.quantity("T1", Temperature)};
    request.T4 = given.has("T4") ? given.quantity("T4", Temperature) : request.T1;
    request.boreRatio = given.has("bore_ratio") ? given.quantity("bore_ratio", None) : 1;
    request.aim = given.aim();
    const Spread speed = given.spread("speed_uncertainty", Velocity);
    if (speed.absolute > 1e5) {
        given.refuse("speed_uncertainty", "must lie between 0 and 100 km/s");
    }
    request.speedUncertainty = speed.absolute;
    request.doubts = {{0, speed.share},
                      given.spread("T1_uncertainty", Temperature),
                      given.spread("p1_uncertainty", Pressure),
                      given.spread("mixture_uncertainty", None).of(1)};
    if (given.has("species")) {
        request.species = namesIn(given.text("species"));
    }
    try {
        request.file = given.has("species_file") ? readSpeciesFile(given.text("species_file")) : nullptr;
    } catch (const InputError& error) {
        given.refuse("species_file", InputError({.line = error.place().line}, error.reason()).what());
    }
    given.readMechanism(request);
    if (given.has("tailor_with")) {
        request.driver = tailoringBlend(request, given.text("tailor_with")).text();
    }
    return request;
}

} // namespace shockscope
