#include "app/cli/commands.h"
#include "app/cli/progress.h"
#include "app/system/process.h"
#include "solver/analysis/running/simulation.h"
#include "solver/errors.h"
#include "solver/io/atomic_file.h"
#include "solver/io/overlay_alignment.h"
#include "solver/io/stated_arrivals.h"
#include "solver/remark.h"
#include "solver/text.h"
#include "ui/export/animation.h"
#include "ui/plane/plane_values.h"
#include "ui/values/doubts.h"
#include "ui/values/labels.h"
#include "ui/views/ignition_chart.h"
#include "ui/views/trace_charts.h"

#include <QApplication>
#include <QRegularExpression>
#include <QSettings>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shockscope::app {
namespace {

[[noreturn]] void refuseOption(const Invocation& invocation, const std::string& name,
                               const std::string& reason) {
    throw InputError({.key = name, .value = invocation.text(name)}, reason);
}

template <class Rows>
std::vector<std::string> keysOfRows(const Rows& rows) {
    std::vector<std::string> keys;
    keys.reserve(rows.size());
    for (const auto& row : rows) {
        keys.emplace_back(row.key);
    }
    return keys;
}

/// The place among `keys` of a word that was given with the option `name`.
std::size_t choiceAmong(const Invocation& invocation, const std::string& name, std::string_view word,
                        const std::vector<std::string>& keys) {
    const auto found = std::find(keys.begin(), keys.end(), lowerCase(trimmed(word)));
    if (found == keys.end()) {
        refuseOption(invocation, name,
                     fmt::format("unknown \"{}\"; {}", excerpt(word), suggestion(word, keys)));
    }
    return found - keys.begin();
}

/// The parts of all the comma-separated lists that were given with an option.
std::vector<std::string> listedWith(const Invocation& invocation, const std::string& name) {
    std::vector<std::string> words;
    for (const std::string& list : invocation.texts(name)) {
        for (const std::string_view word : split(list, ',')) {
            words.emplace_back(trimmed(word));
        }
    }
    return words;
}

double numberWithin(const Invocation& invocation, const std::string& name, double least, double most,
                    double fallback) {
    const double value = invocation.has(name) ? parseNumber(invocation.text(name)).value_or(NAN) : fallback;
    if (!(least <= value && value <= most)) {
        refuseOption(invocation, name, fmt::format("must be a number from {:g} to {:g}", least, most));
    }
    return value;
}

QSizeF inchesOfSize(const Invocation& invocation, int dpi) {
    static const QRegularExpression form(R"(^\s*(\d*\.?\d+)\s*[x×]\s*(\d*\.?\d+)\s*(mm|cm|in|px|)\s*$)");
    const auto match = form.match(ui::toQt(invocation.text("--size")).toLower());
    if (!match.hasMatch()) {
        refuseOption(invocation, "--size", "write it as 160x100mm, 6x4in or 1280x720px");
    }
    const std::map<QString, double> perInch{{"mm", ui::millimetresPerInch},
                                            {"cm", ui::millimetresPerInch / 10},
                                            {"in", 1},
                                            {"px", dpi},
                                            {"", dpi}};
    return QSizeF(match.captured(1).toDouble(), match.captured(2).toDouble()) / perInch.at(match.captured(3));
}

ui::FigureStyle styleAskedFor(const Invocation& invocation, std::size_t rows, bool animated) {
    ui::FigureStyle style = animated ? ui::FigureStyle::forAnimation() : ui::FigureStyle{};
    if (!animated && rows > 2) {
        style.inches.setHeight(style.inches.width());
    }
    // A size in pixels is meant for a screen, where type of 9 points at 300 dpi would be huge.
    const std::string size = lowerCase(trimmed(invocation.text("--size")));
    const bool inPixels = !size.empty() && !size.ends_with('m') && !size.ends_with("in");
    style.dpi = qRound(numberWithin(invocation, "--dpi", 30, 2400,
                                    inPixels ? ui::FigureStyle::forAnimation().dpi : style.dpi));
    style.fontPoints = numberWithin(invocation, "--font-size", 3, 72, style.fontPoints);
    style.theme = static_cast<ui::Theme::Kind>(
        choiceAmong(invocation, "--style", invocation.text("--style", "light"), {"light", "dark", "print"}));
    style.titled = style.titled || invocation.has("--title");
    if (invocation.has("--size")) {
        style.inches = inchesOfSize(invocation, style.dpi);
    }
    ui::checkStyle(style, rows);
    return style;
}

std::string fieldKeys() {
    QStringList keys;
    for (const Field field : plottedFields) {
        keys << ui::labelOf(field).key;
    }
    return keys.join(", ").toStdString() +
           ", a species of a reacting gas, and in two dimensions v, schlieren";
}

/// Only the run knows its species, so a word that names no field waits for that.
void chooseSpecies(const Invocation& invocation, ui::SceneFigure& subject) {
    const QString word = ui::toQt(trimmed(invocation.text("--field")));
    const bool isIgnition = subject.views.front() == ui::View::Ignition;
    const Snapshot& run = *subject.scene.runs.front();
    if (word.isEmpty() || !run.problem->chemistry || (!isIgnition && ui::fieldWithKey(word))) {
        return;
    }
    const QStringList names = isIgnition ? ui::ignitionCurves(run) : ui::speciesIn(subject.scene);
    const auto found = std::ranges::find_if(
        names, [&](const QString& name) { return name.compare(word, Qt::CaseInsensitive) == 0; });
    if (found == names.end() || subject.views.front() == ui::View::Probes) {
        refuseOption(invocation, "--field",
                     isIgnition ? "must be T, p, species, or a species of the mechanism"
                                : "must be one of " + fieldKeys() + "; a probe records no species");
    }
    subject.options.ignitionCurve = *found;
    subject.options.field = isIgnition ? subject.options.field : speciesField(found - names.begin());
}

ui::ViewOptions optionsAskedFor(const Invocation& invocation, bool animated, bool hasSpecies) {
    ui::ViewOptions options{.fittedScale = !animated};
    if (const std::string word = lowerCase(trimmed(invocation.text("--field")));
        word == "schlieren" || word == "v") {
        options.planeShading = word == "v" ? ui::PlaneShading::CrossVelocity : ui::PlaneShading::Schlieren;
    } else if (invocation.has("--field")) {
        const auto field = ui::fieldWithKey(ui::toQt(invocation.text("--field")));
        if (!field && !hasSpecies) {
            refuseOption(invocation, "--field", "must be one of " + fieldKeys());
        }
        if (field == Field::Viscosity && invocation.text("--view", "stack") == "probes") {
            refuseOption(invocation, "--field", "a probe does not record the artificial viscosity");
        }
        options.field = options.probeField = field.value_or(Field::Mach); // which has no unit either
    }
    options.weakestFront = numberWithin(invocation, "--weakest", 0, 1000, 0) / 100;
    for (const auto& [name, on] : {std::pair("--show", true), std::pair("--hide", false)}) {
        for (const std::string& word : listedWith(invocation, name)) {
            options.*ui::layers()[choiceAmong(invocation, name, word, keysOfRows(ui::layers()))].isOn = on;
        }
    }
    return options;
}

std::optional<ui::Span> rangeAskedFor(const Invocation& invocation, const std::string& name,
                                      Dimension dimension) {
    if (!invocation.has(name)) {
        return std::nullopt;
    }
    const std::string text = invocation.text(name);
    const auto ends = split(text, ':');
    ui::Span span{0, 0};
    try {
        if (ends.size() == 2) {
            span = {parseQuantity(ends[0], dimension), parseQuantity(ends[1], dimension)};
        }
    } catch (const InputError& error) {
        refuseOption(invocation, name, error.reason());
    }
    constexpr double narrowest = 1e-9; // of its distance from zero: tick labels could not tell the ends apart
    if (!(std::isfinite(span.length()) && span.length() > narrowest * std::abs(span.to) &&
          std::isnormal(span.length()))) {
        refuseOption(invocation, name, "write it as FROM:TO, with TO above FROM");
    }
    return span;
}

std::map<ui::View, ui::Zoom> zoomsAskedFor(const Invocation& invocation, const ui::ViewOptions& options) {
    const auto x = rangeAskedFor(invocation, "--x-range", Dimension::Length);
    const auto time = rangeAskedFor(invocation, "--t-range", Dimension::Time);
    const auto valuesOf = [&](Field field) {
        return rangeAskedFor(invocation, "--y-range", ui::labelOf(field).dimension);
    };
    const bool probes = lowerCase(invocation.text("--view")) == "probes";
    const auto values = valuesOf(probes ? options.probeField : options.field);
    return {{ui::View::Duct, {x}},
            {ui::View::Profile, {x, values}},
            {ui::View::SpaceTime, {x, time}},
            {ui::View::Probes, {time, values}},
            {ui::View::ShockSpeed, {x}},
            {ui::View::PistonSpeed, {x}},
            {ui::View::Ignition, {time}},
            {ui::View::Composition, {x}},
            {ui::View::Residual, {time}},
            {ui::View::Iterations, {time}},
            {ui::View::Energy, {time}}};
}

/// Those saved by the window are left out, so that a command draws the same for everyone.
ui::DisplayUnits unitsAskedFor(const Invocation& invocation, const Case& problem) {
    ui::DisplayUnits units = problem.dimensional
                                 ? ui::DisplayUnits::load(QSettings(QString(), QSettings::IniFormat))
                                 : ui::DisplayUnits();
    for (const std::string& word : listedWith(invocation, "--units")) {
        const auto unit = findUnit(word);
        if (!unit) {
            refuseOption(invocation, "--units", fmt::format("unknown unit \"{}\"", excerpt(word)));
        }
        units.choose(*unit);
    }
    return units;
}

/// The case's own run, then one for each scheme that it is compared with. None if Ctrl-C stopped them.
std::vector<std::shared_ptr<const Snapshot>> runsToDraw(const Invocation& invocation,
                                                        const CaseDocument& document) {
    std::vector<Case> cases{document.resolve()};
    const bool isPlane = plane::isPlane(cases.front());
    if (isPlane && !invocation.has("--compare")) {
        std::ranges::move(ui::companionsOf(cases.front(), {}), std::back_inserter(cases));
    }
    for (const std::string& scheme : listedWith(invocation, "--compare")) {
        CaseDocument other = document;
        if (isPlane) { // the others run the same duct in one dimension
            ui::switchToLine(other).apply(other);
        }
        other.setText("run.scheme", scheme);
        cases.push_back(other.resolve());
    }
    std::vector<std::shared_ptr<const Snapshot>> runs;
    for (const Case& problem : cases) {
        Simulation simulation(problem, plane::executionFor(problem));
        Progress progress("running " + problem.run.scheme);
        while (simulation.state() == RunState::Running) {
            if (Progress::interrupted()) {
                return {};
            }
            simulation.step();
            progress.update(simulation.clock() == Clock::Time ? simulation.time() / problem.run.endTime
                                                              : NAN);
        }
        runs.push_back(simulation.snapshot());
    }
    return runs;
}

/// Says what went wrong in the runs and with the measured data. True if a run failed.
bool reportTrouble(const ui::Scene& scene) {
    for (const Overlay& overlay : scene.overlays) {
        if (!overlay.problem.empty()) {
            fmt::print(stderr, "warning: {}\n", overlay.problem);
        }
    }
    bool failed = false;
    for (const auto& run : scene.runs) {
        for (const std::string& warning : run->warnings) {
            fmt::print(stderr, "{}{}\n", isRemark(warning) ? "" : "warning: ", warning);
        }
        if (run->state == RunState::Failed) {
            fmt::print(stderr, "shockscope: the run of {} failed: {}\n", run->problem->run.scheme,
                       run->failure);
            failed = true;
        }
    }
    return failed;
}

bool animateInto(const std::filesystem::path& file, const ui::SceneFigure& subject,
                 const ui::FigureStyle& style, const ui::Timing& timing) {
    Progress progress("drawing frames");
    ui::Animation animation(subject, style, timing, file);
    while (!Progress::interrupted()) {
        if (!animation.advance()) {
            return true;
        }
        progress.update(animation.progress());
    }
    return false;
}

/// Text needs an application object, which must not look for a display.
std::unique_ptr<QApplication> offscreenApplication() {
    if (QCoreApplication::instance() != nullptr) {
        return nullptr;
    }
    static int count = 1;
    static std::string name = "shockscope";
    static std::array<char*, 2> words{name.data(), nullptr};
    qputenv("QT_QPA_PLATFORM", os::platformWithoutWindow());
    qunsetenv("QT_QPA_PLATFORMTHEME");
    qputenv("QT_LOGGING_RULES",
            "default.warning=false"); // about desktop folders that a figure has no use for
    return std::make_unique<QApplication>(count, words.data());
}

ExitStatus drawFigure(const Invocation& invocation) {
    const std::filesystem::path file = invocation.text("--out");
    const bool animated = ui::isVideo(file) || invocation.has("--seconds") || invocation.has("--fps");
    if (!ui::isVideo(file) &&
        (animated ? ui::figureFormatOf(file) != ui::FigureFormat::Png : !ui::figureFormatOf(file))) {
        refuseOption(invocation, "--out",
                     animated ? "an animation's name must end in .mp4, .gif or .png"
                              : "the name must end in .png, .svg, .pdf, .mp4 or .gif");
    }
    if (ui::figureFormatOf(file) == ui::FigureFormat::Svg && !ui::canWriteSvg()) {
        refuseOption(invocation, "--out", ui::whyNoSvg);
    }
    const CaseDocument document = invocation.document();
    const ui::NamedViews& view = ui::namedViews()[choiceAmong(
        invocation, "--view", invocation.text("--view", "stack"), keysOfRows(ui::namedViews()))];
    const ui::FigureStyle style = styleAskedFor(invocation, view.views.size(), animated);
    const ui::Timing timing{numberWithin(invocation, "--seconds", 0.1, 600, ui::Timing().seconds),
                            qRound(numberWithin(invocation, "--fps", 1, 120, ui::Timing().framesPerSecond))};
    ui::SceneFigure subject{
        .options = optionsAskedFor(invocation, animated, document.get("gas.mechanism").has_value()),
        .views = view.views,
        .caseText = ui::toQt(document.text())};
    if (const bool asksForPlane = subject.options.planeShading != ui::PlaneShading::Field;
        (asksForPlane || view.key == std::string_view("plane")) && !plane::isPlane(document.resolve())) {
        refuseOption(invocation, asksForPlane ? "--field" : "--view", "needs a case with run.dimensions = 2");
    }
    subject.zooms = zoomsAskedFor(invocation, subject.options);
    ui::Scene& scene = subject.scene;
    scene.units = unitsAskedFor(invocation, document.resolve());
    scene.overlays = loadOverlays(document);
    scene.arrivals = statedArrivals(document, document.resolve());
    scene.runs = runsToDraw(invocation, document);
    if (scene.runs.empty()) {
        return ExitStatus::Interrupted;
    }
    if (const auto check = subject.options.errorBands ? checkRun(*scene.runs.front()) : std::nullopt) {
        scene.checked =
            std::make_shared<ui::CheckedRun>(ui::CheckedRun{scene.runs.front()->latest->time, *check});
    }
    followFirstShocks(scene.overlays, scene.runs.front()->history);
    const bool failed = reportTrouble(scene);
    scene.dropRunsWithoutResult();
    if (!ui::hasContent(view.views.front(), scene)) {
        if (failed) {
            return ExitStatus::RunFailed;
        }
        refuseOption(invocation, "--view",
                     view.views.front() == ui::View::Probes
                         ? "the case has no [[probe]]"
                         : "this case and its scheme have nothing to show in that view");
    }
    chooseSpecies(invocation, subject);
    makeFolder(std::filesystem::absolute(file).parent_path());
    const auto application = offscreenApplication();
    if (!animated) {
        ui::saveFigure(ui::figureOf(std::make_shared<ui::SceneFigure>(subject)), style, file);
    } else if (!animateInto(file, subject, style, timing)) {
        return ExitStatus::Interrupted;
    }
    return failed ? ExitStatus::RunFailed : ExitStatus::Done;
}

} // namespace

