#include "ui/panels/duct_forms.h"

#include "solver/model/end_traits.h"
#include "solver/model/tank.h"
#include "solver/plane/layout.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"
#include "ui/values/wall_points.h"

#include <QCheckBox>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

using Values = std::vector<std::pair<std::string, std::string>>;

/// Gives each kind of end values to start from that suit the gas beside it.
struct FirstValues {
    Gas gas;
    State state;
    double inward;
    double massOfGas;
    DisplayUnits units;

    std::string pressure(double share) const {
        return caseValue(share * state.p, Dimension::Pressure, units);
    }
    std::string mach(double M) const {
        return caseValue(inward * M * soundSpeed(gas, state), Dimension::Velocity, units);
    }

    Values operator()(const Wall&) const { return {{"type", "wall"}}; }
    Values operator()(const Transmissive&) const { return {{"type", "transmissive"}}; }
    Values operator()(const Periodic&) const { return {{"type", "periodic"}}; }
    Values operator()(const DrivenPiston&) const { return {{"type", "piston"}, {"velocity", mach(0.25)}}; }
    Values operator()(const FreePiston&) const {
        return {{"type", "piston"},
                {"mass", caseValue(massOfGas, Dimension::Mass, units)},
                {"back_pressure", pressure(1)}};
    }
    Values operator()(const Reservoir& kind) const {
        Values values{{"type", kind.volume > 0 ? "tank" : "reservoir"}, {"p0", pressure(1)}};
        if (kind.volume > 0) {
            constexpr double ductsInTank = 10;
            values.emplace_back("volume",
                                caseValue(ductsInTank * massOfGas / state.rho, Dimension::Volume, units));
        }
        if (gas.model != GasModel::Isothermal) {
            values.emplace_back("T0", caseValue(temperature(gas, state), Dimension::Temperature, units));
        }
        return values;
    }
    Values operator()(const OpenEnd&) const { return {{"type", "pressure"}, {"p", pressure(1)}}; }
    Values operator()(const Inflow&) const {
        Values values{{"type", "inflow"}, {"u", mach(2)}, {"p", pressure(1)}};
        if (gas.model != GasModel::Isothermal) {
            values.emplace_back("rho", caseValue(state.rho, Dimension::Density, units));
        }
        return values;
    }
};

/// The row of a tank, which follows those of the variant.
constexpr int tankKind = std::variant_size_v<End>;

int kindOf(const End& end) {
    return tankOf(end) != nullptr ? tankKind : static_cast<int>(end.index());
}

/// In the order of the variant.
const std::vector<std::pair<const char*, End>>& endKinds() {
    static const std::vector<std::pair<const char*, End>> kinds{{"wall", Wall{}},
                                                                {"transmissive", Transmissive{}},
                                                                {"periodic", Periodic{}},
                                                                {"driven piston", DrivenPiston{}},
                                                                {"free piston", FreePiston{}},
                                                                {"reservoir", Reservoir{}},
                                                                {"pressure", OpenEnd{}},
                                                                {"inflow", Inflow{}},
                                                                {"tank", Reservoir{.volume = 1}}};
    return kinds;
}

/// A tank's flow never settles, so its case needs an end time, and a scheme that marches.
CaseEdit withTank(CaseEdit retyping, const Case& before, const DisplayUnits& units) {
    retyping.apply = [retype = retyping.apply,
                      end = caseValue(before.run.endTime, Dimension::Time, units)](CaseDocument& changed) {
        retype(changed);
        if (!changed.get("run.end_time")) {
            changed.set("run.end_time", end);
        }
    };
    return withAbleScheme(retyping);
}

