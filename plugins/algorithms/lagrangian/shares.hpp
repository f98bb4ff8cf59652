// The shares of the core's sites, and their steps.
#pragma once

#include <cmath>
#include <span>

#include "node.hpp"

namespace lagrangian {

class Shares {
public:
  /// A site with the pace 0 keeps its share.
  Shares(std::vector<float> shares, std::vector<double> costs, std::vector<double> paces, Counts counts)
      : now_(std::move(shares)),
        mean_(now_),
        costs_(std::move(costs)),
        paces_(std::move(paces)),
        wanted_(now_.size()),
        counts_(counts) {}

  [[nodiscard]] std::span<const float> now() const { return now_; }
  [[nodiscard]] std::span<const float> mean() const { return mean_; }

  /// With a `push` above 0, a site looks that much cheaper if it is all open, and dearer if all closed.
  void step(std::span<const double> savings, float mean_weight, double push) {
    for (std::size_t site = 0; site < now_.size(); ++site) {
      const double cost = costs_[site] + push * savings[site] * (1 - 2 * now_[site]);
      wanted_[site] = now_[site] + paces_[site] * (savings[site] - cost);
    }
    const double sum = total_at(0).sum;
    const double allowed = std::clamp(sum, static_cast<double>(counts_.least), static_cast<double>(counts_.most));
    price_ = allowed == sum ? 0 : price_for(allowed);
    for (std::size_t site = 0; site < now_.size(); ++site) {
      now_[site] = static_cast<float>(share_at(site, price_));
      mean_[site] += mean_weight * (now_[site] - mean_[site]);
    }
  }

private:
  struct Total {
    double sum = 0;
    double slope = 0;  ///< how fast it falls with the price
  };

  [[nodiscard]] double share_at(std::size_t site, double price) const {
    return std::min(std::max(wanted_[site] - paces_[site] * price, 0.0), 1.0);
  }

  [[nodiscard]] Total total_at(double price) const {
    Total total;
    for (std::size_t site = 0; site < now_.size(); ++site) {
      const double share = share_at(site, price);
      total.sum += share;
      total.slope += share * (1 - share) > 0 ? paces_[site] : 0;
    }
    return total;
  }

  /// The price per site at which the shares add up to `count`: Newton's method, kept within a bracket.
  [[nodiscard]] double price_for(double count) const {
    double low = HUGE_VAL, high = -HUGE_VAL;
    for (std::size_t site = 0; site < now_.size(); ++site) {
      if (paces_[site] == 0) continue;
      low = std::min(low, (wanted_[site] - 1) / paces_[site]);
      high = std::max(high, wanted_[site] / paces_[site]);
    }
    if (low > high) return 0;
    double price = std::clamp(price_, low, high);
    for (int tries = 0; tries < 60; ++tries) {
      const auto [sum, slope] = total_at(price);
      if (std::abs(sum - count) < 1e-7) break;
      (sum > count ? low : high) = price;
      const double newton = slope > 0 ? price + (sum - count) / slope : high;
      price = newton > low && newton < high ? newton : low + (high - low) / 2;
    }
    return price;
  }

  std::vector<float> now_, mean_;
  std::vector<double> costs_, paces_, wanted_;
  Counts counts_;
  double price_ = 0;
};

}  // namespace lagrangian
