#include "ui/dialogs/fit_dialog.h"

#include "ui/panels/widgets.h"
#include "ui/values/doubts.h"
#include "ui/values/result_text.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>

#include <fmt/format.h>

namespace shockscope::ui {
namespace {

QString titleWithUnit(const QString& title, const Unit& unit) {
    return unit.symbol.empty() ? title : QString("%1 (%2)").arg(title, toQt(unit.symbol));
}

/// Nothing for an empty box. A bare number is in the unit shown.
std::optional<double> typedIn(const QLineEdit& box, const Unit& unit) {
    const std::string text = box.text().trimmed().toStdString();
    try {
        return text.empty() ? std::nullopt : std::optional(parseQuantity(text, unit));
    } catch (const InputError& error) {
        throw InputError({box.accessibleName().toStdString()}, error.reason());
    }
}

} // namespace

FitDialog::FitDialog(QWidget* parent)
    : QDialog(parent), m_wanted(new QGroupBox(tr("Wanted"))), m_wishRows(new QFormLayout), m_more(new Choice),
      m_stretch(new QGroupBox(tr("Measured traces and arrivals"))), m_from(new QLineEdit),
      m_to(new QLineEdit), m_progress(new QProgressBar), m_outcome(plainLabel()), m_problem(problemLabel()) {
    auto* wishes = new QVBoxLayout(m_wanted);
    wishes->addLayout(m_wishRows);
    wishes->addWidget(m_more);
    m_more->setObjectName("more wishes");
    m_more->setPlaceholderText(tr("Add a result…"));
    connect(m_more, &QComboBox::activated, this, [this](int index) {
        wishFor(m_results.at(index))->setFocus();
        m_more->setCurrentIndex(-1);
    });
    auto* stretch = new QFormLayout(m_stretch);
    for (const auto& [box, name, hint] :
         {std::tuple(m_from, tr("From"), tr("the start")), {m_to, tr("To"), tr("the end")}}) {
        box->setAccessibleName(name);
        box->setPlaceholderText(hint);
        stretch->addRow(name, box);
    }
    auto* ticks = new QWidget;
    m_tickRows = columnIn(ticks);
    m_tickRows->setAlignment(Qt::AlignTop);
    auto* moving = new QGroupBox(tr("May move"));
    (new QVBoxLayout(moving))->addWidget(scrolling(ticks));

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_find = buttons->addButton(QString(), QDialogButtonBox::ActionRole);
    m_find->setObjectName("find");
    m_find->setDefault(true);
    buttons->button(QDialogButtonBox::Close)->setAutoDefault(false);
    connect(m_find, &QPushButton::clicked, this, [this] { m_isBusy ? emit stopWanted() : emit fitWanted(); });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::rejected, this, &FitDialog::stopWanted);
    m_outcome->setObjectName("fit outcome");
    m_outcome->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_progress->setTextVisible(false);

    auto* column = new QVBoxLayout(this);
    for (QWidget* part : std::initializer_list<QWidget*>{m_wanted, m_stretch, moving, m_outcome, m_problem,
                                                         m_progress, buttons}) {
        column->addWidget(part, part == moving ? 1 : 0);
    }
    resizeWithinScreen(this, {18 * fontMetrics().height(), 30 * fontMetrics().height()});
    showMode(false);
    setBusy(false);
}

void FitDialog::showCase(const ShownCase& shown, const DisplayUnits& units) {
    std::vector<RunResult> results = resultsOf(*shown.problem);
    std::vector<MovableKey> keys = movableKeys(shown);
    if (units != m_units || !std::ranges::equal(results, m_results, {}, &RunResult::name, &RunResult::name)) {
        m_units = units;
        m_results = std::move(results);
        m_wishes.clear();
        while (m_wishRows->rowCount() > 0) {
            m_wishRows->removeRow(0);
        }
        m_more->clear();
        for (const RunResult& result : m_results) {
            m_more->addItem(toQt(result.label));
        }
        m_more->setCurrentIndex(-1);
    }
    for (QLineEdit* box : {m_from, m_to}) {
        qobject_cast<QLabel*>(qobject_cast<QFormLayout*>(m_stretch->layout())->labelForField(box))
            ->setText(titleWithUnit(box->accessibleName(), units.of(Dimension::Time)));
    }
    if (!std::ranges::equal(keys, m_keys, {}, &MovableKey::key, &MovableKey::key)) {
        m_keys = std::move(keys);
        m_ticks.clear();
        clearLayout(m_tickRows);
        for (const auto& [label, key] : m_keys) {
            QCheckBox* tick = m_ticks.emplace_back(new QCheckBox(QString(label).replace('&', "&&")));
            tick->setObjectName("move " + toQt(key));
            tick->setChecked(m_ticks.size() == 1);
            m_tickRows->addWidget(tick);
        }
    }
}

