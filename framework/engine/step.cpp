#include "engine/step.hpp"

#include <chrono>

#include "engine/scope.hpp"

namespace evopipe::host {
namespace {

std::size_t times_read(const StepPlan& plan, const std::string& name) {
  std::size_t times = 0;
  for (const auto& names : plan.inputs) times += static_cast<std::size_t>(std::ranges::count(names, name));
  return times;
}

}  // namespace

Step::Step(const StepPlan& plan, Scope& scope, std::uint16_t origin)
    : plan_(plan),
      origin_(origin),
      key_(derive_key(scope.key(), plan.id)),
      call_(concat("step ", quote(plan.id), " (", plan.use.plugin->name, ")"), scope.call().loops, scope.call().notes) {
  for (const auto& names : plan.inputs) {
    std::vector<Store*> parts;
    parts.reserve(names.size());
    for (const auto& name : names) parts.push_back(&scope.population(name).writable());
    inputs_.emplace_back(scope.evaluator(), std::move(parts), false);
  }

  const std::vector<Population> sources = inputs_;
  for (std::size_t port = 0; port < plan.outputs.size(); ++port) {
    const std::string& name = plan.outputs[port];
    const Port& described = plan.use.plugin->outputs[port];
    const auto source = plan.enabled ? described.starts_as : described.when_disabled;
    const bool in_place =
        source && plan.outputs.size() == 1 && plan.inputs[*source] == std::vector{name} && times_read(plan, name) == 1;
    Store* named = name.empty() ? nullptr : &scope.population(name).writable();
    Store* working = in_place ? named : &own_stores_.emplace_back(scope.problem().genome_words());
    outputs_.push_back({{scope.evaluator(), {working}, true},
                        source ? std::optional(sources[*source]) : std::nullopt,
                        named,
                        in_place});
    if (source) inputs_[*source] = Population(scope.evaluator(), {working}, false);
  }

  call_.scope = &scope;
  call_.random_key = key_;
  if (plan.enabled) operator_.emplace(plan.use, call_);
  call_.step = this;
}

void Step::run() {
  const auto started = std::chrono::steady_clock::now();
  for (const Output& output : outputs_) {
    if (output.in_place) continue;
    output.view.writable().resize(0);
    if (output.starts_as) output.starts_as->copy_to(output.view.writable(), nullptr, output.starts_as->size());
  }
  if (operator_) {
    call_.random_key = evopipe_random_stream(key_, calls_++);
    call_.invoke([&] { return operator_->plugin().as_operator.apply(operator_->self(), &call_); });
  }
  for (const Output& output : outputs_) {
    if (!output.in_place && output.named != nullptr) std::swap(*output.named, output.view.writable());
  }
  seconds_ += std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
}

void Step::save(StateWriter& state) {
  state.write(calls_, seconds_, operator_ ? operator_->save(call_) : std::string());
}

void Step::restore(StateReader& state) {
  std::string saved;
  state.read(calls_, seconds_, saved);
  if (operator_) operator_->restore(call_, saved);
}

}  // namespace evopipe::host
