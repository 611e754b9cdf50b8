#include "ui/dialogs/design_results.h"

#include "solver/analysis/design/uncertainty.h"
#include "solver/errors.h"
#include "ui/dialogs/chemistry_results.h"
#include "ui/panels/widgets.h"
#include "ui/values/gas_edits.h"
#include "ui/views/chart_view.h"
#include "ui/views/view_context.h"

#include <QHeaderView>
#include <QTableWidget>
#include <QVBoxLayout>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace shockscope::ui {
namespace {

/// The slider and the plot stop where the driver needs this many times the fill pressure.
constexpr double steepestDiaphragmRatio = 1e4;

/// Nothing for a shock that this fill cannot have, such as one too weak to be a detonation.
template <class Ask>
auto unlessRefused(const Ask& ask) -> std::optional<decltype(ask())> {
    try {
        return ask();
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::array<double, 3> pressureRatiosOf(const TubeDesign& design) {
    return {design.state4.p / design.fill.p1, design.state5.p / design.fill.p1,
            design.state2.p / design.fill.p1};
}

QString tailoringInWords(const TubeDesign& design, std::optional<double> tailored) {
    constexpr double unnoticed = 0.01;
    const QString change = formatNumber(100 * std::abs(design.mismatch), 3);
    QString verdict =
        DesignResults::tr("Tailored: the reflected shock crosses the contact and sends back less than 1 %.");
    if (design.mismatch > unnoticed) {
        verdict =
            DesignResults::tr("Over-tailored: the contact sends back a shock of %1 % of p₅.").arg(change);
    } else if (design.mismatch < -unnoticed) {
        verdict = DesignResults::tr("Under-tailored: the contact sends back an expansion of %1 % of p₅.")
                      .arg(change);
    }
    return verdict + " " +
           (tailored ? DesignResults::tr("This fill is tailored at Mach %1.").arg(formatNumber(*tailored, 4))
                     : DesignResults::tr(
                           "This fill has no tailored Mach number; that takes a lighter or hotter driver."));
}

using Headings = std::vector<std::pair<const char*, Dimension>>;

QTableWidget* tableOfFigures(const QStringList& rows, const Headings& columns, const DisplayUnits& units) {
    auto* table = new QTableWidget(static_cast<int>(rows.size()), static_cast<int>(columns.size()));
    QStringList headings;
    for (const auto& [symbol, dimension] : columns) {
        headings << axisFor(symbol, dimension, units, {}).label;
    }
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setTabKeyNavigation(false);
    table->setWordWrap(false);
    table->setVerticalHeaderLabels(rows);
    table->setHorizontalHeaderLabels(headings);
    table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->verticalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    table->setFixedHeight((table->rowCount() + 1) * (table->fontMetrics().height() + 10));
    return table;
}

void fillRow(QTableWidget& table, int row, const QStringList& texts, bool chosen = false) {
    for (int column = 0; column < table.columnCount(); ++column) {
        auto* cell = new QTableWidgetItem(texts.value(column));
        if (chosen) {
            cell->setBackground(faded(table.palette().color(QPalette::Highlight), 0.18));
        }
        cell->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        cell->setToolTip(plainToolTip(cell->text()));
        table.setItem(row, column, cell);
    }
}

/// Such as "1345 ± 12": two digits of the uncertainty, and the value to the same place.
QString withSpread(double si, double spread, const Unit& unit) {
    const double value = unit.fromSI(si);
    const double error = std::abs(spread) / unit.scale;
    if (!(error > 0)) {
        return formatNumber(value);
    }
    const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(error))), 0, 6);
    return QString("%1 ± %2").arg(value, 0, 'f', decimals).arg(error, 0, 'f', decimals);
}

QStringList figuresOf(const TubeDesign& design, DesignRequest request, const DisplayUnits& units) {
    request.model = design.fill.driven.model;
    const DesignUncertainty spread = uncertaintyOf(design, request);
    const Unit p = units.of(Dimension::Pressure);
    const Unit T = units.of(Dimension::Temperature);
    return {formatNumber(design.mach),
            withSpread(design.fill.p1, 0, p),
            design.hasDriver() ? withSpread(design.state4.p, 0, p) : "–",
            withSpread(temperature(design.gasOf(2), design.state2), spread.T2, T),
            withSpread(design.state2.p, spread.p2, p),
            withSpread(temperature(design.gasOf(5), design.state5), spread.T5, T),
            withSpread(design.state5.p, spread.p5, p)};
}

} // namespace

