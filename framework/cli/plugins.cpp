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
  bool markdown = false;
};

int plugins(const PluginsOptions& options) {
  Registry registry = options.plugins.registry();
  if (options.json && options.markdown) throw BadInput("found both --json and --markdown; expected one of them");
  if (options.name) {
    const auto plugin = registry.load(*options.name);
    print(options.json ? plugin_json(*plugin) : options.markdown ? plugin_markdown(*plugin) : plugin_page(*plugin));
  } else {
    const auto all = registry.load_all(tell);
    print(options.json ? plugins_json(all) : options.markdown ? plugin_reference(all) : plugin_list(all));
  }
  return 0;
}

}  // namespace

void add_plugins(CommandLine& line) {
  const auto options = std::make_shared<PluginsOptions>();
  Command command = line.add("plugins", "List the plugins, or describe one");
  command.option("name", "", options->name, "The plugin to describe");
  options->plugins.add_to(command);
  command.flag("--json", options->json, "Print one JSON object");
  command.flag("--markdown", options->markdown, "Print a reference page in Markdown");
  command.examples({"evopipe plugins", "evopipe plugins memorable_local_search"});
  command.action([options] { return plugins(*options); });
}

}  // namespace evopipe::host
