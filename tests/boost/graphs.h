// Boost graphs with a known answer.
#pragma once

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <boost/graph/adjacency_list.hpp>

#include <regula/core/internal/fast_random.h>
#include <regula/graph/boost_graph.h>

namespace regula::test {

struct Person {
  int id = 0;
  int part = -1;
  std::string team = {};
};

struct Tie {
  int weight = 0;
};

// Its descriptors are pointers, and it has no vertex_index.
using LinkedGraph =
    boost::adjacency_list<boost::listS, boost::listS, boost::undirectedS, Person, Tie>;
using Pairs = std::set<std::pair<int, int>>;

// Vertex v is in community v % 3. Two thirds of the pairs inside one are joined, and a twentieth of
// the others.
inline Pairs ThreeCommunities(int size) {
  internal::FastRandom random(1);
  Pairs pairs;
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) {
      if (random.Unit() < (u % 3 == v % 3 ? 0.67 : 0.05)) pairs.emplace(u, v);
    }
  }
  return pairs;
}

// Vertex i has the id i, and every edge the weight 1.
template <typename G>
G WithPeople(int size, const Pairs& pairs) {
  G graph;
  std::vector<typename G::vertex_descriptor> all(size);
  for (int id = 0; id < size; ++id) all[id] = add_vertex(Person{.id = id}, graph);
  for (const auto& [u, v] : pairs) add_edge(all[u], all[v], Tie{1}, graph);
  return graph;
}

inline Graph Stored(int size, const Pairs& pairs) {
  std::vector<Edge> edges;
  for (const auto& [u, v] : pairs) {
    edges.push_back({static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
  }
  return *Graph::FromEdges(size, edges);
}

inline Pairs PairsOf(const Graph& graph) {
  Pairs pairs;
  for (uint32_t u = 0; u < graph.vertex_count(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) pairs.insert(std::minmax(u, v));
  }
  return pairs;
}

// By the people's ids, through Boost's own list of edges.
template <typename G>
Pairs PairsOfPeople(const G& graph) {
  Pairs pairs;
  for (const auto& e : boost::make_iterator_range(edges(graph))) {
    pairs.insert(std::minmax(graph[source(e, graph)].id, graph[target(e, graph)].id));
  }
  return pairs;
}

}  // namespace regula::test
