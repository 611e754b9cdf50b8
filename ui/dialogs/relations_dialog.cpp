#include "ui/dialogs/relations_dialog.h"

#include "solver/errors.h"
#include "ui/export/figure_dialog.h"
#include "ui/panels/widgets.h"
#include "ui/values/display_units.h"
#include "ui/views/chart_view.h"

#include <QGridLayout>
#include <QLineEdit>

namespace shockscope::ui {
namespace {

using relations::Relation;
using relations::Solution;

constexpr int tableDigits = 6;

std::vector<relations::Row> rowsAlong(const relations::Path& path, int intervals) {
    std::vector<relations::Row> rows;
    for (int i = 0; i <= intervals; ++i) {
        rows.push_back(path.at(static_cast<double>(i) / intervals));
    }
    return rows;
}

QPolygonF curveThrough(const std::vector<relations::Row>& rows, std::size_t x, std::size_t y) {
    QPolygonF curve;
    for (const relations::Row& row : rows) {
        curve << QPointF(row[x], row[y]);
    }
    return curve;
}

/// As boxes show a column, with a degree sign for an angle.
QString symbolWithUnit(const relations::Column& column) {
    return toQt(column.symbol) + (column.isAngle ? " (°)" : "");
}

/// The θ–β–M chart. The curve of the Mach number in hand is bold.
Chart shockAngleChart(const Relation& relation, double gamma, double mach, const Theme& theme) {
    constexpr int intervals = 60;
    const std::size_t theta = relation.indexOf("deflection");
    const std::size_t beta = relation.indexOf("shock_angle");
    Chart chart{.x = {symbolWithUnit(relation.columns[theta])},
                .y = {symbolWithUnit(relation.columns[beta]), {0, 90}}};
    Extent widest;
    for (const double M : {1.5, 2.0, 3.0, 5.0, 10.0, mach}) {
        const QPolygonF curve = curveThrough(
            rowsAlong(relations::pathThrough(relation, gamma, {{"mach", M}, {"deflection", 0}}), intervals),
            theta, beta);
        const QPointF detachment = *std::ranges::max_element(curve, {}, &QPointF::x);
        widest.add(detachment.x());
        chart.series.push_back({.points = curve, .pen = QPen(theme.faintInk, 1)});
        chart.notes.push_back({detachment, formatNumber(M, 3), theme.faintInk, Qt::AlignRight});
    }
    chart.notes.pop_back();
    chart.series.back() = {"Mach " + formatNumber(mach, 4), chart.series.back().points, theme.seriesPen(0)};
    chart.x.span = {0, 1.12 * widest.most};
    return chart;
}

/// Every quantity against the Mach number, or against the deflection of a turn. Angles go apart from ratios.
Chart tableChart(const Relation& relation, double gamma, const std::vector<Solution>& solutions,
                 const Theme& theme) {
    constexpr int intervals = 600;
    const bool isTurn = relation.freedom() == 2;
    const std::size_t x = isTurn ? relation.indexOf("deflection") : 0;
    const bool ofAngles = !isTurn && std::ranges::any_of(relation.columns, &relations::Column::isAngle);
    relations::Givens givens{{"mach", solutions.front().row[0]}};
    givens[relation.columns[x].key] = solutions.front().row[x];
    const std::vector<relations::Row> rows =
        rowsAlong(relations::pathThrough(relation, gamma, givens), intervals);

    Extent across{isTurn ? 0 : std::floor(rows.front()[x]), isTurn ? 40.0 : 5.0};
    Extent values = ofAngles ? Extent{0, 90} : Extent{0.01, 10};
    Chart chart{.x = {symbolWithUnit(relation.columns[x])}, .y = {ofAngles ? "degrees" : ""}};
    Series dots{.pen = QPen(theme.ink), .marker = Marker::Dot, .joined = false};
    for (std::size_t y = 1; y < relation.columns.size(); ++y) {
        if (y == x || relation.columns[y].isAngle != ofAngles) {
            continue;
        }
        chart.series.push_back({toQt(relation.columns[y].symbol), curveThrough(rows, x, y),
                                theme.seriesPen(chart.series.size())});
        for (const Solution& solution : solutions) {
            across.add(1.2 * solution.row[x]);
            values.add(solution.row[y] > 0 ? solution.row[y] : NAN);
            dots.points << QPointF(solution.row[x], solution.row[y]);
        }
    }
    chart.series.push_back(dots);
    chart.x.span = across.rounded(0);
    chart.y.logarithmic = !ofAngles;
    chart.y.span = ofAngles ? values.rounded(0) : values.decades();
    return chart;
}

Chart chartOfRelation(const Relation& relation, double gamma, const std::vector<Solution>& solutions,
                      const Theme& theme) {
    if (std::ranges::count(relation.columns, "shock_angle", &relations::Column::key) == 0) {
        return tableChart(relation, gamma, solutions, theme);
    }
    constexpr double barelySupersonic = 1.0001;
    Chart chart =
        shockAngleChart(relation, gamma, std::max(solutions.front().row[0], barelySupersonic), theme);
    for (const auto& [branch, row] : solutions) {
        const QPointF place(row[relation.indexOf("deflection")], row[relation.indexOf("shock_angle")]);
        chart.series.push_back(
            {.points = QList<QPointF>{place}, .pen = QPen(theme.ink), .marker = Marker::Dot});
        chart.notes.insert(chart.notes.begin(),
                           {place, toQt(branch), theme.ink, Qt::AlignRight | Qt::AlignBottom});
    }
    return chart;
}

double numberIn(const QLineEdit& box, const std::string& key) {
    const std::string text = box.text().trimmed().remove(u'°').toStdString();
    const std::optional<double> number = parseNumber(text);
    if (!number) {
        throw InputError({key}, "must be a number, such as 2.5");
    }
    return *number;
}

} // namespace

RelationsDialog::RelationsDialog(const QFont& type, QWidget* parent)
    : QDialog(parent), m_kind(new QComboBox), m_gamma(new QLineEdit("1.4")), m_grid(new QGridLayout),
      m_message(faintLabel()), m_chart(new ChartView) {
    setWindowTitle(tr("Compressible-flow relations"));
    const QSize size = QSize(900, 360) * (type.pointSizeF() / font().pointSizeF());
    setFont(type);
    for (const Relation& one : relations::relationTable()) {
        m_kind->addItem(toQt(one.title));
    }
    m_kind->setObjectName("relation");
    m_kind->setAccessibleName(tr("Relation"));
    m_gamma->setObjectName("gamma");
    m_gamma->setAccessibleName(tr("Ratio of specific heats"));
    m_gamma->setMaximumWidth(10 * fontMetrics().averageCharWidth());
    m_message->setObjectName("message");
    m_message->setAlignment(Qt::AlignTop);
    offerFigureExport(*m_chart, windowTitle());

    auto* choices = new QHBoxLayout;
    choices->addWidget(m_kind, 1);
    choices->addWidget(new QLabel("γ"));
    choices->addWidget(m_gamma);
    auto* table = new QWidget;
    table->setFixedWidth(68 * fontMetrics().averageCharWidth());
    QVBoxLayout* column = columnIn(table);
    column->addLayout(choices);
    column->addLayout(m_grid);
    column->addWidget(m_message, 1);
    auto* halves = new QHBoxLayout(this);
    halves->addWidget(table);
    halves->addWidget(m_chart, 1);
    resizeWithinScreen(this, size);

    connect(m_kind, &QComboBox::currentIndexChanged, this, &RelationsDialog::buildLines);
    connect(m_gamma, &QLineEdit::textEdited, this, &RelationsDialog::calculate);
    buildLines();
}

const Relation& RelationsDialog::relation() const {
    return relations::relationTable().at(m_kind->currentIndex());
}

void RelationsDialog::buildLines() {
    clearLayout(m_grid);
    m_lines.clear();
    for (int i = 0; i < std::ssize(m_branches); ++i) {
        m_grid->addWidget(m_branches[i] = faintLabel(" "), 0, 2 + i);
    }
    QWidget* previous = m_gamma;
    for (const relations::Column& column : relation().columns) {
        const Line& line = m_lines.emplace_back(Line{new QLineEdit, new QLineEdit});
        const int row = static_cast<int>(m_lines.size());
        line.first->setObjectName(toQt(column.key));
        line.first->setAccessibleName(toQt(column.label));
        line.second->setObjectName("second " + toQt(column.key));
        line.second->setReadOnly(true);
        line.second->setFocusPolicy(Qt::ClickFocus);
        line.second->setStyleSheet("border: none; background: transparent;");
        m_grid->addWidget(faintLabel(toQt(column.label)), row, 0);
        m_grid->addWidget(new QLabel(symbolWithUnit(column)), row, 1);
        for (QLineEdit* box : {line.first, line.second}) {
            box->setFixedWidth(13 * fontMetrics().averageCharWidth());
            m_grid->addWidget(box, row, box == line.first ? 2 : 3);
        }
        setTabOrder(std::exchange(previous, line.first), line.first);
        connect(line.first, &QLineEdit::textEdited, this, [this, row] { give(row - 1); });
    }
    m_grid->setColumnStretch(0, 1);
    m_givens = {0};
    m_lines[0].first->setText("2");
    if (relation().freedom() == 2) {
        m_givens.push_back(relation().indexOf("deflection"));
        m_lines[m_givens.back()].first->setText("10");
    }
    m_chart->resetZoom();
    calculate();
}

/// Of two quantities, one must be able to hold the relation to a path. The Mach number is kept by preference.
void RelationsDialog::give(std::size_t column) {
    if (std::ranges::count(m_givens, column) == 0) {
        const auto holds = [this](std::size_t one) {
            return std::ranges::count(relation().holds, relation().columns[one].key, &relations::Hold::key) >
                   0;
        };
        const bool keepsLatest = holds(column) || (holds(m_givens.front()) && m_givens.back() != 0);
        m_givens = {column, keepsLatest ? m_givens.front() : m_givens.back()};
        m_givens.resize(relation().freedom());
    } else if (m_givens.front() != column) {
        std::ranges::reverse(m_givens);
    }
    calculate();
}

void RelationsDialog::calculate() {
    const Relation& table = relation();
    try {
        const double gamma = numberIn(*m_gamma, "gamma");
        relations::Givens givens;
        for (const std::size_t column : m_givens) {
            givens[table.columns[column].key] = numberIn(*m_lines[column].first, table.columns[column].key);
        }
        const std::vector<Solution> solutions = relations::solve(table, gamma, givens);
        showSolutions(solutions);
        m_chart->setSource([&table, gamma, solutions](const Theme& theme, const Zoom&, QSize) {
            return chartOfRelation(table, gamma, solutions, theme);
        });
        m_message->setPalette(palette());
        m_message->setText(table.freedom() == 1 ? tr("Type into any box, and the others follow.")
                                                : tr("Type into any two boxes, and the others follow. "
                                                     "The given ones are bold."));
    } catch (const InputError& error) {
        showSolutions({});
        m_chart->setSource([](const Theme&, const Zoom&, QSize) {
            return Chart{.placeholder = tr("No flow has these values.")};
        });
        const auto column = std::ranges::find(table.columns, error.place().key, &relations::Column::key);
        QPalette alarm = palette();
        alarm.setColor(QPalette::PlaceholderText, problemColour(alarm));
        m_message->setPalette(alarm);
        m_message->setText(
            toQt((column != table.columns.end() ? column->symbol : "γ") + ' ' + error.reason() + '.'));
    }
}

void RelationsDialog::showSolutions(const std::vector<Solution>& solutions) {
    const auto textOf = [&](std::size_t branch, std::size_t column) {
        return branch < solutions.size() ? formatNumber(solutions[branch].row[column], tableDigits)
                                         : QString();
    };
    for (std::size_t column = 0; column < m_lines.size(); ++column) {
        const bool isGiven = std::ranges::count(m_givens, column) > 0;
        QFont type = font();
        type.setBold(isGiven);
        m_lines[column].first->setFont(type);
        if (!isGiven) {
            m_lines[column].first->setText(textOf(0, column));
        }
        m_lines[column].second->setText(textOf(1, column));
    }
    for (std::size_t i = 0; i < m_branches.size(); ++i) {
        m_branches[i]->setText(' ' + (i < solutions.size() ? toQt(solutions[i].branch) : QString()));
    }
}

} // namespace shockscope::ui
