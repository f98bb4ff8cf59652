#include "read/place_table.hpp"

#include "read/find_table.hpp"
#include "read/place_ids.hpp"
#include "read/stray_rows.hpp"

namespace rflp {
namespace {

using evopipe::concat;
using evopipe::quote;
using Role = PlaceTable::Role;

Fields fields_of(Role role) {
  Fields fields = Fields().set();
  if (role == Role::sites) fields.reset(demand_field).reset(emergency_cost_field);
  if (role == Role::customers) fields.reset(fixed_cost_field).reset(status_field).reset(failable_field);
  return fields;
}

TableKind kind_of(Role role, const ReadOptions& options) {
  const auto score = [role, &options](const Table& table, std::size_t row) {
    return count_fields(table, row, fields_of(role).reset(region_field), options);
  };
  return {score,
          concat("a header such as id, lat, lon", role != Role::sites ? ", demand" : "",
                 role != Role::customers ? ", fixed_cost" : ""),
          most_nodes};
}

std::optional<NumberRange> range_of(Field field) {
  if (field == x_field || field == y_field) return NumberRange{.minimum = -largest_value};
  if (field == lat_field) return NumberRange{-90, 90, "NS"};
  if (field == lon_field) return NumberRange{-180, 180, "EW"};
  if (field == demand_field || field == fixed_cost_field || field == emergency_cost_field) return NumberRange{};
  return std::nullopt;
}

}  // namespace

PlaceTable::PlaceTable(InputFile file, Role role, const ReadOptions& options)
    : options_(&options),
      role_(role),
      table_(find_table(std::move(file), kind_of(role, options), options)),
      columns_(find_columns(table_, fields_of(role), options)) {
  if (role != Role::sites && !columns_[demand_field]) refuse_missing(demand_field);
  if (role != Role::customers && !columns_[fixed_cost_field] && !options.fixed_cost) refuse_missing(fixed_cost_field);
  if (columns_[fixed_cost_field] && options.fixed_cost) {
    options.note(concat(table_.file, ": problem.fixed_cost is not used, since there is ",
                        table_.column_label(*columns_[fixed_cost_field]),
                        "; problem.fixed_cost_column=none sets that column aside"));
  }
  refuse_stray_rows(table_, columns_);

  std::vector<NumberColumn*> all;
  for (unsigned field = 0; field < field_count; ++field) {
    if (const auto range = range_of(Field{field}); range && columns_[field])
      all.push_back(&numbers_[field].emplace(table_, *columns_[field], 1, *range));
  }
  NumberColumn::settle(all, options);
}

Geometry PlaceTable::geometry() const {
  if (columns_[lat_field] && columns_[lon_field]) return Geometry::sphere;
  return columns_[x_field] && columns_[y_field] ? Geometry::plane : Geometry::none;
}

bool PlaceTable::has_named_column(Field field) const {
  return columns_[field] && is_named(table_, {table_.header, *columns_[field]}, options_->columns[field]);
}

void PlaceTable::require_geometry() const {
  if (geometry() != Geometry::none) return;
  if (columns_[lat_field]) refuse_missing(lon_field);
  if (columns_[x_field]) refuse_missing(y_field);
  refuse_missing(columns_[y_field] ? x_field : lat_field);
}

std::string_view PlaceTable::text(std::size_t row, Field field) const {
  return columns_[field] ? table_.text({row, *columns_[field]}) : "";
}

double PlaceTable::number(std::size_t row, Field field, const std::string& id) const {
  const Cell cell{row, *columns_[field]};
  if (const auto value = numbers_[field]->read(cell)) return *value;
  const char* name = field == lat_field ? "latitude" : field == lon_field ? "longitude" : field_names[field];
  numbers_[field]->refuse(cell, concat(name, " of ", quote(id)));
}

Site PlaceTable::site(std::size_t row, const std::string& id) const {
  Site site{.id = id};
  site.fixed_cost = columns_[fixed_cost_field] ? number(row, fixed_cost_field, id) : *options_->fixed_cost;

  const std::string status = evopipe::lower_case(text(row, status_field));
  if (is_one_of(status, "open existing")) {
    site.status = Status::open;
  } else if (is_one_of(status, "closed excluded")) {
    site.status = Status::closed;
  } else if (!status.empty() && !is_one_of(status, "free candidate")) {
    table_.refuse(Cell{row, *columns_[status_field]}, "status of ", quote(id), " is ", quote(text(row, status_field)),
                  "; expected 'open', 'closed' or nothing (problem.status_column=none sets the column aside)");
  }

  if (!columns_[failable_field]) return site;
  const std::string failable = evopipe::lower_case(text(row, failable_field));
  site.failable = is_one_of(failable, "1 1.0 1,0 yes y true");
  if (!site.failable && !is_one_of(failable, "0 0.0 0,0 no n false")) {
    table_.refuse(Cell{row, *columns_[failable_field]}, "failable of ", quote(id), " is ",
                  shown(text(row, failable_field)), "; expected 1 or 0, yes or no, true or false");
  }
  return site;
}

void PlaceTable::add_to(Instance& instance) const {
  std::size_t row = table_.header;
  for (const std::string& id : place_ids(table_, columns_, *options_)) {
    ++row;
    Location location;
    if (geometry() == Geometry::plane) location = {number(row, x_field, id), number(row, y_field, id)};
    if (geometry() == Geometry::sphere) {
      location.y = number(row, lat_field, id);
      location.x = number(row, lon_field, id);
    }
    std::string name(text(row, name_field));
    if (!name.empty() && !text(row, region_field).empty()) name += concat(", ", text(row, region_field));
    if (name == id) name.clear();

    if (role_ != Role::sites) {
      Customer customer{.id = id, .location = location, .demand = number(row, demand_field, id), .name = name};
      if (!text(row, emergency_cost_field).empty()) customer.emergency_cost = number(row, emergency_cost_field, id);
      instance.customers.push_back(std::move(customer));
    }
    if (role_ != Role::customers) {
      Site& added = instance.sites.emplace_back(site(row, id));
      added.location = location;
      added.name = name;
    }
  }
}

}  // namespace rflp
