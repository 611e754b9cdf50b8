#pragma once

#include "solver/model/function.h"

#include <memory>
#include <vector>

namespace shockscope {

namespace plane {
struct Layout;
} // namespace plane

struct DesignedWall;

enum class Symmetry { Planar, Cylindrical, Spherical };

/// The shape of the cross-section, for drawing the wall and for its perimeter.
enum class Section { Round, Slot };

/// The x of each point of a tabulated wall. Copies share the points, since each live change has a duct.
class Knots {
public:
    Knots() = default;
    Knots(std::vector<double> x) : m_x(std::make_shared<const std::vector<double>>(std::move(x))) {}
    Knots(std::initializer_list<double> x) : Knots(std::vector(x)) {}

    operator const std::vector<double>&() const { return *m_x; }
    auto begin() const { return m_x->begin(); }
    auto end() const { return m_x->end(); }
    bool empty() const { return m_x->empty(); }
    std::size_t size() const { return m_x->size(); }
    double operator[](std::size_t i) const { return (*m_x)[i]; }

private:
    std::shared_ptr<const std::vector<double>> m_x = std::make_shared<const std::vector<double>>();
};

struct Duct {
    double left = 0;
    double right = 1;
    /// The whole cross-section, symmetry included: 2πx per unit depth, or 4πx². It is continuous, positive
    /// except at a centre of symmetry, and defined beyond both ends, where a piston may travel.
    Function area = 1.0;
    Symmetry symmetry = Symmetry::Planar;
    Section section = Section::Round;
    Knots knots;
    std::shared_ptr<const plane::Layout> plane = nullptr; ///< in two dimensions: sides, bodies and plume
    /// The thickness of a rod on the axis, or of a plate in a slot. `area` is what it leaves to the gas.
    Function insert = 0.0;
    std::shared_ptr<const DesignedWall> contour = nullptr; ///< of a nozzle whose wall comes from a design

    double length() const { return right - left; }
    bool isUniform() const { return area.isConstant(); }
};

} // namespace shockscope
