#pragma once
// Measured data that a case lays over its plots: the [[overlay]] tables.

#include "solver/io/table/table_keys.h"

#include <memory>

namespace shockscope {

enum class MeasuredQuantity { Pressure, Density, Velocity, Temperature, Mach };

/// As in case files and CSV headers: "p", "rho", "u", "T" or "mach".
std::string_view name(MeasuredQuantity quantity);

Dimension dimensionOf(MeasuredQuantity quantity);

inline constexpr std::array measuredQuantities{MeasuredQuantity::Pressure, MeasuredQuantity::Density,
                                               MeasuredQuantity::Velocity, MeasuredQuantity::Temperature,
                                               MeasuredQuantity::Mach};

struct Overlay {
    std::string name;
    std::string probe; ///< the probe whose trace it lies over, against time; empty for the profile, against x
    MeasuredQuantity quantity = MeasuredQuantity::Pressure;
    double scale = 1;
    double offset = 0;
    double shift = 0; ///< added to the time, or to x
    TableReference source;
    std::shared_ptr<const Curve> curve; ///< as read, in SI; null if it could not be read
    std::string problem;                ///< why it could not
    bool relative = false;              ///< the file holds p/p₀, and `scale` includes p₀
    bool aligns = false; ///< its first shock follows that of every run, and `shift` holds until there is one
    std::optional<double> rise = std::nullopt; ///< the time of that shock in the file, if it shows one

    Dimension xDimension() const { return probe.empty() ? Dimension::Length : Dimension::Time; }
    /// Whether the two would read the same curve.
    bool readsLike(const Overlay& other) const {
        return source == other.source && quantity == other.quantity && relative == other.relative &&
               xDimension() == other.xDimension();
    }

    std::size_t size() const { return curve ? curve->x.size() : 0; }
    /// Where point i is drawn, in SI.
    double x(std::size_t i) const { return curve->x[i] + shift; }
    double y(std::size_t i) const { return curve->y[i] * scale + offset; }
};

// A fault in an overlay never keeps a case from opening, so none of these throws: it goes into `problem`.

/// The overlays as the case gives them, with no file read yet.
std::vector<Overlay> describeOverlays(const CaseDocument& document);

/// Fills `curve` or `problem`, unless there is a problem already.
void loadCurve(Overlay& overlay);

/// Both of the above.
std::vector<Overlay> loadOverlays(const CaseDocument& document);

/// Adds an [[overlay]] with this one's name, probe, quantity and source.
void appendOverlay(CaseDocument& document, const Overlay& overlay);

} // namespace shockscope
