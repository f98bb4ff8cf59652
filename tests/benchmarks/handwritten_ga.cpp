// The GA of one_max.yaml as one loop, with the same operators and random numbers and no plugins.
// usage: handwritten_ga GENERATIONS SEED
#include <evopipe/genome.hpp>
#include <evopipe/random.hpp>
#include <numeric>
#include <vector>

#include "stopwatch.hpp"

namespace {

constexpr std::size_t length = 1000;
constexpr std::size_t size = 200;

struct Individual {
  std::array<std::uint64_t, evopipe::words_for_bits(length)> words;
  double ones;

  evopipe::Bits bits() { return {words.data(), length}; }
};

std::size_t spin(const std::vector<double>& wheel, evopipe::Random& random) {
  const double spot = (1 - random.uniform()) * wheel.back();
  std::size_t first = 0;
  for (std::size_t left = size; left > 1; left -= left / 2)
    first += left / 2 * static_cast<std::size_t>(wheel[first + left / 2 - 1] < spot);
  return first;
}

void cross(Individual& a, Individual& b, evopipe::Random& random) {
  const std::size_t cut = 1 + random.below(length - 1);
  std::uint64_t mask = ~std::uint64_t{0} << cut % 64;
  for (std::size_t at = cut / 64; at < a.words.size(); ++at, mask = ~std::uint64_t{0}) {
    const std::uint64_t swapped = (a.words[at] ^ b.words[at]) & mask;
    a.words[at] ^= swapped;
    b.words[at] ^= swapped;
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const std::size_t generations = std::stoul(argv[1]);
  evopipe::Random random(std::stoul(argv[2]), 0);
  const Stopwatch stopwatch;

  std::vector<Individual> all(3 * size), next(3 * size);  // the population, then its offspring
  for (std::size_t row = 0; row < size; ++row) {
    for (auto& word : all[row].words) word = random.word();
    all[row].bits().clear_spare_bits();
    all[row].ones = static_cast<double>(all[row].bits().count());
  }
  std::vector<double> wheel(size);
  std::vector<std::pair<double, std::size_t>> ranks(all.size());
  for (std::size_t generation = 0; generation < generations; ++generation) {
    for (std::size_t row = 0; row < size; ++row) wheel[row] = all[row].ones + (row > 0 ? wheel[row - 1] : 0);
    for (std::size_t row = size; row < all.size(); ++row) all[row] = all[spin(wheel, random)];
    for (std::size_t row = size; row < all.size(); row += 2) {
      if (random.chance(0.9)) cross(all[row], all[row + 1], random);
    }
    for (std::size_t row = size; row < all.size(); ++row) {
      for (const auto bit : random.each_with_chance(length, 0.001)) all[row].bits().flip(bit);
      all[row].ones = static_cast<double>(all[row].bits().count());
    }
    for (std::size_t row = 0; row < all.size(); ++row) ranks[row] = {-all[row].ones, row};
    std::nth_element(ranks.begin(), ranks.begin() + size, ranks.end());
    std::sort(ranks.begin(), ranks.begin() + size);
    for (std::size_t row = 0; row < size; ++row) next[row] = all[ranks[row].second];
    all.swap(next);
  }
  stopwatch.print(all[0].ones, size + 2 * size * generations);
}
