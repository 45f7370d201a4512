#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <absl/container/flat_hash_map.h>

#include <regula/graph/edge_oracle.h>

namespace regula::internal {

// Numbers from 0 for the vertices that a sample meets, of which there must be fewer than 2^32.
class VertexIndex {
 public:
  // In the order in which they are added.
  VertexIndex() = default;
  // Every vertex is there from the start, under its own number. That saves a cache miss for each.
  static VertexIndex OfAll(uint64_t vertices) {
    VertexIndex index;
    index.all_ = vertices;
    return index;
  }

  size_t size() const { return all_ + vertices_.size(); }
  Vertex operator[](uint32_t number) const { return all_ > 0 ? number : vertices_[number]; }

  uint32_t Add(Vertex v) {
    if (all_ > 0) return static_cast<uint32_t>(v);
    const auto [entry, added] = numbers_.try_emplace(v, static_cast<uint32_t>(vertices_.size()));
    if (added) vertices_.push_back(v);
    return entry->second;
  }

  std::optional<uint32_t> Find(Vertex v) const {
    if (all_ > 0) return static_cast<uint32_t>(v);
    const auto found = numbers_.find(v);
    return found == numbers_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  uint64_t all_ = 0;
  absl::flat_hash_map<Vertex, uint32_t> numbers_;
  std::vector<Vertex> vertices_;
};

}  // namespace regula::internal
