// What every fuzz target includes. A reader may accept its input or throw BadInput; all else is a finding.
#pragma once

#include <evopipe/error.hpp>

/// Defined by the target. It throws std::logic_error if what was read breaks the reader's promises.
void read_fuzzed(const std::string& bytes);

inline void expect(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// 0 if the input was accepted, 1 if it was refused.
inline int try_fuzzed(const std::string& bytes) {
  try {
    read_fuzzed(bytes);
    return 0;
  } catch (const evopipe::BadInput& error) {
    expect(*error.what() != 0, "a refusal has a message");
    return 1;
  }
}
