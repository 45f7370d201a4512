// Simple ways in which two tables differ. In every domain here, the target says which table a row
// is from, and the two weigh the same.

#pragma once

#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/audit.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/proxies/compare.h>

namespace regula::fn::internal {

// The conditions that best tell the tables apart on these rows, chance or not.
absl::StatusOr<std::vector<AuditReport::Group>> SeekDifferences(
    const Domain& domain, const std::vector<Family>& families);

// Simulators of one or a few terms: the strongest difference, and all those beyond chance. Fit
// gives up on a difference too faint to show on its few validation rows, and these do not.
absl::StatusOr<std::vector<Simulator>> SimpleSimulators(const Domain& domain,
                                                        std::span<const AuditReport::Group> groups);

// Of at most 64 groups, those that differ the same way on other rows, beyond chance, and still do
// among rows that agree on the groups listed before them. The clearest comes first.
absl::StatusOr<std::vector<Comparison::Feature>> ConfirmDifferences(
    const Domain& fresh, std::span<const AuditReport::Group> groups);

}  // namespace regula::fn::internal
