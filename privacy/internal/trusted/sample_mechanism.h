// The mechanisms that see only a secret sample, cut into subsamples that each vote alone. Votes
// come from callbacks, which may be any functions of their arguments.
#pragma once

#include <functional>
#include <optional>

#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/privacy/internal/trusted/curator.h>

namespace regula::internal {

// Distinct vertices in uniformly random order, which serve one release only.
class SecretSample {
 public:
  SecretSample(uint64_t vertices, uint64_t subsamples, uint64_t size, Curator& curator);

  const Subsamples& subsamples() const { return subsamples_; }

  // Lemma 6. Spends `epsilon` on the graph, and returns what a further draw may then spend against
  // a change of one subsample.
  absl::StatusOr<Rational> Buy(const Rational& epsilon);

 private:
  Curator& curator_;
  Subsamples subsamples_;
  Rational rate_;
  Rational paid_;
  Rational granted_;
};

inline constexpr uint16_t kMaxInstability = 64;
inline constexpr uint16_t kMaxScale = 24;

// All public.
struct SamplePlan {
  uint64_t vertices = 0;
  int subsamples = 0;
  int subsample_size = 0;
  // A ballot holds, for each rule of ordering parts in turn, its instability from 0 to
  // kMaxInstability, and then the vote under it: a point of {0, ..., grid}^coordinates.
  int rules = 1;
  int coordinates = 0;
  int grid = 0;
  // What is spent on the graph: on the scale of the grid, if anything, and then on the ballots.
  Rational scale_epsilon = 0;
  Rational epsilon = 0;
  Rational rule_share = 0;  // Of what the ballots may spend, for choosing a rule. Below 1.

  size_t ballot_size() const { return static_cast<size_t>(rules) * (1 + coordinates); }
};

// What a subsample makes of its subgraph: a scale from 0 to kMaxScale, and a ballot on any scale.
struct Opinion {
  uint16_t scale = 0;
  std::function<Ballot(uint16_t scale)> ballot = {};
};

// The heuristics. `seed` is the same for all subsamples, and independent of the sample.
struct SampleVoter {
  std::function<Opinion(const BitMatrix&, uint64_t seed, size_t subsample)> on_matrix = {};
  // For a released scale, a plan with larger subsamples, if the graph is to be sampled again.
  std::function<std::optional<SamplePlan>(uint16_t scale)> grown = {};
  std::function<Opinion(const Graph&, uint64_t seed, size_t subsample)> on_lists = {};
};

struct SampleDraw {
  SamplePlan plan;  // The one that the point was drawn under.
  uint16_t scale = 0;
  GridPoint point = {};
};

// Lemma 8: a rule, and then the median of the votes under it, at `epsilon` against one ballot.
absl::StatusOr<GridPoint> AggregateBallots(const SamplePlan& plan, std::span<const Ballot> ballots,
                                           const Rational& epsilon, RandomStream& random);

// Lemma 9.
absl::StatusOr<SampleDraw> SampleAndAggregate(GraphAccess& graph, const SamplePlan& plan,
                                              const SampleVoter& voter, Curator& curator,
                                              const Progress& progress = {});

// For the `exact` method, which scores templates by their true edit distance. All public.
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

// Lemma 18: the answer of a test that sees only the subgraphs on uniform samples, of `drawn`
// vertices in all, after randomized response.
absl::StatusOr<bool> FlipAnswer(bool answer, uint64_t drawn, uint64_t vertices,
                                const Rational& epsilon, Curator& curator);

}  // namespace regula::internal
