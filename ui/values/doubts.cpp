#include "ui/values/doubts.h"

#include "solver/model/nozzle.h"
#include "solver/schemes/table.h"

#include <QObject>

#include <cmath>

namespace shockscope::ui {
namespace {

constexpr double noticeable = 0.01;

} // namespace

QString formatPercent(double share) {
    return formatNumber(100 * share, std::abs(share) < 0.995 ? 2 : 3) + QChar(QChar::Nbsp) + '%';
}

bool isJudgedByItself(const RunResult& result) {
    return result.value && result.scale == std::abs(*result.value);
}

QString describeWorstError(const Check& check) {
    const RunResult* worst = check.worstResult();
    const double ofResult = worst != nullptr ? worst->relativeError() : 0;
    const double error = std::max(ofResult, check.error.value_or(0));
    if (error < leastStatedError) {
        return QObject::tr("error below %1").arg(formatPercent(leastStatedError));
    }
    QString words = QObject::tr("error about %1").arg(formatPercent(error));
    if (worst == nullptr || (ofResult >= error && !isJudgedByItself(*worst))) {
        return words;
    }
    return (ofResult < error ? QObject::tr("Density") : toQt(worst->label)) + ": " + words;
}

std::vector<Doubt> doubtsAbout(const Scene& scene) {
    std::vector<Doubt> doubts;
    const RunSettings& run = scene.runs.front()->problem->run;
    if (const SchemeInfo* scheme = findScheme(run.scheme);
        scheme != nullptr && !run.timeStep && run.courant > scheme->maxCourant) {
        doubts.push_back({QObject::tr("unstable"),
                          QObject::tr("The Courant number is above the scheme's stability limit, so errors "
                                      "can grow without bound.")});
    }
    const Frame& frame = *scene.shownFrame();
    const bool ofMass = std::abs(frame.drift.mass) > std::abs(frame.drift.energy);
    const double drift = ofMass ? frame.drift.mass : frame.drift.energy;
    if (scene.runs.front()->clock == Clock::Time && std::abs(drift) > noticeable) {
        const QString what = ofMass ? QObject::tr("mass") : QObject::tr("energy");
        doubts.push_back({QObject::tr("%1 drift %2").arg(what, formatPercent(drift)),
                          QObject::tr("The run has %1 %2 of its %3, which the real flow would keep.")
                              .arg(drift > 0 ? QObject::tr("gained") : QObject::tr("lost"),
                                   formatPercent(std::abs(drift)), what)});
    }
    if (frame.unsettled && isNozzle(*scene.runs.front()->problem)) {
        doubts.push_back({QObject::tr("not settled"),
                          QObject::tr("The flow has not settled, so its figures will still change.")});
    }
    if (scene.checked) {
        const Check& check = scene.checked->check;
        const bool errorIsLarge = check.error > noticeable || std::ranges::any_of(check.results, isDoubtful);
        for (const std::string& warning : check.warnings) {
            doubts.push_back({errorIsLarge ? describeWorstError(check) : QObject::tr("doubtful"),
                              scene.units.reword(toQt(warning))});
        }
    }
    return doubts;
}

} // namespace shockscope::ui
