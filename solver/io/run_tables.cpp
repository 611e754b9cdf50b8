#include "solver/io/run_tables.h"

#include "solver/analysis/checking/trace_error.h"
#include "solver/analysis/fields/composition.h"
#include "solver/analysis/results/leading_shock.h"
#include "solver/chemistry/ignition.h"
#include "solver/chemistry/setup.h"
#include "solver/io/csv.h"
#include "solver/text.h"
#include "solver/version.h"

#include <fmt/compile.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <bit>

namespace shockscope {
namespace {

/// Writes rows of numbers in the shortest form that reads back exactly.
class CsvRows {
public:
    CsvRows(AtomicFile& file, std::string_view header) : m_file(file) { add(header).endRow(); }

    template <class... Fields>
    CsvRows& add(const Fields&... fields) {
        (addField(fields), ...);
        return *this;
    }

    void endRow() {
        m_row[m_row.size() - 1] = '\n';
        m_file.write({m_row.data(), m_row.size()});
        m_row.clear();
    }

private:
    template <class Field>
    void addField(const Field& field) {
        fmt::format_to(fmt::appender(m_row), FMT_COMPILE("{},"), field);
    }

    void addField(const std::optional<double>& field) { field ? addField(*field) : m_row.push_back(','); }

    template <std::size_t count>
    void addField(const std::array<double, count>& fields) {
        for (const double field : fields) {
            addField(field);
        }
    }

