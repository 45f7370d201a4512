#pragma once

#include <algorithm>
#include <concepts>
#include <utility>

#include <regula/graph/edge_oracle.h>

namespace regula {

// A graph whose edges are computed when they are asked for:
//
//   const regula::PredicateGraph graph(people.size(), [&](auto u, auto v) {
//     return Met(people[u], people[v]);
//   });
//
// The predicate is only called with u < v, from several threads at once. For a release to be
// private, its answer may depend on the records of u and v and on public constants, and on nothing
// else: not on nearest neighbours, the data's mean, or a threshold chosen from the data.
template <std::predicate<Vertex, Vertex> Predicate>
class PredicateGraph {
 public:
  PredicateGraph(uint64_t vertex_count, Predicate joined)
      : vertex_count_(vertex_count), joined_(std::move(joined)) {}

  uint64_t vertex_count() const { return vertex_count_; }

  bool HasEdge(Vertex u, Vertex v) const {
    return u != v && joined_(Vertex{std::min(u, v)}, Vertex{std::max(u, v)});
  }

  BitMatrix Induced(std::span<const Vertex> vertices) const {
    BitMatrix matrix(vertices.size(), vertices.size());
    for (size_t i = 0; i < vertices.size(); ++i) {
      for (size_t j = 0; j < i; ++j) matrix.Set(i, j, HasEdge(vertices[i], vertices[j]));
    }
    matrix.Symmetrize();
    return matrix;
  }

  BitMatrix Between(std::span<const Vertex> rows, std::span<const Vertex> columns) const {
    BitMatrix matrix(rows.size(), columns.size());
    for (size_t i = 0; i < rows.size(); ++i) {
      for (size_t j = 0; j < columns.size(); ++j) matrix.Set(i, j, HasEdge(rows[i], columns[j]));
    }
    return matrix;
  }

 private:
  uint64_t vertex_count_;
  Predicate joined_;
};

}  // namespace regula
