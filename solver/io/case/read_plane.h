#pragma once
// The parts of a case that belong to two dimensions. All throw InputError.

#include "solver/io/case/entry.h"
#include "solver/model/case.h"

namespace shockscope {

/// Takes run.dimensions and run.cells_across, after the rest of [run]. In two dimensions the scheme is cese,
/// unless it is supersonic.
void readDimensions(const Entry& table, RunSettings& run);

/// If the duct is a box, with duct.y, this reads it and returns true.
bool readBox(const Entry& table, Duct& duct);

/// While one lives, formulas may use a second coordinate. Their laws of one variable are taken along one
/// line.
class SecondCoordinate {
public:
    SecondCoordinate(Reading& reading, std::optional<Coordinate> coordinate);
    /// y, if the case has two dimensions.
    SecondCoordinate(Reading& reading, const RunSettings& run, const Duct& duct);
    SecondCoordinate(const SecondCoordinate&) = delete;
    SecondCoordinate& operator=(const SecondCoordinate&) = delete;
    ~SecondCoordinate();

private:
    Reading& m_reading;
    std::optional<Coordinate> m_before;
};

/// Gives the duct of `around` its layout. `problem` has its regions and its run.
void readLayout(const Entry& root, const Case& problem, Surroundings& around);

/// Completes a case that has its ends. In one dimension, it refuses what has no meaning there.
void readPlane(const Entry& root, Case& problem);

/// Where the gas ends on the right, a plume included.
double farthestX(const Duct& duct);

std::optional<double> readProbeY(const Entry& y, const Case& problem);

/// Whether a live change leaves the box, the plume and the types of the sides as they were.
bool keepsItsFrame(const Duct& before, const Duct& after);

} // namespace shockscope
