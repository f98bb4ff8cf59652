// Knapsack files.
#include <evopipe/text_file.hpp>

#include "fuzz/target.hpp"
#include "knapsack/items.hpp"

void read_fuzzed(const std::string& bytes) {
  const knapsack::Items items = knapsack::read_items(evopipe::decode_text(bytes, "file"), "file");
  expect(items.size() > 0 && items.weights.size() == items.size(), "each item has a value and a weight");
  const auto is_amount = [](double value) { return value >= 0 && std::isfinite(value); };
  expect(is_amount(items.limit()) && std::ranges::all_of(items.values, is_amount) &&
             std::ranges::all_of(items.weights, is_amount),
         "numbers are finite and not negative");
}
