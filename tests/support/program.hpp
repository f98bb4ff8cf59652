// Runs evopipe, or any other program, as a user would.
#pragma once

#include "support/folders.hpp"
#include "support/json.hpp"

namespace support {

using Arguments = std::vector<std::string>;

inline Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

struct Outcome {
  int status;  ///< 128 plus the signal, if one ended it
  std::string out, err;
};

/// A program that runs in the background. It is killed if nobody waits for it.
class Process {
public:
  /// The first argument is looked for on the PATH; start with "env" to set variables or the folder.
  explicit Process(const Arguments& command);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  [[nodiscard]] int id() const { return id_; }
  void signal(int number) const;
  Outcome wait();

private:
  TemporaryFolder streams_;
  int id_ = 0;
};

/// The path of the program under test.
std::string evopipe_program();

inline Outcome execute(const Arguments& command) { return Process(command).wait(); }
inline Outcome run_evopipe(const Arguments& arguments) { return execute(Arguments{evopipe_program()} + arguments); }

/// Adds `--json`, and throws unless the status is 0.
Json evopipe_json(const Arguments& arguments);

}  // namespace support
