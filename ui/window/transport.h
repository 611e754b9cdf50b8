#pragma once

#include "ui/values/case_edit.h"
#include "ui/values/display_units.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QMenu;
class QPushButton;

class QToolButton;

namespace shockscope::ui {

class Slider;

struct PlayState {
    bool playing = false;
    bool steady = false; ///< the times below are work
    double playhead = 0;
    double computed = 0;
    double end = 1;
    double timeShown = 0;
};

/// The bar across the top: case, scheme, play controls, time line, speed and export.
class Transport : public QWidget {
    Q_OBJECT

public:
    Transport(QMenu* runMenu, QMenu* exportMenu);

    void showCase(const ShownCase& shown, const DisplayUnits& units);
    /// Marks them on the time line.
    void showChanges(const std::vector<LiveChange>& changes);
    void showBursts(const std::vector<double>& times);

    void showState(const PlayState& state);
    bool keepsRunning() const;
    /// Another case has been opened.
    void forgetOneDimension() { m_inOneDimension.reset(); }

signals:
    void galleryRequested();
    void edited(const shockscope::ui::CaseEdit& edit);
    void playRequested(bool playing);
    void restartRequested();
    void stepBackRequested();
    void stepForwardRequested();
    void endRequested();
    void timePicked(double time);
    void speedChosen(double speed);
    void refused(const QString& message);

protected:
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    enum class Glyph { Restart, StepBack, Play, Pause, StepForward, ToEnd, Endless };

    QAction* addControl(QMenu* menu, const QString& name, const QString& text, const QKeySequence& key,
                        Glyph glyph);
    void buildSpeed(QMenu* menu);
    void buildPlaneSwitch(QMenu* menu);
    void buildTimeLine();
    QIcon iconOf(Glyph glyph) const;
    void commitTime();
    void showTitle();
    void markChanges();

    PlayState m_state;
    DisplayUnits m_units;
    QString m_title;
    std::optional<CaseDocument> m_inOneDimension; ///< the case as it last was there
    std::vector<double> m_changeTimes;
    std::vector<double> m_burstTimes;
    QPushButton* m_export = nullptr;
    QPushButton* m_case;
    QComboBox* m_scheme;
    QToolButton* m_plane = nullptr;
    QAction* m_play = nullptr;
    QAction* m_endless = nullptr;
    Slider* m_timeLine;
    QLabel* m_timeName;
    QLineEdit* m_time;
    QComboBox* m_speed;
};

} // namespace shockscope::ui
