#include "report/csv.hpp"

#include <evopipe/text.hpp>

namespace evopipe::host {

CsvWriter& CsvWriter::add(std::string_view cell) {
  if (in_row_) bytes_ += ',';
  bytes_ += cell;
  in_row_ = true;
  return *this;
}

CsvWriter& CsvWriter::text(std::string_view cell) {
  const bool formula = cell.find_first_of("\t\r") == 0 || trim(cell).find_first_of("=+-@") == 0;
  std::string written = formula ? "'" : "";
  for (const char letter : cell) written.append(letter == '"' ? 2 : 1, letter);
  // Semicolons and tabs are the separators of other locales.
  return add(cell.find_first_of(",;\t\"\r\n") != std::string_view::npos || trim(cell) != cell
                 ? concat('"', written, '"')
                 : written);
}

CsvWriter& CsvWriter::number(std::optional<double> cell) {
  return add(cell && !std::isnan(*cell) ? to_text(*cell) : "");
}

CsvWriter& CsvWriter::count(std::size_t cell) { return add(concat(cell)); }

void CsvWriter::end_row() {
  bytes_ += '\n';
  in_row_ = false;
}

}  // namespace evopipe::host