    AtomicFile& m_file;
    fmt::memory_buffer m_row;
};

constexpr std::string_view flowColumns = "area,rho,u,p,T,a,mach,s";

std::array<double, 8> flowValues(const Profile& profile, const ProfilePoint& point) {
    const Gas& gas = profile.gasOf(point);
    const State& state = point.state;
    return {point.area,
            state.rho,
            state.u,
            state.p,
            temperature(gas, state),
            soundSpeed(gas, state),
            machNumber(gas, state),
            entropy(gas, state)};
}

/// The recorded frames, and the latest if the record does not have it yet.
std::vector<const Frame*> allFrames(const Snapshot& run) {
    std::vector<const Frame*> frames;
    frames.reserve(run.history.frames.size() + 1);
    for (const auto& frame : run.history.frames) {
        frames.push_back(frame.get());
    }
    if (run.latest && (frames.empty() || frames.back()->time < run.latest->time)) {
        frames.push_back(run.latest.get());
    }
    return frames;
}

void appendBigEndian(std::string& bytes, double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    for (int shift = 56; shift >= 0; shift -= 8) {
        bytes += static_cast<char>(bits >> shift);
    }
}

} // namespace

std::string_view dataName(FrontKind kind) {
    constexpr std::string_view names[] = {"shock", "contact", "fan_head", "fan_tail", "sonic", "reaction"};
    return names[static_cast<int>(kind)];
}

void writeProfileCsv(AtomicFile& file, const Frame* frame) {
    const Profile none;
    const Profile& profile = frame != nullptr ? frame->profile : none;
    const bool severalGases = profile.gases.size() > 1;
    const bool hasMass = profile.faceMass.size() == profile.points.size() + 1;
    CsvRows rows(
        file, fmt::format("x,{}{}{}", flowColumns, severalGases ? ",gamma,R" : "", hasMass ? ",mass" : ""));
    for (std::size_t i = 0; i < profile.points.size(); ++i) {
        const ProfilePoint& point = profile.points[i];
        rows.add(point.x, flowValues(profile, point));
        if (severalGases) {
            rows.add(profile.gasOf(point).gamma, profile.gasOf(point).R);
        }
        if (hasMass) {
            rows.add(0.5 * (profile.faceMass[i] + profile.faceMass[i + 1]));
        }
        rows.endRow();
    }
}

void writeCompositionCsv(AtomicFile& file, const Frame* frame) {
    constexpr double leastFraction = 1e-9;
    const Composition composition =
        frame != nullptr ? compositionAlong(frame->profile, leastFraction) : Composition();
    std::string header = "x";
    for (const Composition::Column& column : composition.columns) {
        header.append(",").append(csvText(column.species));
    }
    CsvRows rows(file, header);
    for (std::size_t i = 0; i < composition.x.size(); ++i) {
        rows.add(composition.x[i]);
        for (const Composition::Column& column : composition.columns) {
            rows.add(column.fractions[i]);
        }
        rows.endRow();
    }
}

void writeIgnitionCsv(AtomicFile& file, const Snapshot& run) {
    const chemistry::Ignition none{.species = {std::make_shared<const std::vector<std::string>>()}};
    const chemistry::Ignition& ignition = run.ignition ? *run.ignition : none;
    std::string header = "t,T,p";
    for (const std::string& name : *ignition.species.names) {
        header.append(",").append(csvText(name));
    }
    CsvRows rows(file, header);
    for (std::size_t i = 0; i < ignition.time.size(); ++i) {
        rows.add(ignition.start + ignition.time[i], ignition.T[i], ignition.p[i]);
        for (std::size_t k = 0; k < ignition.species.names->size(); ++k) {
            rows.add(ignition.species.fraction(i, k));
        }
        rows.endRow();
    }
}

void writeFrontsCsv(AtomicFile& file, const History& history) {
    CsvRows rows(file, "id,kind,t,x,speed");
    for (const auto& path : history.paths) {
        for (const PathPoint& point : path->points) {
            rows.add(path->id, dataName(path->kind), point.time, point.x, point.speed).endRow();
        }
    }
}

void writeEventsCsv(AtomicFile& file, const History& history) {
    constexpr std::string_view names[] = {"burst", "birth", "meeting", "reflection", "exit", "fading"};
    CsvRows rows(file, "kind,t,x,incoming,outgoing");
    for (const Event& event : history.events) {
        rows.add(names[static_cast<int>(event.kind)], event.time, event.x,
                 fmt::format("{},{}", fmt::join(event.incoming, " "), fmt::join(event.outgoing, " ")))
            .endRow();
    }
}

void writeProbesCsv(AtomicFile& file, const Snapshot& run) {
    const std::vector<Gas> gases =
        chemistry::burnsInFlow(*run.problem) && run.latest ? run.latest->profile.gases : run.problem->gases();
    const bool isPlane = run.problem->run.dimensions > 1;
    CsvRows rows(file, isPlane ? "probe,t,rho,u,p,T,v" : "probe,t,rho,u,p,T");
    for (const auto& trace : run.history.probes) {
        const std::string name = csvText(trace->probe.name);
        for (std::size_t k = 0; k < trace->samples.size(); ++k) {
            const auto& [time, state, gas] = trace->samples[k];
            rows.add(name, time, state.rho, state.u, state.p, temperature(gases[gas], state));
            if (isPlane) {
                rows.add(k < trace->v.size() ? trace->v[k] : 0.0);
            }
            rows.endRow();
        }
    }
}

void writeProbeErrorsCsv(AtomicFile& file, const Snapshot& run, const Check& check) {
    CsvRows rows(file, "probe,t,p_error");
    for (std::size_t i = 0; !check.otherMeshes.empty() && i < run.history.probes.size(); ++i) {
        const std::string name = csvText(run.history.probes[i]->probe.name);
        const TraceError error(check, i, [](const ProbeSample& sample) { return sample.state.p; });
        for (const auto& [time, state, gas] : run.history.probes[i]->samples) {
            rows.add(name, time, error.at(time, state.p)).endRow();
        }
    }
}

void writeResidualsCsv(AtomicFile& file, const History& history) {
    CsvRows rows(file, "t,work,iterations,residual,rms_u,internal_energy,kinetic_energy,supplied_energy");
    for (const auto& [time, iteration, energy, error] : history.iterations) {
        rows.add(time, iteration.work, iteration.latest, iteration.residual, error);
        if (energy) {
            rows.add(energy->internal, energy->kinetic, energy->supplied).endRow();
        } else {
            rows.add(std::string_view(",,")).endRow();
        }
    }
}

void writePistonsCsv(AtomicFile& file, const History& history) {
    CsvRows rows(file, "piston,t,x,velocity");
    for (std::size_t i = 0; i < history.pistons.size(); ++i) {
        for (const PistonSample& sample : history.pistons[i]->samples) {
            rows.add(i, sample.time, sample.front, sample.velocity).endRow();
        }
    }
}

void writeShockCsv(AtomicFile& file, const Snapshot& run) {
    CsvRows rows(file, "t,x,speed");
    for (const ShockTrack& track : leadingShock(run)) {
        for (const ShockPassage& passage : track) {
            rows.add(passage.time, passage.x, passage.speed).endRow();
        }
    }
}

void writeFieldCsv(AtomicFile& file, const Snapshot& run) {
    CsvRows rows(file, fmt::format("t,x,{}", flowColumns));
    for (const Frame* frame : allFrames(run)) {
        for (const ProfilePoint& point : frame->profile.points) {
            rows.add(frame->time, point.x, flowValues(frame->profile, point)).endRow();
        }
    }
}

// A structured grid needs as many points in each row, so each frame is sampled evenly between its ends.
void writeFieldVtk(AtomicFile& file, const Snapshot& run) {
    const std::vector<const Frame*> frames = allFrames(run);
    std::size_t columns = 2;
    for (const Frame* frame : frames) {
        columns = std::max(columns, frame->profile.points.size());
    }
    const auto writeArray = [&](const std::string& heading, const auto& appendPoint) {
        file.write(heading);
        for (const Frame* frame : frames) {
            std::string row;
            for (std::size_t i = 0; i < columns; ++i) {
                appendPoint(row, *frame,
                            std::lerp(frame->profile.left, frame->profile.right, i / (columns - 1.0)));
            }
            file.write(row);
        }
        file.write("\n");
    };

    const std::size_t count = columns * frames.size();
    file.write(fmt::format("# vtk DataFile Version 3.0\nShockscope {}, {} on {} cells: {}\nBINARY\n",
                           version(), run.problem->run.scheme, run.problem->run.cells,
                           excerpt(run.problem->title)));
    writeArray(fmt::format("DATASET STRUCTURED_GRID\nDIMENSIONS {} {} 1\nPOINTS {} double\n", columns,
                           frames.size(), count),
               [](std::string& row, const Frame& frame, double x) {
                   for (const double coordinate : {x, frame.time, 0.0}) {
                       appendBigEndian(row, coordinate);
                   }
               });
    const std::vector<std::string_view> names = split(flowColumns, ',');
    file.write(fmt::format("POINT_DATA {}\nFIELD flow {}\n", count, names.size()));
    for (std::size_t k = 0; k < names.size(); ++k) {
        writeArray(fmt::format("{} 1 {} double\n", names[k], count),
                   [k](std::string& row, const Frame& frame, double x) {
                       appendBigEndian(row, flowValues(frame.profile, frame.profile.at(x))[k]);
                   });
    }
}

} // namespace shockscope
