#include "ui/dialogs/limits_dialog.h"

#include "ui/panels/widgets.h"
#include "ui/values/display_units.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace shockscope::ui {

LimitsDialog::LimitsDialog(const Chart& chart, const Zoom& zoom, QWidget* parent)
    : QDialog(parent), m_zoom(zoom), m_problem(problemLabel()) {
    setWindowTitle(tr("Axis limits"));
    auto* form = new QFormLayout(this);
    addRow(*form, "x", chart.x, &Zoom::x);
    if (!chart.y.hidden && !chart.toScale) {
        addRow(*form, "y", chart.y, &Zoom::y);
    }
    form->addRow(faintLabel(tr("An axis with both boxes empty scales itself.")));
    form->addRow(m_problem);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::accepted, this, &LimitsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    form->addRow(buttons);
}

void LimitsDialog::addRow(QFormLayout& form, const QString& name, const Axis& axis,
                          std::optional<Span> Zoom::* span) {
    const auto boxFor = [&](const QString& end, double limit) {
        auto* box = new QLineEdit;
        box->setObjectName(name + ' ' + end);
        box->setAccessibleName(axis.label + ' ' + end);
        box->setPlaceholderText(formatNumber(axis.shown(limit), 7));
        box->setText(m_zoom.*span ? box->placeholderText() : QString());
        return box;
    };
    const Row& row =
        m_rows.emplace_back(Row{axis, span, boxFor("from", axis.span.from), boxFor("to", axis.span.to)});
    auto* boxes = new QHBoxLayout;
    boxes->addWidget(row.from);
    boxes->addWidget(new QLabel(tr("to")));
    boxes->addWidget(row.to);
    QLabel* label = plainLabel(axis.label.isEmpty() ? name : axis.label);
    label->setWordWrap(false);
    label->setMinimumWidth(0);
    form.addRow(label, boxes);
}

QString LimitsDialog::read(const Row& row) {
    if (row.from->text().trimmed().isEmpty() && row.to->text().trimmed().isEmpty()) {
        (m_zoom.*row.span).reset();
        return {};
    }
    Span span = row.axis.span;
    for (const auto& [box, limit] : {std::pair(row.from, &span.from), std::pair(row.to, &span.to)}) {
        if (const QString text = box->text().trimmed(); !text.isEmpty()) {
            const std::optional<double> number = parseNumber(text.toStdString());
            if (!number) {
                return tr("“%1” is not a number.").arg(text);
            }
            *limit = (*number - row.axis.offset) / row.axis.scale;
        }
    }
    constexpr double narrowest = 1e-9; // of the values, whose digits run out there
    constexpr double farthest = 1e100;
    if (!(span.length() > narrowest * std::abs(span.to) + 1 / farthest)) {
        return tr("The second limit must be above the first.");
    }
    if (!(span.length() < farthest)) {
        return tr("The limits are too far apart to draw.");
    }
    if (row.axis.logarithmic && span.from <= 0) {
        return tr("This axis is logarithmic, so its limits must be above zero.");
    }
    m_zoom.*row.span = span;
    return {};
}

void LimitsDialog::focusHeights() {
    m_rows.back().from->setFocus();
}

void LimitsDialog::accept() {
    for (const Row& row : m_rows) {
        if (const QString problem = read(row); !problem.isEmpty()) {
            m_problem->setText(problem);
            m_problem->show();
            row.from->setFocus();
            return;
        }
    }
    QDialog::accept();
}

} // namespace shockscope::ui
