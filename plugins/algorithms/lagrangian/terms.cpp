#include "terms.hpp"

#include <functional>

namespace lagrangian {
namespace {

constexpr std::size_t most_tuned = 32;
/// Of a tuned term, against the most important one.
constexpr double least_importance = 0.02;

/// The weights are a falling staircase, and each term is one horizontal strip of it.
std::vector<Term> strips(const double* weights, std::size_t levels) {
  std::vector<Term> terms;
  double last_level = 1;
  // A last weight that stands for all further levels is spread over them, at the height of the one before.
  if (levels > 1 && weights[levels - 1] > weights[levels - 2]) {
    --levels;
    last_level += weights[levels] / weights[levels - 1];
  }
  for (std::size_t level = 0; level < levels; ++level) {
    const bool last = level + 1 == levels;
    const double weight = weights[level] - (last ? 0 : weights[level + 1]);
    if (weight > 0) terms.push_back({static_cast<double>(level) + (last ? last_level : 1), weight});
  }
  return terms;
}

double importance(const Term& term) { return term.weight * term.slots; }

}  // namespace

Terms::Terms(const evopipe_facilities& problem, std::size_t least_open) {
  const std::vector<Term> all = strips(problem.weights, least_open < full_count(problem) ? least_open : problem.levels);
  if (all.empty()) return;
  std::vector<double> ranked(all.size());
  std::ranges::transform(all, ranked.begin(), importance);
  std::ranges::sort(ranked, std::greater());
  const double least = std::max(least_importance * ranked.front(), ranked[std::min(most_tuned, ranked.size()) - 1]);
  for (const Term& term : all) (importance(term) >= least ? tuned : derived).push_back(term);
}

}  // namespace lagrangian
