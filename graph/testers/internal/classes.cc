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

double DescriptionLength(const Labelling& classes) {
  double length = 0;
  for (size_t a = 0; a < classes.parts(); ++a) {
    length += MembersLength(classes.size(a), classes.vertices());
    for (size_t b = a; b < classes.parts(); ++b) {
      length += CellLength(classes.edges(a, b), classes.pairs(a, b));
    }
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
Labelling SplitAlong(const Labelling& classes, const std::vector<double>& direction) {
  std::vector<std::vector<double>> values(classes.parts());
  for (size_t v = 0; v < direction.size(); ++v) values[classes.labels()[v]].push_back(direction[v]);
  std::vector<TwoMeans> cuts(classes.parts());
  std::ranges::transform(values, cuts.begin(), BestThreshold);
  const double least_gain = std::ranges::max(cuts, {}, &TwoMeans::gain).gain / 10;

  size_t parts = classes.parts();
  std::vector<size_t> upper_half(parts);
  for (size_t a = 0; a < cuts.size(); ++a) upper_half[a] = cuts[a].gain > least_gain ? parts++ : a;
  std::vector<size_t> labels = classes.labels();
  for (size_t v = 0; v < labels.size(); ++v) {
    if (direction[v] > cuts[labels[v]].threshold) labels[v] = upper_half[labels[v]];
  }
  return {classes.graph(), std::move(labels), parts};
}

// Moves each vertex to its likeliest class, and returns how many moved.
size_t ReassignOnce(Labelling& classes) {
  const size_t parts = classes.parts();
  std::vector<double> per_edge(parts * parts);
  std::vector<double> per_pair(parts * parts);
  std::vector<double> base(parts);
  for (size_t a = 0; a < parts; ++a) {
    base[a] = classes.size(a) > 0 ? std::log(classes.size(a)) : -HUGE_VAL;
    for (size_t b = 0; b < parts; ++b) {
      const double density = (classes.edges(a, b) + 0.5) / (classes.pairs(a, b) + 1);
      per_pair[b * parts + a] = std::log1p(-density);
      per_edge[b * parts + a] = std::log(density / (1 - density));
      base[a] += classes.size(b) * per_pair[b * parts + a];
    }
  }
  size_t moved = 0;
  std::vector<double> likelihood(parts);
  for (size_t v = 0; v < classes.vertices(); ++v) {
    const size_t from = classes.labels()[v];
    for (size_t a = 0; a < parts; ++a) likelihood[a] = base[a] - per_pair[from * parts + a];
    for (size_t b = 0; b < parts; ++b) {
      const double neighbors = classes.neighbors(v, b);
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

void Reassign(Labelling& classes) {
  constexpr int kMostSweeps = 5;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    if (ReassignOnce(classes) <= classes.vertices() / 100) return;
  }
}

// The description length of one class: its members, and its row of cells.
double ClassLength(const Labelling& classes, size_t a) {
  double length = MembersLength(classes.size(a), classes.vertices());
  for (size_t b = 0; b < classes.parts(); ++b) {
    length += CellLength(classes.edges(a, b), classes.pairs(a, b));
  }
  return length;
}

double MergedLength(const Labelling& classes, size_t a, size_t b) {
  const double size = classes.size(a) + classes.size(b);
  const double inside = classes.edges(a, a) + classes.edges(a, b) + classes.edges(b, b);
  double length =
      MembersLength(size, classes.vertices()) + CellLength(inside, size * (size - 1) / 2);
  for (size_t c = 0; c < classes.parts(); ++c) {
    if (c == a || c == b) continue;
    length += CellLength(classes.edges(a, c) + classes.edges(b, c), size * classes.size(c));
  }
  return length;
}

// Merges disjoint pairs of classes, best first: those that shorten the description, and as many
// more as bring the count down to `most`. Returns whether any were.
bool MergeOnce(Labelling& classes, size_t most) {
  const size_t parts = classes.parts();
  std::vector<double> lengths(parts);
  for (size_t a = 0; a < parts; ++a) lengths[a] = ClassLength(classes, a);
  std::vector<std::tuple<double, size_t, size_t>> merges;
  for (size_t a = 0; a < parts; ++a) {
    for (size_t b = a + 1; b < parts; ++b) {
      const double shared = CellLength(classes.edges(a, b), classes.pairs(a, b));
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
  std::vector<size_t> labels = classes.labels();
  for (size_t& label : labels) label = renamed[label];
  classes = Labelling(classes.graph(), std::move(labels), named);
  return true;
}

}  // namespace

Labelling FindClasses(const BitMatrix& graph, size_t most, FastRandom& random) {
  constexpr int kMostRounds = 16;
  constexpr double kNoiseGrowth = 1.5;
  // In a small graph noise is too uneven to be told by its growth, and a round is cheap.
  const bool small = graph.rows() < 500;
  int tries = 4;
  Labelling best(graph, std::vector<size_t>(graph.rows()), 1);
  for (int round = 0; round < kMostRounds && tries > 0 && best.parts() < most; ++round) {
    const Direction direction = ResidualDirection(best, random);
    if (!small && direction.growth < kNoiseGrowth) break;
    Labelling trial = SplitAlong(best, direction.values);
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
