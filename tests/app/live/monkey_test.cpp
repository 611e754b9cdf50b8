// Seeded random use of the real window. MONKEY_MOVES and MONKEY_SEED ask for a longer or another walk.

#include "app/live/case_files.h"
#include "solver/io/atomic_file.h"
#include "solver/io/builtin_cases.h"
#include "solver/model/end_traits.h"
#include "solver/plane/layout.h"
#include "tests/support/window_driver.h"
#include "ui/dialogs/designer_dialog.h"
#include "ui/views/plot_stack.h"
#include "ui/window/stage.h"

#include <QtWidgets>

#include <fmt/ranges.h>

#include <random>

using namespace shockscope;
using namespace shockscope::app;
using namespace shockscope::ui;

namespace {

/// All that a run depends on, without the parameters through which it was given.
std::string essenceOf(const Case& problem) {
    const Duct& duct = problem.duct();
    const RunSettings& run = problem.run;
    std::vector<double> numbers{double(run.cells),        run.courant,
                                run.timeStep.value_or(0), run.endTime,
                                problem.losses.roughness, problem.losses.frictionFactor.value_or(0)};
    for (int i = 0; i <= 97; ++i) {
        const double x = std::lerp(duct.left, duct.right, i / 97.0);
        numbers.insert(numbers.end(), {x, duct.area(x)});
    }
    for (const Region& region : problem.regions) {
        numbers.insert(numbers.end(), {region.gas.gamma, region.gas.R, region.gas.isothermalSoundSpeed});
        for (int i = 0; i <= 7 && startsFromRegions(problem); ++i) {
            const State state = region.at(std::lerp(duct.left, region.until, i / 7.0));
            numbers.insert(numbers.end(), {region.until, state.rho, state.u, state.p});
        }
    }
    for (const End& end : {problem.surroundings.left, problem.surroundings.right}) {
        numbers.push_back(std::holds_alternative<FreePiston>(end) ? std::get<FreePiston>(end).mass : 0);
        numbers.push_back(std::holds_alternative<Reservoir>(end) ? std::get<Reservoir>(end).volume : 0);
        for (const EndLawInTime& value : lawsInTime(end)) {
            for (int i = 0; i <= 97; ++i) {
                numbers.push_back((*value.law)(run.endTime * i / 97));
            }
        }
    }
    if (duct.plane) {
        for (const plane::Polygon& body : duct.plane->bodies) {
            for (const plane::Point& corner : body) {
                numbers.insert(numbers.end(), {corner.x, corner.y});
            }
        }
        for (const plane::Side& side : duct.plane->sides) {
            const auto [rho, u, v, p] = side.outside.at(0, 0);
            numbers.insert(numbers.end(), {rho, u, v, p});
        }
    }
    for (const Diaphragm& diaphragm : problem.hardware.diaphragms) {
        numbers.insert(numbers.end(), {diaphragm.x, diaphragm.burst, diaphragm.delay, diaphragm.openingTime});
    }
    for (const Valve& valve : problem.hardware.valves) {
        for (int i = 0; i <= 97; ++i) {
            numbers.insert(numbers.end(), {valve.x, valve.opening(run.endTime * i / 97)});
        }
    }
    for (const Piston& piston : problem.hardware.pistons) {
        numbers.insert(numbers.end(), {piston.rear, piston.front, piston.mass, piston.friction,
                                       piston.release, piston.stop.value_or(0)});
    }
    for (const LossRegion& region : problem.losses.regions) {
        numbers.insert(numbers.end(), {region.from, region.to, region.K, region.scale});
    }
    for (const HeatSource& source : problem.heat) {
        numbers.insert(numbers.end(), {source.from, source.to, source.power(0)});
    }
    for (const auto& [key, value] : problem.options) {
        numbers.push_back(std::holds_alternative<double>(value) ? std::get<double>(value) : 0);
    }
    return fmt::format("{}", fmt::join(numbers, " "));
}

class Monkey {
public:
    Monkey(unsigned seed, QString folder) : m_random(seed), m_folder(std::move(folder)) {
        QObject::connect(&m_answerer, &QTimer::timeout, &m_answerer, [this] { answer(); });
        m_answerer.start(1);
    }

