#include "read/number_column.hpp"

#include "read/typed_number.hpp"

namespace rflp {
namespace {

using evopipe::quote;

const char* name_of(DecimalMark mark) { return mark == DecimalMark::point ? "point" : "comma"; }

}  // namespace

NumberColumn::NumberColumn(const Table& table, std::size_t first, std::size_t count, NumberRange range)
    : table_(&table), range_(range) {
  for (std::size_t row = table.header + 1; row < table.rows(); ++row) {
    for (std::size_t column = first; column < std::min(first + count, table.width(row)); ++column) {
      if (!table.is_number({row, column}) && !table.text({row, column}).empty()) look_at({row, column});
    }
  }
}

void NumberColumn::look_at(Cell cell) {
  const std::string_view text = table_->text(cell);
  const TypedNumber number = read_typed_number(text, range_.compass);
  const bool point = in_range(number.with_point);
  const bool comma = in_range(number.with_comma);
  if (!point && !comma) return;
  if (currency_.empty()) currency_ = number.currency;
  if (!number.currency.empty() && number.currency != currency_)
    table_->refuse(cell, quote(text), " follows amounts in ", currency_, "; expected one currency");

  if (point && comma) {
    if (!ambiguous_ && number.with_point != number.with_comma) ambiguous_ = cell;
  } else if (const DecimalMark mark = point ? DecimalMark::point : DecimalMark::comma; !mark_) {
    mark_ = mark;
    witness_ = cell;
  } else if (mark != *mark_) {
    table_->refuse(cell, quote(text), " is written with a decimal ", name_of(mark), ", but ",
                   quote(table_->text(*witness_)), " in row ", table_->line(witness_->row), " with a decimal ",
                   name_of(*mark_), "; expected one of them throughout");
  }
}

void NumberColumn::settle(std::span<NumberColumn* const> columns, const ReadOptions& options) {
  for (NumberColumn* column : columns) {
    if (!column->mark_) column->mark_ = options.decimal_mark;
    if (!column->mark_ && column->ambiguous_) column->borrow_mark(columns, options);
  }
}

void NumberColumn::borrow_mark(std::span<NumberColumn* const> columns, const ReadOptions& options) {
  const NumberColumn* lender = nullptr;
  bool disagree = false;
  for (const NumberColumn* other : columns) {
    // Semicolons hint at a decimal comma, and coordinates are often pasted in with points all the same.
    const bool pasted =
        table_->separator == ';' && !other->range_.compass.empty() && other->mark_ == DecimalMark::point;
    if (!other->witness_ || pasted) continue;
    disagree = disagree || (lender != nullptr && lender->mark_ != other->mark_);
    lender = other;
  }

  const std::string_view text = table_->text(*ambiguous_);
  const TypedNumber number = read_typed_number(text, range_.compass);
  const bool clean = table_->separator == ',' && evopipe::parse_number(text);
  if (clean && !disagree && (lender == nullptr || lender->mark_ == DecimalMark::point)) {
    mark_ = DecimalMark::point;
    return;
  }
  if (lender == nullptr || disagree) {
    table_->refuse(*ambiguous_, quote(text), " is ambiguous: it could be ", *number.with_point, " or ",
                   *number.with_comma, "; choose with problem.decimal_mark=point or problem.decimal_mark=comma");
  }
  mark_ = lender->mark_;
  options.note(evopipe::concat(table_->file, ": in ", table_->column_label(ambiguous_->column), ", ", quote(text),
                               " is read as ", *read(*ambiguous_), ", since ", quote(table_->text(*lender->witness_)),
                               " shows a decimal ", name_of(*mark_), "; problem.decimal_mark chooses otherwise"));
}

std::optional<double> NumberColumn::read(Cell cell) const {
  const TypedNumber number = read_typed_number(table_->text(cell), range_.compass);
  const auto value = mark_ == DecimalMark::comma && !table_->is_number(cell) ? number.with_comma : number.with_point;
  return in_range(value) ? std::optional(*value + 0.0) : std::nullopt;  // adding 0 turns -0 into 0
}

void NumberColumn::refuse(Cell cell, const std::string& what) const {
  const std::string_view text = table_->text(cell);
  const TypedNumber number = read_typed_number(text, range_.compass);
  const double value = number.with_point.value_or(number.with_comma.value_or(0));
  std::string expected = "a number";
  if (!range_.compass.empty() || std::abs(value) > largest_value) {
    expected += evopipe::concat(" from ", range_.minimum, " to ", range_.maximum);
  } else if (range_.minimum == 0) {
    expected += ", 0 or more";
  }
  if (range_.compass == "NS" && std::abs(value) > 90) expected += "; are latitude and longitude swapped?";
  table_->refuse(cell, what, " is ", shown(text), value < 0 && range_.minimum == 0 ? ", which is negative" : "",
                 "; expected ", expected);
}

}  // namespace rflp
