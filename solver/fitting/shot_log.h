#pragma once
// A day's shots: from the fills and the timings of each to its T₅ and p₅.

#include "solver/analysis/design/design_request.h"
#include "solver/io/table/table.h"

#include <functional>
#include <map>

namespace shockscope {

/// What the shots of a log share.
struct LogSettings {
    /// The driven gas, its model, and the doubts of T₁, p₁ and the mixture. T₁ is zero unless it is the same
    /// for all.
    DesignRequest gas;
    std::vector<double>
        gauges; ///< their distances from the end wall, in the order in which the shock passes them
    double timingDoubt = 1e-6; ///< of each arrival

    /// From the texts of driven, gauges, model, T1, species_file, and time_, T1_, p1_ and
    /// mixture_uncertainty. Throws InputError, with one of those keys.
    static LogSettings read(const std::map<std::string, std::string>& texts);
};

struct ReducedShot {
    int line = 0;
    std::optional<double> number; ///< if the log has a column for it
    std::string fault;            ///< why the row has no results
    double p1 = 0;
    double T1 = 0;
    double speed = 0; ///< at the end wall
    double speedDoubt = 0;
    std::optional<double> attenuation; ///< it takes three gauges
    double mach = 0;
    double T5 = 0;
    double p5 = 0;
    DesignUncertainty doubts;
};

struct ReducedLog {
    std::vector<ReducedShot> shots;
    std::vector<std::string> notes; ///< how the file was read, and the rows that could not be
};

/// Throws InputError if the file or its columns cannot be made out. A bad row stops no other.
ReducedLog reduceLog(const std::filesystem::path& file, const LogSettings& settings,
                     TableOptions options = {});

/// In SI, with a row for each shot.
std::string logCsv(const ReducedLog& log);

} // namespace shockscope
