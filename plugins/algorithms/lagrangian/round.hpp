// The work on one node: a round of ascent, the bound that it gives, and the sites which that bound decides.
#pragma once

#include "relaxation.hpp"

namespace lagrangian {

/// The root for a range of counts, with a first bound. Nothing if it has no plans.
std::optional<Node> make_root(const Network& network, Counts counts, const evopipe::Call& call);

/// Gives a node other counts, and keeps the radii of the terms that stay.
void set_counts(const Network& network, Node& node, Counts counts, const evopipe::Call& call);

struct Round {
  double gain = 0;   ///< in the node's bound
  double doubt = 0;  ///< how far the bound may still rise: the cost of the shares, less the bound
  double work = 0;
  double vagueness = 0;               ///< from 0, where the shares are a plan, towards 1, where they are spread thin
  double least_dropped = HUGE_VAL;    ///< the least bound of the plans that were ruled out
  std::vector<double> savings{};      ///< per site: how much it matters
  std::vector<std::uint64_t> plan{};  ///< the words of a plan that follows the shares
};

/// Fixes the sites whose other way costs `cutoff` or more.
Round run_round(const Network& network, Node& node, double cutoff, bool dive, const evopipe::Call& call);

}  // namespace lagrangian
