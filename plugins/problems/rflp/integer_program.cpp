#include "integer_program.hpp"

#include <numeric>

namespace rflp {
namespace {

using evopipe::concat;
using evopipe::LinearColumn;

/// Where the rows are. In the reliable model, the levels from `sure` on are filled only if enough sites are open.
struct Layout {
  explicit Layout(const Model& model)
      : sites(model.sites()),
        customers(model.customers()),
        depth(model.depth()),
        sure(model.options.classical ? depth : std::min(depth, model.min_open)) {}

  [[nodiscard]] std::size_t fill(std::size_t customer, std::size_t level) const { return customer * depth + level; }
  [[nodiscard]] std::size_t link(std::size_t customer, std::size_t site) const {
    return customers * depth + customer * sites + site;
  }
  [[nodiscard]] std::size_t min_open() const { return customers * (depth + sites); }
  [[nodiscard]] std::size_t count() const { return min_open() + 1; }
  /// For a level after `sure`.
  [[nodiscard]] std::size_t order(std::size_t level) const { return count() + level - sure; }

  std::size_t sites, customers, depth, sure;
};

void write_rows(const Model& model, const Layout& at, const evopipe::LinearWriter& writer) {
  for (std::size_t customer = 0; customer < at.customers; ++customer) {
    for (std::size_t level = 0; level < at.depth; ++level) {
      const double filled = level < (model.options.classical ? 1 : at.sure) ? 1 : 0;
      writer.row(concat("fill_", customer + 1, '_', level + 1), filled, filled);
    }
  }
  for (std::size_t customer = 0; customer < at.customers; ++customer) {
    for (std::size_t site = 0; site < at.sites; ++site)
      writer.row(concat("link_", customer + 1, '_', site + 1), -HUGE_VAL, 0);
  }
  writer.row("min_open", static_cast<double>(model.min_open), HUGE_VAL);
  if (at.sure < at.depth) writer.row("count", -HUGE_VAL, static_cast<double>(at.sure));
  for (std::size_t level = at.sure + 1; level < at.depth; ++level)
    writer.row(concat("order_", level + 1), -HUGE_VAL, 0);
}

void write_sites(const Model& model, const Layout& at, const evopipe::LinearWriter& writer) {
  for (std::size_t site = 0; site < at.sites; ++site) {
    const Status status = model.instance.sites[site].status;
    LinearColumn open{.name = concat("open_", site + 1),
                      .cost = model.fixed_costs[site],
                      .lower = status == Status::open ? 1.0 : 0.0,
                      .upper = status == Status::closed ? 0.0 : 1.0,
                      .integer = true};
    for (std::size_t customer = 0; customer < at.customers; ++customer) open.add(at.link(customer, site), -1);
    open.add(at.min_open(), 1);
    if (at.sure < at.depth) open.add(at.count(), 1);
    writer.column(open);
  }
}

/// Each open site after the first `sure` needs one more level to be filled; the last level allows all the rest.
void write_levels(const Layout& at, const evopipe::LinearWriter& writer) {
  for (std::size_t level = at.sure; level < at.depth; ++level) {
    const bool last = level + 1 == at.depth;
    LinearColumn filled{.name = concat("level_", level + 1), .integer = true};
    for (std::size_t customer = 0; customer < at.customers; ++customer) filled.add(at.fill(customer, level), -1);
    filled.add(at.count(), last ? -static_cast<double>(at.sites - level) : -1);
    if (level > at.sure) filled.add(at.order(level), 1);
    if (!last) filled.add(at.order(level + 1), -1);
    writer.column(filled);
  }
}

/// In the classical model, a level is filled exactly when a site that can fail holds the one before it.
void write_line(const Model& model, const Layout& at, std::size_t customer, const evopipe::LinearWriter& writer) {
  const bool classical = model.options.classical;
  std::vector<double> rest(at.depth);  // the weight of a level and all after it
  std::partial_sum(model.weights.rbegin(), model.weights.rend(), rest.rbegin());
  for (std::size_t site = 0; site < at.sites; ++site) {
    const double cost = model.shipping(customer, site);
    const bool ends = model.cannot_fail[site] != 0;
    for (std::size_t level = 0; level < at.depth; ++level) {
      LinearColumn serve{.name = concat("serve_", customer + 1, '_', site + 1, '_', level + 1),
                         .cost = cost * (ends ? rest : model.weights)[level]};
      // The level after all sites is an end. Else a fraction of the demand could pass one site again and again.
      if (!ends && level == at.sites) serve.upper = 0;
      serve.add(at.fill(customer, level), 1);
      if (classical && !ends && level + 1 < at.depth) serve.add(at.fill(customer, level + 1), -1);
      serve.add(at.link(customer, site), 1);
      writer.column(serve);
    }
  }
  for (std::size_t level = 0; classical && level < at.depth; ++level) {
    LinearColumn emergency{.name = concat("emergency_", customer + 1, '_', level + 1),
                           .cost = model.emergency[customer] * rest[level]};
    emergency.add(at.fill(customer, level), 1);
    writer.column(emergency);
  }
}

}  // namespace

evopipe::LinearSize integer_program_size(const Model& model) {
  const Layout at(model);
  const bool classical = model.options.classical;
  const std::size_t optional_levels = at.depth - at.sure;
  const std::size_t services = at.customers * (at.sites + (classical ? 1 : 0)) * at.depth;
  return {.rows = at.count() + optional_levels,
          .columns = at.sites + optional_levels + services,
          .coefficients = (at.sites + optional_levels) * (at.customers + 3) + services * (classical ? 3 : 2)};
}

void write_integer_program(const Model& model, const evopipe::LinearWriter& writer) {
  const Layout at(model);
  write_rows(model, at, writer);
  write_sites(model, at, writer);
  write_levels(at, writer);
  for (std::size_t customer = 0; customer < at.customers; ++customer) write_line(model, at, customer, writer);
}

}  // namespace rflp
