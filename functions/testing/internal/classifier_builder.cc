#include <algorithm>
#include <optional>
#include <utility>

#include <regula/functions/testing/internal/classifier_builder.h>

namespace regula::fn::internal {

ClassifierBuilder::ClassifierBuilder(const SampleTester& tester, const SampleSpace& space,
                                     std::span<const TabulatedRestriction> restrictions)
    : space_(space),
      restrictions_(restrictions),
      part_of_(space.points),
      classifier_{tester, {}, {}} {}

void ClassifierBuilder::Refine(const PointSet& set, const RestrictionSum& sum) {
  const auto parts = static_cast<int>(classifier_.gates.size()) + 1;
  for (int part = 0; part < parts; ++part) {
    std::vector<PointId> inside;
    std::vector<PointId> outside;
    for (PointId x = 0; x < set.size(); ++x) {
      if (part_of_[x] == part) (set[x] ? inside : outside).push_back(x);
    }
    if (inside.empty() || outside.empty()) continue;
    AddGate(part, sum, inside, outside);
    for (const PointId x : inside) part_of_[x] = static_cast<int>(classifier_.gates.size());
  }
}

std::optional<Rational> ClassifierBuilder::Separate(const RestrictionSum& sum,
                                                    std::span<const PointId> inside,
                                                    std::span<const PointId> outside) const {
  const auto score = [&](PointId x) {
    Rational total = 0;
    for (const auto& [index, weight] : sum) total += weight * restrictions_[index].values[x];
    return total;
  };
  Rational least = score(std::ranges::min(inside, {}, score));
  if (least <= score(std::ranges::max(outside, {}, score))) return std::nullopt;
  return least;
}

void ClassifierBuilder::AddGate(int part, RestrictionSum sum, std::span<const PointId> inside,
                                std::span<const PointId> outside) {
  // Most restrictions in the sum do not matter on this part. Drop each that the rest can spare.
  for (const auto& [index, weight] : RestrictionSum(sum)) {
    sum.erase(index);
    if (!Separate(sum, inside, outside)) sum.emplace(index, weight);
  }
  PartClassifier::Gate gate{part, {}, Separate(sum, inside, outside).value_or(0)};
  for (const auto& [index, weight] : sum) {
    const auto [entry, added] = probe_of_restriction_.emplace(index, classifier_.probes.size());
    if (added) {
      const TabulatedRestriction& restriction = restrictions_[index];
      classifier_.probes.push_back({restriction.slot, space_.Sample(restriction.cell)});
    }
    gate.inputs.emplace_back(entry->second, weight);
  }
  classifier_.gates.push_back(std::move(gate));
}

}  // namespace regula::fn::internal
