// Runs pipelines inside the test program, which is quicker than starting evopipe and shows more.
#pragma once

#include "engine/search.hpp"
#include "support/program.hpp"

namespace support {

/// `pipeline` is a shipped name, or YAML text if it has a colon. The test plugins are on the path.
evopipe::host::Plan plan_of(const std::string& pipeline, const Arguments& overrides = {});

struct Observed {
  evopipe::host::Result result;
  std::vector<evopipe::host::Progress> trace;
  std::vector<std::string> notes;
};

Observed observe(const evopipe::host::Plan& plan, std::uint64_t seed = 1,
                 evopipe::host::Sharing sharing = evopipe::host::Sharing::never);

/// The result as JSON and the trace as CSV, without their times.
std::string timeless(Observed observed);

}  // namespace support
