// The cost of a plan. Every kernel adds the same numbers in the same order, so a plan has one cost.
#pragma once

#include <hwy/aligned_allocator.h>

#include "line.hpp"

namespace rflp {

class Objective {
public:
  enum class Kernel { fastest, dense, walk };

  /// The model must outlive this.
  explicit Objective(const Model& model);

  [[nodiscard]] double total(evopipe::ConstBits plan) const { return fixed(plan) + transport(plan); }
  /// Alone it is a lower bound on the total.
  [[nodiscard]] double fixed(evopipe::ConstBits plan) const;
  /// The dense kernel needs a model with a matrix; without one, the walk stands in.
  [[nodiscard]] double transport(evopipe::ConstBits plan, Kernel kernel = Kernel::fastest) const;

private:
  [[nodiscard]] bool dense_is_faster(std::size_t open, std::size_t depth) const;

  const Model* model_;
  std::size_t padded_customers_;
  /// A row per site, and a last one for the emergency source. Null for a large instance.
  hwy::AlignedFreeUniquePtr<double[]> rows_;  // NOLINT(*-c-arrays): Highway's type
  /// For each byte of a genome and each of its 256 values, the fixed costs of those sites. Empty if large.
  std::vector<double> byte_sums_;
};

}  // namespace rflp
