// Workbooks. An input is an archive, or the parts of one as stored_zip.hpp takes them.
// Sources: plugins/problems/rflp/read/workbook/*.cpp
// Packages: liborcus-0.17 expat
// Replay: rflp_sheets
#include "fuzz/stored_zip.hpp"
#include "fuzz/target.hpp"
#include "read/workbook.hpp"

void read_fuzzed(const std::string& bytes) {
  std::vector<rflp::Table> sheets;
  rflp_read_sheets(bytes.starts_with("PK") ? bytes : stored_zip(bytes), "file", sheets);
  for (const rflp::Table& sheet : sheets) {
    for (std::size_t row = 0; row < std::min<std::size_t>(sheet.rows(), 100); ++row) {
      for (std::size_t column = 0; column < sheet.width(row); ++column) {
        const rflp::Cell cell{row, column};
        expect(!sheet.is_number(cell) || evopipe::parse_number(sheet.text(cell)), "a number is plain decimal");
      }
    }
  }
}
