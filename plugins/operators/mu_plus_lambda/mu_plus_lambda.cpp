#include <evopipe/operator.hpp>

/// Keeps the best of all that is offered. Duplicates stay, and ties keep their order.
class MuPlusLambda {
public:
  static void describe(evopipe::Description& it) {
    it.name("mu_plus_lambda").summary("Keeps the best of parents and offspring together.");
    it.input("candidates", "All who compete; usually a list of populations.");
    it.output("survivors", "As many as the population size, best first.");
  }

  static void apply(evopipe::Step& step) {
    const auto candidates = step.input();
    step.output().append(candidates, candidates.best(step.population_size()));
  }
};

EVOPIPE_PLUGIN(MuPlusLambda)
