#include "app/live/player.h"

#include "solver/analysis/running/start.h"
#include "solver/schemes/table.h"
#include "ui/plane/plane_values.h"

namespace shockscope::app {
namespace {

using namespace std::chrono_literals;

constexpr auto frameInterval = 16ms;
/// How long a case takes to play at normal speed.
constexpr double playbackSeconds = 6;
/// The playhead may run this many seconds of playback ahead of the worker, and then waits for it.
constexpr double longestLead = 0.15;

/// A run that took less than this is computed again when replayed, so that it grows and can be changed live.
constexpr double cheapRunSeconds = 2;

/// And one that took less than this is back at the time shown before the worker shows its progress.
constexpr double unseenRunSeconds = 0.1;

/// A hand that has not moved for this long after a sketch is at rest.
constexpr auto restOfHand = 120ms;

/// A coarse mesh may fail where the case's own does not.
bool isFitToShow(const Snapshots& sketch) {
    return !sketch.empty() &&
           std::ranges::none_of(sketch, [](const auto& run) { return run->state == RunState::Failed; });
}

} // namespace

Player::Player() : m_worker([this](const Delivery& delivery) { emit delivered(delivery); }) {
    connect(this, &Player::delivered, this, &Player::receive, Qt::QueuedConnection);
    m_timer.setInterval(frameInterval);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Player::tick);
    m_rest.setSingleShot(true);
    m_rest.setInterval(restOfHand);
    connect(&m_rest, &QTimer::timeout, this, &Player::refine);
}

void Player::load(const Case& problem, CaseChange change) {
    if (change == CaseChange::None) {
        return;
    }
    const double oldEnd = m_problem.run.endTime;
    m_problem = problem;
    if (change == CaseChange::Live) {
        // A last step is cut short to land on the end time. A replay of the longer run would not cut it, so a
        // run that is quick is made again. A slow one goes on, rather than show its past once more.
        const bool isQuick = m_runs.empty() || m_runs.front()->solveSeconds < unseenRunSeconds;
        if (m_halvings > 0 ||
            (isQuick && problem.run.endTime != oldEnd && std::max(m_target, computed()) >= oldEnd)) {
            order(Order::Afresh);
        } else if (!m_heldOrder) {
            send(Order::Amend);
        }
        return;
    }
    const double newEnd = problem.run.endTime;
    if (change == CaseChange::Opened || (newEnd != oldEnd && problem.changes.empty())) {
        m_span = newEnd;
    }
    if (change == CaseChange::Opened) {
        m_time = 0;
        m_runs.clear();
        m_sketch.clear();
        m_pace = {};
        send(Order::Afresh);
        setPlaying(true);
        return;
    }
    m_time = m_time >= oldEnd ? newEnd : std::min(m_time, newEnd);
    const bool warm = change == CaseChange::Surroundings && isSteady() && m_runs.size() == 1;
    if (m_maySketch && marchesInTime(problem) && !plane::isPlane(problem)) {
        order(Order::Sketch);
    } else {
        order(warm ? Order::Amend : Order::Afresh);
    }
}

std::future<Snapshots> Player::wholeSnapshots() {
    m_mayCoarsen = false;
    return m_worker.wholeSnapshots();
}

void Player::refine() {
    m_mayCoarsen = false;
    if (m_halvings > 0 || m_heldOrder == Order::Sketch) {
        send(Order::Afresh);
        m_refining = showsSketch();
    }
}

void Player::compareWith(std::vector<std::string> schemes) {
    m_compared = std::move(schemes);
    order(Order::Afresh);
}

std::vector<Case> Player::cases() const {
    std::vector<Case> all{m_problem};
    if (plane::isPlane(m_problem)) {
        std::ranges::move(ui::companionsOf(m_problem, m_compared), std::back_inserter(all));
        return all;
    }
    for (const std::string& name : m_compared) {
        const SchemeInfo* scheme = findScheme(name);
        if (scheme == nullptr || name == m_problem.run.scheme) {
            continue;
        }
        Case other = ui::underScheme(m_problem, *scheme);
        if (!refusalOf(*scheme, other)) {
            all.push_back(std::move(other));
        }
    }
    return all;
}

/// An order waits for the first picture of the one before it. Otherwise a drag that outpaces the worker
/// would show nothing until it stopped.
void Player::order(Order kind) {
    if (m_shownRun >= m_oldestRun || m_refining) {
        send(kind);
    } else if (kind != Order::Amend || !m_heldOrder) {
        m_heldOrder = kind;
    }
}

