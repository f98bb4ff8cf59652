// One step of a pipeline in one scope: its operator, and the populations on its ports.
#pragma once

#include <deque>

#include "engine/object.hpp"
#include "engine/population.hpp"

namespace evopipe::host {

class Step {
public:
  /// `origin` marks the rows that this step makes.
  Step(const StepPlan& plan, Scope& scope, std::uint16_t origin);

  void run();

  /// Null if there is no such port.
  Population* input(std::size_t port) { return port < inputs_.size() ? &inputs_[port] : nullptr; }
  Population* output(std::size_t port) { return port < outputs_.size() ? &outputs_[port].view : nullptr; }

  [[nodiscard]] const std::string& id() const { return plan_.id; }
  [[nodiscard]] std::uint16_t origin() const { return origin_; }
  [[nodiscard]] std::uint64_t calls() const { return calls_; }
  [[nodiscard]] double seconds() const { return seconds_; }
  /// What the operator last recorded in this generation.
  [[nodiscard]] const std::vector<Metric>& metrics() const { return call_.records; }
  void forget_metrics() { call_.records.clear(); }

  void save(StateWriter& state);
  void restore(StateReader& state);

private:
  /// An output is built in a store of the step's own and then swapped with the named one, so that inputs
  /// stay as they were and no memory is allocated again.
  struct Output {
    Population view;
    std::optional<Population> starts_as;
    Store* named;  ///< null if the pipeline has no use for it
    bool in_place;
  };

  const StepPlan& plan_;
  std::uint16_t origin_;
  std::uint64_t key_;
  std::uint64_t calls_ = 0;
  double seconds_ = 0;
  std::deque<Store> own_stores_;
  std::vector<Population> inputs_;
  std::vector<Output> outputs_;
  Call call_;
  std::optional<Object> operator_;  ///< absent if the step is switched off
};

}  // namespace evopipe::host
