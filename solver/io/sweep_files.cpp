#include "solver/io/sweep_files.h"

#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/io/csv.h"
#include "solver/schemes/table.h"
#include "solver/version.h"

#include <boost/crc.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <nlohmann/json.hpp>

namespace shockscope {
namespace {

constexpr const char* partsFolder = "parts";

nlohmann::json noteOf(std::size_t run, const Outcome& outcome) {
    nlohmann::json results = nlohmann::json::array();
    for (const Result& result : outcome.results) {
        nlohmann::json value;
        if (const auto* number = std::get_if<double>(&result.value)) {
            value = *number;
        } else if (const auto* text = std::get_if<std::string>(&result.value)) {
            value = *text;
        }
        results.push_back({result.name, result.dimension, value});
    }
    return {{"run", run}, {"failure", outcome.failure}, {"results", results}};
}

/// Nothing for a line that was cut short when its writer was killed. That run is done again.
std::optional<std::pair<std::size_t, Outcome>> readNote(const std::string& line) {
    try {
        const auto note = nlohmann::json::parse(line);
        Outcome outcome{note.at("failure").get<std::string>(), {}};
        for (const auto& entry : note.at("results")) {
            Result& result = outcome.results.emplace_back(
                Result{entry.at(0).get<std::string>(), entry.at(1).get<Dimension>(), {}});
            if (entry.at(2).is_number()) {
                result.value = entry.at(2).get<double>();
            } else if (entry.at(2).is_string()) {
                result.value = entry.at(2).get<std::string>();
            }
        }
        return std::pair(note.at("run").get<std::size_t>(), std::move(outcome));
    } catch (const nlohmann::json::exception&) {
        return std::nullopt;
    }
}

std::string resultField(const Result* result) {
    if (const auto* number = result ? std::get_if<double>(&result->value) : nullptr) {
        return fmt::format("{}", *number);
    }
    const auto* text = result ? std::get_if<std::string>(&result->value) : nullptr;
    return text ? csvText(*text) : "";
}

} // namespace

CaseDocument CaseSweep::documentOf(std::size_t run) const {
    CaseDocument varied = document;
    for (std::size_t i = 0; i < grid.axes().size(); ++i) {
        varied.set(grid.axes()[i].key, grid.axes()[i].text(grid.value(run, i)));
    }
    return varied;
}

Case CaseSweep::someCase() const {
    constexpr std::size_t mostTries = 61; // a prime, so as not to stay in one column of the grid
    const std::size_t tries = std::min(mostTries, grid.size());
    std::exception_ptr firstRefusal;
    for (std::size_t i = 0; i < tries; ++i) {
        try {
            Case problem = documentOf(i == 0 ? 0 : i * (grid.size() - 1) / (tries - 1)).resolve();
            requireScheme(problem);
            return problem;
        } catch (const InputError&) {
            firstRefusal = firstRefusal ? firstRefusal : std::current_exception();
        }
    }
    std::rethrow_exception(firstRefusal);
}

SweepJob CaseSweep::job(const Shard& shard, const Outcomes& done) const {
    SweepJob made{.withErrors = withErrors};
    for (std::size_t run = 0; run < grid.size(); ++run) {
        if (shard.holds(run) && !done.contains(run)) {
            made.runs.push_back(run);
        }
    }
    made.caseOf = [this](std::size_t run) { return documentOf(run).resolve(); };
    return made;
}

std::string CaseSweep::fingerprint() const {
    std::string identity =
        fmt::format("{}\n{}\n{}", version(), document.text(), withErrors ? "errors\n" : "results\n");
    for (const SweepAxis& axis : grid.axes()) {
        identity += fmt::format("{} {} {}\n", axis.key, name(axis.dimension), fmt::join(axis.values, " "));
    }
    const Duct duct = someCase().duct(); // a wall from a file may change while the text does not
    for (const double x : duct.knots) {
        identity += fmt::format("{} {:.12g}\n", x, duct.area(x));
    }
    boost::crc_optimal<64, 0x42F0E1EBA9EA3693> checksum; // CRC-64/ECMA-182, the same on every machine
    checksum.process_bytes(identity.data(), identity.size());
    return fmt::format("{:016x}", checksum.checksum());
}

std::string sweepCsv(const SweepGrid& grid, const Outcomes& outcomes) {
    const std::vector<Result> columns = resultColumns(outcomes);
    std::string text;
    for (const SweepAxis& axis : grid.axes()) {
        text += csvText(axis.key) + ',';
    }
    for (const Result& column : columns) {
        text += csvText(column.name) + ',';
    }
    text += "status,reason\n";
    for (const auto& [run, outcome] : outcomes) {
        for (std::size_t axis = 0; axis < grid.axes().size(); ++axis) {
            text += fmt::format("{},", grid.value(run, axis));
        }
        for (const Result& column : columns) {
            text += resultField(outcome.find(column.name)) + ',';
        }
        text += outcome.failure.empty() ? "ok,\n" : "failed," + csvText(outcome.failure) + '\n';
    }
    return text;
}

Outcomes readSweepParts(const std::filesystem::path& folder, const std::string& fingerprint) {
    Outcomes outcomes;
    std::error_code absent; // a folder without parts holds no runs
    for (const auto& entry : std::filesystem::directory_iterator(folder / partsFolder, absent)) {
        if (!entry.path().filename().string().starts_with(fingerprint)) {
            continue;
        }
        std::ifstream stream(entry.path());
        for (std::string line; std::getline(stream, line);) {
            if (auto note = readNote(line)) {
                outcomes.insert(std::move(*note));
            }
        }
    }
    return outcomes;
}

SweepPart::SweepPart(const std::filesystem::path& folder, const std::string& fingerprint, const Shard& shard)
    : m_file(folder / partsFolder /
             fmt::format("{}-{}-of-{}.jsonl", fingerprint, shard.index + 1, shard.count)) {
    makeFolder(m_file.parent_path());
    m_stream.open(m_file, std::ios::app);
    write(""); // ends a line that was cut short, and finds a read-only folder before any run
}

void SweepPart::add(std::size_t run, const Outcome& outcome) {
    write(noteOf(run, outcome).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
}

void SweepPart::write(const std::string& text) {
    if (!(m_stream << text + '\n' << std::flush)) {
        throw InputError({.file = m_file.string()},
                         "cannot be written: " + std::generic_category().message(errno));
    }
}

} // namespace shockscope
