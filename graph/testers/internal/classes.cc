// Each round splits the classes along what they leave unexplained, moves every vertex to the class
// that it resembles most, and merges the classes that do not pay for themselves.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include <regula/graph/testers/internal/classes.h>
#include <regula/graph/testers/internal/residual.h>

namespace regula::internal {
namespace {

double XLogX(double x) { return x > 0 ? x * std::log(x) : 0; }

// Lengths are in nats. A cell costs its edges at their own density, and that density.
double CellLength(double edges, double pairs) {
  return XLogX(pairs) - XLogX(edges) - XLogX(pairs - edges) + std::log1p(pairs) / 2;
}

// Naming the members of a class of `size`, and that size.
double MembersLength(double size, size_t vertices) {
  return (size + 0.5) * std::log(static_cast<double>(vertices)) - XLogX(size);
}

double CellLength(const BlockCounts& counts, int a, int b) {
  return CellLength(counts.edges(a, b), counts.capacity(a, b));
}

double DescriptionLength(const MovablePartition& classes) {
  double length = 0;
  for (int a = 0; a < classes.parts(); ++a) {
    length += MembersLength(classes.counts().sizes()[a], classes.vertices());
    for (int b = a; b < classes.parts(); ++b) length += CellLength(classes.counts(), a, b);
  }
  return length;
}

struct TwoMeans {
  double threshold = 0;
  double gain = 0;  // The sum of squares that the two means explain.
};

TwoMeans BestThreshold(std::vector<double> values) {
  std::ranges::sort(values);
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  TwoMeans best;
  double below = 0;
  for (size_t i = 0; i + 1 < values.size(); ++i) {
    below += values[i] - mean;
    const auto left = static_cast<double>(i + 1);
    const double gain = below * below * count / (left * (count - left));
    if (gain > best.gain && values[i] < values[i + 1]) best = {values[i], gain};
  }
  return best;
}

// Splits every class that has a fair part of `direction`: structure between two classes shows only
// when both are split.
MovablePartition SplitAlong(const MovablePartition& classes, const std::vector<double>& direction) {
  std::vector<std::vector<double>> values(classes.parts());
  for (size_t v = 0; v < direction.size(); ++v) values[classes.part_of(v)].push_back(direction[v]);
  std::vector<TwoMeans> cuts(classes.parts());
  std::ranges::transform(values, cuts.begin(), BestThreshold);
  const double least_gain = std::ranges::max(cuts, {}, &TwoMeans::gain).gain / 10;

  Partition split = classes.partition();
  std::vector<int> upper_half(split.parts);
  for (int a = 0; a < classes.parts(); ++a) {
    upper_half[a] = cuts[a].gain > least_gain ? split.parts++ : a;
  }
  for (size_t v = 0; v < direction.size(); ++v) {
    int& part = split.part_of[v];
    if (direction[v] > cuts[part].threshold) part = upper_half[part];
  }
  return {classes.adjacency(), std::move(split)};
}

// Moves each vertex to its likeliest class, and returns how many moved.
size_t ReassignOnce(MovablePartition& classes) {
  const BlockCounts& counts = classes.counts();
  const size_t parts = classes.parts();
  std::vector<double> per_edge(parts * parts);
  std::vector<double> per_pair(parts * parts);
  std::vector<double> base(parts);
  for (size_t a = 0; a < parts; ++a) {
    base[a] = counts.sizes()[a] > 0 ? std::log(counts.sizes()[a]) : -HUGE_VAL;
    for (size_t b = 0; b < parts; ++b) {
      const double density = (counts.edges(a, b) + 0.5) / (counts.capacity(a, b) + 1.0);
      per_pair[b * parts + a] = std::log1p(-density);
      per_edge[b * parts + a] = std::log(density / (1 - density));
      base[a] += counts.sizes()[b] * per_pair[b * parts + a];
    }
  }
  size_t moved = 0;
  std::vector<double> likelihood(parts);
  for (size_t v = 0; v < classes.vertices(); ++v) {
    const size_t from = classes.part_of(v);
    for (size_t a = 0; a < parts; ++a) likelihood[a] = base[a] - per_pair[from * parts + a];
    for (size_t b = 0; b < parts; ++b) {
      const double neighbors = classes.links_to(b)[v];
      for (size_t a = 0; a < parts; ++a) likelihood[a] += neighbors * per_edge[b * parts + a];
    }
    const size_t to = std::ranges::max_element(likelihood) - likelihood.begin();
    if (to == from) continue;
    classes.Move(v, to);
    for (size_t a = 0; a < parts; ++a) {
      base[a] += per_pair[to * parts + a] - per_pair[from * parts + a];
    }
    ++moved;
  }
  return moved;
}

void Reassign(MovablePartition& classes) {
  constexpr int kMostSweeps = 5;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    if (ReassignOnce(classes) <= classes.vertices() / 100) return;
  }
}

// The description length of one class: its members, and its row of cells.
double ClassLength(const MovablePartition& classes, int a) {
  double length = MembersLength(classes.counts().sizes()[a], classes.vertices());
  for (int b = 0; b < classes.parts(); ++b) length += CellLength(classes.counts(), a, b);
  return length;
}

double MergedLength(const MovablePartition& classes, int a, int b) {
  const BlockCounts& counts = classes.counts();
  const double size = counts.sizes()[a] + counts.sizes()[b];
  const double inside = counts.edges(a, a) + counts.edges(a, b) + counts.edges(b, b);
  double length =
      MembersLength(size, classes.vertices()) + CellLength(inside, size * (size - 1) / 2);
  for (int c = 0; c < classes.parts(); ++c) {
    if (c == a || c == b) continue;
    length += CellLength(counts.edges(a, c) + counts.edges(b, c), size * counts.sizes()[c]);
  }
  return length;
}

// Merges disjoint pairs of classes, best first: those that shorten the description, and as many
// more as bring the count down to `most`. Returns whether any were.
bool MergeOnce(MovablePartition& classes, size_t most) {
  const size_t parts = classes.parts();
  std::vector<double> lengths(parts);
  for (size_t a = 0; a < parts; ++a) lengths[a] = ClassLength(classes, a);
  std::vector<std::tuple<double, size_t, size_t>> merges;
  for (size_t a = 0; a < parts; ++a) {
    for (size_t b = a + 1; b < parts; ++b) {
      const double shared = CellLength(classes.counts(), a, b);
      merges.emplace_back(MergedLength(classes, a, b) - (lengths[a] + lengths[b] - shared), a, b);
    }
  }
  std::ranges::sort(merges);

  std::vector<size_t> renamed(parts, parts);
  size_t named = 0;
  for (const auto& [change, a, b] : merges) {
    if (change > 0 && parts - named <= most) break;
    if (renamed[a] == parts && renamed[b] == parts) renamed[a] = renamed[b] = named++;
  }
  if (named == 0) return false;
  for (size_t& name : renamed) {
    if (name == parts) name = named++;
  }
  Partition merged{static_cast<int>(named), classes.partition().part_of};
  for (int& part : merged.part_of) part = static_cast<int>(renamed[part]);
  classes.Assign(std::move(merged));
  return true;
}

}  // namespace

MovablePartition FindClasses(const BitMatrix& graph, size_t most, FastRandom& random) {
  constexpr int kMostRounds = 16;       // A round can double the classes, so few are ever used.
  constexpr double kNoiseGrowth = 1.5;  // Pure noise grows by about 1; see Direction::growth.
  // In a small graph noise is too uneven to be told by its growth, and a round is cheap.
  const bool small = graph.rows() < 500;
  int tries = 4;
  MovablePartition best(graph, {1, std::vector<int>(graph.rows())});
  for (int round = 0; round < kMostRounds && tries > 0 && std::cmp_less(best.parts(), most);
       ++round) {
    const Direction direction = ResidualDirection(best, random);
    if (!small && direction.growth < kNoiseGrowth) break;
    MovablePartition trial = SplitAlong(best, direction.values);
    Reassign(trial);
    while (MergeOnce(trial, most)) {
    }
    if (DescriptionLength(trial) < DescriptionLength(best) - 1) {
      best = std::move(trial);
    } else {
      --tries;
    }
  }
  return best;
}

}  // namespace regula::internal
