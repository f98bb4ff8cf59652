// Named populations, a population size, and one operator per step. A run has one scope, or one per island.
#pragma once

#include <map>

#include "engine/evaluator.hpp"
#include "engine/step.hpp"

namespace evopipe::host {

class Scope {
public:
  /// Creates every operator. `key` is the root of this scope's random streams.
  Scope(const Plan& plan, const Problem& problem, std::uint64_t key, Loops& loops, const Notes& notes);

  /// Gives the algorithm new random streams, and clears all metrics.
  void begin_generation(std::uint64_t generation);
  void run_steps(std::string_view list);

  /// Empty on first use.
  Population& population(const std::string& name);

  [[nodiscard]] std::size_t population_size() const { return population_size_; }
  void set_population_size(std::size_t count);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] std::uint64_t key() const { return key_; }
  Evaluator& evaluator() { return evaluator_; }
  [[nodiscard]] const std::deque<Step>& steps() const { return steps_; }
  /// The algorithm's call for this scope.
  Call& call() { return call_; }

  void save(StateWriter& state);
  void restore(StateReader& state);

private:
  struct Named {
    Named(std::size_t genome_words, Evaluator& evaluator) : store(genome_words), view(evaluator, {&store}, true) {}
    Store store;
    Population view;
  };

  const Plan& plan_;
  const Problem& problem_;
  std::uint64_t key_;
  std::size_t population_size_ = 0;
  Evaluator evaluator_;
  Call call_;
  std::map<std::string, Named> populations_;
  std::deque<Step> steps_;  ///< of all lists, in order; the origin of steps_[i] is i + 1, the algorithm's 0
};

}  // namespace evopipe::host
