// evopipe report
#include "cli/commands.hpp"
#include "cli/study_session.hpp"
#include "cli/terminal.hpp"
#include "report/ioh_export.hpp"
#include "report/study_files.hpp"

namespace evopipe::host {
namespace {

struct ReportOptions {
  std::string folder;
  std::optional<std::string> ioh;
  bool json = false;
};

int report(const ReportOptions& options) {
  const std::filesystem::path file = std::filesystem::path(options.folder) / study::store_name;
  if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
    throw BadInput("there is no ", printable(file.string()), "; expected the --out folder of a study or an ablation");
  const study::StudyStore store(file, study::StudyStore::Access::read);
  if (const std::uint64_t left_out = options.ioh ? study::export_for_ioh(store, *options.ioh) : 0; left_out > 0)
    tell(concat("--ioh: ", left_out, " runs are left out, as they failed or found nothing feasible"));
  report_study(store, OutputFolder(options.folder, {}, study::study_file_names()), options.json, std::nullopt);
  return 0;
}

}  // namespace

void add_report(CommandLine& line) {
  const auto options = std::make_shared<ReportOptions>();
  Command command = line.add("report", "Make a study's tables and page again, from its store");
  command.required("folder", "", options->folder, "The --out folder of a study or an ablation");
  command.flag("--json", options->json, "Print the counts of runs, the findings and the ranking as one JSON object");
  command.option("--ioh", "OUT", options->ioh, "Also write the runs to this folder, for IOHanalyzer");
  command.examples({"evopipe report results", "evopipe report results --ioh for-iohanalyzer"});
  command.action([options] { return report(*options); });
}

}  // namespace evopipe::host
