#pragma once

#include "ui/panels/form.h"

namespace shockscope::ui {

/// The mechanism, what marks the ignition, and which region detonates. It shows only for a gas that can burn.
class ChemistryForm : public Form {
    std::string outline() const override;
    void build() override;
    void addMechanism();
    void addIgnitionMark();
    void addDetonation(std::size_t region);
    std::vector<std::size_t> regionsWithFuel() const;
};

} // namespace shockscope::ui
