#include "objective.hpp"

namespace rflp {
namespace {

constexpr std::size_t most_sites_by_bytes = 2048;  // 512 KiB of sums

/// Four running sums over the customers, and then a fixed tree.
template <class CostOf>
double ordered_sum(std::size_t customers, CostOf cost_of) {
  std::array<double, 4> sums{};
  std::size_t first = 0;
  for (; first + sums.size() <= customers; first += sums.size()) {
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += cost_of(first + lane);
  }
  for (; first < customers; ++first) sums[0] += cost_of(first);
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/// `line_cost` straight from the ranks, for the paper's model when every line lies within its near list. With a
/// fixed `Depth` the loop over levels disappears; 0 takes any.
template <std::size_t Depth>
double sum_of_ranked(const Model& model, const OpenSites& open) {
  const std::size_t depth = Depth != 0 ? Depth : open.ranked_depth;
  const double* costs = model.near.costs(0).data();
  const double* weights = model.weights.data();
  const Rank* ranks = open.ranks.data();
  return ordered_sum(model.customers(),
                     [=, length = model.near.length(), width = model.ranks.width()](std::size_t customer) {
                       const double* own = costs + customer * length;
                       double cost = weights[0] * own[ranks[customer]];
#pragma GCC unroll 2
                       for (std::size_t level = 1; level < depth; ++level)
                         cost += weights[level] * own[ranks[level * width + customer]];
                       return cost;
                     });
}

bool all_ranked(const Model& model, const OpenSites& open) {
  if (open.ranked_depth == 0) return false;
  if (model.near.length() == model.sites()) return true;
  const std::span last(&open.ranks[(open.ranked_depth - 1) * model.ranks.width()], model.customers());
  return std::ranges::find(last, unranked) == last.end();
}

}  // namespace

Objective::Objective(const Model& model) : model_(&model) {
  if (model.sites() > most_sites_by_bytes) return;
  byte_sums_.resize(evopipe::words_for_bits(model.sites()) * 8 * 256);
  for (std::size_t site = 0; site < model.sites(); ++site) {
    double* sums = &byte_sums_[site / 8 * 256];
    const std::size_t bit = std::size_t{1} << site % 8;
    for (std::size_t lower = 0; lower < bit; ++lower) sums[bit + lower] = sums[lower] + model.fixed_costs[site];
  }
}

double Objective::fixed(evopipe::ConstBits plan) const {
  double sum = 0;
  if (byte_sums_.empty()) {
    plan.for_each_one([&](std::size_t site) { sum += model_->fixed_costs[site]; });
    return sum;
  }
  const double* sums = byte_sums_.data();
  for (const std::uint64_t word : plan.words()) {
    const auto part = [&](std::size_t byte) { return sums[byte * 256 + (word >> (8 * byte) & 255U)]; };
    sum += ((part(0) + part(1)) + (part(2) + part(3))) + ((part(4) + part(5)) + (part(6) + part(7)));
    sums += std::size_t{8} * 256;
  }
  return sum;
}

double Objective::transport(evopipe::ConstBits plan, Kernel kernel) const {
  const Model& model = *model_;
  thread_local OpenSites open_of_thread;  // kept for its memory
  OpenSites& open = open_of_thread;
  open.assign(plan);
  open.rank(model, model.depth(), kernel);
  if (!model.options.classical && all_ranked(model, open)) {
    if (open.ranked_depth == 1) return sum_of_ranked<1>(model, open);
    return open.ranked_depth == 2 ? sum_of_ranked<2>(model, open) : sum_of_ranked<0>(model, open);
  }
  std::vector<Choice> slots(model.depth());
  return ordered_sum(model.customers(), [&](std::size_t customer) {
    line_up(model, open, customer, slots);
    return line_cost(model, slots);
  });
}

}  // namespace rflp
