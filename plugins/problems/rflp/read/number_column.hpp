// A column of numbers. All its cells have one decimal mark, which tells what `1,234` means there.
#pragma once

#include <span>

#include "instance.hpp"
#include "read/input.hpp"
#include "read/table.hpp"

namespace rflp {

struct NumberRange {
  double minimum = 0;
  double maximum = largest_value;
  std::string_view compass{};  ///< "NS" for latitudes, "EW" for longitudes
};

class NumberColumn {
public:
  /// Looks through `count` columns that are written alike, and refuses mixed marks or currencies.
  NumberColumn(const Table& table, std::size_t first, std::size_t count, NumberRange range);

  /// Gives a mark to each column whose own cells leave it open, or refuses the first cell that needs one.
  static void settle(std::span<NumberColumn* const> columns, const ReadOptions& options);

  /// Nothing for a cell that is no number or is out of range.
  [[nodiscard]] std::optional<double> read(Cell cell) const;
  /// Says why `read` gave nothing; `what` is "demand of 'Lyon'".
  [[noreturn]] void refuse(Cell cell, const std::string& what) const;

private:
  [[nodiscard]] bool in_range(std::optional<double> number) const {
    return number && *number >= range_.minimum && *number <= range_.maximum;
  }
  void look_at(Cell cell);
  void borrow_mark(std::span<NumberColumn* const> columns, const ReadOptions& options);

  const Table* table_;
  NumberRange range_;
  std::optional<DecimalMark> mark_;
  std::optional<Cell> witness_;    ///< the first cell that shows the mark
  std::optional<Cell> ambiguous_;  ///< the first cell with two readings
  std::string_view currency_;
};

}  // namespace rflp
