#include "read/header.hpp"

namespace rflp {
namespace {

using evopipe::concat;
using evopipe::quote;

/// Per field, the keys that surely mean it, and those that do if nothing better is there.
constexpr std::array<std::array<std::string_view, 2>, field_count> synonyms{{
    {"siteid facilityid locationid depotid warehouseid customerid nodeid cityid storeid identifier",
     "code sitecode customercode key no nr siteno customerno sitenumber customernumber"},
    {"sitename facilityname locationname depotname warehousename customername site facility depot warehouse customer",
     "city cityname town place placename location store label municipality stadt ort ville nom nombre ciudad nome"},
    {"state province statename", "county country"},
    {"xcoord xcoordinate coordx xpos posx easting", ""},
    {"ycoord ycoordinate coordy ypos posy northing", ""},
    {"latitude latitud latitudine breitengrad breite", ""},
    {"longitude lng long longitud longitudine längengrad länge", ""},
    {"demands annualdemand yearlydemand totaldemand customerdemand nachfrage bedarf demande demanda",
     "population pop inhabitants residents einwohner weight volume quantity qty orders"},
    {"fixedcosts fixcost fixcosts openingcost opencost setupcost facilitycost sitecost annualfixedcost fixkosten",
     "cost costs fixed rent annualcost kosten"},
    {"sitestatus facilitystatus", ""},
    {"emergencycosts", "penalty penaltycost"},
    {"canfail fallible", ""},
}};

constexpr std::string_view units =
    "in per a year yr annum month week day eur euro euros usd gbp chf dollars km m mi miles deg degrees dd wgs "
    "t tons tonnes kg unit units pallets";

/// Runs of letters and runs of digits outside brackets, in lower case.
std::vector<std::string> words_of(std::string_view name) {
  constexpr std::size_t longest_name = 200;
  std::string text = evopipe::lower_case(name.substr(0, longest_name));
  for (const std::string_view sign : {"€", "£", "¥", "°", "\u00a0", "\u202f", "\u2013", "（", "）"}) {
    for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at))
      text.replace(at, sign.size(), sign == "（" ? "(" : sign == "）" ? ")" : " ");
  }
  std::vector<std::string> words;
  enum class Kind { gap, digit, letter } last = Kind::gap;
  bool bracketed = false;
  for (const char letter : text) {
    if (letter == '(' || letter == '[' || letter == ')' || letter == ']') bracketed = letter == '(' || letter == '[';
    Kind kind =
        (letter >= 'a' && letter <= 'z') || static_cast<unsigned char>(letter) >= 0x80 ? Kind::letter : Kind::gap;
    if (letter >= '0' && letter <= '9') kind = Kind::digit;
    if (bracketed) kind = Kind::gap;
    if (kind != Kind::gap && kind != last) words.emplace_back();
    if (kind != Kind::gap) words.back() += letter;
    last = kind;
  }
  return words;
}

bool has_unit_at_end(const std::vector<std::string>& words) {
  return words.size() > 1 && (is_one_of(words.back(), units) || evopipe::parse_number(words.back()));
}

/// Lower is better; nothing if the column does not mean the field.
std::optional<int> claim(const Table& table, Cell cell, std::string_view key, Field field, const ReadOptions& options) {
  static const auto own_keys = [] {
    std::array<std::string, field_count> keys;
    std::ranges::transform(field_names, keys.begin(), header_key);
    return keys;
  }();
  const std::string& given = options.columns[field];
  if (given == "none") return std::nullopt;
  if (is_named(table, cell, given)) return table.text(cell) == given ? -2 : -1;
  const int rank = key == own_keys[field]               ? 0
                   : is_one_of(key, synonyms[field][0]) ? 2
                   : is_one_of(key, synonyms[field][1]) ? 4
                                                        : -1;
  const auto takes_it = [&](const std::string& other) { return is_named(table, cell, other); };
  if (rank < 0 || std::ranges::any_of(options.columns, takes_it)) return std::nullopt;
  return rank + (has_unit_at_end(words_of(table.text(cell))) ? 1 : 0);
}

std::optional<std::size_t> find_column(const Table& table, const std::vector<std::string>& keys, Field field,
                                       const ReadOptions& options) {
  std::optional<std::size_t> best, rival;
  int best_rank = 0;
  for (std::size_t column = 0; column < keys.size(); ++column) {
    const auto rank = claim(table, {table.header, column}, keys[column], field, options);
    if (!rank || (best && *rank > best_rank)) continue;
    if (best && *rank == best_rank) {
      rival = rival.value_or(column);
    } else {
      best = column;
      best_rank = *rank;
      rival.reset();
    }
  }
  if (rival && field != name_field && field != region_field) {
    table.refuse(table.header, table.column_label(*best), " and ", table.column_label(*rival), " could both be ",
                 field_names[field], "; rename one, or choose with problem.", field_names[field], "_column=NAME");
  }
  return best;
}

