#include "engine/object.hpp"

#include "engine/scope.hpp"

namespace evopipe::host {

Object::Object(const Use& use, Call& call) : plugin_(use.plugin), label_(call.label) {
  if (call.scope != nullptr && !plugin_->encodings.empty()) {
    const Problem& problem = call.scope->problem();
    if (std::ranges::find(plugin_->encodings, problem.shape().encoding) == plugin_->encodings.end()) {
      use.place.refuse(label_, " works on ", join(plugin_->encodings, " or "), ", but ", problem.label(),
                       " has the encoding ", quote(problem.shape().encoding));
    }
  }
  call.provide(use.settings);
  call.label = concat(use.place.text(), ": ", label_);
  call.invoke([&] { return plugin_->table.create(&call, &self_); });
  call.label = label_;
}

Object::~Object() {
  const Activity activity(label_.c_str());
  plugin_->table.destroy(self_);
}

std::string Object::save(Call& call) const {
  call.emitted.clear();
  if (plugin_->table.save != nullptr) call.invoke([&] { return plugin_->table.save(self_, &call); });
  return call.take_emitted();
}

void Object::restore(Call& call, const std::string& state) const {
  if (plugin_->table.restore != nullptr)
    call.invoke([&] { return plugin_->table.restore(self_, &call, state.data(), state.size()); });
}

}  // namespace evopipe::host
