// The most trivial objective, which leaves only the framework to be measured.
#include <evopipe/problem.hpp>

struct OneMax {
  static void describe(evopipe::Description& it) {
    it.name("one_max").summary("Counts the ones among 1,000 bits.").encoding("bits");
  }
  static evopipe::Shape shape() { return evopipe::Shape::bits(1000).maximized(); }
  static double evaluate(evopipe::ConstBits genome) { return static_cast<double>(genome.count()); }
  static void decode(evopipe::ConstBits /*genome*/, evopipe::Solution& /*solution*/) {}
};

EVOPIPE_PLUGIN(OneMax)
