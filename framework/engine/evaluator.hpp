// Answers a scope's questions about costs with as few full evaluations as it can, counts the candidates,
// and keeps the best of them.
#pragma once

#include <span>

#include "engine/population.hpp"
#include "engine/problem.hpp"

namespace evopipe::host {

/// A row's place in the one ordering: less violation, then less (signed) objective, then position.
struct Rank {
  double violation;
  double objective;
  std::size_t position;

  bool operator<(const Rank& other) const {
    if (violation != other.violation) return violation < other.violation;
    if (objective != other.objective) return objective < other.objective;
    return position < other.position;
  }
};

/// What came of the candidates that one step made.
struct Yield {
  std::uint64_t evaluations = 0;
  std::uint64_t improvements = 0;
};

struct Best {
  GenomeBytes genome;  ///< empty until a cost is asked for
  Cost cost;
};

class Evaluator {
public:
  /// `origins` is the number of values that Row::origin takes.
  Evaluator(const Problem& problem, Loops& loops, std::size_t origins);

  /// Makes every row exact.
  void evaluate_all(const Population& population);
  /// The best `count` rows in order, made exact. Valid until the next call.
  std::span<const Rank> rank(const Population& population, std::size_t count);
  /// For candidates that never became rows.
  void add_evaluations(std::uint16_t origin, std::uint64_t count) { yields_[origin].evaluations += count; }

  /// Turns Row::objective into the problem's objective, and back.
  [[nodiscard]] double sign() const { return sign_; }
  [[nodiscard]] const Best& best() const { return best_; }
  [[nodiscard]] const std::vector<Yield>& yields() const { return yields_; }
  [[nodiscard]] std::uint64_t evaluations() const;

  void save(StateWriter& state) const;
  void restore(StateReader& state);

private:
  void count(Row& row);
  /// Measures the rows at these positions in parallel, and updates both the rows and the ranks.
  void measure(Problem::Measure how, const Population& population, std::span<Rank> ranks);
  void measure_piece(Problem::Measure how, const Population& population, std::span<Rank> ranks) const;
  void admit(std::span<Rank> exact, std::size_t count);
  void consider(const Population& population, const Rank& rank);

  const Problem& problem_;
  Loops& loops_;
  double sign_;
  Best best_;
  std::vector<Yield> yields_;
  std::vector<Rank> top_, exact_, bounded_, unknown_, merged_;  ///< scratch, kept for its capacity
};

}  // namespace evopipe::host
