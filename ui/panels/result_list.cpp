#include "ui/panels/result_list.h"

#include "solver/analysis/checking/check.h"
#include "ui/panels/widgets.h"
#include "ui/values/doubts.h"
#include "ui/values/result_text.h"

#include <QBoxLayout>
#include <QMouseEvent>
#include <QPainter>

namespace shockscope::ui {
namespace {

/// Takes the room that its value leaves. A probe's name may be of any length.
class ResultName : public QLabel {
public:
    explicit ResultName(const QString& text) : QLabel(text) {
        setTextFormat(Qt::PlainText);
        setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setPen(palette().placeholderText().color());
        painter.drawText(rect(), Qt::AlignVCenter, fontMetrics().elidedText(text(), Qt::ElideRight, width()));
    }
};

QString helpOn(const RunResult& result, const DisplayUnits& units) {
    QString help = toQt(result.label + ": " + result.help);
    if (result.error && isJudgedByItself(result)) {
        help += '\n' + QObject::tr("Its numerical error is about %1.")
                           .arg(formatPercent(std::max(result.relativeError(), leastStatedError)));
    }
    if (result.time) {
        help +=
            '\n' + QObject::tr("Click to go to t = %1.").arg(units.format(*result.time, Dimension::Time, 5));
    }
    return plainToolTip(help + '\n' + QObject::tr("Double-click to type the value that you want."));
}

} // namespace

ResultList::ResultList() : m_column(columnIn(this)) {
    m_column->setSpacing(2);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void ResultList::build() {
    clearLayout(m_column);
    m_values.clear();
    for (const RunResult& result : m_results) {
        auto* name = new ResultName(toQt(result.label));
        name->setToolTip(plainToolTip(toQt(result.label + ": " + result.help)));
        QLabel* value = m_values.emplace_back(plainLabel());
        value->setObjectName(toQt(result.name));
        value->setWordWrap(false);
        auto* row = new QWidget;
        auto* parts = new QHBoxLayout(row);
        parts->setContentsMargins({});
        parts->addWidget(name, 1);
        parts->addWidget(value);
        m_column->addWidget(row);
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
    const auto found = std::ranges::find_if(
        m_values, [&](const QLabel* value) { return value->parentWidget()->geometry().contains(place); });
    return found == m_values.end() ? nullptr : &m_results[found - m_values.begin()];
}

void ResultList::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const RunResult* result = resultAt(event->pos())) {
        emit wanted(RunResult(*result));
    }
}

void ResultList::mouseReleaseEvent(QMouseEvent* event) {
    if (const RunResult* result = resultAt(event->pos()); result != nullptr && result->time) {
        emit picked(RunResult(*result)); // a copy, since the signal may lead back here
    }
}

} // namespace shockscope::ui
