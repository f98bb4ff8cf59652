#include "read/site_table.hpp"

#include <evopipe/error.hpp>
#include <map>
#include <set>

namespace rflp {
namespace {

using evopipe::BadInput;
using evopipe::quote;

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(evopipe::trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

}  // namespace

Instance read_site_table(std::string_view text, const std::string& file, std::optional<double> fixed_cost) {
  const auto lines = split(text, '\n');
  const auto header = split(lines[0], ',');
  std::map<std::string_view, std::size_t> columns;
  for (std::size_t column = 0; column < header.size(); ++column) columns[header[column]] = column;
  Instance instance{.file = file, .geometry = columns.contains("lat") ? Geometry::sphere : Geometry::plane};
  std::set<std::string> ids;
  for (std::size_t line = 1; line < lines.size(); ++line) {
    if (lines[line].empty()) continue;
    const auto cells = split(lines[line], ',');
    if (cells.size() != header.size())
      throw BadInput(file, ":", line + 1, ": the row has ", cells.size(), " cells; expected ", header.size());
    const auto cell = [&](std::string_view name) {
      if (!columns.contains(name)) throw BadInput(file, ":1: the header lacks the column ", quote(name));
      return cells[columns[name]];
    };
    const std::string id(cell("id"));
    const auto number = [&](std::string_view name, double minimum, double maximum) {
      const auto value = evopipe::parse_number(cell(name));
      if (value && *value >= minimum && *value <= maximum) return *value;
      throw BadInput(file, ":", line + 1, ": ", name, " of ", quote(id), " is ", quote(cell(name)),
                     "; expected a number from ", minimum, " to ", maximum);
    };
    if (!ids.insert(id).second) throw BadInput(file, ":", line + 1, ": the id ", quote(id), " is repeated");
    const Location location =
        instance.geometry == Geometry::sphere
            ? Location{number("lon", -180, 180), number("lat", -90, 90)}
            : Location{number("x", -largest_value, largest_value), number("y", -largest_value, largest_value)};
    instance.sites.push_back(
        {id, location,
         fixed_cost && !columns.contains("fixed_cost") ? *fixed_cost : number("fixed_cost", 0, largest_value),
         Status::free, !columns.contains("failable") || number("failable", 0, 1) != 0});
    instance.customers.push_back({id, location, number("demand", 0, largest_value)});
    if (columns.contains("emergency_cost"))
      instance.customers.back().emergency_cost = number("emergency_cost", 0, largest_value);
  }
  if (instance.sites.empty()) throw BadInput(file, ":1: the table has no rows; expected a header and one row per site");
  return instance;
}

}  // namespace rflp
