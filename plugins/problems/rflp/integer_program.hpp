// Both cost models as an integer program. docs/exact.md lists its columns and rows.
#pragma once

#include <evopipe/extensions/linear_model.hpp>

#include "model.hpp"

namespace rflp {

evopipe::LinearSize integer_program_size(const Model& model);

/// The first columns are the sites, in their order.
void write_integer_program(const Model& model, const evopipe::LinearWriter& writer);

}  // namespace rflp
