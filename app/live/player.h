#pragma once

#include "app/live/open_case.h"
#include "app/live/sketch_pace.h"
#include "app/live/worker.h"
#include "ui/values/view_options.h"

#include <QElapsedTimer>
#include <QTimer>

namespace shockscope::app {

/// Paces a run by the clock. It moves the playhead, tells the worker how far to compute, and says what to
/// show. It has no say in the steps, so played, stepped and headless runs give the same numbers.
class Player : public QObject {
    Q_OBJECT

public:
    Player();

    void load(const Case& problem, CaseChange change);

    /// While this is set, an edit whose run would be slow is first sketched on a coarser mesh.
    void allowSketches(bool allowed) { m_maySketch = allowed; }

    /// Starts on the case's own mesh now, if a sketch has been ordered.
    void refine();

    /// Whether a sketch is on show or on its way. Nothing may be exported then.
    bool isSketching() const { return m_halvings > 0 || showsSketch() || m_heldOrder == Order::Sketch; }
    bool showsSketch() const { return !m_sketch.empty(); }
    /// The schemes to run beside the case's own. Those that cannot run it are left out.
    void compareWith(std::vector<std::string> schemes);

    void setPlaying(bool playing);
    void restart();
    void stepForward();
    void stepBack();
    void seek(double time);
    void seekToEnd();
    /// Stops a run that is behind where it has come to.
    void halt();
    void setSpeed(double speed) { m_speed = speed; }

    /// A stretch of time that is to take as long to play as the whole run does.
    void setCloseUp(const std::optional<ui::Span>& times) { m_closeUp = times; }

    bool playing() const { return m_timer.isActive(); }
    /// In seconds, or in work for a steady scheme.
    double playhead() const;
    /// How far the run on show has come.
    double computed() const;
    /// Where the playhead stops.
    double end() const;
    /// The end time, which a run that is to settle may have put off.
    double endOfRun() const;
    /// How much of the run one playback at normal speed covers.
    double span() const { return m_span; }
    bool isSteady() const;
    /// The earliest time at which a change is still in the future of every scheme; nothing while the
    /// playhead is back in what has already been computed.
    std::optional<double> frontier() const;
    /// Whether the runs on show answer all that has been asked, if only as a sketch.
    bool hasAnswered() const;
    bool upToDate() const { return hasAnswered() && !isSketching(); }
    /// Whether there are runs on show, and of the case as it now is.
    bool showsCurrentRun() const {
        return !m_runs.empty() && m_shownRun == m_run && !m_heldOrder && !isSketching();
    }
    /// Whether the worker has proved too slow to keep up with the playhead.
    bool isBehind() const;

    const Snapshots& runs() const { return showsSketch() ? m_sketch : m_runs; }
    /// Nothing when the latest frames are on show.
    std::optional<double> scrubbedTime() const;
    std::future<Snapshots> wholeSnapshots();

signals:
    /// The runs, the playhead or the state of play.
    void changed();
    void complained(const QString& message);
    /// The playhead has moved on by the clock.
    void ticked();
    /// Emitted on the worker's thread, and queued to this one.
    void delivered(const shockscope::app::Delivery& delivery);

private:
    enum class Order { Amend, Afresh, Sketch };

    void tick();
    void receive(const Delivery& delivery);
    void followSketch();
    void finishHalting();
    double playedOn(double seconds) const;
    void moveTo(double time);
    void order(Order kind);
    void send(Order kind, int leastHalvings = 0);
    std::vector<Case> cases() const;

    Case m_problem;
    std::vector<std::string> m_compared;
    Snapshots m_runs;
    std::string m_complaint;

    int m_run = 0;       ///< the number of the last order; a live change counts as one
    int m_oldestRun = 0; ///< deliveries from before this one are dropped
    int m_shownRun = 0;
    std::size_t m_schemesOrdered = 0;
    std::optional<Order> m_heldOrder;
    double m_target = 0; ///< how far the worker has been told to go
    std::optional<double> m_reached;
    bool m_halting = false; ///< the target has been lowered, and the worker may already be past it

    double m_time = 0;            ///< the playhead of a run in time
    std::optional<double> m_work; ///< that of a steady run, unless it shows the solution
    double m_span = 1;
    double m_speed = 1;
    std::optional<ui::Span> m_closeUp;
    QTimer m_timer;
    QElapsedTimer m_sinceTick;
    bool m_maySketch = false;
    int m_halvings = 0;        ///< of the mesh in the last order
    bool m_mayCoarsen = false; ///< that order is given up if it proves slow
    Snapshots m_sketch;
    bool m_refining = false; ///< the sketch stays on show until the true runs have caught up with it
    SketchPace m_pace;
    QTimer m_rest;

    Worker m_worker; // last, so that its thread ends before the rest goes
};

} // namespace shockscope::app
