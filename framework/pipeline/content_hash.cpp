#include "pipeline/content_hash.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <evopipe/text_file.hpp>

namespace evopipe::host {

std::string hash_bytes(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string hash_file(const std::filesystem::path& file) {
  constexpr std::size_t most_bytes = std::size_t{4} << 30U;
  return hash_bytes(read_bytes(file.string(), most_bytes));
}

}  // namespace evopipe::host