void Player::send(Order kind, int leastHalvings) {
    std::vector<Case> all = cases();
    const bool sameSchemes = std::exchange(m_schemesOrdered, all.size()) == all.size();
    const bool afresh = kind != Order::Amend || !sameSchemes || m_runs.empty() || m_halvings > 0;
    m_halvings = kind == Order::Sketch ? std::max(leastHalvings, m_pace.halvingsFor(m_problem, m_time)) : 0;
    m_mayCoarsen = kind == Order::Sketch && SketchPace::canHalve(m_problem, m_halvings);
    if (m_halvings > 0) {
        for (Case& one : all) {
            one = sketchOf(one, m_problem.run.cells >> m_halvings);
        }
    }
    m_refining = false;
    m_rest.stop();
    m_heldOrder.reset();
    m_reached.reset();
    m_work.reset();
    ++m_run;
    if (afresh || isSteady()) {
        m_oldestRun = m_run;
    }
    if (afresh) {
        m_halting = false;
        m_target = m_time;
        m_worker.start(m_run, std::move(all), m_target,
                       m_mayCoarsen ? SketchPace::patience : Worker::usualPatience);
    } else {
        m_worker.amend(m_run, std::move(all));
    }
}

void Player::receive(const Delivery& delivery) {
    m_worker.acknowledge();
    if (delivery.run < m_oldestRun) {
        return;
    }
    if (std::exchange(m_mayCoarsen, false) && !delivery.reached && m_heldOrder != Order::Afresh) {
        m_pace.learn(delivery.snapshots);
        send(Order::Sketch, SketchPace::canHalve(m_problem, m_halvings) ? m_halvings + 1 : 0);
        return;
    }
    const bool wasSteady = isSteady();
    const bool isFirstOfItsRun = std::exchange(m_shownRun, delivery.run) < m_oldestRun;
    const double endBefore = isFirstOfItsRun ? m_problem.run.endTime : endOfRun();
    m_reached = delivery.reached;
    if (m_halvings > 0 && !isFitToShow(delivery.snapshots)) {
        send(Order::Afresh);
        return;
    }
    m_runs = delivery.snapshots;
    followSketch();
    if ((m_complaint != delivery.complaint || isFirstOfItsRun) && !delivery.complaint.empty()) {
        emit complained(QString::fromStdString(delivery.complaint));
    }
    m_complaint = delivery.complaint;
    if (m_halting && m_reached == m_target) {
        finishHalting();
    }

    if (m_runs.empty() || (isSteady() && !m_work)) {
        m_timer.stop();
    } else if (wasSteady && !isSteady()) {
        m_time = 0;
        m_span = m_problem.run.endTime;
        setPlaying(true);
    }
    if (m_heldOrder) {
        send(*m_heldOrder);
    } else if (!playing() && m_time >= endBefore && endOfRun() > endBefore) {
        moveTo(end());
    }
    emit changed();
}

void Player::followSketch() {
    m_pace.learn(m_runs);
    if (m_halvings > 0) {
        m_sketch = m_runs;
        if (m_reached && !m_rest.isActive()) {
            m_rest.start();
        }
    } else if (!m_refining || m_reached || m_runs.empty() || computed() >= m_sketch.front()->latest->time) {
        m_sketch.clear();
        m_refining = false;
    }
}

void Player::setPlaying(bool playing) {
    if (playing && !m_timer.isActive()) {
        if (playhead() >= end()) {
            const bool cheap = m_runs.empty() || m_runs.front()->solveSeconds < cheapRunSeconds;
            cheap ? restart() : moveTo(0);
        }
        m_sinceTick.start();
        m_timer.start();
    } else if (!playing) {
        m_timer.stop();
        halt();
    }
    emit changed();
}

/// Where the playhead will be after so many seconds on the clock.
double Player::playedOn(double seconds) const {
    const double share = m_speed * seconds / playbackSeconds;
    const double whole = isSteady() || m_problem.run.untilSettled ? end() : m_span;
    if (!m_closeUp || playhead() >= m_closeUp->to) {
        return playhead() + share * whole;
    }
    return playhead() < m_closeUp->from ? std::min(playhead() + share * whole, m_closeUp->from)
                                        : playhead() + share * std::min(whole, m_closeUp->length());
}

