// TSPLIB files.
// Sources: plugins/problems/tsp/tsplib.cpp
// Replay: tsplib_reader
#include <evopipe/text_file.hpp>

#include "fuzz/target.hpp"
#include "tsp/nearest_cities.hpp"
#include "tsp/tsplib.hpp"

void read_fuzzed(const std::string& bytes) {
  const tsp::Instance instance = tsp::read_tsplib(evopipe::decode_text(bytes, "file"), "file");
  expect(instance.size > 0 && (instance.points.empty() || instance.points.size() == instance.size),
         "there are cities, and coordinates for all or none");
  for (std::size_t from = 0; from < instance.size; ++from) {
    for (std::size_t to = 0; to <= from; ++to) {
      const double distance = instance.distance(from, to);
      expect(distance >= 0 && std::isfinite(distance) && distance == instance.distance(to, from),
             "distances are finite, symmetric and not negative");
    }
  }
  std::vector<std::uint32_t> others(instance.size - 1);
  tsp::NearestCities(instance).find(0, others);
  std::ranges::sort(others);
  for (std::size_t index = 0; index < others.size(); ++index)
    expect(others[index] == index + 1, "every other city is found once");
}
