#include <algorithm>

#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/privacy/benchmark/internal/meter.h>

namespace regula::internal {
namespace {

absl::Status NoSuchOracle(const char* kind) {
  return absl::FailedPreconditionError(Cat("this graph has no ", kind, " oracle"));
}

// A store has the lists' offsets, and then their entries.
uint64_t BytesOfLists(const Graph* graph) {
  if (graph == nullptr) return 0;
  const GraphArrays arrays = GraphArrays::Of(*graph);
  return arrays.offsets.size_bytes() + arrays.targets.size_bytes();
}

}  // namespace

Meter::Meter(const BenchmarkedGraph& graph)
    : graph_(graph), touched_((BytesOfLists(graph.stored) + kPageBytes - 1) / kPageBytes) {
  if (graph.stored == nullptr) return;
  offsets_ = GraphArrays::Of(*graph.stored).offsets;
  counted_ = std::vector<std::atomic<bool>>(offsets_.size());
}

void Meter::Touch(Vertex v, uint64_t first, uint64_t count) const {
  entries_ += count;
  if (v + 1 >= offsets_.size()) return;
  const auto touch = [&](uint64_t begin, uint64_t size) {
    for (uint64_t page = begin / kPageBytes; size > 0 && page * kPageBytes < begin + size; ++page) {
      touched_[page].store(true, std::memory_order_relaxed);
    }
  };
  touch(sizeof(uint64_t) * v, 2 * sizeof(uint64_t));
  touch(offsets_.size_bytes() + sizeof(uint32_t) * (offsets_[v] + first), sizeof(uint32_t) * count);
}

uint64_t Meter::bytes() const {
  return kPageBytes * std::ranges::count_if(touched_, [](const auto& page) { return page.load(); });
}

void Meter::CountVertex(Vertex v) const {
  if (v >= counted_.size() || !counted_[v].exchange(true)) ++vertices_;
}

void Meter::CountRows(std::span<const Vertex> rows, uint64_t pairs) const {
  for (const Vertex v : rows) CountVertex(v);
  pairs_ += pairs;
  if (graph_.stored == nullptr) return;
  for (const Vertex v : rows) Touch(v, 0, graph_.stored->degree(v));
}

absl::StatusOr<BitMatrix> Meter::Induced(std::span<const Vertex> vertices) const {
  if (!graph_.pairs) return NoSuchOracle("edge");
  CountRows(vertices, vertices.size() * (vertices.size() - 1) / 2);
  return graph_.pairs->Induced(vertices);
}

absl::StatusOr<BitMatrix> Meter::Between(std::span<const Vertex> rows,
                                         std::span<const Vertex> columns) const {
  if (!graph_.pairs) return NoSuchOracle("edge");
  CountRows(rows, rows.size() * columns.size());
  return graph_.pairs->Between(rows, columns);
}

std::optional<uint64_t> Meter::edge_count() const {
  return graph_.lists ? graph_.lists->edge_count() : std::nullopt;
}

absl::StatusOr<uint64_t> Meter::degree(Vertex v) const {
  if (!graph_.lists) return NoSuchOracle("neighbour");
  Touch(v, 0, 0);
  return graph_.lists->degree(v);
}

absl::StatusOr<Vertex> Meter::neighbor(Vertex v, uint64_t i) const {
  Vertex entry = 0;
  REGULA_RETURN_IF_ERROR(Neighbors(v, i, {&entry, 1}));
  return entry;
}

absl::Status Meter::Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const {
  if (!graph_.lists) return NoSuchOracle("neighbour");
  REGULA_RETURN_IF_ERROR(graph_.lists->Neighbors(v, first, out));
  if (!out.empty()) CountVertex(v);
  Touch(v, first, out.size());
  return absl::OkStatus();
}

}  // namespace regula::internal
