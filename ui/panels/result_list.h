#pragma once

#include "solver/analysis/results/results.h"
#include "ui/values/display_units.h"

#include <QWidget>

class QLabel;
class QVBoxLayout;

namespace shockscope::ui {

/// Rows of the table of results, each with its value and error. A value's label is named as the result is.
class ResultList : public QWidget {
    Q_OBJECT

public:
    ResultList();

    /// `areMoot` greys them all, as the figures of a flow that has not settled.
    void showResults(std::vector<RunResult> results, const DisplayUnits& units, bool areMoot = false);

    /// Puts words in the place of a result's value.
    void say(const std::string& name, const QString& words);

signals:
    /// The user has clicked a result that tells of a moment.
    void picked(const shockscope::RunResult& result);
    /// The user has double-clicked a result, to type the value that it should have.
    void wanted(const shockscope::RunResult& result);

protected:
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    void build();
    const RunResult* resultAt(const QPoint& place) const;

    std::vector<RunResult> m_results;
    std::vector<QLabel*> m_values;
    QVBoxLayout* m_column;
};

} // namespace shockscope::ui
