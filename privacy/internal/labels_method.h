// The `labels` method: densities between public groups, with their intervals and their regularity.
#pragma once

#include <vector>

#include <regula/graph/template.h>
#include <regula/privacy/internal/trusted/labels_mechanism.h>

namespace regula::internal {

absl::StatusOr<Template> ReleaseByLabels(const GraphShare& graph, const LabelsPlan& plan,
                                         Curator& curator);

// Entry (a, b), for a != b, estimates a gamma at which that pair of parts is regular.
using Irregularity = std::vector<std::vector<Rational>>;

absl::StatusOr<Irregularity> ReleaseIrregularity(GraphAccess& graph, const LabelGroups& groups,
                                                 const PanelPlan& plan, Curator& curator);

}  // namespace regula::internal
