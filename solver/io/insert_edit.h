#pragma once
// A driver insert as an edit of a case: the key duct.insert.

#include "solver/analysis/design/driver_insert.h"
#include "solver/io/case_document.h"

namespace shockscope {

/// designInsert() for the case without the insert that it may have. It takes a second or so.
std::optional<DriverInsert> proposeInsert(CaseDocument document, const Watcher& watcher = {});

/// Takes the place of any earlier insert.
void applyInsert(CaseDocument& document, const DriverInsert& insert);

/// For the workshop: the diameter of the duct's insert, by the distance from its left end, as CSV.
std::string insertCsv(const Duct& duct, const Unit& length);

} // namespace shockscope
