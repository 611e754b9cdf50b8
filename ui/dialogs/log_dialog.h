#pragma once

#include "solver/fitting/shot_log.h"
#include "ui/values/display_units.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace shockscope::ui {

class TextTable;

/// A day's shots, from a table of fills and timings to T₅ and p₅. It remembers its settings.
class LogDialog : public QDialog {
    Q_OBJECT

public:
    LogDialog(DisplayUnits units, QWidget* parent);

    void chooseFile(const QString& path);
    const std::filesystem::path& file() const { return m_file; }
    /// Throws InputError.
    LogSettings settings() const;

    void showLog(ReducedLog log);
    void showProblem(const QString& message);
    const ReducedLog& log() const { return m_log; }

signals:
    /// The file or the settings have changed.
    void reductionWanted();
    void tableWanted();

private:
    struct Entry {
        QString label;
        QLineEdit* box = nullptr;
        Dimension dimension = Dimension::None; ///< of a bare number
    };

    QLayout* buildSettings();

    DisplayUnits m_units;
    std::filesystem::path m_file;
    std::map<std::string, Entry> m_entries;
    ReducedLog m_log;
    QComboBox* m_model;
    QPushButton* m_open;
    QPushButton* m_save = nullptr;
    TextTable* m_table;
    QLabel* m_notes;
    QLabel* m_problem;
};

} // namespace shockscope::ui
