// The near lists turned around: for each site, its rank with every customer.
#pragma once

#include <hwy/aligned_allocator.h>

#include "near_lists.hpp"
#include "rank_kernel.hpp"

namespace rflp {

class RankMatrix {
public:
  /// It stays empty if it would have more than `most_entries`.
  RankMatrix(const NearLists& near, std::size_t sites, std::size_t customers, std::size_t most_entries)
      : width_((customers + rank_padding - 1) / rank_padding * rank_padding) {
    if (sites * width_ > most_entries) return;
    ranks_ = hwy::AllocateAligned<Rank>(sites * width_);
    if (!ranks_) throw std::bad_alloc();
    std::fill_n(ranks_.get(), sites * width_, unranked);
    for (std::size_t customer = 0; customer < customers; ++customer) {
      Rank rank = 0;
      for (const std::uint32_t site : near.sites(customer)) ranks_[site * width_ + customer] = rank++;
    }
  }

  [[nodiscard]] bool empty() const { return !ranks_; }
  /// The number of customers, with padding.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] const Rank* row(std::size_t site) const { return &ranks_[site * width_]; }

private:
  std::size_t width_;
  hwy::AlignedFreeUniquePtr<Rank[]> ranks_;
};

}  // namespace rflp
