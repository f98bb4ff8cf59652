#include "read/distance_table.hpp"

#include <unordered_map>
#include <unordered_set>

#include "read/find_table.hpp"
#include "read/header.hpp"
#include "read/number_column.hpp"

namespace rflp {
namespace {

using evopipe::BadInput;
using evopipe::concat;
using evopipe::quote;

/// The customers or the sites, by id.
struct Side {
  template <class Places>
  Side(const Places& places, const char* kind) : noun(kind), seen(places.size()) {
    for (const auto& place : places) {
      index.emplace(place.id, ids.size());
      ids.push_back(place.id);
    }
  }

  [[nodiscard]] bool has(std::string_view id) const { return index.contains(id); }

  /// In a grid, each id may stand only `once`.
  std::size_t take(const Table& table, Cell cell, bool once) {
    const std::string_view id = table.text(cell);
    const auto found = index.find(id);
    if (found == index.end()) table.refuse(cell, "there is no ", noun, " ", quote(id), evopipe::suggestion(id, ids));
    if (once && seen[found->second]) table.refuse(cell, "the ", noun, " ", quote(id), " is repeated");
    seen[found->second] = true;
    return found->second;
  }

  const char* noun;
  std::vector<std::string> ids;
  std::unordered_map<std::string_view, std::size_t> index;
  std::vector<bool> seen;
};

struct ListColumns {
  std::size_t customer, site, distance;
};

constexpr std::string_view customer_keys = "customer customerid from fromid origin originid source";
constexpr std::string_view site_keys =
    "site siteid facility facilityid depot warehouse to toid destination destinationid target";
constexpr std::string_view distance_keys = "distance roaddistance dist";
constexpr std::string_view cost_keys = "cost unitcost km miles time traveltime minutes";

std::vector<std::size_t> columns_named(const Table& table, std::size_t row, std::string_view keys) {
  std::vector<std::size_t> found;
  for (std::size_t column = 0; column < std::min(table.width(row), most_columns); ++column) {
    if (is_one_of(header_key(table.text({row, column})), keys)) found.push_back(column);
  }
  return found;
}

bool is_list_header(const Table& table, std::size_t row) {
  const auto has = [&](std::string_view keys) { return !columns_named(table, row, keys).empty(); };
  return has(customer_keys) && has(site_keys) && (has(distance_keys) || has(cost_keys));
}

ListColumns list_columns(const Table& table) {
  const auto only = [&](std::string_view keys, std::string_view meaning) {
    const auto found = columns_named(table, table.header, keys);
    if (found.size() > 1) {
      table.refuse(table.header, table.column_label(found[0]), " and ", table.column_label(found[1]),
                   " could both be the ", meaning, "; rename one");
    }
    return found.front();
  };
  return {only(customer_keys, "customer"), only(site_keys, "site"),
          only(columns_named(table, table.header, distance_keys).empty() ? cost_keys : distance_keys, "distance")};
}

class DistanceReader {
public:
  DistanceReader(const Instance& instance, bool same_places, const ReadOptions& options)
      : customers_(instance.customers, "customer"),
        sites_(instance.sites, "site"),
        same_places_(same_places),
        options_(options) {}

  std::vector<double> read(InputFile file) {
    const std::size_t pairs = customers_.ids.size() * sites_.ids.size();
    if (pairs > most_matrix_entries)
      throw BadInput(file.name, ": the matrix would have ", pairs, " entries; the limit is ", most_matrix_entries);
    const TableKind kind{[this](const Table& table, std::size_t row) { return score(table, row); },
                         "a header of site ids, or the columns customer, site and distance", most_matrix_entries};
    table_ = find_table(std::move(file), kind, options_);
    // A cell gives at most two pairs, so this spares the memory for a matrix that cannot be whole.
    if (!options_.missing_distance && pairs > 2 * table_.cells() + sites_.ids.size()) {
      table_.refuse(table_.rows() - 1, "the table ends here, far short of ", pairs, " pairs, and may be truncated",
                    remedy);
    }
    matrix_.assign(pairs, gap);
    const bool is_list = is_list_header(table_, table_.header);
    is_list ? read_list(list_columns(table_)) : read_grid();
    for (const Side* side : {&customers_, &sites_}) refuse_unseen(*side, is_list);
    fill_gaps();
    return std::move(matrix_);
  }

private:
  static constexpr double gap = -1;
  static constexpr std::string_view remedy = "; add the missing pairs, or set problem.missing_distance=NUMBER for them";

  [[nodiscard]] std::size_t score(const Table& table, std::size_t row) const {
    if (is_list_header(table, row)) return 2 * most_nodes + 1;
    std::unordered_set<std::string_view> known;
    for (std::size_t column = 1; column < table.width(row); ++column) {
      if (const auto id = table.text({row, column}); sites_.has(id) || customers_.has(id)) known.insert(id);
    }
    return known.size();
  }

  /// Above 0 if the two ids fit better as site and customer than as customer and site.
  [[nodiscard]] int vote_for_swap(Cell first, Cell second) const {
    const auto fits = [&](Cell customer, Cell site) {
      return int{customers_.has(table_.text(customer))} + int{sites_.has(table_.text(site))};
    };
    return fits(second, first) - fits(first, second);
  }

