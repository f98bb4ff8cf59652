// The usual evaluator of the reliable facility location problem, for the peers: each customer walks its sites,
// sorted once by distance, until enough are open.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

class SortedLists {
public:
  SortedLists() = default;

  /// A file with the columns id, x, y, demand, fixed_cost. `levels` is a number or "all".
  SortedLists(const std::string& file, const std::string& levels) {
    std::ifstream stream(file);
    std::vector<double> xs, ys, demands;
    std::string line;
    for (std::getline(stream, line); std::getline(stream, line);) {
      double x = 0, y = 0, demand = 0, fixed = 0;
      if (std::sscanf(line.c_str(), "%*[^,],%lf,%lf,%lf,%lf", &x, &y, &demand, &fixed) != 4) continue;
      xs.push_back(x);
      ys.push_back(y);
      demands.push_back(demand);
      fixed_costs_.push_back(fixed);
    }
    for (std::size_t i = 0; i < size(); ++i) {
      auto& list = lists_.emplace_back();
      for (std::size_t j = 0; j < size(); ++j)
        list.emplace_back(demands[i] * std::hypot(xs[i] - xs[j], ys[i] - ys[j]), j);
      std::sort(list.begin(), list.end());
    }
    // Further levels change nothing, and evopipe leaves them out too.
    const std::size_t depth = levels == "all" ? 11 : std::stoul(levels);
    for (double weight = 0.95; weights_.size() < depth; weight *= 0.05) weights_.push_back(weight);
  }

  [[nodiscard]] std::size_t size() const { return fixed_costs_.size(); }

  /// Opens the cheapest closed sites until two are open.
  void repair(std::vector<char>& open) const {
    for (auto count = std::count(open.begin(), open.end(), 1); count < 2; ++count) {
      std::size_t cheapest = size();
      for (std::size_t j = 0; j < size(); ++j) {
        if (open[j] == 0 && (cheapest == size() || fixed_costs_[j] < fixed_costs_[cheapest])) cheapest = j;
      }
      open[cheapest] = 1;
    }
  }

  [[nodiscard]] double cost(const std::vector<char>& open) const {
    double sum = 0;
    for (std::size_t j = 0; j < size(); ++j) sum += open[j] * fixed_costs_[j];
    for (const auto& list : lists_) {
      std::size_t level = 0;
      for (const auto& [cost, site] : list) {
        if (open[site] == 0) continue;
        sum += weights_[level] * cost;
        if (++level == weights_.size()) break;
      }
    }
    return sum;
  }

private:
  std::vector<double> fixed_costs_, weights_;
  std::vector<std::vector<std::pair<double, std::size_t>>> lists_;
};
