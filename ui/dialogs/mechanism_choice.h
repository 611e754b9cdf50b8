#pragma once

#include "ui/panels/widgets.h"

namespace shockscope::ui {

/// A list of none, the built-in mechanism, and a file. For a Chemkin file that lacks its thermodynamic data
/// it asks for a second one.
class MechanismChoice : public Choice {
    Q_OBJECT

public:
    MechanismChoice();

    /// As a case names it. Empty for none.
    void showMechanism(const QString& name);

signals:
    /// Either may be empty. The files have not been found sound.
    void chosen(const QString& mechanism, const QString& thermo);

private:
    template <class Then>
    void askForFile(const QString& title, const QString& folder, const Then& then);
    void takeFile(const QString& path);

    QString m_name;
};

} // namespace shockscope::ui
