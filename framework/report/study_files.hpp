// The files beside a study's store. All are made from the store alone.
#pragma once

#include "report/output_folder.hpp"
#include "study/summary.hpp"

namespace evopipe::host::study {

inline constexpr const char* store_name = "study.db";

/// The store and all that `write_reports` writes.
std::vector<std::string> study_file_names();

void write_reports(const StudyStore& store, const Summary& summary, const OutputFolder& out);

}  // namespace evopipe::host::study
