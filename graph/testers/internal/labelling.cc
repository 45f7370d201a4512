#include <utility>

#include <regula/core/internal/bit_kernels.h>
#include <regula/graph/testers/internal/labelling.h>

namespace regula::internal {

Labelling::Labelling(const BitMatrix& graph, std::vector<size_t> labels, size_t parts)
    : graph_(&graph),
      labels_(std::move(labels)),
      sizes_(parts),
      edges_(parts * parts),
      neighbors_(parts, std::vector<int32_t>(labels_.size())) {
  BitMatrix members(parts, vertices());
  for (size_t v = 0; v < vertices(); ++v) {
    members.Set(labels_[v], v);
    ++sizes_[labels_[v]];
  }
  for (size_t j = 0; j < parts; ++j) {
    if (sizes_[j] == 0) continue;
    CountAndRows(graph, members.row(j), neighbors_[j]);
    for (size_t v = 0; v < vertices(); ++v) edges_[labels_[v] * parts + j] += neighbors(v, j);
    edges_[j * parts + j] /= 2;
  }
}

void Labelling::Move(size_t vertex, size_t to) {
  const size_t from = std::exchange(labels_[vertex], to);
  AddEdges(vertex, from, -1);
  AddEdges(vertex, to, 1);
  --sizes_[from];
  ++sizes_[to];
  int32_t* losing = neighbors_[from].data();
  int32_t* gaining = neighbors_[to].data();
  ForEachBit(graph_->row(vertex), [&](size_t neighbor) {
    --losing[neighbor];
    ++gaining[neighbor];
  });
}

void Labelling::AddEdges(size_t vertex, size_t part, double sign) {
  for (size_t j = 0; j < parts(); ++j) {
    edges_[part * parts() + j] += sign * neighbors(vertex, j);
    edges_[j * parts() + part] = edges_[part * parts() + j];
  }
}

}  // namespace regula::internal
