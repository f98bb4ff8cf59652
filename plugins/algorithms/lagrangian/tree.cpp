#include "tree.hpp"

#include <numeric>
#include <utility>

namespace lagrangian {
namespace {

constexpr std::size_t most_in_batch = 8;
constexpr double most_batch_work = 2e8;
/// Beyond this the search goes depth first, which adds few nodes.
constexpr std::size_t most_bytes = std::size_t{256} << 20U;

/// Within the 1e-9 that counts as a proof.
double cutoff_for(double best) { return best * (1 - 5e-10); }

/// Another round pays if the bound may still close much of the gap, and has not stopped rising. A root is worth
/// more patience, since the sites that it decides are decided for all below it.
bool deserves_another_round(Node& node, const Round& round, double cutoff) {
  const bool is_root = node.depth == 0;
  const double gap = cutoff - node.bound;
  node.stalls = round.gain > (is_root ? 0.03 : 0.2) * gap ? 0 : node.stalls + 1;
  const bool far_off = round.doubt > 0.01 * node.bound;
  return round.doubt > (is_root ? 0.2 : 0.8) * gap && node.stalls < (is_root || far_off ? 4 : 1);
}

}  // namespace

Tree::Tree(const evopipe::FacilityLocation& source) : network_(source), branching_(network_.problem().sites) {}

// Plans with too few sites to fill all levels have other terms, and so a root of their own.
void Tree::plant(const evopipe::Call& call) {
  const evopipe_facilities& problem = network_.problem();
  const std::size_t full = std::max(problem.min_open, full_count(problem));
  std::vector<Counts> ranges{{full, problem.sites}};
  if (problem.min_open < full) ranges.push_back({problem.min_open, full - 1});
  for (const Counts counts : ranges) {
    if (auto root = make_root(network_, counts, call)) {
      add(std::move(*root));
      ++nodes_;
    }
  }
}

void Tree::add(Node node) {
  bytes_ += node.bytes();
  const double bound = node.bound;
  open_.emplace(bound, std::move(node));
}

Node Tree::take(bool least_bound) {
  Node node = std::move(open_.extract(least_bound ? open_.begin() : std::prev(open_.end())).mapped());
  bytes_ -= node.bytes();
  return node;
}

std::span<const Round> Tree::work(const evopipe::Call& call, double best) {
  if (!to_list_.empty()) network_.list_only(call, std::exchange(to_list_, {}));
  shorten_lists(call);
  const bool room = bytes_ < most_bytes;
  batch_.clear();
  // A root goes alone, so that one with a high bound can wait for a plan that rules it out.
  for (double planned = 0; !open_.empty() && batch_.size() < most_in_batch;) {
    const bool is_root = (room ? open_.begin() : std::prev(open_.end()))->second.depth == 0;
    if (!batch_.empty() && (is_root || (planned > most_batch_work && batch_.size() % 2 == 0))) break;
    planned += batch_.emplace_back(take(room)).work;
    if (is_root) break;
  }
  rounds_.resize(batch_.size());

  call.parallel_for(batch_.size(), [&](std::size_t index) {
    rounds_[index] = run_round(network_, batch_[index], cutoff_for(best), index == 0, call);
  });
  return rounds_;
}

void Tree::settle(const evopipe::Call& call, double best) {
  const double cutoff = cutoff_for(best);
  for (std::size_t index = 0; index < batch_.size(); ++index)
    settle(std::move(batch_[index]), rounds_[index], cutoff, call);
  batch_.clear();
  while (!open_.empty() && open_.rbegin()->first >= cutoff)
    least_dropped_ = std::min(least_dropped_, take(false).bound);
}

void Tree::settle(Node node, const Round& round, double cutoff, const evopipe::Call& call) {
  least_dropped_ = std::min(least_dropped_, round.least_dropped);
  if (node.rounds == 1) branching_.learn(node.branch, std::min(node.bound, cutoff));
  if (node.bound >= cutoff) {
    least_dropped_ = std::min(least_dropped_, node.bound);
    return;
  }
  if (node.count(Status::free) == 0) return;

  if (deserves_another_round(node, round, cutoff)) return add(std::move(node));

  ++node.depth;
  node.rounds = node.stalls = 0;
  if (node.counts.least < std::min(node.counts.most, full_count(network_.problem()))) {
    split_counts(node, call);
  } else {
    split_site(node, branching_.choose(node, round.savings));
  }
}

// The terms are exact for the least count only, so the count that the shares suggest becomes one.
void Tree::split_counts(const Node& node, const evopipe::Call& call) {
  const auto suggested = static_cast<std::size_t>(std::accumulate(node.shares.begin(), node.shares.end(), 0.5));
  const std::size_t border = std::clamp(suggested, node.counts.least + 1, node.counts.most);
  for (const Counts counts : {Counts{node.counts.least, border - 1}, Counts{border, node.counts.most}}) {
    Node child = node;
    child.branch = {};
    set_counts(network_, child, counts, call);
    ++nodes_;
    if (child.has_plans()) add(std::move(child));
  }
}

void Tree::split_site(const Node& node, std::size_t site) {
  for (const bool open : {true, false}) {
    Node child = node;
    child.fix(site, open);
    // A plan that has a twin in its place is no better than one of the other child.
    if (!open)
      for (const std::uint32_t twin : network_.twins(node, site)) child.fix(twin, false);
    child.branch = {site, child.shares[site] - node.shares[site], node.bound};
    ++nodes_;
    if (child.has_plans()) add(std::move(child));
  }
}

void Tree::shorten_lists(const evopipe::Call& call) {
  constexpr std::size_t most_nodes_to_ask = 64;
  if (open_.empty() || open_.size() > most_nodes_to_ask) return;
  std::vector<std::uint32_t> live = network_.listed();
  std::erase_if(live, [&](std::uint32_t site) {
    return std::ranges::all_of(open_,
                               [site](const auto& entry) { return entry.second.status[site] == Status::closed; });
  });
  if (!live.empty() && 3 * live.size() <= 2 * network_.listed().size()) network_.list_only(call, std::move(live));
}

double Tree::bound() const { return std::min(least_dropped_, open_.empty() ? HUGE_VAL : open_.begin()->first); }

void Tree::save(evopipe::StateWriter& state) const {
  branching_.save(state);
  state.write(to_list_.empty() ? network_.listed() : to_list_, least_dropped_, nodes_, std::uint64_t{open_.size()});
  for (const auto& entry : open_) Node::members(entry.second, [&](const auto&... each) { state.write(each...); });
}

void Tree::restore(evopipe::StateReader& state) {
  const evopipe_facilities& problem = network_.problem();
  const auto require = [](bool fits) {
    if (!fits) throw evopipe::BadInput("the saved state does not fit the problem");
  };
  branching_.restore(state);
  std::uint64_t count = 0;
  state.read(to_list_, least_dropped_, nodes_, count);
  require(std::ranges::all_of(to_list_, [&](std::uint32_t site) { return site < problem.sites; }));
  if (to_list_.size() == problem.sites) to_list_.clear();
  for (; count > 0; --count) {
    Node node;
    Node::members(node, [&](auto&... each) { state.read(each...); });
    for (const std::size_t size : {node.status.size(), node.shares.size()})
      require(size == problem.sites && node.branch.site < size);
    require(node.has_plans() &&
            node.radii.size() == Terms(problem, node.counts.least).tuned.size() * problem.customers);
    add(std::move(node));
  }
}

}  // namespace lagrangian
