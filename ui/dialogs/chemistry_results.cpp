#include "ui/dialogs/chemistry_results.h"

#include "solver/errors.h"
#include "solver/io/measured_delays.h"
#include "ui/panels/widgets.h"
#include "ui/views/chart_view.h"
#include "ui/views/view_context.h"

#include <QFileDialog>
#include <QPushButton>
#include <QTabWidget>
#include <QVBoxLayout>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shockscope::ui {
namespace {

constexpr int delayTab = 1;
constexpr int structureTab = 2;

QPolygonF arrheniusPoints(const std::vector<DelayPoint>& delays) {
    QPolygonF points;
    for (const auto& [T, delay] : delays) {
        points.append({1000 / T, delay});
    }
    return points;
}

QString describeDetonation(const DesignChemistry& chemistry, const DisplayUnits& units) {
    const ChapmanJouguet& found = chemistry.detonation.value();
    QString text = ChemistryResults::tr("The fill can detonate at %1, to %2 and %3 (Chapman–Jouguet)")
                       .arg(units.format(found.speed, Dimension::Velocity),
                            units.format(found.behind.p, Dimension::Pressure, 4),
                            units.format(temperature(found.burnt, found.behind), Dimension::Temperature, 4));
    if (chemistry.structure && chemistry.structure->inductionLength) {
        text += ChemistryResults::tr(", with an induction length of %1 mm")
                    .arg(formatNumber(1000 * *chemistry.structure->inductionLength, 3));
    }
    return text + '.';
}

} // namespace

ChemistryResults::ChemistryResults(DisplayUnits units, QWidget* pressures)
    : m_units(std::move(units)), m_summary(plainLabel()), m_warnings(problemLabel()),
      m_measuredFault(problemLabel()), m_tabs(new QTabWidget), m_delays(new ChartView),
      m_structure(new ChartView) {
    m_summary->setObjectName("chemistry");
    m_warnings->setObjectName("chemistry warnings");
    m_measuredFault->setObjectName("measured delays fault");
    m_tabs->setObjectName("design charts");
    m_delays->setObjectName("delays");
    m_tabs->setDocumentMode(true);
    m_tabs->addTab(pressures, tr("Pressures"));
    m_tabs->addTab(buildDelayPage(), tr("Ignition delay"));
    m_tabs->addTab(m_structure, tr("Detonation (ZND)"));
    QVBoxLayout* column = columnIn(this);
    column->addWidget(m_summary);
    column->addWidget(m_warnings);
    column->addWidget(m_tabs, 1);
    showChemistry({}, {});
}

QWidget* ChemistryResults::buildDelayPage() {
    auto* load = new QPushButton(tr("&Measured delays…"));
    load->setObjectName("measured delays");
    load->setAutoDefault(false);
    load->setToolTip(
        plainToolTip(tr("Lay a table over the curve. Its columns are such as T (K) and delay (µs).")));
    connect(load, &QPushButton::clicked, this, [this] {
        auto* chooser = new QFileDialog(this, tr("Choose a table of measured delays"));
        chooser->setAttribute(Qt::WA_DeleteOnClose);
        chooser->setFileMode(QFileDialog::ExistingFile);
        connect(chooser, &QFileDialog::fileSelected, this, &ChemistryResults::loadMeasured);
        chooser->open();
    });
    m_tabs->setCornerWidget(load);
    auto* page = new QWidget;
    QVBoxLayout* column = columnIn(page);
    column->addWidget(m_measuredFault);
    column->addWidget(m_delays, 1);
    return page;
}

void ChemistryResults::loadMeasured(const QString& path) {
    try {
        m_measured = measuredDelays(readTable(path.toStdString()));
        m_measuredFault->hide();
    } catch (const InputError& error) {
        m_measured.clear();
        m_measuredFault->setText(toQt(error.what()));
        m_measuredFault->show();
    }
    m_tabs->setCurrentIndex(delayTab);
    drawDelays();
}

void ChemistryResults::markStale() {
    m_summary->setEnabled(false);
    m_warnings->setEnabled(false);
}

