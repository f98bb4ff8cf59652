// An instance as the user's files give it, before any model is applied.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace rflp {

inline constexpr std::size_t most_nodes = 1'000'000;
inline constexpr std::size_t most_matrix_entries = 100'000'000;
inline constexpr std::size_t most_file_bytes = std::size_t{1} << 30U;
/// Of any one number, so that no sum of products overflows.
inline constexpr double largest_value = 1e100;

enum class Status : std::uint8_t { free, open, closed };
enum class Geometry : std::uint8_t { none, plane, sphere };

/// On the sphere, x is the longitude and y the latitude, in degrees.
struct Location {
  double x = 0;
  double y = 0;
};

struct Site {
  std::string id;
  Location location{};
  double fixed_cost = 0;
  Status status = Status::free;
  bool failable = true;
  std::string name{};  ///< for reports; empty where the id says it all
};

struct Customer {
  std::string id;
  Location location{};
  double demand = 0;
  std::optional<double> emergency_cost{};  ///< per unit of demand
  std::string name{};
};

struct Instance {
  std::string file;  ///< for messages
  std::vector<Site> sites{};
  std::vector<Customer> customers{};
  Geometry geometry = Geometry::none;
  /// If not empty, it replaces the distances: entry `customer * sites.size() + site`.
  std::vector<double> matrix{};
  /// Whether the matrix holds the cost of a customer's whole demand, and not of one unit.
  bool matrix_includes_demand = false;
};

}  // namespace rflp