Command figureCommand() {
    const std::string layerKeys = fmt::format("{}", fmt::join(keysOfRows(ui::layers()), ", "));
    return {
        .name = "figure",
        .summary = "Run a case and draw it as a figure or an animation",
        .takesCase = true,
        .arguments = {{"--out", "FILE",
                       fmt::format("Ends in .png, {}.pdf, .mp4 or .gif", ui::canWriteSvg() ? ".svg, " : ""),
                       Presence::Required},
                      {"--view", "VIEW",
                       fmt::format("{}; default stack", fmt::join(keysOfRows(ui::namedViews()), ", "))},
                      {"--field", "FIELD", fieldKeys() + "; default rho, and p for probes"},
                      {"--size", "WxH", "Such as 160x100mm, 6x4in or 1280x720px"},
                      {"--dpi", "N", "Default 300; 128 for animations and sizes in pixels"},
                      {"--font-size", "POINTS", "Default 9; 10 for animations"},
                      {"--style", "STYLE", "light, dark or print"},
                      {"--title", "", "Write the case's title above the figure", Presence::Switch},
                      {"--show", "LAYERS", "Any of " + layerKeys, Presence::Repeated},
                      {"--hide", "LAYERS", "The same", Presence::Repeated},
                      {"--weakest", "PERCENT", "Leave out the paths of fronts with a smaller jump"},
                      {"--x-range", "FROM:TO", "The stretch of the duct to show"},
                      {"--t-range", "FROM:TO", "The times to show"},
                      {"--y-range", "FROM:TO", "The values to show on a profile or at probes"},
                      {"--units", "UNITS", "For the axes, such as bar,mm,us", Presence::Repeated},
                      {"--compare", "SCHEMES", "Further schemes to draw, such as cese,muscl",
                       Presence::Repeated},
                      {"--seconds", "S",
                       "The length of an animation, default 6; with .png, writes numbered frames"},
                      {"--fps", "N", "Its frames a second, default 30"}},
        .run = drawFigure};
}

} // namespace shockscope::app
