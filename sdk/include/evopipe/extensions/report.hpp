// Result tables and map layers, in C++. The problem has `void report(GENOME, ReportWriter&) const`.
#pragma once

#include <evopipe/extension.hpp>

namespace evopipe {

class ReportWriter {};

struct Report {
  static constexpr const char* name = "evopipe.report";
  static constexpr std::uint32_t revision = 1;

  template <class Class>
  static const void* table_for() {
    return nullptr;
  }
};

}  // namespace evopipe
