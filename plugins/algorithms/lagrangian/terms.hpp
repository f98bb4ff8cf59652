// A customer's cost as a sum of terms: weight * (the sum of its first `slots` slots).
#pragma once

#include "node.hpp"

namespace lagrangian {

struct Term {
  double slots;  ///< whole, but for the last term of a model with an emergency source
  double weight;
};

/// Each list is in order of `slots`.
struct Terms {
  /// Exact for plans of `least_open` sites, and no more than the cost of larger ones.
  Terms(const evopipe_facilities& problem, std::size_t least_open);

  std::vector<Term> tuned;    ///< their radii are optimised
  std::vector<Term> derived;  ///< these weigh so little that their radii just follow the sites' shares
};

/// From this many open sites on, a further one fills no further level.
inline std::size_t full_count(const evopipe_facilities& problem) {
  return problem.emergency != nullptr ? 0 : problem.levels;
}

}  // namespace lagrangian
