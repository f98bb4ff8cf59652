// A table with a row per place, which is a site, a customer, or both.
#pragma once

#include "instance.hpp"
#include "read/header.hpp"
#include "read/number_column.hpp"

namespace rflp {

class PlaceTable {
public:
  enum class Role { sites, customers, both };

  /// Finds the columns and checks the rows as a whole. The options must outlive this.
  PlaceTable(InputFile file, Role role, const ReadOptions& options);
  PlaceTable(const PlaceTable&) = delete;
  PlaceTable& operator=(const PlaceTable&) = delete;

  [[nodiscard]] Geometry geometry() const;
  /// Whether the field's column is the one that its parameter names.
  [[nodiscard]] bool has_named_column(Field field) const;
  [[noreturn]] void refuse_missing(Field field) const { rflp::refuse_missing(table_, field, *options_); }
  /// Refuses a table without coordinates.
  void require_geometry() const;

  /// Appends its sites, its customers, or both.
  void add_to(Instance& instance) const;

private:
  [[nodiscard]] std::string_view text(std::size_t row, Field field) const;
  [[nodiscard]] double number(std::size_t row, Field field, const std::string& id) const;
  [[nodiscard]] Site site(std::size_t row, const std::string& id) const;

  const ReadOptions* options_;
  Role role_;
  Table table_;
  Columns columns_;
  std::array<std::optional<NumberColumn>, field_count> numbers_;
};

}  // namespace rflp
