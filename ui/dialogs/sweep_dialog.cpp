#include "ui/dialogs/sweep_dialog.h"

#include "ui/dialogs/sweep_range.h"
#include "ui/panels/text_table.h"
#include "ui/panels/widgets.h"
#include "ui/values/labels.h"
#include "ui/views/chart_view.h"
#include "ui/views/view_context.h"

#include <QCheckBox>
#include <QFormLayout>

namespace shockscope::ui {
namespace {

QString shortKey(const SweepAxis& axis) {
    const QString key = toQt(axis.key);
    return key.startsWith("parameters.") ? key.section('.', 1) : key;
}

QString valueText(const SweepResults& results, std::size_t run, std::size_t axis) {
    const SweepGrid& grid = results.sweep.grid;
    return results.units.format(grid.value(run, axis), grid.axes()[axis].dimension);
}

/// One curve for each value of the second key. A run without the result leaves a gap.
std::vector<Series> sweepCurves(const SweepResults& results, const std::string& name, const Theme& theme) {
    constexpr std::size_t mostDots = 60; // more would merge into a thick line
    const SweepGrid& grid = results.sweep.grid;
    const bool family = grid.axes().size() == 2;
    std::vector<Series> curves(family ? grid.axes()[1].values.size() : 1);
    // The legend names as many curves as there are pens, spread over the family.
    const std::size_t namedEvery = (curves.size() + theme.series.size() - 1) / theme.series.size();
    for (std::size_t i = 0; i < curves.size(); ++i) {
        const bool named = i % namedEvery == 0;
        curves[i].pen = named ? theme.seriesPen(i / namedEvery) : QPen(theme.grid);
        curves[i].marker = named && grid.axes()[0].values.size() <= mostDots ? Marker::Dot : Marker::None;
        if (family && named) {
            curves[i].name =
                (i == 0 ? shortKey(grid.axes()[1]) + " = " : QString()) + valueText(results, i, 1);
        }
    }
    Series bars{.pen = QPen(theme.faintInk, 1)};
    for (const auto& [run, outcome] : results.outcomes) {
        const auto number = outcome.number(name);
        const double x = grid.value(run, 0);
        curves[run % curves.size()].points.append(number ? QPointF(x, *number) : penUp);
        if (const auto error = outcome.number(name + "_error"); number && error) {
            bars.points << QPointF(x, *number - *error) << QPointF(x, *number + *error) << penUp;
        }
    }
    if (!bars.points.empty()) {
        curves.push_back(bars);
    }
    return curves;
}

/// As the panels call it. An impulse is in seconds whatever the unit of time, so its label says so.
QString labelOfColumn(const Result& column, const std::vector<RunResult>& known) {
    const RunResult* result = findResult(known, column.name);
    if (result == nullptr) {
        return sentenceCase(column.name);
    }
    return toQt(result->label) + (result->isImpulse() && column.dimension == Dimension::None ? " (s)" : "");
}

Chart sweepChart(const SweepResults& results, const Result& plotted, const QString& label,
                 const Theme& theme) {
    const SweepAxis& varied = results.sweep.grid.axes()[0];
    Chart chart;
    chart.series = sweepCurves(results, plotted.name, theme);
    if (chart.heights().isEmpty()) {
        chart.placeholder = QObject::tr("No run has this result.");
        return chart;
    }
    Extent values;
    values.add(varied.values.front());
    values.add(varied.values.back());
    const bool logarithmic = varied.spacing == Spacing::Logarithmic;
    chart.x = axisFor(shortKey(varied), varied.dimension, results.units,
                      logarithmic ? values.decades() : values.rounded());
    chart.x.logarithmic = logarithmic;
    chart.y = axisFor(label, plotted.dimension, results.units, chart.heights().rounded());
    return chart;
}

QString remarkOn(const Outcome& outcome) {
    const Result* regime = outcome.find("regime");
    return toQt(regime ? std::get<std::string>(regime->value) : outcome.failure) +
           (outcome.number("separated") == 1 ? QObject::tr("; a real jet would separate") : QString());
}

/// The index of the first result that every finished run has, and that the sweep changes.
int mostTelling(const std::vector<Result>& results, const Outcomes& outcomes) {
    constexpr double leastChange = 1e-3;
    const auto tells = [&](const Result& result) {
        Extent values;
        for (const auto& [run, outcome] : outcomes) {
            if (outcome.failure.empty() && !outcome.number(result.name)) {
                return false;
            }
            values.add(outcome.number(result.name).value_or(NAN));
        }
        return values.most - values.least > leastChange * std::abs(values.most);
    };
    const auto found = std::ranges::find_if(results, tells);
    return found == results.end() ? 0 : static_cast<int>(found - results.begin());
}

std::vector<std::size_t> runsOf(const Outcomes& outcomes) {
    std::vector<std::size_t> runs;
    runs.reserve(outcomes.size());
    for (const auto& [run, outcome] : outcomes) {
        runs.push_back(run);
    }
    return runs;
}

} // namespace

SweepDialog::SweepDialog(QWidget* parent)
    : StudyDialog(tr("Sweep"), {1, 1, 2}, parent), m_first(new SweepRange(SweepRange::Role::First)),
      m_second(new SweepRange(SweepRange::Role::Second)), m_result(new QComboBox) {
    m_first->setObjectName("first");
    m_result->setObjectName("result");
    m_result->setPlaceholderText(tr("any result, after the run"));
    m_result->setEnabled(false);
    auto* form = new QFormLayout;
    form->addRow(tr("&Vary"), m_first);
    form->addRow(tr("&And"), m_second);
    form->addRow(tr("&Plot"), m_result);
    m_errors = new QCheckBox(tr("With &errors, in about twice the time"));
    m_errors->setObjectName("errors");
    form->addRow({}, m_errors);
    setSettings(form);
    chart().setSource([](const Theme&, const Zoom&, QSize) {
        return Chart{.placeholder = tr("Run the sweep to plot any result against the value.")};
    });
    connect(m_result, &QComboBox::currentIndexChanged, this, &SweepDialog::showChosenResult);
    connect(m_result, &QComboBox::currentIndexChanged, this, [this] { m_resultWasChosen = true; });
    connect(&table(), &QTreeView::activated, this,
            [this](const QModelIndex& index) { pickRow(index.row()); });
}

void SweepDialog::showCase(const ShownCase& shown, const DisplayUnits& units) {
    m_first->showCase(shown, units);
    m_second->showCase(shown, units);
    m_known = resultsOf(*shown.problem);
}

bool SweepDialog::wantsErrors() const {
    return m_errors->isChecked();
}

SweepGrid SweepDialog::grid() const {
    std::vector<SweepAxis> axes{m_first->axis().value()};
    if (const auto second = m_second->axis()) {
        axes.push_back(*second);
    }
    return SweepGrid(std::move(axes));
}

Outcomes SweepDialog::doneOf(const CaseSweep& sweep) const {
    const bool interrupted = m_results && m_results->outcomes.size() < m_results->sweep.grid.size();
    return interrupted && m_results->sweep == sweep ? m_results->outcomes : Outcomes();
}

void SweepDialog::showResults(SweepResults results) {
    m_results = std::make_shared<const SweepResults>(std::move(results));
    const Outcomes& outcomes = m_results->outcomes;
    m_plottable = resultColumns(outcomes);
    std::erase_if(m_plottable, [&](const Result& result) {
        return result.name.ends_with("_error") || std::ranges::none_of(outcomes, [&](const auto& run) {
                   return run.second.number(result.name).has_value();
               });
    });
    {
        const QSignalBlocker quiet(m_result);
        const QVariant chosen = m_result->currentData();
        m_result->clear();
        for (const Result& result : m_plottable) {
            m_result->addItem(labelOfColumn(result, m_known), toQt(result.name));
        }
        const int again = m_resultWasChosen ? m_result->findData(chosen) : -1;
        m_result->setCurrentIndex(again >= 0 ? again : mostTelling(m_plottable, outcomes));
        m_result->setEnabled(!m_plottable.empty());
    }
    showChosenResult();

    const auto failures = std::count_if(outcomes.begin(), outcomes.end(),
                                        [](const auto& entry) { return !entry.second.failure.empty(); });
    const std::size_t all = m_results->sweep.grid.size();
    showDone((outcomes.size() < all
                  ? tr("Stopped after %1 of %2 runs; Run resumes. ").arg(outcomes.size()).arg(all)
                  : tr("%1 runs. ").arg(all)) +
             (failures > 0 ? tr("%1 failed, and their rows say why. ").arg(failures) : QString()) +
             tr("Double-click a row to watch that run."));
}

void SweepDialog::showChosenResult() {
    const Result plotted = m_plottable.empty() ? Result{} : m_plottable.at(m_result->currentIndex());
    chart().resetZoom();
    const QString label = m_result->currentText();
    chart().setSource([results = m_results, plotted, label](const Theme& theme, const Zoom&, QSize) {
        return sweepChart(*results, plotted, label, theme);
    });

    QStringList keys;
    for (const SweepAxis& axis : m_results->sweep.grid.axes()) {
        keys.append(shortKey(axis));
    }
    const auto cells = [results = m_results, plotted, runs = runsOf(m_results->outcomes)](int row, int column,
                                                                                          int role) {
        const Outcome& outcome = results->outcomes.at(runs[row]);
        if (role == Qt::ToolTipRole) {
            return outcome.failure.empty() ? QString() : plainToolTip(toQt(outcome.failure));
        }
        if (column == 0) {
            const bool two = results->sweep.grid.axes().size() == 2;
            return valueText(*results, runs[row], 0) +
                   (two ? ", " + valueText(*results, runs[row], 1) : QString());
        }
        if (column == 1) {
            const auto number = outcome.number(plotted.name);
            return number ? results->units.format(*number, plotted.dimension) : QStringLiteral("–");
        }
        return remarkOn(outcome);
    };
    table().setRows({keys.join(", "), label, tr("Remark")}, static_cast<int>(m_results->outcomes.size()),
                    cells);
}

void SweepDialog::pickRow(int row) {
    emit casePicked(m_results->sweep.documentOf(std::next(m_results->outcomes.begin(), row)->first));
}

} // namespace shockscope::ui
