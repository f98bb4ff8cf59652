// Collects a workbook's sheets. A few bytes can stand for many cells, so what they expand to is limited.
#pragma once

#include "archive.hpp"
#include "read/table.hpp"

namespace rflp {

inline constexpr std::size_t most_workbook_cells = 50'000'000;
inline constexpr std::size_t most_sheet_columns = 16'384;

struct SheetCell {
  std::string text{};
  bool is_number = false;
};

class Sheets {
public:
  explicit Sheets(std::size_t file_bytes) : most_cells_(std::min(most_workbook_cells, 100'000 + 200 * file_bytes)) {}

  void start(std::string_view name) { tables.emplace_back().sheet = name; }

  /// Puts a cell into the current row.
  void put(std::size_t column, const SheetCell& cell) {
    if (cell.text.empty()) return;
    if (column >= most_sheet_columns)
      throw std::runtime_error(evopipe::concat("a row has more than the limit of ", most_sheet_columns, " columns"));
    charge(column + 1 - std::min(column + 1, row_.size()), cell.text.size());
    row_.resize(std::max(row_.size(), column + 1));
    row_[column] = cell;
  }

  /// Ends the current row, which stands `count` times from `line` on.
  void end_row(std::size_t line, std::size_t count = 1) {
    for (const SheetCell& cell : row_) {
      if (count > 1) charge(count - 1, (count - 1) * cell.text.size());
    }
    for (std::size_t copy = 0; copy < count && !row_.empty() && !tables.empty(); ++copy) {
      for (const SheetCell& cell : row_) tables.back().add_cell(cell.text, cell.is_number);
      tables.back().end_row(line + copy);
    }
    row_.clear();
  }

  std::vector<Table> tables;

private:
  void charge(std::size_t cells, std::size_t bytes) {
    cells_ += cells;
    bytes_ += bytes;
    if (cells_ > most_cells_)
      throw std::runtime_error(evopipe::concat("it has more than the limit of ", most_cells_, " cells for its size"));
    if (bytes_ > most_unpacked_bytes)
      throw std::runtime_error(
          evopipe::concat("it has more than the limit of ", most_unpacked_bytes >> 20U, " MiB of text"));
  }

  std::size_t most_cells_;
  std::vector<SheetCell> row_;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;
};

/// A count or an index in an attribute, or `otherwise` if that is absent.
inline std::size_t count_in(std::string_view text, std::size_t otherwise) {
  if (text.empty()) return otherwise;
  const std::int64_t count = evopipe::parse_whole_number(text).value_or(-1);
  if (count < 0 || count > std::numeric_limits<std::int32_t>::max())
    throw std::runtime_error(evopipe::concat("it has ", evopipe::quote(text), " where a count belongs"));
  return static_cast<std::size_t>(count);
}

void read_xlsx(Archive& archive, Sheets& sheets);
void read_ods(Archive& archive, Sheets& sheets);

}  // namespace rflp
