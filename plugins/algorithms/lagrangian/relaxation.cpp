#include "relaxation.hpp"

#include "cover.hpp"
#include "rings.hpp"

namespace lagrangian {
namespace {

/// Far above the rounding of these sums and the levels that a problem leaves out, and far below a proof's 1e-9.
constexpr double margin = 4e-12;
constexpr std::size_t most_costs_per_pass = 50'000'000;

}  // namespace

Relaxation::Relaxation(const Network& network, const Node& node, const evopipe::Call& call)
    : network_(network), node_(node), call_(call), terms_(network.problem(), node.counts.least) {
  for (const std::uint32_t site : network.listed()) {
    if (node.status[site] != Status::closed) live_.push_back(site);
  }
}

double Relaxation::radius_limit(std::size_t customer) const {
  const bool may_try_all = live_.size() * network_.problem().customers <= most_costs_per_pass;
  return std::min(network_.emergency(customer), may_try_all ? HUGE_VAL : network_.list(customer).reach);
}

template <class Body>
void Relaxation::in_parts(Transport& total, Body body) const {
  const std::size_t customers = network_.problem().customers;
  std::vector<Transport> parts(std::min<std::size_t>(16, 2 * (customers / 512) + (customers < 256 ? 1 : 2)));
  call_.parallel_for(parts.size(), [&](std::size_t part) {
    Transport own{.savings = std::vector<double>(network_.problem().sites)};
    body(customers * part / parts.size(), customers * (part + 1) / parts.size(), own);
    parts[part] = std::move(own);
  });
  total.savings.resize(network_.problem().sites);
  for (const Transport& part : parts) {
    total.base += part.base;
    total.work += part.work;
    for (const std::uint32_t site : live_) total.savings[site] += part.savings[site];
  }
}

Relaxation::Survey Relaxation::survey(bool with_derived) const {
  const std::size_t customers = network_.problem().customers;
  const std::span<const Term> tuned = terms_.tuned;
  const auto derived = std::span(terms_.derived).first(with_derived ? terms_.derived.size() : 0);
  const double most_slots =
      std::max(tuned.empty() ? 0 : tuned.back().slots, derived.empty() ? 0 : derived.back().slots);
  Survey found{{}, std::vector<Range>(tuned.size() * customers)};
  in_parts(found.transport, [&](std::size_t begin, std::size_t end, Transport& transport) {
    Cover cover(network_, node_.shares);
    Rings rings(network_, live_);
    for (std::size_t customer = begin; customer < end; ++customer) {
      transport.work += cover.walk(customer, most_slots);
      for (std::size_t term = 0; term < tuned.size(); ++term) {
        const auto [low, high] = cover.range(tuned[term].slots);
        found.ranges[term * customers + customer] = {low, high, cover.scale(high),
                                                     tuned[term].weight * cover.cost(tuned[term].slots)};
      }
      for (const Term& term : derived) {
        const auto [low, high] = cover.range(term.slots);
        rings.add(term, std::min(high, low + (high - low) / 2));
      }
      rings.settle(customer, transport);
    }
  });
  return found;
}

void Relaxation::add_tuned(std::span<const double> radii, Transport& transport) const {
  const std::size_t customers = network_.problem().customers;
  in_parts(transport, [&](std::size_t begin, std::size_t end, Transport& part) {
    Rings rings(network_, live_);
    for (std::size_t customer = begin; customer < end; ++customer) {
      for (std::size_t term = 0; term < terms_.tuned.size(); ++term)
        rings.add(terms_.tuned[term], std::min(radii[term * customers + customer], radius_limit(customer)));
      rings.settle(customer, part);
    }
  });
}

Bound Relaxation::bound(const Transport& transport) const {
  const evopipe_facilities& problem = network_.problem();
  Bound result{transport.base, std::vector<std::uint8_t>(problem.sites), std::vector<double>(problem.sites)};
  double magnitude = transport.base;
  const auto net_cost = [&](std::uint32_t site) {
    return problem.fixed_costs[site] * (1 - margin) - transport.savings[site] * (1 + margin);
  };
  const auto choose = [&](std::uint32_t site) {
    result.chosen[site] = 1;
    result.value += net_cost(site);
    magnitude += std::abs(net_cost(site));
  };

  std::vector<std::pair<double, std::uint32_t>> free;
  for (const std::uint32_t site : live_) {
    node_.status[site] == Status::open ? choose(site) : void(free.emplace_back(net_cost(site), site));
  }
  const std::size_t open = live_.size() - free.size();
  const std::size_t least = node_.counts.least - std::min(open, node_.counts.least);
  const std::size_t most = std::min(node_.counts.most - open, free.size());
  const auto gainful = std::ranges::count_if(free, [](const auto& site) { return site.first < 0; });
  const std::size_t taken = std::clamp(static_cast<std::size_t>(gainful), least, most);
  std::ranges::partial_sort(free, free.begin() + static_cast<std::ptrdiff_t>(std::min(taken + 1, free.size())));

  // A site that changes sides either changes the count, or trades places with the one at the border.
  const double after_closing =
      std::min(taken > least ? 0 : HUGE_VAL, taken < free.size() ? free[taken].first : HUGE_VAL);
  const double after_opening = std::min(taken < most ? 0 : HUGE_VAL, taken > 0 ? -free[taken - 1].first : HUGE_VAL);
  for (std::size_t rank = 0; rank < free.size(); ++rank) {
    const auto [cost, site] = free[rank];
    if (rank < taken) choose(site);
    result.penalties[site] = rank < taken ? after_closing - cost : after_opening + cost;
  }
  result.value -= margin * magnitude;
  return result;
}

}  // namespace lagrangian
