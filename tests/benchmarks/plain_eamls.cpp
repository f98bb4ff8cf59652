// EAMLS in plain C++, which evaluates candidate by candidate, at the paper's settings for 600 nodes.
// usage: plain_eamls INSTANCE LEVELS SEED
#include <random>
#include <unordered_set>

#include "sorted_lists.hpp"
#include "stopwatch.hpp"

namespace {

struct Individual {
  std::vector<char> open;
  double cost;
  std::uint64_t hash;  ///< the exclusive or of the open sites' keys
};

class Eamls {
public:
  Eamls(SortedLists problem, std::uint64_t seed) : problem_(std::move(problem)), random_(seed), keys_(problem_.size()) {
    std::generate(keys_.begin(), keys_.end(), std::ref(random_));
    while (population_.size() < size_) add(mutated(std::vector<char>(problem_.size()), 0.5));
  }

  void advance() {
    for (const Individual& parent : std::vector(population_)) add(mutated(parent.open, 0.1));
    sort();
    std::vector<Individual> searched;
    for (const Individual& candidate : population_) {
      if (searched.size() < 10 && memory_.insert(candidate.hash).second) searched.push_back(candidate);
    }
    for (const Individual& parent : searched) {
      for (std::size_t site = 0; site < problem_.size(); ++site) {
        std::vector<char> neighbour = parent.open;
        neighbour[site] ^= 1;
        add(std::move(neighbour));
      }
    }
    sort();
    population_.resize(size_);
    const auto known = std::count_if(population_.begin(), population_.end(),
                                     [&](const auto& it) { return neighbours_.contains(it.hash); });
    if (static_cast<double>(known) > 0.8 * static_cast<double>(size_)) size_ += 100;
    for (const Individual& parent : searched) {
      for (const std::uint64_t key : keys_) neighbours_.insert(parent.hash ^ key);
    }
  }

  [[nodiscard]] double best() const { return population_.front().cost; }
  [[nodiscard]] std::size_t evaluations() const { return evaluations_; }

private:
  std::vector<char> mutated(std::vector<char> open, double rate) {
    std::geometric_distribution<std::size_t> gap(rate);
    for (std::size_t site = gap(random_); site < open.size(); site += 1 + gap(random_)) open[site] ^= 1;
    return open;
  }

  void add(std::vector<char> open) {
    problem_.repair(open);
    std::uint64_t hash = 0;
    for (std::size_t site = 0; site < open.size(); ++site) hash ^= keys_[site] * static_cast<std::uint64_t>(open[site]);
    const double cost = problem_.cost(open);
    population_.push_back({std::move(open), cost, hash});
    ++evaluations_;
  }

  void sort() { std::ranges::stable_sort(population_, {}, &Individual::cost); }

  SortedLists problem_;
  std::mt19937_64 random_;
  std::vector<std::uint64_t> keys_;
  std::vector<Individual> population_;
  std::unordered_set<std::uint64_t> memory_, neighbours_;
  std::size_t size_ = 200;
  std::size_t evaluations_ = 0;
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) return 2;
  SortedLists problem(argv[1], argv[2]);
  const Stopwatch stopwatch;
  Eamls eamls(std::move(problem), std::stoul(argv[3]));
  for (int generation = 0; generation < 250; ++generation) eamls.advance();
  stopwatch.print(eamls.best(), eamls.evaluations());
}
