// What a plugin's `create` makes: a loaded problem, an operator or an algorithm.
#pragma once

#include "engine/call.hpp"
#include "pipeline/plan.hpp"

namespace evopipe::host {

class Object {
public:
  /// Creates it through `call`. Whatever the plugin refuses is reported at its place in the pipeline.
  Object(const Use& use, Call& call);
  ~Object();
  Object(const Object&) = delete;
  Object& operator=(const Object&) = delete;

  [[nodiscard]] void* self() const { return self_; }
  [[nodiscard]] const Plugin& plugin() const { return *plugin_; }

  /// The state that lasts across generations; empty for a plugin without any.
  [[nodiscard]] std::string save(Call& call) const;
  void restore(Call& call, const std::string& state) const;

private:
  std::shared_ptr<const Plugin> plugin_;
  std::string label_;
  void* self_ = nullptr;
};

}  // namespace evopipe::host
