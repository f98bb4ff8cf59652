#include "round.hpp"

#include "ascent.hpp"

namespace lagrangian {
namespace {

std::vector<double> radii_by_shares(const Relaxation& relaxation) {
  std::vector<double> radii;
  for (const Range& range : relaxation.survey(false).ranges) radii.push_back(range.low + (range.high - range.low) / 4);
  return radii;
}

double cost_of_shares(const Network& network, const Node& node, const Transport& derived,
                      std::span<const Range> ranges) {
  double cost = derived.base;
  for (const Range& range : ranges) cost += range.cost;
  for (const std::uint32_t site : network.listed())
    cost += node.shares[site] * (network.problem().fixed_costs[site] - derived.savings[site]);
  return cost;
}

/// Single precision leaves a radius just outside its range, which costs more than a proof allows.
void sharpen(std::span<double> radii, std::span<const Range> ranges) {
  for (std::size_t at = 0; at < radii.size(); ++at) {
    const double inside = std::clamp(radii[at], ranges[at].low, ranges[at].high);
    if (std::abs(inside - radii[at]) < 1e-4 * inside) radii[at] = inside;
  }
}

/// Opens each free site with more than half a share, and then by falling share as many as the counts still need.
std::vector<std::uint64_t> plan_for(const Node& node, std::span<const float> shares) {
  std::vector<std::uint64_t> words(evopipe::words_for_bits(shares.size()));
  const evopipe::Bits plan(words.data(), shares.size());
  std::vector<std::pair<float, std::size_t>> others;
  for (std::size_t site = 0; site < plan.size(); ++site) {
    const bool free = node.status[site] == Status::free;
    plan.set(site, free ? shares[site] > 0.5F : node.status[site] == Status::open);
    if (free && !plan[site]) others.emplace_back(-shares[site], site);
  }
  const std::size_t missing = node.counts.least - std::min(node.counts.least, plan.count());
  std::ranges::partial_sort(others, others.begin() + static_cast<std::ptrdiff_t>(missing));
  for (std::size_t rank = 0; rank < missing; ++rank) plan.set(others[rank].second);
  return words;
}

double vagueness_of(const Node& node) {
  double sum = 0, squares = 0;
  for (const double share : node.shares) {
    sum += share;
    squares += share * share;
  }
  return sum > 0 ? 1 - squares / sum : 0;
}

}  // namespace

// Every free site gets the same share: of those tried, halving from 1, the one whose radii bound best.
std::optional<Node> make_root(const Network& network, Counts counts, const evopipe::Call& call) {
  const evopipe_facilities& problem = network.problem();
  Node node;
  node.counts = counts;
  for (std::size_t site = 0; site < problem.sites; ++site) {
    node.status.push_back(static_cast<Status>(problem.status[site]));
    node.shares.push_back(node.status[site] == Status::open ? 1 : 0);
  }
  if (!node.has_plans()) return std::nullopt;

  const Relaxation relaxation(network, node, call);
  const auto free = static_cast<double>(std::max<std::size_t>(1, node.count(Status::free)));
  const auto open = static_cast<double>(node.count(Status::open));
  const double least = std::max(1.0, static_cast<double>(counts.least) - open) / free;
  const double most = std::max(least, (static_cast<double>(counts.most) - open) / free);
  std::optional<Node> best;
  for (double share = std::min(1.0, most);; share = std::max(share / 2, least)) {
    for (std::size_t site = 0; site < problem.sites; ++site) {
      if (node.status[site] == Status::free) node.shares[site] = static_cast<float>(share);
    }
    node.radii = radii_by_shares(relaxation);
    Transport transport;
    relaxation.add_tuned(node.radii, transport);
    node.bound = relaxation.bound(transport).value;
    if (best && node.bound < best->bound) break;
    best = node;
    if (share <= least) break;
  }
  best->bound = std::max(0.0, best->bound);
  return best;
}

void set_counts(const Network& network, Node& node, Counts counts, const evopipe::Call& call) {
  const std::vector<Term> before = Terms(network.problem(), node.counts.least).tuned;
  node.counts = counts;
  const Relaxation relaxation(network, node, call);
  std::vector<double> radii = radii_by_shares(relaxation);
  const std::size_t customers = network.problem().customers;
  const std::vector<Term>& after = relaxation.terms().tuned;
  for (std::size_t term = 0; term < after.size(); ++term) {
    const auto old =
        static_cast<std::size_t>(std::ranges::find(before, after[term].slots, &Term::slots) - before.begin());
    if (old < before.size()) std::copy_n(&node.radii[old * customers], customers, &radii[term * customers]);
  }
  node.radii = std::move(radii);
}

Round run_round(const Network& network, Node& node, double cutoff, bool dive, const evopipe::Call& call) {
  const Relaxation relaxation(network, node, call);
  Relaxation::Survey survey = relaxation.survey();
  node.work = 0;
  const std::vector<float> rough = ascend(relaxation, survey, node, dive);
  Transport& transport = survey.transport;
  const std::vector<Range> ranges = relaxation.survey(false).ranges;
  const double upper = cost_of_shares(network, node, transport, ranges);
  sharpen(node.radii, ranges);
  relaxation.add_tuned(node.radii, transport);
  const Bound bound = relaxation.bound(transport);
  node.work += transport.work;
  ++node.rounds;

  Round round{.gain = std::max(0.0, bound.value - node.bound),
              .doubt = upper - std::max(node.bound, bound.value),
              .work = node.work};
  // Shares that are still on their way say nothing yet.
  if (upper - bound.value < 0.01 * upper) round.vagueness = vagueness_of(node);
  node.bound = std::max(node.bound, bound.value);

  for (const std::uint32_t site : network.listed()) {
    if (node.status[site] != Status::free || node.bound >= cutoff) continue;
    if (const double other_way = bound.value + bound.penalties[site]; other_way >= cutoff) {
      round.least_dropped = std::min(round.least_dropped, other_way);
      node.fix(site, bound.chosen[site] != 0);
    }
  }
  round.plan = plan_for(node, rough);
  round.savings = std::move(transport.savings);
  return round;
}

}  // namespace lagrangian
