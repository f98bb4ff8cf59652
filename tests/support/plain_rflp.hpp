// The two cost models written as their formulas, and seeded instances that are full of awkward cases.
#pragma once

#include <evopipe/random.hpp>
#include <evopipe/text.hpp>

#include "model.hpp"

namespace support {

inline double plain_cost(const rflp::Instance& instance, const rflp::Options& options, const std::vector<bool>& open) {
  const double p = options.failure_probability;
  double fixed = 0, first_choices = 0, expected = 0;
  for (std::size_t j = 0; j < open.size(); ++j) fixed += open[j] ? instance.sites[j].fixed_cost : 0;
  for (const rflp::Customer& customer : instance.customers) {
    std::vector<std::pair<double, bool>> line;  // the cost of a unit, and whether the entry can fail
    if (options.classical) line.emplace_back(*customer.emergency_cost, false);
    for (std::size_t j = 0; j < open.size(); ++j) {
      const rflp::Site& site = instance.sites[j];
      if (open[j])
        line.emplace_back(std::hypot(site.location.x - customer.location.x, site.location.y - customer.location.y),
                          site.failable || !options.classical);
    }
    std::ranges::sort(line);
    if (!line.empty()) first_choices += customer.demand * line[0].first;
    for (std::size_t r = 0; r < std::min(line.size(), options.levels.value_or(line.size())); ++r) {
      expected += customer.demand * line[r].first * std::pow(p, r) * (line[r].second ? 1 - p : 1);
      if (!line[r].second) break;
    }
  }
  return options.classical ? options.alpha * (fixed + first_choices) + (1 - options.alpha) * expected
                           : fixed + options.alpha * expected;
}

struct RandomCase {
  rflp::Instance instance;
  rflp::Options options;
};

/// Half of them lie on a coarse grid, which gives ties and coincident points.
inline RandomCase random_case(evopipe::Random& random, std::size_t most_nodes) {
  const auto pick = [&](std::initializer_list<double> values) { return values.begin()[random.below(values.size())]; };
  const bool grid = random.chance(0.5);
  const auto coordinate = [&] { return grid ? static_cast<double>(random.below(4)) / 4 : random.uniform(); };
  RandomCase made{{.file = "random", .geometry = rflp::Geometry::plane}, {}};
  for (std::size_t left = 4 + random.below(most_nodes - 3); left > 0; --left) {
    made.instance.sites.push_back({evopipe::concat(left),
                                   {coordinate(), coordinate()},
                                   pick({0, 300, 300, random.uniform(0, 900)}),
                                   rflp::Status::free,
                                   random.chance(0.8)});
  }
  for (std::size_t left = 1 + random.below(most_nodes); left > 0; --left) {
    made.instance.customers.push_back(
        {evopipe::concat(left), {coordinate(), coordinate()}, pick({0, 100, random.uniform(0, 1000)}), pick({0.3, 5})});
  }
  made.options.classical = random.chance(0.3);
  made.options.failure_probability = pick({0, 0.05, 0.05, 0.5, 0.9});
  made.options.alpha = pick({1, 0.4});
  if (!made.options.classical && random.chance(0.6)) made.options.levels = 1 + random.below(4);
  // The paths of large instances: no matrix, and near lists that run out.
  if (random.chance(0.3)) made.options.most_matrix_entries = 0;
  if (random.chance(0.4)) made.options.longest_near_list = 1 + random.below(8);
  return made;
}

inline void one_by_one(std::size_t count, const std::function<void(std::size_t)>& body) {
  for (std::size_t item = 0; item < count; ++item) body(item);
}

}  // namespace support
