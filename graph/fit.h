// Finds partitions of a graph. None of this is private.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/core/rational.h>
#include <regula/graph/certify.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/graph.h>
#include <regula/graph/partition.h>
#include <regula/graph/template.h>

namespace regula {

struct EquipartitionOptions {
  int parts = 0;   // From 1 to 4,096, and at most the number of vertices. Required.
  int effort = 1;  // From 1 to 1,000. Multiplies the restarts and rounds, and so the time.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

// Searches for the partition, into parts whose sizes differ by at most one, that has the highest
// Explained. It finds whatever densities can express: communities, cores, bipartite structure.
//
//   const absl::StatusOr<Partition> partition = FitEquipartition(graph, {.parts = 8});
//   if (partition.ok()) Use(TemplateOf(graph, *partition));
//
// This is a heuristic, with no promise of the optimum; MeasureCutError says how good its answer is.
// For n vertices, m edges and k parts its time is about linear in n + m, and its memory is
// O(n + m + k^2). The limits are 50 million for n and 2 billion for m. It uses all threads, and a
// seed gives the same answer on any number of them. The same goes for the next two.
absl::StatusOr<Partition> FitEquipartition(const Graph& graph, const EquipartitionOptions& options);

using FreeSizesOptions = EquipartitionOptions;

// Searches for the partition, into parts of any sizes but none empty, that has the highest
// Explained. In a sparse graph that is a few small dense parts and one for all the rest; to find
// its communities, use FitBlockModel.
absl::StatusOr<Partition> FitFreeSizes(const Graph& graph, const FreeSizesOptions& options);

struct BlockModelOptions {
  int max_parts = Template::kMaxParts;  // From 1 to 4,096.
  int effort = 1;                       // From 1 to 1,000.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

struct BlockModelFit {
  Partition partition;  // Its parts may have any sizes, and none is empty.
  // Its densities and sizes, and as its `model` each part's degrees, which Synthesize then keeps.
  Template shape = {};
  // In nats: of the graph by this partition, and by one part. Each is within 0.4 a part of exact.
  double description_length = 0;
  double one_part_length = 0;
  // False if the parts were found by the plain block model, whose length was shorter still. That
  // happens to a core which differs from its periphery by degree alone.
  bool degree_corrected = true;
};

// Searches for the degree-corrected block model that describes the graph in the fewest bits, which
// chooses the number of parts too. A part is kept only if it saves more than it costs to name, so a
// random graph has one, whatever its degrees. It finds cores and sides as well as communities.
//
//   const absl::StatusOr<BlockModelFit> fit = FitBlockModel(graph);
//   if (fit.ok()) Use(fit->partition, fit->shape);
//
// The criterion resolves up to about sqrt(m) parts, and joins any that are smaller.
absl::StatusOr<BlockModelFit> FitBlockModel(const Graph& graph,
                                            const BlockModelOptions& options = {});

struct WeaklyRegularOptions {
  double cut_error = 0;  // In (0, 1]: a share of n^2. Required.
  int max_parts = 256;   // At most 256.
  std::optional<uint64_t> seed = {};
};

struct WeaklyRegularPartition {
  Partition partition;  // Its parts may have any sizes.
  // `lower` is at most the target. The target is proved only if `upper` is too.
  CutError cut_error;
};

// A Frieze-Kannan partition: few parts, whose densities misjudge no cut by more than `cut_error`.
// The regularity engine adds the worst cuts that it finds, and parts that come out alike are
// merged. FailedPrecondition means that `max_parts` were too few; its message gives the error they
// reached.
absl::StatusOr<WeaklyRegularPartition> FitWeaklyRegular(const Graph& graph,
                                                        const WeaklyRegularOptions& options);

struct RegularOptions {
  Rational gamma = {};  // In (0, 1]. Required.
  int min_parts = 2;    // One part would be regular for want of any pair.
  int max_parts = 128;  // At most 256.
  std::optional<uint64_t> seed = {};
};

struct RegularPartition {
  Partition partition;  // An equipartition.
  // Its template, with gamma. If `proved`, `irregular` lists every pair not proved regular, and the
  // graph satisfies the template. Otherwise it lists only the pairs that have a witness.
  Template shape;
  bool proved = false;
  std::vector<PairCertificate> pairs;
};

// A Szemeredi partition: an equipartition in which at most gamma k^2 / 2 pairs of parts are not
// gamma-regular. Small partitions are fitted afresh, and larger ones halve each part of an earlier
// one along its witnesses. The lemma's own bound on k is a tower, so a small gamma can well fail:
// FailedPrecondition means that no partition of up to `max_parts` parts was found.
absl::StatusOr<RegularPartition> FitRegular(const Graph& graph, const RegularOptions& options);

struct AnchorOptions {
  int anchors = 0;  // From 1 to 8, and at most the number of vertices. Required.
  std::optional<uint64_t> seed = {};
};

// Draws random anchors, and puts two vertices in one part if they are joined to the same ones. It
// asks for `anchors` pairs a vertex, and gives up to 2^anchors parts of any sizes, none empty.
// Simple rather than good: FitEquipartition and SampledFit explain more with fewer parts.
// Takes up to a billion vertices, at four bytes each.
absl::StatusOr<Partition> FitByAnchors(const GraphRef& graph, const AnchorOptions& options);

struct SampledFitOptions {
  int parts = 0;  // From 1 to 256. Required.
  // The vertices in each of the two samples: from 2 a part to 10,000. It is cut to half the graph.
  uint64_t sample = 2000;
  std::optional<uint64_t> seed = {};
};

// A partition of an edge oracle into nearly equal parts, held as a rule that places any vertex.
// Neither fitting nor placing takes longer on a larger graph.
//
//   const absl::StatusOr<SampledFit> fit = SampledFit::Create(graph, {.parts = 4});
//   if (fit.ok()) Use(fit->shape(), fit->Place(graph, vertices));
//
// One sample is partitioned, and a vertex is placed by its edges to that sample. A second sample is
// placed by this rule, and densities are counted inside it: on pairs that chose nothing, so a
// random graph shows no structure. It suits graphs in which a vertex has many neighbours in a
// sample.
class SampledFit {
 public:
  // Asks for about 2 sample^2 pairs.
  static absl::StatusOr<SampledFit> Create(const GraphRef& graph, const SampledFitOptions& options);

  // An estimate of the whole graph's template. It is not private.
  const Template& shape() const { return shape_; }

  // The second sample and its parts, on which Explained and MeasureCutError estimate the fit.
  const Graph& held_out() const { return held_out_; }
  const Partition& held_out_parts() const { return held_out_parts_; }

  // The part of each of these distinct vertices, for `sample` queries each. `graph` must be the one
  // that was fitted. A vertex gets the same part in every call. Thread-safe.
  absl::StatusOr<std::vector<int>> Place(const GraphRef& graph,
                                         std::span<const Vertex> vertices) const;

 private:
  SampledFit() = default;

  // What each vertex is worth in each part, vertex by vertex.
  absl::StatusOr<std::vector<float>> Scores(const GraphRef& graph,
                                            std::span<const Vertex> vertices) const;

  std::vector<Vertex> sample_;
  BitMatrix members_;           // Row i marks the positions in the sample that are in part i.
  std::vector<float> weights_;  // The sample's densities.
  std::vector<double> prices_;  // Taken off the scores, they make the parts equally popular.
  Template shape_;
  Graph held_out_;
  Partition held_out_parts_;
};

}  // namespace regula
