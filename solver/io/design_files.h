#pragma once
// A tube design as JSON, and as a case that fires the shot.

#include "solver/analysis/design/design_request.h"
#include "solver/analysis/design/tube_design.h"
#include "solver/io/case_document.h"

namespace shockscope {

struct DesignChemistry;

struct TubeSize {
    double driverLength = 3;
    double drivenLength = 6;
    double bore = 0.1; ///< of the driven section
};

std::string designJson(const TubeDesign& design);
/// With the uncertainties, and the same request in each model side by side.
std::string designJson(const TubeDesign& design, const DesignRequest& request);
/// The same, with the chemistry of a tube that need not have the usual size.
std::string designJson(const TubeDesign& design, const DesignRequest& request,
                       const DesignChemistry& chemistry);

/// A closed tube with probes along its driven section, run until the test time is over.
/// Throws InputError, whose key is driver_length, driven_length or bore, for a size that no tube has, and
/// with the key case for a shot that no run can follow.
CaseDocument designCase(const TubeDesign& design, const TubeSize& size);
/// The same, with the species and the species file of the request.
CaseDocument designCase(const TubeDesign& design, const TubeSize& size, const DesignRequest& request);

} // namespace shockscope
