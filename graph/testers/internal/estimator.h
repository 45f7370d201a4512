#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>
#include <regula/core/internal/fast_random.h>
#include <regula/graph/testers/internal/goal.h>
#include <regula/graph/testers/property.h>
#include <regula/graph/testers/tester.h>

namespace regula::internal {

// The fewest edits that make a graph satisfy a template; nothing if no graph of its size does.
using ExactEdits = std::function<std::optional<int64_t>(const BitMatrix&)>;

// For graphs of exactly `vertices` vertices. Fails if that is too many for an exhaustive search.
absl::StatusOr<ExactEdits> PlanExactEdits(const Template& shape, uint64_t vertices);

// Estimates the distance to a property. It reduces a sample to a block model, which holds the
// sample's structure but not its noise, and finds the cheapest way to edit that model.
class Estimator {
 public:
  // For graphs of `vertices` vertices. The property must have passed its check, and have goals.
  Estimator(const Property& property, double accuracy, uint64_t vertices);

  // The sample should have this many vertices, divided by (2 accuracy)^2.
  double sample_factor() const;
  // Whether FromWholeGraph is exact.
  bool exact() const { return !exact_.empty(); }
  // Whether FromWholeGraph counts real edits, so that the distance is no more than its estimate.
  bool bounds_whole_graphs() const;

  // `census` is as in SharesFromCensus.
  DistanceInterval FromSample(const BitMatrix& sample, const BitMatrix& census,
                              FastRandom& random) const;
  DistanceInterval FromWholeGraph(const BitMatrix& graph, FastRandom& random) const;

 private:
  size_t most_classes() const;
  // A search need not go on below this cost.
  double good_enough() const { return accuracy_ / 4; }
  DistanceInterval Around(double cost, const BlockModel& model) const;

  double accuracy_;
  std::vector<Goal> goals_;
  std::optional<BitMatrix> pattern_;
  std::vector<ExactEdits> exact_;  // One for each goal, or none.
};

}  // namespace regula::internal
