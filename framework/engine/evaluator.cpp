#include "engine/evaluator.hpp"

#include <evopipe/call.hpp>
#include <numeric>

namespace evopipe::host {

using Measure = Problem::Measure;

Evaluator::Evaluator(const Problem& problem, Loops& loops, std::size_t origins)
    : problem_(problem), loops_(loops), sign_(problem.maximize() ? -1 : 1), yields_(origins) {}

void Evaluator::count(Row& row) {
  if (row.counted) return;
  row.counted = true;
  ++yields_[row.origin].evaluations;
}

void Evaluator::measure_piece(Measure how, const Population& population, std::span<Rank> ranks) const {
  constexpr std::size_t batch = 64;
  std::array<const void*, batch> genomes{};
  std::array<Row*, batch> rows{};
  std::array<double, batch> objectives{}, violations{};
  Call call(problem_.label(), loops_);
  for (std::size_t first = 0; first < ranks.size(); first += batch) {
    const std::span<Rank> part = ranks.subspan(first, std::min(batch, ranks.size() - first));
    for (std::size_t i = 0; i < part.size(); ++i) {
      const auto slot = population.at(part[i].position);
      genomes[i] = slot.genome();
      rows[i] = &slot.row();
    }
    problem_.measure(how, call, genomes.data(), part.size(), objectives.data(), violations.data());
    for (std::size_t i = 0; i < part.size(); ++i) {
      Row& row = *rows[i];
      if (row.knowledge == EVOPIPE_BOUND && (sign_ * objectives[i] < row.objective || violations[i] != row.violation)) {
        throw std::runtime_error(concat(problem_.label(), " evaluates a genome as ", objectives[i], " with violation ",
                                        violations[i], ", which its bound of ", sign_ * row.objective,
                                        " with violation ", row.violation, " rules out"));
      }
      part[i].objective = row.objective = sign_ * objectives[i];
      part[i].violation = row.violation = violations[i];
      row.knowledge = how == Measure::exact ? EVOPIPE_EXACT : EVOPIPE_BOUND;
    }
  }
}

void Evaluator::measure(Measure how, const Population& population, std::span<Rank> ranks) {
  if (ranks.empty()) return;
  Call call(problem_.label(), loops_);
  const evopipe::Call loop(&call);
  // Two lambdas, so that each has its own pace.
  if (how == Measure::exact) {
    loop.parallel_ranges(ranks.size(), [&](std::size_t begin, std::size_t end) {
      measure_piece(Measure::exact, population, ranks.subspan(begin, end - begin));
    });
  } else {
    loop.parallel_ranges(ranks.size(), [&](std::size_t begin, std::size_t end) {
      measure_piece(Measure::bound, population, ranks.subspan(begin, end - begin));
    });
  }
}

void Evaluator::consider(const Population& population, const Rank& rank) {
  const Cost cost{sign_ * rank.objective, rank.violation};
  if (!best_.genome.empty() && !better(cost, best_.cost, problem_.maximize())) return;
  const auto slot = population.at(rank.position);
  best_.genome.assign(slot.genome(), slot.genome() + problem_.genome_words());
  best_.cost = cost;
  ++yields_[slot.row().origin].improvements;
}

void Evaluator::evaluate_all(const Population& population) {
  unknown_.clear();
  std::optional<Rank> first;
  const auto keep_first = [&first](const Rank& rank) {
    if (!first || rank < *first) first = rank;
  };
  population.for_each([&](std::size_t position, Row& row) {
    count(row);
    if (row.knowledge == EVOPIPE_EXACT) {
      keep_first({row.violation, row.objective, position});
    } else {
      unknown_.push_back({0, 0, position});
    }
  });
  measure(Measure::exact, population, unknown_);
  std::ranges::for_each(unknown_, keep_first);
  if (first) consider(population, *first);
}

/// Merges exact rows into `top_`, which stays sorted and at most `count` long.
void Evaluator::admit(std::span<Rank> exact, std::size_t count) {
  auto end = exact.end();
  if (top_.size() == count)
    end = std::remove_if(exact.begin(), end, [&](const Rank& rank) { return top_.back() < rank; });
  if (end == exact.begin()) return;
  if (const auto kept = static_cast<std::ptrdiff_t>(count); end - exact.begin() > kept) {
    std::nth_element(exact.begin(), exact.begin() + kept, end);
    end = exact.begin() + kept;
  }
  std::sort(exact.begin(), end);
  merged_.resize(top_.size() + static_cast<std::size_t>(end - exact.begin()));
  std::merge(top_.begin(), top_.end(), exact.begin(), end, merged_.begin());
  merged_.resize(std::min(count, merged_.size()));
  top_.swap(merged_);
}

// A row whose bound ranks behind the last of `count` exact rows cannot be among the best, and is never
// evaluated. The rest are evaluated most promising first, in rounds, since each round lowers that cutoff.
std::span<const Rank> Evaluator::rank(const Population& population, std::size_t count) {
  if (count > population.size())
    throw std::out_of_range(concat("the best ", count, " are asked of a population of ", population.size()));
  for (auto* scratch : {&top_, &exact_, &bounded_, &unknown_}) scratch->clear();
  if (count == 0) return top_;

  const auto hopeless = [&](const Rank& rank) { return top_.size() == count && top_.back() < rank; };
  population.for_each([&](std::size_t position, Row& row) {
    this->count(row);
    const Rank rank{row.violation, row.objective, position};
    if (row.knowledge == EVOPIPE_UNKNOWN) return unknown_.push_back(rank);
    if (hopeless(rank)) return;
    if (row.knowledge == EVOPIPE_BOUND) return bounded_.push_back(rank);
    // Survivors come in order, and need no second sorting.
    (top_.size() < count && (top_.empty() || top_.back() < rank) ? top_ : exact_).push_back(rank);
  });

  const bool bounds_help = problem_.has_bound() && count < population.size();
  measure(bounds_help ? Measure::bound : Measure::exact, population, unknown_);
  std::ranges::remove_copy_if(unknown_, std::back_inserter(bounds_help ? bounded_ : exact_), hopeless);
  admit(exact_, count);

  constexpr std::size_t least_round = 32;
  for (std::size_t round = least_round;; round *= 2) {
    std::erase_if(bounded_, hopeless);
    if (bounded_.empty()) break;
    // No more than `count` can enter, so a smaller round would rarely save an evaluation.
    round = std::min(bounded_.size(), std::max(round, count));
    const auto promising = bounded_.end() - static_cast<std::ptrdiff_t>(round);
    if (round < bounded_.size())
      std::nth_element(bounded_.begin(), promising, bounded_.end(), [](const Rank& a, const Rank& b) { return b < a; });
    measure(Measure::exact, population, {promising, bounded_.end()});
    admit({promising, bounded_.end()}, count);
    bounded_.erase(promising, bounded_.end());
  }
  consider(population, top_.front());
  return top_;
}

std::uint64_t Evaluator::evaluations() const {
  return std::transform_reduce(yields_.begin(), yields_.end(), std::uint64_t{0}, std::plus(),
                               [](const Yield& yield) { return yield.evaluations; });
}

void Evaluator::save(StateWriter& state) const { state.write(best_.genome, best_.cost, yields_); }

void Evaluator::restore(StateReader& state) {
  const std::size_t origins = yields_.size();
  state.read(best_.genome, best_.cost, yields_);
  if (yields_.size() != origins || (!best_.genome.empty() && best_.genome.size() != problem_.genome_words())) {
    throw BadInput("the saved state does not fit the pipeline");
  }
}

}  // namespace evopipe::host
