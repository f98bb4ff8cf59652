// One number as people type it, with thousands separators, a currency sign or a decimal comma.
#pragma once

#include <optional>
#include <string_view>

namespace rflp {

/// Both readings: `1,234` has two that differ, `1,5` has one, and `12` has the same twice.
struct TypedNumber {
  std::optional<double> with_point{};
  std::optional<double> with_comma{};
  std::string_view currency{};
};

/// `compass` is "NS" or "EW" where such a letter may stand for the sign of an angle.
TypedNumber read_typed_number(std::string_view text, std::string_view compass = {});

}  // namespace rflp
