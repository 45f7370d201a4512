// Triangles, found on random edges. Hubs are no obstacle: so few vertices are heavy that the edges
// among them do not matter, and any other triangle has an edge between two light vertices, whose
// lists are short enough to compare.
#include <algorithm>
#include <cmath>
#include <iterator>

#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/edge_testers.h>

namespace regula::internal {
namespace {

absl::StatusOr<VertexAndDegree> WithDegree(const NeighborRef& graph, Vertex v) {
  REGULA_ASSIGN_OR_RETURN(const uint64_t degree, graph.degree(v));
  return VertexAndDegree{v, degree};
}

absl::StatusOr<std::vector<Vertex>> CommonNeighbors(const NeighborRef& graph, VertexAndDegree u,
                                                    VertexAndDegree v) {
  if (v < u) std::swap(u, v);
  REGULA_ASSIGN_OR_RETURN(std::vector<Vertex> shorter, graph.List(u.vertex));
  std::vector<Vertex> common;
  const auto length = static_cast<double>(v.degree);
  if (graph.sorted() && static_cast<double>(u.degree) * std::log2(length) < length) {
    for (const Vertex w : shorter) {
      REGULA_ASSIGN_OR_RETURN(const bool listed, Lists(graph, v.vertex, v.degree, w));
      if (listed) common.push_back(w);
    }
    return common;
  }
  REGULA_ASSIGN_OR_RETURN(std::vector<Vertex> longer, graph.List(v.vertex));
  std::ranges::sort(shorter);
  std::ranges::sort(longer);
  if (!std::ranges::binary_search(shorter, v.vertex)) return NotListedBack(v.vertex, u.vertex);
  if (!std::ranges::binary_search(longer, u.vertex)) return NotListedBack(u.vertex, v.vertex);
  std::ranges::set_intersection(shorter, longer, std::back_inserter(common));
  return common;
}

// What one edge adds to each bound on the edges that must go.
struct TriangleBounds {
  // A fractional packing, in which a triangle weighs 1 / (the most triangles on one of its edges).
  double packing = 0;
  // Three ways to break every triangle: remove its edge between the lowest degrees, or that between
  // the highest, or the half of all their edges that a cut leaves inside its sides.
  double lowest = 0;
  double highest = 0;
  double half = 0;
};

// `u` is the end of lower degree.
absl::Status AddBoundsOfEdge(const NeighborRef& graph, VertexAndDegree u, VertexAndDegree v,
                             FastRandom& random, TriangleBounds& sums) {
  constexpr uint64_t kHubRatio = 16;
  REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> common, CommonNeighbors(graph, u, v));
  if (common.empty()) return absl::OkStatus();
  bool lowest = false;
  bool highest = false;
  for (size_t i = 0; i < common.size() && !(lowest && highest); ++i) {
    REGULA_ASSIGN_OR_RETURN(const VertexAndDegree w, WithDegree(graph, common[i]));
    lowest |= v < w;
    highest |= w < u;
  }
  REGULA_ASSIGN_OR_RETURN(const VertexAndDegree w,
                          WithDegree(graph, common[random.Below(common.size())]));
  size_t most = common.size();
  for (const VertexAndDegree end : {u, v}) {
    // An edge between two hubs costs too much to read. A bound on its triangles only lowers the
    // sum.
    if (const size_t bound = std::min(end.degree, w.degree); bound > kHubRatio * u.degree) {
      most = std::max(most, bound);
      continue;
    }
    REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> others, CommonNeighbors(graph, end, w));
    most = std::max(most, others.size());
  }
  sums.packing += static_cast<double>(common.size()) / (3 * static_cast<double>(most));
  sums.lowest += lowest ? 1 : 0;
  sums.highest += highest ? 1 : 0;
  sums.half += 0.5;
  return absl::OkStatus();
}

}  // namespace

