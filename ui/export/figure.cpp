#include "ui/export/figure.h"

#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/text.h"
#include "solver/version.h"
#include "ui/views/plotter.h"
#include "ui/views/scene_charts.h"

#include <QBuffer>
#include <QPaintDevice>
#include <QPdfWriter>

#if defined(QT_SVG_LIB)
#include <QSvgGenerator>
#endif

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

constexpr double pointsPerInch = 72;
constexpr double mostPixels = 1e8;    // 400 MB while it is drawn
constexpr double longestSide = 30000; // Qt paints on no more than 32767 pixels
constexpr double longestInches = 200; // the largest page that PDF readers take

/// The least room, in page units, that holds the axes and their labels.
constexpr double narrowestPage = 230;
constexpr double lowestPage = 70;
constexpr double lowestRow = 55;

/// Recorded frames have about this many points, so a finer colour map would show nothing more.
constexpr double mostColumns = 2400;
constexpr int pdfResolution = 1200;

double unitsPerInch(const FigureStyle& style) {
    return Look::typeSize * pointsPerInch / style.fontPoints;
}

void paintFigure(QPaintDevice& device, QSizeF inches, double deviceUnitsPerInch, const Figure& figure,
                 const FigureStyle& style) {
    const QSizeF size = inches * unitsPerInch(style);
    const Theme theme = Theme::of(style.theme);
    const QString title = style.titled ? figure.title : QString();
    const double detail =
        std::min(style.dpi / unitsPerInch(style), mostColumns / std::max(size.width(), size.height()));
    Plotter plotter;
    plotter.setViewport({{}, size.toSize()});
    plotter.compose(
        figure.weights, [&](std::size_t row, QSize plot) { return figure.chart(row, theme, plot, detail); },
        {theme}, title);
    QCPPainter painter;
    if (!painter.begin(&device)) {
        throw InputError({}, "the figure could not be drawn at this size");
    }
    painter.setModes(QCPPainter::pmVectorized | QCPPainter::pmNonCosmetic);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    painter.scale(deviceUnitsPerInch / unitsPerInch(style), deviceUnitsPerInch / unitsPerInch(style));
    painter.fillRect(QRectF({}, size).adjusted(0, 0, 1, 1), theme.paper); // a scaled device may be rounded up
    plotter.toPainter(&painter, plotter.viewport().width(), plotter.viewport().height());
}

#if defined(QT_SVG_LIB)
QByteArray svgBytes(const Figure& figure, const FigureStyle& style) {
    constexpr int hundredthsOfMillimetre = 2540; // the generator takes its size in whole dots
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(hundredthsOfMillimetre);
    generator.setSize((style.inches * hundredthsOfMillimetre).toSize());
    generator.setViewBox(QRectF({}, style.inches * unitsPerInch(style)));
    // Some versions of Qt escape these two and some do not, so the real texts go in afterwards.
    generator.setTitle("title");
    generator.setDescription("description");
    paintFigure(generator, style.inches, unitsPerInch(style), figure, style);

    QString svg = QString::fromUtf8(buffer.data());
    svg.replace("<title>title</title>", "<title>" + figure.title.toHtmlEscaped() + "</title>");
    svg.replace("<desc>description</desc>",
                "<desc># " + figureCreator() + '\n' + figure.caseText.toHtmlEscaped() + "</desc>");
    svg.removeIf([](QChar c) {
        return (c < ' ' && c != '\n' && c != '\t') || c.unicode() >= 0xfffe;
    }); // not allowed in XML
    return svg.toUtf8();
}
#else
QByteArray svgBytes(const Figure& /*figure*/, const FigureStyle& /*style*/) {
    throw InputError({}, whyNoSvg);
}
#endif

QByteArray pdfBytes(const Figure& figure, const FigureStyle& style) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    const QSize points = (style.inches * pointsPerInch).toSize(); // Qt's pages are whole points
    writer.setPageLayout({QPageSize(points, {}, QPageSize::ExactMatch), QPageLayout::Portrait, {}});
    writer.setResolution(pdfResolution);
    writer.setTitle(figure.title);
    writer.setCreator(figureCreator());
    if (!figure.caseText.isEmpty()) {
        writer.addFileAttachment("case.toml", figure.caseText.toUtf8());
    }
    paintFigure(writer, QSizeF(points) / pointsPerInch, pdfResolution, figure, style);
    return buffer.data();
}

} // namespace

QString figureCreator() {
    return "Shockscope " + toQt(version());
}

