// The `exact` method: Algorithm 1 of the paper, with the true edit distance.
//
// The candidates are all templates on the grid, with every allowed set of irregular pairs.
// Relabellings of one template are separate candidates, and so are supersets of its irregular
// pairs. Those that no graph of the sample's size satisfies are left out, which does not depend on
// the data.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/core/random.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/template.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

// All public.
struct ExactPlan {
  uint64_t vertices = 0;
  int parts = 0;
  std::optional<Rational> gamma;
  uint64_t group_size = 0;
  uint64_t groups = 0;
  int grid = 0;
  Rational epsilon0;  // What the draw may spend, given that the sample is secret.

  // Rewiring a vertex changes this many pairs of one group at most.
  uint64_t Sensitivity() const { return group_size - 1; }
};

// Past its limits, says what sizes it can take. Needs two vertices or more.
absl::StatusOr<ExactPlan> PlanExact(uint64_t vertices, const ReleaseOptions& options);

struct ScoredCandidates {
  std::vector<size_t> numbers;  // For CandidateTemplate.
  std::vector<Rational> losses;
};

// Sums each candidate's loss over the groups, which are the runs of plan.group_size in `sample`.
absl::StatusOr<ScoredCandidates> ScoreCandidates(const GraphRef& graph, const ExactPlan& plan,
                                                 std::span<const Vertex> sample,
                                                 const Progress& progress = {});

Template CandidateTemplate(const ExactPlan& plan, size_t number);

// `sample` holds groups x group_size vertices from SampleDistinct.
absl::StatusOr<Template> ReleaseExactly(const GraphRef& graph, const ExactPlan& plan,
                                        std::span<const Vertex> sample, RandomStream& random,
                                        const Progress& progress = {});

}  // namespace regula::internal
