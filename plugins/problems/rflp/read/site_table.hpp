// A CSV table in which each row is both a site and a customer.
#pragma once

#include <string_view>

#include "instance.hpp"

namespace rflp {

Instance read_site_table(std::string_view text, const std::string& file, std::optional<double> fixed_cost);

}  // namespace rflp
