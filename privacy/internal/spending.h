// The order of a private call. Every one goes through here.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/graph_access.h>
#include <regula/privacy/internal/trusted/curator.h>
#include <regula/privacy/ledger.h>

namespace regula::internal {

// What becomes of a graph under whose provenance no result is private.
enum class IfNotPrivate { kRefuse, kMark };

// The number of vertices, once the graph has been set to be read privately. Collective.
inline absl::StatusOr<uint64_t> PublicVertexCount(GraphAccess& graph, IfNotPrivate policy) {
  if (policy == IfNotPrivate::kRefuse) {
    REGULA_RETURN_IF_ERROR(graph.ranks().Agree(graph.ReadPrivately()));
    REGULA_RETURN_IF_ERROR(graph.ranks().Agree(graph.CheckPrivate()));
  }
  return graph.ranks().Agree(graph.VertexCount());
}

// Checks that the ledger, if there is one, can pay `cost`; calls run(curator, cost), which may name
// the method that ran; and returns its result only once the charge is on disk. Collective.
template <typename T, typename Run>
absl::StatusOr<Release<T>> Spend(GraphAccess& graph, PrivacyCost cost, std::optional<uint64_t> seed,
                                 const std::optional<std::string>& ledger, IfNotPrivate policy,
                                 const Run& run) {
  Collective& ranks = graph.ranks();
  const bool keeps_ledger = ledger && ranks.rank() == 0;
  REGULA_RETURN_IF_ERROR(ranks.Agree(keeps_ledger ? CheckLedger(*ledger, cost) : absl::OkStatus()));
  Curator curator(cost.epsilon, cost.delta, SharedRandomStream(ranks, seed), ranks);
  REGULA_ASSIGN_OR_RETURN(T value, run(curator, cost));
  const bool refuses = policy == IfNotPrivate::kRefuse;
  REGULA_RETURN_IF_ERROR(ranks.Agree(refuses ? graph.CheckPrivate() : absl::OkStatus()));
  cost.seeded = seed.has_value();
  cost.provenance = graph.provenance();
  REGULA_RETURN_IF_ERROR(
      ranks.Agree(keeps_ledger ? ChargeLedger(*ledger, cost) : absl::OkStatus()));
  return Release<T>{std::move(value), std::move(cost)};
}

}  // namespace regula::internal
