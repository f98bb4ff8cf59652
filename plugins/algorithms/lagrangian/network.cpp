#include "network.hpp"

#include <numeric>

#include "sweep.hpp"

namespace lagrangian {
namespace {

/// Up to this many sites, every list holds them all.
constexpr std::size_t few_sites = 256;

/// Halves the customers between two sites that lie far apart, again and again. It needs no coordinates.
void gather_neighbours(const Network& network, std::span<std::uint32_t> customers) {
  if (customers.size() <= block_size) return;
  std::vector<std::uint32_t> homes(customers.size());
  std::ranges::transform(customers, homes.begin(), [&](std::uint32_t each) { return network.list(each).sites[0]; });
  std::vector<double> costs;
  const auto farthest_from = [&](std::size_t place) {
    network.costs(customers[place], homes, costs);
    return static_cast<std::size_t>(std::ranges::max_element(costs) - costs.begin());
  };
  const std::size_t far = farthest_from(0);
  const std::array poles{homes[far], homes[farthest_from(far)]};

  std::vector<std::pair<double, std::uint32_t>> sides;
  for (const std::uint32_t customer : customers) {
    network.costs(customer, poles, costs);
    sides.emplace_back(costs[0] > 0 ? costs[0] / (costs[0] + costs[1]) : 0, customer);
  }
  std::ranges::sort(sides);
  std::ranges::transform(sides, customers.begin(), [](const auto& side) { return side.second; });
  const std::size_t half = (customers.size() / block_size + 1) / 2 * block_size;
  gather_neighbours(network, customers.first(half));
  gather_neighbours(network, customers.subspan(half));
}

}  // namespace

Network::Network(const evopipe::FacilityLocation& source)
    : source_(source), problem_(source.facilities()), order_(problem_.customers), listed_(problem_.sites) {
  std::iota(order_.begin(), order_.end(), 0);
  std::iota(listed_.begin(), listed_.end(), 0);
  for (std::size_t customer = 0; customer < problem_.customers; ++customer) lists_.push_back(given_list(customer));
  // A customer without demand is as near to one site as to any other.
  const auto nowhere = std::stable_partition(order_.begin(), order_.end(),
                                             [&](std::uint32_t each) { return list(each).costs.back() > 0; });
  gather_neighbours(*this, {order_.begin(), nowhere});
}

Network::List Network::given_list(std::size_t customer) const {
  const std::size_t length = problem_.near_length;
  const std::span costs(problem_.near_costs + customer * length, length);
  return {{problem_.near_sites + customer * length, length}, costs, length < problem_.sites ? costs.back() : HUGE_VAL};
}

std::vector<std::uint32_t> Network::twins(const Node& node, std::size_t site) const {
  std::vector<std::uint32_t> sites{static_cast<std::uint32_t>(site)};
  std::ranges::copy_if(listed_, std::back_inserter(sites), [&](std::uint32_t other) {
    return other != site && node.status[other] == Status::free &&
           problem_.never_fails[other] == problem_.never_fails[site] &&
           problem_.fixed_costs[other] >= problem_.fixed_costs[site];
  });
  std::vector<double> from;
  for (auto customer = order_.begin(); customer != order_.end() && sites.size() > 1; ++customer) {
    costs(*customer, sites, from);
    std::size_t kept = 1;
    for (std::size_t place = 1; place < sites.size(); ++place) {
      if (from[place] == from[0]) sites[kept++] = sites[place];
    }
    sites.resize(kept);
  }
  return {sites.begin() + 1, sites.end()};
}

void Network::list_only(const evopipe::Call& call, std::vector<std::uint32_t> sites) {
  listed_ = std::move(sites);
  std::vector<std::uint8_t> is_listed(problem_.sites);
  for (const std::uint32_t site : listed_) is_listed[site] = 1;
  own_lists_.resize(problem_.customers);
  call.parallel_ranges(problem_.customers, [&](std::size_t begin, std::size_t end) {
    OwnList kept{std::vector<std::uint32_t>(problem_.near_length), std::vector<double>(problem_.near_length)};
    for (std::size_t customer = begin; customer < end; ++customer) {
      const List old = list(customer);
      std::ptrdiff_t length = 0;
      for (std::size_t rank = 0; rank < old.sites.size(); ++rank) {
        kept.sites.begin()[length] = old.sites[rank];
        kept.costs.begin()[length] = old.costs[rank];
        length += is_listed[old.sites[rank]] & (old.costs[rank] < old.reach ? 1 : 0);
      }
      OwnList& own = own_lists_[customer];
      own = {{kept.sites.begin(), kept.sites.begin() + length}, {kept.costs.begin(), kept.costs.begin() + length}};
      const bool completes = old.reach < HUGE_VAL && listed_.size() <= std::min(few_sites, problem_.near_length);
      if (completes) complete(customer, own, old.reach);
      lists_[customer] = {own.sites, own.costs, completes ? HUGE_VAL : old.reach};
    }
  });
}

void Network::complete(std::size_t customer, OwnList& own, double reach) const {
  std::vector<double> all;
  costs(customer, listed_, all);
  std::vector<std::pair<double, std::uint32_t>> beyond;
  for (std::size_t place = 0; place < all.size(); ++place) {
    if (all[place] >= reach) beyond.emplace_back(all[place], listed_[place]);
  }
  std::ranges::sort(beyond);
  for (const auto& [cost, site] : beyond) {
    own.sites.push_back(site);
    own.costs.push_back(cost);
  }
}

}  // namespace lagrangian
