// The part of a summary that sets variants against the baseline and against each other.
#pragma once

#include "study/summary.hpp"

namespace evopipe::host::study {

/// A run's objective, turned so that less is better; infinite without a feasible solution.
struct Score {
  std::uint64_t seed;
  double value;
};

using Scores = std::vector<Score>;  ///< by ascending seed

/// By how much an objective is worse than another. Nothing if that is 0 and they differ.
std::optional<double> gap_percent(double objective, double reference, bool maximize);

/// Fills in the cells' gaps and comparisons, the ranking and Friedman's test, from each cell's scores.
void compare_variants(Summary& summary, const std::vector<Scores>& scores);

}  // namespace evopipe::host::study
