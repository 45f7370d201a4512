#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/blocks/internal/slices.h>
#include <regula/graph/fit/internal/clusters.h>

namespace regula::internal {
namespace {

// By power iteration. The points must be centred.
REGULA_VECTORIZED Point PrincipalAxis(std::span<const Point> points) {
  constexpr int kIterations = 6;
  Point axis = std::ranges::max(points, {}, [](const Point& p) { return Dot(p, p); });
  for (int iteration = 0; iteration < kIterations; ++iteration) {
    Normalize(axis);
    Point next{};
    for (const Point& point : points) AddScaled(Dot(point, axis), point, next);
    axis = next;
  }
  Normalize(axis);
  return axis;
}

// The cut of the sorted values that leaves least variance, as in 2-means.
float BestCut(std::span<const float> sorted) {
  // Cuts nearer an end than this would make the tree as deep as it is wide.
  constexpr size_t kLeastShare = 16;
  const auto count = static_cast<double>(sorted.size());
  const double mean = std::accumulate(sorted.begin(), sorted.end(), 0.0) / count;
  std::pair<double, float> best = {0, sorted[sorted.size() / 2]};
  double below = 0;
  for (size_t i = 1; i < sorted.size(); ++i) {
    below += sorted[i - 1] - mean;
    if (kLeastShare * std::min(i, sorted.size() - i) < sorted.size()) continue;
    const double separation = below * below / static_cast<double>(i * (sorted.size() - i));
    if (separation > best.first) best = {separation, (sorted[i - 1] + sorted[i]) / 2};
  }
  return best.second;
}

REGULA_VECTORIZED void MarkSides(std::span<const Point> points, std::span<const uint32_t> members,
                                 const Point& axis, float cut, uint32_t* is_upper) {
  constexpr size_t kAhead = 16;
  for (size_t i = 0; i < members.size(); ++i) {
    if (i + kAhead < members.size()) __builtin_prefetch(&points[members[i + kAhead]]);
    is_upper[i] = Dot(points[members[i]], axis) > cut ? 1 : 0;
  }
}

// Leaves the lower side in `members`, and returns the upper. Both have a vertex.
std::vector<uint32_t> CutInTwo(std::span<const Point> points, std::vector<uint32_t>& members) {
  constexpr size_t kSample = 256;  // Enough for one axis in 16 dimensions.
  const size_t size = std::min(kSample, members.size());
  std::vector<Point> sample(size);
  Point mean{};
  for (size_t i = 0; i < size; ++i) {
    sample[i] = points[members[i * members.size() / size]];
    AddScaled(1 / static_cast<float>(size), sample[i], mean);
  }
  for (Point& point : sample) AddScaled(-1, mean, point);
  const Point axis = PrincipalAxis(sample);
  std::vector<float> positions(size);
  for (size_t i = 0; i < size; ++i)
    positions[i] = Dot(points[members[i * members.size() / size]], axis);
  std::ranges::sort(positions);
  const float cut = BestCut(positions);

  std::vector<uint32_t> upper(members.size());
  // While there are fewer parts than threads, the threads share each.
  ParallelForSlices(members.size(), [&](size_t first, size_t last) {
    MarkSides(points, std::span(members).first(last).subspan(first), axis, cut, &upper[first]);
  });
  size_t lower_count = 0;
  size_t upper_count = 0;
  for (size_t i = 0; i < members.size(); ++i) {
    const uint32_t v = members[i];
    const size_t is_upper = upper[i];
    members[lower_count] = upper[upper_count] = v;
    upper_count += is_upper;
    lower_count += 1 - is_upper;
  }
  if (lower_count == 0 || upper_count == 0) {  // The points coincide.
    if (lower_count == 0) members = upper;
    lower_count = members.size() / 2;
    upper.assign(members.begin() + static_cast<ptrdiff_t>(lower_count), members.end());
  } else {
    upper.resize(upper_count);
  }
  members.resize(lower_count);
  return upper;
}

}  // namespace

Partition Bisect(std::span<const Point> points, const Partition& partition, size_t most,
                 size_t largest) {
  std::vector<std::vector<uint32_t>> parts = Members(partition);
  while (parts.size() < most) {
    std::vector<size_t> order(parts.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](size_t i) { return parts[i].size() <= largest; });
    if (order.empty()) break;
    std::ranges::stable_sort(order, std::greater(), [&](size_t i) { return parts[i].size(); });
    order.resize(std::min(order.size(), most - parts.size()));
    std::vector<std::vector<uint32_t>> halves(2 * parts.size());
    ParallelFor(order.size(),
                [&](size_t i) { halves[2 * order[i] + 1] = CutInTwo(points, parts[order[i]]); });
    for (size_t i = 0; i < parts.size(); ++i) halves[2 * i] = std::move(parts[i]);
    std::erase_if(halves, [](const std::vector<uint32_t>& half) { return half.empty(); });
    parts = std::move(halves);
  }
  Partition pieces{static_cast<int>(parts.size()), std::vector<int>(points.size())};
  for (int piece = 0; piece < pieces.parts; ++piece) {
    for (const uint32_t v : parts[piece]) pieces.part_of[v] = piece;
  }
  return pieces;
}

Partition BisectByDegree(const Graph& graph, const Partition& partition) {
  constexpr int kRounds = 5;
  Partition halves{2 * partition.parts, partition.part_of};
  std::vector<float> root(partition.part_of.size());
  for (size_t v = 0; v < root.size(); ++v) root[v] = std::sqrt(static_cast<float>(graph.degree(v)));
  std::vector<double> cuts(partition.parts, HUGE_VAL);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<double> sums(halves.parts);
    std::vector<double> sizes(halves.parts);
    for (size_t v = 0; v < root.size(); ++v) {
      const int part = partition.part_of[v];
      const int half = halves.part_of[v] = 2 * part + (root[v] > cuts[part] ? 1 : 0);
      sums[half] += root[v];
      ++sizes[half];
    }
    for (size_t part = 0; part < cuts.size(); ++part) {
      const size_t upper = 2 * part + (sizes[2 * part + 1] > 0 ? 1 : 0);
      cuts[part] = (sums[2 * part] / sizes[2 * part] + sums[upper] / sizes[upper]) / 2;
    }
  }
  return WithoutEmptyParts(std::move(halves));
}

}  // namespace regula::internal
