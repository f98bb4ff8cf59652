#include "study/runner.hpp"

#include <tbb/task_group.h>

#include <mutex>

#include "engine/search.hpp"
#include "pipeline/content_hash.hpp"

namespace evopipe::host::study {
namespace {

/// Holds the problem that was last asked for, and knows those that runs still hold.
class Problems {
public:
  explicit Problems(const Design& design) : design_(design) {}

  std::shared_ptr<const Problem> of(std::size_t cell) {
    const std::scoped_lock lock(mutex_);
    std::weak_ptr<const Problem>& known = loaded_[design_.layout.cells[cell].setup.objective_hash];
    latest_ = known.lock();
    if (!latest_) known = latest_ = load(design_.plans[cell]);
    return latest_;
  }

private:
  [[nodiscard]] std::shared_ptr<const Problem> load(const Plan& plan) const {
    auto problem = std::make_shared<const Problem>(plan.problem);
    for (const auto& file : input_files(plan)) {
      if (hash_file(file) != design_.hashes.at(file))
        throw std::runtime_error(file.string() + ": the file has changed since the study was started");
    }
    return problem;
  }

  const Design& design_;
  std::mutex mutex_;
  std::map<std::string, std::weak_ptr<const Problem>> loaded_;
  std::shared_ptr<const Problem> latest_;
};

RunRecord perform(const Job& job, const Design& design, Problems& problems, SearchOptions options) {
  try {
    const auto problem = problems.of(job.cell);
    TraceRecorder trace;
    options.on_generation = [&trace](const Progress& now) { trace.add(now); };
    const Result result = Search(design.plans[job.cell], *problem, std::move(options)).run();
    return make_record(result, trace.finish());
  } catch (const std::bad_alloc&) {
    return {.seed = job.seed, .error = "out of memory"};
  } catch (const std::exception& error) {
    return {.seed = job.seed, .error = *error.what() != 0 ? error.what() : "an error without a message"};
  }
}

}  // namespace

void work_through(JobSource& source, const Design& design, std::size_t threads, const std::atomic<bool>& interrupted) {
  Problems problems(design);
  std::atomic<bool> broken = false;
  const auto take_turns = [&] {
    try {
      for (std::optional<Job> job; !interrupted && !broken && (job = source.take());) {
        // The last runs spread over the threads that have none left of their own.
        const Sharing sharing = job->later < threads ? Sharing::when_it_pays : Sharing::never;
        const RunRecord run =
            perform(*job, design, problems, {.seed = job->seed, .sharing = sharing, .interrupted = &interrupted});
        if (run.stopped_by != "interrupt") source.finish(*job, run);
      }
    } catch (...) {
      broken = true;
      throw;
    }
  };
  with_threads(threads, [&] {
    // Each has a context of its own: in a shared one, a failure would cancel the loops within the others' runs.
    std::deque<tbb::task_group> lanes(threads);
    for (tbb::task_group& lane : lanes) lane.run(take_turns);
    std::exception_ptr failure;
    for (tbb::task_group& lane : lanes) {
      try {
        lane.wait();
      } catch (...) {
        if (!failure) failure = std::current_exception();
      }
    }
    if (failure) std::rethrow_exception(failure);
  });
}

}  // namespace evopipe::host::study
