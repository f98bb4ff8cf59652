// The inner loop: one step of one term's radii, for blocks of neighbouring customers. A block holds a tile of
// costs for each site near any of its customers, so the loop needs no gather and no scatter.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace lagrangian {

/// The same on every instruction set, and so is every result.
inline constexpr std::size_t block_size = 8;

/// A number per customer of a block.
struct alignas(block_size * sizeof(float)) Lanes : std::array<float, block_size> {};

/// One term of one block.
struct BlockTerm {
  Lanes radius, mean_radius;
  Lanes pace;  ///< the radius's step per slot that is not filled
  Lanes cap;   ///< the tiles are complete up to here
  std::uint32_t first_tile, tiles;
};

struct SweepJob {
  std::span<BlockTerm> blocks;
  const Lanes* tile_costs;
  const std::uint32_t* tile_sites;
  const float* shares;  ///< per site, in slots
  float slots;
  float mean_weight;       ///< of the new radius in the mean
  Lanes* savings;          ///< per site; added to
  std::uint32_t* scratch;  ///< room for a number per site
};

/// Moves each radius towards where the shares within it fill its slots, and stops it at a site whose share
/// fills them. Then adds up each site's savings at radii that are as far ahead again.
void sweep(const SweepJob& job);

}  // namespace lagrangian
