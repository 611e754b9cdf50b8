#pragma once

#include "ui/views/canvas.h"
#include "ui/views/part_grip.h"
#include "ui/views/scene_charts.h"

#include <map>

namespace shockscope::ui {

/// The duct, the profile and the x–t diagram on one x axis: one cursor through them, and what can be picked
/// and dragged in them. Setters only ask for a repaint, so they may be called at any rate.
class PlotStack : public Canvas {
    Q_OBJECT

public:
    static constexpr std::array views{View::Duct, View::Profile, View::SpaceTime};
    static constexpr std::size_t ductRow = 0;
    static constexpr std::size_t profileRow = 1;
    static constexpr std::size_t spaceTimeRow = 2;

    explicit PlotStack(QWidget* parent = nullptr);

    void setScene(Scene scene);
    const Scene& scene() const { return m_scene; }
    /// Whether the latest scene with a run had two dimensions.
    bool isPlane() const { return m_isPlane; }
    /// The same, or it was a steady nozzle that is drawn in two.
    bool showsPlane() const { return m_isPlane || (m_hasJet && m_options.jet); }
    /// Those of the latest scene with a run, in the order of their fields.
    const QStringList& species() const { return m_species; }
    /// The hardware that can be dragged. What is drawn is that of the run.
    void setParts(std::vector<Part> parts);

    void setOptions(const ViewOptions& options);
    const ViewOptions& options() const { return m_options; }
    /// Some of the three, and at least one.
    void setShownViews(std::vector<View> shown);
    const std::vector<View>& shownViews() const { return m_shown; }

    std::map<View, Zoom> zooms() const;

    /// Shows this part of the x–t diagram, and its stretch of x in the plots above.
    void zoomTo(const Zoom& closeUp);

    /// Chooses the wave interaction that the p–u diagram shows. Nothing stands for the first.
    void pickInteraction(const std::optional<Cursor>& place);
    Pointing pointing() const override;

signals:
    void optionsChanged(const shockscope::ui::ViewOptions& options);
    void cursorMoved(const shockscope::ui::Cursor& cursor);
    void cursorLeft();
    /// Connect directly, to add to the context menu of a plot.
    void menuOpening(QMenu* menu, shockscope::ui::View view);
    /// The user clicks or drags in the x–t diagram.
    void timePicked(double time);

    void probeAdded(double x);
    void probeDragged(int index, double x);
    /// In two dimensions. `index` is that of a probe that is dragged, or −1 for a new one.
    void probePlaced(int index, double x, double y);
    void probeRemoved(int index);
    /// `index` is into Scene::wallPoints.
    void wallPointDragged(int index, double x, double area);
    void partAdded(shockscope::ui::PartKind kind, double x);
    void partPicked(const shockscope::ui::Part& part);
    /// The grip is that of the start of the drag.
    void partDragged(const shockscope::ui::PartGrip& grip, double x);
    void partRemoved(const shockscope::ui::Part& part);
    /// Ends the drag of a probe, a wall point or a part, which is one undo step.
    void dragFinished();

protected:
    void pointAt(QPointF pixel) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// What the left button takes hold of.
    struct Grip {
        enum class Kind { NewProbe, Probe, WallPoint, Time, Part };
        Kind kind = Kind::Time;
        int index = 0;
        QPointF start;
        bool moved = false;
        PartGrip part;
    };

    /// The lowest of the plots on show; null before the first result.
    const PlacedChart* lowestPlot() const;
    bool isDrawn() const { return lowestPlot() != nullptr; }
    std::optional<Grip> gripAt(QPointF pixel) const;
    void dragTo(QPointF pixel);
    void pickInteractionAt(QPointF pixel);
    /// Rounded to about a pixel.
    double placeInDuct(double x) const;
    /// The same in two dimensions, for a pixel of the field. Nothing in one.
    std::optional<QPointF> placeInPlane(QPointF pixel) const;
    void addProbeAt(QPointF pixel);
    void offerParts(QMenu& menu, const std::optional<Grip>& grip);
    void shareHeight();
    void followSpecies();
    /// The wall's handles would bury hardware, so there they wait for the pointer.
    bool hidesHandles() const;
    /// The front whose path or mark lies under the pointer, with the time there.
    std::pair<const FrontPath*, double> hoveredFront() const;

    Scene m_scene;
    std::vector<Part> m_parts;
    bool m_isPlane = false;
    bool m_hasJet = false;
    bool m_pointsAtDuct = false;
    ViewOptions m_options;
    QStringList m_species;
    SceneCharts m_charts;
    std::optional<Cursor> m_cursor;
    std::vector<View> m_shown{views.begin(), views.end()};
    std::optional<Grip> m_grip;
};

} // namespace shockscope::ui
