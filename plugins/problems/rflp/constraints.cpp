#include "constraints.hpp"

namespace rflp {

Constraints::Constraints(const Model& model) : min_open_(model.min_open) {
  const auto& sites = model.instance.sites;
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (sites[site].status == Status::free) {
      cheapest_first_.push_back(site);
    } else {
      demanded_.emplace_back(site, sites[site].status == Status::open);
    }
  }
  std::ranges::stable_sort(cheapest_first_, {}, [&](std::size_t site) { return sites[site].fixed_cost; });
}

std::size_t Constraints::against_status(evopipe::ConstBits plan) const {
  return static_cast<std::size_t>(
      std::ranges::count_if(demanded_, [&](const auto& demand) { return plan[demand.first] != demand.second; }));
}

double Constraints::violation(evopipe::ConstBits plan) const {
  std::size_t open = 0;  // counted only as far as it matters
  for (std::uint64_t word : plan.words()) {
    for (; word != 0 && open < min_open_; word &= word - 1) ++open;
    if (open == min_open_) break;
  }
  return static_cast<double>(missing(open) + against_status(plan));
}

void Constraints::flip_violations(evopipe::ConstBits plan, std::span<double> violations) const {
  const std::size_t open = plan.count();
  const std::size_t against = against_status(plan);
  std::ranges::fill(violations, static_cast<double>(against + missing(open + 1)));
  plan.for_each_one([&](std::size_t site) { violations[site] = static_cast<double>(against + missing(open - 1)); });
  for (const auto& [site, must_be_open] : demanded_) violations[site] += plan[site] == must_be_open ? 1 : -1;
}

void Constraints::repair(evopipe::Bits plan) const {
  for (const auto& [site, must_be_open] : demanded_) plan.set(site, must_be_open);
  std::size_t to_open = missing(plan.count());
  for (auto site = cheapest_first_.begin(); to_open > 0; ++site) {
    if (plan[*site]) continue;
    plan.set(*site);
    --to_open;
  }
}

}  // namespace rflp
