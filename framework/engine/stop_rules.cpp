#include "engine/stop_rules.hpp"

namespace evopipe::host {
namespace {

std::optional<double> rule(const Settings& settings, std::string_view name) {
  const Setting* setting = find_setting(settings, name);
  return setting != nullptr ? std::optional(setting->number) : std::nullopt;
}

bool reached(std::uint64_t count, std::optional<double> limit) { return limit && static_cast<double>(count) >= *limit; }

}  // namespace

StopRules::StopRules(const Settings& settings)
    : generations(rule(settings, "generations")),
      evaluations(rule(settings, "evaluations")),
      seconds(rule(settings, "seconds")),
      target(rule(settings, "target")),
      stagnation(rule(settings, "stagnation")) {}

const char* StopRules::met(const Progress& now, std::uint64_t last_improvement, bool maximize) const {
  if (target && now.best &&
      (maximize ? *target - *now.best : *now.best - *target) <= relative_tolerance * std::abs(*target))
    return "target";
  if (reached(now.generation, generations)) return "generations";
  if (reached(now.evaluations, evaluations)) return "evaluations";
  if (reached(now.generation - last_improvement, stagnation)) return "stagnation";
  if (seconds && now.seconds >= *seconds) return "seconds";
  return nullptr;
}

std::optional<double> StopRules::share_used(const Progress& now) const {
  std::optional<double> share;
  const auto consider = [&share](double used, std::optional<double> limit) {
    if (limit) share = std::max(share.value_or(0), used >= *limit ? 1 : used / *limit);
  };
  consider(static_cast<double>(now.generation), generations);
  consider(static_cast<double>(now.evaluations), evaluations);
  consider(now.seconds, seconds);
  return share;
}

}  // namespace evopipe::host
