// Times a peer's search, and prints its result with the field names of `evopipe run --json`.
#pragma once

#include <chrono>
#include <cstdio>

class Stopwatch {
public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
  }

  void print(double objective, std::size_t evaluations) const {
    std::printf("{\"objective\": %.17g, \"evaluations\": %zu, \"seconds\": %.6f}\n", objective, evaluations, seconds());
  }

private:
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
};
