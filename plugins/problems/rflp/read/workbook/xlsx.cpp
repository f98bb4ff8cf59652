// Office Open XML workbooks (ECMA-376). A formula counts as the result that was saved with it.
#include <map>
#include <utility>

#include "sheets.hpp"

namespace rflp {
namespace {

/// The text of the `t` elements, without the phonetic hints of `rPh`.
class RichText {
public:
  void open(std::string_view name) {
    in_hint_ = in_hint_ || name == "rPh";
    collecting_ = (name == "t" || name == "v") && !in_hint_;
  }
  void close(std::string_view name) {
    in_hint_ = in_hint_ && name != "rPh";
    collecting_ = false;
  }
  void add(std::string_view text) {
    if (collecting_) text_ += text;
  }
  std::string take() {
    // Excel writes a carriage return like this.
    for (std::size_t at = text_.find("_x000D_"); at != std::string::npos; at = text_.find("_x000D_", at))
      text_.replace(at, 7, "");
    return std::exchange(text_, {});
  }

private:
  std::string text_;
  bool collecting_ = false;
  bool in_hint_ = false;
};

/// What a number format changes: a date is no number, and `000` shows 7 as the id 007.
struct Format {
  bool is_date = false;
  std::size_t least_digits = 0;
};

Format format_of(std::string_view code) {
  if (code.find_first_not_of('0') == std::string_view::npos)
    return {.least_digits = std::min<std::size_t>(code.size(), 30)};
  return {.is_date = code.find_first_of("0#?") == std::string_view::npos &&
                     std::ranges::any_of(std::array{"yy", "YY", "mm", "MM", "d/", "/d"},
                                         [&](const char* part) { return code.find(part) != std::string_view::npos; })};
}

class Xlsx {
public:
  Xlsx(Archive& archive, Sheets& sheets) : archive_(archive), sheets_(sheets) {}

  void read() {
    std::map<std::string, std::string> parts;
    std::string strings, styles;
    archive_.parse("xl/_rels/workbook.xml.rels", {[&](const Element& link) {
                     const std::string_view target = link["Target"];
                     const std::string part =
                         target.starts_with('/') ? std::string(target.substr(1)) : evopipe::concat("xl/", target);
                     if (link["Type"].ends_with("/worksheet")) parts.emplace(link["Id"], part);
                     if (link["Type"].ends_with("/sharedStrings")) strings = part;
                     if (link["Type"].ends_with("/styles")) styles = part;
                   }});
    if (archive_.has(strings)) read_strings(strings);
    if (archive_.has(styles)) read_styles(styles);
    archive_.parse("xl/workbook.xml", {[&](const Element& sheet) {
                     const auto part = parts.find(std::string(sheet["id"]));
                     if (sheet.name != "sheet" || part == parts.end()) return;
                     sheets_.start(sheet["name"]);
                     read_sheet(part->second);
                   }});
  }

private:
  void read_strings(const std::string& part) {
    RichText text;
    archive_.parse(part, {[&](const Element& element) { text.open(element.name); },
                          [&](std::string_view name) {
                            text.close(name);
                            if (name == "si") strings_.push_back(text.take());
                          },
                          [&](std::string_view piece) { text.add(piece); }});
  }

  void read_styles(const std::string& part) {
    std::map<std::size_t, Format> custom;
    bool of_cells = false;
    archive_.parse(part, {[&](const Element& element) {
                            const std::size_t id = count_in(element["numFmtId"], 0);
                            if (element.name == "numFmt") custom.emplace(id, format_of(element["formatCode"]));
                            of_cells = of_cells || element.name == "cellXfs";
                            if (!of_cells || element.name != "xf") return;
                            const bool built_in_date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
                            formats_.push_back(custom.contains(id) ? custom[id] : Format{.is_date = built_in_date});
                          },
                          [&](std::string_view name) { of_cells = of_cells && name != "cellXfs"; }});
  }

  [[nodiscard]] SheetCell cell_of(const std::string& value, std::string_view type, std::size_t style) const {
    if (type == "s" && !value.empty()) {
      if (count_in(value, 0) >= strings_.size()) throw std::runtime_error("a cell's text is missing");
      return {strings_[count_in(value, 0)]};
    }
    if (type == "b") return {value == "1" ? "true" : "false"};
    const auto number = type.empty() || type == "n" ? evopipe::parse_number(evopipe::trim(value)) : std::nullopt;
    if (!number) return {value};
    const Format format = style < formats_.size() ? formats_[style] : Format{};
    if (format.is_date) return {"date " + value};
    std::string text = evopipe::to_text(*number);
    if (*number >= 0 && text.size() < format.least_digits) text.insert(0, format.least_digits - text.size(), '0');
    return {text, true};
  }

  /// From 0, for a reference such as `AB12`.
  static std::size_t column_of(std::string_view reference, std::size_t otherwise) {
    std::size_t column = 0;
    for (const char letter : reference.substr(0, 4)) {
      if (letter >= 'A' && letter <= 'Z') column = column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
    }
    return column > 0 ? column - 1 : otherwise;
  }

  void read_sheet(const std::string& part) {
    RichText text;
    std::size_t line = 0, column = 0, style = 0;
    std::string type;
    bool is_formula = false;
    const auto open = [&](const Element& element) {
      text.open(element.name);
      if (element.name == "row") {
        line = count_in(element["r"], line + 1);
        column = 0;
      } else if (element.name == "c") {
        column = column_of(element["r"], column);
        style = count_in(element["s"], 0);
        type = element["t"];
      }
      is_formula = element.name == "f" || (is_formula && element.name != "c");
    };
    const auto close = [&](std::string_view name) {
      text.close(name);
      if (name == "row") sheets_.end_row(line);
      if (name != "c") return;
      const std::string value = text.take();
      const bool unsaved = is_formula && value.empty() && type != "str";
      sheets_.put(column++, unsaved ? SheetCell{"formula without a saved result"} : cell_of(value, type, style));
    };
    archive_.parse(part, {open, close, [&](std::string_view piece) { text.add(piece); }});
  }

  Archive& archive_;
  Sheets& sheets_;
  std::vector<std::string> strings_;
  std::vector<Format> formats_;  ///< per cell style
};

}  // namespace

void read_xlsx(Archive& archive, Sheets& sheets) { Xlsx(archive, sheets).read(); }

}  // namespace rflp
