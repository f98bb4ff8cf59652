// The files that show a solution: the problem's tables, plan.geojson and report.html.
#pragma once

#include "engine/result.hpp"
#include "report/output_folder.hpp"

namespace evopipe::host {

/// The names that write_solution_files may use, after the command's `own`.
std::vector<std::string> with_solution_files(const Problem& problem, std::vector<std::string> own);

/// Removes those of an earlier run that this one has no content for. `use` is the plan's problem.
void write_solution_files(const OutputFolder& out, const Problem& problem, const Use& use, const Result& result,
                          const std::vector<Progress>& trace = {});

}  // namespace evopipe::host
