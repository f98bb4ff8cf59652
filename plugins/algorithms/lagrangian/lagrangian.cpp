// Proves the optimum of a facility location problem. The tree gives bounds and rough plans; the pipeline's steps
// polish those plans and search on from them. docs/exact.md has the method.
#include <evopipe/algorithm.hpp>

#include "effort.hpp"
#include "tree.hpp"

namespace lagrangian {
namespace {

using evopipe::Population;

/// The best `count` different rows, without those far worse than the first or than `best`: a descent from there
/// would take long.
evopipe::Rows promising(const Population& population, std::size_t count, double best) {
  const evopipe::Costs costs = population.costs();
  const auto genomes = population.read();
  evopipe::Rows rows;
  for (const std::size_t row : population.best(population.size())) {
    best = std::min(best, costs[row].objective);
    if (rows.size() == count || costs[row].objective > 1.1 * best) break;
    const auto same = [&](std::size_t other) { return genomes[other].bytes() == genomes[row].bytes(); };
    if (std::ranges::none_of(rows, same)) rows.push_back(row);
  }
  return rows;
}

double best_cost(const evopipe::Run& run) {
  const auto best = run.best_so_far();
  return best && best->cost.feasible() ? best->cost.objective : HUGE_VAL;
}

class Lagrangian {
public:
  static void describe(evopipe::Description& it) {
    it.name("lagrangian")
        .summary("Lagrangian branch and bound for facility location, joined to a search by steps.")
        .encoding("bits");
    it.parameter("population_size", 12).between(1, 10'000).help("The number of plans that the search keeps.");
    it.parameter("search_share", evopipe::Type::real)
        .defaults_to("auto")
        .between(0, 0.99)
        .words({"auto"})
        .help("The part of the work that goes to 'search'; with 'auto', more where the bound is weak.");
    it.step_list("start", "Runs once, and must write 'population'.");
    it.step_list("polish", "Improves 'population' in place, which meanwhile holds plans from the relaxation.");
    it.step_list("search", "One generation of a search on 'population', which the polished plans join.");
  }

  explicit Lagrangian(const evopipe::Parameters& given)
      : source_(given.require<evopipe::FacilityLocation>()),
        population_size_(given.count("population_size")),
        search_share_(given.text("search_share") == "auto" ? std::nullopt : std::optional(given.real("search_share"))),
        tree_(source_) {}

  void start(evopipe::Run& run) {
    run.set_population_size(population_size_);
    run.run_steps("start");
    (void)run.population().costs();
    tree_.plant(run);
    report(run);
  }

  void advance(evopipe::Run& run) {
    const std::span<const Round> rounds = tree_.work(run, best_cost(run));
    for (const Round& round : rounds) effort_.earn(round.work, round.vagueness, search_share_);
    const Population plans = evaluate_plans(run, rounds);
    tree_.settle(run, best_cost(run));
    if (tree_.open_nodes() > 0) improve(run, plans);
    report(run);
  }

  void save(evopipe::StateWriter& state) const {
    state.write(effort_);
    tree_.save(state);
  }
  void restore(evopipe::StateReader& state) {
    state.read(effort_);
    tree_.restore(state);
  }

private:
  static Population evaluate_plans(const evopipe::Run& run, std::span<const Round> rounds) {
    const Population plans = run.population("_plans");
    plans.resize(rounds.size());
    const evopipe::Genomes genomes = plans.write();
    for (std::size_t row = 0; row < rounds.size(); ++row)
      std::ranges::copy(rounds[row].plan, evopipe::Bits(genomes[row]).words().begin());
    (void)plans.costs();
    return plans;
  }

  /// Merges the best plans into the population, polished if the effort allows, and lets the search run.
  void improve(const evopipe::Run& run, const Population& plans) {
    const double descent = descent_work(source_.facilities(), evopipe::ConstBits(run.best_so_far()->genome).count());
    const Population population = run.population();
    const Population pool = run.population("_pool");
    pool.append(population);
    population.resize(0);
    population.append(plans, promising(plans, 2, best_cost(run)));
    if (population.size() > 0 && effort_.spend_on_polish(descent * static_cast<double>(population.size()))) {
      run.run_steps("polish");
      pool.append(population);
    }
    population.resize(0);
    population.append(pool, promising(pool, run.population_size(), HUGE_VAL));
    pool.resize(0);
    while (effort_.spend_on_search(descent * static_cast<double>(population_size_))) {
      run.run_steps("search");
      (void)population.costs();
    }
  }

  void report(const evopipe::Run& run) const {
    run.record("nodes", static_cast<double>(tree_.nodes()));
    run.record("open_nodes", static_cast<double>(tree_.open_nodes()));
    if (const double bound = std::min(tree_.bound(), best_cost(run)); bound < HUGE_VAL) run.report_bound(bound);
    if (tree_.open_nodes() == 0) run.finish();
  }

  evopipe::FacilityLocation source_;
  std::size_t population_size_;
  std::optional<double> search_share_;
  Tree tree_;
  Effort effort_;
};

}  // namespace
}  // namespace lagrangian

EVOPIPE_PLUGIN(lagrangian::Lagrangian)
