#include "ascent.hpp"

#include <numeric>

#include "region.hpp"
#include "shares.hpp"

namespace lagrangian {
namespace {

constexpr double most_work = 3e8;
/// A site that is all open or all closed should pay, or not pay, by more than single precision can blur.
constexpr double nudge = 1e-5;
/// At the end of a dive, as a part of a site's savings.
constexpr double hardest_push = 0.2;

/// The radii's steps against those of the shares. At first the radii have far to go.
double pace_of(const Node& node) { return node.depth > 0 || node.rounds > 1 ? 0.1 : node.rounds == 1 ? 0.18 : 0.3; }

std::size_t steps_of(const Node& node, double work_per_step) {
  const double wanted = node.depth > 0 ? 48 : node.rounds < 2 ? 32 : 64;
  return static_cast<std::size_t>(std::clamp(most_work / work_per_step, 16.0, wanted));
}

/// No radius needs to be above its range. And a large customer next to an open site uses little of its range:
/// steps to the scale of all of it would make the method swing.
void fit_to_ranges(std::span<double> radii, std::span<Range> ranges) {
  for (std::size_t at = 0; at < radii.size(); ++at) {
    Range& range = ranges[at];
    radii[at] = std::min(radii[at], range.high);
    const double used = range.scale - (range.high - radii[at]);
    range.scale = std::clamp(2 * used, range.scale / 5, range.scale);
  }
}

double unit_for(std::span<const double> radii, std::span<const Range> ranges) {
  double largest = 1e-200;
  for (std::size_t at = 0; at < radii.size(); ++at) largest = std::max(largest, radii[at] + ranges[at].scale);
  return std::ldexp(1.0, 30 - std::ilogb(largest));
}

/// The sites that have a share, or would nearly pay if each radius that falls short grew as far as it may.
std::vector<std::uint32_t> choose_core(const Relaxation& relaxation, const Relaxation::Survey& survey, Node& node) {
  std::vector<double> radii = node.radii;
  for (std::size_t at = 0; at < radii.size(); ++at)
    radii[at] = std::clamp(survey.ranges[at].low, radii[at], cap_for(node, radii[at], survey.ranges[at]));
  Transport transport{.savings = survey.transport.savings};
  relaxation.add_tuned(radii, transport);
  node.work += transport.work;
  const Bound bound = relaxation.bound(transport);
  std::vector<std::uint32_t> sites;
  for (const std::uint32_t site : relaxation.network().listed()) {
    if (node.status[site] == Status::closed) continue;
    const bool nearly_pays = bound.penalties[site] <= transport.savings[site] / 10;
    if (node.shares[site] > 0 || bound.chosen[site] != 0 || nearly_pays) sites.push_back(site);
  }
  return sites;
}

std::vector<Region> regions_for(const CoreSetup& setup) {
  constexpr std::size_t least_blocks = 24;
  const auto order = setup.relaxation.network().order();
  const std::size_t blocks = (order.size() + block_size - 1) / block_size;
  std::vector<Region> regions(std::clamp<std::size_t>(std::bit_floor(blocks / least_blocks), 1, 64));
  setup.relaxation.call().parallel_for(regions.size(), [&](std::size_t index) {
    const std::size_t begin = blocks * index / regions.size() * block_size;
    const std::size_t end = std::min(order.size(), blocks * (index + 1) / regions.size() * block_size);
    regions[index].build(setup, order.subspan(begin, end - begin));
  });
  return regions;
}

// A share's pace is one over its stiffness, which is the most at which the method converges.
Shares shares_for(const CoreSetup& setup, const Transport& derived, std::span<const Region> regions) {
  const std::size_t count = setup.sites.size();
  std::vector<double> stiffness(count), costs(count), paces(count);
  std::vector<float> shares(count);
  for (const Region& region : regions) region.add_stiffness(stiffness);
  const double least_stiffness = 1e-9 * (1 + std::accumulate(stiffness.begin(), stiffness.end(), 0.0));
  for (std::size_t place = 0; place < count; ++place) {
    const std::uint32_t site = setup.sites[place];
    shares[place] = setup.node.shares[site];
    const double factor = shares[place] == 1 ? 1 + nudge : shares[place] == 0 ? 1 - nudge : 1;
    const double cost = setup.relaxation.network().problem().fixed_costs[site] * factor - derived.savings[site];
    costs[place] = std::clamp(cost * setup.unit, -1e100, 1e100);
    if (setup.node.status[site] == Status::free) paces[place] = 1 / std::max(stiffness[place], least_stiffness);
  }
  return {std::move(shares), std::move(costs), std::move(paces), setup.node.counts};
}

}  // namespace

std::vector<float> ascend(const Relaxation& relaxation, Relaxation::Survey& survey, Node& node, bool dive) {
  fit_to_ranges(node.radii, survey.ranges);
  const std::vector<std::uint32_t> sites = choose_core(relaxation, survey, node);
  std::vector<std::uint32_t> place(node.status.size(), CoreSetup::absent);
  for (std::uint32_t at = 0; at < sites.size(); ++at) place[sites[at]] = at;
  const CoreSetup setup{relaxation,   node, sites, place, survey.ranges, unit_for(node.radii, survey.ranges),
                        pace_of(node)};
  std::vector<Region> regions = regions_for(setup);
  Shares shares = shares_for(setup, survey.transport, regions);

  std::vector<double> savings(sites.size());
  const auto take_step = [&](float mean_weight, double push) {
    relaxation.call().parallel_for(regions.size(),
                                   [&](std::size_t index) { regions[index].step(shares.now(), mean_weight); });
    std::ranges::fill(savings, 0);
    for (const Region& region : regions) region.add_savings(savings);
    shares.step(savings, mean_weight, push);
  };
  double work = 100 + 5 * static_cast<double>(sites.size());
  for (const Region& region : regions) work += region.work();
  const std::size_t steps = steps_of(node, work);
  node.work += work * static_cast<double>(steps + 16);  // building the regions is worth about 16 steps

  // Later steps weigh more in the means.
  for (std::size_t step = 0; step < steps; ++step) take_step(3 / static_cast<float>(3 + step), 0);
  for (const Region& region : regions) region.store_mean_radii(setup, node);
  for (std::size_t at = 0; at < sites.size(); ++at) {
    const float mean = shares.mean()[at], last = shares.now()[at];
    const bool settled = (last == 0 || last == 1) && std::abs(mean - last) < 0.01;
    node.shares[sites[at]] = settled ? last : mean;
  }

  std::vector<float> rough = node.shares;
  if (!dive) return rough;
  for (std::size_t step = 1; step <= steps; ++step)
    take_step(0, hardest_push * static_cast<double>(step * step) / static_cast<double>(steps * steps));
  for (std::size_t at = 0; at < sites.size(); ++at) rough[sites[at]] = shares.now()[at];
  return rough;
}

}  // namespace lagrangian
