// The checks that compare a problem's extensions with its full evaluation.
#include <evopipe/extensions/distances.h>
#include <evopipe/extensions/flips.h>
#include <evopipe/extensions/repair.h>

#include <evopipe/extensions/swaps.hpp>
#include <evopipe/population.hpp>

#include "engine/conformance/bench.hpp"

namespace evopipe::host::conformance {

namespace {

void check_nearest(Bench& bench, const evopipe_distances& table, std::uint32_t city) {
  const std::size_t length = bench.shape().length;
  std::vector<std::uint32_t> nearest(std::min<std::size_t>(5, length - 1));
  bench.call.invoke(
      [&] { return table.nearest(bench.problem->self(), &bench.call, city, nearest.size(), nearest.data()); });
  std::vector<bool> listed(length);
  listed[city] = true;
  double farthest = 0;
  for (const std::uint32_t other : nearest) {
    if (other >= length || listed[other])
      fail("the nearest to ", city, " include ", other, "; expected other cities, once each");
    listed[other] = true;
    farthest = std::max(farthest, table.distance(bench.problem->self(), city, other));
  }
  for (std::uint32_t other = 0; other < length; ++other) {
    if (!listed[other] && table.distance(bench.problem->self(), city, other) < farthest)
      fail("the nearest to ", city, " leave out ", other, ", which is nearer than one of them");
  }
}

}  // namespace

std::string check_flips(const Subject& subject) {
  Bench bench(subject);
  const auto& table = bench.extension<evopipe_flips>(EVOPIPE_FLIPS, EVOPIPE_FLIPS_REVISION);
  bench.require_encoding("bits");
  constexpr std::size_t most_flips = 128;
  const std::size_t length = bench.shape().length;
  for (std::size_t index = 0; index < bench.genomes.size(); ++index) {
    GenomeBytes& genome = bench.genomes[index];
    Costs claimed(length);
    bench.call.invoke([&] {
      return table.flips(bench.problem->self(), &bench.call, genome.data(), claimed.objectives.data(),
                         claimed.violations.data());
    });
    double largest = std::abs(bench.cost(genome).objective);
    for (const double objective : claimed.objectives) {
      if (std::isfinite(objective)) largest = std::max(largest, std::abs(objective));
    }
    const std::size_t stride = 1 + length / most_flips;
    for (std::size_t bit = index % stride; bit < length; bit += stride) {
      Bits(genome.data(), length).flip(bit);
      const Cost exact = bench.cost(genome);
      Bits(genome.data(), length).flip(bit);
      if (!is_bound_of(claimed[bit], exact, bench.problem->maximize()) ||
          std::abs(claimed[bit].objective - exact.objective) > 1e-9 * largest) {
        fail("the delta for bit ", bit, " disagrees with a full evaluation: ", cost_text(claimed[bit]), " against ",
             cost_text(exact), "; it may only err on the good side, by 1e-9 of the largest cost");
      }
    }
  }
  return "the deltas agree with full evaluations";
}

std::string check_repair(const Subject& subject) {
  Bench bench(subject);
  const auto& table = bench.extension<evopipe_repair>(EVOPIPE_REPAIR, EVOPIPE_REPAIR_REVISION);
  const auto repaired = [&](GenomeBytes genome) {
    void* address = genome.data();
    bench.call.invoke([&] { return table.repair(bench.problem->self(), &bench.call, &address, 1); });
    return genome;
  };
  const auto infeasible = [&](const GenomeBytes& genome) {
    const void* address = genome.data();
    std::uint8_t flag = 0;
    bench.call.invoke([&] { return table.infeasible(bench.problem->self(), &bench.call, &address, 1, &flag); });
    if (const Cost cost = bench.cost(genome); cost.feasible() != (flag == 0))
      fail("a genome is called ", flag == 0 ? "feasible" : "infeasible", ", but its violation is ", cost.violation);
    return flag != 0;
  };
  std::size_t count = 0;
  for (const GenomeBytes& genome : bench.genomes) {
    if (!infeasible(genome)) continue;
    const GenomeBytes mended = repaired(genome);
    if (const std::string fault = fault_of(mended.data(), bench.shape()); !fault.empty())
      fail("repair leaves an invalid genome: ", fault);
    if (infeasible(mended)) fail("repair leaves a genome infeasible, with violation ", bench.cost(mended).violation);
    if (repaired(genome) != mended) fail("repair gives two results for one genome; expected no randomness");
    ++count;
  }
  if (count == 0) throw NotChecked{"none of the genomes tried is infeasible"};
  return concat(count, " infeasible genomes become feasible");
}

std::string check_swaps(const Subject& subject) {
  Bench bench(subject);
  const auto& table = bench.extension<evopipe_swaps>(EVOPIPE_SWAPS, EVOPIPE_SWAPS_REVISION);
  bench.require_encoding("bits");
  const double sign = bench.problem->maximize() ? -1 : 1;
  const Activity activity(bench.call.label.c_str());
  std::size_t count = 0;
  for (GenomeBytes& genome : bench.genomes) {
    Cost before = bench.cost(genome);
    if (!before.feasible()) continue;
    void* state = nullptr;
    bench.call.invoke([&] { return table.begin(bench.problem->self(), &bench.call, genome.data(), 1, &state); });
    const std::unique_ptr<void, void (*)(void*)> walk(state, table.end);
    const Bits bits(genome.data(), bench.shape().length);
    for (int moves = 0; moves < 10; ++moves, ++count) {
      BitMove move;
      bench.call.invoke([&] { return table.best(state, &bench.call, &move); });
      if (!(move.gain > 0)) break;
      if ((move.clear != no_bit && (move.clear >= bits.size() || !bits[move.clear])) ||
          (move.set != no_bit && (move.set >= bits.size() || bits[move.set])))
        fail("a move clears a bit that is not a one, or sets one that is not a zero");
      bench.call.invoke([&] { return table.make(state, &bench.call, &move); });
      move.make_in(bits);
      const Cost after = bench.cost(genome);
      // A gain is only promised to be a close estimate.
      const double scale = std::max(std::abs(before.objective), std::abs(after.objective));
      if (!after.feasible() ||
          std::abs(sign * (before.objective - after.objective) - move.gain) > 0.1 * move.gain + 1e-3 * scale) {
        fail("the gain ", move.gain, " disagrees with a full evaluation, which goes from ", cost_text(before), " to ",
             cost_text(after));
      }
      before = after;
    }
  }
  if (count == 0) throw NotChecked{"none of the genomes tried is feasible and has a move that gains"};
  return concat("the gains of ", count, " moves agree with full evaluations");
}

std::string check_distances(const Subject& subject) {
  Bench bench(subject);
  const auto& table = bench.extension<evopipe_distances>(EVOPIPE_DISTANCES, EVOPIPE_DISTANCES_REVISION);
  bench.require_encoding("permutation");
  const Activity activity(bench.call.label.c_str());
  for (const GenomeBytes& genome : bench.genomes) {
    std::vector<std::uint32_t> tour(bench.shape().length);
    std::memcpy(tour.data(), genome.data(), bench.shape().bytes);
    double length = 0;
    std::uint32_t from = tour.back();
    for (const std::uint32_t to : tour) {
      const double distance = table.distance(bench.problem->self(), from, to);
      if (distance != table.distance(bench.problem->self(), to, from))
        fail("the distances between ", from, " and ", to, " are not symmetric");
      length += distance;
      from = to;
    }
    if (const Cost exact = bench.cost(genome); !(std::abs(length - exact.objective) <= 1e-9 * length))
      fail("a tour's distances add up to ", length, ", but a full evaluation gives ", cost_text(exact));
  }
  for (std::size_t city = 0; city < bench.shape().length; city += 1 + bench.shape().length / 50)
    check_nearest(bench, table, static_cast<std::uint32_t>(city));
  return "they add up to the objective, and the nearest cities are the nearest";
}

}  // namespace evopipe::host::conformance
