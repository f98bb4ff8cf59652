#include "breakdown.hpp"

namespace rflp {
namespace {

/// Demand goes unserved when all sites of its line have failed.
double unserved_demand(const Model& model, std::size_t open) {
  double unserved = 0;
  for (const Customer& customer : model.instance.customers) unserved += customer.demand;
  for (std::size_t level = std::min(open, model.options.levels.value_or(open)); level > 0; --level)
    unserved *= model.options.failure_probability;
  return unserved;
}

/// Here unserved demand is what the emergency source has to supply.
std::vector<Figure> classical_figures(const Model& model, evopipe::ConstBits plan) {
  const double p = model.options.failure_probability;
  OpenSites open;
  open.assign(plan);
  // The model's own depth will not do: with alpha = 1 it is a single level.
  std::size_t depth = 1;
  for (double reach = p; depth <= open.list.size() && reach > 1e-30; ++depth) reach *= p;
  std::vector<Choice> slots(depth);

  double w1 = 0, w2 = 0, unserved = 0;
  for (const std::uint32_t site : open.list) w1 += model.instance.sites[site].fixed_cost;
  for (std::size_t customer = 0; customer < model.customers(); ++customer) {
    line_up(model, open, customer, slots);
    w1 += slots[0].cost;
    double reach = 1;  // the chance that all before have failed
    for (const auto& [cost, site] : slots) {
      const bool last = site == no_site || model.cannot_fail[site] != 0;
      w2 += cost * reach * (last ? 1 : 1 - p);
      if (site == no_site) unserved += reach * model.instance.customers[customer].demand;
      if (last) break;
      reach *= p;
    }
  }
  return {{"expected_unserved_demand", unserved}, {"w1", w1}, {"w2", w2}};
}

}  // namespace

std::vector<Figure> breakdown(const Model& model, const Objective& objective, evopipe::ConstBits plan) {
  std::vector<Figure> figures{{"fixed_cost", objective.fixed(plan)}, {"transport_cost", objective.transport(plan)}};
  if (model.options.classical) {
    std::ranges::copy(classical_figures(model, plan), std::back_inserter(figures));
  } else {
    figures.push_back({"expected_unserved_demand", unserved_demand(model, plan.count())});
  }
  return figures;
}

}  // namespace rflp
