// What opening one more site does to one customer. A site of cost d that enters the line at some level changes
// the customer's cost by slope * d + offset, so one walk along the near list prices every site.
#pragma once

#include "line.hpp"

namespace rflp {

class Openings {
public:
  /// For the first `depth` levels of the model.
  Openings(const Model& model, std::size_t depth) : model_(model), entries_(depth) {}
  void set_depth(std::size_t depth) { entries_.resize(depth); }
  /// Leaves out the sites beyond a near list. Their gain is then taken as 0, which is never too much.
  void set_near_only(bool near_only) { near_only_ = near_only; }

  /// Takes a line as `line_up` gives it, and returns its cost.
  double set_line(std::span<const Choice> slots, std::size_t filled) {
    // From the last level back, with sums over the levels from here on.
    double weight = 0, now = 0, pushed_back = 0;
    for (std::size_t level = entries_.size(); level-- > 0;) {
      const double w = model_.weights[level];
      weight += w;
      now += w * slots[level].cost;
      entries_[level] = {level < filled ? slots[level].cost : HUGE_VAL, {{{w, pushed_back - now}, {weight, -now}}}};
      if (level > 0) pushed_back += w * slots[level - 1].cost;
    }
    return now;
  }

  /// Only sites cheaper than this change anything.
  [[nodiscard]] double reach() const { return entries_.back().below; }

  /// Calls `visit(site, change)` for each of them. For a site that is open already the change means nothing.
  template <class Visit>
  void for_each(std::size_t customer, Visit visit) const {
    if (!near_only_ && model_.near.length() < model_.sites() && model_.near.costs(customer).back() < reach())
      return scan(customer, visit);
    model_.options.classical ? walk<true>(customer, visit) : walk<false>(customer, visit);
  }

private:
  struct Change {
    double slope, offset;
  };
  struct Entry {
    double below;                   ///< sites cheaper than this enter at this level or before
    std::array<Change, 2> changes;  ///< for a site that can fail, and for one that cannot
  };

  template <bool Classical, class Visit>
  void walk(std::size_t customer, Visit visit) const {
    const auto sites = model_.near.sites(customer);
    const auto costs = model_.near.costs(customer);
    std::size_t rank = 0;
    for (const Entry& entry : entries_) {
      const double below = entry.below;
      const Change failable = entry.changes[0];
      for (; rank < costs.size() && costs[rank] < below; ++rank) {
        const Change change = Classical ? entry.changes[model_.cannot_fail[sites[rank]]] : failable;
        visit(sites[rank], change.slope * costs[rank] + change.offset);
      }
    }
  }

  /// For a line that reaches past the near list.
  template <class Visit>
  void scan(std::size_t customer, Visit visit) const {
    for (std::size_t site = 0; site < model_.sites(); ++site) {
      const double cost = model_.shipping(customer, site);
      if (cost >= reach()) continue;
      const auto entry = std::ranges::find_if(entries_, [&](const Entry& each) { return cost < each.below; });
      const Change change = entry->changes[model_.cannot_fail[site]];
      visit(site, change.slope * cost + change.offset);
    }
  }

  const Model& model_;
  std::vector<Entry> entries_;
  bool near_only_ = false;
};

}  // namespace rflp
