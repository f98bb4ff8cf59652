// The branch and bound. It works on a few nodes at a time, in a way that does not depend on the threads.
#pragma once

#include <map>

#include "branching.hpp"
#include "round.hpp"

namespace lagrangian {

class Tree {
public:
  explicit Tree(const evopipe::FacilityLocation& source);

  void plant(const evopipe::Call& call);

  /// Runs a round on each of the next nodes, given the cost of the best plan.
  std::span<const Round> work(const evopipe::Call& call, double best);
  /// Drops, keeps or splits them. The rounds' plans must have been evaluated by now: a node may have no other.
  void settle(const evopipe::Call& call, double best);

  /// No plan costs less than the lesser of this and the best.
  [[nodiscard]] double bound() const;
  [[nodiscard]] std::size_t open_nodes() const { return open_.size(); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

  void save(evopipe::StateWriter& state) const;
  void restore(evopipe::StateReader& state);

private:
  void add(Node node);
  Node take(bool least_bound);
  void settle(Node node, const Round& round, double cutoff, const evopipe::Call& call);
  void split_counts(const Node& node, const evopipe::Call& call);
  void split_site(const Node& node, std::size_t site);
  void shorten_lists(const evopipe::Call& call);

  Network network_;
  Branching branching_;
  std::multimap<double, Node> open_;  ///< by bound, and then by age
  std::size_t bytes_ = 0;             ///< of the open nodes
  double least_dropped_ = HUGE_VAL;   ///< the least bound of all that was ruled out
  std::uint64_t nodes_ = 0;
  std::vector<std::uint32_t> to_list_;  ///< after `restore`: the sites that the network had

  std::vector<Node> batch_;
  std::vector<Round> rounds_;
};

}  // namespace lagrangian
