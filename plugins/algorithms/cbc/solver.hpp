// The one place that calls CBC. It has global state, prints, and heeds no signal, so it needs a process of its own.
#pragma once

#include <functional>

#include "program.hpp"

namespace cbc {

enum class Stage { searching, optimal, infeasible, gave_up };

/// What CBC knows at one moment. Which moments are told depends on its work alone, not on the clock.
struct News {
  Stage stage = Stage::searching;
  double bound = 0;              ///< less CBC's tolerance
  std::vector<double> values{};  ///< of a new best solution, or empty

  [[nodiscard]] std::vector<double> packed() const {
    std::vector<double> message = values;
    message.push_back(bound);
    message.push_back(static_cast<int>(stage));
    return message;
  }
  static News unpack(const std::vector<double>& message) {
    const auto end = message.end() - 2;
    return {static_cast<Stage>(static_cast<int>(end[1])), end[0], {message.begin(), end}};
  }
};

/// The last news is of a stage other than `searching`.
void solve(Program program, bool maximize, const std::function<void(const News&)>& tell);

}  // namespace cbc