    void move() {
        using Move = void (Monkey::*)();
        constexpr std::pair<int, Move> moves[] = {
            {19, &Monkey::dragSlider}, {8, &Monkey::type},      {10, &Monkey::choose},
            {6, &Monkey::click},       {16, &Monkey::command},  {8, &Monkey::turnPage},
            {8, &Monkey::editOnPlot},  {8, &Monkey::wait},      {3, &Monkey::changeCase},
            {1, &Monkey::exportData},  {1, &Monkey::reopen},    {3, &Monkey::save},
            {1, &Monkey::design},      {1, &Monkey::openSaved}, {1, &Monkey::editElsewhere},
            {6, &Monkey::editHardware}};
        int draw = below(100);
        for (const auto& [weight, act] : moves) {
            draw -= weight;
            if (draw < 0) {
                (this->*act)();
                break;
            }
        }
        QCoreApplication::processEvents();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }

    /// The picture must be that of the document, as a headless run of it would compute it.
    void checkPicture() {
        WindowDriver& ui = *m_ui;
        ui.player.setPlaying(false);
        if (!ui.waitFor([&, patience = QDeadlineTimer(1000)] {
                return ui.player.upToDate() || patience.hasExpired();
            }) ||
            !ui.player.upToDate()) {
            // The monkey has asked for a long run. The window must still answer, by leaving it.
            ui.openCase.open(CaseDocument::open("sod"));
            nowFrom({});
            ui.player.setPlaying(false);
        }
        QVERIFY(ui.settle());
        QVERIFY(ui.window.plots().scene().runs == ui.player.runs());
        if (ui.player.runs().empty()) {
            QVERIFY(!ui.problems().isEmpty());
            return;
        }
        const Snapshot& shown = ui.run();
        Simulation headless(ui.openCase.document().resolve());
        QCOMPARE(shown.problem->run.scheme, ui.openCase.problem().run.scheme);
        if (shown.clock == Clock::Time) {
            while (headless.steps() < shown.latest->step && headless.state() == RunState::Running) {
                headless.step();
            }
            if (shown.state == RunState::Failed && headless.state() == RunState::Running) {
                headless.step(); // the step that fails may first have laid out its cells anew
            }
            QVERIFY2(identical(*ui.player.wholeSnapshots().get().at(0)->latest, *headless.snapshot()->latest),
                     ui.openCase.document().text().c_str());
            ++m_compared;
        }
    }

    /// Each case file holds what was last saved to it, by the window or by another editor.
    void checkFiles() {
        for (const auto& [path, text] : m_files) {
            QCOMPARE(textOfFile(path).split('\n'), text.split('\n'));
        }
    }

    /// A slider that moves changes the problem that is solved, or the window says why not.
    void checkSliders() {
        m_ui->player.setPlaying(false);
        for (const QPointer<ValueField> field : m_ui->window.findChildren<ValueField*>()) {
            if (!field || !field->slider()->isVisible()) {
                continue;
            }
            const std::string key = field->key();
            const std::string before = essenceOf(*m_ui->openCase.shownNow().problem);
            const int steps = m_ui->openCase.undoStack().index();
            field->slider()->setValue(field->slider()->value() +
                                      (field->slider()->fraction() < 0.5 ? 170 : -170));
            const bool refused = m_ui->openCase.undoStack().index() == steps && !m_ui->problems().isEmpty();
            QVERIFY2(refused || essenceOf(*m_ui->openCase.shown().problem) != before,
                     (key + "\n" + m_ui->openCase.document().text()).c_str());
            if (m_ui->openCase.undoStack().index() != steps) {
                m_ui->trigger("undo");
            }
            ++m_slidersTried;
        }
    }

    int slidersTried() const { return m_slidersTried; }
    std::size_t filesWritten() const { return m_files.size(); }

    void checkNoEditIsLost() {
        QUndoStack& stack = m_ui->openCase.undoStack();
        const std::string text = m_ui->openCase.document().text();
        const int index = stack.index();
        stack.setIndex(std::max(0, index - 3));
        stack.setIndex(index);
        QCOMPARE(m_ui->openCase.document().text(), text);
    }

    int picturesCompared() const { return m_compared; }

private:
    int below(std::size_t count) { return static_cast<int>(m_random() % count); }
    /// One time in four it is at an end.
    double fraction() { return std::clamp(below(1333) / 1000.0 - 0.166, 0.0, 1.0); }

