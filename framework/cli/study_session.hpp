// What `study`, `ablate`, `report` and `check` share: the way from a study to its report.
#pragma once

#include "cli/shared_options.hpp"
#include "report/output_folder.hpp"
#include "study/ledger.hpp"

namespace evopipe::host {

/// --out DIR [--runs N] [--threads N] [--json]
struct SessionOptions {
  void add_to(Command& command);

  std::string out;
  std::optional<std::uint64_t> runs;
  ThreadOptions threads;
  bool json = false;
};

/// As PipelineOptions::add_to, but --instance takes any number of files.
void add_pipeline_with_instances(Command& command, PipelineOptions& pipeline, std::vector<std::string>& instances);

/// Reads a study file, with the command line's settings and, if there are any, its instances.
study::Specification read_study(const std::filesystem::path& file, const std::vector<std::string>& settings,
                                const std::vector<std::string>& instances);

/// Checks the whole study, makes the runs that its store lacks, and reports. `extras` are further files for the
/// folder, by name. Returns the exit status.
int conduct_study(const study::Specification& specification, Registry registry, const SessionOptions& options,
                  const std::map<std::string, std::string>& extras = {});

/// Writes the files and prints the result. Without a tally, every finished run counts as reused.
/// Returns the number of failed runs.
std::uint64_t report_study(const study::StudyStore& store, const OutputFolder& out, bool json,
                           std::optional<study::Tally> tally);

}  // namespace evopipe::host
