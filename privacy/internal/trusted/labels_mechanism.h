// The statistics of the `labels` method: edges between public groups, and how regular they are.
#pragma once

#include <optional>
#include <string>

#include <regula/privacy/internal/trusted/cell_sums.h>
#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>

namespace regula::internal {

// The structs are all public.
struct LabelGroups {
  std::vector<std::string> names;
  std::vector<uint64_t> sizes;
  std::vector<uint8_t> group_of;  // By vertex.
};

struct LabelsPlan {
  LabelGroups groups;
  CapPlan cap;
  std::optional<uint64_t> max_degree;
  Rational noise_epsilon;  // What the cap leaves.

  // Lemmas 12 and 13: of the totals, in edges.
  Rational Sensitivity(const DegreeCap& drawn) const;
};

// Disjoint subsamples, each of which has seats[a] vertices of group a.
struct PanelPlan {
  Rational epsilon;
  uint64_t panels = 0;
  std::vector<uint64_t> seats;
  uint16_t grid = 0;
};

// Lemma 13: the most edges of a bipartite graph that can be kept with no vertex in more than
// `bound` of them, which is a maximum flow. An edge joins left vertex u < left_count to right
// vertex v < right_count, and none is repeated. Privacy needs the true maximum, not a good guess.
uint64_t LargestBoundedSubgraph(std::span<const Edge> edges, uint32_t left_count,
                                uint32_t right_count, uint64_t bound);

// Lemma 12, or with a max_degree Lemma 13.
absl::StatusOr<CellTotals> LabelTotals(const GraphShare& graph, const LabelsPlan& plan,
                                       const DegreeCap& cap);

// Lemmas 10 and 2. Draws the cap, and adds noise to the totals.
absl::StatusOr<NoisyTotals> NoisyLabelTotals(const GraphShare& graph, const LabelsPlan& plan,
                                             Curator& curator);

// Lemma 14: the private median of the panels' votes, with one coordinate for each pair of groups.
// A panel lists its members of group 0, then of group 1, and so on.
absl::StatusOr<GridPoint> PollPanels(GraphAccess& graph, const LabelGroups& groups,
                                     const PanelPlan& plan,
                                     absl::FunctionRef<Ballot(size_t, const BitMatrix&)> vote,
                                     Curator& curator);

}  // namespace regula::internal