    template <class Widget>
    Widget* any() {
        QList<Widget*> found = m_ui->window.centralWidget()->findChildren<Widget*>();
        found.removeIf([](const Widget* widget) { return !widget->isVisible() || !widget->isEnabled(); });
        return found.isEmpty() ? nullptr : found[below(found.size())];
    }

    void dragSlider() {
        WindowDriver::drag(*any<Slider>(), {fraction(), fraction()},
                           [] { QCoreApplication::processEvents(); });
    }

    QString anyText() {
        const QStringList texts{
            "0", "-1", "0.3", "2",    "40",  "1e300", "1e-300",           "nan",  "2 bar", "3 ms",
            "x", "",   "1,5", "<b>b", "1/0", "[",     "1 + 0.1*sin(9*x)", "1 + t"};
        return texts[below(texts.size())];
    }

    void type() {
        if (const auto* field = any<ValueField>()) {
            field->box()->selectAll();
            field->box()->insert(anyText());
            QTest::keyClick(field->box(), Qt::Key_Return);
        }
    }

    void choose() {
        auto* choice = below(3) == 0 ? m_ui->window.findChild<QComboBox*>("scheme") : any<QComboBox>();
        if (choice != nullptr && choice->count() > 0) {
            choice->setCurrentIndex(below(choice->count()));
            emit choice->activated(choice->currentIndex());
        }
    }

    void click() {
        if (auto* tick = any<QCheckBox>(); tick != nullptr && below(3) > 0) {
            tick->click();
        } else if (auto* add =
                       m_ui->window.findChild<QPushButton*>(below(2) == 0 ? "Add a region" : "better gas");
                   add != nullptr && add->isVisible()) {
            add->click();
        } else {
            const QList<QAction*> layers = m_ui->window.findChildren<QAction*>(
                QRegularExpression("^(layer|field|show|enlarge|present)"));
            layers[below(layers.size())]->trigger();
        }
    }

    void command() {
        const QStringList names{"play",    "play",    "step",       "stepBack",      "restart", "toEnd",
                                "undo",    "undo",    "redo",       "endless",       "forget",  "unit psi",
                                "unit °C", "unit mm", "next burst", "propose insert"};
        m_ui->trigger(names[below(names.size())]);
    }

    void turnPage() {
        m_ui->window.stage().enlarge({});
        if (below(3) == 0) {
            const QList<QAction*> plots =
                m_ui->window.findChild<QToolButton*>("trace list")->menu()->actions();
            plots[below(plots.size())]->trigger();
        } else if (auto* tabs = any<QTabWidget>()) {
            tabs->setCurrentIndex(below(tabs->count()));
        }
    }

    void editOnPlot() {
        QWidget* plots = &m_ui->window.plots();
        const auto somewhere = [&] {
            return QPoint(below(plots->width()), below(below(2) == 0 ? 110 : plots->height()));
        };
        const QPoint from = somewhere();
        const QPoint to = below(2) == 0 ? from : somewhere();
        QTest::mousePress(plots, Qt::LeftButton, {}, from);
        QTest::mouseMove(plots, to);
        QTest::mouseRelease(plots, Qt::LeftButton, {}, to);
    }

    /// Adds a part, or drags, picks or removes one.
    void editHardware() {
        PlotStack& plots = m_ui->window.plots();
        const std::vector<Part> parts = m_ui->openCase.shown().parts;
        if (plots.isPlane() || plots.page().empty()) {
            return;
        }
        if (parts.empty() || below(3) == 0) {
            const Duct& duct = m_ui->openCase.problem().duct();
            emit plots.partAdded(partKinds.at(below(partKinds.size())),
                                 std::lerp(duct.left, duct.right, fraction()));
        } else if (auto* remove = m_ui->window.findChild<QToolButton*>("remove part");
                   remove != nullptr && remove->isVisible() && below(3) == 0) {
            remove->click();
        } else if (const PlacedChart& strip = plots.page().front(); strip.isDrawn()) {
            const QPoint from = strip.toPixel({parts[below(parts.size())].from, 0}).toPoint();
            const QPoint to = below(3) == 0 ? from : QPoint(below(plots.width()), from.y());
            QTest::mousePress(&plots, Qt::LeftButton, {}, from);
            QTest::mouseMove(&plots, to);
            QTest::mouseRelease(&plots, Qt::LeftButton, {}, to);
        }
    }

    void wait() { QTest::qWait(below(20)); }

