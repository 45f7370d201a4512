// Error reduction: repeat a round on independent samples, and let the rounds vote.
#pragma once

#include <cstdint>

#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/graph/testers/internal/round.h>

namespace regula::internal {

// What `rounds` rounds read in all, and the chance that their vote is right. Unless the round is
// one-sided, `rounds` must be odd.
Evidence EvidenceOfRounds(const Round& round, uint64_t rounds);

// The fewest rounds that reach `confidence`; 1 if a round reads everything. Fails past 10,001.
absl::StatusOr<uint64_t> RoundsNeeded(const Round& round, double confidence);

// Each round's sample is uniform, independent of the others, and drawn without regard to any edge.
// Every round runs, whatever the earlier ones found.
absl::StatusOr<Verdict> RunRounds(const GraphRef& graph, const Round& round, uint64_t rounds,
                                  RandomStream& random);

}  // namespace regula::internal
