// Runs a command, and turns what it throws into a message and an exit status.
#include <evopipe/error.hpp>
#include <new>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "engine/crash_report.hpp"

int main(int argc, char** argv) {
  using namespace evopipe::host;
  report_crashes();
  try {
    CommandLine line;
    add_run(line);
    add_evaluate(line);
    add_check(line);
    add_plugins(line);
    add_generate(line);
    add_study(line);
    add_ablate(line);
    add_report(line);
    add_irace(line);
    add_schema(line);
    add_new_plugin(line);
    add_check_plugin(line);
    return line.run(argc, argv);
  } catch (const evopipe::BadInput& error) {
    tell(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    tell("out of memory");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return 1;
}
