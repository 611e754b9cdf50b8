#pragma once

#include "solver/analysis/results/results.h"
#include "solver/fitting/fit.h"
#include "ui/values/movable_keys.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;
class QVBoxLayout;

namespace shockscope::ui {

/// What is wanted of the run, and which controls may move to get it. It asks for a fit and does none.
class FitDialog : public QDialog {
    Q_OBJECT

public:
    explicit FitDialog(QWidget* parent);

    /// Wishes and ticks stay, as far as the case still has them.
    void showCase(const ShownCase& shown, const DisplayUnits& units);

    /// Adds a wish for this result, ready to be typed over.
    void want(const RunResult& result);
    /// Turns from wishes to the measured data.
    void wantData() { showMode(true); }
    void wantResults() { showMode(false); }
    /// Takes a whole request over.
    void showRequest(const FitRequest& request);

    /// Throws InputError.
    FitRequest request() const;

    void showStarted();
    void showProgress(double fraction);
    void showOutcome(const FitOutcome& outcome);
    /// The fit is over without an outcome, or could not begin.
    void showEnded(const QString& message, bool isProblem);

signals:
    void fitWanted();
    void stopWanted();

private:
    QLineEdit* wishFor(const RunResult& result);
    void showMode(bool fitsData);
    void setBusy(bool busy);

    DisplayUnits m_units;
    std::vector<RunResult> m_results;
    std::vector<MovableKey> m_keys;
    std::map<std::string, QLineEdit*> m_wishes; ///< by the result's name
    std::vector<QCheckBox*> m_ticks;            ///< as m_keys
    bool m_isBusy = false;

    QWidget* m_wanted;
    QFormLayout* m_wishRows;
    QComboBox* m_more;
    QWidget* m_stretch;
    QLineEdit* m_from;
    QLineEdit* m_to;
    QVBoxLayout* m_tickRows;
    QProgressBar* m_progress;
    QLabel* m_outcome;
    QLabel* m_problem;
    QPushButton* m_find;
};

} // namespace shockscope::ui
