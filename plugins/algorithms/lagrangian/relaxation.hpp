// The Lagrangian bound. For any radius t, the sum of a customer's first k slots is at least
//
//   k * t - sum over open sites of max(0, t - cost)
//
// where a site that never fails counts k times, and t is at most the emergency cost. So any radii give a bound
// that separates by site. Every proof rests on this file, which works in double precision and rounds down.
#pragma once

#include "network.hpp"
#include "terms.hpp"

namespace lagrangian {

/// No plan's transport costs less than `base` minus the `savings` of its open sites.
struct Transport {
  double base = 0;
  std::vector<double> savings;
  double work = 0;
};

/// Where a radius belongs, by the shares.
struct Range {
  double low, high;  ///< here half a slot less, and half a slot more, is filled
  double scale;      ///< a distance that matters to this radius
  double cost;       ///< of the term, times its weight
};

struct Bound {
  double value = 0;
  std::vector<std::uint8_t> chosen;  ///< per site, whether it is open where the bound is least
  std::vector<double> penalties;     ///< per free site, the rise of the bound if it is the other way
};

class Relaxation {
public:
  /// All three must outlive this.
  Relaxation(const Network& network, const Node& node, const evopipe::Call& call);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const evopipe::Call& call() const { return call_; }
  /// The most that a radius may be. It goes past the customer's list if there are few enough sites to try all.
  [[nodiscard]] double radius_limit(std::size_t customer) const;

  struct Survey {
    Transport transport;        ///< of the derived terms
    std::vector<Range> ranges;  ///< per tuned term and customer
  };
  /// Reads radii off the node's shares.
  [[nodiscard]] Survey survey(bool with_derived = true) const;

  /// Adds the tuned terms, given a radius for each of them and each customer.
  void add_tuned(std::span<const double> radii, Transport& transport) const;

  /// The least of fixed costs and transport, over the node's plans. It must have some.
  [[nodiscard]] Bound bound(const Transport& transport) const;

private:
  /// Calls `body(customers, transport)` on fixed parts, and adds up in order.
  template <class Body>
  void in_parts(Transport& total, Body body) const;

  const Network& network_;
  const Node& node_;
  const evopipe::Call& call_;
  Terms terms_;
  std::vector<std::uint32_t> live_;  ///< the sites that are not closed
};

}  // namespace lagrangian
