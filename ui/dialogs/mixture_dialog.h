#pragma once

#include "solver/thermo/gases.h"
#include "solver/thermo/lookup.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QLineEdit;
class QPushButton;
class QTableWidget;

namespace shockscope::ui {

/// A mixture as a table, with each part's share by mole and by mass. The text that it gives names its basis.
class MixtureDialog : public QDialog {
    Q_OBJECT

public:
    /// `file` may be null.
    MixtureDialog(const QString& mixture, thermo::Use use, std::shared_ptr<const SpeciesFile> file,
                  QWidget* parent);

signals:
    void chosen(const QString& mixture);

protected:
    /// Return ends an entry, and leaves the dialog open.
    void keyPressEvent(QKeyEvent* event) override;

private:
    void showBlend(const thermo::Blend& blend);
    /// Throws InputError.
    thermo::Blend blendInTable() const;
    void refresh();
    void showShares(const thermo::Blend& blend);
    void setEquivalenceRatio();

    thermo::Use m_use;
    std::shared_ptr<const SpeciesFile> m_file;
    QString m_text;
    QTableWidget* m_table;
    QComboBox* m_basis;
    QLineEdit* m_ratio;
    QLabel* m_summary;
    QLabel* m_problem;
    QPushButton* m_accept = nullptr;
};

/// Stands beside the list of gases with this key, and calls `open`.
QWidget* mixtureButton(const QString& key, const std::function<void()>& open);

} // namespace shockscope::ui
