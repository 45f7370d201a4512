// The `exact` method: the exponential mechanism over templates, with the true edit distance.
#pragma once

#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/privacy/internal/trusted/sample_mechanism.h>

namespace regula::internal {

// All public.
struct ExactPlan {
  uint64_t vertices = 0;
  int parts = 0;
  std::optional<Rational> gamma;
  uint64_t subsample_size = 0;
  uint64_t subsamples = 0;
  int grid = 0;
  Rational epsilon;
  // What each cell may ask. A candidate's number has one digit for each cell, the last lowest.
  std::vector<std::vector<CellDemand>> choices;
  std::vector<bool> allowed;  // By number.

  // Lemma 17: rewiring a vertex changes this many pairs of one subsample at most.
  uint64_t Sensitivity() const { return subsample_size - 1; }
};

struct ScoredCandidates {
  std::vector<size_t> numbers;
  std::vector<Rational> losses;
};

// Lemma 17: sums each allowed candidate's loss over the subsamples.
absl::StatusOr<ScoredCandidates> ScoreCandidates(GraphAccess& graph, const ExactPlan& plan,
                                                 const Subsamples& subsamples,
                                                 const Progress& progress = {});

// Lemmas 17, 3 and 6: the number of a candidate.
absl::StatusOr<size_t> DrawCandidate(GraphAccess& graph, const ExactPlan& plan, Curator& curator,
                                     const Progress& progress = {});

}  // namespace regula::internal
