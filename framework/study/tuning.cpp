#include "study/tuning.hpp"

#include <sstream>

#include "pipeline/parameters.hpp"

namespace evopipe::host::study {
namespace {

/// A described range that is wider than this is a plugin's limit, not advice.
constexpr double widest_range = 100;
constexpr double smallest_step = 1e-4;

struct Candidate {
  std::string name;  ///< ID.KEY
  Parameter parameter;
  std::optional<Setting> present;
  bool by_default;
};

/// Tuners pass values through a shell, unquoted.
bool is_plain_value(std::string text) {
  std::erase(text, '.');
  return is_plain_name(text);
}

std::vector<Candidate> candidates_of(const Plan& plan) {
  std::vector<Candidate> candidates;
  const auto add = [&](const std::string& id, const Use& use, bool enabled) {
    for (const Parameter& parameter : use.plugin->parameters) {
      const Setting* present = find_setting(use.settings, parameter.name);
      candidates.push_back({concat(id, ".", parameter.name), parameter,
                            present != nullptr ? std::optional(*present) : std::nullopt, enabled});
    }
  };
  add("algorithm", plan.algorithm, true);
  for (const StepList& list : plan.lists) {
    for (const StepPlan& step : list.steps) {
      add(step.id, step.use, step.enabled);
      const Parameter enabled{.name = "enabled", .help = "Whether the step runs.", .type = Type::boolean};
      if (step.use.plugin->can_be_disabled)
        candidates.push_back(
            {step.id + ".enabled", enabled, parse_setting(enabled, step.enabled ? "on" : "off"), false});
    }
  }
  return candidates;
}

bool is_numeric(const Parameter& parameter) { return parameter.type == Type::integer || parameter.type == Type::real; }

bool has_values(const Tunable& tunable) { return tunable.low < tunable.high || tunable.choices.size() > 1; }

/// What the description allows; of a very wide range, the part within ten times the present value.
void use_described_values(const Candidate& candidate, Tunable& tunable) {
  const Parameter& parameter = candidate.parameter;
  if (!is_numeric(parameter)) {
    if (std::ranges::all_of(parameter.words, is_plain_value)) tunable.choices = parameter.words;
    if (parameter.type == Type::boolean) tunable.choices = {"true", "false"};
    return;
  }
  if (!candidate.present || std::isnan(candidate.present->number)) return;
  const double step = tunable.whole ? 1 : smallest_step;
  tunable.low = parameter.minimum + ((parameter.flags & EVOPIPE_ABOVE_MINIMUM) != 0 ? step : 0);
  tunable.high = parameter.maximum - ((parameter.flags & EVOPIPE_BELOW_MAXIMUM) != 0 ? step : 0);
  if (tunable.high - tunable.low <= widest_range) return;
  const double reach = 10 * std::max(1.0, std::abs(candidate.present->number));
  tunable.low = std::max(tunable.low, -reach);
  tunable.high = std::min(tunable.high, reach);
}

void use_given_values(const Candidate& candidate, const std::string& values, const Place& place, Tunable& tunable) {
  const auto read = [&](std::string_view text) {
    return read_setting(Node::scalar(std::string(trim(text)), place), candidate.parameter, quote(candidate.name));
  };
  if (const std::size_t dots = values.find(".."); dots != std::string::npos && is_numeric(candidate.parameter)) {
    tunable.low = read(values.substr(0, dots)).number;
    tunable.high = read(values.substr(dots + 2)).number;
    return;
  }
  std::istringstream listed(values);
  for (std::string value; std::getline(listed, value, ',');) {
    const std::string choice = read(value).text;
    if (!is_plain_value(choice))
      place.refuse("found ", quote(choice), "; expected only letters, digits, '_', '-' and '.'");
    if (std::ranges::count(tunable.choices, choice) == 0) tunable.choices.push_back(choice);
  }
}

Tunable tunable_of(const Candidate& candidate, const std::optional<std::string>& values, const Place& place) {
  Tunable tunable{candidate.name, candidate.parameter.help, "", candidate.parameter.type == Type::integer};
  values ? use_given_values(candidate, *values, place, tunable) : use_described_values(candidate, tunable);
  if (const auto& present = candidate.present;
      present && (tunable.choices.empty() ? present->number >= tunable.low && present->number <= tunable.high
                                          : std::ranges::count(tunable.choices, present->text) > 0))
    tunable.present = present->text;
  return tunable;
}

Tunable read_wanted(const std::string& wanted, const std::vector<Candidate>& candidates) {
  const Place place{"--tune " + quote(wanted)};
  const std::size_t equals = wanted.find('=');
  const std::string key = wanted.substr(0, equals);
  const auto candidate = std::ranges::find(candidates, key, &Candidate::name);
  if (candidate == candidates.end())
    place.refuse("the algorithm and its steps have no parameter ", quote(key), suggestion(key, names_of(candidates)));
  Tunable tunable = tunable_of(
      *candidate, equals != std::string::npos ? std::optional(wanted.substr(equals + 1)) : std::nullopt, place);
  if (!has_values(tunable))
    place.refuse("there is nothing to choose from; expected ID.KEY=LOW..HIGH with LOW below HIGH, or ID.KEY=A,B");
  return tunable;
}

}  // namespace

std::vector<Tunable> tunables_of(const Plan& plan, const std::vector<std::string>& wanted) {
  const std::vector<Candidate> candidates = candidates_of(plan);
  std::vector<Tunable> tunables;
  for (const std::string& each : wanted) {
    Tunable tunable = read_wanted(each, candidates);
    if (std::ranges::count(tunables, tunable.key, &Tunable::key) > 0)
      throw BadInput("--tune: ", quote(tunable.key), " is given twice");
    tunables.push_back(std::move(tunable));
  }
  for (const Candidate& candidate : candidates) {
    if (!wanted.empty() || !candidate.by_default) continue;
    if (Tunable tunable = tunable_of(candidate, std::nullopt, {}); has_values(tunable))
      tunables.push_back(std::move(tunable));
  }
  if (tunables.empty()) throw BadInput("the pipeline ", quote(plan.name), " has no parameter with a range to tune");
  for (const Tunable& tunable : tunables) {
    if (!is_plain_value(tunable.key) || tunable.key.starts_with('-'))
      throw BadInput("cannot tune ", quote(tunable.key), "; give its step an id of letters, digits and '_'");
  }
  return tunables;
}

}  // namespace evopipe::host::study
