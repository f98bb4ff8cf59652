// One run of a plan on a problem: the algorithm, its scopes, and the loop over generations.
#pragma once

#include <chrono>

#include "engine/scope.hpp"
#include "engine/stop_rules.hpp"

namespace evopipe::host {

inline constexpr std::size_t most_scopes = 10'000;

struct SearchOptions {
  std::uint64_t seed = 1;
  Sharing sharing = Sharing::when_it_pays;
  const std::atomic<bool>* interrupted = nullptr;
  Notes notes{};
  /// After the start and after each generation. Here the search may be saved.
  std::function<void(const Progress&)> on_generation{};
  /// Within a generation, whenever the algorithm reports a bound.
  std::function<void(const Progress&)> on_bound{};
};

class Search {
public:
  /// Creates the algorithm and its operators, and throws BadInput if any does not fit the problem. The plan
  /// and the problem must outlive the search.
  Search(const Plan& plan, const Problem& problem, SearchOptions options);

  /// Runs until a stop rule is met.
  Result run();

  /// All that a later search needs to go on as this one would. Between generations only.
  [[nodiscard]] std::string save();
  /// Before `run`, in a search with the same plan, problem and seed; the stop rules may differ.
  void restore(std::string_view saved);

  // For the algorithm.
  Scope& scope(std::size_t index);
  void report_bound(double bound);
  [[nodiscard]] double seconds_left() const;
  void finish() { finished_ = true; }

private:
  void call_algorithm(evopipe_status (*function)(void*, evopipe_call*));
  [[nodiscard]] double seconds() const;
  [[nodiscard]] bool interrupted() const { return options_.interrupted != nullptr && *options_.interrupted; }
  /// Takes over the scopes' best, and gives the state without `mean` and `metrics`.
  Progress take_stock();
  Progress close_generation(const Progress& before);
  [[nodiscard]] std::optional<double> bound() const;
  [[nodiscard]] bool proven() const;
  [[nodiscard]] const char* stop_reason(const Progress& now) const;
  std::vector<StepProfile> profile();

  const Plan& plan_;
  const Problem& problem_;
  SearchOptions options_;
  StopRules rules_;
  Loops loops_;
  std::deque<Scope> scopes_;
  std::optional<Object> algorithm_;

  std::uint64_t generation_ = 0;
  std::uint64_t last_improvement_ = 0;
  std::uint64_t idle_generations_ = 0;  ///< in a row, without a new candidate or a better bound
  std::optional<std::uint64_t> resumed_from_;
  Best best_;
  double bound_;  ///< infinitely good until one is reported
  bool finished_ = false;
  double earlier_seconds_ = 0;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};

}  // namespace evopipe::host
