// The checks of a problem's own functions.
#include <evopipe/population.hpp>

#include "engine/conformance/bench.hpp"

namespace evopipe::host::conformance {

using Measure = Problem::Measure;

std::string check_evaluate(const Subject& subject) {
  Bench bench(subject);
  const auto& described = subject.plugin().encodings;
  if (!described.empty() && std::ranges::find(described, bench.shape().encoding) == described.end())
    fail("wrong description: it names the encoding ", join(described, " or "), ", but its shape has ",
         bench.shape().encoding);

  std::vector<const void*> batch;
  for (const GenomeBytes& genome : bench.genomes) batch.push_back(genome.data());
  Costs together(batch.size());
  bench.problem->measure(Measure::exact, bench.call, batch.data(), batch.size(), together.objectives.data(),
                         together.violations.data());
  for (std::size_t row = batch.size(); row-- > 0;) {
    if (const Cost alone = bench.cost(bench.genomes[row]); alone != together[row])
      fail("one genome has two costs: ", cost_text(together[row]), " in a batch, and then ", cost_text(alone),
           " alone");
  }
  return concat(batch.size(), " genomes cost the same alone as in a batch");
}

std::string check_bound(const Subject& subject) {
  if (subject.plugin().as_problem.bound == nullptr) throw NotChecked{"the problem does not offer it"};
  Bench bench(subject);
  for (const GenomeBytes& genome : bench.genomes) {
    const Cost bound = bench.cost(genome, Measure::bound);
    if (const Cost exact = bench.cost(genome); !is_bound_of(bound, exact, bench.problem->maximize())) {
      fail("the bound is ", cost_text(bound), ", but a full evaluation gives ", cost_text(exact),
           "; expected the same violation, and an objective that is no worse");
    }
  }
  return "never worse than a full evaluation";
}

std::string check_encode(const Subject& subject) {
  if (subject.plugin().as_problem.encode == nullptr) throw NotChecked{"the problem does not offer it"};
  Bench bench(subject);
  for (const GenomeBytes& genome : bench.genomes) {
    const Solution solution = bench.problem->decode(genome);
    const Cost again = bench.cost(bench.problem->encode(solution.items));
    if (again.feasible() != solution.cost.feasible() ||
        std::abs(again.objective - solution.cost.objective) > 1e-9 * std::abs(again.objective))
      fail("a solution costs ", cost_text(solution.cost), ", but ", cost_text(again),
           " once decoded and encoded again");
  }
  return "it reverses 'decode'";
}

}  // namespace evopipe::host::conformance
