#include "ui/values/view_options.h"

#include "ui/values/labels.h"

#include <QSettings>

#include <cmath>

namespace shockscope::ui {

const std::vector<Layer>& layers() {
    using Options = ViewOptions;
    static const std::vector<Layer> all{
        {View::Duct, &Options::mesh, "mesh", "Moving mesh", "The faces of cells that move with the gas"},
        {View::Duct, &Options::jet, "jet", "Nozzle to scale",
         "Draws a steady nozzle in two dimensions, with its jet"},
        {View::Duct, &Options::machLines, "characteristics", "Characteristics",
         "The Mach lines of a steady supersonic flow", true},
        {View::Duct, &Options::planeContours, "contours", "Contours",
         "Lines of equal value of the chosen field", true},
        {View::Duct, &Options::sonicLine, "sonic-line", "Sonic line", "Where the Mach number is 1", true},
        {View::Duct, &Options::streamlines, "streamlines", "Streamlines",
         "Lines along the velocity at the time shown", true},
        {View::Profile, &Options::exact, "exact", "Exact solution",
         "Drawn wherever one is known, and theory's waves over a wedge, a cone or a corner"},
        {View::Profile, &Options::earlierProfiles, "times", "Earlier times",
         "The profile at each fifth of the run"},
        {View::Profile, &Options::massCoordinate, "mass", "Mass coordinate",
         "Plots against the mass to the left of each point"},
        {View::Profile, &Options::fittedScale, "fit", "Scale to the time shown",
         "Otherwise the scale holds the whole run, and stands still"},
        {View::Profile, &Options::facilityLogScale, "log", "Logarithmic in a facility",
         "For a case with hardware, if the values differ by more than a factor of 300"},
        {View::Profile, &Options::nozzleFamily, "family", "Nozzle family",
         "The steady flows at other back pressures"},
        {View::SpaceTime, &Options::colourMap, "colours", "Colour map",
         "Shades the x–t plane by the chosen field"},
        {View::SpaceTime, &Options::isolines, "isolines", "Isolines",
         "Lines of equal density; of equal pressure for the steady solver"},
        {View::SpaceTime, &Options::frontPaths, "fronts", "Front paths",
         "All four kinds below; the stronger, the bolder"},
        {View::SpaceTime, &Options::shocks, "shocks", "    Shocks", "Solid lines"},
        {View::SpaceTime, &Options::contacts, "contacts", "    Contacts", "Dashed lines"},
        {View::SpaceTime, &Options::fanEdges, "fans", "    Edges of rarefaction fans",
         "Heads dash-dotted, tails dotted"},
        {View::SpaceTime, &Options::sonicPoints, "sonic", "    Sonic points",
         "Where a steady flow passes Mach 1"},
        {View::SpaceTime, &Options::leftCharacteristics, "u-a", "Characteristics u − a",
         "The paths of sound that runs to the left"},
        {View::SpaceTime, &Options::rightCharacteristics, "u+a", "Characteristics u + a",
         "The paths of sound that runs to the right"},
        {View::SpaceTime, &Options::particlePaths, "particles", "Particle paths",
         "The paths of the gas itself"},
        {View::Probes, &Options::errorBands, "errors", "Error bands",
         "The estimated numerical error of each trace, once the run has been checked"},
    };
    return all;
}

bool ViewOptions::shows(FrontKind kind, double strength) const {
    if (kind == FrontKind::Sonic) {
        return frontPaths && sonicPoints;
    }
    const bool chosen = isFanEdge(kind) ? fanEdges : (kind == FrontKind::Contact ? contacts : shocks);
    return frontPaths && chosen && strength >= std::log1p(weakestFront);
}

ViewOptions ViewOptions::load(const QSettings& settings) {
    ViewOptions options;
    options.field = fieldWithKey(settings.value("view/field").toString()).value_or(options.field);
    for (const Layer& layer : layers()) {
        options.*layer.isOn = settings.value(QString("view/") + layer.key, options.*layer.isOn).toBool();
    }
    return options;
}

void ViewOptions::save(QSettings& settings) const {
    settings.setValue("view/field", labelOf(field).key);
    for (const Layer& layer : layers()) {
        settings.setValue(QString("view/") + layer.key, this->*layer.isOn);
    }
}

} // namespace shockscope::ui
