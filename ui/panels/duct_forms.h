#pragma once
// The forms for what holds the gas.

#include "ui/panels/gas_forms.h"

namespace shockscope::ui {

class EndsForm : public GasChoosingForm {
    /// One of the two ends, with the gas that would enter there.
    struct Side {
        std::string key;
        std::string otherKey;
        const End& end;
        Gas gas;
        State state;
        double inward;
    };

    std::string outline() const override;
    void build() override;
    Side side(bool left) const;
    void addValues(bool left);
    void addSuppliedGas(bool left);
    void addContents(const std::string& end);
    CaseEdit retyping(bool left, int type) const;
};

class DuctForm : public Form {
    std::string outline() const override;
    void build() override;
    void addPlume();
    void addWall();
    int shape() const;
    CaseEdit reshaping(int shape) const;
};

/// Friction and heat loss at the wall.
class LossesForm : public Form {
    std::string outline() const override;
    void build() override;
};

} // namespace shockscope::ui
