#include "study/comparisons.hpp"

namespace evopipe::host::study {
namespace {

constexpr double most_equal_budget = 1.1;

/// One for each seed that both have, in units of `unit`.
std::vector<Difference> paired(const Scores& own, const Scores& baseline, double unit) {
  std::vector<Difference> differences;
  for (const Score& one : own) {
    const auto other = std::ranges::lower_bound(baseline, one.seed, {}, &Score::seed);
    if (other == baseline.end() || other->seed != one.seed) continue;
    const double size = std::max(std::abs(one.value), std::abs(other->value));
    differences.push_back({one.value == other->value ? 0 : (one.value - other->value) / unit,
                           std::isfinite(size) ? relative_tolerance * size / unit : 0});
  }
  return differences;
}

std::vector<double> finite_values(const std::vector<Difference>& differences) {
  std::vector<double> values;
  for (const Difference& each : differences) {
    if (std::isfinite(each.value)) values.push_back(std::abs(each.value) > each.tolerance ? each.value : 0);
  }
  return values;
}

/// Applies Holm's correction to the comparisons of these cells or variants.
template <class Items>
void correct(Items&& items) {
  std::vector<double> p_values;
  for (const auto& item : items) {
    if (item.comparison) p_values.push_back(item.comparison->test.p_value);
  }
  const std::vector<double> corrected = holm(p_values);
  auto next = corrected.begin();
  for (auto& item : items) {
    if (item.comparison) item.comparison->p_holm = *next++;
  }
}

/// What a variant gathers from instance to instance.
struct Evidence {
  std::vector<Difference> differences;  ///< in percent of the baseline's mean
  std::vector<Moments> samples;         ///< of the finite ones, per instance
  std::vector<double> gaps, budgets;
};

void compare_on_instance(Summary& summary, const std::vector<Scores>& scores, std::size_t first, std::size_t end,
                         std::vector<Evidence>& evidence) {
  const std::vector<Cell>& cells = summary.layout.cells;
  std::size_t base = first;
  while (base < end && cells[base].variant != summary.layout.baseline) ++base;
  if (base == end) return;
  const CellSummary& baseline = summary.cells[base];
  const double reference = std::abs(baseline.moments.mean.value_or(0));

  for (std::size_t index = first; index < end; ++index) {
    CellSummary& own = summary.cells[index];
    Evidence& gathered = evidence[cells[index].variant];
    VariantSummary& variant = summary.ranking[cells[index].variant];
    if (own.moments.mean && baseline.moments.mean)
      own.gap_percent = gap_percent(*own.moments.mean, *baseline.moments.mean, cells[index].setup.maximize);
    if (own.gap_percent) gathered.gaps.push_back(*own.gap_percent);
    if (own.mean_evaluations && baseline.mean_evaluations > 0) {
      const double ratio = gathered.budgets.emplace_back(*own.mean_evaluations / *baseline.mean_evaluations);
      variant.unequal_budget |= ratio > most_equal_budget || ratio < 1 / most_equal_budget;
    }
    variant.other_objective |= cells[index].setup.objective_hash != cells[base].setup.objective_hash;

    const auto differences = paired(scores[index], scores[base], reference > 0 ? reference / 100 : 1);
    if (index == base || differences.empty()) continue;
    own.comparison = {signed_rank_test(differences)};
    gathered.differences.insert(gathered.differences.end(), differences.begin(), differences.end());
    const std::vector<double> finite = finite_values(differences);
    // The interval comes from pairs, so it is one for the gap only if every run that counts is in a pair.
    const bool all_paired = finite.size() == own.objectives.size() && finite.size() == baseline.objectives.size();
    if (own.gap_percent) gathered.samples.push_back(all_paired ? moments_of(finite) : Moments{});
  }
  correct(std::span(summary.cells).subspan(first, end - first));
}

/// The means of an instance's cells, turned as scores are; none unless every variant has runs there.
std::vector<double> friedman_block(const Summary& summary, std::size_t first, std::size_t end) {
  std::vector<double> block;
  for (std::size_t index = first; index < end; ++index) {
    const CellSummary& cell = summary.cells[index];
    const double sign = summary.layout.cells[index].setup.maximize ? -1 : 1;
    if (cell.runs > 0) block.push_back(cell.objectives.size() == cell.runs ? sign * *cell.moments.mean : HUGE_VAL);
  }
  return block.size() == summary.layout.variants.size() ? block : std::vector<double>{};
}

/// The ranking ascends in this.
double place_of(const VariantSummary& variant, bool ablation) {
  if (variant.gap_percent) return ablation ? -*variant.gap_percent : *variant.gap_percent;
  // A variant that never finds a feasible solution has no gap, but the greatest loss of all.
  return ablation && variant.comparison && variant.comparison->test.effect_size > 0 ? -HUGE_VAL : HUGE_VAL;
}

}  // namespace

std::optional<double> gap_percent(double objective, double reference, bool maximize) {
  if (same_objective(objective, reference)) return 0;
  if (reference == 0) return std::nullopt;
  return (maximize ? -100 : 100) * (objective - reference) / std::abs(reference);
}

void compare_variants(Summary& summary, const std::vector<Scores>& scores) {
  const std::vector<Cell>& cells = summary.layout.cells;
  std::vector<VariantSummary>& ranking = summary.ranking;
  for (std::size_t variant = 0; variant < summary.layout.variants.size(); ++variant) ranking.push_back({variant});
  std::vector<Evidence> evidence(ranking.size());
  std::vector<std::vector<double>> blocks;
  for (std::size_t first = 0, end = 0; first < cells.size(); first = end) {
    while (end < cells.size() && cells[end].instance == cells[first].instance) ++end;
    compare_on_instance(summary, scores, first, end, evidence);
    if (auto block = friedman_block(summary, first, end); block.size() > 1) blocks.push_back(std::move(block));
  }
  summary.friedman = friedman_test(blocks);

  for (std::size_t index = 0; index < cells.size(); ++index) {
    VariantSummary& variant = ranking[cells[index].variant];
    if (const auto& comparison = summary.cells[index].comparison)
      ++(comparison->verdict() < 0 ? variant.better : comparison->verdict() > 0 ? variant.worse : variant.level);
  }
  for (VariantSummary& variant : ranking) {
    Evidence& gathered = evidence[variant.variant];
    variant.gap_percent = moments_of(gathered.gaps).mean;
    variant.interval = confidence_interval(gathered.samples);
    variant.evaluations_ratio = moments_of(gathered.budgets).mean;
    if (!gathered.differences.empty()) variant.comparison = {signed_rank_test(std::move(gathered.differences))};
    if (!blocks.empty()) variant.mean_rank = summary.friedman.mean_ranks[variant.variant];
  }
  correct(ranking);
  std::ranges::stable_sort(ranking, {},
                           [&](const auto& variant) { return place_of(variant, summary.layout.ablation); });
}

}  // namespace evopipe::host::study
