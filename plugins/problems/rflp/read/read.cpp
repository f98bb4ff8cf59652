#include "read/read.hpp"

#include <evopipe/text_file.hpp>

#include "read/benchmark_file.hpp"
#include "read/distance_table.hpp"
#include "read/place_table.hpp"
#include "read/workbook.hpp"

namespace rflp {
namespace {

using evopipe::BadInput;
using evopipe::concat;
using evopipe::Type;

std::optional<InputFile> file_of(const evopipe::Parameters& given, const char* parameter, const char* sheet) {
  if (!given.has(parameter)) {
    if (given.has(sheet)) throw BadInput("'", sheet, "' is set, but '", parameter, "' names no workbook");
    return std::nullopt;
  }
  const std::string name = given.text(parameter);
  return InputFile{name, evopipe::read_bytes(name, most_file_bytes),
                   given.has(sheet) ? std::optional(given.text(sheet)) : std::nullopt, sheet};
}

void decode(InputFile& file, const ReadOptions& options) {
  if (is_workbook(file.bytes)) return;
  const bool guessed = evopipe::is_legacy_text(file.bytes);
  file.bytes = evopipe::decode_text(std::move(file.bytes), file.name);
  if (guessed) options.note(file.name + ": read as Windows-1252; if names look wrong, save the file as UTF-8");
}

Instance read_tables(InputFiles files, const ReadOptions& options) {
  using Role = PlaceTable::Role;
  Instance instance{.file = files.sites.name};
  const PlaceTable sites(std::move(files.sites), files.customers ? Role::sites : Role::both, options);
  std::optional<PlaceTable> separate;
  if (files.customers) separate.emplace(std::move(*files.customers), Role::customers, options);
  const PlaceTable& customers = separate ? *separate : sites;

  for (unsigned index = 0; index < field_count; ++index) {
    const Field field{index};
    const std::string& named = options.columns[field];
    if (!named.empty() && named != "none" && !sites.has_named_column(field) && !customers.has_named_column(field))
      (field == demand_field || field == emergency_cost_field ? customers : sites).refuse_missing(field);
  }
  if (sites.geometry() == customers.geometry()) instance.geometry = sites.geometry();
  if (instance.geometry == Geometry::none && !files.distances) {
    sites.require_geometry();
    customers.require_geometry();
    throw BadInput(instance.file,
                   ": of the sites and the customers, one table has x and y, and the other lat and lon; ",
                   "expected the same in both");
  }

  sites.add_to(instance);
  if (separate) separate->add_to(instance);
  if (files.distances) instance.matrix = read_distance_table(std::move(*files.distances), instance, !separate, options);
  return instance;
}

}  // namespace

void describe_input(evopipe::Description& it) {
  it.parameter("instance", Type::path)
      .required()
      .help("A table of sites (CSV, .xlsx or .ods), or an OR-Library or UflLib file.");
  it.parameter("fixed_cost", Type::real)
      .between(0, largest_value)
      .help("Every site's fixed cost, for a table without that column.");
  it.parameter("customers", Type::path).help("A table of customers; without it, each site is also a customer.");
  it.parameter("distances", Type::path).help("A table of distances or costs per unit, in place of coordinates.");
  it.parameter("missing_distance", Type::real)
      .between(0, largest_value)
      .help("The distance of pairs that 'distances' leaves out; without it they are refused.");
  it.parameter("decimal_mark", Type::text).words({"point", "comma"}).help("Settles numbers such as 1,234.");
  it.parameter("sheet", Type::text).help("The sheet of 'instance', where several fit.");
  it.parameter("customers_sheet", Type::text).help("The sheet of 'customers', where several fit.");
  it.parameter("distances_sheet", Type::text).help("The sheet of 'distances', where several fit.");
  for (const char* field : field_names)
    it.parameter(concat(field, "_column"), Type::text).help(concat("The header to read as '", field, "', or 'none'."));
}

Instance read_instance(const evopipe::Parameters& given) {
  const auto number = [&](const char* name) {
    return given.has(name) ? std::optional(given.real(name)) : std::nullopt;
  };
  ReadOptions options{.fixed_cost = number("fixed_cost"),
                      .missing_distance = number("missing_distance"),
                      .note = [&given](const std::string& message) { given.note(message); }};
  if (given.has("decimal_mark"))
    options.decimal_mark = given.text("decimal_mark") == "comma" ? DecimalMark::comma : DecimalMark::point;
  for (std::size_t field = 0; field < field_count; ++field) {
    if (const std::string name = concat(field_names[field], "_column"); given.has(name.c_str()))
      options.columns[field] = given.text(name.c_str());
  }
  return read_instance({*file_of(given, "instance", "sheet"), file_of(given, "customers", "customers_sheet"),
                        file_of(given, "distances", "distances_sheet")},
                       options);
}

Instance read_instance(InputFiles files, const ReadOptions& options) {
  InputFile& file = files.sites;
  decode(file, options);
  if (files.customers) decode(*files.customers, options);
  if (files.distances) decode(*files.distances, options);
  if (!is_benchmark_file(file.bytes)) return read_tables(std::move(files), options);
  if (files.customers || files.distances)
    throw BadInput(file.name, ": a benchmark file has its own customers and costs; unset 'customers' and 'distances'");
  if (options.fixed_cost) options.note(file.name + ": problem.fixed_cost is not used, since the file has fixed costs");
  return read_benchmark_file(file.bytes, file.name);
}

}  // namespace rflp
