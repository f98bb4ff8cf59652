// evopipe generate
#include "cli/commands.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "engine/problem.hpp"
#include "pipeline/parameters.hpp"

namespace evopipe::host {
namespace {

struct GenerateOptions {
  std::string problem;
  std::vector<std::string> settings;
  std::optional<std::uint64_t> seed;
  PluginOptions plugins;
};

int generate(const GenerateOptions& options) {
  const auto plugin = options.plugins.registry().load(options.problem);
  Node given{Node::Form::map, {"the command line"}};
  for (const auto& setting : options.settings) given.set(parse_override(setting));
  const Settings settings =
      read_settings(given, generator_parameters(*plugin), "the generator of " + quote(plugin->name));
  print(generate_instance(*plugin, settings, options.seed.value_or(1)));
  return 0;
}

}  // namespace

void add_generate(CommandLine& line) {
  const auto options = std::make_shared<GenerateOptions>();
  Command command = line.add("generate", "Print a random instance of a problem");
  command.required("problem", "", options->problem, "A problem plugin, such as rflp");
  command.list("settings", "KEY=VALUE", options->settings, "The generator's parameters, such as nodes=600");
  command.count("--seed", options->seed, 0, HUGE_VAL, "The random seed (default: 1)");
  options->plugins.add_to(command);
  command.examples({"evopipe generate rflp nodes=600 --seed 1 > sites.csv"});
  command.action([options] { return generate(*options); });
}

}  // namespace evopipe::host
