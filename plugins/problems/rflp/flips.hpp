// The costs of all one-bit neighbours of a plan, in one pass over the customers.
#pragma once

#include "objective.hpp"

namespace rflp {

/// Entry j is at most the cost with site j flipped, and below it by no more than a margin for rounding.
void flip_bounds(const Model& model, evopipe::ConstBits plan, std::span<double> bounds);

}  // namespace rflp