    void changeCase() {

        openCaseNamed(*m_ui, std::string(builtinFiles()[below(builtinFiles().size())].name));
        nowFrom({});
    }

    void exportData() {
        const QStringList names{"export profile.csv", "export fronts.csv",  "export probes.csv",
                                "export shock.csv",   "export pistons.csv", "export composition.csv"};
        m_nextPath = m_folder + "/monkey";
        m_ui->trigger(names[below(names.size())]);
        m_ui->waitFor([this] { return !m_ui->player.isSketching(); }); // the question may come only then
    }

    /// Ctrl+S goes to the file that this case was opened from or saved to, and asks for one if there is none.
    void save() {
        const bool asNew = below(3) == 0;
        m_nextPath = m_folder + QString("/case%1.toml").arg(m_files.size());
        const QString path = asNew || m_ownFile.isEmpty() ? m_nextPath : m_ownFile;
        const bool changedElsewhere =
            !asNew && m_changedElsewhere && m_ui->openCase.savedText() != m_files[path].toStdString();
        m_ui->trigger(asNew ? "saveAs" : "save");
        if (!changedElsewhere) {
            m_files[m_ownFile = path] = toQt(m_ui->openCase.document().text());
            m_changedElsewhere = false;
        }
    }

    void editElsewhere() {
        if (!m_ownFile.isEmpty()) {
            writeAtomically(m_ownFile.toStdString(), (m_files[m_ownFile] += "# a note\n").toStdString());
            m_changedElsewhere = true;
        }
    }

    void openSaved() {
        if (!m_files.empty()) {
            const QString path = std::next(m_files.begin(), below(m_files.size()))->first;
            openCaseNamed(*m_ui, path.toStdString());
            nowFrom(path);
        }
    }

    void design() {
        m_ui->trigger("design tube");
        const auto* designer = m_ui->window.findChild<DesignerDialog*>();
        designer->findChild<QComboBox*>("design model")->setCurrentIndex(below(3));
        const QList<QLineEdit*> boxes = designer->findChildren<QLineEdit*>();
        QLineEdit* box = boxes[below(boxes.size())];
        const QString before = box->text();
        box->setText(anyText());
        box->setText(before);
        if (auto* make = designer->findChild<QPushButton*>("make case"); make->isEnabled()) {
            make->click();
            nowFrom({});
        }
    }

    void reopen() {
        m_ui = std::make_unique<WindowDriver>(CaseDocument::parse(m_ui->openCase.document().text()));
        nowFrom({});
    }

    void nowFrom(const QString& file) {
        m_ownFile = file;
        m_changedElsewhere = false;
    }

    /// It gives up its own edits when asked, and never agrees to overwrite.
    void answer() const {
        QWidget* dialog = QApplication::activeModalWidget();
        if (const auto* box = qobject_cast<QMessageBox*>(dialog)) {
            box->button(box->button(QMessageBox::Discard) ? QMessageBox::Discard : QMessageBox::Cancel)
                ->click();
        } else if (auto* chooser = qobject_cast<QFileDialog*>(dialog)) {
            WindowDriver::pick(chooser, m_nextPath);
        }
    }

    QTimer m_answerer;
    QString m_nextPath;
    std::map<QString, QString> m_files;
    QString m_ownFile;
    bool m_changedElsewhere = false;
    int m_slidersTried = 0;
    std::mt19937 m_random;
    QString m_folder;
    std::unique_ptr<WindowDriver> m_ui = std::make_unique<WindowDriver>();
    int m_compared = 0;
};

} // namespace

class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    void randomUseLeavesNoStalePictureAndLosesNoEdit() {
        constexpr int usualMoves = 600;
        const Sandbox sandbox;
        const int asked = qEnvironmentVariableIntValue("MONKEY_MOVES");
        Monkey monkey(1983 + qEnvironmentVariableIntValue("MONKEY_SEED"), sandbox.path());
        for (int move = 1; move <= (asked > 0 ? asked : usualMoves) && !QTest::currentTestFailed(); ++move) {
            monkey.move();
            monkey.checkFiles();
            if (move % 40 == 0) {
                monkey.checkPicture();
                monkey.checkNoEditIsLost();
                monkey.checkSliders();
            }
        }
        QVERIFY(monkey.picturesCompared() > 0 && monkey.slidersTried() > 0 && monkey.filesWritten() > 0);
    }
};

QTEST_MAIN(MonkeyTest)
#include "monkey_test.moc"
