#include <algorithm>
#include <bit>
#include <map>

#include <regula/core/internal/sampling.h>
#include <regula/privacy/internal/trusted/communities_mechanism.h>
#include <regula/privacy/internal/trusted/degree_cap.h>
#include <regula/privacy/samplers.h>

namespace regula::internal {
namespace {

absl::Status CheckDesign(const SubsampleDesign& design) {
  const auto [batches, buckets, chosen] = design;
  const bool valid = batches >= 1 && batches <= 1 << 16 && chosen >= 1 && chosen <= buckets &&
                     buckets <= SubsampleDesign::kMostBuckets;
  return valid ? absl::OkStatus() : absl::InternalError("the design of subsamples is not valid");
}

// Lemma 22: the edges among these buckets, by position. Each bucket is padded to `rows` vertices.
std::vector<Edge> EdgesAmongBuckets(const Graph& graph, uint32_t all, uint32_t rows,
                                    std::span<const uint32_t> buckets) {
  const auto chosen = static_cast<uint32_t>(buckets.size());
  std::vector<uint32_t> slot(all, chosen);
  for (uint32_t i = 0; i < chosen; ++i) slot[buckets[i]] = i;
  std::vector<Edge> edges;
  for (uint32_t position = 0; position < rows * chosen; ++position) {
    const uint32_t u = position / chosen * all + buckets[position % chosen];
    for (const uint32_t v : graph.neighbors(u)) {
      if (v > u) break;
      if (slot[v % all] < chosen) edges.push_back({position, v / all * chosen + slot[v % all]});
    }
  }
  return edges;
}

}  // namespace

absl::StatusOr<Graph> ShuffleVertices(const GraphShare& share, Curator& curator) {
  const uint64_t vertices = share.edges.vertex_count();
  const std::vector<uint64_t> order = SampleDistinct(vertices, vertices, curator.random());
  const std::vector<uint32_t> position(order.begin(), order.end());
  std::vector<Edge> edges;
  edges.reserve(share.edges.edge_count());
  for (uint32_t u = 0; u < vertices; ++u) {
    for (const uint32_t v : share.edges.neighbors(u)) {
      if (v < u) edges.push_back({position[u], position[v]});
    }
  }
  REGULA_ASSIGN_OR_RETURN(const Graph own, share.ranks.Agree(Graph::FromEdges(vertices, edges)));
  return Replicate({own, share.ranks});
}

absl::StatusOr<Rational> ReleaseDegreeIndex(const Graph& graph, uint64_t slope,
                                            const Rational& epsilon, Curator& curator) {
  REGULA_RETURN_IF_ERROR(curator.Spend(epsilon));
  REGULA_ASSIGN_OR_RETURN(const mpz_class noise, DiscreteLaplace(1 / epsilon, curator.random()));
  return Rational(CapIndex(Degrees({graph}), slope) + noise, 1);
}

std::vector<uint64_t> CappedDegreeTotals(const Graph& graph, std::span<const uint64_t> knots) {
  const uint64_t cap = knots.back();
  std::vector<uint32_t> kept(graph.vertex_count());
  for (uint32_t u = 0; u < kept.size(); ++u) {
    for (const uint32_t v : graph.neighbors(u)) {  // In rising order.
      if (v < u || kept[u] == cap || kept[v] == cap) continue;
      ++kept[u];
      ++kept[v];
    }
  }
  std::vector<uint64_t> totals(knots.size());
  for (const uint64_t degree : kept) {
    for (uint64_t j = 0, below = 0; below < degree; below = knots[j++]) {
      totals[j] += std::min(degree, knots[j]) - below;
    }
  }
  return totals;
}

absl::StatusOr<std::vector<Rational>> ReleaseDegreeTotals(const Graph& graph,
                                                          std::span<const uint64_t> knots,
                                                          const Rational& epsilon,
                                                          Curator& curator) {
  if (knots.empty() || knots[0] == 0 || !std::ranges::is_sorted(knots)) {
    return absl::InternalError("the knots must rise from above 0");
  }
  REGULA_RETURN_IF_ERROR(curator.Spend(epsilon));
  const Rational scale = Rational(2) * knots.back() / epsilon;
  std::vector<Rational> noisy;
  for (const uint64_t total : CappedDegreeTotals(graph, knots)) {
    REGULA_ASSIGN_OR_RETURN(const mpz_class noise, DiscreteLaplace(scale, curator.random()));
    noisy.emplace_back(total + noise, 1);
  }
  return noisy;
}

std::vector<uint32_t> SubsampleDesign::Subsamples() const {
  std::vector<uint32_t> masks;
  for (uint32_t mask = 0; mask < 1U << buckets; ++mask) {
    if (static_cast<uint32_t>(std::popcount(mask)) == chosen) masks.push_back(mask);
  }
  return masks;
}

absl::StatusOr<std::vector<Ballot>> CastOverlappingVotes(
    const Graph& graph, const SubsampleDesign& design, size_t width,
    absl::FunctionRef<Ballot(uint32_t, std::span<const Edge>, uint64_t)> vote, Curator& curator,
    const Progress& progress) {
  REGULA_RETURN_IF_ERROR(CheckDesign(design));
  const std::vector<uint32_t> masks = design.Subsamples();
  std::vector<uint64_t> seeds(design.batches * masks.size());
  for (uint64_t& seed : seeds) seed = curator.random().Next();
  const uint32_t all = design.batches * design.buckets;
  const auto rows = static_cast<uint32_t>((graph.vertex_count() + all - 1) / all);
  const auto cast = [&](size_t i) -> absl::StatusOr<Ballot> {
    const auto first = static_cast<uint32_t>(i / masks.size() * design.buckets);
    std::vector<uint32_t> buckets;
    for (uint32_t rest = masks[i % masks.size()]; rest != 0; rest &= rest - 1) {
      buckets.push_back(first + std::countr_zero(rest));
    }
    return vote(rows * design.chosen, EdgesAmongBuckets(graph, all, rows, buckets), seeds[i]);
  };
  return MapOverRanks(curator.ranks(), seeds.size(), width, cast, progress);
}

int64_t BatchScore(const SubsampleDesign& design, std::span<const uint16_t> penalties) {
  // The sums stay below 2^30: there are at most C(16, 8) penalties, each below 2^16.
  std::vector<int32_t> worth(size_t{1} << design.buckets);
  const std::vector<uint32_t> masks = design.Subsamples();
  for (size_t i = 0; i < masks.size(); ++i) worth[masks[i]] -= penalties[i];
  for (size_t bit = 1; bit < worth.size(); bit *= 2) worth[bit] += kBucketWorth;
  // The subset-sum transform: each set's entry becomes the sum over its subsets.
  for (size_t bit = 1; bit < worth.size(); bit *= 2) {
    for (size_t first = 0; first < worth.size(); first += 2 * bit) {
      for (size_t set = first; set < first + bit; ++set) worth[set + bit] += worth[set];
    }
  }
  return std::ranges::max(worth);
}

absl::StatusOr<size_t> DrawConsensus(const SubsampleDesign& design, std::span<const Ballot> ballots,
                                     std::span<const uint32_t> weights,
                                     absl::FunctionRef<uint16_t(size_t, const Ballot&)> penalty,
                                     const Rational& epsilon, Curator& curator) {
  REGULA_RETURN_IF_ERROR(CheckDesign(design));
  std::vector<uint16_t> penalties(design.Subsamples().size());
  if (ballots.size() != design.batches * penalties.size()) {
    return absl::InternalError("there must be a ballot for each subsample");
  }
  REGULA_RETURN_IF_ERROR(curator.Spend(epsilon));
  std::map<std::vector<uint16_t>, int64_t> known;  // Most candidates get the same penalties.
  std::vector<size_t> listed;                      // Each candidate, as many times as its weight.
  std::vector<Rational> losses;
  for (size_t y = 0; y < weights.size(); ++y) {
    int64_t score = 0;
    for (size_t first = 0; first < ballots.size(); first += penalties.size()) {
      for (size_t i = 0; i < penalties.size(); ++i) penalties[i] = penalty(y, ballots[first + i]);
      const auto [entry, fresh] = known.try_emplace(penalties);
      if (fresh) entry->second = BatchScore(design, penalties);
      score += entry->second;
    }
    listed.insert(listed.end(), weights[y], y);
    losses.insert(losses.end(), weights[y], -score);
  }
  REGULA_ASSIGN_OR_RETURN(const size_t drawn,
                          ExponentialMechanism(losses, kBucketWorth, epsilon, curator.random()));
  return listed[drawn];
}

}  // namespace regula::internal
