// Shares the effort between the tree and the pipeline's steps. Work is counted, in units of about a nanosecond,
// and never timed, so that a run can be repeated.
#pragma once

#include <optional>

#include "node.hpp"

namespace lagrangian {

class Effort {
public:
  /// Credits the steps for one round. Without a given share, they get more the less the relaxation says.
  void earn(double work, double vagueness, std::optional<double> search_share) {
    const double share = search_share.value_or(std::clamp(4 * (vagueness - 0.3), 0.1, 0.8));
    polish_ += polish_share * work;
    search_ += work * share / (1 - share);
  }

  /// Polishing may run a little ahead of its credit, since a good plan early on shortens all that follows.
  bool spend_on_polish(double work) {
    if (polish_ < 0 || work > polish_ + most_debt) return false;
    polish_ -= work;
    return true;
  }

  bool spend_on_search(double work) {
    if (work > std::min(search_, longest_search)) return false;
    search_ -= work;
    return true;
  }

private:
  static constexpr double polish_share = 0.15;
  static constexpr double most_debt = 2e8;
  /// A longer generation would overrun time limits, and on such instances the tree finds plans sooner.
  static constexpr double longest_search = 3e9;

  double polish_ = 0, search_ = 0;
};

/// An estimate for one descent by flips and swaps, near a plan of `open` sites.
inline double descent_work(const evopipe_facilities& problem, std::size_t open) {
  const auto sites = static_cast<double>(problem.sites);
  const auto count = static_cast<double>(std::max<std::size_t>(open, 1));
  double lines = 1;
  for (std::size_t level = 0; level < problem.levels && level <= open; ++level)
    lines += problem.weights[level] > 1e-6 * problem.weights[0] ? 1 : 0;
  const double walk = std::min(sites, lines * sites / count) + 20;
  return 2000 + 12 * static_cast<double>(problem.customers) * lines * walk + count * count * sites / 8;
}

}  // namespace lagrangian
