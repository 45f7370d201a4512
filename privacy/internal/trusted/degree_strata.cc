#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include <regula/core/internal/parallel.h>
#include <regula/privacy/internal/trusted/degree_strata.h>

namespace regula::internal {
namespace {

constexpr uint64_t kRungDivisor = 64;
constexpr uint64_t kWholeVertex = uint64_t{1} << 31;

struct Seat {
  uint32_t weight;   // From the cap.
  uint32_t stratum;  // The vertex is in this stratum and the next,
  uint32_t in_next;  // and this much of it, out of kWholeVertex, is in the next.
};

std::vector<uint64_t> BuildLadder(const DegreeCap& cap, const Strata& strata) {
  std::vector<uint64_t> ladder = {cap.degree * kWholeEdge};
  for (int rung = 0; rung < (strata.count - 1) * strata.rungs; ++rung) {
    // Rounding the drop up can only make the scale less steep, as the proof needs.
    ladder.push_back(ladder.back() - (ladder.back() + kRungDivisor - 1) / kRungDivisor);
  }
  return ladder;
}

// How far down the ladder `score` is, linearly between rungs, with kWholeVertex to a stratum.
uint64_t DepthOf(uint64_t score, const std::vector<uint64_t>& ladder, uint64_t rungs) {
  score = std::clamp(score, ladder.back(), ladder.front());
  const auto below = std::lower_bound(ladder.begin() + 1, ladder.end(), score, std::greater());
  const uint64_t above = below[-1];
  const __uint128_t drop = above - *below;
  const __uint128_t passed = below - 1 - ladder.begin();
  return (passed * drop + (above - score)) * kWholeVertex / (drop * rungs);
}

// A vertex's score is its degree, with each neighbour counted at that neighbour's weight.
std::vector<Seat> SeatVertices(const Graph& graph, const DegreeCap& cap, const Strata& strata) {
  constexpr uint64_t kBlock = 1024;
  const std::vector<uint32_t> weights = CapWeights(DegreesOf(graph), cap);
  const std::vector<uint64_t> ladder = BuildLadder(cap, strata);
  std::vector<Seat> seats(graph.vertex_count());
  ParallelFor((seats.size() + kBlock - 1) / kBlock, [&](size_t block) {
    for (Vertex u = block * kBlock; u < std::min((block + 1) * kBlock, seats.size()); ++u) {
      uint64_t score = 0;
      for (const uint32_t v : graph.neighbors(u)) score += weights[v];
      const uint64_t depth = DepthOf(score, ladder, strata.rungs);
      const uint32_t stratum = std::min<uint64_t>(depth / kWholeVertex, strata.count - 2);
      seats[u] = {weights[u], stratum, static_cast<uint32_t>(depth - stratum * kWholeVertex)};
    }
  });
  return seats;
}

}  // namespace

double Strata::Spacing() const { return -rungs * std::log1p(-1.0 / kRungDivisor); }

Rational StrataSensitivity(const DegreeCap& cap, const Strata& strata) {
  // A change of weight shows once in the totals, and again through the score that it moves.
  const Rational effect = 1 + 2 * Rational(kRungDivisor, strata.rungs);
  const Rational own =
      std::min(2 * cap.degree * effect, (cap.vertices - 1) * std::max<Rational>(effect, 2));
  const Rational rounding = Rational(2) * cap.vertices * cap.degree / kWholeVertex;
  return own + cap.OtherChange() * effect + rounding;
}

CellTotals StrataTotals(const Graph& graph, const DegreeCap& cap, const Strata& strata) {
  const std::vector<Seat> seats = SeatVertices(graph, cap, strata);
  const size_t count = strata.count;
  const auto add = [&](Vertex begin, Vertex end, std::span<WideSum> sums) {
    std::vector<__uint128_t> row(count);  // Below 2^93: 2^31 edges of 2^62 at most.
    for (Vertex u = begin; u < end; ++u) {
      const Seat own = seats[u];
      std::ranges::fill(row, 0);
      for (const uint32_t v : graph.neighbors(u)) {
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
  return {.sums = SumOverVertices(seats.size(), CellCount(count), add),
          .unit = mpz_class(kWholeEdge) * kWholeVertex * kWholeVertex,
          .sensitivity = StrataSensitivity(cap, strata)};
}

}  // namespace regula::internal
