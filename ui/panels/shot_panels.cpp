#include "ui/panels/shot_panels.h"

#include "solver/analysis/results/test_station.h"
#include "solver/analysis/results/test_time.h"
#include "ui/panels/result_list.h"
#include "ui/panels/widgets.h"
#include "ui/values/result_text.h"

#include <QVBoxLayout>

namespace shockscope::ui {
namespace {

std::vector<RunResult> only(std::vector<RunResult> results, std::initializer_list<ResultGroup> groups) {
    std::erase_if(results,
                  [&](const RunResult& result) { return std::ranges::count(groups, result.group) == 0; });
    return results;
}

std::vector<RunResult> headlinesAmong(std::vector<RunResult> results) {
    constexpr std::array<std::string_view, 7> headlines{"thrust", "mass_flow", "exit_mach",     "p5",
                                                        "T5",     "test_time", "ignition_delay"};
    std::erase_if(results,
                  [&](const RunResult& one) { return std::ranges::count(headlines, one.name) == 0; });
    return results;
}

constexpr auto shotGroups = {ResultGroup::Shot, ResultGroup::Hardware};

} // namespace

ShotPanel::ShotPanel() : m_list(new ResultList), m_details(faintLabel()) {
    m_details->setObjectName("test time details");
    m_details->setAlignment(Qt::AlignTop);
    m_details->setFixedHeight(3 * fontMetrics().lineSpacing() + 2); // what lies below then stays put
    QVBoxLayout* column = columnIn(this);
    column->addWidget(m_list);
    column->addWidget(m_details);
    connect(m_list, &ResultList::picked, this, [this](const RunResult& result) {
        const auto burst = std::ranges::find(m_bursts, *result.time, &Burst::time);
        if (result.group == ResultGroup::Hardware && burst != m_bursts.end()) {
            emit burstPicked(Burst(*burst));
        } else {
            emit timePicked(*result.time);
        }
    });
}

void ShotPanel::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    const Case& problem = *shown.problem;
    const bool hasTest = testStationOf(problem).has_value();
    m_details->setVisible(hasTest);
    emit relevanceChanged(!only(resultsOf(problem), shotGroups).empty());
}

void ShotPanel::showScene(const Scene& scene, const DisplayUnits& units) {
    const Snapshot& run = *scene.runs.front();
    const std::vector<RunResult> results = only(shownResults(scene), shotGroups);
    m_bursts = burstsOf(run);
    m_list->showResults(results, units);
    const bool isOver = run.state == RunState::Finished;
    for (const RunResult& result : results) {
        if (result.group == ResultGroup::Hardware && !result.value) {
            const bool isBurst = result.dimension == Dimension::Time;
            m_list->say(result.name, !isOver ? tr("not yet") : isBurst ? tr("never") : tr("not reached"));
        }
    }
    describeTest(run, units);
}

void ShotPanel::describeTest(const Snapshot& run, const DisplayUnits& units) {
    const std::optional<TestTime> test = testTime(run);
    const QString place = endWallOf(*run.problem) ? tr("at the end wall") : tr("before the nozzle");
    if (!test) {
        m_details->setText(tr("No shock has reflected %1 yet.").arg(place));
        return;
    }
    QString details = tr("Read %1, x = %2.").arg(place, units.format(test->x, Dimension::Length, 4));
    if (test->endedBy == TestEnd::NotYet) {
        m_list->say("test_time", tr("%1 so far").arg(units.format(test->duration(), Dimension::Time, 3)));
    } else {
        details += ' ' + tr("Ended by %1.").arg(toQt(describe(test->endedBy)));
    }
    m_details->setText(details);
}

ProbeResultsPanel::ProbeResultsPanel() : m_list(new ResultList) {
    columnIn(this)->addWidget(m_list);
    connect(m_list, &ResultList::picked, this,
            [this](const RunResult& result) { emit timePicked(*result.time); });
}

void ProbeResultsPanel::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    emit relevanceChanged(!only(resultsOf(*shown.problem), {ResultGroup::Probe}).empty());
}

void ProbeResultsPanel::showScene(const Scene& scene, const DisplayUnits& units) {
    m_list->showResults(only(shownResults(scene), {ResultGroup::Probe}), units);
}

HeadlinePanel::HeadlinePanel() : m_list(new ResultList) {
    columnIn(this)->addWidget(m_list);
}

void HeadlinePanel::setPresenting(bool presenting) {
    m_presenting = presenting;
    emit relevanceChanged(m_presenting && m_hasHeadlines);
}

void HeadlinePanel::showCase(const ShownCase& shown, const DisplayUnits& /*units*/) {
    m_hasHeadlines = !headlinesAmong(resultsOf(*shown.problem)).empty();
    setPresenting(m_presenting);
}

void HeadlinePanel::showScene(const Scene& scene, const DisplayUnits& units) {
    m_list->showResults(headlinesAmong(shownResults(scene)), units, scene.shownFrame()->unsettled);
}

std::string TestTimeForm::outline() const {
    return testStationOf(problem()) ? "tolerance" : "";
}

void TestTimeForm::build() {
    addField({.label = tr("Tolerance"),
              .key = "run.test_tolerance",
              .help = tr("The test is over when a wave has moved the pressure by this share: 0.05 for 5 %."),
              .value = [this] { return problem().run.testTolerance; }});
}

} // namespace shockscope::ui
