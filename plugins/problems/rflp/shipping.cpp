#include "shipping.hpp"

#include <algorithm>

namespace rflp {
namespace {

Point point_of(const Location& location, Geometry geometry) {
  using evopipe::portable::cos;
  using evopipe::portable::sin;
  if (geometry == Geometry::plane) return {location.x, location.y, 0};
  const double longitude = location.x * (std::numbers::pi / 180);
  const double latitude = location.y * (std::numbers::pi / 180);
  return {cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)};
}

}  // namespace

Shipping::Shipping(const Instance& instance, double earth_radius) : instance_(&instance), earth_radius_(earth_radius) {
  for (const Customer& customer : instance.customers)
    weights_.push_back(instance.matrix_includes_demand ? 1 : customer.demand);
  if (!instance.matrix.empty()) return;
  for (const Customer& customer : instance.customers)
    customer_points_.push_back(point_of(customer.location, instance.geometry));
  for (const Site& site : instance.sites) {
    site_points_.push_back(point_of(site.location, instance.geometry));
    site_radius_ = std::max(site_radius_, std::sqrt(squared_distance(site_points_.front(), site_points_.back())));
  }
}

double Shipping::per_unit(std::size_t customer, std::size_t site) const {
  const double demand = instance_->customers[customer].demand;
  return instance_->matrix_includes_demand && demand > 0 ? entry(customer, site) / demand : entry(customer, site);
}

double Shipping::ceiling(std::size_t customer) const {
  if (site_points_.empty()) {
    const double* row = &instance_->matrix[customer * sites()];
    return weights_[customer] * *std::max_element(row, row + sites());
  }
  const double straight = std::sqrt(squared_distance(customer_points_[customer], site_points_.front())) + site_radius_;
  return weights_[customer] * way_of(straight) * (1 + 1e-9);
}

}  // namespace rflp
