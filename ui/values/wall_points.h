#pragma once
// The wall as a list of points that can be dragged.

#include "ui/values/case_edit.h"

namespace shockscope::ui {

/// A key of [duct] that gives its shape.
struct ShapeKey {
    std::string key;
    Dimension dimension;
    /// Null for a Mach law, which an area does not settle.
    double (*fromArea)(double area);
};

const std::vector<ShapeKey>& ductShapeKeys();
/// Null for a plain tube, and under a symmetry.
const ShapeKey* shapeKeyOf(const CaseDocument& document);

/// The keys that stretch whatever wall is given. They go when the wall is replaced.
const std::vector<std::string>& stretchKeys();

/// Empty unless the case itself lists a few points of the wall, and does not stretch it. The first point of a
/// step lies just before the second, so that each has its own area.
std::vector<double> draggableWallPoints(const ShownCase& shown);

/// Replaces the wall by a few points on it, given in terms of `shape`.
CaseEdit wallAsPoints(const Case& problem, const ShapeKey& shape, const DisplayUnits& units);

/// The points of a wall that can be dragged, as the value of its key, once it has become `duct`.
std::string wallList(const Duct& duct, const ShapeKey& shape, const DisplayUnits& units);

/// A point on the wall, halfway from this one to the next, or from the last to the one before.
CaseEdit wallPointAddition(const ShownCase& shown, const DisplayUnits& units, std::size_t index);
/// Throws InputError for one of the two outermost.
CaseEdit wallPointRemoval(const ShownCase& shown, std::size_t index);

/// The two outermost points and those of a step keep their x, and the others stay in order.
CaseEdit wallPointMove(const ShownCase& shown, const DisplayUnits& units, std::size_t index, double x,
                       double area);

} // namespace shockscope::ui
