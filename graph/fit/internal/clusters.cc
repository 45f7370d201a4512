#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <regula/core/internal/parallel.h>
#include <regula/graph/fit/internal/clusters.h>

namespace regula::internal {
namespace {

// The clusters from `first` up to `last`, not yet told apart.
struct ClusterRange {
  int first;
  int last;
};

class Bisector {
 public:
  Bisector(std::span<const Point> points, int count)
      : points_(points), count_(count), order_(points.size()) {
    for (uint32_t v = 0; v < order_.size(); ++v) order_[v].second = v;
  }

  // Reorders the points of the range, and returns the first cluster of its upper half.
  int Cut(ClusterRange range) {
    const std::span<Entry> entries = EntriesOf(range);
    const Point axis = PrincipalAxis(entries);
    double total = 0;
    for (auto& [position, v] : entries) {
      position = Dot(points_[v], axis);
      total += position;
    }
    std::ranges::sort(entries);

    const auto size = static_cast<double>(entries.size());
    std::pair<double, int> best = {0, (range.first + range.last) / 2};
    double lower_sum = 0;
    for (int cut = range.first + 1; cut < range.last; ++cut) {
      for (const Entry& entry : EntriesOf({cut - 1, cut})) lower_sum += entry.first;
      const auto lower = static_cast<double>(EntriesOf({range.first, cut}).size());
      const double excess = lower_sum - total * lower / size;
      const double separation = excess * excess / (lower * (size - lower));
      // Cuts near an end would make the tree as deep as it is wide.
      const bool lopsided =
          8 * std::min(cut - range.first, range.last - cut) < range.last - range.first;
      if (!lopsided && separation > best.first) best = {separation, cut};
    }
    return best.second;
  }

  Partition Clusters() {
    Partition clusters{count_, std::vector<int>(points_.size())};
    for (int cluster = 0; cluster < count_; ++cluster) {
      for (const Entry& entry : EntriesOf({cluster, cluster + 1})) {
        clusters.part_of[entry.second] = cluster;
      }
    }
    return clusters;
  }

 private:
  using Entry = std::pair<float, uint32_t>;  // A position along an axis, and a point.

  std::span<Entry> EntriesOf(ClusterRange range) {
    return {order_.data() + order_.size() * range.first / count_,
            order_.data() + order_.size() * range.last / count_};
  }

  // By power iteration on an even sample of the points.
  Point PrincipalAxis(std::span<const Entry> entries) const {
    constexpr size_t kSample = 256;
    constexpr int kIterations = 6;
    const size_t size = std::min(kSample, entries.size());
    std::vector<Point> sample;
    Point mean{};
    for (size_t i = 0; i < size; ++i) {
      sample.push_back(points_[entries[i * entries.size() / size].second]);
      AddScaled(1 / static_cast<float>(size), sample.back(), mean);
    }
    for (Point& point : sample) AddScaled(-1, mean, point);
    Point axis = std::ranges::max(sample, {}, [](const Point& p) { return Dot(p, p); });
    for (int iteration = 0; iteration < kIterations && Dot(axis, axis) > 0; ++iteration) {
      const float scale = 1 / std::sqrt(Dot(axis, axis));
      Point next{};
      for (const Point& point : sample) AddScaled(scale * Dot(point, axis), point, next);
      axis = next;
    }
    return axis;
  }

  std::span<const Point> points_;
  int count_;
  std::vector<Entry> order_;
};

}  // namespace

Partition EqualClusters(std::span<const Point> points, int count) {
  Bisector bisector(points, count);
  for (std::vector<ClusterRange> level = {{0, count}}; !level.empty();) {
    std::erase_if(level, [](ClusterRange range) { return range.last - range.first < 2; });
    std::vector<ClusterRange> halves(2 * level.size());
    ParallelFor(level.size(), [&](size_t i) {
      const int cut = bisector.Cut(level[i]);
      halves[2 * i] = {level[i].first, cut};
      halves[2 * i + 1] = {cut, level[i].last};
    });
    level = std::move(halves);
  }
  return bisector.Clusters();
}

}  // namespace regula::internal
