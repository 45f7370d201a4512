// The trees of the default fit. The family grows as it goes: a tree may ask about tests that other
// searches found, about gates over the tests of earlier trees, and about the simulator's own value.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include <absl/container/flat_hash_set.h>

#include <regula/functions/families/internal/tree_grower.h>
#include <regula/functions/internal/booster.h>
#include <regula/functions/internal/evaluator.h>

namespace regula::fn::internal {

struct ForestOptions {
  // Under the logistic link, its leaf_rows and ridge are in Booster::curvature_unit.
  TreeShape shape;
  size_t max_rows = 200'000;  // About the most that a tree sees.
  double margin = 0.1;        // Rows this far past the clip, on the right side, are left out.
  size_t gates_per_tree = 0;
  size_t max_gates = 0;
  bool read_score = false;
  // Under the logistic link, a row whose residual is this many times the mean is sure to be seen.
  double sure_residual = 1;
};

class Forest {
 public:
  // The inputs must outlive this.
  Forest(const Inputs& inputs, const ForestOptions& options);

  // Lets later trees ask `test`, unless they can already ask one that agrees with it on every row.
  void Offer(const Predicate& test);

  // The next tree for `booster`, whose residual this is.
  Finding Next(const Booster<double>& booster, const Residual& residual);

  // The gates that have served best so far, best first.
  std::vector<Predicate> BestGates(size_t count);

 private:
  void ChooseRows(const Booster<double>& booster, Doubles residual);
  TreeGrower::Grown GrowNewtonTree(const Booster<double>& booster, Doubles residual);
  void OfferGates(std::vector<Fork> forks);
  bool IsNew(Words values);

  ForestOptions options_;
  TreeGrower grower_;
  Evaluator evaluator_;
  FastRandom random_{1};
  Bits all_;
  std::vector<uint32_t> rows_;
  std::vector<double>
      residual_;  // Of the sampled rows, each scaled up by its odds of being left out.
  std::vector<double> curvature_;
  absl::flat_hash_set<uint64_t> known_;  // Hashes of the tests' values, up to negation.
  size_t gates_ = 0;
  std::vector<double> score_cuts_;
  std::optional<size_t> score_field_;
};

}  // namespace regula::fn::internal
