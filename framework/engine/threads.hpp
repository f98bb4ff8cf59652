// The threads of a command, and the parallel loop that runs on them.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <functional>

namespace evopipe::host {

inline constexpr std::size_t most_threads = 1024;

/// The processors that this process may use.
std::size_t available_threads();

/// Runs `work`, whose parallel loops then use `count` threads.
void with_threads(std::size_t count, const std::function<void()>& work);

enum class Sharing {
  never,         ///< all on the calling thread, as for each of many runs at once
  when_it_pays,  ///< loops that took only microseconds last time stay on the calling thread
  always         ///< in the smallest pieces, to bring out what depends on threads
};

class Loops {
public:
  using Body = void (*)(void* user, std::size_t begin, std::size_t end);

  explicit Loops(Sharing sharing) : sharing_(sharing) {}

  /// `body` must not throw. With `site` it identifies the loop whose pace is remembered.
  void run(const void* site, std::size_t count, Body body, void* user);

private:
  Sharing sharing_;
  /// Nanoseconds per item when each loop last ran, or 0. Two loops in one slot cost time, never a result.
  std::array<std::atomic<float>, 256> pace_{};
};

}  // namespace evopipe::host