const std::vector<NamedViews>& namedViews() {
    static const std::vector<NamedViews> all{
        {"stack", "Duct, profile and x–t diagram", {View::Duct, View::Profile, View::SpaceTime}},
        {"profile", "Profile", {View::Profile}},
        {"xt", "x–t diagram", {View::SpaceTime}},
        {"duct-profile", "Duct and profile", {View::Duct, View::Profile}},
        {"duct", "Duct", {View::Duct}},
        {"plane", "Field in two dimensions", {View::Duct}},
        {"probes", "Probes", {View::Probes}},
        {"residual", "Residual", {View::Residual}},
        {"iterations", "Iterations", {View::Iterations}},
        {"energy", "Energy balance", {View::Energy}},
        {"pu", "p–u diagram", {View::WaveCurves}},
        {"ts", "T–s diagram", {View::TemperatureEntropy}},
        {"polar", "Shock polar", {View::ShockPolar}},
        {"shock", "Speed of the shock", {View::ShockSpeed}},
        {"piston", "Velocity of the piston", {View::PistonSpeed}},
        {"heat", "Heat flux along the wall", {View::HeatFlux}},
        {"altitude", "Thrust against altitude", {View::Altitude}},
        {"ignition", "Ignition at the end wall", {View::Ignition}},
        {"composition", "Composition", {View::Composition}},
    };
    return all;
}

Figure figureOf(const std::shared_ptr<const SceneFigure>& subject) {
    Figure figure{.title = toQt(subject->scene.runs.front()->problem->title),
                  .caseText = subject->caseText,
                  .weights = {}};
    for (const View view : subject->views) {
        figure.weights.push_back(weightOf(view, subject->scene));
    }
    figure.chart = [subject, charts = std::make_shared<SceneCharts>()](std::size_t row, const Theme& theme,
                                                                       QSize plot, double detail) {
        const View view = subject->views[row];
        const Zoom zoom = subject->zooms.contains(view) ? subject->zooms.at(view) : Zoom{};
        Chart chart = charts->make(view, {subject->scene, subject->options, theme, zoom, plot, detail,
                                          subject->scene.time.has_value(), mostColumns * mostColumns});
        chart.apply(zoom);
        return chart;
    };
    return figure;
}

std::optional<FigureFormat> figureFormatOf(const std::filesystem::path& file) {
    static const std::map<std::string, FigureFormat> formats{
        {".png", FigureFormat::Png}, {".svg", FigureFormat::Svg}, {".pdf", FigureFormat::Pdf}};
    const auto found = formats.find(lowerCase(file.extension().string()));
    return found == formats.end() ? std::nullopt : std::optional(found->second);
}

bool canWriteSvg() {
#if defined(QT_SVG_LIB)
    return true;
#else
    return false;
#endif
}

void checkStyle(const FigureStyle& style, std::size_t rows) {
    const QSizeF pixels = style.inches * style.dpi;
    const QSizeF units = style.inches * unitsPerInch(style);
    const QSizeF least(narrowestPage, lowestPage + lowestRow * rows);
    if (!(units.width() >= least.width() && units.height() >= least.height())) {
        const QSizeF millimetres = least / unitsPerInch(style) * millimetresPerInch;
        throw InputError(
            {},
            fmt::format("the figure is too small for {:g} pt type, which needs at least {:.0f} by {:.0f} mm",
                        style.fontPoints, std::ceil(millimetres.width()), std::ceil(millimetres.height())));
    }
    if (pixels.width() * pixels.height() > mostPixels ||
        std::max(pixels.width(), pixels.height()) > longestSide) {
        throw InputError(
            {}, fmt::format("{:.0f} by {:.0f} pixels is above the limit of {:.0f} million, or {:.0f} a side",
                            pixels.width(), pixels.height(), mostPixels / 1e6, longestSide));
    }
    if (std::max(style.inches.width(), style.inches.height()) > longestInches) {
        throw InputError({},
                         fmt::format("a side of the figure is above the limit of {:.0f} in", longestInches));
    }
}

QImage figureImage(const Figure& figure, const FigureStyle& style) {
    checkStyle(style, figure.weights.size());
    QImage image(style.pixels(), QImage::Format_RGB32);
    paintFigure(image, style.inches, style.dpi, figure, style);
    const int perMetre = qRound(style.dpi * 1000 / millimetresPerInch);
    image.setDotsPerMeterX(perMetre);
    image.setDotsPerMeterY(perMetre);
    image.setText("Title", figure.title);
    image.setText("Software", figureCreator());
    image.setText("Case", figure.caseText);
    return image;
}

QByteArray figureBytes(const Figure& figure, const FigureStyle& style, FigureFormat format) {
    checkStyle(style, figure.weights.size());
    if (format != FigureFormat::Png) {
        return format == FigureFormat::Svg ? svgBytes(figure, style) : pdfBytes(figure, style);
    }
    QBuffer buffer;
    if (!figureImage(figure, style).save(&buffer, "PNG")) {
        throw InputError({}, "the picture could not be encoded as PNG");
    }
    return buffer.data();
}

void saveFigure(const Figure& figure, const FigureStyle& style, const std::filesystem::path& file) {
    const auto format = figureFormatOf(file);
    if (!format) {
        throw InputError({.file = file.string()}, "a figure's name must end in .png, .svg or .pdf");
    }
    const QByteArray bytes = figureBytes(figure, style, *format);
    writeAtomically(file, {bytes.constData(), std::size_t(bytes.size())});
}

} // namespace shockscope::ui
