#include <algorithm>
#include <cmath>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/sparse/internal/edge_testers.h>

namespace regula::internal {

double EdgeQuestion::effort() const {
  constexpr double kCalibratedError = 0.05;
  return std::max(1.0, std::log(1 - options.confidence) / std::log(kCalibratedError));
}

Verdict EdgeQuestion::Calibrated(bool accepted, uint64_t vertices) const {
  return {.accepted = accepted,
          .evidence = {.vertices = vertices, .confidence = std::max(options.confidence, 0.95)}};
}

Verdict EdgeQuestion::Decide(double distance, double largest, uint64_t vertices) const {
  distance = std::min(distance, largest);
  Verdict verdict = Calibrated(distance <= threshold(), vertices);
  verdict.distance = {.estimate = distance,
                      .lower = std::max(0.0, distance - options.proximity / 2),
                      .upper = std::min(largest, distance + options.proximity / 2)};
  return verdict;
}

absl::Status TooLargeToDecide(double proximity) {
  return absl::FailedPreconditionError(
      Cat("this graph is too sparse to decide at proximity ", proximity,
          ": the test reached its limit of queries with no answer; raise ",
          Option("proximity", "--proximity")));
}

absl::StatusOr<Verdict> RejectWithCycle(const NeighborRef& graph, std::vector<Vertex> cycle,
                                        uint64_t vertices) {
  Witness witness = {.vertices = std::move(cycle)};
  for (size_t i = 0; i < witness.vertices.size(); ++i) {
    const Vertex u = witness.vertices[i];
    const Vertex v = witness.vertices[(i + 1) % witness.vertices.size()];
    REGULA_RETURN_IF_ERROR(CheckListedBack(graph, u, v));
    REGULA_RETURN_IF_ERROR(CheckListedBack(graph, v, u));
    witness.edges.emplace_back(u, v);
  }
  return Verdict{.evidence = {.vertices = vertices, .confidence = 1, .basis = Basis::kProved},
                 .witness = std::move(witness)};
}

}  // namespace regula::internal
