#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

#include <regula/functions/families/internal/category_sets.h>
#include <regula/functions/families/internal/tree_grower.h>

namespace regula::fn::internal {
namespace {

struct SplitRule {
  Load total;
  int32_t least_mass;
  float ridge;
  uint32_t salt;  // A test is considered if its hash with this is at most its chance.
  uint32_t least_chance = 0;
};

// The squared residual that each split would explain, or 0 where it is not allowed.
REGULA_VECTORIZED float ScoreSplits(std::span<const Load> by_test,
                                    std::span<const uint32_t> chances, SplitRule rule,
                                    std::span<float> gains) {
  const auto count = static_cast<uint32_t>(by_test.size());
  int32_t largest = 0;  // Floats that are not negative compare as their bits do.
  for (uint32_t t = 0; t < count; ++t) {
    const Load yes = by_test[t];
    const Load no = rule.total - yes;
    const auto yes_sum = static_cast<float>(ResidualOf(yes));
    const auto no_sum = static_cast<float>(ResidualOf(no));
    const float gain = yes_sum * yes_sum / (static_cast<float>(MassOf(yes)) + rule.ridge) +
                       no_sum * no_sum / (static_cast<float>(MassOf(no)) + rule.ridge);
    uint32_t hash = (t + rule.salt) * 0x9E3779B1;
    hash = (hash ^ hash >> 15) * 0x85EBCA6B;
    const int32_t allowed =
        static_cast<int32_t>(std::min(MassOf(yes), MassOf(no)) >= rule.least_mass) &
        static_cast<int32_t>(hash <= (chances[t] | rule.least_chance));
    const int32_t bits = std::bit_cast<int32_t>(gain) & -allowed;
    gains[t] = std::bit_cast<float>(bits);
    largest = std::max(largest, bits);
  }
  return std::bit_cast<float>(largest);
}

REGULA_VECTORIZED void SubtractLoads(std::span<Load> whole, std::span<const Load> part) {
  for (size_t i = 0; i < whole.size(); ++i) whole[i] -= part[i];
}

}  // namespace

TreeGrower::Grown TreeGrower::Grow(std::span<const uint32_t> rows, Doubles residual, Doubles mass,
                                   const TreeShape& shape) {
  shape_ = shape;
  Quantize(rows, residual, mass);
  by_test_.resize(fields_.tests());
  gains_.resize(fields_.tests());
  credit_.resize(fields_.tests());
  SetChances();
  nodes_ = {{.last = rows.size(), .load = std::accumulate(loads_.begin(), loads_.end(), Load{0})}};
  nodes_[0].histogram = Histogram(nodes_[0]);
  ChooseSplit(nodes_[0]);

  std::priority_queue<std::pair<float, size_t>> open;
  open.emplace(nodes_[0].gain, 0);
  for (size_t leaves = 1; leaves < shape.leaves && open.top().first > 0; ++leaves) {
    const size_t index = open.top().second;
    open.pop();
    Split(index, /*last=*/leaves + 1 == shape.leaves);
    for (const size_t child : {nodes_.size() - 2, nodes_.size() - 1}) {
      open.emplace(nodes_[child].gain, child);
    }
  }

  double scale = 0;
  for (Node& node : nodes_) {
    if (node.children == 0) scale = std::max(scale, std::abs(Mean(node.load)));
    if (!node.histogram.empty()) spare_histograms_.push_back(std::move(node.histogram));
  }
  return {scale > 0 ? Build(0, scale) : Distinguisher(), Forks()};
}

// Scales so that no sum of residuals or of masses can overflow its half of a Load.
void TreeGrower::Quantize(std::span<const uint32_t> rows, Doubles residual, Doubles mass) {
  constexpr double kRange = 1 << 30;
  double residuals = 0;
  double masses = 0;
  for (const uint32_t row : rows) {
    residuals += std::abs(residual[row]);
    masses += mass.empty() ? 1 : mass[row];
  }
  const double residual_scale = residuals > 1e-200 ? kRange / residuals : 0;
  const double mass_scale = masses > 1e-200 ? kRange / masses : 0;
  row_mass_ = std::floor(kRange / static_cast<double>(std::max<size_t>(rows.size(), 1)));
  rows_.assign(rows.begin(), rows.end());
  loads_.resize(rows.size());
  double squares = 0;
  for (size_t i = 0; i < rows.size(); ++i) {
    const double scaled = residual[rows[i]] * residual_scale;
    squares += scaled * scaled;
    loads_[i] = MakeLoad(static_cast<int64_t>(scaled),
                         static_cast<int64_t>((mass.empty() ? 1 : mass[rows[i]]) * mass_scale));
  }
  energy_ = squares / std::max(row_mass_, 1.0);
  chance_gain_ = squares / kRange;
}

void TreeGrower::SetChances() {
  while (chances_.size() < fields_.tests()) {
    const auto thresholds = static_cast<double>(fields_.thresholds_beside(chances_.size()));
    chances_.push_back(static_cast<uint32_t>(
        shape_.test_share * std::min(1.0, shape_.thresholds / thresholds) * UINT32_MAX));
  }
}

std::vector<Load> TreeGrower::Histogram(const Node& node) {
  std::vector<Load> histogram;
  if (!spare_histograms_.empty()) {
    histogram = std::move(spare_histograms_.back());
    spare_histograms_.pop_back();
  }
  histogram.resize(fields_.bins());
  const size_t count = node.last - node.first;
  fields_.Accumulate(std::span(rows_).subspan(node.first, count),
                     std::span(loads_).subspan(node.first, count), histogram);
  return histogram;
}

void TreeGrower::ChooseSplit(Node& node) {
  const double least = std::clamp(shape_.leaf_rows * row_mass_ * 0.99, 1.0, 1e9);
  if (node.depth < shape_.depth && MassOf(node.load) >= 2 * least) {
    fields_.Marginalize(node.histogram, by_test_);
    SplitRule rule{node.load, static_cast<int32_t>(least),
                   static_cast<float>(shape_.ridge * row_mass_ + 1e-3),
                   static_cast<uint32_t>(random_.Next())};
    const double unsplit = Explained(node.load);
    const auto gains = [unsplit](float explained) { return explained > unsplit * (1 + 1e-5); };
    float best = ScoreSplits(by_test_, chances_, rule, gains_);
    if (!gains(best) && node.depth == 0) {  // Bad luck in the draw must not end the boosting.
      rule.least_chance = UINT32_MAX;
      best = ScoreSplits(by_test_, chances_, rule, gains_);
    }
    if (gains(best)) {
      node.gain = static_cast<float>(best - unsplit);
      node.test = std::ranges::find(gains_, best) - gains_.begin();
      node.yes_load = by_test_[node.test];
    }
    if (shape_.category_sets) ConsiderSets(node, least);
    if (node.gain > 0) return;
  }
  spare_histograms_.push_back(std::exchange(node.histogram, {}));
}

// On noise, a set of k categories gains at most what k free values would: a chi-squared amount with
// k degrees of freedom. So only its gain beyond that mean, and a standard deviation more, counts.
void TreeGrower::ConsiderSets(Node& node, double least_mass) const {
  for (const std::vector<uint32_t>& tests : fields_.category_tests()) {
    CategorySplit split = SplitByMean(tests, by_test_, node.load);
    const auto k = static_cast<double>(split.categories);
    const double gain = Explained(split.inside) + Explained(node.load - split.inside) -
                        Explained(node.load) - (k + std::sqrt(2 * k)) * chance_gain_;
    if (gain <= node.gain || MassOf(split.inside) < least_mass) continue;
    node.gain = static_cast<float>(gain);
    node.yes_load = split.inside;
    node.set = std::move(split.tests);
  }
}

// Only the smaller child's rows are read: the larger one's histogram is the parent's less that.
void TreeGrower::Split(size_t index, bool last) {
  Node& parent = nodes_[index];
  parent.children = nodes_.size();
  if (parent.set.empty()) credit_[parent.test] += parent.gain / energy_;
  Node yes{.depth = parent.depth + 1, .load = parent.yes_load};
  Node no{.depth = parent.depth + 1, .load = parent.load - parent.yes_load};
  if (!last && yes.depth < shape_.depth) {
    const size_t count = parent.last - parent.first;
    yes.first = parent.first;
    no.last = parent.last;
    const std::span rows = std::span(rows_).subspan(parent.first, count);
    const std::span loads = std::span(loads_).subspan(parent.first, count);
    yes.last = no.first =
        parent.first + (parent.set.empty() ? fields_.Partition(parent.test, rows, loads)
                                           : fields_.Partition(parent.set, rows, loads));
    const bool yes_is_smaller = 2 * (yes.last - yes.first) < count;
    Node& smaller = yes_is_smaller ? yes : no;
    Node& larger = yes_is_smaller ? no : yes;
    smaller.histogram = Histogram(smaller);
    larger.histogram = std::exchange(parent.histogram, {});
    SubtractLoads(larger.histogram, smaller.histogram);
    ChooseSplit(yes);
    ChooseSplit(no);
  }
  nodes_.push_back(std::move(yes));
  nodes_.push_back(std::move(no));
}

double TreeGrower::Mean(Load load) const {
  return ResidualOf(load) / (MassOf(load) + shape_.ridge * row_mass_ + 1e-3);
}

Predicate TreeGrower::TestOf(const Node& node) const {
  if (node.set.empty()) return fields_.test(node.test);
  std::vector<Predicate> members;
  members.reserve(node.set.size());
  for (const uint32_t test : node.set) members.push_back(fields_.test(test));
  return Predicate::Or(std::move(members));
}

Distinguisher TreeGrower::Build(size_t index, double scale) const {
  const Node& node = nodes_[index];
  if (node.children != 0) {
    return {TestOf(node), Build(node.children, scale), Build(node.children + 1, scale)};
  }
  if (shape_.signs) return Distinguisher(Mean(node.load) < 0 ? -1 : 1);
  // Four decimals are plenty, and keep a model file readable.
  return Distinguisher(std::round(Mean(node.load) / scale * 1e4) / 1e4);
}

std::vector<Fork> TreeGrower::Forks() const {
  std::vector<Fork> forks;
  for (const Node& upper : nodes_) {
    for (size_t side = 0; upper.children != 0 && side < 2; ++side) {
      const Node& lower = nodes_[upper.children + side];
      if (lower.children == 0 || !upper.set.empty() || !lower.set.empty()) continue;
      const double rest = Mean(upper.load - lower.load);
      const bool holds = std::abs(Mean(lower.yes_load) - rest) >
                         std::abs(Mean(lower.load - lower.yes_load) - rest);
      forks.push_back({upper.test, side == 0, lower.test, holds, lower.gain / energy_});
    }
  }
  return forks;
}

}  // namespace regula::fn::internal
