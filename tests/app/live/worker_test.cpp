// The hand-over between the worker and its owner, with no Qt in between, so that ThreadSanitizer sees all
// of it.

#include "app/live/worker.h"
#include "solver/io/case_document.h"

#include <QTest>

#include <atomic>
#include <random>

using namespace shockscope;
using namespace shockscope::app;

namespace {

Case sodOn(int cells, const std::string& scheme = "muscl") {
    Case problem = CaseDocument::open("sod").resolve();
    problem.run.cells = cells;
    problem.run.scheme = scheme;
    return problem;
}

/// Holds a delivery until it is taken, as the window's queue of events does.
class QueuedWorker {
public:
    std::optional<Delivery> take() {
        const std::lock_guard lock(m_mutex);
        if (m_delivery) {
            worker.acknowledge();
        }
        return std::exchange(m_delivery, std::nullopt);
    }

private:
    std::mutex m_mutex;
    std::optional<Delivery> m_delivery;

public:
    std::atomic<int> sent = 0;
    Worker worker{[this](const Delivery& delivery) {
        const std::lock_guard lock(m_mutex);
        m_delivery = delivery;
        ++sent;
    }};
};

Delivery awaitDelivery(QueuedWorker& queue, int run, double time) {
    for (;;) {
        if (auto delivery = queue.take(); delivery && delivery->run == run && delivery->reached == time) {
            return *delivery;
        }
        std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
}

} // namespace

#ifdef __SANITIZE_THREAD__
// Qt is not instrumented, so the end of Qt Test's own watchdog thread looks like a race.
extern "C" const char* __tsan_default_suppressions() {
    return "race:QWaitCondition::~QWaitCondition\ncalled_from_lib:libQt6Test.so\n";
}
#endif

class WorkerTest : public QObject {
    Q_OBJECT

private slots:
    void onlyOneDeliveryIsEverInFlightAndTheLastArrives() {
        QueuedWorker queue;
        Worker& worker = queue.worker;
        worker.start(1, {sodOn(100)}, 0);
        for (int i = 1; i <= 20; ++i) {
            worker.advanceTo(i / 100.0);
            worker.wholeSnapshots().wait();
        }
        QCOMPARE(queue.sent, 1);
        QCOMPARE(awaitDelivery(queue, 1, 0.2).snapshots.at(0)->state, RunState::Finished);
    }

    void theLastOfAFloodOfOrdersGivesTheHeadlessResult() {
        QueuedWorker queue;
        Worker& worker = queue.worker;
        std::mt19937 random(1983);
        int cells = 0;
        constexpr int runs = 300;
        for (int run = 1; run <= runs; ++run) {
            cells = 20 + static_cast<int>(random() % 200);
            worker.start(run, {sodOn(cells), sodOn(cells, "cese")}, 0.05);
            worker.advanceTo(0.1);
            if (run % 3 == 0) {
                worker.wholeSnapshots().wait();
            }
            if (const auto delivery = queue.take(); delivery && !delivery->snapshots.empty()) {
                for (const auto& frame : delivery->snapshots.front()->history.frames) {
                    QVERIFY(frame->profile.at(0.5).state.rho > 0); // reads while the worker records on
                }
            }
        }
        worker.advanceTo(0.2);
        const Delivery last = awaitDelivery(queue, runs, 0.2);
        QCOMPARE(last.snapshots.at(1)->latest->profile.at(0.7).state,
                 solve(sodOn(cells, "cese"))->latest->profile.at(0.7).state);
    }

    void aCaseThatCannotStartIsReported() {
        QueuedWorker queue;
        Worker& worker = queue.worker;
        worker.start(1, {sodOn(100, "nonesuch")}, 0.1);
        const Delivery delivery = awaitDelivery(queue, 1, 0.1);
        QVERIFY(delivery.snapshots.empty());
        QVERIFY(QString::fromStdString(delivery.complaint).contains("nonesuch"));
    }

    void exportsGetEveryPointOfALongRunThatIsThenAbandoned() {
        constexpr int cells = 100'000;
        QueuedWorker queue;
        Worker& worker = queue.worker;
        worker.start(1, {sodOn(cells)}, 0.2);
        const auto whole = worker.wholeSnapshots().get().at(0);
        QCOMPARE(whole->state, RunState::Running);
        QCOMPARE(whole->latest->profile.points.size(), std::size_t{cells});
    }
};

QTEST_APPLESS_MAIN(WorkerTest)
#include "worker_test.moc"
