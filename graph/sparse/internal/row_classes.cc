#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/row_classes.h>
#include <regula/graph/sparse/internal/row_embedding.h>
#include <regula/graph/sparse/internal/two_hops.h>

namespace regula::internal {
namespace {

using Center = std::vector<float>;

float SquaredGap(std::span<const float> a, std::span<const float> b) {
  float sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sum;
}

int NearestCenter(std::span<const float> point, std::span<const Center> centers) {
  const auto gap = [&](const Center& center) { return SquaredGap(point, center); };
  std::pair best(gap(centers[0]), 0);
  for (size_t c = 1; c < centers.size(); ++c) {
    best = std::min(best, {gap(centers[c]), static_cast<int>(c)});
  }
  return best.second;
}

// `count` indices in proportion to their weights, by systematic sampling.
std::vector<size_t> DrawByWeight(std::span<const double> weights, size_t count,
                                 FastRandom& random) {
  const double step = std::accumulate(weights.begin(), weights.end(), 0.0) / count;
  std::vector<size_t> drawn;
  double position = step * random.Unit();
  for (size_t i = 0; step > 0 && i < weights.size(); ++i) {
    for (position += weights[i]; position >= step; position -= step) drawn.push_back(i);
  }
  return drawn;
}

// Greedy k-means++: each centre is the best of a few drawn far from those before it.
std::vector<Center> SeedCenters(const RowPoints& points, std::span<const size_t> members,
                                size_t count, FastRandom& random) {
  constexpr size_t kCandidates = 6;
  constexpr double kBeyondAnyGap = 1e6;
  std::vector<Center> centers;
  std::vector<double> gaps(members.size(), kBeyondAnyGap);
  while (centers.size() < count) {
    std::vector<double> best_gaps;
    std::span<const float> best;
    double least = HUGE_VAL;
    for (const size_t candidate : DrawByWeight(gaps, kCandidates, random)) {
      const std::span<const float> point = points[members[candidate]];
      std::vector<double> trial = gaps;
      for (size_t i = 0; i < members.size(); ++i) {
        trial[i] = std::min<double>(trial[i], SquaredGap(points[members[i]], point));
      }
      if (const double sum = std::accumulate(trial.begin(), trial.end(), 0.0); sum < least) {
        least = sum;
        best = point;
        best_gaps = std::move(trial);
      }
    }
    if (best.empty()) break;  // Every point is a centre.
    centers.emplace_back(best.begin(), best.end());
    gaps = std::move(best_gaps);
  }
  return centers;
}

void MoveCentersToMeans(const RowPoints& points, std::span<const size_t> members,
                        std::vector<Center>& centers) {
  std::vector sums(centers.size(), Center(points.width));
  std::vector<float> counts(centers.size());
  for (const size_t row : members) {
    const int nearest = NearestCenter(points[row], centers);
    std::ranges::transform(sums[nearest], points[row], sums[nearest].begin(), std::plus());
    ++counts[nearest];
  }
  for (size_t c = 0; c < centers.size(); ++c) {
    for (size_t i = 0; counts[c] > 0 && i < points.width; ++i)
      centers[c][i] = sums[c][i] / counts[c];
  }
}

}  // namespace

Partition ClassesOfRows(const ListSample& sample, int classes, int directions, FastRandom& random) {
  constexpr size_t kMembersPerClass = 256;
  constexpr int kLloydRounds = 10;
  const RowPoints points = EmbedRows(sample, directions, random);
  // A row matters for its edges, and for the pairs at which a template may want edges.
  std::vector<double> weights;
  for (const SampledRow& row : sample.rows) {
    weights.push_back(row.weight * (static_cast<double>(row.degree) + sample.size.degree() / 2));
  }
  const std::vector<size_t> members = DrawByWeight(weights, kMembersPerClass * classes, random);
  std::vector<Center> centers = SeedCenters(points, members, classes, random);
  for (int round = 0; round < kLloydRounds; ++round) {
    CheckInterrupt();
    MoveCentersToMeans(points, members, centers);
  }
  Partition partition = {static_cast<int>(centers.size()), {}};
  for (size_t row = 0; row < sample.rows.size(); ++row) {
    partition.part_of.push_back(NearestCenter(points[row], centers));
  }
  return partition;
}

// Mean-field iteration. Rows two hops apart are on one side, but that alone would as soon find a
// community. So each row first gives up the mean of the rows that it is joined to, which doubles a
// cut and cancels a community.
Partition SidesOfRows(const ListSample& sample, FastRandom& random) {
  constexpr int kRounds = 24;
  constexpr double kGain = 1.5;   // On a field of unit deviation: a typical row is nearly decided.
  constexpr float kStep = 0.75F;  // Rows that all moved the whole way could swing to and fro.
  const TwoHops hops(sample);
  const size_t rows = sample.rows.size();
  std::vector<float> sides(rows);
  for (float& side : sides) side = static_cast<float>(2 * random.Unit() - 1);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<float> contrast = sides;
    std::vector<float> against(rows);
    std::vector<float> votes(hops.strengths().begin(), hops.strengths().end());
    for (const SampledEdge& edge : sample.kept) {
      for (const auto& [u, v] : {std::pair(edge.first, edge.second), {edge.second, edge.first}}) {
        const double entries = sample.rows[u].weight * static_cast<double>(sample.rows[u].degree);
        contrast[u] -= static_cast<float>(edge.weight / entries) * sides[v];
        against[u] += sides[v];
        ++votes[u];
      }
    }
    std::vector<float> fields = hops.Sum(contrast, 1);
    double square = 0;
    double total = 0;
    for (size_t row = 0; row < rows; ++row) {
      fields[row] = (fields[row] - against[row]) / (votes[row] + hops.mean_strength() / 4);
      square += votes[row] * fields[row] * fields[row];
      total += votes[row];
    }
    if (square == 0) break;
    const auto gain = static_cast<float>(kGain * std::sqrt(total / square));
    for (size_t row = 0; row < rows; ++row) {
      sides[row] += kStep * (std::tanh(gain * fields[row]) - sides[row]);
    }
  }
  Partition partition = {2, {}};
  for (const float side : sides) partition.part_of.push_back(side > 0 ? 1 : 0);
  return partition;
}

}  // namespace regula::internal
