#include "app/cli/command.h"
#include "app/cli/progress.h"
#include "solver/analysis/design/design_chemistry.h"
#include "solver/errors.h"
#include "solver/io/design_arguments.h"
#include "solver/io/design_files.h"

#include <fmt/format.h>

namespace shockscope::app {
namespace {

ExitStatus printDesign(const Invocation& invocation) {
    const auto optional = [&](const std::string& name, Dimension dimension, double fallback) {
        return invocation.has(name) ? invocation.quantity(name, dimension) : fallback;
    };
    std::map<std::string, std::string> arguments;
    for (const char* key : {"driver",
                            "driven",
                            "model",
                            "p1",
                            "T1",
                            "mach",
                            "shock_speed",
                            "p4",
                            "T5",
                            "p5",
                            "speed_uncertainty",
                            "T1_uncertainty",
                            "p1_uncertainty",
                            "mixture_uncertainty",
                            "tailor_with",
                            "T4",
                            "bore_ratio",
                            "species",
                            "species_file",
                            "mechanism",
                            "p5_rise",
                            "ignition"}) {
        if (invocation.has(optionOfKey(key))) {
            arguments[key] = invocation.text(optionOfKey(key));
        }
    }
    const DesignRequest request = readDesignRequest(arguments, optionOfKey);
    const TubeDesign design = designFor(request);
    TubeSize size;
    size.driverLength = optional("--driver-length", Dimension::Length, size.driverLength);
    size.drivenLength = optional("--driven-length", Dimension::Length, size.drivenLength);
    size.bore = optional("--bore", Dimension::Length, size.bore);
    const std::optional<DesignChemistry> chemistry = [&] {
        Progress progress("igniting");
        return designChemistry(design, request, size, [&](double fraction) {
            progress.update(fraction);
            return !Progress::interrupted();
        });
    }();
    if (!chemistry) {
        return ExitStatus::Interrupted;
    }
    if (invocation.has("--case")) {
        designCase(design, size, request).save(invocation.text("--case"));
    }
    for (const std::vector<std::string>& warnings : {designWarnings(design), chemistry->warnings}) {
        for (const std::string& warning : warnings) {
            fmt::print(stderr, "warning: {}\n", warning);
        }
    }
    fmt::print("{}\n", designJson(design, request, *chemistry));
    return ExitStatus::Done;
}

ExitStatus runDesign(const Invocation& invocation) {
    try {
        return printDesign(invocation);
    } catch (const InputError& error) {
        // The designer's keys are this command's options.
        const std::string& key = error.place().key;
        if (const std::string option = optionOfKey(key); !key.empty() && !key.starts_with('-')) {
            throw InputError({option, invocation.has(option) ? invocation.text(option) : error.place().value},
                             error.reason());
        }
        throw;
    }
}

} // namespace

Command designCommand() {
    return {
        "design",
        "Find the driver pressure and the states for a wanted shock, as JSON",
        false,
        {{"--driver", "GAS", "A name, a formula or a mixture such as \"0.9 He + 0.1 Ar\"",
          Presence::Required},
         {"--driven", "GAS", "The test gas", Presence::Required},
         {"--T1", "T", "Fill temperature of the driven section", Presence::Required},
         {"--model", "MODEL", "ideal (the default), frozen (that with a mechanism) or equilibrium"},
         {"--p1", "P", "Fill pressure of the driven section"},
         {"--mach", "M", "Mach number of the incident shock, or \"tailored\""},
         {"--shock-speed", "U", "Or its speed"},
         {"--p4", "P", "Or the pressure of the driver"},
         {"--T5", "T", "Or, with --p5 and no --p1, the temperature wanted behind the reflected shock"},
         {"--p5", "P", "The pressure wanted there"},
         {"--tailor-with", "GAS", "Mix as much of this heavier gas into the driver as tailors the contact"},
         {"--speed-uncertainty", "U",
          "Of the incident shock, as in \"3 m/s\" or \"0.3 %\", to be carried to T5 and p5"},
         {"--T1-uncertainty", "T", "The same for the fill's temperature"},
         {"--p1-uncertainty", "P", "And for its pressure"},
         {"--mixture-uncertainty", "SHARE", "And for the amount of each lesser part of the test gas"},
         {"--species", "LIST", "All that the test gas may hold in equilibrium, such as N2,O2,NO,N,O"},
         {"--species-file", "FILE", "Your own species, in Chemkin's, NASA's or Cantera's YAML form"},
         {"--mechanism", "FILE", "A Chemkin or Cantera YAML file, or \"hydrogen\", for the ignition delay"},
         {"--p5-rise", "RATE", "How fast p5 rises during the delay, in 1/s or as \"2 %/ms\""},
         {"--ignition", "MARK", "dT/dt (the default), dp/dt, a species such as OH, or dOH/dt"},
         {"--T4", "T", "Temperature of the driver gas; T1 by default"},
         {"--bore-ratio", "RATIO", "The driver's bore over the driven section's; 1 by default"},
         {"--case", "FILE", "Also write a case that fires the shot"},
         {"--driver-length", "L", "For the case and the test time; 3 m by default"},
         {"--driven-length", "L", "For the case and the test time; 6 m by default"},
         {"--bore", "D", "Of the driven section, for the case; 0.1 m by default"}},
        runDesign};
}

} // namespace shockscope::app
