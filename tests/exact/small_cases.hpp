// Seeded instances that are small enough to try every plan, and full of awkward cases.
#pragma once

#include <bit>

#include "support/plain_rflp.hpp"

namespace support {

/// Each node is a customer and a site, so that the case can be written as one table.
inline RandomCase small_case(std::uint64_t seed, std::size_t most_nodes) {
  evopipe::Random random(5, seed);
  const auto pick = [&](std::initializer_list<double> values) { return values.begin()[random.below(values.size())]; };
  const bool grid = random.chance(0.5);
  const auto coordinate = [&] { return grid ? static_cast<double>(random.below(3)) / 2 : random.uniform(); };
  const double usual_cost = pick({0, 10, 100, 100, 300, 1e4, 1e15});
  const double odd_share = pick({0, 0, 0.3});
  const double status_share = pick({0, 0, 0.3});

  RandomCase made{{.file = "random", .geometry = rflp::Geometry::plane}, {}};
  const std::size_t nodes = 2 + random.below(most_nodes - 1);
  std::size_t usable = 0;
  for (std::size_t node = 0; node < nodes; ++node) {
    const rflp::Location place{coordinate(), coordinate()};
    const double cost = random.chance(odd_share) ? pick({0, 1e15}) : usual_cost * (grid ? 1 : random.uniform(0.5, 1.5));
    const auto status = node < 2 || !random.chance(status_share) ? rflp::Status::free
                        : random.chance(0.5)                     ? rflp::Status::open
                                                                 : rflp::Status::closed;
    usable += status != rflp::Status::closed ? 1 : 0;
    made.instance.sites.push_back({evopipe::concat(node), place, cost, status, random.chance(0.7)});
    made.instance.customers.push_back(
        {evopipe::concat(node), place, pick({0, 300, 300, random.uniform(0, 1000)}), pick({0, 0.3, 5, 5, 5})});
  }

  rflp::Options& options = made.options;
  options.classical = random.chance(0.35);
  options.failure_probability = pick({0, 0.05, 0.05, 0.3, 0.6, 0.9});
  options.alpha = pick({1, 1, 0.4, 0.4, 0.1, 0});
  if (!options.classical && random.chance(0.5)) options.levels = 1 + random.below(usable);
  const std::size_t least = options.levels.value_or(options.classical ? 0 : 1);
  options.min_open = random.chance(0.6)   ? least
                     : random.chance(0.4) ? usable
                                          : least + random.below(usable - least + 1);
  if (random.chance(0.4)) options.longest_near_list = 1 + random.below(nodes);
  return made;
}

/// Bit j of `plan` is site j.
inline bool is_feasible(const RandomCase& it, std::uint64_t plan) {
  for (std::size_t site = 0; site < it.instance.sites.size(); ++site) {
    if (it.instance.sites[site].status == ((plan >> site & 1U) != 0 ? rflp::Status::closed : rflp::Status::open))
      return false;
  }
  return static_cast<std::size_t>(std::popcount(plan)) >= *it.options.min_open;
}

/// The least cost of a feasible plan, by the plain formula.
inline double brute_force(const RandomCase& it) {
  const auto& sites = it.instance.sites;
  double best = HUGE_VAL;
  std::vector<bool> open(sites.size());
  for (std::size_t plan = 0; plan < std::size_t{1} << sites.size(); ++plan) {
    if (!is_feasible(it, plan)) continue;
    for (std::size_t site = 0; site < sites.size(); ++site) open[site] = (plan >> site & 1U) != 0;
    best = std::min(best, plain_cost(it.instance, it.options, open));
  }
  return best;
}

inline std::string table_of(const RandomCase& it) {
  std::string text = "id,x,y,demand,fixed_cost,emergency_cost,failable,status\n";
  for (std::size_t node = 0; node < it.instance.sites.size(); ++node) {
    const rflp::Site& site = it.instance.sites[node];
    const rflp::Customer& customer = it.instance.customers[node];
    text += evopipe::concat(site.id, ',', site.location.x, ',', site.location.y, ',', customer.demand, ',',
                            site.fixed_cost, ',', *customer.emergency_cost, site.failable ? ",1," : ",0,",
                            site.status == rflp::Status::free   ? ""
                            : site.status == rflp::Status::open ? "open"
                                                                : "closed",
                            '\n');
  }
  return text;
}

inline std::vector<std::string> overrides_of(const RandomCase& it, const std::string& file) {
  using evopipe::concat;
  const rflp::Options& options = it.options;
  return {"problem.instance=" + file,
          options.classical ? "problem.model=classical" : "problem.model=reliable",
          options.levels ? concat("problem.levels=", *options.levels) : "problem.levels=all",
          concat("problem.failure_probability=", options.failure_probability),
          concat("problem.alpha=", options.alpha),
          concat("problem.min_open=", *options.min_open)};
}

}  // namespace support
