// A model as the extension facility_location shows it to algorithms that prove bounds.
#pragma once

#include <evopipe/extensions/facility_location.hpp>

#include "model.hpp"

namespace rflp {

class Facilities {
public:
  /// The model must outlive this.
  explicit Facilities(const Model& model)
      : status_(statuses_of(model)),
        view_{.size = sizeof view_,
              .sites = model.sites(),
              .customers = model.customers(),
              .levels = model.depth(),
              .min_open = model.min_open,
              .fixed_costs = model.fixed_costs.data(),
              .status = status_.data(),
              .never_fails = model.cannot_fail.data(),
              .emergency = model.options.classical ? model.emergency.data() : nullptr,
              .weights = model.weights.data(),
              .near_length = model.near.length(),
              .near_sites = model.near.sites(0).data(),
              .near_costs = model.near.costs(0).data()} {}
  Facilities(const Facilities&) = delete;
  Facilities& operator=(const Facilities&) = delete;

  [[nodiscard]] const evopipe_facilities& view() const { return view_; }

private:
  static std::vector<std::uint8_t> statuses_of(const Model& model) {
    std::vector<std::uint8_t> statuses;
    for (const Site& site : model.instance.sites) {
      statuses.push_back(site.status == Status::open     ? EVOPIPE_SITE_OPEN
                         : site.status == Status::closed ? EVOPIPE_SITE_CLOSED
                                                         : EVOPIPE_SITE_FREE);
    }
    return statuses;
  }

  std::vector<std::uint8_t> status_;
  evopipe_facilities view_;
};

}  // namespace rflp
