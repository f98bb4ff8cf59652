// Stands in for libFuzzer in the ordinary build: gives a target its seeds, and a fixed sample of mutants of them.
#include <cstdio>
#include <evopipe/random.hpp>
#include <evopipe/text_file.hpp>
#include <filesystem>
#include <set>

#include "fuzz/target.hpp"

namespace {

constexpr std::size_t mutants_per_seed = 400;

std::string mutant_of(std::string bytes, evopipe::Random random) {
  constexpr std::array<std::string_view, 16> pieces{"\n", "\"", ",",     ";",    " ", "-",  ".", "0",
                                                    "\t", "[",  "1e999", "\xff", "<", ": ", "&", "999999999999"};
  for (std::size_t edits = 1 + random.below(3); edits > 0 && !bytes.empty(); --edits) {
    const std::size_t at = random.below(bytes.size());
    const std::size_t length = 1 + random.below(12);
    switch (random.below(5)) {
      case 0: bytes.erase(at, length); break;
      case 1: bytes.insert(at, pieces[random.below(pieces.size())]); break;
      case 2: bytes.insert(at, bytes.substr(random.below(bytes.size()), length)); break;
      case 3: bytes[at] = static_cast<char>(random.below(256)); break;
      default: bytes.resize(at);
    }
  }
  return bytes;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 2) return 2;
  const std::set<std::filesystem::path> seeds{std::filesystem::directory_iterator(arguments[1]), {}};
  std::size_t tried = 0, refused = 0;
  for (const auto& file : seeds) {
    const std::string seed = evopipe::read_bytes(file.string(), std::size_t{1} << 20U);
    std::size_t mutant = 0;
    try {
      read_fuzzed(seed);  // a seed must be accepted, or its mutants would not get far
      for (mutant = 1; mutant <= mutants_per_seed; ++mutant, ++tried)
        refused += static_cast<std::size_t>(try_fuzzed(mutant_of(seed, evopipe::Random(1, mutant))));
    } catch (const std::exception& error) {
      std::printf("%s, mutant %zu: %s\n", file.c_str(), mutant, error.what());
      return 1;
    }
  }
  std::printf("%zu mutants, %zu refused\n", tried, refused);
  return refused > 0 ? 0 : 1;
}
