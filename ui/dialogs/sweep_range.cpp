#include "ui/dialogs/sweep_range.h"

#include "solver/errors.h"
#include "solver/model/nozzle.h"
#include "ui/panels/widgets.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLineEdit>
#include <QSpinBox>

namespace shockscope::ui {
namespace {

void addNumberKeys(QStringList& keys, const CaseDocument& document, const std::string& table) {
    for (const std::string& child : document.children(table)) {
        std::string key = table;
        key.append(".").append(child);
        if (splitQuantity(document.get(key).value_or(""))) {
            keys.append(toQt(key));
        }
    }
}

std::string exitPressureKey(const Nozzle& nozzle) {
    return nozzle.direction > 0 ? "right.p" : "left.p";
}

/// The keys that hold plain numbers, the likeliest first.
QStringList numberKeys(const ShownCase& shown) {
    QStringList keys;
    if (const auto nozzle = nozzleOf(*shown.problem); nozzle && nozzle->backPressure > 0) {
        keys.append(toQt(exitPressureKey(*nozzle)));
    }
    for (const Parameter& parameter : shown.problem->parameters) {
        keys.append("parameters." + toQt(parameter.name));
    }
    constexpr std::size_t mostRegionsListed = 10; // any other key can be typed
    for (std::size_t i = 0; i < std::min(shown.problem->regions.size(), mostRegionsListed); ++i) {
        addNumberKeys(keys, shown.document, "region." + std::to_string(i));
    }
    for (const Part& part : shown.parts) {
        addNumberKeys(keys, shown.document, part.key());
    }
    for (const char* table : {"left", "right", "gas", "duct", "duct.contour", "losses",
                              shown.problem->run.scheme.c_str(), "run"}) {
        addNumberKeys(keys, shown.document, table);
    }
    keys.removeDuplicates();
    keys.removeOne("run.dimensions");
    return keys;
}

std::pair<std::string, std::string> likelyRange(const std::string& key, const ShownCase& shown,
                                                const DisplayUnits& units) {
    const auto range = [&](double from, double to, Dimension dimension) {
        return std::pair(caseValue(from, dimension, units), caseValue(to, dimension, units));
    };
    if (const auto nozzle = nozzleOf(*shown.problem); nozzle && key == exitPressureKey(*nozzle)) {
        return range(0.02 * nozzle->p0, 0.98 * nozzle->p0, Dimension::Pressure);
    }
    for (const Parameter& parameter : shown.problem->parameters) {
        if (key == "parameters." + parameter.name) {
            return range(parameter.min, parameter.max, parameter.unit.dimension);
        }
    }
    if (key.ends_with("gamma")) {
        return {"1.1", "1.67"};
    }
    if (key == "run.courant") {
        return {"0.1", "1"};
    }
    const Quantity now = splitQuantity(shown.document.get(key).value_or("")).value_or(Quantity{});
    const Dimension dimension = now.unit ? now.unit->dimension : Dimension::None;
    return now.si() == 0 ? range(0, 1, dimension) : range(0.5 * now.si(), 1.5 * now.si(), dimension);
}

} // namespace

SweepRange::SweepRange(Role role)
    : m_role(role), m_key(new QComboBox), m_from(new QLineEdit), m_to(new QLineEdit), m_count(new QSpinBox),
      m_logarithmic(new QCheckBox(tr("log"))) {
    m_key->setEditable(true);
    m_key->setInsertPolicy(QComboBox::NoInsert);
    m_key->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_key->setToolTip(tr("A dotted path into the case. Pick one, or type any other."));
    m_key->lineEdit()->setPlaceholderText(role == Role::Second ? tr("nothing else") : QString());
    m_from->setObjectName("from");
    m_to->setObjectName("to");
    for (QLineEdit* end : {m_from, m_to}) {
        end->setToolTip(tr("A number with its unit. A bare number is SI."));
    }
    m_count->setRange(1, SweepGrid::mostRuns);
    m_count->setValue(role == Role::First ? 50 : 3);
    m_count->setSuffix(tr(" values"));
    m_logarithmic->setToolTip(tr("Even ratios in place of even steps"));

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(m_key, 2);
    row->addWidget(new QLabel(tr("from")));
    row->addWidget(m_from, 1);
    row->addWidget(new QLabel(tr("to")));
    row->addWidget(m_to, 1);
    row->addWidget(m_count);
    row->addWidget(m_logarithmic);
    setFocusProxy(m_key);
    connect(m_key, &QComboBox::currentIndexChanged, this, &SweepRange::proposeRange);
}

void SweepRange::showCase(const ShownCase& shown, const DisplayUnits& units) {
    const bool sameCase = m_case.problem && m_case.problem->title == shown.problem->title;
    m_case = shown;
    m_units = units;
    const QString chosen = m_key->currentText();
    const QSignalBlocker quiet(m_key);
    m_key->clear();
    if (m_role == Role::Second) {
        m_key->addItem({});
    }
    m_key->addItems(numberKeys(shown));
    if (sameCase) {
        m_key->setCurrentIndex(m_key->findText(chosen));
        m_key->setEditText(chosen);
    } else {
        proposeRange();
    }
}

void SweepRange::proposeRange() {
    const std::string key = m_key->currentText().toStdString();
    const auto [from, to] =
        key.empty() ? std::pair<std::string, std::string>() : likelyRange(key, m_case, m_units);
    m_from->setText(toQt(from));
    m_to->setText(toQt(to));
}

std::optional<SweepAxis> SweepRange::axis() const {
    const std::string key = m_key->currentText().trimmed().toStdString();
    if (key.empty() && m_role == Role::Second) {
        return std::nullopt;
    }
    try {
        return SweepAxis::between(key, m_from->text().toStdString(), m_to->text().toStdString(),
                                  std::to_string(m_count->value()),
                                  m_logarithmic->isChecked() ? Spacing::Logarithmic : Spacing::Even);
    } catch (const InputError& error) {
        throw InputError({key}, error.reason());
    }
}

} // namespace shockscope::ui