void FitDialog::showMode(bool fitsData) {
    setWindowTitle(fitsData ? tr("Fit to measured data") : tr("Aim the run"));
    m_wanted->setHidden(fitsData);
    m_stretch->setVisible(fitsData);
}

QLineEdit* FitDialog::wishFor(const RunResult& result) {
    QLineEdit*& box = m_wishes[result.name];
    if (box == nullptr) {
        box = new QLineEdit;
        box->setObjectName("want " + toQt(result.name));
        box->setAccessibleName(toQt(result.label));
        box->setPlaceholderText(tr("whatever it comes to"));
        QLabel* name = plainLabel(titleWithUnit(toQt(result.label), unitOf(result, m_units)));
        name->setWordWrap(false);
        m_wishRows->addRow(name, box);
        box->show(); // the layout would do so later, and until then the dialog would pass the focus on
        setTabOrder(m_more->previousInFocusChain(), box);
    }
    return box;
}

void FitDialog::want(const RunResult& result) {
    showMode(false);
    QLineEdit* box = wishFor(result);
    box->setText(result.value ? formatNumber(unitOf(result, m_units).fromSI(*result.value), 4) : QString());
    box->selectAll();
    box->setFocus();
    // More controls than wishes have no single answer, and are left over from another fit.
    auto spare = std::ranges::count_if(
        m_wishes, [box](const auto& wish) { return wish.second == box || !wish.second->text().isEmpty(); });
    for (QCheckBox* tick : m_ticks) {
        tick->setChecked(tick->isChecked() && spare-- > 0);
    }
    if (!m_isBusy) {
        showEnded({}, false);
    }
}

void FitDialog::showRequest(const FitRequest& request) {
    showMode(request.targets.empty());
    for (const auto& [name, box] : m_wishes) {
        box->clear();
    }
    for (const auto& [name, text] : request.targets) {
        if (const RunResult* result = findResult(m_results, name)) {
            wishFor(*result)->setText(
                formatNumber(unitOf(*result, m_units).fromSI(parseQuantity(text, result->dimension)), 7));
        }
    }
    for (std::size_t i = 0; i < m_keys.size(); ++i) {
        m_ticks[i]->setChecked(std::ranges::count(request.keys, m_keys[i].key, &VariedKey::key) > 0);
    }
}

FitRequest FitDialog::request() const {
    FitRequest request;
    for (std::size_t i = 0; i < m_keys.size(); ++i) {
        if (m_ticks[i]->isChecked()) {
            request.keys.push_back({m_keys[i].key});
        }
    }
    if (request.keys.empty()) {
        throw InputError({}, "Tick a control that may move.");
    }
    if (m_wanted->isHidden()) {
        request.from = typedIn(*m_from, m_units.of(Dimension::Time));
        request.to = typedIn(*m_to, m_units.of(Dimension::Time));
        return request;
    }
    for (const auto& [name, box] : m_wishes) {
        if (const auto wanted = typedIn(*box, unitOf(*findResult(m_results, name), m_units))) {
            request.targets.push_back({name, fmt::format("{}", *wanted)});
        }
    }
    if (request.targets.empty()) {
        throw InputError({}, "Type the value that you want of a result.");
    }
    return request;
}

void FitDialog::setBusy(bool busy) {
    m_isBusy = busy;
    m_find->setText(busy ? tr("&Stop") : tr("&Find"));
    m_progress->setVisible(busy);
    m_progress->setValue(0);
}

void FitDialog::showStarted() {
    showEnded(tr("The run closes in…"), false);
    setBusy(true);
}

void FitDialog::showProgress(double fraction) {
    m_progress->setValue(qRound(100 * fraction));
}

void FitDialog::showOutcome(const FitOutcome& outcome) {
    QStringList lines;
    for (const auto& [key, dimension, value, uncertainty] : outcome.values) {
        const auto known = std::ranges::find(m_keys, key, &MovableKey::key);
        // As a result of a shot, it shows its uncertainty however small.
        const RunResult asResult{.group = ResultGroup::Shot,
                                 .dimension = dimension,
                                 .value = value,
                                 .error = uncertainty,
                                 .scale = std::abs(value)};
        lines << (known != m_keys.end() ? known->label : toQt(key)) + ": " + formatResult(asResult, m_units);
    }
    lines << tr("Misfit %1, after %2 runs. One undo takes it back.")
                 .arg(formatPercent(outcome.misfit))
                 .arg(outcome.runs);
    for (const std::string& warning : outcome.warnings) {
        QString text = toQt(warning);
        for (const auto& [label, key] : m_keys) {
            text.replace(toQt(key), label);
        }
        lines << text;
    }
    showEnded(lines.join('\n'), false);
    m_problem->setText(toQt(outcome.failure));
    m_problem->setVisible(!outcome.converged);
}

void FitDialog::showEnded(const QString& message, bool isProblem) {
    setBusy(false);
    m_outcome->setText(isProblem ? QString() : message);
    m_problem->setText(message);
    m_problem->setVisible(isProblem);
}

} // namespace shockscope::ui
