#include "read/place_ids.hpp"

#include <unordered_map>

namespace rflp {

using evopipe::concat;
using evopipe::quote;

std::vector<std::string> place_ids(const Table& table, const Columns& columns, const ReadOptions& options) {
  const std::size_t first = table.header + 1;
  const auto column = columns[id_field] ? columns[id_field] : columns[name_field];
  std::vector<std::string> ids;
  if (!column) {
    for (std::size_t row = first; row < table.rows(); ++row) ids.push_back(concat(row - table.header));
    return ids;
  }

  struct Use {
    std::size_t first_row;
    std::size_t last_suffix = 1;
  };
  std::unordered_map<std::string_view, Use> uses(table.rows());
  for (std::size_t row = first; row < table.rows(); ++row) {
    const Cell cell{row, *column};
    const std::string_view text = table.text(cell);
    if (text.empty()) table.refuse(cell, "the ", columns[id_field] ? "id" : "name", " is empty; every row needs one");
    if (const auto [use, is_new] = uses.emplace(text, Use{row}); !is_new && columns[id_field]) {
      table.refuse(cell, "the id ", quote(text), " is repeated; it first stands in row ",
                   table.line(use->second.first_row));
    }
  }

  std::string example;
  for (std::size_t row = first; row < table.rows(); ++row) {
    const std::string_view text = table.text({row, *column});
    std::string& id = ids.emplace_back(text);
    Use& use = uses.at(text);
    if (use.first_row == row) continue;
    while (uses.contains(id)) id = concat(text, " (", ++use.last_suffix, ")");
    if (example.empty()) example = concat("row ", table.line(row), " is ", quote(id));
  }
  if (!example.empty())
    options.note(
        concat(table.file, ": repeated names are numbered (", ids.size() - uses.size(), " in all): ", example));
  return ids;
}

}  // namespace rflp
