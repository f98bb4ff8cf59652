// How many of one customer's slots the sites' shares fill, as its radius grows.
#pragma once

#include "network.hpp"

namespace lagrangian {

class Cover {
public:
  Cover(const Network& network, std::span<const float> shares) : network_(network), shares_(shares) {}

  /// Goes along the customer's list as far as `most_slots` needs. Returns the work.
  double walk(std::size_t customer, double most_slots) {
    list_ = network_.list(customer);
    const std::uint8_t* never_fails = network_.problem().never_fails;
    steps_.clear();
    cursor_ = 0;
    Step step{};
    std::size_t rank = 0;
    for (; rank < list_.sites.size(); ++rank) {
      const std::uint32_t site = list_.sites[rank];
      if (shares_[site] == 0) continue;
      step.cost = list_.costs[rank];
      (never_fails[site] != 0 ? step.safe : step.failable) += shares_[site];
      steps_.push_back(step);
      if (step.filled(most_slots) >= most_slots + 0.5) break;
    }
    limit_ = std::min(network_.emergency(customer), list_.reach);
    if (limit_ == HUGE_VAL) limit_ = step.cost;
    return static_cast<double>(rank + 8 * steps_.size());
  }

  /// The radii at which half a slot less, and half a slot more, is filled. For a whole plan, every radius
  /// between them gives the exact cost. None is above the emergency cost or the list's reach.
  std::pair<double, double> range(double slots) {
    if (slots < last_slots_) cursor_ = 0;
    last_slots_ = slots;
    cursor_ = first_to_fill(cursor_, slots, -0.5);
    return {cost_at(cursor_), cost_at(first_to_fill(cursor_, slots, 0.5))};
  }

  /// The cost of filling that many slots with the nearest shares.
  [[nodiscard]] double cost(double slots) const {
    double filled = 0, sum = 0;
    for (const Step& step : steps_) {
      if (step.cost >= limit_ || filled == slots) break;
      const double now = std::min(step.filled(slots), slots);
      sum += (now - filled) * step.cost;
      filled = now;
    }
    return sum + (slots - filled) * limit_;
  }

  /// How far a radius is from the nearest site; if that is nothing, how far the next dearer site is.
  [[nodiscard]] double scale(double radius) const {
    if (list_.costs.empty()) return radius;
    const double nearest = list_.costs.front();
    if (radius > nearest) return radius - nearest;
    const auto dearer = std::ranges::upper_bound(list_.costs, nearest);
    return dearer != list_.costs.end() ? *dearer - nearest : nearest;
  }

private:
  struct Step {
    [[nodiscard]] double filled(double slots) const { return failable + safe * slots; }

    double cost, failable, safe;
  };

  [[nodiscard]] std::size_t first_to_fill(std::size_t step, double slots, double more) const {
    while (step < steps_.size() && steps_[step].filled(slots) < slots + more) ++step;
    return step;
  }
  [[nodiscard]] double cost_at(std::size_t step) const {
    return step < steps_.size() ? std::min(steps_[step].cost, limit_) : limit_;
  }

  const Network& network_;
  std::span<const float> shares_;
  Network::List list_{};
  std::vector<Step> steps_;
  std::size_t cursor_ = 0;
  double last_slots_ = 0;
  double limit_ = 0;
};

}  // namespace lagrangian