void ChemistryResults::showChemistry(const DesignChemistry& chemistry, const TubeDesign& design) {
    QStringList lines;
    m_shot.reset();
    m_testTime = chemistry.testTime;
    if (chemistry.ignition && chemistry.ignition->delay) {
        m_shot = {temperature(design.gasOf(5), design.state5), *chemistry.ignition->delay};
        lines << tr("State 5 ignites after %1, at %2.")
                     .arg(m_units.format(m_shot->delay, Dimension::Time, 4),
                          toQt(chemistry.ignition->mark.description()));
    }
    if (chemistry.detonation) {
        lines << describeDetonation(chemistry, m_units);
    }
    m_summary->setText(lines.join('\n'));
    m_warnings->setText(toQt(fmt::format("{}", fmt::join(chemistry.warnings, "\n"))));
    for (QLabel* label : {m_summary, m_warnings}) {
        label->setEnabled(true);
        label->setHidden(label->text().isEmpty());
    }
    const bool gainsDelays = chemistry.ignition && !m_tabs->isTabVisible(delayTab);
    m_tabs->setTabVisible(delayTab, chemistry.ignition.has_value());
    m_tabs->setTabVisible(structureTab, chemistry.structure.has_value());
    m_tabs->cornerWidget()->setVisible(chemistry.ignition.has_value());
    m_tabs->tabBar()->setVisible(chemistry.ignition || chemistry.structure);
    if (gainsDelays) {
        m_curve.clear();
        m_tabs->setCurrentIndex(delayTab);
    } else if (!m_tabs->isTabVisible(m_tabs->currentIndex())) {
        m_tabs->setCurrentIndex(0);
    }
    drawDelays();
    drawStructure(chemistry.structure.value_or(chemistry::ZndProfile()));
}

void ChemistryResults::showCurve(std::vector<DelayPoint> curve) {
    m_curve = std::move(curve);
    drawDelays();
}

void ChemistryResults::drawDelays() {
    m_delays->setSource([curve = m_curve, measured = m_measured, shot = m_shot, testTime = m_testTime,
                         units = m_units](const Theme& theme, const Zoom&, QSize) {
        Chart chart;
        if (!curve.empty()) {
            chart.series.push_back({tr("at this p₅"), arrheniusPoints(curve), theme.seriesPen(0)});
        }
        if (!measured.empty()) {
            chart.series.push_back(
                {tr("measured"), arrheniusPoints(measured), theme.seriesPen(1), Marker::Square, false});
        }
        if (shot) {
            chart.series.push_back(
                {tr("this shot"), arrheniusPoints({*shot}), QPen(theme.ink, 1.5), Marker::Circle, false});
        }
        if (chart.series.empty()) {
            return Chart{.placeholder = tr("The gas does not ignite near this temperature.")};
        }
        chart.fitSpans();
        chart.x.label = "1000 K / T";
        chart.y = axisFor(tr("delay"), Dimension::Time, units, chart.heights().decades());
        chart.y.logarithmic = true;
        if (testTime && chart.y.span.contains(*testTime)) {
            chart.series.push_back(horizontalLine(chart, *testTime, QPen(theme.faintInk, 1, Qt::DashLine)));
            chart.series.back().name = tr("test time");
        }
        return chart;
    });
}

void ChemistryResults::drawStructure(const chemistry::ZndProfile& profile) {
    constexpr double lengthsShown = 5;
    m_structure->setSource([profile, units = m_units](const Theme& theme, const Zoom&, QSize) {
        if (!profile.inductionLength) {
            return Chart{.placeholder = tr("The gas does not ignite behind this shock.")};
        }
        Chart chart{.x = {.label = tr("behind the shock (mm)"),
                          .span = {0, std::min(lengthsShown * *profile.inductionLength, profile.x.back())},
                          .scale = 1000},
                    .y = {.label = tr("share of its peak"), .span = {0, 1.05}}};
        for (const auto& [symbol, values, dimension] :
             {std::tuple("T", &profile.T, Dimension::Temperature),
              {"p", &profile.p, Dimension::Pressure},
              {"thermicity", &profile.thermicity, Dimension::None}}) {
            const double peak = std::ranges::max(*values);
            Series curve{dimension == Dimension::None
                             ? symbol
                             : tr("%1, to %2").arg(symbol, units.format(peak, dimension, 4)),
                         {},
                         theme.seriesPen(chart.series.size())};
            for (std::size_t i = 0; i < values->size(); ++i) {
                curve.points.append({profile.x[i], (*values)[i] / peak});
            }
            chart.series.push_back(std::move(curve));
        }
        return chart;
    });
}

} // namespace shockscope::ui
