// The commands for many runs, one file each.
#pragma once

#include "cli/command_line.hpp"

namespace evopipe::host {

inline void add_study_commands(CommandLine& /*line*/) {}

}  // namespace evopipe::host
