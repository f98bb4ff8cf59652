#include <evopipe/operator.hpp>

/// Cuts both parents at one random point, and swaps their tails.
class OnePointCrossover {
public:
  static void describe(evopipe::Description& it) {
    it.name("one_point_crossover").summary("Swaps the tails of each pair after one random point.").encoding("bits");
    it.parameter("rate", 0.9).between(0, 1).help("Chance that a pair is crossed; otherwise the children are copies.");
  }

  explicit OnePointCrossover(const evopipe::Parameters& given) : rate_(given.real("rate")) {}

  void cross(evopipe::Bits first, evopipe::Bits second, evopipe::Random& random) const {
    if (first.size() < 2 || !random.chance(rate_)) return;
    const std::size_t cut = 1 + random.below(first.size() - 1);
    const auto a = first.words().subspan(cut / 64);
    const auto b = second.words().subspan(cut / 64);
    const std::uint64_t swapped = (a[0] ^ b[0]) & (~std::uint64_t{0} << cut % 64);
    a[0] ^= swapped;
    b[0] ^= swapped;
    std::swap_ranges(a.begin() + 1, a.end(), b.begin() + 1);
  }

private:
  double rate_;
};

EVOPIPE_PLUGIN(OnePointCrossover)
