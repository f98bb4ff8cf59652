// A part of the search space, with the state of its relaxation.
#pragma once

#include <evopipe/extensions/facility_location.h>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace lagrangian {

enum class Status : std::uint8_t { free = EVOPIPE_SITE_FREE, open = EVOPIPE_SITE_OPEN, closed = EVOPIPE_SITE_CLOSED };

/// Plans with `least` to `most` open sites.
struct Counts {
  std::size_t least = 0, most = 0;
};

/// The branching on a site that made a node.
struct Branch {
  std::size_t site = 0;
  double moved = 0;  ///< the change in the site's share; 0 if no site made the node
  double parent_bound = 0;
};

struct Node {
  [[nodiscard]] std::size_t count(Status wanted) const {
    return static_cast<std::size_t>(std::ranges::count(status, wanted));
  }
  [[nodiscard]] bool has_plans() const {
    return count(Status::open) <= counts.most && status.size() - count(Status::closed) >= counts.least;
  }
  [[nodiscard]] std::size_t bytes() const { return 256 + status.size() * 5 + radii.size() * sizeof(double); }

  void fix(std::size_t site, bool open) {
    status[site] = open ? Status::open : Status::closed;
    shares[site] = open ? 1 : 0;
  }

  /// Hands every member to `visit`, for saving and restoring.
  template <class Self, class Visit>
  static void members(Self& it, Visit visit) {
    visit(it.counts, it.status, it.bound, it.shares, it.radii, it.branch, it.depth, it.rounds, it.stalls, it.work);
  }

  Counts counts;
  std::vector<Status> status;  ///< per site
  double bound = 0;            ///< no plan of the node costs less

  // The rest guides the search, and no value of it can make a bound wrong.
  std::vector<float> shares;  ///< per site, how far the relaxation opens it

  std::vector<double> radii;  ///< per tuned term and customer
  Branch branch;
  std::uint64_t depth = 0;
  std::uint64_t rounds = 0;
  std::uint64_t stalls = 0;  ///< the latest rounds in a row that gained little
  double work = 0;           ///< of the latest round
};

}  // namespace lagrangian
