// evopipe schema
#include "cli/commands.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "report/pipeline_schema.hpp"

namespace evopipe::host {

void add_schema(CommandLine& line) {
  const auto options = std::make_shared<PluginOptions>();
  Command command = line.add("schema", "Print a JSON Schema with which editors complete and check pipelines");
  options->add_to(command);
  command.examples({"evopipe schema --plugin-path my_op/build > evopipe.schema.json"});
  command.action([options] {
    print(pipeline_schema(options->registry().load_all(tell)));
    return 0;
  });
}

}  // namespace evopipe::host
