// A loaded plugin library, with its description checked and copied into C++ values.
#pragma once

#include <evopipe/abi.h>

#include <evopipe/description.hpp>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace evopipe::host {

enum class Kind { problem, step_operator, algorithm };
/// "problem", "operator" or "algorithm".
std::string name_of(Kind kind);

struct Parameter {
  std::string name{};
  std::string help{};
  Type type = Type::text;
  std::uint32_t flags = 0;
  std::optional<std::string> default_value{};
  double minimum = -HUGE_VAL;
  double maximum = HUGE_VAL;
  std::vector<std::string> words{};
};

struct Port {
  std::string name;
  std::string help;
  std::optional<std::size_t> starts_as;
  std::optional<std::size_t> when_disabled;
};

struct StepListName {
  std::string name;
  std::string help;
};

/// The library stays loaded until the process ends, so nothing that came from it can dangle.
struct Plugin {
  std::filesystem::path file;
  Kind kind = Kind::problem;
  std::string name, version, summary;
  std::vector<std::string> encodings;
  std::vector<Parameter> parameters;
  std::vector<Port> inputs, outputs;
  bool can_be_disabled = false;
  std::vector<StepListName> step_lists;

  // Copies of the plugin's tables, in which the fields that it is too old to have are zero.
  evopipe_plugin table{};
  evopipe_problem as_problem{};
  evopipe_operator as_operator{};
  evopipe_algorithm as_algorithm{};

  /// An extension's table, or null. `self` is null for those that need no instance.
  template <class Table>
  const Table* extension(const void* self, const char* extension_name, std::uint32_t revision) const {
    return table.extension == nullptr ? nullptr
                                      : static_cast<const Table*>(table.extension(self, extension_name, revision));
  }
};

/// Throws BadInput for a library that is no plugin, is too new, or describes itself wrongly.
Plugin load_plugin(const std::filesystem::path& file);

/// The same for a table that is already in memory. `file` is only for messages.
Plugin read_plugin(const evopipe_plugin& table, const std::filesystem::path& file);

/// Reads a NULL-terminated list, such as an extension's own parameters.
std::vector<Parameter> read_parameters(const evopipe_parameter* const* list);

/// Letters, digits, '_' and '-' only.
bool is_plain_name(std::string_view name);

/// The `name` of each item, for messages.
template <class Items>
std::vector<std::string> names_of(const Items& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

}  // namespace evopipe::host
