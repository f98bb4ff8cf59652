// An instance under one of the two cost models. Both come down to one form:
//
//   cost = sum of the open sites' fixed costs + sum over customers i and levels r of weight_r * slot_ir
//
// A customer's slots hold its shipping costs from the open sites, cheapest first. A site that cannot fail,
// and the emergency source, fill all slots from their place on, which adds up to the weight that the
// classical model gives the end of a line. A slot that nothing fills costs nothing.
#pragma once

#include <evopipe/genome.hpp>

#include "rank_matrix.hpp"

namespace rflp {

struct Options {
  bool classical = false;
  std::optional<std::size_t> levels{};  ///< nothing for `all`
  double failure_probability = 0.05;
  double alpha = 1;
  std::optional<std::size_t> min_open{};
  double earth_radius = earth_radius_km;
  /// Of the rank matrix and the near lists. They change the speed, never a cost.
  std::size_t most_matrix_entries = 40'000'000;
  std::size_t longest_near_list = 1016;  ///< no power of two, which would put all lists on the same cache lines
};

class Model {
public:
  /// Throws BadInput if the options do not fit the instance.
  Model(Instance given, const Options& chosen, const ParallelFor& parallel_for);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  [[nodiscard]] std::size_t sites() const { return instance.sites.size(); }
  [[nodiscard]] std::size_t customers() const { return instance.customers.size(); }
  [[nodiscard]] std::size_t depth() const { return weights.size(); }

  const Instance instance;
  const Options options;
  const std::size_t min_open;
  const Shipping shipping;
  const NearLists near;
  const RankMatrix ranks;
  /// Per site, times alpha in the classical model.
  const std::vector<double> fixed_costs;
  /// Per site, 1 if a line ends there. Only the classical model has such sites.
  const std::vector<std::uint8_t> cannot_fail;
  /// Per customer, the cost of its whole demand from the emergency source; infinite without one.
  const std::vector<double> emergency;
  /// Per level. They end where the rest cannot change any cost by 1e-12 of itself.
  const std::vector<double> weights;
};

}  // namespace rflp
