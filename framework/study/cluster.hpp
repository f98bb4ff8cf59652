// A study spread over the processes of an MPI job. Rank 0 coordinates: it owns the store and makes no runs. The
// other ranks are workers, which read the same study and ask for a run whenever a thread is free.
#pragma once

#include "study/runner.hpp"
#include "study/transport.hpp"

namespace evopipe::host::study {

class Cluster {
public:
  /// Loads the MPI module and joins the job. Throws BadInput if this installation has none.
  Cluster();
  /// A coordinator that never got to serve sends its workers home.
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  [[nodiscard]] bool is_worker() const { return transport_->rank() != 0; }
  [[nodiscard]] bool has_workers() const { return transport_->size() > 1; }

  /// For the coordinator: answers workers from `source` until all have left. `notes` hears of each that is
  /// refused; if all are, it throws BadInput.
  void serve(JobSource& source, const Layout& layout, const std::atomic<bool>& interrupted, const Notes& notes);

  /// For a worker: waits for the coordinator, then reads the study with `design`, and makes runs if it agrees
  /// with the coordinator's. By default it has a thread for each processor of its share.
  void work(const std::function<Design()>& design, std::optional<std::size_t> threads,
            const std::atomic<bool>& interrupted);

private:
  std::unique_ptr<Transport> transport_;
  bool served_ = false;
};

}  // namespace evopipe::host::study
