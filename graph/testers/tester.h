// Tests a graph of any size for a property, from a sample whose size does not depend on the
// graph's.
//
//   const absl::StatusOr<Verdict> verdict =
//       TestProperty(graph, properties::Bipartite{}, {.proximity = 0.03});
//   if (!verdict.ok()) return verdict.status();
//   if (verdict->witness) Show(verdict->witness->vertices);  // An odd cycle.
//
// A distance is the number of edges to add or remove, divided by n^2. So none reaches 1/2, and a
// sparse graph is close to the empty graph, and to every property that the empty graph has.
// <regula/graph/testers/edge_scale.h> tells sparse graphs apart.
//
// Nothing here is private: see <regula/privacy/private_tester.h>.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/edge_oracle.h>
#include <regula/graph/testers/property.h>

namespace regula {

// A test accepts a graph that is within `tolerance` of the property, and rejects one that is
// `tolerance + proximity` or further from it. In between, either answer is right.
struct TestOptions {
  double proximity = 0;  // In (0, 1/2).
  double tolerance = 0;
  // In (0, 1). Where one sample is not enough for it, several vote.
  double confidence = 0.95;
  std::optional<uint64_t> seed = {};
};

// What a confidence rests on.
enum class Basis {
  kProved,
  kCalibrated,  // On experiments with graphs at known distances. Other graphs may do worse.
  kAssumed,     // On the error that the author of a canonical tester stated.
};

// What was read, and how far the answer can be trusted.
struct Evidence {
  uint64_t vertices = 0;  // Drawn, over all samples.
  uint64_t queries = 0;   // Pairs looked up; at the scale of edges, degrees and entries.
  double confidence = 0;
  Basis basis = Basis::kCalibrated;
  // At the scale of edges: the entries that were read, repeats too, and that as a share of all.
  uint64_t entries = 0;
  double read = 0;

  friend bool operator==(const Evidence&, const Evidence&) = default;
};

// The distance to a property, and an interval that holds it with the evidence's confidence. All
// three are 1/2 where an exact search shows that no graph of this size satisfies a template.
struct DistanceInterval {
  double estimate = 0;
  double lower = 0;
  double upper = 0;
};

// A subgraph that no graph with the property has: an odd cycle in order, a subgraph that cannot be
// coloured, a copy of the pattern in the pattern's order, or a path whose ends are not joined.
struct Witness {
  std::vector<Vertex> vertices = {};
  std::vector<std::pair<Vertex, Vertex>> edges = {};
};

struct Verdict {
  bool accepted = false;
  Evidence evidence = {};
  double density = 0;                             // The share of a sample's pairs that are edges.
  std::optional<DistanceInterval> distance = {};  // From a tester that estimates it.
  std::optional<Witness> witness = {};            // From a one-sided rejection.
};

// Fails on options or a property out of range, on a graph with no vertices, if the oracle fails, or
// if a sample would have more than 40,000 vertices. A graph smaller than the sample is read whole.
absl::StatusOr<Verdict> TestProperty(const GraphRef& graph, const Property& property,
                                     const TestOptions& options);

struct EstimateOptions {
  double accuracy = 0;  // The interval reaches this far to each side. In (0, 1/4).
  double confidence = 0.95;
  std::optional<uint64_t> seed = {};
};

struct DistanceEstimate {
  DistanceInterval distance = {};
  Evidence evidence = {};
  double density = 0;  // As in Verdict.
};

// Takes any property but a canonical one. It reads, and fails, as a tolerant test does at a
// proximity of twice the accuracy. For TriangleFree and
// FreeOf the estimate leans high, and the interval may reach further below it.
absl::StatusOr<DistanceEstimate> EstimateDistance(const GraphRef& graph, const Property& property,
                                                  const EstimateOptions& options);

}  // namespace regula
