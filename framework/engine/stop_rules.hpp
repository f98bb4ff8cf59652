// When a run ends. The rules are tested between generations.
#pragma once

#include "engine/result.hpp"

namespace evopipe::host {

struct StopRules {
  /// From the settings of stop_parameters().
  explicit StopRules(const Settings& settings);

  /// The name of the first rule that is met, or null. The clock comes last, so that a run which could be
  /// repeated is reported as such.
  [[nodiscard]] const char* met(const Progress& now, std::uint64_t last_improvement, bool maximize) const;

  /// Whether a run that has long made no new candidate and no better bound must be ended, as no rule would.
  [[nodiscard]] bool stalled(std::uint64_t idle_generations) const {
    return idle_generations >= 100 && !generations && !stagnation && !seconds;
  }

  /// The share of the nearest budget that is used up, from 0 to 1; nothing if there is no budget.
  [[nodiscard]] std::optional<double> share_used(const Progress& now) const;

  std::optional<double> generations, evaluations, seconds, target, stagnation;
};

}  // namespace evopipe::host
