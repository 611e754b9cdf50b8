#include "ui/panels/result_list.h"

#include "solver/analysis/checking/check.h"
#include "ui/panels/widgets.h"
#include "ui/values/doubts.h"
#include "ui/values/result_text.h"

#include <QGridLayout>
#include <QMouseEvent>

namespace shockscope::ui {
namespace {

/// A probe's name may be of any length, and must not push the values aside.
class ResultName : public QLabel {
public:
    explicit ResultName(const QString& text) {
        constexpr int mostLetters = 19;
        setTextFormat(Qt::PlainText);
        setForegroundRole(QPalette::PlaceholderText);
        setText(
            fontMetrics().elidedText(text, Qt::ElideMiddle, mostLetters * fontMetrics().averageCharWidth()));
    }
};

QString helpOn(const RunResult& result, const DisplayUnits& units) {
    QString help = toQt(result.label + ": " + result.help);
    if (result.error) {
        help += '\n' + QObject::tr("Its numerical error is about %1.")
                           .arg(formatPercent(std::max(result.relativeError(), leastStatedError)));
    }
    if (result.time) {
        help +=
            '\n' + QObject::tr("Click to go to t = %1.").arg(units.format(*result.time, Dimension::Time, 5));
    }
    return plainToolTip(help);
}

} // namespace

ResultList::ResultList() : m_grid(new QGridLayout(this)) {
    m_grid->setContentsMargins({});
    m_grid->setVerticalSpacing(2);
    m_grid->setColumnStretch(1, 1);
}

void ResultList::build() {
    clearLayout(m_grid);
    m_values.clear();
    for (const RunResult& result : m_results) {
        const int row = static_cast<int>(m_values.size());
        auto* name = new ResultName(toQt(result.label));
        name->setToolTip(plainToolTip(toQt(result.label + ": " + result.help)));
        QLabel* value = m_values.emplace_back(plainLabel());
        value->setObjectName(toQt(result.name));
        value->setWordWrap(false);
        value->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        m_grid->addWidget(name, row, 0);
        m_grid->addWidget(value, row, 1);
    }
}

void ResultList::showResults(std::vector<RunResult> results, const DisplayUnits& units, bool areMoot) {
    const bool hasSameRows = std::ranges::equal(results, m_results, {}, &RunResult::label, &RunResult::label);
    m_results = std::move(results);
    if (!hasSameRows) {
        build();
    }
    for (std::size_t i = 0; i < m_results.size(); ++i) {
        const RunResult& result = m_results[i];
        m_values[i]->setText(formatResult(result, units));
        m_values[i]->setToolTip(helpOn(result, units));
        QPalette colours = palette();
        if (areMoot || isDoubtful(result)) {
            colours.setColor(QPalette::WindowText,
                             areMoot ? colours.placeholderText().color() : QColor(0xc87000));
        }
        m_values[i]->setPalette(colours);
    }
}

void ResultList::say(const std::string& name, const QString& words) {
    if (const RunResult* result = findResult(m_results, name)) {
        m_values[result - m_results.data()]->setText(words);
    }
}

const RunResult* ResultList::resultAt(const QPoint& place) const {
    const auto found = std::ranges::find_if(m_values, [&](const QLabel* value) {
        return place.y() >= value->geometry().top() && place.y() <= value->geometry().bottom();
    });
    return found == m_values.end() ? nullptr : &m_results[found - m_values.begin()];
}

void ResultList::mouseReleaseEvent(QMouseEvent* event) {
    if (const RunResult* result = resultAt(event->pos()); result != nullptr && result->time) {
        emit picked(RunResult(*result)); // a copy, since the signal may lead back here
    }
}

} // namespace shockscope::ui
