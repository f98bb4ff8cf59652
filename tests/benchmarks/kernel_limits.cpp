// The rank kernel beside this processor's own limits, for each instruction set that it can run: the rate of
// vector minima and maxima in registers, and the rate at which the same rows can merely be read.
#include <cstdio>
#include <evopipe/random.hpp>
#include <functional>
#include <vector>

#include "rank_kernel.hpp"
#include "stopwatch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel_limits.cpp"
#include <hwy/foreach_target.h>  // must come before the other Highway headers
// This comment keeps the order.
#include <hwy/aligned_allocator.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace limits::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
using Ranks = hn::CappedTag<rflp::Rank, 32>;

/// 24 independent operations per round.
void compare(std::size_t rounds, rflp::Rank* memory) {
  const Ranks tag;
  hn::Vec<Ranks> values[12];
#pragma GCC unroll 12
  for (std::size_t i = 0; i < 12; ++i) values[i] = hn::Load(tag, memory + 32 * i);
  for (; rounds > 0; --rounds) {
    const auto low = hn::Load(tag, memory + 32 * (rounds % 8)), high = hn::Load(tag, memory + 32 * (rounds % 8 + 8));
#pragma GCC unroll 12
    for (auto& value : values) value = hn::Min(hn::Max(value, low), high);
  }
#pragma GCC unroll 12
  for (std::size_t i = 0; i < 12; ++i) hn::Store(values[i], tag, memory + 32 * i);
}

void read(std::span<const rflp::Rank* const> rows, std::size_t width, rflp::Rank* out) {
  const Ranks tag;
  auto first = hn::Zero(tag), second = first;
  for (const rflp::Rank* row : rows) {
#pragma GCC unroll 4
    for (std::size_t at = 0; at < width; at += 2 * hn::Lanes(tag)) {
      first = hn::Or(first, hn::Load(tag, row + at));
      second = hn::Or(second, hn::Load(tag, row + at + hn::Lanes(tag)));
    }
  }
  hn::Store(hn::Or(first, second), tag, out);
}

}  // namespace limits::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace limits {

HWY_EXPORT(compare);
HWY_EXPORT(read);

/// The least time of a call, in seconds.
double fastest(const std::function<void()>& work) {
  double least = HUGE_VAL;
  for (int trial = 0; trial < 30; ++trial) {
    const Stopwatch stopwatch;
    for (int call = 0; call < 50; ++call) work();
    least = std::min(least, stopwatch.seconds() / 50);
  }
  return least;
}

void report() {
  constexpr std::size_t width = 640, open = 100, rounds = 4000;
  const auto matrix = hwy::AllocateAligned<rflp::Rank>(6 * open * width);
  const auto out = hwy::AllocateAligned<rflp::Rank>(16 * width);
  evopipe::Random random(1, 0);
  std::generate_n(matrix.get(), 6 * open * width, [&] { return static_cast<rflp::Rank>(random.below(600)); });
  std::fill_n(out.get(), 16 * width, 0);
  std::vector<const rflp::Rank*> rows(open);
  for (std::size_t site = 0; site < open; ++site) rows[site] = &matrix[(6 * site + random.below(6)) * width];

  std::puts(
      "| instruction set | levels | kernel, µs | comparing alone, µs | reading alone, µs | share of the nearer limit "
      "|\n|---|---|---|---|---|---|");
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    // For processors without SSSE3 the compiler vectorises as it likes, so there is no limit to compare with.
    if (target == HWY_SCALAR || target == HWY_EMU128) continue;
    hwy::SetSupportedTargetsForTest(target);
    const double per_operation = fastest([&] { HWY_DYNAMIC_DISPATCH(compare)(rounds, out.get()); }) / (24 * rounds);
    const double reading = fastest([&] { HWY_DYNAMIC_DISPATCH(read)(rows, width, out.get()); });
    for (const std::size_t depth : {2U, 11U}) {
      const double kernel = fastest([&] { rflp::least_ranks(rows, width, depth, out.get()); });
      const std::size_t operations = open * width / rflp::rank_lanes() * (2 * depth - 1);
      const double comparing = per_operation * static_cast<double>(operations);
      std::printf("| %s | %zu | %.1f | %.1f | %.1f | %.0f%% |\n", hwy::TargetName(target), depth, kernel * 1e6,
                  comparing * 1e6, reading * 1e6, 100 * std::max(comparing, reading) / kernel);
    }
  }
}

}  // namespace limits

int main() { limits::report(); }
#endif