  NumberColumn numbers(std::size_t first, std::size_t count) const {
    NumberColumn column(table_, first, count, {});
    NumberColumn::settle(std::array{&column}, options_);
    return column;
  }

  void read_list(ListColumns columns) {
    std::ptrdiff_t votes = 0;
    for (std::size_t row = table_.header + 1; row < table_.rows() && !same_places_; ++row)
      votes += vote_for_swap({row, columns.customer}, {row, columns.site});
    if (votes > 0) std::swap(columns.customer, columns.site);
    const auto name = [&](std::size_t column) { return table_.text({table_.header, column}); };
    if (name(columns.customer) != "customer" || name(columns.site) != "site" || name(columns.distance) != "distance") {
      options_.note(concat(table_.file, ": columns customer = ", quote(name(columns.customer)),
                           ", site = ", quote(name(columns.site)), ", distance = ", quote(name(columns.distance))));
    }
    const NumberColumn distances = numbers(columns.distance, 1);
    for (std::size_t row = table_.header + 1; row < table_.rows(); ++row) {
      const std::size_t customer = customers_.take(table_, {row, columns.customer}, false);
      set(customer, sites_.take(table_, {row, columns.site}, false), distances, {row, columns.distance});
    }
  }

  void read_grid() {
    std::size_t width = table_.width(table_.header);
    while (table_.text({table_.header, width - 1}).empty()) --width;
    // The rows are the customers, unless more ids fit the other way round.
    const auto fit = [&](const Side& down, const Side& across) {
      std::size_t known = 0;
      for (std::size_t row = table_.header + 1; row < table_.rows(); ++row)
        known += down.has(table_.text({row, 0})) ? 1 : 0;
      for (std::size_t column = 1; column < width; ++column)
        known += across.has(table_.text({table_.header, column})) ? 1 : 0;
      return known;
    };
    const bool swapped = fit(sites_, customers_) > fit(customers_, sites_);
    Side& down = swapped ? sites_ : customers_;
    Side& across = swapped ? customers_ : sites_;

    std::vector<std::size_t> heads(width);
    for (std::size_t column = 1; column < width; ++column)
      heads[column] = across.take(table_, {table_.header, column}, true);
    const NumberColumn distances = numbers(1, width - 1);
    for (std::size_t row = table_.header + 1; row < table_.rows(); ++row) {
      if (table_.separator != 0 && table_.width(row) < width)
        table_.refuse(row, "the row has ", table_.width(row), " cells, and the header has ", width,
                      "; the matrix may be truncated");
      const std::size_t place = down.take(table_, {row, 0}, true);
      for (std::size_t column = 1; column < width; ++column)
        set(swapped ? heads[column] : place, swapped ? place : heads[column], distances, {row, column});
    }
  }

  [[nodiscard]] std::string pair_name(std::size_t customer, std::size_t site) const {
    return concat("customer ", quote(customers_.ids[customer]), " and site ", quote(sites_.ids[site]));
  }

  void set(std::size_t customer, std::size_t site, const NumberColumn& distances, Cell cell) {
    const std::string_view text = table_.text(cell);
    if (text.empty() || (text.size() <= 4 && is_one_of(evopipe::lower_case(text), "- na n/a #n/a"))) return;
    const auto distance = distances.read(cell);
    if (!distance) distances.refuse(cell, "the distance between " + pair_name(customer, site));
    double& entry = matrix_[customer * sites_.ids.size() + site];
    if (entry != gap && entry != *distance)
      table_.refuse(cell, "the pair of ", pair_name(customer, site), " is repeated; it was ", entry, " before");
    entry = *distance;
  }

  void refuse_unseen(const Side& side, bool is_list) const {
    for (std::size_t place = 0; place < side.ids.size(); ++place) {
      if (side.seen[place] || (is_list && same_places_ && (customers_.seen[place] || sites_.seen[place]))) continue;
      table_.refuse(table_.rows() - 1, "the table ends without the ", side.noun, " ", quote(side.ids[place]),
                    ", and may be truncated; expected every customer and every site");
    }
  }

  void fill_gaps() {
    const std::size_t sites = sites_.ids.size();
    for (std::size_t customer = 0; customer < sites && same_places_; ++customer) {
      for (std::size_t site = 0; site < sites; ++site) {
        double& entry = matrix_[customer * sites + site];
        if (entry == gap) entry = customer == site ? 0 : matrix_[site * sites + customer];
      }
    }
    const auto gaps = std::ranges::count(matrix_, gap);
    if (gaps == 0) return;
    const auto first = static_cast<std::size_t>(std::ranges::find(matrix_, gap) - matrix_.begin());
    const std::string found = concat(table_.file, ": no distance is given between ",
                                     pair_name(first / sites, first % sites), " (pairs without one: ", gaps, ")");
    if (!options_.missing_distance) throw BadInput(found, remedy);
    std::ranges::replace(matrix_, gap, *options_.missing_distance);
    options_.note(concat(found, "; each counts as ", *options_.missing_distance));
  }

  Side customers_, sites_;
  bool same_places_;
  const ReadOptions& options_;
  Table table_;
  std::vector<double> matrix_;
};

}  // namespace

std::vector<double> read_distance_table(InputFile file, const Instance& instance, bool same_places,
                                        const ReadOptions& options) {
  return DistanceReader(instance, same_places, options).read(std::move(file));
}

}  // namespace rflp
