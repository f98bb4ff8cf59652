// The study that switches off the parts of a pipeline, one at a time.
#pragma once

#include "pipeline/plan.hpp"

namespace evopipe::host::study {

/// The first line of every file that `ablation_yaml` gives.
inline constexpr std::string_view ablation_header = "# Written by 'evopipe ablate', which replaces this file.\n";

struct Ablation {
  Plan plan;
  std::vector<std::filesystem::path> instances{};  ///< none: the plan's own
  std::uint64_t runs = 1;
  std::optional<std::uint64_t> evaluations{};  ///< one budget for all, in place of the plan's stop rules
  std::optional<std::filesystem::path> optima{};
};

/// A study file that stands alone. Throws BadInput if the pipeline has no part that can go.
std::string ablation_yaml(Ablation ablation);

}  // namespace evopipe::host::study
