#include <evopipe/operator.hpp>

/// Moves ones to other places. Their number stays, so its strength does not depend on the genome's length.
class BitSwapMutation {
public:
  static void describe(evopipe::Description& it) {
    it.name("bit_swap_mutation").summary("Swaps random ones with random zeros.").encoding("bits");
    it.parameter("count", 2).between(0, 1'000'000).help("Swaps per individual, or as many as it allows.");
  }

  explicit BitSwapMutation(const evopipe::Parameters& given) : count_(given.count("count")) {}

  void mutate(evopipe::Bits genome, evopipe::Random& random) const {
    std::vector<std::size_t> ones, zeros;
    for (std::size_t bit = 0; bit < genome.size(); ++bit) (genome[bit] ? ones : zeros).push_back(bit);
    for (std::size_t swap = 0; swap < count_ && !ones.empty() && !zeros.empty(); ++swap) {
      for (auto* bits : {&ones, &zeros}) {
        std::swap((*bits)[random.below(bits->size())], bits->back());
        genome.flip(bits->back());
        bits->pop_back();
      }
    }
  }

private:
  std::size_t count_;
};

EVOPIPE_PLUGIN(BitSwapMutation)