FillSurvey FillSurvey::around(const TubeDesign& design) {
    constexpr int samples = 60;
    const TubeFill& fill = design.fill;
    FillSurvey survey{fill, shockscope::tailoredMach(fill)};
    const auto practical =
        unlessRefused([&] { return machOfDriver(fill, steepestDiaphragmRatio * fill.p1); });
    survey.strongestMach = std::max({practical.value_or(1), survey.tailoredMach.value_or(1), design.mach});
    for (int sample = 0; sample <= samples; ++sample) {
        const double mach = std::lerp(1.001, survey.strongestMach, static_cast<double>(sample) / samples);
        if (const auto other = unlessRefused([&] { return designTube(fill, mach); })) {
            for (std::size_t i = 0; i < survey.ratios.size(); ++i) {
                survey.ratios[i].append({mach, pressureRatiosOf(*other)[i]});
            }
        }
    }
    return survey;
}

bool FillSurvey::covers(const TubeDesign& design) const {
    constexpr double typedDigits = 1.01; // the end of the slider is rounded
    const auto valuesOf = [](const TubeFill& one) {
        return std::tie(one.driver, one.driven, one.p1, one.T1, one.T4, one.boreRatio);
    };
    return valuesOf(fill) == valuesOf(design.fill) && design.mach <= typedDigits * strongestMach;
}

DesignResults::DesignResults(DisplayUnits units)
    : m_units(std::move(units)), m_headline(plainLabel()), m_verdict(plainLabel()), m_warnings(faintLabel()),
      m_chart(new ChartView), m_chemistry(new ChemistryResults(m_units, m_chart)) {
    QFont large = font();
    large.setPointSizeF(1.4 * large.pointSizeF());
    m_headline->setFont(large);
    m_headline->setObjectName("headline");
    m_verdict->setObjectName("verdict");
    m_verdict->setMinimumHeight(2 * fontMetrics().lineSpacing());
    m_warnings->setMinimumHeight(fontMetrics().lineSpacing());

    using enum Dimension;
    QStringList models;
    for (const GasModel model : modelsOfNamedGases) {
        models << labelOf(model);
    }
    m_models = tableOfFigures(models,
                              {{"Mach", None},
                               {"p₁", Pressure},
                               {"p₄", Pressure},
                               {"T₂", Temperature},
                               {"p₂", Pressure},
                               {"T₅", Temperature},
                               {"p₅", Pressure}},
                              m_units);
    m_models->setObjectName("models");
    m_models->setSelectionMode(QAbstractItemView::NoSelection);
    connect(m_models, &QTableWidget::cellClicked, this, &DesignResults::modelPicked);
    connect(m_models->verticalHeader(), &QHeaderView::sectionClicked, this, &DesignResults::modelPicked);
    m_states = tableOfFigures(
        {tr("1  driven gas"), tr("2  behind the shock"), tr("3  expanded driver gas"), tr("4  driver gas"),
         tr("5  behind the reflection")},
        {{"p", Pressure}, {"T", Temperature}, {"ρ", Density}, {"u", Velocity}, {"a", Velocity}}, m_units);

    QVBoxLayout* column = columnIn(this);
    for (QWidget* part :
         std::initializer_list<QWidget*>{m_headline, m_verdict, m_models, m_states, m_warnings}) {
        column->addWidget(part);
    }
    column->addWidget(m_chemistry, 1);
}

void DesignResults::showDesign(const DesignRequest& request, const TubeDesign& design,
                               const FillSurvey& survey) {
    m_headline->setText(headlineOf(request, design));
    m_verdict->setText(tr("The shock runs at %1 and returns at %2. ")
                           .arg(m_units.format(design.shockSpeed, Dimension::Velocity, 4),
                                m_units.format(design.reflectedSpeed, Dimension::Velocity, 4)) +
                       (design.hasDriver() ? tailoringInWords(design, survey.tailoredMach) : QString()));
    m_warnings->setText(toQt(fmt::format("{}", fmt::join(designWarnings(design), "\n"))));
    showModels(request);
    showStates(design);
    showChart(design, survey);
}

