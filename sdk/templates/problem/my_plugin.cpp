#include <evopipe/problem.hpp>
#include <evopipe/text_file.hpp>
#include <evopipe/word_reader.hpp>

namespace {

/// Number partitioning: splits weights into two heaps whose sums differ as little as possible. Bit i says
/// whether weight i is on the first heap.
class MyPlugin {
public:
  static void describe(evopipe::Description& it) {
    it.name("my_plugin").summary("Splits weights into two heaps of nearly equal sums.").encoding("bits");
    it.parameter("instance", evopipe::Type::path).required().help("A text file of weights, between blanks.");
  }

  explicit MyPlugin(const evopipe::Parameters& given) {
    const std::string file = given.text("instance");
    const std::string text = evopipe::read_text(file, 64 << 20);
    evopipe::WordReader words(text, file);
    while (!words.at_end()) weights_.push_back(words.number(0, 1e12, "weight ", weights_.size() + 1));
    if (weights_.empty()) words.refuse("the file is empty; expected weights");
  }

  // Add .maximized() if more is better.
  [[nodiscard]] evopipe::Shape shape() const { return evopipe::Shape::bits(weights_.size()); }

  // Called on many threads at once. With constraints, return evopipe::Cost{objective, violation}.
  [[nodiscard]] double evaluate(evopipe::ConstBits genome) const {
    double difference = 0;
    for (std::size_t item = 0; item < weights_.size(); ++item)
      difference += genome[item] ? weights_[item] : -weights_[item];
    return std::abs(difference);
  }

  // The solution as users see it: the items of the first heap, numbered from 1.
  void decode(evopipe::ConstBits genome, evopipe::Solution& solution) const {
    double sum = 0;
    genome.for_each_one([&](std::size_t item) {
      solution.add(std::to_string(item + 1));
      sum += weights_[item];
    });
    solution.detail("first_heap", sum);
  }

private:
  std::vector<double> weights_;
};

}  // namespace

EVOPIPE_PLUGIN(MyPlugin)
