// Writes CSV (RFC 4180, UTF-8) in which text stays text when a spreadsheet opens it.
#pragma once

#include <optional>
#include <string>

namespace evopipe::host {

class CsvWriter {
public:
  /// Text that a spreadsheet would run as a formula gets a leading apostrophe.
  CsvWriter& text(std::string_view cell);
  /// A number that reads back the same; empty if there is none.
  CsvWriter& number(std::optional<double> cell);
  CsvWriter& count(std::size_t cell);
  void end_row();

  [[nodiscard]] const std::string& bytes() const { return bytes_; }

private:
  CsvWriter& add(std::string_view cell);

  std::string bytes_;
  bool in_row_ = false;
};

}  // namespace evopipe::host
