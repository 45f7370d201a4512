// Few vertices exceed a sensible bound. An edge with an end that does not can be settled greedily,
// so the flow is sought only on the edges between two that do.
#include <algorithm>
#include <numeric>

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>

#include <regula/privacy/internal/trusted/labels_mechanism.h>

namespace regula::internal {
namespace {

// Lemma 13. Vertices of both sides are numbered together, the left first, and v may keep room[v].
uint64_t MaximumFlow(std::span<const Edge> edges, uint32_t left, std::span<const uint32_t> room) {
  using Network = boost::compressed_sparse_row_graph<>;
  const size_t source = room.size();
  const size_t sink = source + 1;
  const auto for_each_arc = [&](const auto& visit) {
    for (const Edge edge : edges) visit(edge.u, edge.v, 1);
    for (size_t v = 0; v < source; ++v) visit(v < left ? source : v, v < left ? v : sink, room[v]);
  };
  std::vector<size_t> end(sink + 1);  // Of the slots that are still free for a vertex's arcs.
  for_each_arc([&](size_t from, size_t to, int64_t) { ++end[from], ++end[to]; });
  std::partial_sum(end.begin(), end.end(), end.begin());
  std::vector<std::pair<uint32_t, uint32_t>> arcs(end.back());
  std::vector<int64_t> capacity(arcs.size());
  std::vector<int64_t> residual(arcs.size());
  std::vector<Network::edge_descriptor> reverse(arcs.size());
  for_each_arc([&](size_t from, size_t to, int64_t limit) {
    arcs[--end[from]] = {from, to};
    arcs[--end[to]] = {to, from};
    capacity[end[from]] = limit;
    reverse[end[from]] = {to, end[to]};
    reverse[end[to]] = {from, end[from]};
  });
  Network network(boost::edges_are_sorted, arcs.begin(), arcs.end(), sink + 1, arcs.size());
  const auto by_arc = [&](auto& values) {
    return boost::make_iterator_property_map(values.begin(), get(boost::edge_index, network));
  };
  return boost::push_relabel_max_flow(network, source, sink, by_arc(capacity), by_arc(residual),
                                      by_arc(reverse), get(boost::vertex_index, network));
}

}  // namespace

uint64_t LargestBoundedSubgraph(std::span<const Edge> edges, uint32_t left_count,
                                uint32_t right_count, uint64_t bound) {
  if (edges.size() <= bound) return edges.size();
  std::vector<uint32_t> degree(left_count + right_count);
  for (const Edge& edge : edges) {
    ++degree[edge.u];
    ++degree[left_count + edge.v];
  }
  std::vector<uint32_t> room(degree.size());
  for (size_t v = 0; v < room.size(); ++v) room[v] = std::min<uint64_t>(degree[v], bound);

  uint64_t kept = 0;
  std::vector<Edge> contested;
  for (Edge edge : edges) {
    edge.v += left_count;
    if (degree[edge.u] > bound && degree[edge.v] > bound) {
      contested.push_back(edge);
    } else if (room[edge.u] > 0 && room[edge.v] > 0) {
      --room[edge.u];
      --room[edge.v];
      ++kept;
    }
  }
  if (contested.empty()) return kept;
  return kept + MaximumFlow(contested, left_count, room);
}

}  // namespace regula::internal
