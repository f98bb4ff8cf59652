// Each customer's nearest sites, cheapest first. Small instances list all sites; large ones do not.
#pragma once

#include <functional>
#include <span>

#include "shipping.hpp"

namespace rflp {

/// Calls `body(item)` for 0 to count - 1, on any threads.
using ParallelFor = std::function<void(std::size_t count, const std::function<void(std::size_t)>& body)>;

class NearLists {
public:
  /// `by_geometry` looks only at sites nearby, where there are points; else all costs are computed.
  NearLists(const Shipping& shipping, std::size_t length, bool by_geometry, const ParallelFor& parallel_for);

  /// The same for every customer. No site outside a list is cheaper than its last.
  [[nodiscard]] std::size_t length() const { return length_; }
  [[nodiscard]] std::span<const std::uint32_t> sites(std::size_t customer) const {
    return {&sites_[customer * length_], length_};
  }
  [[nodiscard]] std::span<const double> costs(std::size_t customer) const {
    return {&costs_[customer * length_], length_};
  }

private:
  void fill(const Shipping& shipping, std::size_t customer, std::span<const std::uint32_t> candidates);
  void fill_cell(const Shipping& shipping, std::span<std::uint32_t> customers, std::vector<std::uint32_t> candidates,
                 const ParallelFor& parallel_for);

  std::size_t length_;
  std::vector<std::uint32_t> sites_;
  std::vector<double> costs_;
};

}  // namespace rflp
