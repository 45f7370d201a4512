// Fits and tests a sparse graph that is given by two functions, reading a small part of it.
#include <iostream>

#include <regula/graph/heatmap.h>
#include <regula/graph/neighbor_fit.h>
#include <regula/graph/testers/edge_scale.h>

int main() {
  // People in a circle, each of whom knows the 20 nearest on either side.
  constexpr uint64_t kPeople = 100'000;
  const regula::NeighborGraph circle(
      kPeople, [](regula::Vertex) { return 40; },
      [](regula::Vertex v, uint64_t i) { return (v + kPeople - 20 + i + i / 20) % kPeople; });

  const absl::StatusOr<regula::NeighborFit> fit =
      regula::NeighborFit::Create(circle, {.parts = 4, .read = 0.1});

  const absl::StatusOr<regula::Verdict> verdict =
      regula::TestAtEdgeScale(circle, regula::properties::TriangleFree{}, {.proximity = 0.2});

  if (!fit.ok() || !verdict.ok()) {
    std::cerr << fit.status().message() << verdict.status().message() << "\n";
    return 1;
  }
  std::cout << regula::Heatmap(fit->shape()) << (verdict->accepted ? "accept" : "reject")
            << " after " << verdict->evidence.queries << " queries\n";
}
