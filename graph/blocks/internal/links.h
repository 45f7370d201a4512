#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <regula/graph/blocks/internal/weighted_graph.h>

namespace regula::internal {

// What a move carries from one part to another: some vertices, the edges among them, and their
// edges to each part. It is scratch space, which costs only the parts in use to read or to clear.
class Links {
 public:
  static constexpr uint32_t kWholePart = -1;

  // There is room for the slot that Add writes ahead, and for SwapWith to name two parts again.
  explicit Links(int parts) : edges_(parts), parts_(parts + 3) {}

  // The edges to a part, not counting `inner`.
  int64_t operator[](size_t part) const { return edges_[part]; }
  // Every part for which that is not 0.
  std::span<const uint32_t> parts() const { return {parts_.data(), used_}; }

  void Clear() {
    for (const uint32_t part : parts()) edges_[part] = 0;
    used_ = size = inner = 0;
  }

  // `edges` must not be 0.
  void Add(uint32_t part, int64_t edges) {
    parts_[used_] = part;
    used_ += edges_[part] == 0 ? 1 : 0;
    edges_[part] += edges;
  }

  // Onto cleared links: the edges to each part are `stride` apart in `counts`.
  void SetEveryPart(const int32_t* counts, size_t stride) {
    size_t used = 0;
    for (size_t part = 0, parts = edges_.size(); part < parts; ++part) {
      const int32_t edges = counts[part * stride];
      edges_[part] = edges;
      parts_[used] = part;
      used += edges != 0 ? 1 : 0;
    }
    used_ = used;
  }

  template <typename Label>
  void AddVertex(const WeightedGraph& graph, uint32_t v, const Label* part_of) {
    // As Add, on copies that the compiler can keep in registers.
    int64_t* const edges = edges_.data();
    uint32_t* const parts = parts_.data();
    size_t used = used_;
    graph.ForEachNeighbor(v, [&](uint32_t u, int32_t weight) {
      const uint32_t part = part_of[u];
      const int64_t before = edges[part];
      parts[used] = part;
      used += before == 0 ? 1 : 0;
      edges[part] = before + weight;
    });
    used_ = used;
    size += graph.size(v);
    inner += graph.inner(v);
    vertex = v;
  }

  // Makes a move from `from` to `to` into a swap with `partner`, which comes the other way: the
  // move of their difference. `joining` edges run between the two.
  void SwapWith(const Links& partner, int from, int to, int64_t joining) {
    for (const uint32_t part : partner.parts()) Add(part, -partner[part]);
    if (joining != 0) {
      Add(from, joining);
      Add(to, -joining);
    }
    size -= partner.size;
    inner -= partner.inner;
  }

  // Calls change(i, j, edges) once for each cell whose edges the move may change.
  template <typename Change>
  [[gnu::always_inline]] void ForEachChange(int from, int to, const Change& change) const {
    for (const int part : parts()) {
      if (part == from || part == to) continue;
      change(from, part, -edges_[part]);
      change(to, part, edges_[part]);
    }
    change(from, from, -edges_[from] - inner);
    change(to, to, edges_[to] + inner);
    change(from, to, edges_[from] - edges_[to]);
  }

  int64_t size = 0;
  int64_t inner = 0;
  uint32_t vertex = 0;  // The last that was added, or kWholePart.

 private:
  std::vector<int64_t> edges_;
  std::vector<uint32_t> parts_;
  size_t used_ = 0;
};

}  // namespace regula::internal
