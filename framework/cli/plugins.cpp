// evopipe plugins
#include "cli/commands.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "report/json.hpp"
#include "report/plugin_text.hpp"

namespace evopipe::host {
namespace {

struct PluginsOptions {
  std::optional<std::string> name;
  PluginOptions plugins;
  bool json = false;
};

int plugins(const PluginsOptions& options) {
  Registry registry = options.plugins.registry();
  if (options.name) {
    const auto plugin = registry.load(*options.name);
    print(options.json ? plugin_json(*plugin) : plugin_page(*plugin));
    return 0;
  }
  std::vector<std::shared_ptr<const Plugin>> all;
  for (const auto& name : registry.names()) {
    try {
      all.push_back(registry.load(name));
    } catch (const BadInput& error) {
      tell(concat("left out: ", error.what()));
    }
  }
  print(options.json ? plugins_json(all) : plugin_list(all));
  return 0;
}

}  // namespace

void add_plugins(CommandLine& line) {
  const auto options = std::make_shared<PluginsOptions>();
  Command command = line.add("plugins", "List the plugins, or describe one");
  command.option("name", "", options->name, "The plugin to describe");
  options->plugins.add_to(command);
  command.flag("--json", options->json, "Print one JSON object");
  command.examples({"evopipe plugins", "evopipe plugins memorable_local_search"});
  command.action([options] { return plugins(*options); });
}

}  // namespace evopipe::host
