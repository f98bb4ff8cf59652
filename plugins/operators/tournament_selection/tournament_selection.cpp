#include <evopipe/operator.hpp>

/// Each parent is the best of a few candidates, drawn with replacement.
class TournamentSelection {
public:
  static void describe(evopipe::Description& it) {
    it.name("tournament_selection").summary("Draws each parent as the best of a few random candidates.");
    it.parameter("size", 2).between(1, 10'000).help("Candidates per tournament; 1 is a uniform draw.");
    it.parameter("factor", 2.0)
        .above(0)
        .at_most(1000)
        .help("Parents to draw, as a multiple of the population size; 2 gives one pair each.");
    it.input("candidates", "The individuals to draw from.");
    it.output("parents", "Copies of the winners.").passes_through("candidates");
  }

  explicit TournamentSelection(const evopipe::Parameters& given)
      : size_(given.count("size")), factor_(given.real("factor")) {}

  void apply(evopipe::Step& step) const {
    const auto candidates = step.input();
    const evopipe::Rows ranking = candidates.best(candidates.size());
    if (ranking.empty()) return;
    evopipe::Rows winners(
        static_cast<std::size_t>(std::max(1.0, std::round(factor_ * static_cast<double>(step.population_size())))));
    step.parallel_random(winners.size(), [&](std::size_t draw, evopipe::Random& random) {
      std::size_t rank = ranking.size();
      for (std::size_t entrant = 0; entrant < size_; ++entrant) rank = std::min(rank, random.below(ranking.size()));
      winners[draw] = ranking[rank];
    });
    step.output().append(candidates, winners);
  }

private:
  std::size_t size_;
  double factor_;
};

EVOPIPE_PLUGIN(TournamentSelection)
