// A plan as a pipeline file that stands alone: every default is spelt out, and every path is absolute.
#pragma once

#include "pipeline/plan.hpp"

namespace evopipe::host {

std::string to_yaml(const Plan& plan);

}  // namespace evopipe::host
