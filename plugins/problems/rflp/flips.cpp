// A flip changes a customer's cost only if the site is in its line, or would enter it. So each customer walks
// its near list up to its last slot, and adds to each site that it passes the change that it would see.
#include "flips.hpp"

#include "openings.hpp"

namespace rflp {
namespace {

/// Adds to each site of a line, given with one slot more than the depth, the change if that site closed.
void add_closings(const Model& model, const OpenSites& open, std::size_t customer, std::span<const Choice> slots,
                  std::span<double> closing) {
  double moved_up = 0;
  for (std::size_t level = model.depth(); level-- > 0;) {
    const std::uint32_t site = slots[level].site;
    moved_up += model.weights[level] * (slots[level + 1].cost - slots[level].cost);
    if (site == no_site) continue;
    if (model.cannot_fail[site] == 0) {
      closing[site] += moved_up;
    } else if (level == 0 || slots[level - 1].site != site) {
      std::vector<Choice> longer(model.depth());
      line_up(model, open, customer, longer, site);
      closing[site] += line_cost(model, longer) - line_cost(model, slots);
    }
  }
}

}  // namespace

void flip_bounds(const Model& model, evopipe::ConstBits plan, std::span<double> bounds) {
  OpenSites open;
  open.assign(plan);
  open.rank(model, model.depth() + 1);
  Openings openings(model, model.depth());
  std::vector<Choice> slots(model.depth() + 1);
  std::vector<double> opening(model.sites()), closing(model.sites());
  double cost = 0;
  for (const std::uint32_t site : open.list) cost += model.fixed_costs[site];
  for (std::size_t customer = 0; customer < model.customers(); ++customer) {
    cost += openings.set_line(slots, line_up(model, open, customer, slots));
    openings.for_each(customer,
                      [changes = opening.data()](std::size_t site, double change) { changes[site] += change; });
    add_closings(model, open, customer, slots, closing);
  }

  // Each of the additions here and in a full evaluation errs by at most 2^-53 of the larger cost.
  const double margin = 0x1p-51 * static_cast<double>(model.customers() + model.sites() + 4 * model.depth() + 16);
  for (std::size_t site = 0; site < model.sites(); ++site) {
    const double fixed = model.fixed_costs[site];
    const double flipped = cost + (plan[site] ? closing[site] - fixed : opening[site] + fixed);
    bounds[site] = flipped - margin * std::max(cost, flipped);
  }
}

}  // namespace rflp
