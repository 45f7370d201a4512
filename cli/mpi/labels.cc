// The sensitivity of `labels` is that of a simple graph, so an edge that two shards both list must
// count once. Nothing is counted until all copies of each edge are on one rank.
#include <algorithm>

#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/methods.h>
#include <regula/core/internal/fast_random.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/run_strategy.h>

namespace regula::cli {
namespace {

// The edges that this rank owns, the first `owners` ranks having a share each.
absl::StatusOr<Graph> OwnedEdges(Shards& shards, int owners) {
  std::vector<std::vector<Edge>> parcels(cluster::Size());
  REGULA_RETURN_IF_ERROR(shards.Read([&](std::span<const Vertex> ends) {
    for (size_t i = 0; i < ends.size(); i += 2) {
      const auto [u, v] = std::minmax(ends[i], ends[i + 1]);
      parcels[internal::Mix64(u << 32 | v) % owners].push_back(
          {static_cast<uint32_t>(u), static_cast<uint32_t>(v)});
    }
  }));
  return cluster::Agree(
      Graph::FromEdges(shards.vertex_count(), cluster::Exchange(std::move(parcels))));
}

}  // namespace

absl::StatusOr<Release<Template>> LabelShards(Shards& shards, const internal::Strategy& strategy,
                                              const ReleaseOptions& options) {
  const internal::LabelsPlan& plan = *strategy.labels;
  // Flows and regularity are not sums over the edges, and need them all in one place.
  const bool needs_whole = plan.max_degree || options.gamma;
  REGULA_ASSIGN_OR_RETURN(const Graph owned, OwnedEdges(shards, needs_whole ? 1 : cluster::Size()));
  if (needs_whole) {
    if (!cluster::IsRoot()) return Release<Template>{};
    return RunStrategy(strategy, options, {.whole = [&] { return owned; }, .groups = {}});
  }

  std::vector<uint32_t> degrees = internal::DegreesOf(owned);
  cluster::CombineWithSum(degrees);
  RandomStream random = RandomStream::From(options.seed);
  REGULA_ASSIGN_OR_RETURN(internal::DegreeCap cap,
                          cluster::Agree(cluster::IsRoot() ? DrawCap(plan.cap, degrees, random)
                                                           : internal::DegreeCap{}));
  cluster::Broadcast(std::span(&cap, 1));

  const std::vector<uint32_t> weights = CapWeights(degrees, cap);
  internal::CellTotals totals = WeightedTotals(plan, cap);
  std::vector<internal::WideSum> sums(totals.sums.size());
  for (Vertex u = 0; u < owned.vertex_count(); ++u) {
    for (const uint32_t v : owned.neighbors(u)) {
      if (v < u) AddLabelledEdge(plan.groups, weights, u, v, sums);
    }
  }
  sums = cluster::Gather(std::move(sums));
  if (!cluster::IsRoot()) return Release<Template>{};
  for (size_t i = 0; i < sums.size(); ++i) totals.sums[i % totals.sums.size()].Add(sums[i]);
  REGULA_ASSIGN_OR_RETURN(Template shape, NoisyLabelTemplate(plan, totals, random));
  return Release<Template>{std::move(shape), strategy.cost};
}

}  // namespace regula::cli
