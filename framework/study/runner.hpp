// Makes runs on this process's threads, for as long as a source has any to hand out.
#pragma once

#include <atomic>

#include "study/design.hpp"
#include "study/run_record.hpp"

namespace evopipe::host::study {

struct Job {
  std::uint64_t cell = 0;
  std::uint64_t seed = 0;
  std::uint64_t later = 0;  ///< how many are still to be handed out
};

/// Where jobs come from and their records go. Any thread may call it.
class JobSource {
public:
  virtual ~JobSource() = default;
  virtual std::optional<Job> take() = 0;
  virtual void finish(const Job& job, const RunRecord& run) = 0;
};

/// Runs share their instance, which is loaded only while it is needed. A run that throws becomes a failed
/// record; one that is interrupted is dropped. Throws what the source throws.
void work_through(JobSource& source, const Design& design, std::size_t threads, const std::atomic<bool>& interrupted);

}  // namespace evopipe::host::study
