#include "read/csv.hpp"

namespace rflp {
namespace {

using evopipe::BadInput;

class Splitter {
public:
  Splitter(std::string_view text, Table& table) : text_(text), table_(table) {}

  void read_rows(std::size_t most_rows) {
    while (at_ < text_.size() && table_.rows() < most_rows) {
      const std::size_t first_line = line_;
      if (text_.substr(at_).starts_with("```")) {  // the fence around a table that was pasted from Markdown
        at_ = std::min(text_.find('\n', at_), text_.size()) + 1;
      } else {
        do {
          read_cell();
        } while (at_++ < text_.size() && text_[at_ - 1] != '\n');
        table_.end_row(first_line);
      }
      ++line_;
    }
  }

private:
  std::string_view take_to_separator() {
    const std::size_t start = at_;
    while (at_ < text_.size() && text_[at_] != table_.separator && text_[at_] != '\n') ++at_;
    return text_.substr(start, at_ - start);
  }

  void read_cell() {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    if (at_ == text_.size() || text_[at_] != '"') return table_.add_cell(take_to_separator());

    const std::size_t start = at_;
    std::string cell;
    do {
      const std::size_t close = text_.find('"', at_ + 1);
      if (close == std::string_view::npos) refuse_open_quote(start);
      cell += text_.substr(at_ + (at_ == start ? 1 : 0), close - at_ - (at_ == start ? 1 : 0));
      at_ = close + 1;
    } while (at_ < text_.size() && text_[at_] == '"');
    const auto line_ends = static_cast<std::size_t>(std::ranges::count(cell, '\n'));
    if (trim_cell(take_to_separator()).empty()) {
      table_.add_cell(cell);
    } else if (line_ends == 0) {
      table_.add_cell(text_.substr(start, at_ - start));  // `"North" depot` is text with quotes in it
    } else {
      refuse_open_quote(start);
    }
    line_ += line_ends;
  }

  [[noreturn]] void refuse_open_quote(std::size_t start) const {
    throw BadInput(table_.file, ":", line_, ": the double quote of ",
                   evopipe::quote(text_.substr(start, text_.find('\n', start) - start)),
                   " is not closed; expected a second one at the end of the cell");
  }

  std::string_view text_;
  Table& table_;
  std::size_t at_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

Table split_csv(std::string_view text, const std::string& file, char separator, std::size_t most_rows) {
  Table table;
  table.file = file;
  table.separator = separator;
  Splitter(text, table).read_rows(most_rows);
  return table;
}

Table sample_csv(std::string_view text, char separator, std::size_t rows) {
  Table table;
  table.separator = separator;
  try {
    Splitter(text, table).read_rows(rows);
  } catch (const BadInput&) {
    // Either the separator is wrong, or split_csv will report the fault.
  }
  return table;
}

void refuse_wide_rows(const Table& table) {
  const std::size_t columns = table.width(table.header);
  // A separator at the end of every row shifts nothing.
  std::size_t narrowest = std::string::npos;
  for (std::size_t row = table.header + 1; row < table.rows(); ++row) narrowest = std::min(narrowest, table.width(row));
  for (std::size_t row = table.header + 1; row < table.rows(); ++row) {
    for (std::size_t column = columns; column < table.width(row); ++column) {
      if (column < narrowest && table.text({row, column}).empty()) continue;
      table.refuse(row, "the row has ", table.width(row), " cells, and the header has ", columns, "; a cell with ",
                   evopipe::quote({&table.separator, 1}), " in it must stand in double quotes");
    }
  }
}

}  // namespace rflp
