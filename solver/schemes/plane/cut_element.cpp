#include "solver/schemes/plane/cut_element.h"

#include <algorithm>
#include <cmath>

namespace shockscope::plane {
namespace {

/// Where the senders lie nearly on a line, the slope across it is inherited from them. This is the variance
/// of their places, in cells, at which the fit and the inheritance count alike.
constexpr double leastSpread = 0.06;
/// Over a cell, as a fraction of the state. Steeper slopes are those of a jump, and would overshoot at the
/// wall.
constexpr double steepestSlope = 0.5;

/// Of quarter k, from the centre of its element.
Point cornerOf(std::size_t k) {
    return {k % 2 == 0 ? -0.5 : 0.0, k < 2 ? -0.5 : 0.0};
}

/// Of the element at corner k.
Point centreOfSender(std::size_t k) {
    return {k % 2 == 0 ? -0.5 : 0.5, k < 2 ? -0.5 : 0.5};
}

Point operator+(const Point& a, const Point& b) {
    return {a.x + b.x, a.y + b.y};
}

Point operator-(const Point& a, const Point& b) {
    return {a.x - b.x, a.y - b.y};
}

Point operator*(double factor, const Point& a) {
    return {factor * a.x, factor * a.y};
}

Point middleOf(const Quarter& quarter, Face face) {
    const double along = quarter.edges[face].middle;
    const double across = face == LeftFace || face == BottomFace ? 0 : 0.5;
    return face == LeftFace || face == RightFace ? Point{across, along} : Point{along, across};
}

/// Of gas that meets a wall at the speed `approach`: behind a shock if it is positive, and sound otherwise.
double pressureRise(double gamma, const Primitive& gas, double a, double approach) {
    return gas.rho * approach * (a + 0.25 * (gamma + 1) * std::max(approach, 0.0));
}

} // namespace

CutElement::CutElement(const Quarters& quarters, const Grid& grid, const std::array<Border, 4>& borders,
                       int I, int J) {
    const std::array<Quarter, 4> own{quarters.at(I, J), quarters.at(I + 1, J), quarters.at(I, J + 1),
                                     quarters.at(I + 1, J + 1)};
    double area = 0;
    Point areaMoment;
    Point volumeMoment;
    for (std::size_t k = 0; k < own.size(); ++k) {
        m_volume += own[k].volume;
        area += own[k].area;
        areaMoment = areaMoment + own[k].area * (cornerOf(k) + own[k].centroid);
        volumeMoment = volumeMoment + own[k].volume * (cornerOf(k) + own[k].centroid);
        m_isWhole = m_isWhole && own[k].isWhole;
    }
    m_centroid = (1 / area) * areaMoment;

    double walls = 0;
    for (std::size_t k = 0; k < own.size(); ++k) {
        const Quarter& quarter = own[k];
        const Point trueWall{quarter.wall.x * grid.dy, quarter.wall.y * grid.dx};
        const double size = std::hypot(trueWall.x, trueWall.y);
        m_parts[k] = {.volume = quarter.volume,
                      .lever = cornerOf(k) + quarter.centroid - (1 / m_volume) * volumeMoment,
                      .hoop = quarter.hoop,
                      .wall = quarter.wall,
                      .wallMiddle = cornerOf(k) + quarter.wallMiddle - m_centroid,
                      .normal = size > 0 ? (1 / size) * trueWall : Point{}};
        m_widening += quarter.hoop / m_volume;
        walls += std::hypot(quarter.wall.x, quarter.wall.y);
        addPorts(quarter, k, grid, borders, I + static_cast<int>(k % 2), J + static_cast<int>(k / 2));
    }
    // An arm is an edge of two quarters. Beside an open side one of them is missing, and the arm is a port.
    const auto arm = [&](std::size_t first, std::size_t second, Face face) {
        const bool joins = own[first].volume > 0 && own[second].volume > 0;
        return Facet{joins ? own[first].edges[face].opening : 0,
                     cornerOf(first) + middleOf(own[first], face) - m_centroid};
    };
    m_arms = {arm(0, 2, TopFace), arm(1, 3, TopFace), arm(0, 1, RightFace), arm(2, 3, RightFace)};

    const auto side = [&](std::size_t a, std::size_t b, Face face) {
        return own[a].edges[face].opening + own[b].edges[face].opening;
    };
    // What crosses its boundary changes an element by this much over its volume; a whole one can bear 4.
    const double boundary =
        side(0, 2, LeftFace) + side(1, 3, RightFace) + side(0, 1, BottomFace) + side(2, 3, TopFace) + walls;
    m_selfReliance = walls == 0 ? 1 : std::min(1.0, 4 * m_volume / boundary);
    m_wallDamping = m_volume >= walls ? 1 : m_volume / walls;
}

void CutElement::addPorts(const Quarter& quarter, std::size_t k, const Grid& grid,
                          const std::array<Border, 4>& borders, int I, int J) {
    const std::array isBeside{I == 0, I == 2 * grid.columns - 1, J == 0, J == 2 * grid.rows - 1};
    for (const Face face : allFaces) {
        if (isBeside[face] && borders[face] == Border::Open && quarter.edges[face].opening > 0) {
            const bool isEnd = face == LeftFace || face == RightFace;
            const int along = isEnd ? J : I;
            const int cells = isEnd ? grid.rows : grid.columns;
            const bool wraps = borders[isEnd ? BottomFace : LeftFace] == Border::Periodic;
            const int cell = wraps ? (along + 2 * cells) / 2 % cells : std::clamp(along / 2, 0, cells - 1);
            const bool isInside = along >= 0 && along < 2 * cells;
            m_ports.push_back(
                {{quarter.edges[face].opening, cornerOf(k) + middleOf(quarter, face) - m_centroid},
                 k,
                 face,
                 cell,
                 isInside,
                 !isInside && !wraps});
        }
    }
}

void CutElement::meet(std::size_t k, double volume, const Point& centroid) {
    m_parts[k].heirship = m_parts[k].volume > 0 ? volume : 0;
    m_parts[k].senderCentroid = centroid;
}

// Least squares through the senders, each counting by the volume that it has in common with this element.
void CutElement::finish() {
    double heirs = 0;
    Point mean;
    for (const Part& part : m_parts) {
        heirs += part.heirship;
    }
    for (std::size_t k = 0; k < m_parts.size(); ++k) {
        Part& part = m_parts[k];
        part.heirship /= heirs;
        part.trust = part.heirship;
        mean = mean + part.trust * (centreOfSender(k) + part.senderCentroid);
    }
    m_fromSenders = m_centroid - mean;
    const auto placeOf = [&](std::size_t k) { return centreOfSender(k) + m_parts[k].senderCentroid - mean; };
    double xx = leastSpread;
    double xy = 0;
    double yy = leastSpread;
    for (std::size_t k = 0; k < m_parts.size(); ++k) {
        xx += m_parts[k].trust * placeOf(k).x * placeOf(k).x;
        xy += m_parts[k].trust * placeOf(k).x * placeOf(k).y;
        yy += m_parts[k].trust * placeOf(k).y * placeOf(k).y;
    }
    const double inverse = 1 / (xx * yy - xy * xy);
    for (std::size_t k = 0; k < m_parts.size(); ++k) {
        const auto [x, y] = placeOf(k);
        m_parts[k].slopeWeight = m_parts[k].trust * inverse * Point{yy * x - xy * y, xx * y - xy * x};
    }
    m_inheritance = {leastSpread * inverse * yy, -leastSpread * inverse * xy, leastSpread * inverse * xx};
}

/// Its σ belongs to the mean place of the senders.
SolutionElement CutElement::fitThrough(const std::array<Sender, 4>& senders) const {
    SolutionElement fit;
    Conserved meanAlpha;
    Conserved meanKappa;
    for (std::size_t k = 0; k < senders.size(); ++k) {
        if (const Part& part = m_parts[k]; part.volume > 0) {
            const SolutionElement& sender = senders[k].element;
            const Conserved value =
                SolutionElement{senders[k].later, sender.alpha, sender.kappa}.at(part.senderCentroid);
            fit.sigma += part.trust * value;
            fit.alpha += part.slopeWeight.x * value;
            fit.kappa += part.slopeWeight.y * value;
            meanAlpha += part.trust * sender.alpha;
            meanKappa += part.trust * sender.kappa;
        }
    }
    const auto [xx, xy, yy] = m_inheritance;
    fit.alpha += xx * meanAlpha + xy * meanKappa;
    fit.kappa += xy * meanAlpha + yy * meanKappa;
    return fit;
}

CutElement::Gathered CutElement::gather(const StepConstants& step,
                                        const std::array<Sender, 4>& senders) const {
    Conserved held;
    Conserved before;
    for (std::size_t k = 0; k < senders.size(); ++k) {
        if (m_parts[k].volume > 0) {
            held += senders[k].share;
            before += m_parts[k].trust * senders[k].element.sigma;
        }
    }
    SolutionElement fit = fitThrough(senders);
    const RelativeNorm norm(before);
    const double steepness = std::sqrt(norm.squared(fit.alpha) + norm.squared(fit.kappa)) / before.energy;
    const double easing = steepness > steepestSlope ? steepestSlope / steepness : 1;
    const Conserved expected = fit.at(easing * m_fromSenders);
    const Conserved unexpected = m_selfReliance * ((1 / m_volume) * held - expected);
    const double factor =
        std::min(easing, slopeFactor(step.weight, {before, fit.alpha, fit.kappa}, 2 * unexpected));
    SolutionElement element{expected + unexpected, factor * fit.alpha, factor * fit.kappa};
    // A wall that draws away can drain it in one half step. It then thins by a part only, and hands on the
    // debt.
    constexpr double deepestFall = 0.1;
    const Primitive was = primitiveOf(step.gamma, before);
    const Primitive is = primitiveOf(step.gamma, element.sigma);
    if (!(is.rho > deepestFall * was.rho && is.p > deepestFall * was.p)) {
        const Conserved own = (1 / m_volume) * held;
        constexpr double halfAnElement = 0.6;
        const bool holdsGas = m_selfReliance > halfAnElement && isPhysical(primitiveOf(step.gamma, own));
        element = {holdsGas ? own : std::clamp(own.mass / before.mass, deepestFall, 1.0) * before};
    }
    return {element, held - m_volume * element.sigma};
}

CutElement::Sent CutElement::send(const StepConstants& step, const Sides& sides,
                                  const SolutionElement& element, const Conserved& surplus) const {
    const auto& [sigma, alpha, kappa] = element;
    const LinearisedFluxes flux(step.gamma, sigma);
    const double x = 0.5 * step.ratioX;
    const double y = 0.5 * step.ratioY;
    const Conserved fall =
        x * flux.alongX(alpha) + y * (flux.alongY(kappa) + m_widening * flux.carriedAlongY());
    const SolutionElement midway{sigma - 0.5 * fall, alpha, kappa};
    const auto over = [&](Face arm) {
        const Conserved q = midway.at(m_arms[arm].middle);
        return arm == LeftFace || arm == RightFace ? y * m_arms[arm].opening * flux.alongY(q)
                                                   : x * m_arms[arm].opening * flux.alongX(q);
    };
    const Conserved west = over(LeftFace);
    const Conserved east = over(RightFace);
    const Conserved south = over(BottomFace);
    const Conserved north = over(TopFace);
    std::array<Conserved, 4> shares{Conserved{} - west - south, south - east, west - north, east + north};

    const Primitive& gas = flux.state();
    const double a = std::sqrt(step.gamma * gas.p / gas.rho);
    for (std::size_t k = 0; k < shares.size(); ++k) {
        const Part& part = m_parts[k];
        shares[k] += part.volume * element.at(part.lever) + part.heirship * surplus;
        shares[k].momentumY += y * part.hoop * flux.pressure(midway.at(part.lever));
        if (part.wall != Point{}) {
            const Conserved q = midway.at(part.wallMiddle);
            const double approach = (q.momentumX * part.normal.x + q.momentumY * part.normal.y) / gas.rho;
            const double p =
                std::max(flux.pressure(q) + m_wallDamping * pressureRise(step.gamma, gas, a, approach), 0.0);
            shares[k].momentumX -= x * p * part.wall.x;
            shares[k].momentumY -= y * p * part.wall.y;
        }
    }
    Conserved entered;
    for (const Port& port : m_ports) {
        const bool isEnd = port.face == LeftFace || port.face == RightFace;
        Point place = port.facet.middle;
        if (sides.kind(port.face) == SideKind::Transmissive) { // a slope would feed the entering waves
            (isEnd ? place.x : place.y) = 0;
        }
        const Primitive beside = primitiveOf(step.gamma, midway.at(place));
        const Conserved amount =
            (isEnd ? x : y) * port.facet.opening *
            sides.influx(port.face, port.cell, isPhysical(beside) ? beside : gas, port.isMirrored);
        shares[port.quarter] += amount;
        entered += port.isInside ? amount : Conserved{};
    }
    const Conserved later = element.at(-1 * m_centroid) - fall;
    return {{shares[0], shares[1], shares[2], shares[3], later}, entered};
}

} // namespace shockscope::plane
