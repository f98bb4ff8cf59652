// A file from which a run goes on as if it had never stopped. docs/checkpoints.md has the format.
#pragma once

#include "engine/search.hpp"
#include "engine/trace.hpp"

namespace evopipe::host {

class Checkpoint {
public:
  /// Throws BadInput, and leaves the file as it is, if it exists but is damaged or belongs to another run.
  /// The plan's seed is the run's.
  Checkpoint(std::filesystem::path file, const Plan& plan, double every_seconds);

  /// Restores the search and its trace, if the file existed.
  void resume(Search& search, std::vector<Progress>& trace);

  [[nodiscard]] bool due() const;
  void save(Search& search, const std::vector<Progress>& trace);

private:
  std::filesystem::path file_;
  std::vector<std::string> keys_, values_;  ///< what makes the run this run, and not another
  std::optional<std::string> saved_;
  std::chrono::duration<double> interval_;
  std::chrono::steady_clock::time_point last_save_ = std::chrono::steady_clock::now();
};

}  // namespace evopipe::host
