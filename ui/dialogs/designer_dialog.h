#pragma once

#include "solver/fitting/tube_aim.h"
#include "solver/io/design_files.h"
#include "ui/dialogs/design_results.h"
#include "ui/values/display_units.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QPushButton;

namespace shockscope::ui {

class MechanismChoice;
class Slider;

/// From a fill and its shock or its driver, or backwards from state 5, to every state of the shot.
class DesignerDialog : public QDialog {
    Q_OBJECT

public:
    explicit DesignerDialog(DisplayUnits units, QWidget* parent = nullptr);

    /// Its species can then be named as gases. It may be null.
    void useSpeciesFile(const std::shared_ptr<const SpeciesFile>& file);

    ChemistryResults& chemistryResults() const { return m_results->chemistry(); }

signals:
    /// What was wanted for an earlier design is no longer.
    void designChanged();
    /// For a design with a mechanism, which may take seconds. The answer goes to chemistryResults().
    void chemistryWanted(const shockscope::TubeDesign& design, const shockscope::DesignRequest& request,
                         const shockscope::TubeSize& size);
    /// With the fit that carries the design over to the wall, if the tube has a boundary layer.
    void caseMade(const shockscope::CaseDocument& document, const std::optional<shockscope::FitRequest>& aim);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    /// The values that were typed last, and from which the others follow.
    enum class Lead { Mach, ShockSpeed, DriverPressure, ReflectedState };

    QWidget* buildInputs();
    QWidget* buildModelChoice();
    void addGas(QFormLayout* form, const QString& label, const std::string& key, const QString& gas);
    void addNumber(QFormLayout* form, const QString& label, const std::string& key, Dimension dimension,
                   double si);

    void addTailoring(QFormLayout* form);
    void addUncertainties(QFormLayout* form);
    void addIgnition(QFormLayout* form);
    void useMechanism(const QString& name, const QString& thermo);
    void showChemistry(const TubeDesign& design, const DesignRequest& asked);
    void recallTube();

    /// These throw InputError with the key of the field.
    Spread spreadIn(const std::string& key) const;
    double numberIn(const std::string& key) const;
    DesignAim aim() const;
    DesignRequest request() const;
    TubeSize tubeSize() const;

    void takeLead(const std::string& key);
    void setMach(double mach, int digits);
    void refresh();
    void showFollowers(const TubeDesign& design);

    struct Entry {
        QString label;
        QLineEdit* box = nullptr;
        Dimension dimension = Dimension::None;
    };

    DisplayUnits m_units;
    std::map<std::string, Entry> m_entries; ///< by the key that an InputError gives
    Lead m_lead = Lead::Mach;
    std::shared_ptr<const SpeciesFile> m_speciesFile;
    std::shared_ptr<const chemistry::Mechanism> m_mechanism;
    std::optional<FillSurvey> m_survey; ///< of the last design that could be made
    std::optional<CaseDocument> m_case;
    std::optional<FitRequest> m_aim;

    Slider* m_slider;
    QPushButton* m_tailor;
    QComboBox* m_model;
    QComboBox* m_diluent = nullptr;
    QFormLayout* m_ignition = nullptr;
    MechanismChoice* m_mechanisms = nullptr;
    QLabel* m_blend = nullptr;
    QCheckBox* m_hasLayer = nullptr;
    QPushButton* m_makeCase = nullptr;
    QLabel* m_fault;
    DesignResults* m_results;
};

} // namespace shockscope::ui
