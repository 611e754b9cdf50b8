#pragma once

#include "solver/relations/relations.h"

#include <QDialog>

class QComboBox;
class QGridLayout;
class QLabel;
class QLineEdit;

namespace shockscope::ui {

class ChartView;

/// The tables of the textbook as a calculator. The quantities last typed are the given ones, and the others
/// follow, with a column for each branch.
class RelationsDialog : public QDialog {
    Q_OBJECT

public:
    RelationsDialog(const QFont& type, QWidget* parent);

private:
    struct Line {
        QLineEdit* first;
        QLineEdit* second;
    };

    const relations::Relation& relation() const;
    void buildLines();
    void give(std::size_t column);
    void calculate();
    void showSolutions(const std::vector<relations::Solution>& solutions);

    QComboBox* m_kind;
    QLineEdit* m_gamma;
    QGridLayout* m_grid;
    QLabel* m_message;
    ChartView* m_chart;
    std::array<QLabel*, 2> m_branches{};
    std::vector<Line> m_lines;         ///< by column
    std::vector<std::size_t> m_givens; ///< columns, the latest first
};

} // namespace shockscope::ui
