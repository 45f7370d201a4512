// The parameters of the `labels` method, from public values alone.
#pragma once

#include <span>
#include <string>

#include <regula/privacy/internal/trusted/labels_mechanism.h>
#include <regula/privacy/release_options.h>

namespace regula::internal {

inline constexpr int kMostLabels = 256;

// `labels` has one entry for each vertex. The order of the groups says nothing about the order of
// the vertices. Fails on an empty label, and on too many different ones.
absl::StatusOr<LabelGroups> GroupByLabel(std::span<const std::string> labels,
                                         const GroupOrder& order = {});

inline double PairsInCell(const LabelGroups& groups, size_t a, size_t b) {
  const auto size = static_cast<double>(groups.sizes[a]);
  return a == b ? size * (size - 1) / 2 : size * groups.sizes[b];
}

// Needs two vertices or more. With a max_degree, delta is not spent, and the bound itself is
// dropped where it would not lower the noise.
LabelsPlan PlanLabels(LabelGroups groups, const Rational& epsilon, const Rational& delta,
                      std::optional<uint64_t> max_degree);

// Needs two groups or more. Fails with FailedPrecondition if one is too small to fill the panels.
absl::StatusOr<PanelPlan> PlanPanels(const LabelGroups& groups, const Rational& epsilon);

}  // namespace regula::internal
