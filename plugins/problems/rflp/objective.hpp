// The cost of a plan. Every kernel adds the same numbers in the same order, so a plan has one cost.
#pragma once

#include "line.hpp"

namespace rflp {

class Objective {
public:
  /// The model must outlive this.
  explicit Objective(const Model& model);

  [[nodiscard]] double total(evopipe::ConstBits plan) const { return fixed(plan) + transport(plan); }
  /// Alone it is a lower bound on the total.
  [[nodiscard]] double fixed(evopipe::ConstBits plan) const;
  [[nodiscard]] double transport(evopipe::ConstBits plan, Kernel kernel = Kernel::fastest) const;

private:
  const Model* model_;
  /// For each byte of a genome and each of its 256 values, the fixed costs of those sites. Empty if large.
  std::vector<double> byte_sums_;
};

}  // namespace rflp
