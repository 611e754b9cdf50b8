#pragma once

#include "solver/analysis/running/simulation.h"

#include <chrono>
#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>
#include <thread>

namespace shockscope::app {

using Snapshots = std::vector<std::shared_ptr<const Snapshot>>;

/// What the worker hands to the window.
struct Delivery {
    int run = 0;
    Snapshots snapshots;           ///< in the order of the cases; empty if the first could not start
    std::string complaint;         ///< why a case could not start, or why the run was given up
    std::optional<double> reached; ///< the time that was ordered, once every case has come that far
};

/// Steps the cases of a run side by side on its own thread, as far as it is told to.
///
/// Orders and deliveries each have room for one, so neither side can flood the other: a newer order replaces
/// one that has not been read, and no snapshot is made while the last is still on its way.
class Worker {
public:
    /// `send` is called on the worker's thread with each delivery, and not again before acknowledge().
    explicit Worker(std::function<void(const Delivery&)> send);
    ~Worker();

    /// A run that catches up within its patience shows only its result, so that the picture morphs under a
    /// slider.
    static constexpr std::chrono::milliseconds usualPatience{120};

    /// Drops the current run, and takes the new one as far as `time`.
    void start(int run, std::vector<Case> cases, double time,
               std::chrono::milliseconds patience = usualPatience);
    /// Carries the current run on with its cases changed as Simulation::amend allows.
    void amend(int run, std::vector<Case> cases);
    /// Steps until each case has reached or passed `time`. A steady scheme runs until it settles.
    void advanceTo(double time);

    /// The last delivery has arrived.
    void acknowledge();

    /// The run with every mesh point, for export; deliveries hold only as many as a screen can show.
    std::future<Snapshots> wholeSnapshots();

private:
    struct Orders {
        int run = 0;
        std::optional<std::vector<Case>> cases;
        bool afresh = false;
        double time = 0;
        std::chrono::milliseconds patience = usualPatience;
        std::vector<std::promise<Snapshots>> wholeRequests;
    };
    class Run;

    void work();
    /// Waits for orders, or for a chance to get on with those at hand. Nothing when it is time to stop.
    std::optional<Orders> nextOrders(const Run& run);
    void deliver(Run& run);
    template <class Change>
    void order(const Change& change);

    std::function<void(const Delivery&)> m_send;
    std::mutex m_mutex;
    std::condition_variable m_wake;
    Orders m_orders;
    bool m_ordersAreNew = false;
    bool m_stopping = false;
    bool m_isDelivering = false;
    std::thread m_thread; // last, since it uses the rest at once
};

} // namespace shockscope::app
