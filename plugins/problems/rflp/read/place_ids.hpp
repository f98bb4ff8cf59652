// The ids of a table's places: from the id column, else from the names, else the numbers from 1.
#pragma once

#include "read/header.hpp"

namespace rflp {

/// One per row below the header, all different. A repeated id is refused; a repeated name becomes "NAME (2)".
std::vector<std::string> place_ids(const Table& table, const Columns& columns, const ReadOptions& options);

}  // namespace rflp
