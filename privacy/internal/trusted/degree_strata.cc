#include <algorithm>
#include <functional>
#include <vector>

#include <regula/core/internal/parallel.h>
#include <regula/privacy/internal/trusted/degree_strata.h>

namespace regula::internal {
namespace {

constexpr uint64_t kWholeVertex = uint64_t{1} << 31;

struct Seat {
  uint32_t weight;   // From the cap.
  uint32_t stratum;  // The vertex is in this stratum and the next,
  uint32_t in_next;  // and this much of it, out of kWholeVertex, is in the next.
};

// Lemma 15.
std::vector<uint64_t> ListThresholds(const DegreeCap& cap, const Strata& strata) {
  std::vector<uint64_t> list = {cap.degree * kWholeEdge};
  for (int i = 0; i < (strata.count - 1) * strata.thresholds; ++i) {
    // Rounding the drop up can only make the scale less steep, as the proof needs.
    list.push_back(list.back() - (list.back() + kThresholdDivisor - 1) / kThresholdDivisor);
  }
  return list;
}

// Lemma 15: how far down `score` is, linearly between thresholds, with kWholeVertex to a stratum.
uint64_t DepthOf(uint64_t score, const std::vector<uint64_t>& list, uint64_t per_stratum) {
  score = std::clamp(score, list.back(), list.front());
  const auto below = std::lower_bound(list.begin() + 1, list.end(), score, std::greater());
  const uint64_t above = below[-1];
  const __uint128_t drop = above - *below;
  const __uint128_t passed = below - 1 - list.begin();
  return (passed * drop + (above - score)) * kWholeVertex / (drop * per_stratum);
}

// Lemma 16. A vertex's score is its degree, with each neighbour counted at that neighbour's weight.
std::vector<Seat> SeatVertices(const GraphShare& graph, const DegreeCap& cap,
                               const Strata& strata) {
  constexpr uint64_t kBlock = 1024;
  const std::vector<uint32_t> weights = CapWeights(Degrees(graph), cap);
  const auto for_each_vertex = [n = weights.size()](const auto& visit) {
    ParallelFor((n + kBlock - 1) / kBlock, [&](size_t block) {
      for (Vertex u = block * kBlock; u < std::min((block + 1) * kBlock, n); ++u) visit(u);
    });
  };
  std::vector<uint64_t> scores(weights.size());
  for_each_vertex([&](Vertex u) {
    for (const uint32_t v : graph.edges.neighbors(u)) scores[u] += weights[v];
  });
  graph.ranks.Sum(scores);
  const std::vector<uint64_t> thresholds = ListThresholds(cap, strata);
  std::vector<Seat> seats(weights.size());
  for_each_vertex([&](Vertex u) {
    const uint64_t depth = DepthOf(scores[u], thresholds, strata.thresholds);
    const uint32_t stratum = std::min<uint64_t>(depth / kWholeVertex, strata.count - 2);
    seats[u] = {weights[u], stratum, static_cast<uint32_t>(depth - stratum * kWholeVertex)};
  });
  return seats;
}

}  // namespace

Rational StrataSensitivity(const DegreeCap& cap, const Strata& strata) {
  // A change of weight shows once in the totals, and again through the score that it moves.
  const Rational effect = 1 + 2 * Rational(kThresholdDivisor, strata.thresholds);
  const Rational own =
      std::min(2 * cap.degree * effect, (cap.vertices - 1) * std::max<Rational>(effect, 2));
  const Rational rounding = Rational(2) * cap.vertices * cap.degree / kWholeVertex;
  return own + cap.OtherChange() * effect + rounding;
}

CellTotals StrataTotals(const GraphShare& graph, const DegreeCap& cap, const Strata& strata) {
  const std::vector<Seat> seats = SeatVertices(graph, cap, strata);
  const size_t count = strata.count;
  const auto add = [&](Vertex begin, Vertex end, std::span<WideSum> sums) {
    std::vector<__uint128_t> row(count);  // Below 2^93: 2^31 edges of 2^62 at most.
    for (Vertex u = begin; u < end; ++u) {
      const Seat own = seats[u];
      std::ranges::fill(row, 0);
      for (const uint32_t v : graph.edges.neighbors(u)) {
        if (v > u) break;
        const uint64_t weight = std::min(own.weight, seats[v].weight);
        row[seats[v].stratum] += weight * (kWholeVertex - seats[v].in_next);
        row[seats[v].stratum + 1] += weight * seats[v].in_next;
      }
      for (size_t b = 0; b < count; ++b) {
        sums[CellIndex(own.stratum, b, count)].Add(row[b] * (kWholeVertex - own.in_next));
        sums[CellIndex(own.stratum + 1, b, count)].Add(row[b] * own.in_next);
      }
    }
  };
  return {.sums = SumExactly(graph.ranks, seats.size(), CellCount(count), add),
          .unit = mpz_class(kWholeEdge) * kWholeVertex * kWholeVertex,
          .sensitivity = StrataSensitivity(cap, strata)};
}

absl::StatusOr<NoisyTotals> NoisyStrataTotals(
    const GraphShare& graph, const CapPlan& plan,
    absl::FunctionRef<Strata(const DegreeCap&)> strata_for, const Rational& epsilon,
    Curator& curator) {
  REGULA_ASSIGN_OR_RETURN(const DegreeCap cap, DrawCap(plan, Degrees(graph), curator));
  REGULA_ASSIGN_OR_RETURN(std::vector<Rational> edges,
                          AddNoise(StrataTotals(graph, cap, strata_for(cap)), epsilon, curator));
  return NoisyTotals{cap, std::move(edges)};
}

}  // namespace regula::internal
