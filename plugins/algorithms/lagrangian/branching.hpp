// Which site to branch on: the one that promises to raise the bound most on both sides, judged by what earlier
// branchings on it gained.
#pragma once

#include <array>
#include <cmath>
#include <evopipe/state.hpp>
#include <span>

#include "node.hpp"

namespace lagrangian {

class Branching {
public:
  explicit Branching(std::size_t sites) : history_(sites + 1) {}

  /// The node must have a free site.
  [[nodiscard]] std::size_t choose(const Node& node, std::span<const double> savings) const {
    auto best = static_cast<std::size_t>(std::ranges::find(node.status, Status::free) - node.status.begin());
    double best_score = 0;
    for (std::size_t site = 0; site < node.status.size(); ++site) {
      if (node.status[site] != Status::free) continue;
      const double share = node.shares[site];
      const double doubt = share * (1 - share) + 1e-9 * share;
      const double score = doubt * expected(site, 0, savings[site]) * expected(site, 1, savings[site]);
      if (!(score > best_score)) continue;
      best_score = score;
      best = site;
    }
    return best;
  }

  /// Notes the bound that a branching led to.
  void learn(const Branch& branch, double bound) {
    if (std::abs(branch.moved) < 0.01) return;
    const std::size_t side = branch.moved > 0 ? 1 : 0;
    const double gain = (bound - branch.parent_bound) / std::abs(branch.moved);
    for (Gains* gains : {&history_[branch.site][side], &history_.back()[side]}) {
      gains->sum += gain;
      ++gains->count;
    }
  }

  void save(evopipe::StateWriter& state) const { state.write(history_); }
  void restore(evopipe::StateReader& state) {
    const std::size_t size = history_.size();
    state.read(history_);
    if (history_.size() != size) throw evopipe::BadInput("the saved state does not fit the problem");
  }

private:
  struct Gains {
    double sum = 0, count = 0;
  };

  [[nodiscard]] double expected(std::size_t site, std::size_t side, double savings) const {
    const Gains &own = history_[site][side], &all = history_.back()[side];
    if (all.sum <= 0) return std::sqrt(std::abs(savings));
    constexpr double prior = 0.3;  // the mean of all sites counts as this many branchings
    return (own.sum + prior * all.sum / all.count) / (own.count + prior);
  }

  std::vector<std::array<Gains, 2>> history_;  ///< per site and side, closed or open; the last is for all sites
};

}  // namespace lagrangian
