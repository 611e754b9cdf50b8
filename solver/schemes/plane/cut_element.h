#pragma once
// The elements that a wall cuts or an open side bounds. They conserve as the others do, with true volumes and
// openings in place of whole ones.
//
// A sliver cannot hold what crosses its edges in a step of the usual length. So it takes most of its state
// from a fit through its senders, and keeps account of the difference. In the next half step it hands that
// surplus on to its receivers, by their volumes. This is flux redistribution, which on a staggered mesh stays
// within the stencil of four.

#include "solver/schemes/plane/quarters.h"
#include "solver/schemes/plane/sides.h"

namespace shockscope::plane {

/// One of the four senders of an element, in the order of the quarters.
struct Sender {
    SolutionElement element;
    Conserved share;
    Conserved later; ///< at its centre
};

class CutElement {
public:
    struct Gathered {
        SolutionElement element; ///< σ belongs to the centroid
        Conserved surplus;
    };

    struct Sent {
        Shares shares;
        Conserved entered; ///< through the sides of the grid
    };

    /// The element whose lower left quarter is (I, J).
    CutElement(const Quarters& quarters, const Grid& grid, const std::array<Border, 4>& borders, int I,
               int J);

    /// Tells it of the element at its corner k, which both sends to it and receives from it.
    void meet(std::size_t k, double volume, const Point& centroid);
    /// After it has met all four.
    void finish();

    double volume() const { return m_volume; }
    const Point& centroid() const { return m_centroid; }
    /// If so, it gathers like any other element, and only sends differently.
    bool isWhole() const { return m_isWhole; }

    /// Nothing is read of a sender that holds no gas.
    Gathered gather(const StepConstants& step, const std::array<Sender, 4>& senders) const;
    Sent send(const StepConstants& step, const Sides& sides, const SolutionElement& element,
              const Conserved& surplus) const;

private:
    /// A straight piece of boundary. Its place is measured from the centroid of the element.
    struct Facet {
        double opening = 0;
        Point middle;
    };

    struct Port {
        Facet facet;
        std::size_t quarter = 0;
        Face face = LeftFace;
        int cell = 0;
        bool isInside = true; ///< rather than an image beyond another border
        bool isMirrored = false;
    };

    struct Part {
        double volume = 0;
        Point lever; ///< from the element's centre of volume to this quarter's
        double hoop = 0;
        Point wall;
        Point wallMiddle;
        Point normal;         ///< of the wall, in true lengths
        double heirship = 0;  ///< the share of the surplus that goes to this corner
        double trust = 0;     ///< the weight in the fit of the sender at this corner
        Point senderCentroid; ///< from its centre
        Point slopeWeight;    ///< of its value, in the slopes of the fit
    };

    void addPorts(const Quarter& quarter, std::size_t k, const Grid& grid,
                  const std::array<Border, 4>& borders, int I, int J);
    SolutionElement fitThrough(const std::array<Sender, 4>& senders) const;

    std::array<Part, 4> m_parts;
    std::array<Facet, 4> m_arms; ///< west, east, south and north: by Face
    std::vector<Port> m_ports;
    double m_volume = 0;
    Point m_centroid;
    bool m_isWhole = true;
    double m_widening = 0;
    double m_selfReliance = 1; ///< how far its state follows from what it holds
    double m_wallDamping = 1;
    Point m_fromSenders;                   ///< from the mean place of the senders to the centroid
    std::array<double, 3> m_inheritance{}; ///< xx, xy and yy: what the senders' slopes add to the fit's
};

} // namespace shockscope::plane
