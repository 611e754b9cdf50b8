#pragma once
// The contents of a run's data files. run_files.h says which file holds which.

#include "solver/analysis/running/snapshot.h"
#include "solver/io/atomic_file.h"

namespace shockscope {

/// As the files spell it, such as "fan_head".
std::string_view dataName(FrontKind kind);

/// Only the header, if there is no frame.
void writeProfileCsv(AtomicFile& file, const Frame* frame);
void writeCompositionCsv(AtomicFile& file, const Frame* frame);
/// Only the header, if the run has no gas that waits to ignite.
void writeIgnitionCsv(AtomicFile& file, const Snapshot& run);
void writeFrontsCsv(AtomicFile& file, const History& history);
void writeEventsCsv(AtomicFile& file, const History& history);
void writeProbesCsv(AtomicFile& file, const Snapshot& run);
struct Check;
/// The estimated error of the pressure in each row of probes.csv.
void writeProbeErrorsCsv(AtomicFile& file, const Snapshot& run, const Check& check);
void writeResidualsCsv(AtomicFile& file, const History& history);
void writePistonsCsv(AtomicFile& file, const History& history);
void writeShockCsv(AtomicFile& file, const Snapshot& run);
void writeFieldCsv(AtomicFile& file, const Snapshot& run);
void writeFieldVtk(AtomicFile& file, const Snapshot& run);

} // namespace shockscope
