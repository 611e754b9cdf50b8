#pragma once

#include "ui/views/chart.h"

#include <QDialog>

class QFormLayout;
class QLabel;
class QLineEdit;

namespace shockscope::ui {

/// Asks for the limits of a chart's axes, in the units that the axes show. An empty box keeps its limit, and
/// an axis with two empty boxes scales itself.
class LimitsDialog : public QDialog {
    Q_OBJECT

public:
    LimitsDialog(const Chart& chart, const Zoom& zoom, QWidget* parent);

    /// Once it has been accepted.
    const Zoom& zoom() const { return m_zoom; }
    void accept() override;
    /// Typing then goes to the vertical axis, if that has limits.
    void focusHeights();

private:
    struct Row {
        Axis axis;
        std::optional<Span> Zoom::* span;
        QLineEdit* from;
        QLineEdit* to;
    };

    void addRow(QFormLayout& form, const QString& name, const Axis& axis, std::optional<Span> Zoom::* span);
    /// Returns what is wrong with the row, if anything.
    QString read(const Row& row);

    Zoom m_zoom;
    std::vector<Row> m_rows;
    QLabel* m_problem;
};

} // namespace shockscope::ui
