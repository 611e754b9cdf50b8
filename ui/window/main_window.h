#pragma once

#include "ui/panels/panel.h"

#include <QMainWindow>
#include <QTimer>

#include <array>

class QSettings;

namespace shockscope::ui {

class Banner;
class PlotStack;
class SideBar;
class Stage;
class StatusBar;
class TraceTabs;
class Transport;

/// The frame: menus, transport, plots, side bars and status bar. It hands values to its parts and gathers
/// their intents.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    enum class Menu { File, Export, Edit, View, Run, Tools, Help };
    /// The pages of the side bars: the first two on the left, the others on the right.
    enum class Page { Controls, Setup, Results, Probes };

    MainWindow();

    QMenu* menu(Menu which) const { return m_menus.at(static_cast<std::size_t>(which)); }
    /// Takes the panel over, feeds it cases and scenes, and passes its edits on. Given `leads`, it starts
    /// folded for a case in which it is not among the first things wanted.
    void addPanel(Page page, const QString& title, Panel* panel, bool (*leads)(const Case&) = nullptr);
    bool showsPage(Page page) const;
    /// Brings a panel's page to the front and unfolds it.
    void reveal(Panel* panel);

    PlotStack& plots() const { return *m_plots; }
    Stage& stage() const { return *m_stage; }
    TraceTabs& traces() const { return *m_traces; }
    Transport& transport() const { return *m_transport; }
    StatusBar& status() const { return *m_status; }

    /// Another case has been opened: unfolds its panels, and drops the zoom of the last.
    void arrangeFor(const Case& opened);
    void showCase(const ShownCase& shown);
    void showRuns(std::vector<std::shared_ptr<const Snapshot>> runs, std::optional<double> time,
                  bool isSketch);
    void showCheck(std::shared_ptr<const CheckedRun> checked);
    /// Changes what is drawn beside the runs, such as the measured data.
    void changeScene(const std::function<void(Scene&)>& change);
    const Scene& scene() const { return m_scene; }
    /// Plain numbers while the case is non-dimensional.
    DisplayUnits units() const;

    /// Marks the field with this key, or shows `message` below the plots if no such field is on screen.
    void showRefusal(const std::string& key, const QString& reason, const QString& message);
    /// Below the plots, until it is dismissed or the case changes.
    void showProblem(const QString& message);
    /// The same for what the window has done unasked.
    void showAdvice(const QString& message);
    /// In the status bar, for a few seconds.
    void showNote(const QString& message);

    void restoreLayout(const QSettings& settings);
    void saveLayout(QSettings& settings) const;

signals:
    void edited(const shockscope::ui::CaseEdit& edit);
    void timePicked(double time);
    void presentationChanged(bool presenting);
    void caseDropped(const QString& path);
    /// Any dropped file that is not a case.
    void tableDropped(const QString& path);
    /// Connect directly, and ignore the event to keep the window open.
    void closing(QCloseEvent* event);

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void buildMenus();
    void buildUnitsMenu();
    void buildAppearanceMenu();
    void buildCentre();
    void present(bool presenting);
    void refreshCase();
    void refreshScene();
    void refreshText();
    void offerBetterGas();
    void clearProblems();

    ShownCase m_case;
    Scene m_scene;
    DisplayUnits m_chosenUnits;
    std::vector<Panel*> m_panels;
    std::array<QMenu*, 7> m_menus{};
    QTimer m_textPause; ///< numbers that change every frame cannot be read, and cost more than the plots
    bool m_textIsStale = false;
    std::optional<GasModel> m_betterGas; ///< the model that a warning offers

    Transport* m_transport = nullptr;
    PlotStack* m_plots;
    TraceTabs* m_traces;
    SideBar* m_leftBar;
    SideBar* m_rightBar;
    Banner* m_problem;
    Banner* m_advice;
    Banner* m_failure;
    Banner* m_warning;
    Banner* m_remark;
    StatusBar* m_status;
    Stage* m_stage;
};

} // namespace shockscope::ui
