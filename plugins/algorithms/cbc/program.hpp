// A linear model in the arrays that CBC loads.
#pragma once

#include <evopipe/extensions/linear_model.h>

#include <vector>

namespace cbc {

struct Program {
  void add(const evopipe_linear_row& row) {
    row_lower.push_back(row.lower);
    row_upper.push_back(row.upper);
  }

  void add(const evopipe_linear_column& column) {
    if (column.integer != 0) integers.push_back(static_cast<int>(costs.size()));
    costs.push_back(column.cost);
    lower.push_back(column.lower);
    upper.push_back(column.upper);
    for (std::size_t entry = 0; entry < column.count; ++entry) {
      rows.push_back(static_cast<int>(column.rows[entry]));
      coefficients.push_back(column.coefficients[entry]);
    }
    starts.push_back(static_cast<int>(rows.size()));
  }

  std::vector<double> row_lower, row_upper;
  std::vector<double> costs, lower, upper;
  std::vector<int> integers;
  std::vector<int> starts{0};  ///< of each column in the two arrays below
  std::vector<int> rows;
  std::vector<double> coefficients;
};

}  // namespace cbc
