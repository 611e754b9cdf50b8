#pragma once

#include "solver/contour/designed_wall.h"
#include "ui/panels/form.h"

namespace shockscope::ui {

/// In the order of ContourShape.
QStringList contourShapeLabels();

/// A slider for each number of a designed wall.
class ContourForm : public Form {
    Q_OBJECT

public:
    enum class Part { Bell, Inlet };

    explicit ContourForm(Part part) : m_part(part) {}

protected:
    std::string outline() const override;
    void build() override;

private:
    const DesignedWall& wall() const { return *problem().duct().contour; }
    void buildBell();
    void buildInlet();
    ValueField* addNumber(const QString& label, const std::string& name, const QString& help,
                          std::function<double()> value, const SliderScale& scale);

    Part m_part;
};

} // namespace shockscope::ui
