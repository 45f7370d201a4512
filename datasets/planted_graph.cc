// In a dense graph each vertex has a 64-bit key, and a pair's hash is a symmetric function of two
// keys in 32-bit arithmetic, so that a vector instruction decides eight pairs at once. A sparse
// graph is an internal::RandomLists.
#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/planted_graph.h>
#include <regula/graph/sparse/internal/random_lists.h>

namespace regula {
namespace {

constexpr uint64_t kHashRange = uint64_t{1} << 31;
constexpr uint64_t kMaxScannedVertices = uint64_t{1} << 20;  // A list then takes 5 ms.

// Whether a list is quicker to compute from slots than a sample's row is from hashes of pairs.
bool IsSparse(const internal::ExpectedDegrees& degrees, uint64_t vertices) {
  constexpr uint64_t kMaxSmall = 32'768;
  constexpr double kMaxDensity = 1.0 / 64;
  constexpr double kMaxMeanDegree = 1024;
  return vertices > kMaxSmall && degrees.largest <= internal::RandomLists::kMaxDegree &&
         degrees.mean <= std::min(kMaxMeanDegree, kMaxDensity * static_cast<double>(vertices));
}

// Uniform below kHashRange. Each multiplication stirs in one half of the keys, or mixes.
inline uint32_t PairHash(uint32_t low_u, uint32_t high_u, uint32_t low_v, uint32_t high_v) {
  uint32_t x = low_u + low_v;
  x = (x ^ (x >> 16)) * 0x85EBCA6B + (high_u ^ high_v);
  x = (x ^ (x >> 15)) * 0xC2B2AE35;
  x = (x ^ (x >> 14)) * 0x9E3779B1;
  return x >> 1;
}

// The keys of a block's columns, padded to whole words.
struct ColumnKeys {
  std::vector<uint32_t> low;
  std::vector<uint32_t> high;
};

REGULA_VECTORIZED void FillPlantedRow(uint64_t key, const ColumnKeys& columns,
                                      const uint32_t* thresholds, std::span<uint64_t> row) {
  static constexpr std::array<uint32_t, 32> kBit = [] {
    std::array<uint32_t, 32> bits{};
    for (int j = 0; j < 32; ++j) bits[j] = uint32_t{1} << j;
    return bits;
  }();
  const auto low = static_cast<uint32_t>(key);
  const auto high = static_cast<uint32_t>(key >> 32);
  for (size_t half = 0; half < 2 * row.size(); ++half) {
    uint32_t bits = 0;
#pragma omp simd reduction(| : bits)
    for (size_t j = 0; j < 32; ++j) {
      const size_t column = 32 * half + j;
      const uint32_t hash = PairHash(low, high, columns.low[column], columns.high[column]);
      bits |= kBit[j] & -static_cast<uint32_t>(hash < thresholds[column]);
    }
    row[half / 2] |= uint64_t{bits} << (half % 2 * 32);
  }
}

}  // namespace

absl::StatusOr<PlantedGraph> PlantedGraph::Create(const Template& shape, uint64_t vertices,
                                                  uint64_t seed) {
  REGULA_RETURN_IF_ERROR(Validate(shape));
  if (vertices < shape.density.size() || vertices > kMaxVertices) {
    return internal::Invalid("a planted graph of ", shape.parts(), " parts must have ",
                             shape.parts(), " to ", internal::Commas(kMaxVertices),
                             " vertices, not ", internal::Commas(vertices));
  }
  PlantedGraph graph;
  graph.salt_ = internal::FastRandom(seed).Next();
  graph.part_ends_ = PartSizes(shape, vertices);
  std::partial_sum(graph.part_ends_.begin(), graph.part_ends_.end(), graph.part_ends_.begin());
  const internal::ExpectedDegrees degrees = internal::DegreesOf(shape, vertices);
  if (IsSparse(degrees, vertices)) {
    graph.sparse_ = std::make_shared<const internal::RandomLists>(shape, vertices, seed);
  } else {
    for (const std::vector<Rational>& row : shape.density) {
      for (const Rational& density : row) {
        graph.thresholds_.push_back((density * kHashRange + Rational(1, 2)).Floor().get_ui());
      }
    }
  }
  constexpr double kSteadyEdges = 250'000;  // From here on, 1% is five standard deviations.
  const double edges = degrees.mean * static_cast<double>(vertices) / 2;
  const bool is_steady = graph.has_lists() && edges >= kSteadyEdges;
  graph.lists_ = std::make_shared<const ListGraph>(
      vertices, [graph](Vertex v) { return graph.ListOf(v); },
      is_steady ? std::optional(static_cast<uint64_t>(edges)) : std::nullopt);
  return graph;
}

bool PlantedGraph::has_lists() const {
  return is_sparse() || vertex_count() <= kMaxScannedVertices;
}

absl::StatusOr<std::vector<Vertex>> PlantedGraph::ListOf(Vertex v) const {
  if (is_sparse()) return sparse_->List(v);
  if (!has_lists()) {
    return internal::Invalid(
        "this planted graph is too dense to list its neighbours: above ",
        internal::Commas(kMaxScannedVertices),
        " vertices the mean degree may be at most 1,024, and no degree above 2^24; lower the "
        "densities, or sample its pairs");
  }
  const uint64_t own = KeyOf(v);
  const uint32_t* threshold = &thresholds_[PartOf(v) * part_ends_.size()];
  std::vector<Vertex> list;
  for (Vertex u = 0; const uint64_t end : part_ends_) {
    for (; u < end; ++u) {
      const uint64_t key = KeyOf(u);
      if (PairHash(own, own >> 32, key, key >> 32) < *threshold) list.push_back(u);
    }
    ++threshold;
  }
  return list;
}

absl::StatusOr<Graph> PlantedGraph::Store() const {
  constexpr uint64_t kRun = 256;  // Vertices for one thread at a time.
  constexpr uint64_t kRunsAtOnce = 64;
  const uint64_t n = vertex_count();
  if (!is_sparse()) return Graph::FromOracle(*this);
  if (n > Graph::kMaxVertices) return Graph::FromEdges(n, {});  // Which says why not.
  // The edges are held once as pairs, and once in the graph.
  REGULA_RETURN_IF_ERROR(internal::CheckAllocation(2 * sizeof(Edge) * edge_count().value_or(0)));
  internal::LargeArray<Edge> edges;
  for (uint64_t first = 0; first < n; first += kRun * kRunsAtOnce) {
    std::vector<std::vector<Edge>> runs(kRunsAtOnce);
    internal::ParallelFor(kRunsAtOnce, [&](size_t run) {
      for (Vertex u = first + run * kRun; u < std::min(n, first + (run + 1) * kRun); ++u) {
        for (const Vertex v : sparse_->List(u)) {
          if (u < v) runs[run].push_back({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
        }
      }
    });
    for (const std::vector<Edge>& run : runs) {
      for (const Edge& edge : run) REGULA_RETURN_IF_ERROR(edges.Append(edge));
    }
  }
  return Graph::FromEdges(n, edges.span());
}

BitMatrix PlantedGraph::SparseBlock(std::span<const Vertex> rows,
                                    std::span<const Vertex> columns) const {
  absl::flat_hash_map<Vertex, std::vector<size_t>> places;
  // Nearly all neighbours are in no column, and their low bits tell so without a look-up.
  const uint64_t mask = std::bit_ceil(32 * columns.size()) - 1;
  std::vector<bool> may_be_column(mask + 1);
  for (size_t j = 0; j < columns.size(); ++j) {
    places[columns[j]].push_back(j);
    may_be_column[columns[j] & mask] = true;
  }
  BitMatrix block(rows.size(), columns.size());
  std::vector<Vertex> list;
  for (size_t i = 0; i < rows.size(); ++i) {
    sparse_->RawList(rows[i], list);
    for (const Vertex v : list) {
      if (!may_be_column[v & mask] || v == rows[i]) continue;
      const auto found = places.find(v);
      if (found == places.end()) continue;
      for (const size_t j : found->second) block.Set(i, j);
    }
  }
  return block;
}

uint64_t PlantedGraph::KeyOf(Vertex v) const { return internal::Mix64(internal::Mix64(v) + salt_); }

int PlantedGraph::PartOf(Vertex v) const {
  return static_cast<int>(std::upper_bound(part_ends_.begin(), part_ends_.end() - 1, v) -
                          part_ends_.begin());
}

bool PlantedGraph::HasEdge(Vertex u, Vertex v) const {
  if (is_sparse()) return sparse_->HasEdge(u, v);
  const uint64_t a = KeyOf(u);
  const uint64_t b = KeyOf(v);
  return u != v &&
         PairHash(a, a >> 32, b, b >> 32) < thresholds_[PartOf(u) * part_ends_.size() + PartOf(v)];
}

BitMatrix PlantedGraph::Block(std::span<const Vertex> rows, std::span<const Vertex> columns,
                              bool lower_half) const {
  const size_t words = (columns.size() + 63) / 64;
  ColumnKeys keys{std::vector<uint32_t>(64 * words), std::vector<uint32_t>(64 * words)};
  std::vector<int> column_parts;
  for (size_t j = 0; j < columns.size(); ++j) {
    const uint64_t key = KeyOf(columns[j]);
    keys.low[j] = static_cast<uint32_t>(key);
    keys.high[j] = static_cast<uint32_t>(key >> 32);
    column_parts.push_back(PartOf(columns[j]));
  }

  BitMatrix block(rows.size(), columns.size());
  // For each part, its threshold against every column; 0, and so no edge, in the padding.
  std::vector<std::vector<uint32_t>> against(part_ends_.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    const size_t part = PartOf(rows[i]);
    if (against[part].empty()) {
      for (const int other : column_parts) {
        against[part].push_back(thresholds_[part * part_ends_.size() + other]);
      }
      against[part].resize(64 * words);
    }
    FillPlantedRow(KeyOf(rows[i]), keys, against[part].data(),
                   block.row(i).first(lower_half ? i / 64 + 1 : words));
  }
  return block;
}

BitMatrix PlantedGraph::Induced(std::span<const Vertex> vertices) const {
  if (is_sparse()) return SparseBlock(vertices, vertices);
  BitMatrix matrix = Block(vertices, vertices, /*lower_half=*/true);
  matrix.Symmetrize();
  return matrix;
}

BitMatrix PlantedGraph::Between(std::span<const Vertex> rows,
                                std::span<const Vertex> columns) const {
  if (is_sparse()) return SparseBlock(rows, columns);
  BitMatrix block = Block(rows, columns, /*lower_half=*/false);
  // A vertex that is in both lists has no loop.
  std::vector<std::pair<Vertex, size_t>> sorted;
  for (size_t j = 0; j < columns.size(); ++j) sorted.emplace_back(columns[j], j);
  std::ranges::sort(sorted);
  for (size_t i = 0; i < rows.size(); ++i) {
    auto match = std::ranges::lower_bound(sorted, std::pair<Vertex, size_t>(rows[i], 0));
    for (; match != sorted.end() && match->first == rows[i]; ++match) {
      block.Set(i, match->second, false);
    }
  }
  return block;
}

}  // namespace regula