void DesignResults::sayLossesAreToCome() {
    m_headline->setText(m_headline->text() + tr(", without losses"));
    m_warnings->setText(
        (tr("The boundary layer asks for a higher driver pressure. Open the case to find it.") + '\n' +
         m_warnings->text())
            .trimmed());
}

QString DesignResults::headlineOf(const DesignRequest& request, const TubeDesign& design) const {
    const auto pressure = [this](double si) { return m_units.format(si, Dimension::Pressure); };
    if (std::holds_alternative<ByShockSpeed>(request.aim)) {
        return tr("The reflected shock leaves %1 and %2")
            .arg(m_units.format(temperature(design.gasOf(5), design.state5), Dimension::Temperature),
                 pressure(design.state5.p));
    }
    if (std::holds_alternative<ByReflectedState>(request.aim)) {
        return tr("Fill the driven section to %1, and the driver to %2")
            .arg(pressure(design.fill.p1), pressure(design.state4.p));
    }
    return tr("%1  (p₄/p₁ = %2)")
        .arg(std::holds_alternative<ByDriverPressure>(request.aim)
                 ? tr("The shock reaches Mach %1").arg(formatNumber(design.mach, 4))
                 : tr("Fill the driver to %1").arg(pressure(design.state4.p)),
             formatNumber(design.state4.p / design.fill.p1, 4));
}

void DesignResults::showModels(const DesignRequest& request) {
    m_models->clearSpans();
    int row = 0;
    for (const auto& [model, design, refusal] : designInEachModel(request)) {
        fillRow(*m_models, row, design ? figuresOf(*design, request, m_units) : QStringList{toQt(refusal)},
                model == request.model);
        if (!design) {
            m_models->setSpan(row, 0, 1, m_models->columnCount());
            m_models->item(row, 0)->setTextAlignment(Qt::AlignLeft | Qt::AlignVCenter);
        }
        ++row;
    }
}

void DesignResults::showStates(const TubeDesign& design) {
    using enum Dimension;
    int number = 1;
    for (const State& state : {design.state1, design.state2, design.state3, design.state4, design.state5}) {
        const Gas& gas = design.gasOf(number);
        QStringList texts;
        for (const auto& [si, dimension] : {std::pair{state.p, Pressure},
                                            {temperature(gas, state), Temperature},
                                            {state.rho, Density},
                                            {state.u, Velocity},
                                            {soundSpeed(gas, state), Velocity}}) {
            texts << (state.p > 0 ? formatNumber(m_units.of(dimension).fromSI(si)) : "–");
        }
        fillRow(*m_states, number - 1, texts);
        ++number;
    }
}

void DesignResults::showChart(const TubeDesign& design, const FillSurvey& survey) {
    QPolygonF chosen;
    for (const double ratio : pressureRatiosOf(design)) {
        chosen.append({design.mach, ratio});
    }
    m_chart->setSource([survey, chosen](const Theme& theme, const Zoom&, QSize) {
        Chart chart{.x = {tr("Mach number of the incident shock"), {1, survey.strongestMach}},
                    .y = {.label = "p / p₁", .logarithmic = true}};
        for (const QString& name : {tr("driver, p₄"), tr("reflected, p₅"), tr("incident, p₂")}) {
            chart.series.push_back(
                {name, survey.ratios.at(chart.series.size()), theme.seriesPen(chart.series.size())});
        }
        chart.y.span = chart.heights().decades();
        if (survey.tailoredMach) {
            chart.series.push_back(
                verticalLine(chart, *survey.tailoredMach, QPen(theme.faintInk, 1, Qt::DashLine)));
            chart.series.back().name = tr("tailored");
        }
        chart.series.push_back({{}, chosen, QPen(theme.ink, 1.5), Marker::Circle, false});
        return chart;
    });
}

} // namespace shockscope::ui