/// Whoever chooses a model of the wall wants to see it at work, so friction and heat loss are switched on.
CaseEdit wallModelling(int model) {
    return withAbleScheme(
        {.name = QObject::tr("change of the wall's model"),
         .key = "losses.model",
         .apply = [model](CaseDocument& changed) {
             const bool layer = static_cast<WallModel>(model) == WallModel::BoundaryLayer;
             const WallLosses before = changed.resolve().losses;
             const bool idle = !before.friction && !before.heatLoss;
             const bool exchangesHeat = changed.resolve().regions.front().gas.model != GasModel::Isothermal;
             changed.setText("losses.model", layer ? "boundary layer" : "pipe");
             changed.set("losses.friction", before.friction || idle ? "true" : "false");
             changed.set("losses.heat_loss", before.heatLoss || (idle && exchangesHeat) ? "true" : "false");
         }});
}

// The list of shapes has the plain tube, then ductShapeKeys(), then the two symmetries.
constexpr int firstKeyedShape = 1;
constexpr int cylindricalShape = 6;

} // namespace

EndsForm::Side EndsForm::side(bool left) const {
    const Surroundings& around = problem().surroundings;
    const Region region = left ? problem().beyondLeft() : problem().beyondRight();
    const State state = region.at(left ? around.duct.left : around.duct.right);
    return left ? Side{"left", "right", around.left, region.gas, state, 1}
                : Side{"right", "left", around.right, region.gas, state, -1};
}

std::string EndsForm::outline() const {
    return fmt::format("{} {} {} {} {} {} {}", problem().run.dimensions, kindOf(side(true).end),
                       kindOf(side(false).end), problem().dimensional, burnsPropellants(document(), "left"),
                       burnsPropellants(document(), "right"), side(true).gas.model != GasModel::Isothermal);
}

void EndsForm::build() {
    QStringList names;
    for (const auto& kind : endKinds()) {
        names << tr(kind.first);
    }
    for (const bool left : {true, false}) {
        addChoice(
            left ? tr("Left end") : tr("Right end"), side(left).key + ".type", names,
            [this, left] { return kindOf(side(left).end); },
            [this, left](int type) {
                return type == tankKind ? withTank(retyping(left, type), problem(), units())
                                        : retyping(left, type);
            });
        addValues(left);
        addSuppliedGas(left);
    }
}

void EndsForm::addValues(bool left) {
    const Side here = side(left);
    const std::string key = here.key + ".";
    const QString help = tr("A number or a formula in t. A change during play acts on the running flow.");
    const auto atStart = [this, left]<class Kind>(Function Kind::* law) {
        return [this, left, law] { return (std::get<Kind>(side(left).end).*law)(0); };
    };
    const auto velocities = [this, left](double u) {
        return aroundRest(u, soundSpeed(side(left).gas, side(left).state));
    };
    using enum Dimension;
    if (std::holds_alternative<DrivenPiston>(here.end)) {
        addField(
            {tr("Velocity"), key + "velocity", Velocity, help, atStart(&DrivenPiston::velocity), velocities});
    } else if (std::holds_alternative<FreePiston>(here.end)) {
        addField({tr("Mass"), key + "mass", Mass, tr("The mass of the piston."),
                  [this, left] { return std::get<FreePiston>(side(left).end).mass; }, decadeAround});
        addField({tr("Back pressure"), key + "back_pressure", Pressure, help,
                  atStart(&FreePiston::backPressure), decadeAround});
    } else if (std::holds_alternative<Reservoir>(here.end)) {
        addField({tr("Pressure"), key + "p0", Pressure, help, atStart(&Reservoir::p0), decadeAround});
        if (tankOf(here.end) != nullptr) {
            addField({tr("Volume"), key + "volume", Volume,
                      tr("The tank is adiabatic and well mixed. Its pressure and temperature are those at "
                         "the start."),
                      [this, left] { return std::get<Reservoir>(side(left).end).volume; }, decadeAround});
        } else if (problem().dimensional && here.gas.model != GasModel::Isothermal) {
            addContents(here.key);
        }
        if (here.gas.model != GasModel::Isothermal && !burnsPropellants(document(), here.key)) {
            addField({tr("Temperature"),
                      key + "T0",
                      Temperature,
                      help,
                      atStart(&Reservoir::T0),
                      decadeAround,
                      {key + "rho0"}});
        }
    } else if (std::holds_alternative<OpenEnd>(here.end)) {
        addField({tr("Pressure"), key + "p", Pressure, help, atStart(&OpenEnd::p), decadeAround});
        if (problem().dimensional) {
            addField(
                {tr("Or altitude"), key + "altitude", Length, tr("In the U.S. Standard Atmosphere of 1976.")})
                ->setPlaceholder(tr("none"));
        }
    } else if (std::holds_alternative<Inflow>(here.end)) {
        addField(
            {tr("Pressure"), key + "p", Pressure, help, atStart(&Inflow::p), decadeAround, {key + "rho"}});
        addField(
            {tr("Density"), key + "rho", Density, help, atStart(&Inflow::rho), decadeAround, {key + "T"}});
        addField({tr("Velocity"), key + "u", Velocity, help, atStart(&Inflow::u), velocities});
    }
}

