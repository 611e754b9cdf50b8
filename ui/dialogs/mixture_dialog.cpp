#include "ui/dialogs/mixture_dialog.h"

#include "solver/errors.h"
#include "solver/model/units.h"
#include "solver/thermo/reactivity.h"
#include "ui/panels/widgets.h"
#include "ui/values/display_units.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>
#include <QToolButton>

#include <fmt/format.h>

#include <algorithm>

namespace shockscope::ui {
namespace {

enum MixtureColumn { SpeciesColumn, AmountColumn, MoleColumn, MassColumn, MixtureColumns };

std::string cellText(const QTableWidget& table, int row, MixtureColumn column) {
    return table.item(row, column)->text().trimmed().toStdString();
}

void addMixtureRow(QTableWidget& table, const QString& name = {}, const QString& amount = {}) {
    const int row = table.rowCount();
    table.insertRow(row);
    for (int column = 0; const QString& text : {name, amount, QString(), QString()}) {
        auto* item = new QTableWidgetItem(text);
        item->setTextAlignment(Qt::AlignVCenter | (column == SpeciesColumn ? Qt::AlignLeft : Qt::AlignRight));
        if (column >= MoleColumn) {
            item->setFlags(Qt::NoItemFlags);
            item->setForeground(table.palette().text());
        }
        table.setItem(row, column++, item);
    }
}

/// Amounts that would read as fractions with a slip in them become true fractions. The table has shown them
/// so.
thermo::Blend readably(thermo::Blend blend) {
    try {
        thermo::readBlend(blend.text());
    } catch (const InputError&) {
        const std::vector<double> shares = blend.moleFractions(std::vector<double>(blend.terms.size(), 1));
        for (std::size_t i = 0; i < shares.size(); ++i) {
            blend.terms[i].amount = parseNumber(fmt::format("{:.6g}", shares[i])).value_or(0);
        }
    }
    return blend;
}

} // namespace

MixtureDialog::MixtureDialog(const QString& mixture, thermo::Use use, std::shared_ptr<const SpeciesFile> file,
                             QWidget* parent)
    : QDialog(parent), m_use(use), m_file(std::move(file)), m_table(new QTableWidget(0, MixtureColumns)),
      m_basis(new QComboBox), m_ratio(new QLineEdit), m_summary(faintLabel()), m_problem(problemLabel()) {
    setWindowTitle(tr("Mixture"));
    setAttribute(Qt::WA_DeleteOnClose);
    m_table->setHorizontalHeaderLabels({tr("Species"), tr("Amount"), tr("By mole"), tr("By mass")});
    m_table->horizontalHeader()->setSectionResizeMode(SpeciesColumn, QHeaderView::Stretch);
    m_table->verticalHeader()->hide();
    m_table->setSelectionMode(QAbstractItemView::SingleSelection);
    m_table->setEditTriggers(QAbstractItemView::AllEditTriggers);
    m_table->setToolTip(
        plainToolTip(tr("Type a species in the last row to add it, and clear a name to remove it. "
                        "Amounts are fractions or parts.")));
    m_basis->addItems({tr("by mole"), tr("by mass")});
    m_ratio->setObjectName("equivalenceRatio");
    m_ratio->setToolTip(
        plainToolTip(tr("The oxygen that the fuel needs, over that which is there. Setting it scales the "
                        "fuel, and adds O2 if there is no oxidizer.")));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    m_accept = buttons->button(QDialogButtonBox::Ok);

    auto* form = new QFormLayout(this);
    form->addRow(m_table);
    form->addRow(tr("Amounts are"), m_basis);
    form->addRow(tr("Equivalence ratio"), m_ratio);
    form->setRowVisible(m_ratio, use == thermo::Use::Gas); // a rocket has its mixture ratio
    form->addRow(m_summary);
    form->addRow(m_problem);
    form->addRow(buttons);
    resizeWithinScreen(this, {500, 380});

    try {
        showBlend(thermo::readBlend(mixture.toStdString(), thermo::speciesIn(m_file)));
    } catch (const InputError&) { // the table is the place to mend it
        showBlend({{{mixture.toStdString()}}});
    }
    connect(m_table, &QTableWidget::itemChanged, this, &MixtureDialog::refresh);
    connect(m_basis, &QComboBox::currentIndexChanged, this, &MixtureDialog::refresh);
    connect(m_ratio, &QLineEdit::editingFinished, this, &MixtureDialog::setEquivalenceRatio);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(this, &QDialog::accepted, this, [this] { emit chosen(m_text); });
}

void MixtureDialog::keyPressEvent(QKeyEvent* event) {
    const bool endsEntry = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!endsEntry) {
        QDialog::keyPressEvent(event);
    }
}

void MixtureDialog::showBlend(const thermo::Blend& blend) {
    {
        const QSignalBlocker quietTable(m_table);
        const QSignalBlocker quietBasis(m_basis);
        m_table->setRowCount(0);
        for (const thermo::Term& term : blend.terms) {
            if (!term.name.empty()) {
                addMixtureRow(*m_table, toQt(term.name), toQt(fmt::format("{:.9g}", term.amount)));
            }
        }
        const bool isNewBlendOfLiquids = m_use == thermo::Use::Propellant && blend.terms.size() == 1;
        m_basis->setCurrentIndex(blend.basis == thermo::Basis::Mass || isNewBlendOfLiquids ? 1 : 0);
    }
    refresh();
}

