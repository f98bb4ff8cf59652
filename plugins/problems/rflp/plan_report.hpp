// A plan as tables and map layers.
#pragma once

#include <evopipe/extensions/report.hpp>

#include "objective.hpp"

namespace rflp {

inline void report_plan(const Model& /*model*/, const Objective& /*objective*/, evopipe::ConstBits /*plan*/,
                        evopipe::ReportWriter& /*writer*/) {}

}  // namespace rflp