void EndsForm::addSuppliedGas(bool left) {
    const Side here = side(left);
    const bool supplies = feeds(here.end) || std::holds_alternative<OpenEnd>(here.end);
    if (!supplies || !problem().dimensional || problem().run.dimensions > 1 ||
        here.gas.model == GasModel::Isothermal || burnsPropellants(document(), here.key)) {
        return;
    }
    const std::string key = here.key + ".gas";
    addGasChoice(
        key, tr("as beside it"),
        [this, left, key] { return document().get(key) ? nameInList(side(left).gas) : QString(); },
        [key](const std::string& name) { return withAbleScheme(gasNaming(key, name)); });
}

void EndsForm::addContents(const std::string& end) {
    addChoice(
        tr("Holds"), end + ".contents", {tr("gas at rest"), tr("propellants")},
        [this, end] { return burnsPropellants(document(), end) ? 1 : 0; },
        [this, end](int index) { return index == 1 ? chamberLighting(end) : chamberQuenching(end, units()); })
        ->setToolTip(plainToolTip(
            tr("Propellants make it a rocket's chamber, whose temperature and gas follow from them.")));
    if (burnsPropellants(document(), end)) {
        addPropellants(end);
    }
}

CaseEdit EndsForm::retyping(bool left, int type) const {
    const Side here = side(left);
    const End& kind = endKinds().at(type).second;
    const Duct& duct = problem().duct();
    const double mass = here.state.rho * duct.length() * duct.area(0.5 * (duct.left + duct.right));
    const auto valuesOf = [first = FirstValues{here.gas, here.state, here.inward, mass, units()}](
                              const End& end) { return std::visit(first, end); };
    std::vector<std::pair<std::string, Values>> ends{{here.key, valuesOf(kind)}};
    if (std::holds_alternative<Periodic>(kind)) {
        ends.emplace_back(here.otherKey, valuesOf(kind));
    } else if (std::holds_alternative<Periodic>(here.end)) {
        ends.emplace_back(here.otherKey, valuesOf(Wall{}));
    }
    const CaseEdit quench =
        burnsPropellants(document(), here.key) ? chamberQuenching(here.key, units()) : CaseEdit();
    return {.name = tr("change of an end"),
            .key = here.key + ".type",
            .apply = [ends, quench,
                      wasReservoir = std::holds_alternative<Reservoir>(here.end)](CaseDocument& changed) {
                if (wasReservoir && changed.get("gas.freeze")) {
                    gasModelling(GasModel::Equilibrium).apply(changed);
                }
                if (quench.apply) { // or the case would be left with no gas
                    quench.apply(changed);
                }
                for (const auto& [end, values] : ends) {
                    for (const std::string& old : changed.children(end)) {
                        if (old != "type" && old != "gas") { // a type that takes no gas displaces it
                            changed.erase(fmt::format("{}.{}", end, old));
                        }
                    }
                    for (const auto& [name, value] : values) {
                        changed.set(fmt::format("{}.{}", end, name), value);
                    }
                }
            }};
}

