#include <evopipe/algorithm.hpp>

namespace {

/// Runs generations, and starts anew whenever the best solution has not improved for a while.
class MyPlugin {
public:
  static void describe(evopipe::Description& it) {
    it.name("my_plugin").summary("Runs generations, and starts anew when they stagnate.");
    it.parameter("population_size", 50).between(1, 100'000).help("The number of individuals to keep.");
    it.parameter("patience", 5).at_least(1).help("Generations without a better solution before a restart.");
    it.parameter("restarts", 10).at_least(0).help("The run ends when it would need more.");
    it.step_list("start", "Writes 'population', at the start and at each restart.");
    it.step_list("each_generation", "Improves 'population'.");
  }

  explicit MyPlugin(const evopipe::Parameters& given)
      : population_size_(given.count("population_size")),
        patience_(given.count("patience")),
        restarts_left_(given.count("restarts")) {}

  void start(evopipe::Run& run) const {
    run.set_population_size(population_size_);
    run.run_steps("start");
  }

  // One generation. The host tests the stop rules in between, and keeps the best solution of the whole run.
  void advance(evopipe::Run& run) {
    const auto before = run.best_so_far();
    run.run_steps("each_generation");
    const auto after = run.best_so_far();
    const bool improved = after && (!before || run.better(after->cost, before->cost));
    idle_ = improved ? 0 : idle_ + 1;
    run.record("idle", static_cast<double>(idle_));
    if (idle_ < patience_) return;
    if (restarts_left_ == 0) return run.finish();
    --restarts_left_;
    idle_ = 0;
    start(run);
  }

  // Whatever lasts across generations is saved, so that a run can be resumed.
  void save(evopipe::StateWriter& state) const { state.write(idle_, restarts_left_); }
  void restore(evopipe::StateReader& state) { state.read(idle_, restarts_left_); }

private:
  std::size_t population_size_;
  std::size_t patience_;
  std::size_t restarts_left_;
  std::size_t idle_ = 0;
};

}  // namespace

EVOPIPE_PLUGIN(MyPlugin)
