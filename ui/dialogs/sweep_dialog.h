#pragma once

#include "solver/analysis/results/results.h"
#include "solver/io/sweep_files.h"
#include "ui/dialogs/study_dialog.h"

class QCheckBox;
class QComboBox;

namespace shockscope::ui {

class SweepRange;

/// A sweep that has been run, as far as it got.
struct SweepResults {
    CaseSweep sweep;
    Outcomes outcomes;
    DisplayUnits units;
};

/// Any result of a run against a value of the case, with one curve for each value of a second.
class SweepDialog : public StudyDialog {
    Q_OBJECT

public:
    explicit SweepDialog(QWidget* parent);

    void showCase(const ShownCase& shown, const DisplayUnits& units) override;
    std::string csv() const override { return sweepCsv(m_results->sweep.grid, m_results->outcomes); }

    /// Throws InputError.
    SweepGrid grid() const;
    bool wantsErrors() const;
    /// The runs of this very sweep that an interrupted attempt has done.
    Outcomes doneOf(const CaseSweep& sweep) const;

    void showResults(SweepResults results);

private:
    void showChosenResult();
    void pickRow(int row);

    std::shared_ptr<const SweepResults> m_results;
    std::vector<Result> m_plottable;
    std::vector<RunResult> m_known; ///< of the case, for their labels
    SweepRange* m_first;
    SweepRange* m_second;
    QComboBox* m_result;
    bool m_resultWasChosen = false;
    QCheckBox* m_errors = nullptr;
};

} // namespace shockscope::ui
