// evopipe report
#include "cli/study_commands.hpp"
#include "cli/study_session.hpp"
#include "report/study_files.hpp"

namespace evopipe::host {
namespace {

struct ReportOptions {
  std::string folder;
  bool json = false;
};

int report(const ReportOptions& options) {
  const std::filesystem::path file = std::filesystem::path(options.folder) / study::store_name;
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
    throw BadInput("there is no ", printable(file.string()), "; expected the --out folder of a study or an ablation");
  const study::StudyStore store(file, study::StudyStore::Access::read);
  report_study(store, OutputFolder(options.folder, {}, study::study_file_names()), options.json, std::nullopt);
  return 0;
}

}  // namespace

void add_report(CommandLine& line) {
  const auto options = std::make_shared<ReportOptions>();
  Command command = line.add("report", "Make a study's tables and page again, from its store");
  command.required("folder", "", options->folder, "The --out folder of a study or an ablation");
  command.flag("--json", options->json, "Print the counts of runs, the findings and the ranking as one JSON object");
  command.examples({"evopipe report results"});
  command.action([options] { return report(*options); });
}

}  // namespace evopipe::host
