#include "engine/threads.hpp"

#include <evopipe/random.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <chrono>

#include "engine/activity.hpp"
#include "engine/crash_report.hpp"

namespace evopipe::host {
namespace {

// Handing work to another thread costs a few microseconds.
constexpr double least_shared_nanoseconds = 20'000;
constexpr double piece_nanoseconds = 10'000;

double timed(Loops::Body body, void* user, std::size_t begin, std::size_t end) {
  const auto started = std::chrono::steady_clock::now();
  body(user, begin, end);
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - started).count();
}

/// Returns the time that all threads spent in `body`.
double share(std::size_t count, std::size_t grain, Loops::Body body, void* user) {
  std::atomic<double> busy = 0;
  const char* label = Activity::current();
  // Isolation keeps a waiting thread from starting unrelated work, which would reuse its thread-local scratch.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(
        tbb::blocked_range<std::size_t>(0, count, grain),
        [&](const auto& range) {
          prepare_thread_for_crashes();
          const Activity activity(label);
          busy.fetch_add(timed(body, user, range.begin(), range.end()), std::memory_order_relaxed);
        },
        tbb::simple_partitioner());
  });
  return busy;
}

}  // namespace

std::size_t available_threads() { return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()); }

void with_threads(std::size_t count, const std::function<void()>& work) {
  // An arena alone gets no more workers than there are processors.
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, std::max(count, available_threads()));
  tbb::task_arena(static_cast<int>(count)).execute(work);
}

void Loops::run(const void* site, std::size_t count, Body body, void* user) {
  if (count == 0) return;
  if (count == 1 || sharing_ == Sharing::never || available_threads() == 1) return body(user, 0, count);
  if (sharing_ == Sharing::always) return void(share(count, 1, body, user));

  auto& pace =
      pace_[evopipe_random_stream(reinterpret_cast<std::uintptr_t>(body), reinterpret_cast<std::uintptr_t>(site)) %
            pace_.size()];
  const double per_item = pace.load(std::memory_order_relaxed);
  const auto items = static_cast<double>(count);
  double busy = 0;
  if (per_item == 0) {
    busy = share(count, 1 + count / (8 * available_threads()), body, user);
  } else if (per_item * items < least_shared_nanoseconds) {
    busy = timed(body, user, 0, count);
  } else {
    busy = share(count, static_cast<std::size_t>(1 + piece_nanoseconds / per_item), body, user);
  }
  pace.store(static_cast<float>(busy / items), std::memory_order_relaxed);
}

}  // namespace evopipe::host
