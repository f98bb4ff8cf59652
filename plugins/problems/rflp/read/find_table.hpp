// Finds the table in a file: its separator or its sheet, and its header below any titles.
#pragma once

#include "read/input.hpp"
#include "read/table.hpp"

namespace rflp {

inline constexpr std::size_t most_title_rows = 50;

struct TableKind {
  /// How much a row looks like the header; 0 for not at all.
  std::function<std::size_t(const Table&, std::size_t row)> score;
  std::string expected;  ///< the header, in words
  std::size_t most_rows;
};

/// A table with a header and at least one row below it, from a workbook or from decoded text. Throws BadInput.
Table find_table(InputFile file, const TableKind& kind, const ReadOptions& options);

}  // namespace rflp