// At proximity P, at most Pm/4 edges join two heavy vertices. So in a far graph at least 3Pm/4
// edges between light vertices lie in triangles, and a trial, which is a uniform vertex and a
// uniform position below the heavy degree, hits one of their entries with a chance of 1.5Pm / (n
// heavy).
absl::StatusOr<Verdict> SearchForTriangle(const EdgeQuestion& question, FastRandom& random) {
  constexpr double kHitEntries = 1.45;  // Not 1.5, since the edge count may be 1% off.
  constexpr double kSafety = 10;        // Trials are cheap, so the error is a tenth of that asked.
  const auto& [graph, size, options, estimate] = question;
  const double heavy = HeavyDegree(size, options.proximity / 4);
  const double error = (1 - options.confidence) / kSafety;
  const double trials = std::ceil(-std::log(error) * size.vertices * heavy /
                                  (kHitEntries * options.proximity * size.edges));
  uint64_t trial = 0;
  for (; static_cast<double>(trial) < trials; ++trial) {
    CheckInterrupt();
    if (static_cast<double>(graph.queries().total()) > kMaxQueries) {
      return TooLargeToDecide(options.proximity);
    }
    REGULA_ASSIGN_OR_RETURN(const VertexAndDegree u,
                            WithDegree(graph, random.Below(graph.vertex_count())));
    const uint64_t position = random.Below(static_cast<uint64_t>(heavy));
    if (position >= u.degree || static_cast<double>(u.degree) > heavy) continue;
    REGULA_ASSIGN_OR_RETURN(const Vertex entry, graph.neighbor(u.vertex, position));
    REGULA_ASSIGN_OR_RETURN(const VertexAndDegree v, WithDegree(graph, entry));
    if (static_cast<double>(v.degree) > heavy) continue;
    REGULA_ASSIGN_OR_RETURN(const std::vector<Vertex> common, CommonNeighbors(graph, u, v));
    if (!common.empty()) return RejectWithCycle(graph, {u.vertex, v.vertex, common[0]}, trial + 1);
  }
  Verdict verdict = question.Calibrated(true, trial);
  if (size.counted) verdict.evidence = {trial, 0, 1 - error, Basis::kProved};
  return verdict;
}

absl::StatusOr<Verdict> EstimateTriangles(const EdgeQuestion& question, FastRandom& random) {
  constexpr double kPoolHits = 2;
  constexpr double kAttemptsPerEdge = 64;  // Half succeed, unless the pool is unlucky.
  const auto& [graph, size, options, estimate] = question;
  // Hoeffding's bound for this error, on the edges with a light end, which are all but as many.
  const double error = options.proximity / 4;
  const double wanted = std::ceil(std::log(2 / (1 - options.confidence)) / (2 * error * error));
  REGULA_ASSIGN_OR_RETURN(const LightEnds ends,
                          LightEnds::Draw(graph, size, HeavyDegree(size, error), error,
                                          question.effort() * kPoolHits, random));
  TriangleBounds sums;
  double edges = 0;
  for (uint64_t attempt = 0; edges < wanted; ++attempt) {
    CheckInterrupt();
    if (ends.empty() || static_cast<double>(attempt) > kAttemptsPerEdge * wanted ||
        static_cast<double>(graph.queries().total()) > kMaxQueries) {
      return TooLargeToDecide(options.proximity);
    }
    const VertexAndDegree u = ends.Next(random);
    REGULA_ASSIGN_OR_RETURN(const Vertex entry, graph.neighbor(u.vertex, random.Below(u.degree)));
    REGULA_ASSIGN_OR_RETURN(const VertexAndDegree v, WithDegree(graph, entry));
    if (v < u) continue;
    REGULA_RETURN_IF_ERROR(AddBoundsOfEdge(graph, u, v, random, sums));
    ++edges;
  }
  const double upper = std::min({sums.lowest, sums.highest, sums.half}) / edges;
  const double lower = std::min(upper, sums.packing / edges);
  constexpr double kLargest = 0.5;
  Verdict verdict =
      question.Decide((lower + upper) / 2, kLargest, static_cast<uint64_t>(2 * edges));
  verdict.distance->lower = std::max(0.0, lower - error);
  verdict.distance->upper = std::min(kLargest, upper + 2 * error);
  return verdict;
}

}  // namespace regula::internal
