#include "region.hpp"

namespace lagrangian {
namespace {

constexpr float out_of_reach = 1e30F;

float single(double value) { return static_cast<float>(std::min<double>(value, out_of_reach)); }

float sum_of(const Lanes& it) { return ((it[0] + it[4]) + (it[2] + it[6])) + ((it[1] + it[5]) + (it[3] + it[7])); }

}  // namespace

void Region::build(const CoreSetup& setup, std::span<const std::uint32_t> customers) {
  customers_ = customers;
  terms_ = setup.relaxation.terms().tuned;
  blocks_.resize(terms_.size() * block_count());
  numbers_.assign(setup.sites.size(), CoreSetup::absent);
  std::vector<std::uint32_t> own_place(setup.sites.size(), CoreSetup::absent);
  for (std::size_t block = 0; block < block_count(); ++block) add_block(setup, block, own_place);
  savings_.resize(core_places_.size());
  shares_.resize(core_places_.size());
  lane_savings_.resize(core_places_.size());
  work_ += 4 * static_cast<double>(terms_.size() * core_places_.size());
}

/// Sets one customer's lane in its block's terms and in `tiles_`, where `numbers_` finds each site's tile.
void Region::collect(const CoreSetup& setup, std::size_t block, std::size_t lane) {
  const Network& network = setup.relaxation.network();
  const std::size_t customer = customers_[block * block_size + lane];
  const double limit = setup.relaxation.radius_limit(customer);
  double widest = 0;
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    const std::size_t at = term * network.problem().customers + customer;
    const double radius = std::min(setup.node.radii[at], limit);
    const double cap = std::min(cap_for(setup.node, radius, setup.ranges[at]), limit);
    BlockTerm& it = blocks_[term * block_count() + block];
    it.radius[lane] = it.mean_radius[lane] = single(radius * setup.unit);
    it.cap[lane] = single(cap * setup.unit);
    it.pace[lane] = single(setup.ranges[at].scale * setup.unit * setup.pace);
    widest = std::max(widest, cap);
  }

  const auto add = [&](std::uint32_t place, double cost) {
    if (numbers_[place] == CoreSetup::absent) {
      numbers_[place] = static_cast<std::uint32_t>(tiles_.size());
      tiles_.push_back({place, false, {}});
      tiles_.back().costs.fill(out_of_reach);
    }
    tiles_[numbers_[place]].costs[lane] = single(cost * setup.unit);
  };
  const Network::List& list = network.list(customer);
  if (widest <= list.reach) {
    for (std::size_t rank = 0; rank < list.costs.size() && list.costs[rank] <= widest; ++rank) {
      if (const std::uint32_t place = setup.place[list.sites[rank]]; place != CoreSetup::absent)
        add(place, list.costs[rank]);
    }
  } else {
    network.costs(customer, setup.sites, costs_);
    for (std::uint32_t place = 0; place < costs_.size(); ++place) {
      if (costs_[place] <= widest) add(place, costs_[place]);
    }
  }
}

// Tiles are in order of the first term that reaches them, so that each term works on a prefix.
void Region::add_block(const CoreSetup& setup, std::size_t block, std::vector<std::uint32_t>& own_place) {
  tiles_.clear();
  for (std::size_t lane = 0; lane < std::min(block_size, customers_.size() - block * block_size); ++lane)
    collect(setup, block, lane);

  const auto first_tile = static_cast<std::uint32_t>(tile_sites_.size());
  for (Tile& tile : tiles_) {
    numbers_[tile.site] = CoreSetup::absent;
    if (own_place[tile.site] == CoreSetup::absent) {
      own_place[tile.site] = static_cast<std::uint32_t>(core_places_.size());
      core_places_.push_back(tile.site);
      never_fails_.push_back(setup.relaxation.network().problem().never_fails[setup.sites[tile.site]]);
      stiffness_.push_back(0);
    }
    tile.site = own_place[tile.site];
  }
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    BlockTerm& it = blocks_[term * block_count() + block];
    for (Tile& tile : tiles_) {
      Lanes paces;
      for (std::size_t lane = 0; lane < block_size; ++lane)
        paces[lane] = it.pace[lane] * (tile.costs[lane] <= it.cap[lane] ? 1.0F : 0.0F);
      const double pace = sum_of(paces);
      const double slots = never_fails_[tile.site] != 0 ? terms_[term].slots : 1;
      stiffness_[tile.site] += terms_[term].weight * slots * slots * pace;
      if (tile.placed || pace == 0) continue;
      tile.placed = true;
      tile_sites_.push_back(tile.site);
      tile_costs_.push_back(tile.costs);
    }
    it.first_tile = first_tile;
    it.tiles = static_cast<std::uint32_t>(tile_sites_.size()) - first_tile;
    work_ += 20 + 2.0 * it.tiles;
  }
}

void Region::step(std::span<const float> shares, float mean_weight) {
  std::ranges::fill(savings_, 0);
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    const auto slots = static_cast<float>(terms_[term].slots);
    const std::array<float, 2> slots_filled{1, slots};
    for (std::size_t site = 0; site < shares_.size(); ++site)
      shares_[site] = shares[core_places_[site]] * slots_filled[never_fails_[site]];
    sweep({std::span(blocks_).subspan(term * block_count(), block_count()), tile_costs_.data(), tile_sites_.data(),
           shares_.data(), slots, mean_weight, lane_savings_.data(), numbers_.data()});
    for (std::size_t site = 0; site < shares_.size(); ++site) {
      savings_[site] += terms_[term].weight * (sum_of(lane_savings_[site]) * slots_filled[never_fails_[site]]);
      lane_savings_[site] = {};
    }
  }
}

void Region::add_savings(std::span<double> savings) const {
  for (std::size_t site = 0; site < savings_.size(); ++site) savings[core_places_[site]] += savings_[site];
}

void Region::add_stiffness(std::span<double> stiffness) const {
  for (std::size_t site = 0; site < stiffness_.size(); ++site) stiffness[core_places_[site]] += stiffness_[site];
}

void Region::store_mean_radii(const CoreSetup& setup, Node& node) const {
  const std::size_t all_customers = setup.relaxation.network().problem().customers;
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    for (std::size_t place = 0; place < customers_.size(); ++place) {
      const BlockTerm& block = blocks_[term * block_count() + place / block_size];
      node.radii[term * all_customers + customers_[place]] = block.mean_radius[place % block_size] / setup.unit;
    }
  }
}

}  // namespace lagrangian
