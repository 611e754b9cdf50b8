#include "ui/dialogs/convergence_dialog.h"

#include "solver/errors.h"
#include "solver/model/limits.h"
#include "solver/schemes/table.h"
#include "ui/panels/text_table.h"
#include "ui/panels/widgets.h"
#include "ui/views/chart_view.h"

#include <QCheckBox>
#include <QFormLayout>
#include <QLineEdit>

namespace shockscope::ui {
namespace {

enum class Cost { Cells, Seconds };

/// Guides of first and second order, from the first point of the plot.
void addSlopes(Chart& chart, const Theme& theme, const Extent& cells) {
    const QPointF start = chart.series.front().points.front();
    for (const int order : {1, 2}) {
        const QPointF end(cells.most, start.y() * std::pow(start.x() / cells.most, order));
        chart.series.push_back(
            {.points = QPolygonF({start, end}), .pen = QPen(theme.faintInk, 1, Qt::DotLine)});
        chart.notes.push_back(
            {end, QObject::tr("order %1").arg(order), theme.faintInk, Qt::AlignRight | Qt::AlignVCenter});
    }
}

Chart convergenceChart(const std::vector<Convergence>& studies, Cost cost, const Theme& theme) {
    constexpr std::array markers{Marker::Circle, Marker::Square, Marker::Triangle, Marker::Diamond,
                                 Marker::Cross};
    Chart chart;
    Extent costs;
    for (const Convergence& study : studies) {
        const std::size_t index = chart.series.size();
        Series series{toQt(study.scheme), {}, theme.seriesPen(index), markers[index % markers.size()]};
        for (const MeshResult& mesh : study.meshes) {
            const double x = cost == Cost::Cells ? mesh.cells : mesh.seconds;
            if (mesh.hasError() && x > 0) {
                series.points.append({x, *mesh.l1Density});
                costs.add(x);
            }
        }
        if (const auto order = study.fittedOrder()) {
            series.name += QObject::tr(", order %1").arg(*order, 0, 'f', 2);
        }
        if (!series.points.empty()) {
            chart.series.push_back(std::move(series));
        }
    }
    if (chart.series.empty()) {
        chart.placeholder = studies.empty()
                                ? QObject::tr("Run the study to see how the error falls with the mesh.")
                                : QObject::tr("No run has an error above round-off.");
        return chart;
    }
    if (cost == Cost::Cells && costs.most > costs.least) {
        addSlopes(chart, theme, costs);
    }
    chart.x = {.label = cost == Cost::Cells ? QObject::tr("cells") : QObject::tr("time to solve (s)"),
               .span = cost == Cost::Cells ? Span{costs.least / 1.3, costs.most * 1.6} : costs.decades(),
               .logarithmic = true};
    chart.y = {.label = QObject::tr("L1 error of ρ"), .span = chart.heights().decades(), .logarithmic = true};
    return chart;
}

QString numberOrDash(const std::optional<double>& value) {
    return value ? formatNumber(*value, 3) : QStringLiteral("–");
}

} // namespace

ConvergenceDialog::ConvergenceDialog(QWidget* parent)
    : StudyDialog(tr("Convergence study"), {1, 1, 1, 1, 1}, parent),
      m_meshes(new QLineEdit("50, 100, 200, 400, 800")), m_against(new QComboBox) {
    m_meshes->setObjectName("meshes");
    m_meshes->setToolTip(tr("The numbers of cells. A fixed time step shrinks with them."));
    m_against->addItems({tr("Error against cells"), tr("Error against time to solve")});
    auto* meshRow = new QHBoxLayout;
    meshRow->addWidget(m_meshes, 1);
    meshRow->addWidget(m_against);
    auto* schemeRow = new QHBoxLayout;
    auto* form = new QFormLayout;
    form->addRow(tr("Cells"), meshRow);
    form->addRow(tr("Schemes"), schemeRow);
    setSettings(form);
    for (const SchemeInfo& scheme : schemeTable()) {
        QCheckBox* box = m_schemes.emplace_back(new QCheckBox(toQt(scheme.name), this));
        box->setObjectName(box->text());
        schemeRow->addWidget(box);
    }
    schemeRow->addStretch();
    connect(m_against, &QComboBox::currentIndexChanged, this, &ConvergenceDialog::showChart);
    showChart();
}

void ConvergenceDialog::showCase(const ShownCase& shown, const DisplayUnits&) {
    const bool newScheme = !m_problem || m_problem->run.scheme != shown.problem->run.scheme;
    m_problem = shown.problem;
    for (std::size_t i = 0; i < m_schemes.size(); ++i) {
        const SchemeInfo& scheme = schemeTable()[i];
        m_schemes[i]->setEnabled(!refusalOf(scheme, *m_problem));
        m_schemes[i]->setToolTip(plainToolTip(describeScheme(scheme, *m_problem)));
        m_schemes[i]->setChecked(
            m_schemes[i]->isEnabled() &&
            (newScheme ? scheme.name == m_problem->run.scheme : m_schemes[i]->isChecked()));
    }
}

std::vector<Case> ConvergenceDialog::cases() const {
    std::vector<Case> ticked;
    for (std::size_t i = 0; i < m_schemes.size(); ++i) {
        const SchemeInfo& scheme = schemeTable()[i];
        if (m_schemes[i]->isChecked()) {
            ticked.push_back(underScheme(*m_problem, scheme));
        }
    }
    if (ticked.empty()) {
        throw InputError({}, "Tick a scheme to study.");
    }
    return ticked;
}

std::vector<int> ConvergenceDialog::meshes() const {
    try {
        return parseMeshes(m_meshes->text().toStdString(), limits::mostCellsInWindow);
    } catch (const InputError& error) {
        throw InputError({"Cells"}, error.reason());
    }
}

void ConvergenceDialog::showStudies(std::vector<Convergence> studies, bool stopped) {
    m_studies = std::move(studies);
    std::vector<QStringList> rows;
    QStringList truths;
    QString failure;
    bool anyRoundOff = false;
    for (const Convergence& study : m_studies) {
        truths.append(toQt(describe(study.truth)));
        for (const MeshResult& mesh : study.meshes) {
            const QString error = mesh.failure.empty() ? numberOrDash(mesh.l1Density) : tr("failed");
            rows.push_back({toQt(study.scheme), QString::number(mesh.cells), error, numberOrDash(mesh.order),
                            formatSeconds(mesh.seconds)});
            anyRoundOff = anyRoundOff || (mesh.l1Density && !mesh.hasError());
            if (failure.isEmpty() && !mesh.failure.empty()) {
                failure =
                    tr(" %1 failed on %2 cells: %3.").arg(rows.back()[0], rows.back()[1], toQt(mesh.failure));
            }
        }
    }
    table().setRows({tr("Scheme"), tr("Cells"), tr("L1 error of ρ"), tr("Order"), tr("Time")},
                    static_cast<int>(rows.size()), [rows](int row, int column, int role) {
                        return role == Qt::DisplayRole ? rows[row][column] : QString();
                    });
    truths.removeDuplicates();
    showChart();
    showDone((stopped ? tr("Stopped early. ") : QString()) +
             tr("The errors are against %1.").arg(truths.join(tr(" or "))) +
             (anyRoundOff ? tr(" Those that are mere round-off are not plotted.") : QString()) + failure);
}

void ConvergenceDialog::showChart() {
    chart().resetZoom();
    chart().setSource(
        [studies = m_studies, cost = static_cast<Cost>(m_against->currentIndex())](
            const Theme& theme, const Zoom&, QSize) { return convergenceChart(studies, cost, theme); });
}

} // namespace shockscope::ui
