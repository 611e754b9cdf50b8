#pragma once
// The forms for what fills the duct.

#include "ui/panels/form.h"

namespace shockscope::ui {

/// What the forms that choose a gas share.
class GasChoosingForm : public Form {
protected:
    /// A list of the named gases that also takes a typed mixture. Its first entry means no name.
    void addGasChoice(const std::string& key, const QString& unnamed, std::function<QString()> current,
                      std::function<CaseEdit(const std::string&)> edit);

    /// Of every gas that has a name.
    void addModelChoice();

    /// The fuel, the oxidizer and their ratio, and how they were read, for the chamber at the "left" or the
    /// "right" end.
    void addPropellants(const std::string& end);

private:
    /// A list that also takes any typed name, and has the editor for mixtures beside it.
    struct NameList {
        QString label;
        std::string key;
        QString unnamed; ///< its first entry, which stands for an empty name
        QStringList names;
        std::function<QString()> current;
        std::function<CaseEdit(const std::string&)> edit;
        bool holdsPropellants = false;
    };

    QComboBox* addNames(const NameList& list);
    /// Returns the field of its temperature.
    ValueField* addPropellant(const std::string& end, const std::string& role);
};

/// The model of all gases, and the gas of the regions that name none of their own.
class GasForm : public GasChoosingForm {
    std::string outline() const override;
    void build() override;
    bool hasCommonGas() const;
    void addCommonGas();
    void addSpeciesFile();
    void chooseSpeciesFile();
    const Gas& gas() const;
    CaseEdit naming(const std::string& name) const;
};

class RegionsForm : public GasChoosingForm {
    std::string outline() const override;
    void build() override;
    void addPager();
    void addRegion(std::size_t index);
    void addState(std::size_t index);
    std::size_t count() const;
    double leftOf(std::size_t index) const;
    CaseEdit adding() const;
    CaseEdit removing(std::size_t index) const;

    std::size_t m_page = 0;
};

} // namespace shockscope::ui
