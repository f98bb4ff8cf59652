// Costs a plan for a whole vector of customers at once. Each open site's row of costs is inserted into the
// sorted slots by minimum and maximum alone, so there is no branch and no sorting.
#pragma once

#include <cstddef>
#include <span>

namespace rflp {

/// Rows are padded to a multiple of this many customers, and aligned to 64 bytes.
inline constexpr std::size_t dense_padding = 32;
inline constexpr std::size_t deepest_dense = 512;

struct DenseJob {
  std::size_t customers;                    ///< with padding
  std::span<const double* const> failable;  ///< the rows of the open sites that can fail
  std::span<const double* const> ends;      ///< the rows that end a line: the emergency source and the other sites
  std::span<const double> weights;          ///< of the levels that get filled; 1 to deepest_dense
  double* costs;                            ///< out: each customer's share
};

/// The same bits as `line_cost`, on every instruction set.
void dense_costs(const DenseJob& job);

/// Doubles per vector in the instruction set that is in use.
std::size_t dense_lanes();

}  // namespace rflp
