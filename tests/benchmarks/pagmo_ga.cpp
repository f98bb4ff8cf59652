// pagmo's simple genetic algorithm, with one-point crossover and a population of 200.
// usage: pagmo_ga INSTANCE|ones FLIP_RATE EVALUATIONS SECONDS TARGET SEED
#include <numeric>
#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

#include "sorted_lists.hpp"
#include "stopwatch.hpp"

namespace {

/// Facility location at two levels, or without an instance the ones among 1,000 bits.
struct Bits {
  SortedLists lists;

  [[nodiscard]] pagmo::vector_double fitness(const pagmo::vector_double& genome) const {
    if (lists.size() == 0) return {-std::reduce(genome.begin(), genome.end())};
    std::vector<char> open(genome.size());
    std::ranges::transform(genome, open.begin(), [](double gene) { return gene != 0; });
    lists.repair(open);
    return {lists.cost(open)};
  }
  [[nodiscard]] std::size_t get_nix() const { return lists.size() > 0 ? lists.size() : 1000; }
  [[nodiscard]] std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(get_nix(), 0), pagmo::vector_double(get_nix(), 1)};
  }
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 7) return 2;
  const pagmo::problem problem(Bits{std::string(argv[1]) == "ones" ? SortedLists() : SortedLists(argv[1], "2")});
  const double evaluations = std::stod(argv[3]), seconds = std::stod(argv[4]), target = std::stod(argv[5]);
  const auto seed = static_cast<unsigned>(std::stoul(argv[6]));
  // Its uniform mutation draws the gene anew, and so flips it half the time.
  const pagmo::sga algorithm(21, 0.9, 1, 2 * std::stod(argv[2]), 1, 2, "single", "uniform", "tournament", seed);

  const Stopwatch stopwatch;
  pagmo::population population(problem, 200, seed);
  const auto spent = [&] { return population.get_problem().get_fevals(); };
  while (static_cast<double>(spent()) < evaluations && stopwatch.seconds() < seconds &&
         population.champion_f()[0] > target * (1 + 1e-9)) {
    population = algorithm.evolve(population);
  }
  stopwatch.print(std::abs(population.champion_f()[0]), spent());
}
