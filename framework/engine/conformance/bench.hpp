// What the checks of a problem work on.
#pragma once

#include "engine/conformance/checks.hpp"
#include "engine/conformance/genomes.hpp"

namespace evopipe::host::conformance {

/// The loaded problem, and genomes to ask it about.
struct Bench {
  explicit Bench(const Subject& subject) {
    const Trial trial = subject.trials().front();
    try {
      const Plan plan = subject.plan(trial);
      problem.emplace(plan.problem);
      if (!is_shared(shape().encoding)) genomes = genomes_of_run(plan, *problem);
    } catch (const BadInput& error) {
      if (trial.made_up) subject.cannot_run(error.what());
      throw;
    }
    call.label = problem->label();
    if (!is_shared(shape().encoding)) return;
    for (const double density : {0.0, 0.01, 0.03, 0.1, 0.3, 0.5, 0.9, 1.0}) {
      for (int draw = 0; draw < 4; ++draw) {
        Random random(1, genomes.size());
        randomize({genomes.emplace_back(problem->genome_words()).data(), shape()}, shape().encoding, random, density);
      }
    }
  }

  [[nodiscard]] const evopipe_shape& shape() const { return problem->shape(); }

  Cost cost(const GenomeBytes& genome, Problem::Measure how = Problem::Measure::exact) {
    const void* address = genome.data();
    Cost found;
    problem->measure(how, call, &address, 1, &found.objective, &found.violation);
    return found;
  }

  void require_encoding(std::string_view encoding) const {
    if (shape().encoding != encoding)
      throw std::runtime_error(
          concat("it is for ", quote(encoding), ", but the encoding is ", quote(shape().encoding)));
  }

  template <class Table>
  const Table& extension(const char* name, std::uint32_t revision) {
    const Activity activity(call.label.c_str());
    const auto* table = problem->plugin().extension<Table>(problem->self(), name, revision);
    if (table == nullptr) throw NotChecked{"the problem does not offer it"};
    return *table;
  }

  std::optional<Problem> problem;
  std::vector<GenomeBytes> genomes;
  Loops loops{Sharing::never};
  Call call{"", loops};
};

template <class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  throw std::runtime_error(concat(parts...));
}

}  // namespace evopipe::host::conformance
