#include <evopipe/algorithm.hpp>

/// Runs one list of steps at the start, and another in every generation.
class Generational {
public:
  static void describe(evopipe::Description& it) {
    it.name("generational").summary("Runs one list of steps at the start, and another in every generation.");
    it.parameter("population_size", 100)
        .between(1, 10'000'000)
        .help("The number of individuals to keep, until a step changes it.");
    it.step_list("start", "Runs once, and must write 'population'.");
    it.step_list("each_generation", "Runs until a stop rule is met.");
  }

  explicit Generational(const evopipe::Parameters& given) : population_size_(given.count("population_size")) {}

  void start(evopipe::Run& run) const {
    run.set_population_size(population_size_);
    run.run_steps("start");
  }

  static void advance(evopipe::Run& run) { run.run_steps("each_generation"); }

private:
  std::size_t population_size_;
};

EVOPIPE_PLUGIN(Generational)