void Player::tick() {
    const double seconds = static_cast<double>(m_sinceTick.nsecsElapsed()) * 1e-9;
    m_sinceTick.start();
    if (m_runs.empty()) {
        return;
    }
    const double lead = playedOn(longestLead) - playhead();
    moveTo(std::min(playedOn(seconds), std::max(playhead(), computed() + lead)));
    emit ticked();
    const bool mayGoOn = m_problem.run.untilSettled && !isSteady() && !upToDate();
    if (playhead() >= end() && !mayGoOn) {
        m_timer.stop();
    }
    emit changed();
}

void Player::moveTo(double time) {
    time = std::clamp(time, 0.0, end());
    if (isSteady()) {
        m_work = time < end() ? std::optional(time) : std::nullopt;
        return;
    }
    m_time = time;
    if (m_time > m_target) {
        m_target = m_time;
        m_worker.advanceTo(m_target);
    }
}

void Player::halt() {
    if (isBehind()) {
        m_halting = true;
        m_target = computed();
        m_time = std::min(m_time, m_target);
        m_worker.advanceTo(m_target);
    }
}

void Player::finishHalting() {
    const bool atTheFront = m_time >= m_target;
    for (const auto& run : m_runs) {
        if (run->clock == Clock::Time) {
            m_target = std::max(m_target, run->latest->time);
        }
    }
    m_time = atTheFront ? m_target : m_time;
    m_halting = false;
    m_worker.advanceTo(m_target);
}

void Player::seek(double time) {
    m_timer.stop();
    halt();
    moveTo(time);
    emit changed();
}

void Player::seekToEnd() {
    seek(end());
}

void Player::restart() {
    moveTo(0);
    if (!isSteady()) {
        order(Order::Afresh); // so that the x–t diagram grows again, and the flow can be changed live
    }
    emit changed();
}

void Player::stepForward() {
    if (m_runs.empty()) {
        return;
    }
    if (scrubbedTime()) {
        for (const auto& frame : m_runs.front()->history.frames) {
            if (frame->time > playhead()) {
                seek(frame->time);
                return;
            }
        }
        seek(computed());
    } else {
        seek(std::nextafter(std::max(computed(), playhead()), end()));
    }
}

void Player::stepBack() {
    if (m_runs.empty()) {
        return;
    }
    const double shown = scrubbedTime().value_or(computed());
    const auto& frames = m_runs.front()->history.frames;
    const auto earlier = std::find_if(frames.rbegin(), frames.rend(),
                                      [shown](const auto& frame) { return frame->time < shown; });
    seek(earlier == frames.rend() ? 0 : (*earlier)->time);
}

bool Player::isSteady() const {
    return !m_runs.empty() && m_runs.front()->clock == Clock::Work;
}

double Player::computed() const {
    return m_runs.empty() ? 0 : m_runs.front()->latest->time;
}

double Player::playhead() const {
    return isSteady() ? m_work.value_or(computed()) : std::min(m_time, end());
}

double Player::end() const {
    // A run stops short if it fails, or if its projectile leaves the muzzle.
    const bool isOver =
        !m_runs.empty() && m_runs.front()->state != RunState::Running && m_shownRun == m_run && !m_heldOrder;
    return isSteady() || isOver ? computed() : endOfRun();
}

double Player::endOfRun() const {
    const bool isCurrent = !m_runs.empty() && m_shownRun >= m_oldestRun;
    return std::max(m_problem.run.endTime,
                    m_problem.run.untilSettled && isCurrent ? m_runs.front()->problem->run.endTime : 0);
}

std::optional<double> Player::scrubbedTime() const {
    if (isSteady()) {
        return m_work;
    }
    return m_time < std::min(m_target, computed()) ? std::optional(m_time) : std::nullopt;
}

std::optional<double> Player::frontier() const {
    // Every step so far began before the target, so a change at the target is in time for the next.
    const bool running = !m_runs.empty() && !isSteady() && m_runs.front()->state != RunState::Failed;
    return running && !m_halting && m_time >= m_target && m_target > 0 ? std::optional(m_target)
                                                                       : std::nullopt;
}

bool Player::isBehind() const {
    return !m_runs.empty() && !isSteady() && m_shownRun == m_run && !m_heldOrder && !m_reached;
}

bool Player::hasAnswered() const {
    return m_shownRun == m_run && !m_heldOrder && m_reached == m_target;
}

} // namespace shockscope::app
