#pragma once

#include "ui/values/sections.h"

#include <QDialog>

class QLabel;
class QTableWidget;
class QTabWidget;

namespace shockscope::ui {

/// The case as a table of sections, and its wall as a table of points. Both edit the case and follow it.
class SectionsDialog : public QDialog {
    Q_OBJECT

public:
    explicit SectionsDialog(QWidget* parent);

    void showCase(const ShownCase& shown, const DisplayUnits& units);
    void showProblem(const QString& message);

signals:
    void edited(const shockscope::ui::CaseEdit& edit);

private:
    void showSections();
    void showPoints();
    void showPart(int row);
    /// These throw InputError.
    CaseEdit sectionEdit(int row, int column, const std::string& text) const;
    CaseEdit pointEdit(int row, int column, const std::string& text) const;
    CaseEdit rowEdit(bool adds) const;
    void request(const std::function<CaseEdit()>& edit);

    ShownCase m_shown;
    DisplayUnits m_units;
    std::vector<DuctSection> m_sections;
    QTabWidget* m_tabs;
    QTableWidget* m_table;
    QTableWidget* m_points;
    QLabel* m_note;
    QLabel* m_problem;
};

} // namespace shockscope::ui
