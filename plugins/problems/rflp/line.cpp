#include "line.hpp"

namespace rflp {
namespace {

/// Walks the near list. Returns how many slots it filled; fewer than `wanted` if the list ran out.
std::size_t walk(const Model& model, const OpenSites& open, std::size_t customer, std::span<Choice> slots,
                 std::uint32_t without) {
  const auto sites = model.near.sites(customer);
  const std::uint8_t* is_open = open.flags.data();
  std::size_t filled = 0;
  for (std::size_t rank = 0; rank < sites.size() && filled < slots.size(); ++rank) {
    const std::uint32_t site = sites[rank];
    if (is_open[site] != 0 && site != without) slots[filled++] = {model.near.costs(customer)[rank], site};
  }
  return filled;
}

/// Looks at every open site.
void scan(const Model& model, const OpenSites& open, std::size_t customer, std::span<Choice> slots,
          std::uint32_t without) {
  std::ranges::fill(slots, Choice{HUGE_VAL, no_site});
  for (const std::uint32_t site : open.list) {
    Choice choice{model.shipping(customer, site), site};
    if (site == without || slots.back() < choice) continue;
    for (Choice& slot : slots) {
      if (choice < slot) std::swap(choice, slot);
    }
  }
}

}  // namespace

std::size_t line_up(const Model& model, const OpenSites& open, std::size_t customer, std::span<Choice> slots,
                    std::uint32_t without) {
  const auto nearest = slots.first(std::min(slots.size(), open.list.size() - (without != no_site ? 1 : 0)));
  if (walk(model, open, customer, nearest, without) < nearest.size()) scan(model, open, customer, nearest, without);
  if (!model.options.classical) {
    std::ranges::fill(slots.subspan(nearest.size()), Choice{0, no_site});
    return nearest.size();
  }

  Choice last{model.emergency[customer], no_site};
  std::size_t level = 0;
  for (; level < nearest.size() && slots[level].cost < last.cost; ++level) {
    if (model.cannot_fail[slots[level].site] != 0) last = slots[level];
  }
  std::ranges::fill(slots.subspan(level), last);
  return slots.size();
}

}  // namespace rflp
