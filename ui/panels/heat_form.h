#pragma once

#include "ui/panels/form.h"

namespace shockscope::ui {

/// The stretches of the duct along which the gas is heated or cooled.
class HeatForm : public Form {
    Q_OBJECT

protected:
    std::string outline() const override;
    void build() override;

private:
    /// About a tenth of the enthalpy that a sonic stream of the gas at the start would carry.
    double usualPower() const;
    CaseEdit addition() const;
};

} // namespace shockscope::ui
