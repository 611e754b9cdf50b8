#include "ui/panels/contour_form.h"

#include "ui/panels/widgets.h"
#include "ui/values/labels.h"

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

constexpr std::string_view contourTable = "duct.contour.";

std::string contourKey(std::string_view name) {
    return std::string(contourTable).append(name);
}

/// The angles and arcs of one shape make no sense in another.
CaseEdit shapeEdit(int index) {
    return {.name = QObject::tr("change of shape"),
            .key = contourKey("shape"),
            .apply = [index](CaseDocument& document) {
                for (const char* name : {"half_angle", "initial_angle", "exit_angle", "length",
                                         "downstream_arc", "upstream_arc", "throat_length"}) {
                    eraseAll(document, {contourKey(name)});
                }
                document.setText(contourKey("shape"), contourShapeNames().at(index));
            }};
}

} // namespace

QStringList contourShapeLabels() {
    return {QObject::tr("cone"), QObject::tr("parabola"), QObject::tr("min. length"), QObject::tr("ideal"),
            QObject::tr("Rao bell")};
}

std::string ContourForm::outline() const {
    if (!problem().duct().contour) {
        return {};
    }
    std::string outline =
        fmt::format("{} {}", static_cast<int>(wall().request.shape), wall().request.mach.has_value());
    for (const Parameter& parameter : problem().parameters) {
        outline += parameter.name;
    }
    return outline;
}

void ContourForm::build() {
    if (!outline().empty()) {
        m_part == Part::Bell ? buildBell() : buildInlet();
    }
}

ValueField* ContourForm::addNumber(const QString& label, const std::string& name, const QString& help,
                                   std::function<double()> value, const SliderScale& scale) {
    return addField({.label = label,
                     .key = contourKey(name),
                     .help = help,
                     .value = std::move(value),
                     .scale = [scale](double) { return scale; }});
}

void ContourForm::buildBell() {
    using enum ContourShape;
    const ContourShape shape = wall().request.shape;
    addChoice(
        tr("Shape"), contourKey("shape"), contourShapeLabels(),
        [this] { return static_cast<int>(wall().request.shape); }, shapeEdit);
    if (wall().request.mach) {
        addNumber(
            tr("Mach number"), "mach", tr("That of the stream at the exit."),
            [this] { return wall().request.mach.value_or(1); }, SliderScale::logarithmic(1.3, 10));
    } else {
        addNumber(
            tr("Area ratio"), "area_ratio", tr("The exit's area over the throat's."),
            [this] { return wall().areaRatio(); }, SliderScale::logarithmic(1.5, 200));
    }
    addField({tr("Throat radius"), contourKey("throat"), Dimension::Length, tr("From the axis to the wall."),
              [this] { return wall().request.throat; }, decadeAround});
    const auto initialAngle = [this] { return wall().initialAngle / radiansPerDegree; };
    if (shape == Cone) {
        addNumber(tr("Half-angle, °"), "half_angle", tr("Of the cone."), initialAngle,
                  SliderScale::linear(3, 35));
    } else if (shape != MinimumLength) {
        addNumber(
            tr("Length ratio"), "length",
            tr("As a share of the length of a 15° cone of the same area ratio. It cuts an ideal wall short."),
            [this] { return wall().length(); }, SliderScale::linear(0.6, shape == Ideal ? 2.5 : 1.3));
    }
    if (shape == Parabola) {
        const QString chart = tr("The value in grey is that of Rao's chart.");
        addNumber(tr("Initial angle, °"), "initial_angle", chart, initialAngle, SliderScale::linear(15, 45));
        addNumber(
            tr("Exit angle, °"), "exit_angle", chart,
            [this] { return wall().exitAngle() / radiansPerDegree; }, SliderScale::linear(0, 20));
    }
    QLabel* summary = faintLabel();
    summary->setObjectName("contour summary");
    addWidget(summary);
    keepCurrent([this, summary] {
        const auto length = [this](double radii) {
            return units()
                .format(radii * wall().request.throat, Dimension::Length, 4)
                .replace(' ', QChar::Nbsp);
        };
        summary->setText(
            tr("%1 from the throat to an exit %2 across. The arc ends at %3°, and the wall at %4°.")
                .arg(length(wall().points.back().x), length(2 * wall().points.back().y))
                .arg(wall().initialAngle / radiansPerDegree, 0, 'f', 1)
                .arg(std::abs(wall().exitAngle()) / radiansPerDegree, 0, 'f', 1));
    });
}

void ContourForm::buildInlet() {
    const auto of = [this](double ContourRequest::* number) {
        return [this, number] { return wall().request.*number; };
    };
    addFlag(tr("Planar"), contourKey("planar"), [this] { return wall().request.isPlanar; });
    addNumber(tr("Contraction"), "contraction_ratio", tr("The inlet's area over the throat's."),
              of(&ContourRequest::contractionRatio), SliderScale::logarithmic(1.5, 30));
    addNumber(tr("Inlet length/r*"), "inlet_length", tr("Of its parallel part, in throat radii."),
              of(&ContourRequest::inletLength), SliderScale::linear(0, 10));
    addNumber(
        tr("Inlet angle, °"), "inlet_angle", tr("The half-angle of the cone that leads to the throat."),
        [this] { return wall().request.inletAngle / radiansPerDegree; }, SliderScale::linear(10, 60));
    addNumber(tr("Arc before/r*"), "upstream_arc",
              tr("The radius of the wall before the throat, in throat radii."),
              of(&ContourRequest::upstreamArc), SliderScale::logarithmic(0.5, 10));
    addNumber(tr("Throat length/r*"), "throat_length", tr("Of a parallel part, in throat radii."),
              of(&ContourRequest::throatLength), SliderScale::linear(0, 3));
    addNumber(tr("Arc beyond/r*"), "downstream_arc",
              tr("The radius of the wall beyond the throat, in throat radii."),
              of(&ContourRequest::downstreamArc), SliderScale::linear(0, 6));
}

} // namespace shockscope::ui
