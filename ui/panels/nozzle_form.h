#pragma once

#include "solver/model/nozzle.h"
#include "ui/panels/gas_forms.h"

#include <QPointer>

class QLabel;

namespace shockscope::ui {

/// What the bench edits. A parameter among them needs no second slider.
std::vector<std::string> keysOnNozzleBench(const ShownCase& shown);

/// The controls of the nozzle bench: the exit pressure with its critical marks and the regime that it gives,
/// the reservoir and the gas.
class NozzleForm : public GasChoosingForm {
    Q_OBJECT

public:
    void showScene(const Scene& scene, const DisplayUnits& units) override;

protected:
    std::string outline() const override;
    void build() override;

private:
    Nozzle nozzle() const;
    std::string inlet() const { return nozzle().direction > 0 ? "left" : "right"; }
    std::string inletKey(const std::string& name) const;
    /// Empty beyond a transmissive end.
    std::string exitPressureKey() const;

    bool hasAltitude() const { return document().get("right.altitude").has_value(); }

    void addRegime();
    void addExitPressure();
    void markExitPressure(ValueField& field) const;
    void addReservoir();

    void showRegime();

    QString m_regime;
    QString m_explanation;
    QPointer<QLabel> m_regimeLabel;
    QPointer<QLabel> m_explanationLabel;
};

} // namespace shockscope::ui
