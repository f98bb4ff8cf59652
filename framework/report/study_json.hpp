// A study as JSON: for scripts, and inside the page that draws it.
#pragma once

#include "study/ledger.hpp"
#include "study/summary.hpp"

namespace evopipe::host::study {

/// What `--json` prints.
std::string summary_json(const Summary& summary, const Tally& tally);

/// report.html: one file that needs nothing else.
std::string report_page(const Summary& summary);

}  // namespace evopipe::host::study
