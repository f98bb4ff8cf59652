// A flip changes a customer's cost only if the site is in its line, or would enter it. So each customer walks
// its near list up to its last slot, and adds to each site that it passes the change that it would see.
#include "flips.hpp"

namespace rflp {
namespace {

class FlipChanges {
public:
  FlipChanges(const Model& model, evopipe::ConstBits plan)
      : opening(model.sites()),
        closing(model.sites()),
        model_(model),
        slots_(model.depth() + 1),
        other_slots_(model.depth()),
        entries_(model.depth()) {
    open_.assign(plan);
    for (std::size_t customer = 0; customer < model.customers(); ++customer) add(customer);
  }

  double transport = 0;
  std::vector<double> opening, closing;  ///< per site; each means nothing for a site that cannot do it

private:
  /// A site of cost d that enters the line at some level changes the customer's cost by slope * d + offset.
  struct Change {
    double slope, offset;
  };
  struct Entry {
    double below;                   ///< sites cheaper than this enter at this level or before
    std::array<Change, 2> changes;  ///< for a site that can fail, and for one that cannot
  };

  void add(std::size_t customer) {
    const std::size_t filled = line_up(model_, open_, customer, slots_);
    const double cost = line_cost(model_, slots_);
    transport += cost;

    // From the last level back, with sums over the levels from here on.
    double weight = 0, now = 0, pushed_back = 0, moved_up = 0;
    for (std::size_t level = model_.depth(); level-- > 0;) {
      const double w = model_.weights[level];
      const auto [slot_cost, site] = slots_[level];
      weight += w;
      now += w * slot_cost;
      moved_up += w * slots_[level + 1].cost;
      entries_[level] = {level < filled ? slot_cost : HUGE_VAL, {{{w, pushed_back - now}, {weight, -now}}}};
      if (level > 0) pushed_back += w * slots_[level - 1].cost;
      if (site == no_site) continue;
      if (model_.cannot_fail[site] == 0) {
        closing[site] += moved_up - now;
      } else if (level == 0 || slots_[level - 1].site != site) {
        line_up(model_, open_, customer, other_slots_, site);
        closing[site] += line_cost(model_, other_slots_) - cost;
      }
    }
    const auto costs = model_.near.costs(customer);
    if (costs.size() == model_.sites() || costs.back() >= entries_.back().below) {
      model_.options.classical ? walk<true>(customer) : walk<false>(customer);
    } else {
      scan(customer);
    }
  }

  template <bool Classical>
  void walk(std::size_t customer) {
    const auto sites = model_.near.sites(customer);
    const auto costs = model_.near.costs(customer);
    double* const changes = opening.data();
    std::size_t rank = 0;
    for (const Entry entry : entries_) {
      for (; rank < costs.size() && costs[rank] < entry.below; ++rank) {
        const Change change = entry.changes[Classical ? model_.cannot_fail[sites[rank]] : 0];
        changes[sites[rank]] += change.slope * costs[rank] + change.offset;
      }
    }
  }

  /// For a line that reaches past the near list.
  void scan(std::size_t customer) {
    for (std::size_t site = 0; site < model_.sites(); ++site) {
      const double cost = model_.shipping(customer, site);
      if (cost >= entries_.back().below) continue;
      const auto entry = std::ranges::find_if(entries_, [&](const Entry& each) { return cost < each.below; });
      const Change change = entry->changes[model_.cannot_fail[site]];
      opening[site] += change.slope * cost + change.offset;
    }
  }

  const Model& model_;
  OpenSites open_;
  std::vector<Choice> slots_, other_slots_;
  std::vector<Entry> entries_;
};

}  // namespace

void flip_bounds(const Model& model, evopipe::ConstBits plan, std::span<double> bounds) {
  const FlipChanges changes(model, plan);
  double cost = changes.transport;
  plan.for_each_one([&](std::size_t site) { cost += model.fixed_costs[site]; });
  // Each of the additions here and in a full evaluation errs by at most 2^-53 of the larger cost.
  const double margin = 0x1p-51 * static_cast<double>(model.customers() + model.sites() + 4 * model.depth() + 16);
  for (std::size_t site = 0; site < model.sites(); ++site) {
    const double fixed = model.fixed_costs[site];
    const double flipped = cost + (plan[site] ? changes.closing[site] - fixed : changes.opening[site] + fixed);
    bounds[site] = flipped - margin * std::max(cost, flipped);
  }
}

}  // namespace rflp
