// One customer's part of the bound. Between two of its radii a site's saving is linear in its cost, so one walk
// along its list serves all terms.
#pragma once

#include "relaxation.hpp"

namespace lagrangian {

class Rings {
public:
  Rings(const Network& network, std::span<const std::uint32_t> live_sites) : network_(network), live_(live_sites) {}

  void add(const Term& term, double radius) {
    const double safe_weight = term.weight * term.slots;
    rings_.push_back({radius, {{{term.weight * radius, term.weight}, {safe_weight * radius, safe_weight}}}});
    for (std::size_t at = rings_.size() - 1; at > 0 && rings_[at].radius < rings_[at - 1].radius; --at)
      std::swap(rings_[at], rings_[at - 1]);
  }

  /// Adds the terms to `transport`, and forgets them.
  void settle(std::size_t customer, Transport& transport) {
    if (rings_.empty()) return;
    for (std::size_t at = rings_.size() - 1; at > 0; --at) {
      for (std::size_t kind = 0; kind < 2; ++kind) rings_[at - 1].savings[kind] += rings_[at].savings[kind];
    }
    transport.base += rings_.front().savings[1].at_zero;
    const Network::List& list = network_.list(customer);
    if (rings_.back().radius > list.reach) {
      try_all(customer, transport);
    } else {
      network_.problem().emergency != nullptr ? walk<true>(list, transport) : walk<false>(list, transport);
    }
    rings_.clear();
  }

private:
  struct Saving {
    void operator+=(const Saving& other) {
      at_zero += other.at_zero;
      slope += other.slope;
    }
    double operator()(double cost) const { return at_zero - slope * cost; }

    double at_zero, slope;
  };
  struct Ring {
    double radius;
    std::array<Saving, 2> savings;  ///< of a site that can fail, and of one that never does
  };

  template <bool SomeNeverFail>
  void walk(const Network::List list, Transport& transport) const {
    const std::uint8_t* never_fails = network_.problem().never_fails;
    double* const savings = transport.savings.data();
    std::size_t rank = 0;
    for (const Ring ring : rings_) {
      for (; rank < list.costs.size() && list.costs[rank] < ring.radius; ++rank) {
        const std::uint32_t site = list.sites[rank];
        savings[site] += ring.savings[SomeNeverFail ? never_fails[site] : 0](list.costs[rank]);
      }
    }
    transport.work += static_cast<double>(2 * rank + 16 * rings_.size());
  }

  void try_all(std::size_t customer, Transport& transport) {
    network_.costs(customer, live_, costs_);
    for (std::size_t place = 0; place < live_.size(); ++place) {
      const double cost = costs_[place];
      const auto ring = std::ranges::find_if(rings_, [cost](const Ring& each) { return cost < each.radius; });
      const std::uint32_t site = live_[place];
      if (ring != rings_.end()) transport.savings[site] += ring->savings[network_.problem().never_fails[site]](cost);
    }
    transport.work += 10 * static_cast<double>(live_.size());
  }

  const Network& network_;
  std::span<const std::uint32_t> live_;
  std::vector<Ring> rings_;  ///< by radius
  std::vector<double> costs_;
};

}  // namespace lagrangian
