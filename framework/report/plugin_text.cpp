#include "report/plugin_text.hpp"

#include <fmt/core.h>

#include "loader/settings.hpp"

namespace evopipe::host {
namespace {

template <class Items>
std::string section(std::string_view title, const Items& items) {
  std::string text = items.empty() ? "" : fmt::format("\n{}\n", title);
  for (const auto& item : items) text += fmt::format("  {:<21} {}\n", item.name, item.help);
  return text;
}

std::string when_disabled(const Plugin& plugin) {
  if (!plugin.can_be_disabled) return "It cannot be switched off.";
  std::vector<std::string> effects;
  for (const Port& output : plugin.outputs) {
    effects.push_back(concat(
        quote(output.name),
        output.when_disabled ? " is a copy of " + quote(plugin.inputs[*output.when_disabled].name) : " is empty"));
  }
  return concat("With 'enabled: false', ", effects.empty() ? "it does nothing" : join(effects, " and "), ".");
}

}  // namespace

std::string plugin_list(const std::vector<std::shared_ptr<const Plugin>>& plugins) {
  std::string text;
  for (const Kind kind : {Kind::problem, Kind::algorithm, Kind::step_operator}) {
    text += name_of(kind) + "s\n";
    for (const auto& plugin : plugins) {
      if (plugin->kind == kind) text += fmt::format("  {:<24} {}\n", plugin->name, plugin->summary);
    }
  }
  return text;
}

std::string plugin_page(const Plugin& plugin) {
  std::string text = fmt::format(
      "{}: {}\n\n{}, version {}, for {}\n{}\n", plugin.name, plugin.summary, name_of(plugin.kind), plugin.version,
      plugin.encodings.empty() ? "any encoding" : join(plugin.encodings, " or "), plugin.file.string());
  if (!plugin.parameters.empty()) text += "\nparameters\n";
  for (const Parameter& parameter : plugin.parameters) {
    const bool required = (parameter.flags & EVOPIPE_REQUIRED) != 0;
    const std::string fallback = parameter.default_value ? "default " + *parameter.default_value
                                 : required              ? "required"
                                                         : "optional";
    text += fmt::format("  {:<21} {}\n  {:<21} ({}; {})\n", parameter.name, parameter.help, "",
                        allowed_values(parameter), fallback);
  }
  text += section("in", plugin.inputs) + section("out", plugin.outputs) + section("step lists", plugin.step_lists);
  return plugin.kind == Kind::step_operator ? concat(text, "\n", when_disabled(plugin), "\n") : text;
}

}  // namespace evopipe::host
