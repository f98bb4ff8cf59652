// OpenDocument spreadsheets. A formula counts as the result that was saved with it.
#include "sheets.hpp"

namespace rflp {
namespace {

bool is_cell(std::string_view name) { return name == "table-cell" || name == "covered-table-cell"; }

class Ods {
public:
  explicit Ods(Sheets& sheets) : sheets_(sheets) {}

  void open(const Element& element) {
    const std::string_view name = element.name;
    if (name == "annotation") in_comment_ = true;
    if (in_comment_) return;
    if (name == "table") {
      sheets_.start(element["name"]);
      line_ = 1;
    } else if (name == "table-row") {
      rows_ = count_in(element["number-rows-repeated"], 1);
      column_ = 0;
    } else if (is_cell(name)) {
      columns_ = count_in(element["number-columns-repeated"], 1);
      type_ = element["value-type"];
      value_ = element[type_ == "boolean" ? "boolean-value" : type_ == "date" ? "date-value" : "value"];
      shown_.clear();
    } else if (name == "p") {
      in_paragraph_ = true;
      if (!shown_.empty()) shown_ += '\n';
    } else if (name == "s") {
      shown_.append(std::min<std::size_t>(count_in(element["c"], 1), 10), ' ');
    } else if (name == "tab" || name == "line-break") {
      shown_ += name == "tab" ? '\t' : '\n';
    }
  }

  void close(std::string_view name) {
    if (name == "annotation") in_comment_ = false;
    if (name == "p") in_paragraph_ = false;
    if (name == "table-row") {
      sheets_.end_row(line_, rows_);
      line_ += rows_;
    } else if (is_cell(name)) {
      const SheetCell content = cell();
      for (std::size_t copy = 0; copy < columns_ && !content.text.empty(); ++copy) sheets_.put(column_ + copy, content);
      column_ += columns_;
    }
  }

  void text(std::string_view piece) {
    if (in_paragraph_) shown_ += piece;
  }

private:
  [[nodiscard]] SheetCell cell() const {
    if (type_ == "boolean" || type_ == "date") return {value_};
    const auto number = evopipe::parse_number(value_);
    if (!number || (type_ != "float" && type_ != "currency" && type_ != "percentage")) return {shown_};
    // An id that is shown as 007 stays so.
    const bool padded =
        shown_.find_first_not_of("0123456789") == std::string::npos && evopipe::parse_number(shown_) == number;
    return {padded ? shown_ : evopipe::to_text(*number), true};
  }

  Sheets& sheets_;
  std::size_t line_ = 1, column_ = 0;
  std::size_t rows_ = 1, columns_ = 1;  ///< how often the current row and cell are repeated
  std::string type_, value_, shown_;
  bool in_paragraph_ = false;
  bool in_comment_ = false;
};

}  // namespace

void read_ods(Archive& archive, Sheets& sheets) {
  Ods ods(sheets);
  archive.parse("content.xml",
                {[&](const Element& element) { ods.open(element); }, [&](std::string_view name) { ods.close(name); },
                 [&](std::string_view piece) { ods.text(piece); }});
}

}  // namespace rflp
