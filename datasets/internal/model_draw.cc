// The configuration model, block by block: each vertex gets as many ends as its degree, a block's
// ends are shuffled and shared out among the blocks, and then they are paired. Independent edges
// would not do, since they leave a third of the vertices of degree 1 with no edge.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/internal/model_draw.h>
#include <regula/graph/graph.h>

namespace regula::internal {
namespace {

using ModelVisitor = absl::FunctionRef<absl::Status(Vertex, Vertex)>;

struct ModelBlock {
  std::vector<uint32_t> vertices;
  std::vector<float> degrees;
  LargeArray<uint32_t> ends;
  size_t used = 0;

  std::span<uint32_t> TakeEnds(uint64_t count) {
    return ends.span().subspan(std::exchange(used, used + count), count);
  }
};

double PairsBetween(double first, double second, bool same) {
  return same ? first * std::max(first - 1, 0.0) / 2 : first * second;
}

std::vector<double> BlockSizes(const GraphModel& model) {
  std::vector<double> sizes(model.edges.size());
  for (const GraphModel::Class& members : model.classes) {
    sizes[members.block] += static_cast<double>(members.vertices);
  }
  return sizes;
}

// Shares `count` ends in proportion to the degrees, each vertex's within one of its share.
absl::Status DealEnds(ModelBlock& block, uint64_t count, FastRandom& random) {
  if (count == 0) return absl::OkStatus();
  REGULA_RETURN_IF_ERROR(block.ends.Grow(count));
  if (std::ranges::max(block.degrees) == 0) std::ranges::fill(block.degrees, 1);
  const double total = std::accumulate(block.degrees.begin(), block.degrees.end(), 0.0);
  double reach = random.Unit();
  uint64_t dealt = 0;
  for (size_t i = 0; i < block.vertices.size(); ++i) {
    reach += block.degrees[i] / total * static_cast<double>(count);
    const bool last = i + 1 == block.vertices.size();
    const uint64_t end = last ? count : std::min(static_cast<uint64_t>(reach), count);
    for (; dealt < end; ++dealt) block.ends[dealt] = block.vertices[i];
  }
  Shuffle(block.ends.span(), random);
  return absl::OkStatus();
}

// Joins left[i] to right[i]. A loop or a repeat trades ends with an earlier edge, which keeps every
// degree. Failing that it takes other ends, which keeps the number of edges.
absl::Status PairEnds(std::span<uint32_t> left, std::span<uint32_t> right, FastRandom& random,
                      ModelVisitor visit) {
  constexpr int kTries = 30;
  REGULA_RETURN_IF_ERROR(CheckAllocation(2 * sizeof(uint64_t) * left.size()));
  absl::flat_hash_set<std::pair<uint32_t, uint32_t>> joined(left.size());
  const auto key = [](uint32_t u, uint32_t v) { return std::pair(std::min(u, v), std::max(u, v)); };
  const auto free = [&](uint32_t u, uint32_t v) { return u != v && !joined.contains(key(u, v)); };
  size_t edges = 0;
  for (size_t i = 0; i < left.size(); ++i) {
    uint32_t u = left[i];
    uint32_t v = right[i];
    for (int attempt = 0; attempt < kTries && edges > 0 && !free(u, v); ++attempt) {
      const size_t j = random.Below(edges);
      if (!free(u, right[j]) || !free(left[j], v) || key(u, right[j]) == key(left[j], v)) continue;
      joined.erase(key(left[j], right[j]));
      std::swap(right[j], v);
      joined.insert(key(left[j], right[j]));
    }
    for (int attempt = 0; attempt < kTries && !free(u, v); ++attempt) {
      u = left[random.Below(left.size())];
      v = right[random.Below(left.size())];
    }
    if (!free(u, v)) continue;
    joined.insert(key(u, v));
    left[edges] = u;
    right[edges++] = v;
  }
  for (size_t i = 0; i < edges; ++i) {
    REGULA_RETURN_IF_ERROR(visit(std::min(left[i], right[i]), std::max(left[i], right[i])));
  }
  return absl::OkStatus();
}

// Where most pairings would repeat an edge: takes `count` of all the pairs without replacement, in
// proportion to the product of their degrees.
absl::Status ChoosePairs(const ModelBlock& first, const ModelBlock& second, uint64_t count,
                         FastRandom& random, ModelVisitor visit) {
  struct Arrival {
    double time;
    uint32_t u;
    uint32_t v;
  };
  constexpr double kLeastRate = 1e-30;
  LargeArray<Arrival> pairs;
  for (size_t i = 0; i < first.vertices.size(); ++i) {
    for (size_t j = &first == &second ? i + 1 : 0; j < second.vertices.size(); ++j) {
      const double rate = static_cast<double>(first.degrees[i]) * second.degrees[j] + kLeastRate;
      const auto [u, v] = std::minmax(first.vertices[i], second.vertices[j]);
      REGULA_RETURN_IF_ERROR(pairs.Append({-std::log1p(-random.Unit()) / rate, u, v}));
    }
  }
  std::vector<double> times(pairs.size());
  std::ranges::transform(pairs.span(), times.begin(), &Arrival::time);
  const auto last = times.begin() + static_cast<int64_t>(count - 1);
  std::ranges::nth_element(times, last);
  for (const auto [time, u, v] : pairs.span()) {
    if (time <= *last) REGULA_RETURN_IF_ERROR(visit(u, v));
  }
  return absl::OkStatus();
}

}  // namespace

GraphModel ResizeModel(const GraphModel& model, std::span<const uint64_t> part_sizes) {
  GraphModel resized = model;
  std::ranges::stable_sort(resized.classes, {}, &GraphModel::Class::part);
  std::vector<uint64_t> stated(part_sizes.size());
  for (const GraphModel::Class& members : model.classes) stated[members.part] += members.vertices;
  std::vector<uint64_t> passed(part_sizes.size());
  for (GraphModel::Class& members : resized.classes) {
    const int part = members.part;
    const auto scaled = [&] {
      return static_cast<uint64_t>(static_cast<__uint128_t>(passed[part]) * part_sizes[part] /
                                   std::max<uint64_t>(stated[part], 1));
    };
    const uint64_t start = scaled();
    passed[part] += members.vertices;
    members.vertices = scaled() - start;
  }
  const std::vector<double> before = BlockSizes(model);
  const std::vector<double> after = BlockSizes(resized);
  for (size_t a = 0; a < before.size(); ++a) {
    for (size_t b = 0; b < before.size(); ++b) {
      const double pairs = PairsBetween(before[a], before[b], a == b);
      const double density = pairs > 0 ? std::min(model.edges[a][b] / pairs, 1.0) : 0;
      resized.edges[a][b] = density * PairsBetween(after[a], after[b], a == b);
    }
  }
  return resized;
}

absl::Status DrawModel(const GraphModel& model, FastRandom& random, ModelVisitor visit) {
  constexpr double kDense = 0.5;
  const std::vector<double> sizes = BlockSizes(model);
  const auto vertices = static_cast<uint64_t>(std::reduce(sizes.begin(), sizes.end()));
  REGULA_RETURN_IF_ERROR(CheckAllocation(2 * sizeof(uint64_t) * vertices));
  std::vector<ModelBlock> blocks(sizes.size());
  uint32_t next = 0;
  for (const GraphModel::Class& members : model.classes) {
    ModelBlock& block = blocks[members.block];
    const auto degree = static_cast<float>(std::min<double>(members.degree, Graph::kMaxVertices));
    block.degrees.insert(block.degrees.end(), members.vertices, degree);
    for (uint64_t i = 0; i < members.vertices; ++i) block.vertices.push_back(next++);
  }

  struct Cell {
    size_t a;
    size_t b;
    uint64_t edges;
    bool dense;
  };
  std::vector<Cell> cells;
  std::vector<uint64_t> ends(blocks.size());
  uint64_t all_edges = 0;
  for (size_t a = 0; a < blocks.size(); ++a) {
    for (size_t b = a; b < blocks.size(); ++b) {
      const double pairs = PairsBetween(sizes[a], sizes[b], a == b);
      const auto edges = static_cast<uint64_t>(std::min(model.edges[a][b] + random.Unit(), pairs));
      if (edges == 0) continue;
      cells.push_back({a, b, edges, static_cast<double>(edges) > kDense * pairs});
      all_edges += edges;
      if (cells.back().dense) continue;
      ends[a] += edges;
      ends[b] += edges;
    }
  }
  REGULA_RETURN_IF_ERROR(CheckAllocation(2 * sizeof(uint32_t) * all_edges));
  for (size_t a = 0; a < blocks.size(); ++a)
    REGULA_RETURN_IF_ERROR(DealEnds(blocks[a], ends[a], random));
  for (const auto [a, b, edges, dense] : cells) {
    if (dense) {
      REGULA_RETURN_IF_ERROR(ChoosePairs(blocks[a], blocks[b], edges, random, visit));
    } else {
      const std::span<uint32_t> left = blocks[a].TakeEnds(edges);
      REGULA_RETURN_IF_ERROR(PairEnds(left, blocks[b].TakeEnds(edges), random, visit));
    }
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
