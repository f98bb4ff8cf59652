// The entry of the workbook module.
#include "read/workbook.hpp"
#include "sheets.hpp"

void rflp_read_sheets(std::string_view bytes, const std::string& file, std::vector<rflp::Table>& sheets) {
  rflp::Sheets found(bytes.size());
  try {
    rflp::Archive archive(bytes);
    if (archive.has("xl/workbook.xml")) {
      rflp::read_xlsx(archive, found);
    } else if (archive.has("content.xml")) {
      rflp::read_ods(archive, found);
    } else {
      throw std::runtime_error("it is a zip archive of another kind");
    }
  } catch (const std::exception& error) {
    throw evopipe::BadInput(file, ": cannot read this binary file as a workbook: ", evopipe::printable(error.what()),
                            "; expected .xlsx, .ods or CSV");
  }
  sheets = std::move(found.tables);
  for (rflp::Table& sheet : sheets) sheet.file = file;
}
