// Runs the problem without evopipe. `ctest --test-dir build` runs this, and `evopipe check-plugin`.
#include <evopipe/testing.hpp>

int main() {
  using namespace evopipe::testing;
  ProblemTest problem(evopipe_entry(), {{"instance", "weights.txt"}});

  expect(problem.evaluate(bits("000000000000")).objective == 628, "with one heap, the difference is the total");
  expect(problem.evaluate(bits("110000000000")).objective == 628 - 2 * (31 + 47), "a moved weight counts twice");
  expect(problem.decode(bits("101000000000")) == std::vector<std::string>{"1", "3"}, "items are numbered from 1");
}
