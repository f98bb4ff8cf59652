// The cost of shipping from a site to a customer. All else is built on these numbers.
#pragma once

#include <array>
#include <cmath>
#include <evopipe/portable_math.hpp>

#include "instance.hpp"

namespace rflp {

inline constexpr double earth_radius_km = 6371.0088;
inline constexpr double earth_radius_miles = 3958.7613;

/// A location in space, where a longer straight line always means a longer way.
using Point = std::array<double, 3>;

inline double squared_distance(const Point& a, const Point& b) {
  return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
}

class Shipping {
public:
  /// The instance must outlive this.
  Shipping(const Instance& instance, double earth_radius);

  [[nodiscard]] std::size_t sites() const { return instance_->sites.size(); }
  [[nodiscard]] std::size_t customers() const { return weights_.size(); }

  /// d_ij: the cost of the customer's whole demand.
  [[nodiscard]] double operator()(std::size_t customer, std::size_t site) const {
    return weights_[customer] * entry(customer, site);
  }

  /// c_ij: the distance, or the cost of one unit.
  [[nodiscard]] double per_unit(std::size_t customer, std::size_t site) const;

  /// At least the customer's cost from every site.
  [[nodiscard]] double ceiling(std::size_t customer) const;

  /// Both are empty if a matrix gives the costs.
  [[nodiscard]] const std::vector<Point>& site_points() const { return site_points_; }
  [[nodiscard]] const std::vector<Point>& customer_points() const { return customer_points_; }

private:
  [[nodiscard]] double entry(std::size_t customer, std::size_t site) const {
    if (site_points_.empty()) return instance_->matrix[customer * sites() + site];
    return way_of(std::sqrt(squared_distance(customer_points_[customer], site_points_[site])));
  }

  /// On the unit sphere, half the chord is the root of the haversine.
  [[nodiscard]] double way_of(double straight) const {
    return instance_->geometry == Geometry::plane
               ? straight
               : 2 * earth_radius_ * evopipe::portable::asin(std::min(1.0, straight / 2));
  }

  const Instance* instance_;
  double earth_radius_;
  std::vector<double> weights_;
  std::vector<Point> site_points_, customer_points_;
  double site_radius_ = 0;  ///< of a ball around the first site that holds them all
};

}  // namespace rflp
