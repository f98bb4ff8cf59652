#include <evopipe/operator.hpp>

/// Makes a population in which each bit is drawn independently.
class RandomBits {
public:
  static void describe(evopipe::Description& it) {
    it.name("random_bits").summary("Makes a population of random bit strings.").encoding("bits");
    it.parameter("density", 0.5).between(0, 1).help("Chance that a bit is 1.");
  }

  explicit RandomBits(const evopipe::Parameters& given) : density_(given.real("density")) {}

  void sample(evopipe::Bits genome, evopipe::Random& random) const {
    for (auto& word : genome.words()) word = random.word_with_chance(density_);
    genome.clear_spare_bits();
  }

private:
  double density_;
};

EVOPIPE_PLUGIN(RandomBits)
