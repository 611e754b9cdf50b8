#pragma once

#include "solver/fitting/nozzle_design.h"
#include "ui/values/display_units.h"

#include <QDialog>

#include <map>
#include <variant>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;
class QTabWidget;

namespace shockscope::ui {

/// Asks what a nozzle is to do: give a thrust at an altitude, or fill a test section.
class NozzleDialog : public QDialog {
    Q_OBJECT

public:
    NozzleDialog(DisplayUnits units, QWidget* parent);

    /// Throws InputError, which names the box.
    std::variant<EngineRequest, TunnelRequest> request() const;

    void showBusy();
    /// Empty when the design is done or cancelled.
    void showProblem(const QString& message);

signals:
    void designWanted();

private:
    struct Box {
        QString label;
        QLineEdit* edit = nullptr;
        Dimension dimension = Dimension::None;
    };

    QWidget* buildEngine();
    QWidget* buildTunnel();
    QLineEdit* addBox(QFormLayout* form, const QString& name, const QString& label, Dimension dimension,
                      const QString& text);
    QComboBox* addList(QFormLayout* form, const QString& name, const QString& label,
                       const QStringList& items);
    double valueOf(const QString& name, bool mayBeZero = false) const;
    QComboBox& listOf(const QString& name) const;

    DisplayUnits m_units;
    std::map<QString, Box> m_boxes;
    QTabWidget* m_tabs;
    QLabel* m_problem;
    QPushButton* m_design = nullptr;
};

} // namespace shockscope::ui
