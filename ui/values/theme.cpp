#include "ui/values/theme.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace shockscope::ui {
namespace {

/// From indigo through teal to sand, in even steps of Oklab lightness from 0.27 to 0.88. It stops short of
/// white, so that white lines and the paper show against every level.
constexpr std::array<QRgb, 9> seaStops{0x241f49, 0x28336d, 0x1e4e85, 0x156c8f, 0x118993,
                                       0x39a392, 0x6ebb8a, 0xafcb7f, 0xead88a};

/// Stops short of black, so that black lines show on every level.
constexpr std::array<QRgb, 2> greyStops{0xffffff, 0x969696};

ColourMap mapThrough(std::span<const QRgb> stops) {
    ColourMap map;
    for (std::size_t level = 0; level < map.size(); ++level) {
        const double place = double(level * (stops.size() - 1)) / (map.size() - 1);
        const std::size_t below = std::min(std::size_t(place), stops.size() - 2);
        const auto mix = [&](int (*channel)(QRgb)) {
            return qRound(std::lerp(channel(stops[below]), channel(stops[below + 1]), place - below));
        };
        map[level] = qRgb(mix(qRed), mix(qGreen), mix(qBlue));
    }
    return map;
}

QPen dashedPen(const QColor& colour, double width, const QList<qreal>& dashes) {
    QPen pen(colour, width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
    if (!dashes.empty()) {
        pen.setDashPattern(dashes);
    }
    return pen;
}

} // namespace

Theme Theme::of(Kind kind) {
    switch (kind) {
    case Kind::Light:
        return {.kind = kind,
                .paper = 0xffffff,
                .ink = 0x1f2630,
                .faintInk = 0x7d8794,
                .grid = 0xe9ecf0,
                .accent = 0xd9730d,
                .measured = 0xc2255c,
                .series = {0x0b6bcb, 0xe07b00, 0x009e73, 0xb0569c, 0x56b4e9, 0x8a6d00}};
    case Kind::Dark:
        return {.kind = kind,
                .paper = 0x1b1e24,
                .ink = 0xe4e8ee,
                .faintInk = 0x8b95a3,
                .grid = 0x2b3039,
                .accent = 0xffb454,
                .measured = 0xff7aa8,
                .series = {0x5cadff, 0xffa53d, 0x3ccf9f, 0xdb8fcb, 0xa5dcfa, 0xf0e442}};
    case Kind::Print:
        break;
    }
    return {.kind = kind,
            .paper = Qt::white,
            .ink = Qt::black,
            .faintInk = Qt::black,
            .grid = Qt::transparent,
            .accent = Qt::black,
            .measured = 0x707070,
            .series = {Qt::black, Qt::black, Qt::black, Qt::black, Qt::black, Qt::black}};
}

Theme Theme::of(const QPalette& palette) {
    const bool dark =
        palette.color(QPalette::Window).lightness() < palette.color(QPalette::WindowText).lightness();
    return of(dark ? Kind::Dark : Kind::Light);
}

const ColourMap& Theme::colourMap() const {
    static const ColourMap sea = mapThrough(seaStops);
    static const ColourMap greys = mapThrough(greyStops);
    return isPrint() ? greys : sea;
}

QPen Theme::seriesPen(std::size_t index) const {
    index %= series.size();
    if (!isPrint()) {
        return dashedPen(series[index], 2, {});
    }
    const std::array<QList<qreal>, 6> dashes{{{}, {6, 3}, {1, 2}, {7, 2, 1, 2}, {3, 3}, {7, 2, 1, 2, 1, 2}}};
    return dashedPen(series[index], 1.2, dashes[index]);
}

QPen Theme::frontPen(FrontKind front) const {
    const auto colour = [this](QRgb onLight, QRgb onDark) {
        return isPrint() ? ink : QColor(kind == Kind::Dark ? onDark : onLight);
    };
    switch (front) {
    case FrontKind::Shock:
        return dashedPen(colour(0xd7263d, 0xff6b6b), 2.2, {});
    case FrontKind::Contact:
        return dashedPen(colour(0xc96a00, 0xffc14d), 1.8, {4, 2.5});
    case FrontKind::FanHead:
        return dashedPen(colour(0x1864ab, 0x8fd0ff), 1.4, {7, 2, 1.5, 2});
    case FrontKind::FanTail:
        return dashedPen(colour(0x1864ab, 0x8fd0ff), 1.5, {2, 2});
    case FrontKind::Reaction:
        return dashedPen(colour(0x9c1fc4, 0xf0a0ff), 2.0, {3, 1});
    case FrontKind::Sonic:
        break;
    }
    return dashedPen(colour(0x9c36b5, 0xe599f7), 1.4, {6, 2, 1, 2, 1, 2});
}

QColor faded(QColor colour, double opacity) {
    colour.setAlphaF(float(opacity));
    return colour;
}

} // namespace shockscope::ui
