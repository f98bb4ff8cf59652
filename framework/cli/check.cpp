// evopipe check
#include "cli/commands.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "engine/search.hpp"

namespace evopipe::host {
namespace {

int check(const PipelineOptions& options) {
  const Plan plan = options.plan();
  const Problem problem(plan.problem, tell);
  const Search search(plan, problem, {.notes = tell});
  print(concat(printable(plan.name), " is ready to run: ", plan.algorithm.plugin->name, " with ",
               uses_of(plan).size() - 2, " steps on ", plan.problem.plugin->name, " (", problem.shape().encoding,
               ", length ", problem.shape().length, ")\n"));
  return 0;
}

}  // namespace

void add_check(CommandLine& line) {
  const auto options = std::make_shared<PipelineOptions>();
  Command command = line.add("check", "Check a pipeline and its instance, without running it");
  options->add_to(command);
  command.examples({"evopipe check my.yaml", "evopipe check eamls --instance sites.csv"});
  command.action([options] { return check(*options); });
}

}  // namespace evopipe::host
