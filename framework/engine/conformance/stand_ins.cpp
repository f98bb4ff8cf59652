#include "engine/conformance/stand_ins.hpp"

#include <evopipe/operator.hpp>
#include <evopipe/problem.hpp>

#include "engine/conformance/genomes.hpp"
#include "engine/scope.hpp"

namespace evopipe::host::conformance {
namespace {

/// A rugged objective on any shared encoding. The length leaves spare bits, and is odd.
class StandInProblem {
public:
  static void describe(Description& it) { it.name("stand_in_problem").parameter("encoding", "bits"); }

  explicit StandInProblem(const Parameters& given) : encoding_(given.text("encoding")) {}

  [[nodiscard]] Shape shape() const {
    constexpr std::size_t length = 71;
    if (encoding_ == "bits") return Shape::bits(length);
    return encoding_ == "reals" ? Shape::reals(length) : Shape::permutation(length).maximized();
  }

  static double evaluate(ConstGenome genome) {
    std::uint64_t sum = 1;
    std::uint64_t position = 0;
    for (const char byte : genome.bytes())
      sum += evopipe_random_stream(++position, static_cast<unsigned char>(byte)) % 100;
    return static_cast<double>(sum);
  }

  static void decode(ConstGenome /*genome*/, evopipe::Solution& /*solution*/) {}

private:
  std::string encoding_;
};

class StandInSample {
public:
  static void describe(Description& it) { it.name("stand_in_sample"); }

  explicit StandInSample(const Parameters& given) : encoding_(given.shape().encoding) {
    if (!is_shared(encoding_)) throw BadInput("only its own operators can make genomes of ", quote(encoding_));
  }

  void sample(Genome genome, Random& random) const { randomize(genome, encoding_, random); }

private:
  std::string encoding_;
};

/// It only looks: no row is counted as evaluated, so the run is the same as without it.
class Inspection {
public:
  static void describe(Description& it) { it.name("inspection").input("seen", "The step's inputs and outputs."); }

  explicit Inspection(const Parameters& given) : step_(given.text("step")), with_costs_(given.boolean("with_costs")) {}

  void apply(evopipe::Step& step) {
    Call& call = Call::from(step.c_call());
    const ConstGenomes genomes = step.input().read();
    for (std::size_t row = 0; row < genomes.size(); ++row) {
      if (const std::string fault = fault_of(genomes[row].data(), step.shape()); !fault.empty())
        return fail(call, "leaves an invalid genome: " + fault);
      digest_ = evopipe_random_stream(digest_, std::hash<std::string_view>()(genomes[row].bytes()));
    }
    step.record("digest", static_cast<double>(digest_ >> 24U));
    if (with_costs_) compare_costs(call, genomes);
  }

  void save(StateWriter& state) const { state.write(digest_); }
  void restore(StateReader& state) { state.read(digest_); }

private:
  void fail(Call& call, const std::string& deed) const {
    call.fail(std::make_exception_ptr(std::runtime_error(concat(step_, " ", deed))));
  }

  void compare_costs(Call& call, const ConstGenomes& genomes) const {
    const Problem& problem = call.scope->problem();
    Call asking(problem.label(), call.loops);
    call.step->input(0)->for_each([&](std::size_t position, const Row& row) {
      if (row.knowledge == EVOPIPE_UNKNOWN) return;
      const Cost claimed{call.scope->evaluator().sign() * row.objective, row.violation};
      Cost exact;
      problem.measure(Problem::Measure::exact, asking, genomes.data() + position, 1, &exact.objective,
                      &exact.violation);
      const bool is_bound = row.knowledge == EVOPIPE_BOUND;
      if (is_bound ? is_bound_of(claimed, exact, problem.maximize()) : claimed == exact) return;
      fail(call, concat("leaves a row with the ", is_bound ? "bound " : "cost ", cost_text(claimed),
                        ", but a full evaluation gives ", cost_text(exact),
                        ": a delta is wrong, or a genome was changed without 'write'"));
    });
  }

  std::string step_;
  bool with_costs_;
  std::uint64_t digest_ = 0;
};

template <class Class>
Plugin built_in() {
  return read_plugin(*plugin_table<Class>(), "evopipe");
}

}  // namespace

void add_stand_ins(Registry& registry) {
  registry.add(built_in<StandInProblem>());
  registry.add(built_in<StandInSample>());
}

Plan with_inspections(Plan plan, const Plugin& subject, bool with_costs) {
  const auto inspection = std::make_shared<const Plugin>(built_in<Inspection>());
  for (StepList& list : plan.lists) {
    for (StepPlan& step : std::exchange(list.steps, {})) {
      // An id with a dot cannot clash with a pipeline's. Outputs that the pipeline drops get such a name too.
      std::vector<std::string> seen;
      for (std::string& output : step.outputs) {
        if (output.empty()) output = concat("_", step.id, ".", seen.size());
        seen.push_back(output);
      }
      list.steps.push_back(step);
      if (subject.kind == Kind::step_operator && step.use.plugin->name != subject.name) continue;
      for (const auto& names : step.inputs) {
        for (const auto& name : names) {
          if (std::ranges::find(seen, name) == seen.end()) seen.push_back(name);
        }
      }
      const Settings settings{{"step", concat("step ", quote(step.id), " (", step.use.plugin->name, ")"), NAN},
                              {"with_costs", "", with_costs ? 1.0 : 0.0}};
      list.steps.push_back({step.id + ".inspection", {inspection, settings, step.use.place}, true, {seen}});
    }
  }
  return plan;
}

}  // namespace evopipe::host::conformance
