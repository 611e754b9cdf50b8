#pragma once
// The public headers of the solver. Each may also be included by itself. A later release adds to them, and
// changes no declaration.

// IWYU pragma: begin_exports

// Cases: reading, editing and checking them
#include "solver/errors.h"
#include "solver/io/builtin_cases.h"
#include "solver/io/case_document.h"
#include "solver/model/case.h"
#include "solver/version.h"

// Runs, and what they record
#include "solver/analysis/checking/check.h"
#include "solver/analysis/running/simulation.h"
#include "solver/analysis/running/snapshot.h"
#include "solver/plane/flow.h"
#include "solver/schemes/table.h"

// Figures read off a run, and studies of many
#include "solver/analysis/results/error_norms.h"
#include "solver/analysis/results/nozzle_figures.h"
#include "solver/analysis/results/results.h"
#include "solver/analysis/results/test_time.h"
#include "solver/analysis/studies/convergence.h"
#include "solver/analysis/studies/sweep.h"

// Gases and their waves
#include "solver/analysis/design/design_request.h"
#include "solver/analysis/design/tube_design.h"
#include "solver/analysis/fields/composition.h"
#include "solver/gas/catalogue.h"
#include "solver/gas/gas.h"
#include "solver/gas/isentropic.h"
#include "solver/gas/riemann.h"
#include "solver/gas/shock.h"
#include "solver/thermo/gases.h"
#include "solver/thermo/rocket.h"

// Files
#include "solver/io/run_files.h"
#include "solver/io/species_file.h"
#include "solver/io/table/table.h"

// IWYU pragma: end_exports
