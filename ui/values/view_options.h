#pragma once

#include "solver/analysis/fields/field.h"

#include <QMetaType>
#include <QStringList>

class QSettings;

namespace shockscope::ui {

enum class View {
    Duct,
    Profile,
    SpaceTime,
    Probes,
    Residual,
    Iterations,
    Energy,
    ShockSpeed,
    PistonSpeed,
    WaveCurves,
    TemperatureEntropy,
    ShockPolar,
    Composition,
    HeatFlux,
    Altitude,
    Ignition,
};

/// What colours a flow in two dimensions.
enum class PlaneShading { Field, CrossVelocity, Schlieren };

/// A place that the user points at.
struct Cursor {
    double x = 0;
    std::optional<double> time; ///< over the x–t diagram; elsewhere the time is the one shown
    std::optional<double> y;    ///< over a flow in two dimensions

    bool operator==(const Cursor&) const = default;
};

/// How a scene is drawn. No result depends on any of it.
struct ViewOptions {
    Field field = Field::Density;
    Field probeField = Field::Pressure;
    QString ignitionCurve = {}; ///< one of ignitionCurves(); anything else stands for the temperature

    bool exact = true;
    bool earlierProfiles = false;
    bool massCoordinate = false;
    bool fittedScale = false;
    bool facilityLogScale = true;
    bool mesh = true;
    bool nozzleFamily = true;

    bool colourMap = true;
    bool isolines = true;
    bool frontPaths = true;
    bool leftCharacteristics = false;
    bool rightCharacteristics = false;
    bool particlePaths = false;

    bool shocks = true;
    bool contacts = true;
    bool fanEdges = true;
    bool sonicPoints = true;
    double weakestFront =
        0; ///< the least jump that is drawn: 0.01 for 1 % of pressure, or of density at a contact

    PlaneShading planeShading = PlaneShading::Field;
    bool planeContours = false;
    bool sonicLine = true;
    bool streamlines = false;
    bool machLines = false;
    bool jet = true;

    bool errorBands = false;
    std::optional<Cursor> pointed; ///< the diagrams mark the gas there
    std::optional<Cursor> picked;  ///< the wave interaction that the p–u diagram shows

    /// `strength` is as jumpStrength() gives it.
    bool shows(FrontKind kind, double strength) const;

    static ViewOptions load(const QSettings& settings);
    void save(QSettings& settings) const;

    bool operator==(const ViewOptions&) const = default;
};

inline bool isDiagram(View view) {
    return view == View::WaveCurves || view == View::TemperatureEntropy || view == View::ShockPolar;
}

inline bool isFanEdge(FrontKind kind) {
    return kind == FrontKind::FanHead || kind == FrontKind::FanTail;
}

/// A part of the picture that can be switched off.
struct Layer {
    View view;
    bool ViewOptions::* isOn;
    const char* key; ///< in the settings and on the command line
    const char* title;
    const char* help;
    bool needsPlane = false;
};

const std::vector<Layer>& layers();

/// A stretch of an axis, in SI.
struct Span {
    double from = 0;
    double to = 1;

    double length() const { return to - from; }
    double at(double fraction) const { return from + fraction * length(); }
    double fractionOf(double value) const { return (value - from) / length(); }
    bool contains(double value) const { return from <= value && value <= to; }
    bool operator==(const Span&) const = default;
};

/// The part of a view that is on show. An axis without a span shows all there is.
struct Zoom {
    std::optional<Span> x;
    std::optional<Span> y;
    QStringList hiddenCurves; ///< by their names in the legend

    bool operator==(const Zoom&) const = default;
};

} // namespace shockscope::ui
