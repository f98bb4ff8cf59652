// The commands, one file each.
#pragma once

#include "cli/command_line.hpp"

namespace evopipe::host {

void add_run(CommandLine& line);
void add_evaluate(CommandLine& line);
void add_check(CommandLine& line);
void add_plugins(CommandLine& line);
void add_generate(CommandLine& line);

}  // namespace evopipe::host
