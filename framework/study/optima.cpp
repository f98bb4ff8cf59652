#include "study/optima.hpp"

#include <evopipe/text_file.hpp>

namespace evopipe::host::study {
namespace {

namespace fs = std::filesystem;

struct Record {
  int line = 1;
  std::vector<std::string> cells{""};
};

std::vector<Record> read_records(const std::string& file) {
  const std::string text = read_text(file, std::size_t{64} << 20U);
  const std::size_t first = text.find_first_of(",;\t");
  const char separator = first != std::string::npos ? text[first] : ',';
  std::vector<Record> records(1);
  int line = 1;
  bool quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    std::string& cell = records.back().cells.back();
    if (text[at] == '\n') ++line;
    if (quoted && text.compare(at, 2, "\"\"") == 0) {
      cell += text[++at];
    } else if (text[at] == '"' && (quoted || trim(cell).empty())) {
      quoted = !quoted;
    } else if (quoted || (text[at] != separator && text[at] != '\n')) {
      cell += text[at];
    } else if (text[at] == separator) {
      records.back().cells.emplace_back();
    } else {
      records.push_back({line});
    }
  }
  if (quoted) throw BadInput(file, ":", records.back().line, ": a double quote is not closed");
  for (Record& record : records) {
    for (std::string& cell : record.cells) cell = std::string(trim(cell));
  }
  std::erase_if(records, [](const Record& record) { return join(record.cells, "").empty(); });
  return records;
}

struct Known {
  std::string place;
  double optimum;
  double margin;
  std::map<std::string, std::string> columns;
};

/// A figure with two decimals or more counts as rounded to them.
double rounding_margin(const std::string& written) {
  const std::size_t point = written.find('.');
  if (point == std::string::npos || written.find_first_of("eE") != std::string::npos) return 0;
  const std::size_t decimals = written.size() - point - 1;
  return decimals < 2 ? 0 : parse_number(concat("0.5e-", decimals)).value_or(0);
}

/// The proven rows, each under its instance as written and as a path.
std::multimap<std::string, Known> read_known(const fs::path& file) {
  std::vector<Record> records = read_records(file.string());
  if (records.empty()) records.emplace_back();
  std::vector<std::string> header = records.front().cells;
  for (std::string& name : header) name = lower_case(name);
  const std::string value_column = std::ranges::count(header, "optimum") == 0 ? "best" : "optimum";
  if (std::ranges::count(header, "instance") != 1 || std::ranges::count(header, value_column) != 1) {
    throw BadInput(file.string(), ":", records.front().line, ": the columns are ", quote(join(header)),
                   "; expected 'instance', and 'optimum' or 'best', once each");
  }

  std::multimap<std::string, Known> known;
  for (std::size_t index = 1; index < records.size(); ++index) {
    const auto& [line, cells] = records[index];
    const Place place{concat(file.string(), ":", line)};
    if (cells.size() != header.size())
      place.refuse("the row has ", cells.size(), " cells; expected ", header.size(), ", as in the header");
    std::map<std::string, std::string> columns{{"proven", "yes"}};
    for (std::size_t column = 0; column < header.size(); ++column) columns[header[column]] = cells[column];
    const auto proven = parse_setting({.type = Type::boolean}, columns["proven"]);
    if (!proven) place.refuse("'proven' is ", quote(columns["proven"]), "; expected yes or no");
    const std::string written = columns[value_column];
    if (proven->number == 0 || written.empty()) continue;
    const auto optimum = parse_number(written);
    if (!optimum) place.refuse("the optimum is ", quote(written), "; expected a number, with a decimal point");
    const std::string name = columns["instance"];
    columns.erase("instance");
    const Known row{place.text(), *optimum, rounding_margin(written), std::move(columns)};
    std::error_code ignored;
    known.emplace(name, row);
    known.emplace(fs::weakly_canonical(fs::absolute(file.parent_path() / name), ignored).string(), row);
  }
  return known;
}

/// Columns that are named after a parameter of the problem must hold its value, or be empty.
bool agrees(const Known& row, const Use& problem) {
  return std::ranges::all_of(problem.plugin->parameters, [&](const Parameter& parameter) {
    const auto column = row.columns.find(parameter.name);
    const Setting* own = find_setting(problem.settings, parameter.name);
    if (column == row.columns.end() || column->second.empty() || own == nullptr) return true;
    const auto wanted = parse_setting(parameter, column->second);
    if (!wanted) {
      throw BadInput(row.place, ": ", quote(parameter.name), " is ", quote(column->second), "; expected ",
                     allowed_values(parameter));
    }
    return wanted->text == own->text;
  });
}

}  // namespace

void assign_optima(const fs::path& file, Design& design) {
  const auto known = read_known(file);
  Layout& layout = design.layout;
  std::map<std::string, const Cell*> first_user;  // of each row
  for (std::size_t index = 0; index < layout.cells.size(); ++index) {
    Cell& cell = layout.cells[index];
    const fs::path path = cell.file;
    // The most particular name that has a row is the one that counts.
    for (const std::string& name :
         {cell.file, layout.instances[cell.instance], path.filename().string(), path.stem().string()}) {
      for (auto [at, end] = known.equal_range(name); at != end; ++at) {
        const Known& row = at->second;
        if (!agrees(row, design.plans[index].problem)) continue;
        if (cell.optimum && *cell.optimum != row.optimum)
          throw BadInput(row.place, ": this row gives a second optimum for ", layout.label(cell), "; expected one");
        const Cell& other = *first_user.emplace(row.place, &cell).first->second;
        if (other.setup.objective_hash != cell.setup.objective_hash) {
          throw BadInput(row.place, ": this optimum fits ", layout.label(other), " and ", layout.label(cell),
                         ", whose problems differ; add a column for the parameter in which they do");
        }
        cell.optimum = row.optimum;
        cell.optimum_margin = row.margin;
      }
      if (cell.optimum) break;
    }
  }
  if (first_user.empty()) {
    throw BadInput(file.string(), ": no proven row fits an instance of the study and its settings; expected an ",
                   "'instance' such as ", quote(layout.instances.front()), ", or a path relative to this file");
  }
}

}  // namespace evopipe::host::study
