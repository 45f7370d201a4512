#include <algorithm>
#include <cmath>

#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/probes.h>

namespace regula::internal {

absl::StatusOr<GraphSize> MeasureSize(const NeighborRef& graph, uint64_t most_summed,
                                      FastRandom& random) {
  constexpr double kProbesPerRoot = 16;  // The error is then about 1% on a million vertices.
  const uint64_t n = graph.vertex_count();
  GraphSize size = {.vertices = static_cast<double>(n), .counted = true};
  if (graph.edge_count()) {
    size.edges = static_cast<double>(*graph.edge_count());
    return size;
  }
  size.counted = n <= most_summed;
  const auto probes =
      size.counted ? n : static_cast<uint64_t>(kProbesPerRoot * std::sqrt(size.vertices));
  for (uint64_t probe = 0; probe < probes; ++probe) {
    CheckInterrupt();
    VertexAndDegree u = {size.counted ? probe : random.Below(n)};
    REGULA_ASSIGN_OR_RETURN(u.degree, graph.degree(u.vertex));
    if (size.counted) {
      size.edges += static_cast<double>(u.degree) / 2;
    } else if (u.degree > 0) {
      VertexAndDegree v;
      REGULA_ASSIGN_OR_RETURN(v.vertex, graph.neighbor(u.vertex, random.Below(u.degree)));
      REGULA_ASSIGN_OR_RETURN(v.degree, graph.degree(v.vertex));
      if (v.degree == 0) return NotListedBack(u.vertex, v.vertex);
      if (u < v) size.edges += static_cast<double>(u.degree) * size.vertices / probes;
    }
  }
  return size;
}

absl::StatusOr<bool> Lists(const NeighborRef& graph, Vertex u, uint64_t degree, Vertex v) {
  uint64_t low = 0;
  uint64_t high = degree;
  while (low < high) {
    const uint64_t middle = graph.sorted() ? low + (high - low) / 2 : low;
    REGULA_ASSIGN_OR_RETURN(const Vertex entry, graph.neighbor(u, middle));
    if (entry == v) return true;
    if (entry < v || !graph.sorted()) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return false;
}

absl::Status NotListedBack(Vertex u, Vertex v) {
  return Invalid("the neighbour oracle is asymmetric: vertex ", u, " lists ", v, ", but ", v,
                 " does not list ", u, "; list every edge at both of its ends");
}

absl::Status CheckListedBack(const NeighborRef& graph, Vertex u, Vertex v) {
  REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(v));
  REGULA_ASSIGN_OR_RETURN(const bool listed, Lists(graph, v, degree, u));
  return listed ? absl::OkStatus() : NotListedBack(u, v);
}

absl::Status SpotCheckSymmetry(const NeighborRef& graph, FastRandom& random) {
  constexpr int kChecks = 32;
  constexpr uint64_t kLongestScan = 1024;
  for (int check = 0; check < kChecks; ++check) {
    const Vertex u = random.Below(graph.vertex_count());
    REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(u));
    if (degree == 0) continue;
    REGULA_ASSIGN_OR_RETURN(const Vertex v, graph.neighbor(u, random.Below(degree)));
    REGULA_ASSIGN_OR_RETURN(const uint64_t far_degree, graph.degree(v));
    if (!graph.sorted() && far_degree > kLongestScan) continue;
    REGULA_ASSIGN_OR_RETURN(const bool listed, Lists(graph, v, far_degree, u));
    if (!listed) return NotListedBack(u, v);
  }
  return absl::OkStatus();
}

// At most 2m / d vertices have a degree above d, and they have at most (2m / d)^2 / 2 pairs.
double HeavyDegree(const GraphSize& size, double share) {
  return std::min(size.vertices, std::ceil(std::sqrt(2 * size.edges / share)));
}

absl::StatusOr<LightEnds> LightEnds::Draw(const NeighborRef& graph, const GraphSize& size,
                                          double heavy, double share, double hits,
                                          FastRandom& random) {
  const double wanted = std::ceil(hits * size.vertices * heavy / (share * size.edges));
  const bool everyone = wanted >= size.vertices;
  const auto draws = static_cast<uint64_t>(std::min({wanted, size.vertices, kMaxSampledEntries}));
  LightEnds ends;
  uint64_t total = 0;
  for (uint64_t draw = 0; draw < draws; ++draw) {
    CheckInterrupt();
    const Vertex v = everyone ? draw : random.Below(graph.vertex_count());
    REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(v));
    if (degree == 0 || static_cast<double>(degree) > heavy) continue;
    ends.pool_.push_back({v, degree});
    ends.running_degrees_.push_back(total += degree);
  }
  return ends;
}

VertexAndDegree LightEnds::Next(FastRandom& random) const {
  const uint64_t entry = random.Below(running_degrees_.back());
  return pool_[std::ranges::upper_bound(running_degrees_, entry) - running_degrees_.begin()];
}

}  // namespace regula::internal