int DuctForm::shape() const {
    if (const Symmetry symmetry = problem().duct().symmetry; symmetry != Symmetry::Planar) {
        return symmetry == Symmetry::Cylindrical ? cylindricalShape : cylindricalShape + 1;
    }
    const ShapeKey* given = shapeKeyOf(document());
    return given != nullptr ? firstKeyedShape + static_cast<int>(given - ductShapeKeys().data()) : 0;
}

std::string DuctForm::outline() const {
    return fmt::format("{} {} {} {} {} {} {} {}", problem().run.dimensions,
                       document().get("duct.y").has_value(), document().get("plume").has_value(),
                       problem().duct().contour != nullptr, shape(), problem().duct().knots.size(),
                       document().get("duct.x").has_value(), draggableWallPoints(shown()).size());
}

void DuctForm::build() {
    if (document().get("duct.x")) {
        addField({tr("From x"), "duct.x.0", Dimension::Length, tr("The left end of the duct.")});
        addField({tr("To x"), "duct.x.1", Dimension::Length, tr("The right end of the duct.")});
    }
    if (document().get("duct.y")) {
        addField({tr("From y"), "duct.y.0", Dimension::Length, tr("The bottom of the box.")});
        addField({tr("To y"), "duct.y.1", Dimension::Length, tr("The top of the box.")});
        addChoice(
            tr("Symmetry"), "duct.symmetry", {tr("planar"), tr("axial")},
            [this] { return problem().duct().section == Section::Round ? 1 : 0; },
            [](int index) { return CaseEdit::set("duct.symmetry", index == 0 ? "planar" : "axial"); });
        return;
    }
    if (plane::isPlane(problem())) {
        addPlume();
    }
    if (problem().duct().contour) {
        addButton(tr("Shape the wall by hand"), tr("Replaces the designed wall by points that you can drag."),
                  [this] {
                      const std::string key =
                          problem().duct().section == Section::Round ? "duct.radius" : "duct.height";
                      return wallAsPoints(problem(), *std::ranges::find(ductShapeKeys(), key, &ShapeKey::key),
                                          units());
                  });
        return;
    }
    addChoice(
        tr("Shape"), "duct.shape",
        {tr("plain tube"), tr("by area"), tr("by diameter"), tr("by radius"), tr("by height"),
         tr("by Mach law"), tr("cylindrical"), tr("spherical")},
        [this] { return shape(); }, [this](int chosen) { return reshaping(chosen); });
    if (problem().duct().symmetry == Symmetry::Planar) {
        addWall();
    }
}

void DuctForm::addPlume() {
    if (document().get("plume")) {
        const auto of = [this](double plane::Plume::* size) {
            return [this, size] { return problem().duct().plane->plume.value_or(plane::Plume{}).*size; };
        };
        addField({tr("Plume length"), "plume.length", Dimension::Length,
                  tr("Of the still gas beyond the exit."), of(&plane::Plume::length)});
        addField({tr("Plume radius"), "plume.radius", Dimension::Length,
                  tr("From the axis to the edge of that gas."), of(&plane::Plume::radius)});
        addButton(tr("Remove the plume"), tr("The flow then ends at the exit."),
                  [] { return CaseEdit::erase("plume"); });
        return;
    }
    addButton(tr("Add a plume"), tr("Shows the jet beyond an exit that is open to a pressure."), [this] {
        const double lip = plane::wallHeight(problem().duct(), problem().duct().right);
        return CaseEdit::set("plume", fmt::format(R"({{ length = "{}", radius = "{}" }})",
                                                  caseValue(10 * lip, Dimension::Length, units()),
                                                  caseValue(3 * lip, Dimension::Length, units())));
    });
}

