#include "objective.hpp"

#include "dense_kernel.hpp"

namespace rflp {
namespace {

constexpr std::size_t most_sites_by_bytes = 2048;  // 512 KiB of sums

/// Eight running sums, and then a fixed tree. `count` is a multiple of 8.
double ordered_sum(const double* values, std::size_t count) {
  std::array<double, 8> sums{};
  for (std::size_t first = 0; first < count; first += sums.size()) {
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < sums.size(); ++lane) sums[lane] += values[first + lane];
  }
  return ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]));
}

struct Scratch {
  OpenSites open;
  std::vector<Choice> slots;
  std::vector<const double*> failable, ends;
  std::vector<double> costs;
};

}  // namespace

Objective::Objective(const Model& model)
    : model_(&model), padded_customers_((model.customers() + dense_padding - 1) / dense_padding * dense_padding) {
  if (model.sites() <= most_sites_by_bytes) {
    byte_sums_.resize(evopipe::words_for_bits(model.sites()) * 8 * 256);
    for (std::size_t site = 0; site < model.sites(); ++site) {
      double* sums = &byte_sums_[site / 8 * 256];
      const std::size_t bit = std::size_t{1} << site % 8;
      for (std::size_t lower = 0; lower < bit; ++lower) sums[bit + lower] = sums[lower] + model.fixed_costs[site];
    }
  }
  if (!model.has_matrix()) return;
  rows_ = hwy::AllocateAligned<double>((model.sites() + 1) * padded_customers_);
  if (!rows_) throw std::bad_alloc();
  for (std::size_t site = 0; site <= model.sites(); ++site) {
    double* row = &rows_[site * padded_customers_];
    for (std::size_t i = 0; i < model.customers(); ++i)
      row[i] = site < model.sites() ? model.shipping(i, site) : model.emergency[i];
    std::fill(row + model.customers(), row + padded_customers_, 0.0);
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

// In processor cycles per customer and level: the dense kernel spends one per open site and vector; the walk
// one per site that it passes, and a mispredicted branch.
bool Objective::dense_is_faster(std::size_t open, std::size_t depth) const {
  constexpr std::size_t mispredicted = 20;
  return depth <= deepest_dense &&
         open / dense_lanes() < mispredicted + model_->sites() / std::max<std::size_t>(open, 1);
}

double Objective::transport(evopipe::ConstBits plan, Kernel kernel) const {
  const Model& model = *model_;
  thread_local Scratch scratch_of_thread;
  Scratch& scratch = scratch_of_thread;
  const std::size_t open = plan.count();
  const std::size_t depth = model.options.classical ? model.depth() : std::min(model.depth(), open);
  if (depth == 0) return 0;
  scratch.costs.resize(padded_customers_);

  if (rows_ &&
      (kernel == Kernel::fastest ? dense_is_faster(open, depth) : kernel == Kernel::dense && depth <= deepest_dense)) {
    scratch.failable.clear();
    scratch.ends.clear();
    if (model.options.classical) scratch.ends.push_back(&rows_[model.sites() * padded_customers_]);
    plan.for_each_one([&](std::size_t site) {
      (model.cannot_fail[site] != 0 ? scratch.ends : scratch.failable).push_back(&rows_[site * padded_customers_]);
    });
    dense_costs({padded_customers_, scratch.failable, scratch.ends, std::span(model.weights).first(depth),
                 scratch.costs.data()});
  } else {
    scratch.open.assign(plan);
    scratch.slots.resize(model.depth());
    for (std::size_t customer = 0; customer < model.customers(); ++customer) {
      line_up(model, scratch.open, customer, scratch.slots);
      scratch.costs[customer] = line_cost(model, scratch.slots);
    }
    std::fill(scratch.costs.begin() + static_cast<std::ptrdiff_t>(model.customers()), scratch.costs.end(), 0.0);
  }
  return ordered_sum(scratch.costs.data(), padded_customers_);
}

}  // namespace rflp