void note_columns(const Table& table, const Columns& columns, const ReadOptions& options) {
  constexpr std::size_t most_listed = 12;
  std::vector<std::string> taken, ignored;
  bool clean = true;
  for (std::size_t field = 0; field < field_count; ++field) {
    if (!columns[field]) continue;
    const std::string_view name = table.text({table.header, *columns[field]});
    clean = clean && name == field_names[field];
    taken.push_back(concat(field_names[field], " = ", quote(name)));
  }
  for (std::size_t column = 0; column < table.width(table.header); ++column) {
    const std::string_view name = table.text({table.header, column});
    if (name.empty() || std::ranges::find(columns, std::optional(column)) != columns.end()) continue;
    if (ignored.size() <= most_listed) ignored.push_back(ignored.size() < most_listed ? quote(name) : "...");
  }
  if (clean && ignored.empty()) return;
  options.note(concat(table.file, ": columns ", evopipe::join(taken),
                      ignored.empty() ? "" : "; not used: ", evopipe::join(ignored)));
}

}  // namespace

std::string header_key(std::string_view name) {
  std::vector<std::string> words = words_of(name);
  while (has_unit_at_end(words)) words.pop_back();
  return evopipe::join(words, "");
}

bool is_one_of(std::string_view key, std::string_view words) {
  while (!words.empty()) {
    const std::string_view word = words.substr(0, words.find(' '));
    if (word == key) return true;
    words.remove_prefix(std::min(words.size(), word.size() + 1));
  }
  return false;
}

bool is_named(const Table& table, Cell cell, std::string_view given) {
  return !given.empty() && evopipe::lower_case(table.text(cell)) == evopipe::lower_case(trim_cell(given));
}

std::size_t count_fields(const Table& table, std::size_t row, Fields wanted, const ReadOptions& options) {
  Fields found;
  for (std::size_t column = 0; column < std::min(table.width(row), most_columns); ++column) {
    const std::string key = header_key(table.text({row, column}));
    if (table.text({row, column}).empty()) continue;
    for (unsigned field = 0; field < field_count; ++field) {
      if (claim(table, {row, column}, key, Field{field}, options)) found.set(field);
    }
  }
  return (found & wanted).count();
}

Columns find_columns(const Table& table, Fields wanted, const ReadOptions& options) {
  if (table.width(table.header) > most_columns)
    table.refuse(table.header, "the header has more than the limit of ", most_columns, " columns");
  std::vector<std::string> keys;
  for (std::size_t column = 0; column < table.width(table.header); ++column)
    keys.push_back(header_key(table.text({table.header, column})));

  Columns columns;
  const auto find = [&](Field field) {
    if (wanted[field]) columns[field] = find_column(table, keys, field, options);
  };
  const auto is_given = [&](Field field) {
    return !options.columns[field].empty() && options.columns[field] != "none";
  };
  if (!is_given(x_field) && !is_given(y_field)) std::ranges::for_each(std::array{lat_field, lon_field}, find);
  if (!columns[lat_field] || !columns[lon_field]) std::ranges::for_each(std::array{x_field, y_field}, find);
  if (columns[x_field] && columns[y_field]) columns[lat_field] = columns[lon_field] = std::nullopt;
  std::ranges::for_each(std::array{id_field, name_field, demand_field, fixed_cost_field, status_field,
                                   emergency_cost_field, failable_field},
                        find);
  if (columns[name_field]) find(region_field);
  note_columns(table, columns, options);
  return columns;
}

void refuse_missing(const Table& table, Field field, const ReadOptions& options) {
  std::vector<std::string> names;
  for (std::size_t column = 0; column < table.width(table.header); ++column) {
    if (const auto name = table.text({table.header, column}); !name.empty()) names.emplace_back(name);
  }
  const char* name = field_names[field];
  if (const std::string& given = options.columns[field]; !given.empty() && given != "none") {
    table.refuse(table.header, "there is no column ", quote(given), ", which '", name, "_column' names",
                 evopipe::suggestion(given, names));
  }
  const char* otherwise = field == fixed_cost_field ? ", or give all sites one cost with problem.fixed_cost=NUMBER"
                          : field == demand_field   ? ", or give a table of customers with problem.customers=FILE"
                                                  : "; places need lat and lon, or x and y, or problem.distances=FILE";
  table.refuse(table.header, "found no column for '", name, "' in ", quote(evopipe::join(names)),
               "; name it with problem.", name, "_column=NAME", otherwise);
}

}  // namespace rflp
