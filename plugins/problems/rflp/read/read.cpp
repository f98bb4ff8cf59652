#include "read/read.hpp"

#include <evopipe/text_file.hpp>

#include "read/benchmark_file.hpp"
#include "read/site_table.hpp"

namespace rflp {

void describe_input(evopipe::Description& it) {
  it.parameter("instance", evopipe::Type::path).required().help("A table of sites, or an OR-Library or UflLib file.");
  it.parameter("fixed_cost", evopipe::Type::real)
      .between(0, largest_value)
      .help("Every site's fixed cost, for a table without that column.");
}

Instance read_instance(const evopipe::Parameters& given) {
  const std::string file = given.text("instance");
  const std::string text = evopipe::read_text(file, most_file_bytes);
  if (is_benchmark_file(text)) return read_benchmark_file(text, file);
  return read_site_table(text, file, given.has("fixed_cost") ? std::optional(given.real("fixed_cost")) : std::nullopt);
}

}  // namespace rflp
