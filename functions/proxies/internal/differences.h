#pragma once

#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/proxies/compare.h>

namespace regula::fn::internal {

// Conditions that one table meets more often than the other, sought on `search` and kept if they
// differ by three standard errors on `confirm`. In both, the target says which table a row is from.
absl::StatusOr<std::vector<Comparison::Feature>> FindDifferences(
    const Domain& search, const Domain& confirm, const std::vector<Family>& families);

}  // namespace regula::fn::internal
