#include "app/live/worker.h"

#include "solver/analysis/running/marched_field.h"
#include "solver/plane/grid.h"

#include <algorithm>
#include <utility>

namespace shockscope::app {
namespace {

using namespace std::chrono_literals;
using Stopwatch = std::chrono::steady_clock;

/// How long the worker steps before it looks for new orders.
constexpr auto slice = 1ms;
/// Once a run has outlasted its patience, its progress is shown this often: with the slice in which it
/// falls due, sixty times a second.
constexpr auto progressInterval = 15ms;
/// Several points to a pixel, even when zoomed in.
constexpr std::size_t screenPoints = 16384;

} // namespace

/// The simulations of one run. Only the worker's thread touches them.
class Worker::Run {
public:
    void obey(Orders& orders) {
        m_number = orders.run;
        m_target = orders.time;
        if (orders.cases) {
            m_pictured.reset();
            orders.afresh ? begin(*orders.cases) : amend(*orders.cases);
            // A flow that is changed live goes on from where it was, so there is nothing to wait for.
            const bool goesOn =
                !orders.afresh && !m_members.empty() && m_members.front().simulation.clock() == Clock::Time;
            m_progressDue = Stopwatch::now() + (goesOn ? progressInterval : orders.patience);
            m_hasNews = true;
        }
        m_hasNews = m_hasNews || m_target != m_deliveredTarget;
        for (std::promise<Snapshots>& request : orders.wholeRequests) {
            request.set_value(snapshots(Scheme::allPoints));
        }
    }

    void stepForASlice() {
        const auto deadline = Stopwatch::now() + slice;
        for (auto next = laggard(); next && Stopwatch::now() < deadline; next = laggard()) {
            m_members[*next].simulation.step();
            m_hasNews = true;
        }
    }

    void giveUp(const std::string& reason) {
        m_members.clear();
        m_complaint = reason;
        m_hasNews = true;
    }

    bool caughtUp() const { return !laggard(); }
    bool deliveryIsDue() const { return m_hasNews && (caughtUp() || Stopwatch::now() >= m_progressDue); }

    Delivery pack() {
        m_hasNews = false;
        m_deliveredTarget = m_target;
        const auto start = Stopwatch::now();
        Delivery delivery{m_number, snapshots(screenPoints), m_complaint,
                          caughtUp() ? std::optional(m_target) : std::nullopt};
        if (!m_members.empty() && m_members.front().simulation.clock() == Clock::Work &&
            m_members.front().simulation.state() == RunState::Finished) {
            m_pictured = m_pictured ? m_pictured : withJet(delivery.snapshots.front());
            delivery.snapshots.front() = m_pictured;
        }
        // However costly the snapshots, stepping keeps two thirds of the time.
        m_progressDue =
            start + std::max<Stopwatch::duration>(progressInterval, 3 * (Stopwatch::now() - start));
        return delivery;
    }

private:
    struct Member {
        std::size_t caseIndex;
        Simulation simulation;
    };

    void begin(std::vector<Case>& cases) {
        m_members.clear();
        m_complaint.clear();
        for (std::size_t i = 0; i < cases.size(); ++i) {
            try {
                const Execution execution =
                    plane::isPlane(cases[i]) ? plane::executionFor(cases[i]) : Execution{};
                m_members.push_back({i, Simulation(std::move(cases[i]), execution)});
            } catch (const std::exception& error) {
                m_complaint = error.what();
                if (i == 0) {
                    return;
                }
            }
        }
    }

    void amend(std::vector<Case>& cases) {
        for (Member& member : m_members) {
            member.simulation.amend(std::move(cases.at(member.caseIndex)));
        }
    }

    /// The member that is furthest from the target, if any has a step to take.
    std::optional<std::size_t> laggard() const {
        std::optional<std::size_t> last;
        // Beside a steady solution, the unsteady schemes show where they end up.
        const bool steady = !m_members.empty() && m_members.front().simulation.clock() == Clock::Work;
        double earliest = steady ? std::numeric_limits<double>::infinity() : m_target;
        for (std::size_t i = 0; i < m_members.size(); ++i) {
            const Simulation& simulation = m_members[i].simulation;
            if (simulation.state() != RunState::Running) {
                continue;
            }
            // A run that goes on at its end time is finding an ignition.
            if (simulation.clock() == Clock::Work || simulation.time() >= simulation.endTime()) {
                return i;
            }
            if (simulation.time() < earliest) {
                earliest = simulation.time();
                last = i;
            }
        }
        return last;
    }

    Snapshots snapshots(std::size_t mostPoints) const {
        Snapshots all;
        for (const Member& member : m_members) {
            all.push_back(member.simulation.snapshot(mostPoints));
        }
        return all;
    }

    int m_number = 0;
    std::vector<Member> m_members;
    std::shared_ptr<const Snapshot> m_pictured; ///< the first of them with its jet, once it has settled
    std::string m_complaint;
    double m_target = 0;
    double m_deliveredTarget = 0;
    bool m_hasNews = false;
    Stopwatch::time_point m_progressDue;
};

Worker::Worker(std::function<void(const Delivery&)> send)
    : m_send(std::move(send)), m_thread([this] { work(); }) {}

Worker::~Worker() {
    order([this](Orders&) { m_stopping = true; });
    m_thread.join();
}

template <class Change>
void Worker::order(const Change& change) {
    {
        const std::lock_guard lock(m_mutex);
        change(m_orders);
        m_ordersAreNew = true;
    }
    m_wake.notify_one();
}

void Worker::start(int run, std::vector<Case> cases, double time, std::chrono::milliseconds patience) {
    order([&](Orders& orders) {
        orders.run = run;
        orders.cases = std::move(cases);
        orders.afresh = true;
        orders.patience = patience;
        orders.time = time;
    });
}

void Worker::amend(int run, std::vector<Case> cases) {
    order([&](Orders& orders) {
        orders.run = run;
        orders.cases = std::move(cases);
    });
}

void Worker::advanceTo(double time) {
    order([time](Orders& orders) { orders.time = time; });
}

std::future<Snapshots> Worker::wholeSnapshots() {
    std::future<Snapshots> result;
    order([&result](Orders& orders) { result = orders.wholeRequests.emplace_back().get_future(); });
    return result;
}

void Worker::acknowledge() {
    const std::lock_guard lock(m_mutex);
    m_isDelivering = false;
    m_wake.notify_one();
}

std::optional<Worker::Orders> Worker::nextOrders(const Run& run) {
    std::unique_lock lock(m_mutex);
    m_wake.wait(
        lock, [&] { return m_ordersAreNew || !run.caughtUp() || (!m_isDelivering && run.deliveryIsDue()); });
    if (m_stopping) {
        return std::nullopt;
    }
    m_ordersAreNew = false;
    return std::exchange(m_orders, {.run = m_orders.run, .time = m_orders.time});
}

void Worker::deliver(Run& run) {
    std::unique_lock lock(m_mutex);
    if (m_isDelivering || !run.deliveryIsDue()) {
        return;
    }
    lock.unlock();
    const Delivery delivery = run.pack();
    lock.lock();
    m_isDelivering = true;
    lock.unlock();
    m_send(delivery);
}

void Worker::work() {
    Run run;
    while (std::optional<Orders> orders = nextOrders(run)) {
        try {
            run.obey(*orders);
            run.stepForASlice();
            deliver(run);
        } catch (const std::exception& error) {
            run.giveUp(error.what());
        }
    }
}

} // namespace shockscope::app
