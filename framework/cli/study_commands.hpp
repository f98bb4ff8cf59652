// The commands for many runs, one file each.
#pragma once

#include "cli/command_line.hpp"

namespace evopipe::host {

void add_study(CommandLine& line);
void add_ablate(CommandLine& line);
void add_report(CommandLine& line);
void add_irace(CommandLine& line);

inline void add_study_commands(CommandLine& line) {
  add_study(line);
  add_ablate(line);
  add_report(line);
  add_irace(line);
}

}  // namespace evopipe::host
