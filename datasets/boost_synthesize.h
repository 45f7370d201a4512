// Draws a graph from a template into a mutable Boost graph.
//
//   boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, Person> twin;
//   const absl::Status status = Synthesize(release.value, twin, get(&Person::part, twin));
#pragma once

#include <cstdint>
#include <numeric>
#include <vector>

#include <absl/strings/str_cat.h>

#include <regula/datasets/synthesize.h>
#include <regula/graph/boost_graph.h>

namespace regula {
namespace internal {

// The options for drawing on this graph's own vertices, if it has any.
template <typename G>
absl::StatusOr<SynthesisOptions> OptionsToFill(const G& graph, SynthesisOptions options) {
  uint64_t count = 0;
  for (const auto& v : boost::make_iterator_range(vertices(graph))) {
    if (out_edges(v, graph).first != out_edges(v, graph).second) {
      return absl::InvalidArgumentError("the graph to fill already has edges; give one with none");
    }
    ++count;
  }
  if (count == 0 && !BoostMatrix<G>) return options;  // A matrix cannot grow.
  if (options.vertices.value_or(count) != count) {
    return absl::InvalidArgumentError(absl::StrCat("vertices = ", *options.vertices,
                                                   ", but the graph to fill already has ", count));
  }
  options.vertices = count;
  return options;
}

// Calls with_parts(sizes) once the graph has its vertices, and before it has any edge.
template <typename G, typename WithParts>
absl::Status FillGraph(const Template& shape, G& graph, const SynthesisOptions& given,
                       const WithParts& with_parts) {
  const absl::StatusOr<SynthesisOptions> options = OptionsToFill(graph, given);
  if (!options.ok()) return options.status();
  const absl::StatusOr<std::vector<uint64_t>> sizes = SynthesizedPartSizes(shape, *options);
  if (!sizes.ok()) return sizes.status();
  const uint64_t count = std::reduce(sizes->begin(), sizes->end());
  if (count > Graph::kMaxVertices) {
    return absl::InvalidArgumentError(absl::StrCat("a graph in memory takes at most ",
                                                   Graph::kMaxVertices, " vertices, not ", count));
  }

  // The vertices wait for the first edge, so that a draw which is refused changes nothing.
  std::vector<BoostVertex<G>> all;
  const auto prepare = [&] {
    if (!all.empty()) return absl::OkStatus();
    if (vertices(graph).first == vertices(graph).second) {
      for (uint64_t v = 0; v < count; ++v) add_vertex(graph);
    }
    all = ListVertices(graph);
    return with_parts(*sizes);
  };
  const absl::Status drawn = Synthesize(shape, *options, [&](Vertex u, Vertex v) {
    absl::Status prepared = prepare();
    if (prepared.ok()) add_edge(all[u], all[v], graph);
    return prepared;
  });
  return drawn.ok() ? prepare() : drawn;
}

}  // namespace internal

// Adds the edges that Synthesize draws, each as one arc from the earlier vertex to the later. An
// empty graph is given the vertices. A graph that has vertices, and no edges, keeps them and their
// properties, and sets the size of the draw. Parts are runs of vertices(graph).
template <BoostGraph G>
absl::Status Synthesize(const Template& shape, G& graph, const SynthesisOptions& options = {}) {
  return internal::FillGraph(shape, graph, options,
                             [](const std::vector<uint64_t>&) { return absl::OkStatus(); });
}

// Also writes each vertex's part. The map must take the vertices that are yet to be added, as one
// of the graph's own properties and a vector_property_map do.
template <BoostGraph G, WritablePartMap Map>
absl::Status Synthesize(const Template& shape, G& graph, Map part_map,
                        const SynthesisOptions& options = {}) {
  if (absl::Status fits = internal::CheckWidth<Map>(shape.parts()); !fits.ok()) return fits;
  return internal::FillGraph(shape, graph, options, [&](const std::vector<uint64_t>& sizes) {
    Partition runs{.parts = shape.parts(), .part_of = {}};
    for (int part = 0; part < runs.parts; ++part) {
      runs.part_of.insert(runs.part_of.end(), sizes[part], part);
    }
    return PutPartition(graph, runs, part_map);
  });
}

}  // namespace regula
