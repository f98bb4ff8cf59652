#include "study/ablation.hpp"

#include <yaml-cpp/emitter.h>

#include <sstream>

#include "pipeline/plan_writer.hpp"

namespace evopipe::host::study {
namespace {

/// The `ID.KEY` of everything that is on and can be set to false.
std::vector<std::string> switches_of(const Plan& plan) {
  std::vector<std::string> keys;
  const auto add_parameters = [&](std::string_view id, const Use& use) {
    for (const Parameter& parameter : use.plugin->parameters) {
      const Setting* setting = find_setting(use.settings, parameter.name);
      if (parameter.type == Type::boolean && setting != nullptr && setting->text == "true")
        keys.push_back(concat(id, ".", parameter.name));
    }
  };
  add_parameters("algorithm", plan.algorithm);
  for (const StepList& list : plan.lists) {
    for (const StepPlan& step : list.steps) {
      if (!step.enabled) continue;
      if (step.use.plugin->can_be_disabled) keys.push_back(step.id + ".enabled");
      add_parameters(step.id, step.use);
    }
  }
  return keys;
}

std::string scalar(const std::string& text) {
  YAML::Emitter out;
  out << YAML::DoubleQuoted << text;
  return out.c_str();
}

std::string path_scalar(const std::filesystem::path& file) {
  return scalar(std::filesystem::weakly_canonical(std::filesystem::absolute(file)).string());
}

}  // namespace

std::string ablation_yaml(Ablation ablation) {
  Plan& plan = ablation.plan;
  const std::vector<std::string> switches = switches_of(plan);
  if (switches.empty()) {
    throw BadInput("the pipeline ", quote(plan.name), " has nothing to switch off; expected a step that takes ",
                   "'enabled: false', or a parameter that is true");
  }
  if (const auto budget = ablation.evaluations)
    plan.stop = {{"evaluations", concat(*budget), static_cast<double>(*budget)}};

  std::string text = concat(ablation_header, "version: 1\nname: ", scalar("Ablation of " + plan.name),
                            "\nablation: true\nruns: ", ablation.runs, "\nseed: ", plan.seed, "\n");
  if (ablation.optima) text += concat("optima: ", path_scalar(*ablation.optima), "\n");
  if (!ablation.instances.empty()) text += "instances:\n";
  for (const auto& file : ablation.instances) text += concat("  - ", path_scalar(file), "\n");
  text += concat("baseline: ", scalar(plan.name), "\nvariants:\n  ", scalar(plan.name), ": {}\n");
  for (const std::string& key : switches)
    text += concat("  ", scalar(key + "=false"), ": {set: {", scalar(key), ": false}}\n");
  text += "pipeline:\n";
  std::istringstream lines(to_yaml(plan));
  for (std::string line; std::getline(lines, line);) text += concat("  ", line, "\n");
  return text;
}

}  // namespace evopipe::host::study
