#include "ui/panels/wall_form.h"

#include "solver/errors.h"
#include "ui/panels/nozzle_shapes.h"
#include "ui/panels/widgets.h"
#include "ui/values/wall_points.h"

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shockscope::ui {

bool WallForm::exitIsRight() const {
    return nozzleOf(problem()).value().direction > 0;
}

bool WallForm::hasOwnSliders() const {
    const auto shapesTheWall = [this](const Parameter& parameter) {
        return std::ranges::any_of(shown().uses.at(parameter.name), [](const std::string& key) {
            return key.starts_with("duct.") && key != "duct.x";
        });
    };
    return std::ranges::any_of(problem().parameters, shapesTheWall);
}

std::string WallForm::outline() const {
    if (!isNozzle(problem()) || document().get("duct.y") || problem().duct().contour) {
        return {};
    }
    if (hasOwnSliders() || problem().duct().symmetry != Symmetry::Planar) {
        return "given";
    }
    const WallFigures figures = wallFiguresOf(problem().duct());
    return fmt::format("{} {} {}", exitIsRight(), figures.widensTo(figures.leftArea),
                       figures.widensTo(figures.rightArea));
}

QString WallForm::description() const {
    const double exitArea = exitIsRight() ? m_figures.rightArea : m_figures.leftArea;
    QString text =
        tr("Throat %1 at x = %2\nArea ratio %3")
            .arg(units().format(m_figures.throatArea, Dimension::Area, 4).replace(' ', QChar::Nbsp),
                 units().format(m_figures.throatPosition, Dimension::Length, 4).replace(' ', QChar::Nbsp),
                 formatNumber(exitArea / m_figures.throatArea, 4));
    const ShapeKey* shape = shapeKeyOf(document());
    if (const auto file = shape != nullptr ? document().get(shape->key + ".file") : std::nullopt) {
        text += tr(", from %1").arg(toQt(std::filesystem::path(*file).filename().string()));
    }
    return text;
}

void WallForm::build() {
    if (outline().empty()) {
        return;
    }
    QLabel* summary = faintLabel();
    summary->setObjectName("wall summary");
    keepCurrent([this, summary] {
        m_figures = wallFiguresOf(problem().duct());
        if (std::abs(m_figures.throatPosition) < 1e-7 * problem().duct().length()) { // the search's round-off
            m_figures.throatPosition = 0;
        }
        summary->setText(description());
    });
    if (outline() != "given") {
        using enum Dimension;
        addSlider({tr("Throat area"), "duct.throat_area", Area, &WallFigures::throatArea,
                   &WallStretch::throatArea});
        const Measure exit = exitIsRight() ? Measure{tr("Exit area"), "duct.right_area", Area,
                                                     &WallFigures::rightArea, &WallStretch::rightArea}
                                           : Measure{tr("Exit area"), "duct.left_area", Area,
                                                     &WallFigures::leftArea, &WallStretch::leftArea};
        if (m_figures.widensTo(m_figures.*exit.figure)) {
            addSlider(exit);
        }
        if (m_figures.hasInnerThroat()) {
            addSlider({tr("Throat position"), "duct.throat_position", Length, &WallFigures::throatPosition,
                       &WallStretch::throatPosition});
        }
    }
    addWidget(summary); // below the sliders, which then stay put when its lines wrap
    addContours();
}

/// The throat stays narrower than the ends. The other bounds are round, so that they seldom move.
SliderScale WallForm::scaleOf(const Measure& measure) const {
    constexpr double clearance = 1.02;
    const Duct& duct = problem().duct();
    const double value = m_figures.*measure.figure;
    if (measure.dimension == Dimension::Length) {
        return SliderScale::linear(std::lerp(duct.left, duct.right, 0.03),
                                   std::lerp(duct.left, duct.right, 0.97));
    }
    const SliderScale around = decadeAround(value);
    if (measure.figure != &WallFigures::throatArea) {
        return SliderScale::logarithmic(clearance * m_figures.throatArea, around.valueAt(0.9));
    }
    double most = around.valueAt(1);
    for (const double end : {m_figures.leftArea, m_figures.rightArea}) {
        most = m_figures.widensTo(end) ? std::min(most, end / clearance) : most;
    }
    return SliderScale::logarithmic(around.valueAt(0), most);
}

/// Points that can be dragged are moved themselves, so that they stay where their handles are.
CaseEdit WallForm::onListedPoints(const Measure& measure, CaseEdit edit) const {
    if (!edit.value || draggableWallPoints(shown()).empty()) {
        return edit;
    }
    try {
        WallStretch stretch;
        stretch.*measure.stretch = parseQuantity(*edit.value, measure.dimension);
        const ShapeKey& shape = *shapeKeyOf(document());
        CaseEdit moved = CaseEdit::set(
            shape.key, wallList(stretched(problem().duct(), stretch), shape, units()), edit.gesture);
        moved.name = tr("change of the wall");
        moved.fleeting = edit.fleeting;
        return moved;
    } catch (const InputError&) { // the case then takes it as a formula, or refuses it at its field
        return edit;
    }
}

void WallForm::addSlider(const Measure& measure) {
    auto* field = new ValueField(measure.label, measure.key, measure.dimension);
    field->setToolTip(plainToolTip(
        tr("Stretches the wall, which keeps its form. A change during play acts on the running flow.")));
    connect(field, &ValueField::edited, this,
            [this, measure](const CaseEdit& edit) { emit edited(onListedPoints(measure, edit)); });
    addWidget(field);
    keepCurrent([this, field, measure] {
        if (!field->slider()->isSliderDown()) {
            field->setScale(scaleOf(measure));
        }
        field->showCase(document(), units(), m_figures.*measure.figure);
        if (!document().get(measure.key)) {
            field->showDerived(m_figures.*measure.figure);
        }
    });
}

void WallForm::addContours() {
    auto* buttons = new QWidget;
    auto* row = new QHBoxLayout(buttons);
    row->setContentsMargins({});
    row->setSpacing(4);
    for (const auto& [text, shape] :
         {std::pair(tr("Cone"), NozzleContour::Conical), {tr("Bell"), NozzleContour::Bell}}) {
        auto* button = new QPushButton(text);
        button->setObjectName(text);
        button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        button->setToolTip(plainToolTip(
            shape == NozzleContour::Bell
                ? tr("Replaces the wall by Rao's parabola, with the same throat and exit. The other "
                     "designed walls are then a choice away.")
                : tr("Gives the duct this shape, with sliders for its throat area, exit area and "
                     "throat position.")));
        if (shape == NozzleContour::Bell) {
            keepCurrent([this, button] { button->setEnabled(canBeDesigned(shown())); });
        }
        connect(button, &QPushButton::clicked, this, [this, chosen = shape] {
            emit edited(chosen == NozzleContour::Bell
                            ? redesignAsBell(nozzleOf(problem()).value(), units())
                            : reshapeNozzle(nozzleOf(problem()).value(), chosen, units()));
        });
        row->addWidget(button);
    }
    addWidget(labelled(tr("Reshape as"), buttons));
}

} // namespace shockscope::ui
