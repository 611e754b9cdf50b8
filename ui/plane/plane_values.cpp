#include "ui/plane/plane_values.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/plane/raster.h"
#include "solver/schemes/supersonic/supersonic.h"
#include "solver/schemes/table.h"
#include "solver/supersonic/march.h"
#include "ui/values/gas_edits.h"
#include "ui/views/chart.h"

#include <fmt/format.h>

namespace shockscope::ui {

const plane::Flow* shownFlow(const Scene& scene) {
    return scene.runs.empty() ? nullptr : scene.shownFrame()->profile.plane.get();
}

double endOfPicture(const Scene& scene) {
    constexpr double beyondLip = 0.15; // of the duct: room for the name of the back pressure
    const plane::Grid& grid = shownPicture(scene)->grid();
    const Duct& duct = scene.runs.front()->problem->duct();
    const auto& marched = scene.shownFrame()->profile.marched;
    return marched && !marched->exit ? std::min(grid.right(), duct.right + beyondLip * duct.length())
                                     : grid.right();
}

const plane::Flow* shownPicture(const Scene& scene) {
    const bool isMarched = !scene.runs.empty() && scene.shownFrame()->profile.marched;
    return isMarched ? scene.shownFrame()->profile.marched->picture.get() : shownFlow(scene);
}

CaseEdit switchToCese() {
    return {.name = QObject::tr("switch to cese"), .key = "run.scheme", .apply = [](CaseDocument& document) {
                const Case before = document.resolve();
                if (std::ranges::any_of(before.gases(), &Gas::isReal)) {
                    gasModelling(GasModel::Ideal).apply(document);
                }
                if (std::holds_alternative<OpenEnd>(before.surroundings.right) && !document.get("plume")) {
                    document.set("plume", "{}");
                }
                document.set("run.dimensions", "2");
                document.setText("run.scheme", "cese");
                document.setText("run.start", "steady");
            }};
}

std::vector<Case> companionsOf(const Case& problem, const std::vector<std::string>& schemes) {
    const std::optional<Case> line = plane::alongOneDimension(problem);
    std::vector<Case> companions;
    for (const std::string& name : schemes.empty() ? std::vector{problem.run.scheme} : schemes) {
        const SchemeInfo* scheme = findScheme(name);
        if (!line || scheme == nullptr) {
            continue;
        }
        Case other = underScheme(*line, *scheme);
        if (!refusalOf(*scheme, other)) {
            companions.push_back(std::move(other));
        }
    }
    return companions;
}

QString runName(const Scene& scene, std::size_t index) {
    QString scheme = toQt(scene.runs[index]->problem->run.scheme);
    if (!plane::isPlane(*scene.runs.front()->problem)) {
        return scheme;
    }
    if (index == 0) {
        return "section mean";
    }
    return scene.runs.size() == 2 && scheme == toQt(scene.runs.front()->problem->run.scheme)
               ? "quasi-1D"
               : scheme + ", quasi-1D";
}

CaseEdit switchToLine(const std::optional<CaseDocument>& before) {
    const auto apply = [before](CaseDocument& document) {
        const Case inPlane = document.resolve();
        if (document.resolve().run.scheme == supersonicName) {
            document.setText("run.scheme", "steady");
        }
        document.set("run.dimensions", "1");
        for (std::size_t k = inPlane.probes.size(); k-- > 0;) { // the probes of a plume go with it
            if (inPlane.probes[k].x > inPlane.duct().right) {
                document.erase(fmt::format("probe.{}", k));
            }
        }
        if (!before) {
            document.setText("run.scheme", RunSettings().scheme);
            return;
        }
        for (const char* key : {"run.scheme", "run.cells", "run.start", "run.courant"}) {
            const std::optional<std::string> value = before->get(key);
            value ? document.set(key, *value) : eraseAll(document, {key});
        }
    };
    return withAbleScheme(
        {.name = QObject::tr("switch to one dimension"), .key = "run.dimensions", .apply = apply});
}

CaseEdit switchToPlane() {
    return {.name = QObject::tr("switch to two dimensions"),
            .key = "run.dimensions",
            .apply = [](CaseDocument& document) {
                const Case before = document.resolve();
                if (std::ranges::any_of(before.gases(), &Gas::isReal) && !supersonic::whyNotMarched(before)) {
                    setScheme(document, *findScheme(supersonicName));
                    return;
                }
                document.set("run.dimensions", "2");
                // A mesh that suits one dimension may be too coarse to show a wall, or too fine to play.
                constexpr int fewestCells = 100;
                constexpr int mostCells = 400;
                constexpr double cellsToPlay = 40'000;
                int cells = std::clamp(before.run.cells, fewestCells, mostCells);
                document.set("run.cells", std::to_string(cells));
                const auto all = static_cast<double>(plane::cellsOf(document.resolve()));
                cells = static_cast<int>(cells * std::min(1.0, std::sqrt(cellsToPlay / all)));
                document.set("run.cells", std::to_string(std::max(cells, limits::fewestCells)));
                if (approachOf(before) == Approach::Sweeping) {
                    document.setText("run.start", "steady");
                }
                document.setText("run.scheme", document.resolve().run.scheme);
                if (before.run.courant > 1) {
                    document.erase("run.courant");
                }
            }};
}

void requireRoomInWindow(const Case& problem) {
    if (plane::isPlane(problem) && plane::cellsOf(problem) > limits::mostCellsInPlaneInWindow) {
        throw InputError({"run.cells", std::to_string(problem.run.cells)},
                         fmt::format("makes {} cells in two dimensions; the window takes at most {}, and "
                                     "`shockscope run` takes {}",
                                     plane::cellsOf(problem), limits::mostCellsInPlaneInWindow,
                                     limits::mostCellsInPlane));
    }
}

QImage thumbnailOf(const plane::Flow& flow, QSize size) {
    const plane::Grid& grid = flow.grid();
    const double bottom = grid.mirrored ? -grid.top() : grid.bottom;
    const QSize fitted = QSizeF(grid.right() - grid.left, grid.top() - bottom)
                             .scaled(size, Qt::KeepAspectRatio)
                             .toSize()
                             .expandedTo({1, 1});
    const plane::Raster density(flow, [](const plane::Primitive& state) { return std::log(state.rho); });
    const std::vector<float> values = density.resampled({fitted.width(), fitted.height(), grid.left, bottom,
                                                         (grid.right() - grid.left) / fitted.width(),
                                                         (grid.top() - bottom) / fitted.height()});
    Extent range;
    for (const float value : values) {
        range.add(value);
    }
    const Theme theme = Theme::of(Theme::Kind::Light);
    const QSize margin = (size - fitted) / 2;
    QImage image(size, QImage::Format_ARGB32);
    image.fill(0);
    for (int k = 0; k < std::ssize(values); ++k) {
        if (std::isfinite(values[k])) {
            const double level =
                range.most > range.least ? (values[k] - range.least) / (range.most - range.least) : 0.5;
            image.setPixel(margin.width() + k % fitted.width(),
                           size.height() - 1 - margin.height() - k / fitted.width(),
                           theme.colourMap()[std::lround(255 * level)]);
        }
    }
    return image;
}

} // namespace shockscope::ui
