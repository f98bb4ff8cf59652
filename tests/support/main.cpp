// The entry of the test program. A run in which every test was skipped ends with 77, which ctest shows as such.
#include <boost/test/tree/observer.hpp>
#include <boost/test/unit_test.hpp>

namespace {

struct Counter : boost::unit_test::test_observer {
  void test_unit_start(const boost::unit_test::test_unit& unit) override {
    started += unit.p_type == boost::unit_test::TUT_CASE ? 1 : 0;
  }
  // Boost 1.74 misreads a flag of its own unless this comes after its observers.
  int priority() override { return 1; }
  int started = 0;
};

}  // namespace

int main(int argc, char** argv) {
  static Counter counter;
  const auto observe = [] {
    boost::unit_test::framework::register_observer(counter);
    return true;
  };
  const int status = boost::unit_test::unit_test_main(observe, argc, argv);
  return status == 0 && counter.started == 0 ? 77 : status;
}
