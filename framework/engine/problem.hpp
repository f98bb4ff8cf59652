// A problem with its instance loaded. It never changes, so any number of runs may share it at once.
#pragma once

#include <evopipe/genome.hpp>

#include "engine/object.hpp"

namespace evopipe::host {

/// One genome, in whole words so that it is aligned.
using GenomeBytes = std::vector<std::uint64_t>;

/// A genome with its full evaluation, in the user's terms.
struct Solution {
  GenomeBytes genome;
  Cost cost;
  std::vector<std::string> items;
  std::vector<Metric> details;
};

class Problem {
public:
  enum class Measure { bound, exact };

  /// Reads the instance. Throws BadInput.
  explicit Problem(Use use, const Notes& notes = {});

  [[nodiscard]] const evopipe_shape& shape() const { return shape_; }
  [[nodiscard]] bool maximize() const { return shape_.maximize != 0; }
  [[nodiscard]] std::size_t genome_words() const { return (shape_.bytes + 7) / 8; }
  [[nodiscard]] const std::string& label() const { return label_; }
  [[nodiscard]] const Plugin& plugin() const { return *use_.plugin; }
  [[nodiscard]] const void* self() const { return object_->self(); }
  [[nodiscard]] bool has_bound() const { return plugin().as_problem.bound != nullptr; }

  /// Throws on a NaN or a negative violation. `call` is one with this problem's label.
  void measure(Measure how, Call& call, const void* const* genomes, std::size_t count, double* objectives,
               double* violations) const;

  [[nodiscard]] Solution decode(GenomeBytes genome) const;
  /// Throws BadInput for items that are no solution.
  [[nodiscard]] GenomeBytes encode(const std::vector<std::string>& items) const;

private:
  Use use_;
  std::string label_;
  std::optional<Object> object_;
  evopipe_shape shape_{};
};

/// The parameters of a problem's generator. Throws BadInput if it has none.
std::vector<Parameter> generator_parameters(const Plugin& plugin);
/// The text of a random instance.
std::string generate_instance(const Plugin& plugin, const Settings& settings, std::uint64_t seed);

}  // namespace evopipe::host