void DuctForm::addWall() {
    const ShapeKey* given = shapeKeyOf(document());
    const std::size_t knots = problem().duct().knots.size();
    if (knots > 0) {
        addChoice(
            tr("Between points"), "duct.interpolation", {tr("smooth"), tr("straight")},
            [this] { return document().get("duct.interpolation") == "linear" ? 1 : 0; },
            [](int index) { return CaseEdit::set("duct.interpolation", index == 0 ? "smooth" : "linear"); });
    } else if (given != nullptr) {
        addField({sentenceCase(given->key.substr(given->key.find('.') + 1)), given->key, given->dimension,
                  tr("A number, a formula in x, or a list of points such as [[0, 2], [0.5, 1], [1, 3]].")});
    }
    if (!draggableWallPoints(shown()).empty()) {
        addWidget(faintLabel(tr("Drag the %1 points of the wall on the duct.").arg(knots)));
        return;
    }
    addButton(tr("Shape the wall by hand"), tr("Replaces the wall by points that you can drag on the duct."),
              [this] {
                  const ShapeKey* now = shapeKeyOf(document());
                  const bool usable = now != nullptr && now->fromArea != nullptr;
                  return wallAsPoints(problem(), usable ? *now : ductShapeKeys().front(), units());
              });
}

CaseEdit DuctForm::reshaping(int shape) const {
    const Duct& duct = problem().duct();
    CaseEdit wall = CaseEdit::set("duct.symmetry", shape == cylindricalShape ? "cylindrical" : "spherical");
    if (shape < firstKeyedShape) {
        wall = CaseEdit::erase("duct.symmetry");
    } else if (shape < cylindricalShape) {
        const ShapeKey& chosen = ductShapeKeys().at(shape - firstKeyedShape);
        if (chosen.fromArea == nullptr) {
            wall = CaseEdit::set(chosen.key,
                                 fmt::format("0.5 + 1.5 * (x - ({:g})) / {:g}", duct.left, duct.length()));
        } else if (duct.isUniform() || duct.symmetry != Symmetry::Planar) {
            wall = CaseEdit::set(
                chosen.key, caseValue(chosen.fromArea(duct.area(duct.right)), chosen.dimension, units()));
        } else {
            wall = wallAsPoints(problem(), chosen, units());
        }
    }
    return {.name = tr("change of shape"),
            .apply = [wall, extent = fmt::format("[{}, {}]", duct.left, duct.right)](CaseDocument& changed) {
                if (!changed.get("duct.x")) {
                    changed.set("duct.x", extent);
                }
                eraseAll(changed, {"duct.symmetry", "duct.interpolation"});
                eraseAll(changed, stretchKeys());
                for (const ShapeKey& old : ductShapeKeys()) {
                    eraseAll(changed, {old.key});
                }
                wall.apply(changed);
            }};
}

std::string LossesForm::outline() const {
    const WallLosses& losses = problem().losses;
    return problem().dimensional || losses.friction
               ? fmt::format("{} {} {}", losses.friction, losses.heatLoss, static_cast<int>(losses.model))
               : "";
}

void LossesForm::build() {
    addChoice(
        tr("Model"), "losses.model", {tr("pipe flow"), tr("boundary layer")},
        [this] { return static_cast<int>(problem().losses.model); }, wallModelling)
        ->setToolTip(plainToolTip(tr("Pipe flow takes the flow as fully developed. The boundary layer grows "
                                     "behind each shock, and predicts its decay and the rise of p₅.")));
    addFlag(tr("Friction"), "losses.friction", [this] { return problem().losses.friction; });
    addFlag(tr("Heat loss"), "losses.heat_loss", [this] { return problem().losses.heatLoss; });
    if (problem().losses.friction || problem().losses.heatLoss) {
        addField({tr("Roughness"), "losses.roughness", Dimension::Length,
                  tr("The sand-grain roughness of the wall."),
                  [this] { return problem().losses.roughness; }});
        addField({tr("Friction factor"), "losses.friction_factor", Dimension::None,
                  tr("A fixed Darcy factor, in place of the one that follows from the Reynolds number.")})
            ->setPlaceholder(tr("automatic"));
    }
    if (problem().losses.heatLoss) {
        addField({tr("Wall temperature"), "losses.wall_temperature", Dimension::Temperature,
                  tr("The wall stays at this temperature."),
                  [this] { return problem().losses.temperature; }});
    }
}

} // namespace shockscope::ui
