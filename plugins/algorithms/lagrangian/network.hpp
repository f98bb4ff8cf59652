// The customers, each with the sites near it that may still open, cheapest first.
#pragma once

#include <evopipe/extensions/facility_location.hpp>

#include "node.hpp"

namespace lagrangian {

class Network {
public:
  struct List {
    std::span<const std::uint32_t> sites;
    std::span<const double> costs;
    double reach;  ///< no other site that may open is cheaper; infinite if there is none
  };

  explicit Network(const evopipe::FacilityLocation& source);

  [[nodiscard]] const evopipe_facilities& problem() const { return problem_; }
  [[nodiscard]] const List& list(std::size_t customer) const { return lists_[customer]; }
  [[nodiscard]] double emergency(std::size_t customer) const {
    return problem_.emergency != nullptr ? problem_.emergency[customer] : HUGE_VAL;
  }
  /// The customers, with neighbours next to each other.
  [[nodiscard]] std::span<const std::uint32_t> order() const { return order_; }

  /// One customer's costs from any sites.
  void costs(std::size_t customer, std::span<const std::uint32_t> sites, std::vector<double>& costs) const {
    costs.resize(sites.size());
    source_.costs(customer, sites, costs.data());
  }

  /// The node's other free sites that serve exactly as this one does, at no less fixed cost.
  [[nodiscard]] std::vector<std::uint32_t> twins(const Node& node, std::size_t site) const;

  /// In rising order.
  [[nodiscard]] const std::vector<std::uint32_t>& listed() const { return listed_; }
  /// Drops all other sites from the lists.
  void list_only(const evopipe::Call& call, std::vector<std::uint32_t> sites);

private:
  struct OwnList {
    std::vector<std::uint32_t> sites;
    std::vector<double> costs;
  };

  [[nodiscard]] List given_list(std::size_t customer) const;
  void complete(std::size_t customer, OwnList& own, double reach) const;

  evopipe::FacilityLocation source_;
  const evopipe_facilities& problem_;
  std::vector<std::uint32_t> order_, listed_;
  std::vector<List> lists_;
  std::vector<OwnList> own_lists_;
};

}  // namespace lagrangian
