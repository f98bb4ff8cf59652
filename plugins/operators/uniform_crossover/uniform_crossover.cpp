#include <evopipe/operator.hpp>

/// Swaps each bit between the parents with chance one half. What they agree on, both children keep.
class UniformCrossover {
public:
  static void describe(evopipe::Description& it) {
    it.name("uniform_crossover")
        .summary("Gives each bit of a pair to either child, with equal chance.")
        .encoding("bits");
    it.parameter("rate", 0.9).between(0, 1).help("Chance that a pair is crossed; otherwise the children are copies.");
  }

  explicit UniformCrossover(const evopipe::Parameters& given) : rate_(given.real("rate")) {}

  void cross(evopipe::Bits first, evopipe::Bits second, evopipe::Random& random) const {
    if (!random.chance(rate_)) return;
    for (std::size_t at = 0; at < first.words().size(); ++at) {
      const std::uint64_t swapped = (first.words()[at] ^ second.words()[at]) & random.word();
      first.words()[at] ^= swapped;
      second.words()[at] ^= swapped;
    }
  }

private:
  double rate_;
};

EVOPIPE_PLUGIN(UniformCrossover)
