#include "engine/problem.hpp"

#include <evopipe/extensions/generate.h>

#include "loader/versioned.hpp"

namespace evopipe::host {
namespace {

std::string label_of(const Plugin& plugin) { return "problem " + quote(plugin.name); }

const evopipe_generate& generator_of(const Plugin& plugin) {
  const auto* generator = plugin.extension<evopipe_generate>(nullptr, EVOPIPE_GENERATE, EVOPIPE_GENERATE_REVISION);
  if (generator == nullptr) throw BadInput(quote(plugin.name), " cannot generate instances");
  return *generator;
}

}  // namespace

Problem::Problem(Use use, const Notes& notes) : use_(std::move(use)), label_(label_of(*use_.plugin)) {
  Loops loops(Sharing::when_it_pays);
  Call call(label_, loops, notes);
  object_.emplace(use_, call);
  const Activity activity(label_.c_str());
  if (const evopipe_shape* shape = plugin().as_problem.shape(self())) shape_ = known_part(*shape);
  if (shape_.encoding == nullptr || shape_.bytes == 0)
    use_.place.refuse(label_, " has empty genomes; expected an encoding and at least one byte");
  if (shape_.objectives != 1)
    use_.place.refuse(label_, " has ", shape_.objectives, " objectives; this evopipe takes 1");
  for (const Shape& shared :
       {Shape::bits(shape_.length), Shape::permutation(shape_.length), Shape::reals(shape_.length)}) {
    if (shared.encoding == shape_.encoding && shared.bytes != shape_.bytes) {
      use_.place.refuse(label_, " has genomes of ", shape_.bytes, " bytes; ", quote(shared.encoding), " of length ",
                        shape_.length, " take ", shared.bytes);
    }
  }
}

void Problem::measure(Measure how, Call& call, const void* const* genomes, std::size_t count, double* objectives,
                      double* violations) const {
  const auto function = how == Measure::bound ? plugin().as_problem.bound : plugin().as_problem.evaluate;
  call.invoke([&] { return function(self(), &call, genomes, count, objectives, violations); });
  for (std::size_t row = 0; row < count; ++row) {
    if (std::isnan(objectives[row]) || std::isnan(violations[row]))
      throw std::runtime_error(label_ + " gave NaN as a cost; expected a number");
    if (violations[row] < 0)
      throw std::runtime_error(concat(label_, " gave the violation ", violations[row], "; expected 0 or more"));
  }
}

Solution Problem::decode(GenomeBytes genome) const {
  Loops loops(Sharing::never);
  Call call(label_, loops);
  const void* address = genome.data();
  Cost cost;
  measure(Measure::exact, call, &address, 1, &cost.objective, &cost.violation);
  call.invoke([&] { return plugin().as_problem.decode(self(), &call, address); });
  return {std::move(genome), cost, std::move(call.emitted), std::move(call.records)};
}

GenomeBytes Problem::encode(const std::vector<std::string>& items) const {
  if (plugin().as_problem.encode == nullptr) throw BadInput(label_, " cannot read a solution");
  std::vector<const char*> texts;
  texts.reserve(items.size());
  for (const auto& item : items) texts.push_back(item.c_str());
  GenomeBytes genome(genome_words());
  Loops loops(Sharing::never);
  Call call("the solution for " + label_, loops);
  call.invoke([&] { return plugin().as_problem.encode(self(), &call, texts.data(), texts.size(), genome.data()); });
  return genome;
}

std::vector<Parameter> generator_parameters(const Plugin& plugin) {
  return read_parameters(generator_of(plugin).parameters);
}

std::string generate_instance(const Plugin& plugin, const Settings& settings, std::uint64_t seed) {
  Loops loops(Sharing::never);
  Call call(label_of(plugin), loops);
  call.provide(settings);
  call.random_key = derive_key(evopipe_random_mix(seed), "problem");
  call.invoke([&] { return generator_of(plugin).generate(&call); });
  return call.take_emitted();
}

}  // namespace evopipe::host
