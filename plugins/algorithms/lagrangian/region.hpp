// Some hundred neighbouring customers and the core's sites near them, in single precision: one thread's piece
// of a step.
#pragma once

#include "relaxation.hpp"
#include "sweep.hpp"

namespace lagrangian {

/// How far a radius may grow in one round. Below the root it is nearly right already.
inline double cap_for(const Node& node, double radius, const Range& range) {
  return radius + range.scale * (node.depth == 0 ? 1 : 0.3);
}

/// What all regions of a round are made from.
struct CoreSetup {
  const Relaxation& relaxation;
  const Node& node;
  std::span<const std::uint32_t> sites;  ///< of the core
  std::span<const std::uint32_t> place;  ///< per site, its place in `sites`, or `absent`
  std::span<const Range> ranges;
  double unit;  ///< costs are multiplied by it, to fit single precision
  double pace;

  static constexpr std::uint32_t absent = ~std::uint32_t{0};
};

class alignas(64) Region {
public:
  void build(const CoreSetup& setup, std::span<const std::uint32_t> customers);

  /// Moves all radii one step, given the share of each of the core's sites.
  void step(std::span<const float> shares, float mean_weight);
  /// Adds to each of the core's sites what it saves here at the latest step.
  void add_savings(std::span<double> savings) const;
  /// Likewise, how fast that changes with its share: the limit of its own step.
  void add_stiffness(std::span<double> stiffness) const;
  void store_mean_radii(const CoreSetup& setup, Node& node) const;

  /// Of one step.
  [[nodiscard]] double work() const { return work_; }

private:
  struct Tile {
    std::uint32_t site;
    bool placed;  ///< whether an earlier term reaches it
    Lanes costs;
  };

  void add_block(const CoreSetup& setup, std::size_t block, std::vector<std::uint32_t>& own_place);
  void collect(const CoreSetup& setup, std::size_t block, std::size_t lane);
  [[nodiscard]] std::size_t block_count() const { return (customers_.size() + block_size - 1) / block_size; }

  std::span<const std::uint32_t> customers_;
  std::span<const Term> terms_;
  std::vector<BlockTerm> blocks_;  ///< per term and block
  std::vector<Lanes> tile_costs_;
  std::vector<std::uint32_t> tile_sites_;
  double work_ = 0;

  // Per site of this region.
  std::vector<std::uint32_t> core_places_;
  std::vector<std::uint8_t> never_fails_;
  std::vector<double> savings_, stiffness_;

  // Scratch.
  std::vector<float> shares_;
  std::vector<Lanes> lane_savings_;
  std::vector<std::uint32_t> numbers_;
  std::vector<Tile> tiles_;
  std::vector<double> costs_;
};

}  // namespace lagrangian
