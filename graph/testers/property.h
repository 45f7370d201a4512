// The properties that a graph can be tested for. docs/testing.md describes each tester.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <variant>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/graph/graph.h>
#include <regula/graph/template.h>

namespace regula {
namespace properties {

// The first five are one-sided: a witness proves that a graph lacks them.

struct Bipartite {};

struct Colorable {
  int colors = 0;  // From 1 to 256.
};

struct TriangleFree {};

// No subgraph, induced or not, is a copy of `pattern`.
struct FreeOf {
  Graph pattern = {};  // With an edge, and at most 12 vertices.
};

// The graph is a union of disjoint cliques.
struct Cluster {};

// The graph looks random at some density: every large set of vertices has that density.
struct Quasirandom {};

// Some cut has at least share * n^2 edges, or as many as any cut of n vertices can have.
struct MaxCut {
  double share = 0;  // In (0, 1/4]. At the scale of edges it is a share of them, in (0, 1].
};

// Some clique has at least share * n vertices.
struct Clique {
  double share = 0;  // In (0, 1].
};

// The graph satisfies at least one of these, each read as a Template is below.
struct AnyTemplate {
  std::vector<Template> templates = {};
};

// Some partition has its densities, and its parts' shares of the vertices, in these ranges.
struct DensityRanges {
  struct Range {
    double low = 0;
    double high = 1;
  };
  std::vector<std::vector<Range>> density = {};  // Symmetric, with at most 64 parts.
  std::vector<Range> shares = {};                // Empty for equal parts.
  std::optional<double> gamma = {};              // If given, pairs of parts must be this regular.
};

// Whatever a predicate on a random induced subgraph tests. canonical.h makes one from a predicate
// on a Boost.Graph graph. The sample size stands in for the proximity, which is not used.
struct Canonical {
  uint64_t sample = 0;  // Vertices, at most 40,000. A smaller graph is given whole.
  // Gets the sample's adjacency matrix, with the vertices in random order.
  std::function<bool(const BitMatrix&)> accepts = {};
  // Your bound on the chance that one sample misleads it: below 1/2, or below 1 if it is one-sided.
  double error = 1.0 / 3;
  // It never rejects a sample of a graph that has the property, so one rejection decides.
  bool one_sided = false;
};

}  // namespace properties

// A Template, of at most 64 parts, is a property too. One with a gamma means just what template.h
// says. One without is read as a block model: every cell, those inside a part too, must look
// random. To test densities alone, set gamma to 1.
using Property =
    std::variant<properties::Bipartite, properties::Colorable, properties::TriangleFree,
                 properties::FreeOf, properties::Cluster, properties::Quasirandom,
                 properties::MaxCut, properties::Clique, Template, properties::AnyTemplate,
                 properties::DensityRanges, properties::Canonical>;

// Reads "bipartite", "colorable:K", "triangle-free", "free-of:FILE", "cluster", "quasirandom",
// "max-cut:D" or "clique:R". FILE is a graph in any format that ReadGraph takes.
absl::StatusOr<Property> ParseProperty(std::string_view name);

}  // namespace regula
