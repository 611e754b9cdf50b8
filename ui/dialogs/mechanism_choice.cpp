#include "ui/dialogs/mechanism_choice.h"

#include "solver/errors.h"
#include "solver/io/mechanism/mechanism_file.h"
#include "ui/values/display_units.h"

#include <QFileDialog>

namespace shockscope::ui {
namespace {

constexpr int builtinEntry = 1;
constexpr int askingEntry = 2;

bool lacksThermoData(const QString& path) {
    try {
        chemistry::readMechanism(path.toStdString());
    } catch (const InputError& error) { // any other fault is told where the mechanism is used
        return error.reason().find("has no thermodynamic data") != std::string::npos;
    }
    return false;
}

} // namespace

template <class Then>
void MechanismChoice::askForFile(const QString& title, const QString& folder, const Then& then) {
    auto* chooser = new QFileDialog(this, title, folder);
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFile);
    connect(chooser, &QFileDialog::fileSelected, this, then, Qt::QueuedConnection);
    chooser->open();
}

MechanismChoice::MechanismChoice() {
    setToolTip(
        plainToolTip(tr("The rates of the reactions: the built-in ones of hydrogen and oxygen, or a file "
                        "in Chemkin's form or Cantera's YAML.")));
    showMechanism({});
    connect(this, &QComboBox::activated, this, [this](int entry) {
        if (entry == askingEntry) {
            showMechanism(m_name);
            askForFile(tr("Choose a mechanism"), QFileInfo(m_name).path(),
                       [this](const QString& path) { takeFile(path); });
        } else if (entry < askingEntry) {
            emit chosen(entry == builtinEntry ? toQt(chemistry::builtinMechanismName) : QString(), {});
        }
    });
}

void MechanismChoice::showMechanism(const QString& name) {
    m_name = name;
    clear();
    addItems({tr("none"), toQt(chemistry::builtinMechanismName), tr("From a file…")});
    if (chemistry::isBuiltinMechanism(name.toStdString())) {
        setCurrentIndex(builtinEntry);
    } else if (!name.isEmpty()) {
        addItem(QFileInfo(name).fileName());
        setCurrentIndex(count() - 1);
    }
}

void MechanismChoice::takeFile(const QString& path) {
    if (!lacksThermoData(path)) {
        emit chosen(path, {});
        return;
    }
    askForFile(tr("Choose the thermodynamic data of %1").arg(QFileInfo(path).fileName()),
               QFileInfo(path).path(), [this, path](const QString& thermo) { emit chosen(path, thermo); });
}

} // namespace shockscope::ui
