#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/parallel.h>
#include <regula/core/internal/status.h>
#include <regula/graph/graph.h>
#include <regula/graph/internal/graph_arrays.h>

namespace regula {
namespace {

// Finds where a vertex stands in a list, in constant time.
class ColumnIndex {
 public:
  explicit ColumnIndex(std::span<const Vertex> columns)
      : columns_(columns),
        shift_(64 - std::bit_width(std::max<size_t>(4 * columns.size(), 1))),
        first_(size_t{1} << (64 - shift_), kNone),
        next_(columns.size()) {
    for (size_t j = 0; j < columns.size(); ++j)
      next_[j] = std::exchange(first_[Slot(columns[j])], j);
  }

  template <typename Visit>
  void ForEachColumnOf(Vertex v, Visit visit) const {
    for (size_t j = first_[Slot(v)]; j != kNone; j = next_[j]) {
      if (columns_[j] == v) visit(j);
    }
  }

 private:
  static constexpr size_t kNone = SIZE_MAX;

  size_t Slot(Vertex v) const { return v * 0x9E3779B97F4A7C15 >> shift_; }

  std::span<const Vertex> columns_;
  int shift_;
  std::vector<size_t> first_;
  std::vector<size_t> next_;
};

// Appends the edges of `bits` whose row is below their column.
absl::Status AppendUpperEdges(const BitMatrix& bits, std::span<const Vertex> rows,
                              std::span<const Vertex> columns, internal::LargeArray<Edge>& edges) {
  for (size_t i = 0; i < rows.size(); ++i) {
    for (size_t w = 0; w < (columns.size() + 63) / 64; ++w) {
      for (uint64_t word = bits.row(i)[w]; word != 0; word &= word - 1) {
        const Vertex column = columns[w * 64 + std::countr_zero(word)];
        if (rows[i] >= column) continue;
        REGULA_RETURN_IF_ERROR(
            edges.Append({static_cast<uint32_t>(rows[i]), static_cast<uint32_t>(column)}));
      }
    }
  }
  return absl::OkStatus();
}

// Refuses at once a graph that, going by evenly spaced vertices, would fill the memory in the end.
absl::Status CheckExpectedSize(const GraphRef& oracle) {
  constexpr uint64_t kProbes = 512;
  const uint64_t n = oracle.vertex_count();
  if (n < 16 * kProbes) return absl::OkStatus();
  std::vector<Vertex> probes(kProbes);
  for (uint64_t i = 0; i < kProbes; ++i) probes[i] = i * n / kProbes;
  REGULA_ASSIGN_OR_RETURN(const BitMatrix sample, oracle.Induced(probes));
  const uint64_t edges = sample.Count() * (n / kProbes) * (n / kProbes) / 2;
  if (internal::CheckAllocation(std::min(edges, UINT64_MAX / 12) * 12).ok())
    return absl::OkStatus();
  // A release can end here, so the message keeps the estimate to itself.
  return absl::ResourceExhaustedError("the graph has more edges than the machine can store");
}

}  // namespace

absl::Status internal::CheckVertexCount(uint64_t vertex_count) {
  if (vertex_count <= Graph::kMaxVertices) return absl::OkStatus();
  return Invalid(Commas(vertex_count), " vertices are over the limit of ",
                 Commas(Graph::kMaxVertices), " for a stored graph");
}

absl::StatusOr<Graph> Graph::FromOracle(const GraphRef& oracle, uint64_t max_vertices) {
  const uint64_t n = oracle.vertex_count();
  if (n > max_vertices) {
    return internal::Invalid("storing this graph means asking for every pair, and ",
                             internal::Commas(n), " vertices are over the limit of ",
                             internal::Commas(max_vertices), " for that");
  }
  REGULA_RETURN_IF_ERROR(internal::CheckVertexCount(n));
  REGULA_RETURN_IF_ERROR(CheckExpectedSize(oracle));
  std::vector<Vertex> vertices(n);
  std::iota(vertices.begin(), vertices.end(), 0);
  constexpr size_t kSide = 1024;
  const auto band = [&](size_t i) {
    return std::span<const Vertex>(vertices).subspan(i * kSide, std::min(kSide, n - i * kSide));
  };
  const size_t bands = (n + kSide - 1) / kSide;
  internal::LargeArray<Edge> edges;
  for (size_t i = 0; i < bands; ++i) {
    std::vector<BitMatrix> tiles(bands - i);
    REGULA_RETURN_IF_ERROR(internal::TryParallelFor(tiles.size(), [&](size_t t) -> absl::Status {
      REGULA_ASSIGN_OR_RETURN(
          tiles[t], t == 0 ? oracle.Induced(band(i)) : oracle.Between(band(i), band(i + t)));
      return absl::OkStatus();
    }));
    for (size_t t = 0; t < tiles.size(); ++t) {
      REGULA_RETURN_IF_ERROR(AppendUpperEdges(tiles[t], band(i), band(i + t), edges));
    }
  }
  REGULA_ASSIGN_OR_RETURN(const Graph graph, FromEdges(n, edges.span()));
  return internal::WithProvenance(graph, oracle.provenance());
}

bool Graph::HasEdge(Vertex u, Vertex v) const {
  return std::ranges::binary_search(neighbors(u), v, std::less<Vertex>());
}

BitMatrix Graph::Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const {
  BitMatrix bits(rows.size(), columns.size());
  const ColumnIndex index(columns);
  for (size_t i = 0; i < rows.size(); ++i) {
    const std::span<const uint32_t> list = neighbors(rows[i]);
    // A long list is searched, not read, so that the cost follows the sample.
    if (list.size() > 16 * columns.size()) {
      for (size_t j = 0; j < columns.size(); ++j) bits.Set(i, j, HasEdge(rows[i], columns[j]));
    } else {
      for (const uint32_t v : list) index.ForEachColumnOf(v, [&](size_t j) { bits.Set(i, j); });
    }
  }
  return bits;
}

}  // namespace regula
