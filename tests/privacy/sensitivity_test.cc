// Each statistic is held to the sensitivity that its noise is scaled to. For each, there are also
// neighbours that differ by more than half of it, so the audit fails if the noise is halved.
#include <cmath>
#include <functional>

#include <regula/privacy/internal/planning/labels_plan.h>
#include <regula/privacy/internal/trusted/degree_strata.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/support/run.h>

namespace regula::internal {
namespace {

using test::Ok;

// A statistic in units of its stated sensitivity, and whether the graph meets the cap.
struct Measured {
  std::vector<double> values;
  bool meets_cap = true;
};
using Statistic = std::function<Measured(const Graph&)>;

Measured Measure(const CellTotals& totals, const Graph& graph, const DegreeCap& cap) {
  Measured measured;
  const double unit = totals.unit.get_d() * totals.sensitivity.ToDouble();
  for (const mpz_class& sum : totals.sums) measured.values.push_back(sum.get_d() / unit);
  const uint64_t heavy =
      std::ranges::count_if(Degrees({graph}), [&](uint32_t d) { return d >= cap.degree; });
  measured.meets_cap = heavy <= cap.heavy || cap.degree == cap.vertices - 1;
  return measured;
}

Statistic StrataStatistic(DegreeCap cap, Strata strata) {
  return
      [=](const Graph& graph) { return Measure(StrataTotals({graph}, cap, strata), graph, cap); };
}

Statistic LabelStatistic(DegreeCap cap, int groups, std::optional<uint64_t> max_degree = {}) {
  std::vector<std::string> labels;
  for (uint64_t v = 0; v < cap.vertices; ++v) labels.push_back(std::to_string(v % groups));
  const LabelsPlan plan = PlanLabels(Ok(GroupByLabel(labels)), 1, 0, max_degree);
  EXPECT_EQ(plan.max_degree, max_degree);
  return
      [=](const Graph& graph) { return Measure(Ok(LabelTotals({graph}, plan, cap)), graph, cap); };
}

// The bounds are claimed when either graph meets the cap.
double Movement(const Measured& a, const Measured& b) {
  double sum = 0;
  for (size_t i = 0; i < a.values.size(); ++i) sum += std::abs(a.values[i] - b.values[i]);
  return a.meets_cap || b.meets_cap ? sum : 0;
}

double WorstOfAllNeighbours(uint32_t n, const Statistic& statistic) {
  std::vector<Measured> all;
  for (uint32_t g = 0; g < test::GraphCount(n); ++g) {
    all.push_back(statistic(test::NumberedGraph(n, g)));
  }
  double worst = 0;
  test::ForEachNeighbouringPair(
      n, [&](uint32_t a, uint32_t b) { worst = std::max(worst, Movement(all[a], all[b])); });
  return worst;
}

// Hill-climbs on a pair of graphs that differ at vertex 0, from starts of several densities.
double WorstFoundBySearch(uint32_t n, const Statistic& statistic) {
  FastRandom random(n);
  double worst = 0;
  for (const double density : {0.03, 0.1, 0.3}) {
    // Row v < n holds the edges to lower vertices. Row n holds vertex 0's edges in the second
    // graph.
    BitMatrix state(n + 1, n);
    for (uint32_t i = 0; i < n * (n + 1); ++i) state.Set(i / n, i % n, random.Unit() < density);
    const auto measure = [&](bool second) {
      return statistic(test::GraphWhere(n, [&](uint32_t u, uint32_t v) {
        return second && u == 0 ? state.Get(n, v) : state.Get(v, u);
      }));
    };
    double best = 0;
    for (int step = 0; step < 1200; ++step) {
      const uint32_t v = 1 + random.Below(n - 1);
      const std::array<std::array<uint64_t, 2>, 3> moves = {{{v, 0}, {n, v}, {v, random.Below(v)}}};
      const auto [row, column] = moves[random.Below(moves.size())];
      state.Set(row, column, !state.Get(row, column));
      const double movement = Movement(measure(false), measure(true));
      if (movement < best) state.Set(row, column, !state.Get(row, column));
      best = std::max(best, movement);
    }
    worst = std::max(worst, best);
  }
  return worst;
}

// The tolerance is for the doubles in which the audit adds up.
const auto kHoldsButNotIfHalved = testing::AllOf(testing::Le(1 + 1e-12), testing::Gt(0.5));

class Sensitivity : public testing::Test {
  test::ScopedThreads one_{1};
};

TEST_F(Sensitivity, OfStrataOverAllSmallNeighbours) {
  EXPECT_THAT(WorstOfAllNeighbours(5, StrataStatistic(DegreeCap::None(5), {3, 40})),
              kHoldsButNotIfHalved);
  EXPECT_THAT(WorstOfAllNeighbours(5, StrataStatistic(DegreeCap::None(5), {2, 128})),
              kHoldsButNotIfHalved);
  EXPECT_THAT(WorstOfAllNeighbours(5, StrataStatistic({5, 3, 0}, {3, 64})), kHoldsButNotIfHalved);
  EXPECT_LE(WorstOfAllNeighbours(5, StrataStatistic({5, 2, 2}, {3, 20})), 1);
}

TEST_F(Sensitivity, OfStrataUnderSearch) {
  EXPECT_THAT(WorstFoundBySearch(24, StrataStatistic(DegreeCap::None(24), {4, 80})),
              kHoldsButNotIfHalved);
  EXPECT_LE(WorstFoundBySearch(30, StrataStatistic({30, 5, 5}, {4, 50})), 1);
}

// The knots are at 40, 14.6 and 5.3. Vertex 0 moves its 40 edges from a ring of degree 16 to one of
// degree 6, so its own edges and the rings' shifts all fall in different cells.
TEST_F(Sensitivity, OfCappedStrataIsNearlyAttained) {
  const auto graph = [](bool rewired) {
    return test::GraphWhere(201, [&](uint32_t u, uint32_t v) {
      if (u == 0) return rewired ? v > 160 : v <= 40;
      return (u <= 100) == (v <= 100) && std::min(v - u, 100 - (v - u)) <= (v <= 100 ? 8 : 3);
    });
  };
  const Statistic statistic = StrataStatistic({201, 40, 1}, {3, 64});
  EXPECT_THAT(Movement(statistic(graph(false)), statistic(graph(true))), kHoldsButNotIfHalved);
}

TEST_F(Sensitivity, OfLabelsOverAllSmallNeighbours) {
  EXPECT_THAT(WorstOfAllNeighbours(5, LabelStatistic(DegreeCap::None(5), 2)), kHoldsButNotIfHalved);
  EXPECT_THAT(WorstOfAllNeighbours(5, LabelStatistic({5, 2, 1}, 3)), kHoldsButNotIfHalved);
  EXPECT_THAT(WorstOfAllNeighbours(5, LabelStatistic(DegreeCap::None(5), 1, 2)),
              kHoldsButNotIfHalved);
  EXPECT_THAT(WorstOfAllNeighbours(6, LabelStatistic(DegreeCap::None(6), 2, 2)),
              kHoldsButNotIfHalved);
}

TEST_F(Sensitivity, OfLabelsUnderSearch) {
  EXPECT_THAT(WorstFoundBySearch(30, LabelStatistic(DegreeCap::None(30), 3)), kHoldsButNotIfHalved);
  EXPECT_THAT(WorstFoundBySearch(30, LabelStatistic({30, 5, 5}, 4)), kHoldsButNotIfHalved);
  EXPECT_THAT(WorstFoundBySearch(30, LabelStatistic(DegreeCap::None(30), 3, 3)),
              kHoldsButNotIfHalved);
}

// The groups are the even and the odd vertices, and 1, 3, 5 and 7 are stars of the cap's degree.
// Vertex 0 leaves four even vertices for odd ones, the stars included. Each star then gives up 4/5.
TEST_F(Sensitivity, HeavyVerticesMoveMoreThanTheRewiredVertexAlone) {
  constexpr uint32_t kSize = 200;
  const DegreeCap cap{kSize, 4, 5};
  const auto graph = [](bool rewired) {
    return test::GraphWhere(kSize, [&](uint32_t u, uint32_t v) {
      if (u != 0) return u < 8 && u % 2 == 1 && v % 2 == 1 && v > 8 && (v - 9) / 8 == u / 2;
      return rewired ? v % 2 == 1 && (v < 8 || v > 60) : v % 2 == 0 && v <= 8;
    });
  };
  const Statistic statistic = LabelStatistic(cap, 2);
  const double movement = Movement(statistic(graph(false)), statistic(graph(true)));
  EXPECT_NEAR(movement * (2 * 4 + 5), 2 * 4 + 4 * 0.8, 1e-3);
}

TEST_F(Sensitivity, OfTheCapIndex) {
  for (const uint64_t slope : {1, 2}) {
    const Statistic index = [&](const Graph& graph) {
      const std::vector<uint32_t> degrees = Degrees({graph});
      const uint64_t t = CapIndex(degrees, slope);
      const auto holds = [&](uint64_t at) -> bool {
        return std::cmp_less_equal(
            std::ranges::count_if(degrees, [&](uint32_t d) { return d >= slope * at; }), at);
      };
      EXPECT_TRUE(holds(t) && (t == 1 || !holds(t - 1)));
      return Measured{{static_cast<double>(t)}};
    };
    EXPECT_THAT(WorstOfAllNeighbours(5, index), kHoldsButNotIfHalved);
    EXPECT_THAT(WorstFoundBySearch(20, index), kHoldsButNotIfHalved);
  }
}

}  // namespace
}  // namespace regula::internal
