// A table of distances or costs per unit: a grid of customers by sites, or a list with a row per pair.
#pragma once

#include "instance.hpp"
#include "read/input.hpp"

namespace rflp {

/// The matrix for the instance's customers and sites. With `same_places`, customer i is site i: it is then 0 from
/// itself, and a pair that is given one way round holds for both. Any other gap needs `missing_distance`.
std::vector<double> read_distance_table(InputFile file, const Instance& instance, bool same_places,
                                        const ReadOptions& options);

}  // namespace rflp
