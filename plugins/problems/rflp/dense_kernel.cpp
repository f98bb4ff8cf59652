#include "dense_kernel.hpp"

#include <array>
#include <cmath>

// Highway compiles this file once per instruction set, and picks one when the program runs.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "dense_kernel.cpp"
#include <hwy/foreach_target.h>  // must come before highway.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace rflp::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Doubles>;

/// `Width` vectors of customers at a time. With a fixed `Depth` the slots stay in registers; 0 takes any.
template <std::size_t Depth, std::size_t Width>
HWY_NOINLINE void costs_at_depth(const DenseJob& job) {
  const Doubles tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t depth = Depth != 0 ? Depth : job.weights.size();
  for (std::size_t first = 0; first < job.customers; first += Width * lanes) {
    Vector slots[Width][Depth != 0 ? Depth : deepest_dense];  // NOLINT(*-c-arrays): std::array drops vector attributes
#pragma GCC unroll 4
    for (std::size_t part = 0; part < Width; ++part) {
      Vector end = hn::Set(tag, HUGE_VAL);
      for (const double* row : job.ends) end = hn::Min(end, hn::Load(tag, row + first + part * lanes));
#pragma GCC unroll 16
      for (std::size_t level = 0; level < depth; ++level) slots[part][level] = end;
    }
    for (const double* row : job.failable) {
#pragma GCC unroll 4
      for (std::size_t part = 0; part < Width; ++part) {
        // From the back, so that no level waits for another.
        const Vector cost = hn::Load(tag, row + first + part * lanes);
#pragma GCC unroll 16
        for (std::size_t level = depth - 1; level > 0; --level)
          slots[part][level] = hn::Min(slots[part][level], hn::Max(slots[part][level - 1], cost));
        slots[part][0] = hn::Min(slots[part][0], cost);
      }
    }
#pragma GCC unroll 4
    for (std::size_t part = 0; part < Width; ++part) {
      Vector sum = hn::Zero(tag);
#pragma GCC unroll 16
      for (std::size_t level = 0; level < depth; ++level)
        sum = hn::Add(sum, hn::Mul(hn::Set(tag, job.weights[level]), slots[part][level]));
      hn::StoreU(sum, tag, job.costs + first + part * lanes);
    }
  }
}

void costs(const DenseJob& job) {
  static constexpr std::array kernels{costs_at_depth<0, 1>,  costs_at_depth<1, 4>,  costs_at_depth<2, 4>,
                                      costs_at_depth<3, 4>,  costs_at_depth<4, 2>,  costs_at_depth<5, 2>,
                                      costs_at_depth<6, 2>,  costs_at_depth<7, 1>,  costs_at_depth<8, 1>,
                                      costs_at_depth<9, 1>,  costs_at_depth<10, 1>, costs_at_depth<11, 1>,
                                      costs_at_depth<12, 1>, costs_at_depth<13, 1>, costs_at_depth<14, 1>};
  kernels[job.weights.size() < kernels.size() ? job.weights.size() : 0](job);
}

std::size_t lanes() { return hn::Lanes(Doubles()); }

}  // namespace rflp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rflp {

HWY_EXPORT(costs);
HWY_EXPORT(lanes);

void dense_costs(const DenseJob& job) { HWY_DYNAMIC_DISPATCH(costs)(job); }
std::size_t dense_lanes() { return HWY_DYNAMIC_DISPATCH(lanes)(); }

}  // namespace rflp
#endif
