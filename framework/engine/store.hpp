// The rows of one population: their genomes side by side, and what is known of each cost.
#pragma once

#include <evopipe/abi.h>

#include <cstdlib>
#include <evopipe/state.hpp>
#include <memory>
#include <vector>

namespace evopipe::host {

inline constexpr std::size_t most_rows = 100'000'000;
inline constexpr std::size_t most_population_bytes = std::size_t{16} << 30U;

struct Row {
  double objective = 0;  ///< negated for a maximised problem, so that less is always better
  double violation = 0;
  std::uint64_t move = 0;
  std::uint32_t parent = 0;  ///< for a lazy row, 1 + the index of its parent; else 0
  std::uint16_t origin = 0;  ///< the step that made this candidate, as an index into the profile
  std::uint8_t knowledge = EVOPIPE_UNKNOWN;
  bool counted = false;  ///< whether its cost was ever asked for
};

class Store {
public:
  explicit Store(std::size_t genome_words) : words_(genome_words) {}

  [[nodiscard]] std::size_t size() const { return size_; }
  Row& operator[](std::size_t row) { return rows_[row]; }

  /// Makes the genome of a lazy row. Different rows may be asked for on different threads.
  std::uint64_t* genome(std::size_t row) {
    if (rows_[row].parent != 0) make_genome(row);
    return slot(row);
  }

  /// Makes room, so that genomes stay where they are up to this size. Throws BadInput past the limits.
  void reserve(std::size_t count);
  /// New rows have zero bytes and an unknown cost.
  void resize(std::size_t count, std::uint16_t origin = 0);
  /// Room must be reserved. `from` may be this store.
  void append(Store& from, std::size_t first, std::size_t count);
  /// `sign` is -1 for a maximised problem, else 1.
  void append(const evopipe_moves& moves, std::size_t genome_bytes, double sign, std::uint16_t origin);

  void save(StateWriter& state);
  void restore(StateReader& state, std::size_t origins);

private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  std::uint64_t* slot(std::size_t row) { return genomes_.get() + row * words_; }
  void make_genome(std::size_t row);

  std::size_t words_;
  std::size_t size_ = 0;
  std::vector<Row> rows_;  ///< as many as there is room for
  /// Not a vector: the slots of lazy rows are never touched, and so take no memory.
  std::unique_ptr<std::uint64_t, Free> genomes_;
  std::vector<std::uint64_t> parents_;
  std::vector<void (*)(void*, std::uint64_t)> makers_;  ///< per parent
};

}  // namespace evopipe::host
