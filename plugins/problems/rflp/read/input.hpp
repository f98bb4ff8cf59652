// The files of an instance, and the user's choices for reading them.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

namespace rflp {

/// What a column can mean. `region` only adds to a name.
enum Field : unsigned {
  id_field,
  name_field,
  region_field,
  x_field,
  y_field,
  lat_field,
  lon_field,
  demand_field,
  fixed_cost_field,
  status_field,
  emergency_cost_field,
  failable_field,
  field_count
};

/// The headers of a clean file. The parameter NAME_column names another.
inline constexpr std::array<const char*, field_count> field_names{
    "id", "name", "region", "x", "y", "lat", "lon", "demand", "fixed_cost", "status", "emergency_cost", "failable"};

enum class DecimalMark { point, comma };

struct InputFile {
  std::string name;
  std::string bytes;
  std::optional<std::string> sheet{};
  std::string sheet_parameter = "sheet";  ///< for messages
};

struct ReadOptions {
  std::optional<double> fixed_cost{};
  std::optional<double> missing_distance{};
  std::optional<DecimalMark> decimal_mark{};
  /// Per field the header of its column, "none" to take no column, or empty to recognise it.
  std::array<std::string, field_count> columns{};
  std::function<void(const std::string&)> note = [](const std::string&) {};
};

struct InputFiles {
  InputFile sites;
  std::optional<InputFile> customers{};
  std::optional<InputFile> distances{};
};

}  // namespace rflp