thermo::Blend MixtureDialog::blendInTable() const {
    thermo::Blend blend{{}, m_basis->currentIndex() == 1 ? thermo::Basis::Mass : thermo::Basis::Mole};
    for (int row = 0; row < m_table->rowCount(); ++row) {
        const std::string name = cellText(*m_table, row, SpeciesColumn);
        const std::optional<double> amount = parseNumber(cellText(*m_table, row, AmountColumn));
        if (name.empty()) {
            continue;
        }
        if (!(amount && *amount >= 0)) {
            throw InputError({}, tr("%1 needs an amount, such as 0.25 or 3.").arg(toQt(name)).toStdString());
        }
        blend.terms.push_back({name, *amount});
    }
    if (std::ranges::none_of(blend.terms, [](const thermo::Term& term) { return term.amount > 0; })) {
        throw InputError({}, tr("Give a species and its amount.").toStdString());
    }
    return blend;
}

void MixtureDialog::refresh() {
    const QSignalBlocker quiet(m_table);
    if (m_table->rowCount() == 0 || !cellText(*m_table, m_table->rowCount() - 1, SpeciesColumn).empty()) {
        addMixtureRow(*m_table);
    }
    for (int row = 0; row < m_table->rowCount(); ++row) {
        m_table->item(row, MoleColumn)->setText({});
        m_table->item(row, MassColumn)->setText({});
    }
    m_problem->clear();
    try {
        showShares(blendInTable());
    } catch (const InputError& error) {
        m_problem->setText(toQt(error.reason()));
    }
    const bool isSound = m_problem->text().isEmpty();
    m_problem->setHidden(isSound);
    m_summary->setVisible(isSound);
    m_accept->setEnabled(isSound);
}

void MixtureDialog::showShares(const thermo::Blend& blend) {
    const thermo::SpeciesSet& own = thermo::speciesIn(m_file);
    const std::vector<double> masses = molarMassesOf(blend, own, m_use);
    const std::vector<double> byMole = blend.moleFractions(masses);
    const std::vector<double> byMass = blend.massFractions(masses);
    bool hasFuel = false;
    for (int row = 0, term = 0; row < m_table->rowCount(); ++row) {
        if (!cellText(*m_table, row, SpeciesColumn).empty()) {
            m_table->item(row, MoleColumn)->setText(formatNumber(100 * byMole[term], 4) + " %");
            m_table->item(row, MassColumn)->setText(formatNumber(100 * byMass[term], 4) + " %");
            hasFuel = hasFuel || (byMole[term] > 0 &&
                                  oxygenDemand(portionsOfTerm(blend.terms[term].name, own, m_use)) > 0);
            ++term;
        }
    }
    m_text = toQt(readably(blend).text());
    const std::vector<thermo::Portion> mole = portionsOf(m_text.toStdString(), own, m_use);
    const std::optional<double> ratio = equivalenceRatio(mole);
    m_ratio->setEnabled(hasFuel);
    m_ratio->setPlaceholderText(hasFuel ? tr("no oxidizer yet") : tr("no fuel"));
    m_ratio->setText(ratio ? formatNumber(*ratio, 4) : QString());
    m_summary->setText(tr("%1\nMolar mass %2 g/mol").arg(m_text, formatNumber(1000 * massOf(mole), 5)));
}

void MixtureDialog::setEquivalenceRatio() {
    if (!m_ratio->isModified() || !m_accept->isEnabled()) {
        return;
    }
    const std::optional<double> wanted = parseNumber(m_ratio->text().toStdString());
    if (!(wanted && *wanted >= 1e-3 && *wanted <= 1e3)) {
        refresh();
        m_problem->setText(tr("The equivalence ratio must lie between 0.001 and 1000."));
        m_problem->show();
        return;
    }
    const thermo::SpeciesSet& own = thermo::speciesIn(m_file);
    thermo::Blend blend = blendInTable();
    const auto ratioNow = [&] { return equivalenceRatio(portionsOf(readably(blend).text(), own)); };
    const bool lacksOxidizer = !ratioNow();
    if (lacksOxidizer) {
        blend.terms.push_back({"O2", blend.terms.front().amount + 1});
    }
    const double scale = *wanted / ratioNow().value_or(*wanted);
    for (thermo::Term& term : blend.terms) {
        if (lacksOxidizer && &term == &blend.terms.back()) {
            term.amount /= scale;
        } else if (!lacksOxidizer && oxygenDemand(thermo::portionsOfTerm(term.name, own)) > 0) {
            term.amount *= scale;
        }
        term.amount = parseNumber(fmt::format("{:.6g}", term.amount)).value_or(0);
    }
    showBlend(blend);
}

QWidget* mixtureButton(const QString& key, const std::function<void()>& open) {
    auto* button = new QToolButton;
    button->setObjectName(key + ".mixture");
    button->setText("…");
    button->setAccessibleName(MixtureDialog::tr("Edit the mixture"));
    button->setToolTip(MixtureDialog::tr("Edit it as a mixture, by mole or by mass"));
    QObject::connect(button, &QToolButton::clicked, button, open);
    return button;
}

} // namespace shockscope::ui
