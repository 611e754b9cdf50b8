#pragma once
// Plots as files. All that can fail throws InputError, and leaves any earlier file whole.

#include "ui/values/scene.h"
#include "ui/views/chart.h"

#include <filesystem>

namespace shockscope::ui {

inline constexpr double millimetresPerInch = 25.4;

struct FigureStyle {
    QSizeF inches{160 / millimetresPerInch, 100 / millimetresPerInch};
    int dpi = 300; ///< of a PNG, and of the colour map within an SVG or a PDF
    double fontPoints = 9;
    Theme::Kind theme = Theme::Kind::Light;
    bool titled = false;

    /// 1280 by 720 pixels.
    static FigureStyle forAnimation() {
        return {.inches = {10, 5.625}, .dpi = 128, .fontPoints = 10, .titled = true};
    }

    QSize pixels() const { return (inches * dpi).toSize(); }
};

/// Charts one above another, and where they came from.
struct Figure {
    QString name; ///< what it shows, for a list of figures
    QString title;
    QString caseText; ///< kept in the file, so that the figure can be made again
    std::vector<double> weights{1};
    /// `detail` is the number of pixels to a page unit.
    std::function<Chart(std::size_t row, const Theme& theme, QSize plot, double detail)> chart;
};

/// The views of a scene, with the zoom that each has.
struct SceneFigure {
    Scene scene;
    ViewOptions options;
    std::vector<View> views;
    std::map<View, Zoom> zooms;
    QString caseText;
};

/// The figure follows later changes to the scene, as an animation needs.
Figure figureOf(const std::shared_ptr<const SceneFigure>& subject);

/// A view or a stack of them that can be asked for by name.
struct NamedViews {
    const char* key; ///< on the command line
    const char* title;
    std::vector<View> views;
};

const std::vector<NamedViews>& namedViews();

enum class FigureFormat { Png, Svg, Pdf };

/// By the file's suffix, in any letter case.
std::optional<FigureFormat> figureFormatOf(const std::filesystem::path& file);

/// Qt SVG is optional, and the build for Windows lacks it.
bool canWriteSvg();
constexpr const char* whyNoSvg = "this build cannot write SVG; PDF is a vector format too";

/// Refuses a size that cannot be drawn.
void checkStyle(const FigureStyle& style, std::size_t rows);

QImage figureImage(const Figure& figure, const FigureStyle& style);
QByteArray figureBytes(const Figure& figure, const FigureStyle& style, FigureFormat format);
void saveFigure(const Figure& figure, const FigureStyle& style, const std::filesystem::path& file);

/// The program and its version, as every export records them.
QString figureCreator();

} // namespace shockscope::ui
