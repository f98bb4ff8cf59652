// evopipe check
#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/study_session.hpp"
#include "cli/terminal.hpp"
#include "engine/search.hpp"
#include "pipeline/yaml_reader.hpp"

namespace evopipe::host {
namespace {

namespace fs = std::filesystem;

/// For the instances that a study generates; gone when destroyed.
struct ScratchFolder {
  ScratchFolder() {
    if (::mkdtemp(path.data()) == nullptr) throw std::system_error(errno, std::generic_category(), path);
  }
  ~ScratchFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  std::string path = fs::temp_directory_path() / "evopipe-XXXXXX";
};

/// Of a pipeline and a study that are shipped under one name, the name means the pipeline.
std::optional<fs::path> study_named(const PipelineOptions& options) {
  if (auto shipped = study::shipped_study(options.name);
      shipped && std::ranges::count(shipped_pipelines(), options.name) == 0)
    return shipped;
  const fs::path file = options.file();
  // A pipe can be read only once.
  return fs::is_regular_file(file) && study::is_study(read_yaml(file)) ? std::optional(file) : std::nullopt;
}

int check_study(const fs::path& file, const PipelineOptions& options) {
  const study::Specification specification = read_study(
      file, options.settings, options.instance ? std::vector{*options.instance} : std::vector<std::string>{});
  const ScratchFolder scratch;
  Registry registry = options.plugins.registry();
  study::Design design = study::make_design(specification, registry, scratch.path);
  study::check_against_instances(design, tell);
  print(concat(printable(design.layout.name), " is ready to run: ", design.layout.variants.size(), " variants on ",
               design.layout.instances.size(), " instances, ", design.runs(), " runs in all\n"));
  return 0;
}

int check(const PipelineOptions& options) {
  if (const auto file = study_named(options)) return check_study(*file, options);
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
  Command command = line.add("check", "Check a pipeline or a study with its instances, without running it");
  options->add_to(command);
  command.examples(
      {"evopipe check my.yaml", "evopipe check eamls --instance sites.csv", "evopipe check my-study.yaml"});
  command.action([options] { return check(*options); });
}

}  // namespace evopipe::host
