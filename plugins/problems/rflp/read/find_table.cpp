#include "read/find_table.hpp"

#include "read/csv.hpp"
#include "read/workbook.hpp"

namespace rflp {
namespace {

using evopipe::BadInput;
using evopipe::quote;

/// Makes the first of the best rows the header, and returns its score.
std::size_t find_header(Table& table, const TableKind& kind) {
  std::size_t best = 0;
  for (std::size_t row = 0; row < std::min(table.rows(), most_title_rows + 1); ++row) {
    if (const std::size_t score = kind.score(table, row); score > best) {
      best = score;
      table.header = row;
    }
  }
  return best;
}

/// The separator that gives the best header. Excel's `sep=;` line is then just a title.
char find_separator(std::string_view text, const TableKind& kind) {
  std::string candidates = ",;\t|";
  if (const std::size_t start = text.starts_with('"') ? 1 : 0; text.size() > start + 4 &&
                                                               evopipe::lower_case(text.substr(start, 4)) == "sep=" &&
                                                               text[start + 4] != '\n' && text[start + 4] != '"') {
    candidates.insert(candidates.begin(), text[start + 4]);
  }
  char separator = candidates[0];
  std::pair<std::size_t, std::size_t> best;
  for (const char candidate : candidates) {
    Table sample = sample_csv(text, candidate, most_title_rows + 1);
    if (sample.rows() == 0) continue;
    const std::size_t score = find_header(sample, kind);
    if (const std::pair fit{score, sample.width(sample.header)}; fit > best) {
      best = fit;
      separator = candidate;
    }
  }
  return separator;
}

Table choose_sheet(const InputFile& file, const TableKind& kind, const ReadOptions& options) {
  std::vector<Table> sheets = read_workbook(file.bytes, file.name);
  if (sheets.empty()) throw BadInput(file.name, ": the workbook has no sheets");
  if (file.sheet) {
    std::vector<std::string> names;
    for (Table& sheet : sheets) {
      if (evopipe::lower_case(sheet.sheet) == evopipe::lower_case(*file.sheet)) return std::move(sheet);
      names.push_back(sheet.sheet);
    }
    throw BadInput(file.name, ": there is no sheet ", quote(*file.sheet), evopipe::suggestion(*file.sheet, names));
  }

  std::vector<std::size_t> scores;
  for (Table& sheet : sheets) scores.push_back(find_header(sheet, kind));
  const auto best = std::ranges::max_element(scores);
  Table& chosen = sheets[static_cast<std::size_t>(best - scores.begin())];
  if (const auto rival = std::find(best + 1, scores.end(), *best); rival != scores.end() && *best > 0) {
    throw BadInput(file.name, ": the sheets ", quote(chosen.sheet), " and ",
                   quote(sheets[static_cast<std::size_t>(rival - scores.begin())].sheet),
                   " both fit; choose with problem.", file.sheet_parameter, "=NAME");
  }
  if (sheets.size() > 1 && *best > 0) {
    options.note(evopipe::concat(file.name, ": reading the sheet ", quote(chosen.sheet), "; problem.",
                                 file.sheet_parameter, "=NAME chooses another"));
  }
  return std::move(chosen);
}

Table read_cells(const InputFile& file, const TableKind& kind, const ReadOptions& options) {
  if (is_workbook(file.bytes)) return choose_sheet(file, kind, options);
  if (file.sheet) throw BadInput(file.name, ": '", file.sheet_parameter, "' is set, but this file is no workbook");
  return split_csv(file.bytes, file.name, find_separator(file.bytes, kind), most_title_rows + kind.most_rows + 2);
}

}  // namespace

Table find_table(InputFile file, const TableKind& kind, const ReadOptions& options) {
  Table table = read_cells(file, kind, options);
  std::string().swap(file.bytes);
  if (table.rows() == 0) throw BadInput(table.file, ": the table is empty; expected ", kind.expected);
  if (find_header(table, kind) == 0) {
    std::string start(table.text({0, 0}));
    for (std::size_t column = 1; column < std::min<std::size_t>(table.width(0), 10); ++column)
      start += evopipe::concat(", ", table.text({0, column}));
    table.refuse(0, "found no header; the first row is ", quote(start), "; expected ", kind.expected);
  }
  const std::size_t rows = table.rows() - table.header - 1;
  if (rows == 0) table.refuse(table.header, "the table has no rows below its header");
  if (rows > kind.most_rows)
    table.refuse(table.header + 1 + kind.most_rows, "the table has more than the limit of ", kind.most_rows, " rows");
  if (table.separator != 0) refuse_wide_rows(table);
  return table;
}

}  // namespace rflp
