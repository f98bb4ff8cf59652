// What the names in a header mean, whatever their case, spacing and units.
#pragma once

#include <bitset>

#include "read/input.hpp"
#include "read/table.hpp"

namespace rflp {

/// Of a table of sites or customers; as many as a sheet can have.
inline constexpr std::size_t most_columns = 16'384;

using Fields = std::bitset<field_count>;

/// A name in lower case without spacing, brackets, or units and years at its end: `Fixed cost (EUR)` is `fixedcost`.
std::string header_key(std::string_view name);

/// Whether `key` is among the words, which blanks set apart.
bool is_one_of(std::string_view key, std::string_view words);

/// How many of the wanted fields the row names.
std::size_t count_fields(const Table& table, std::size_t row, Fields wanted, const ReadOptions& options);

/// Per field its column, if it has one. Of the two kinds of coordinates, at most one is kept.
using Columns = std::array<std::optional<std::size_t>, field_count>;

/// Refuses two columns with an equal claim to a field. Notes what it took, unless the header is clean.
Columns find_columns(const Table& table, Fields wanted, const ReadOptions& options);

/// Whether a column has the name that the user gave.
bool is_named(const Table& table, Cell cell, std::string_view given);

/// Refuses the table for lack of this field.
[[noreturn]] void refuse_missing(const Table& table, Field field, const ReadOptions& options);

}  // namespace rflp
