// Builds the atoms of a sequence of sets, and a classifier for them.

#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include <regula/functions/testing/internal/indicator.h>
#include <regula/functions/testing/internal/restrictions.h>
#include <regula/functions/testing/structured_symmetry.h>

namespace regula::fn::internal {

// A weighted sum of the tester's restrictions, by their index.
using RestrictionSum = std::map<size_t, int64_t>;

class ClassifierBuilder {
 public:
  // The restrictions must outlive the builder.
  ClassifierBuilder(const SampleTester& tester, const SampleSpace& space,
                    std::span<const TabulatedRestriction> restrictions);

  // Splits every part that `set` cuts. Within a part, `sum` must be larger on the set than off it.
  void Refine(const PointSet& set, const RestrictionSum& sum);

  const std::vector<int>& part_of() const { return part_of_; }
  const PartClassifier& classifier() const { return classifier_; }

 private:
  // The least value of `sum` on `inside`, if it is above every value on `outside`.
  std::optional<Rational> Separate(const RestrictionSum& sum, std::span<const PointId> inside,
                                   std::span<const PointId> outside) const;
  void AddGate(int part, RestrictionSum sum, std::span<const PointId> inside,
               std::span<const PointId> outside);

  SampleSpace space_;
  std::span<const TabulatedRestriction> restrictions_;
  std::map<size_t, size_t> probe_of_restriction_;
  std::vector<int> part_of_;
  PartClassifier classifier_;
};

}  // namespace regula::fn::internal
