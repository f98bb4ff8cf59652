// libFuzzer's way into a target.
#include "fuzz/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try_fuzzed({data, data + size});
  return 0;
}
