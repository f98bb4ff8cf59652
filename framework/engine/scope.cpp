#include "engine/scope.hpp"

namespace evopipe::host {
namespace {

std::size_t count_steps(const Plan& plan) {
  std::size_t count = 0;
  for (const StepList& list : plan.lists) count += list.steps.size();
  return count;
}

}  // namespace

Scope::Scope(const Plan& plan, const Problem& problem, std::uint64_t key, Loops& loops, const Notes& notes)
    : plan_(plan),
      problem_(problem),
      key_(key),
      evaluator_(problem, loops, 1 + count_steps(plan)),
      call_("algorithm " + quote(plan.algorithm.plugin->name), loops, notes) {
  call_.scope = this;
  for (const StepList& list : plan.lists) {
    for (const StepPlan& step : list.steps)
      steps_.emplace_back(step, *this, static_cast<std::uint16_t>(steps_.size() + 1));
  }
}

void Scope::begin_generation(std::uint64_t generation) {
  call_.random_key = evopipe_random_stream(derive_key(key_, "algorithm"), generation);
  call_.records.clear();
  for (Step& step : steps_) step.forget_metrics();
}

void Scope::run_steps(std::string_view list) {
  std::size_t first = 0;
  for (const StepList& candidate : plan_.lists) {
    if (candidate.name == list) {
      for (std::size_t step = 0; step < candidate.steps.size(); ++step) steps_[first + step].run();
      return;
    }
    first += candidate.steps.size();
  }
  throw std::logic_error(concat(call_.label, ": the step list ", quote(list), " is run but not described"));
}

Population& Scope::population(const std::string& name) {
  return populations_.try_emplace(name, problem_.genome_words(), evaluator_).first->second.view;
}

void Scope::set_population_size(std::size_t count) {
  if (count == 0 || count > most_rows) throw BadInput("the population size is ", count, "; expected 1 to ", most_rows);
  population_size_ = count;
}

void Scope::save(StateWriter& state) {
  state.write(std::uint64_t{population_size_}, std::uint64_t{populations_.size()});
  for (auto& [name, named] : populations_) {
    state.write(name);
    named.store.save(state);
  }
  evaluator_.save(state);
  for (Step& step : steps_) step.save(state);
}

void Scope::restore(StateReader& state) {
  std::uint64_t count = 0;
  state.read(population_size_, count);
  for (std::string name; count > 0; --count) {
    state.read(name);
    population(name).writable().restore(state, 1 + steps_.size());
  }
  evaluator_.restore(state);
  for (Step& step : steps_) step.restore(state);
}

}  // namespace evopipe::host
