// Results go to standard output. Messages and the progress bar go to standard error.
#pragma once

#include <chrono>
#include <optional>
#include <string>

namespace evopipe::host {

/// Throws if the text cannot be written.
void print(std::string_view result);

/// One message, on a line of its own.
void tell(std::string_view message) noexcept;

/// A line that redraws itself. It shows on a terminal only, and is gone when destroyed.
class ProgressBar {
public:
  ProgressBar();
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  [[nodiscard]] bool visible() const { return visible_; }
  /// Whether it is time to draw again.
  [[nodiscard]] bool due() const;
  /// `share` of the work is done, if that is known; the time left follows from its pace.
  void draw(std::optional<double> share, std::string_view status);

private:
  using Clock = std::chrono::steady_clock;

  bool visible_;
  Clock::time_point drawn_{};
  Clock::time_point first_drawn_{};
  std::optional<double> first_share_;
};

}  // namespace evopipe::host
