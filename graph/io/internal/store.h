// The .rgx store: a graph's arrays as they lie in memory, with a checksum for every 4 KiB.
// docs/formats.md gives the layout.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/large_array.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/io/read.h>

namespace regula::internal {

// Whether `start` is the start of a store.
bool IsStore(std::string_view start);

// Passes the bytes of a store to `write`, in order.
void WriteStore(const NamedGraph& graph, absl::FunctionRef<void(std::string_view)> write);

// An EdgeOracle and a NeighborOracle over a mapped store. Opening reads one page. A query reads,
// and checks, only the pages that hold its answer.
class GraphStore {
 public:
  static constexpr bool kSortedLists = true;

  static absl::StatusOr<GraphStore> Open(std::string name, Bytes bytes);

  uint64_t vertex_count() const { return vertex_count_; }
  VertexSet vertex_set() const { return unchecked_.vertex_set; }
  Provenance provenance() const { return unchecked_.graph.provenance(); }
  uint64_t edge_count() const { return unchecked_.graph.edge_count(); }

  // Adds isolated vertices, as the oracle sees it. Requires count >= vertex_count().
  void PadTo(uint64_t count) { vertex_count_ = count; }

  absl::StatusOr<BitMatrix> Induced(std::span<const Vertex> vertices) const {
    return Between(vertices, vertices);
  }
  absl::StatusOr<BitMatrix> Between(std::span<const Vertex> rows,
                                    std::span<const Vertex> columns) const;

  absl::StatusOr<uint64_t> degree(Vertex v) const;
  absl::StatusOr<Vertex> neighbor(Vertex v, uint64_t i) const;
  absl::Status Neighbors(Vertex v, uint64_t first, std::span<Vertex> out) const;

  // What the file calls a vertex. Those that PadTo added are called by their numbers.
  absl::StatusOr<std::string> Name(Vertex v) const;

  // The graph, still mapped, after a parallel check of every checksum and of its structure.
  absl::StatusOr<NamedGraph> Load() const;

  // One for each page of the file, so they tell two stores apart without reading either.
  std::span<const uint32_t> checksums() const { return checksums_; }

  // How much has been read and checked so far.
  uint64_t bytes_checked() const;
  uint64_t bytes() const { return bytes_.view().size(); }

 private:
  absl::Status Damaged(std::string_view how) const;
  absl::Status CheckPages(std::span<const std::byte> part) const;
  absl::Status CheckBounds(Vertex v) const;
  absl::Status CheckStructure() const;

  std::string name_;
  Bytes bytes_;
  uint64_t vertex_count_ = 0;
  NamedGraph unchecked_;
  std::string_view body_;  // All that comes before the checksums.
  std::span<const uint32_t> checksums_;
  std::shared_ptr<LargeArray<uint8_t>> page_is_checked_;
};

}  // namespace regula::internal
