#pragma once
// A sweep over a case file, and what it leaves in its folder. Every failure throws InputError.

#include "solver/analysis/studies/sweep.h"
#include "solver/io/case_document.h"

#include <fstream>

namespace shockscope {

struct CaseSweep {
    CaseDocument document;
    SweepGrid grid;
    bool withErrors = false; ///< as in SweepJob

    CaseDocument documentOf(std::size_t run) const;

    /// The case of the first of a few runs, spread over the grid, that is not refused. Throws if all are, as
    /// when a key is misspelt.
    Case someCase() const;

    /// The job of the runs in `shard` that are not yet `done`. This sweep must outlive it.
    SweepJob job(const Shard& shard = {}, const Outcomes& done = {}) const;

    /// The same only for the same case, wall, values and version of the program.
    std::string fingerprint() const;

    bool operator==(const CaseSweep&) const = default;
};

/// One row for each outcome: the values, the results, `status` and `reason`.
std::string sweepCsv(const SweepGrid& grid, const Outcomes& outcomes);

/// What all shards of the sweep with this fingerprint have noted in a folder so far.
Outcomes readSweepParts(const std::filesystem::path& folder, const std::string& fingerprint);

/// The file under `folder`/parts in which one shard notes each run as it ends.
class SweepPart {
public:
    SweepPart(const std::filesystem::path& folder, const std::string& fingerprint, const Shard& shard);

    void add(std::size_t run, const Outcome& outcome);

private:
    void write(const std::string& text);

    std::filesystem::path m_file;
    std::ofstream m_stream;
};

} // namespace shockscope
