#include <numeric>

#include <regula/graph/certify/internal/exact_loss.h>
#include <regula/graph/repair.h>
#include <regula/graph/repair/internal/lower_bound.h>
#include <regula/tests/graph/known_graphs.h>

namespace regula::test {
namespace {

using ::testing::HasSubstr;

Template TwoParts(const Rational& first, const Rational& between, const Rational& second,
                  const std::optional<Rational>& gamma) {
  return {.density = {{first, between}, {between, second}}, .gamma = gamma};
}

Template RandomTemplate(int parts, internal::FastRandom& random) {
  Template shape{.density = {static_cast<size_t>(parts), std::vector<Rational>(parts)}};
  for (int i = 0; i < parts; ++i) {
    for (int j = 0; j <= i; ++j)
      shape.density[i][j] = shape.density[j][i] = Rational(random.Below(5), 4);
  }
  if (random.Below(4) > 0) shape.gamma = Rational(3 + random.Below(4), 10);
  if (shape.gamma && parts > 2 && random.Below(2) == 0) shape.irregular = {{0, 2}};
  return shape;
}

BitMatrix AdjacencyOf(const Graph& graph) {
  std::vector<Vertex> everyone(graph.vertex_count());
  std::iota(everyone.begin(), everyone.end(), 0);
  return graph.Induced(everyone);
}

uint64_t EditsBetween(const Graph& a, const Graph& b) {
  return GraphWhere(a.vertex_count(),
                    [&](uint32_t u, uint32_t v) { return a.HasEdge(u, v) != b.HasEdge(u, v); })
      .edge_count();
}

Graph Cycle(uint32_t n) {
  return GraphWhere(n, [n](uint32_t u, uint32_t v) { return v == u + 1 || v - u == n - 1; });
}

TEST(ExactDistance, MatchesTheKnownLosses) {
  constexpr int kNever = -1;
  const Rational half(1, 2);
  const std::vector<std::array<Rational, 3>> templates = {
      {0, 0, 0},          {0, 1, 0},       {1, 0, 1},
      {1, 1, 1},          {1, 0, 0},       {0, half, 0},
      {half, half, half}, {half, 0, half}, {0, Rational(2, 3), 0}};
  const auto none = [](uint32_t, uint32_t) { return false; };
  const auto all = [](uint32_t, uint32_t) { return true; };
  const auto alike = [](uint32_t u, uint32_t v) { return u % 2 == v % 2; };
  const auto star = [](uint32_t u, uint32_t) { return u == 0; };
  const auto path = [](uint32_t u, uint32_t v) { return v == u + 1; };
  const std::vector<std::pair<Graph, std::vector<int>>> known = {
      {GraphWhere(4, none), {0, 4, 2, 6, 1, kNever, kNever, 0, kNever}},
      {GraphWhere(4, all), {6, 2, 4, 0, 5, kNever, kNever, 6, kNever}},
      {Cycle(4), {4, 0, 2, 2, 3, kNever, kNever, 4, kNever}},
      {GraphWhere(4, alike), {2, 2, 0, 4, 1, kNever, kNever, 2, kNever}},
      {GraphWhere(4, path), {3, 1, 1, 3, 2, kNever, kNever, 3, kNever}},
      {GraphWhere(4, star), {3, 3, 3, 3, 2, kNever, kNever, 3, kNever}},
      {GraphWhere(6, none), {0, 9, 6, 15, 3, 4, 6, 2, 6}},
      {GraphWhere(6, all), {15, 6, 9, 0, 12, 11, 9, 13, 9}},
      {GraphWhere(6, std::not_fn(alike)), {9, 0, 7, 6, 8, 5, 3, 7, 3}},
      {GraphWhere(6, alike), {6, 7, 0, 9, 3, 4, 2, 4, 4}},
      {Cycle(6), {6, 3, 4, 9, 5, 2, 0, 4, 0}},
      {GraphWhere(6, star), {5, 8, 7, 10, 4, 5, 5, 5, 5}}};
  for (const auto& [graph, losses] : known) {
    std::vector<int> found;
    for (const auto& [first, between, second] : templates) {
      const Distance distance =
          Ok(DistanceToTemplate(graph, TwoParts(first, between, second, 0.4), {.exact = true}));
      EXPECT_EQ(distance.satisfiable, distance.upper.has_value());
      EXPECT_EQ(distance.lower, distance.upper.value_or(0));
      found.push_back(distance.upper ? static_cast<int>(*distance.upper) : kNever);
    }
    EXPECT_EQ(found, losses);
  }
}

TEST(ExactDistance, AgreesWithTryingEveryGraph) {
  constexpr uint32_t kVertices = 5;
  std::vector<Graph> graphs;
  for (uint32_t mask = 0; mask < 1 << 10; ++mask) {
    graphs.push_back(GraphWhere(kVertices, [&](uint32_t u, uint32_t v) {
      return (mask >> (v * (v - 1) / 2 + u) & 1) != 0;
    }));
  }
  internal::FastRandom random(1);
  for (int trial = 0; trial < 24; ++trial) {
    const Template shape = RandomTemplate(2 + trial % 2, random);
    const uint32_t start = random.Below(graphs.size());
    std::optional<uint64_t> nearest;
    ForEachEquipartition(kVertices, shape.parts(), [&](const Partition& partition) {
      for (uint32_t mask = 0; mask < graphs.size(); ++mask) {
        const uint64_t edits = std::popcount(mask ^ start);
        if (edits < nearest.value_or(99) && SatisfiesWith(graphs[mask], partition, shape, true)) {
          nearest = edits;
        }
      }
    });
    EXPECT_EQ(Ok(DistanceToTemplate(graphs[start], shape, {.exact = true})).upper, nearest);
  }
}

TEST(ExactDistance, ScoresAGridOfTemplatesAsItScoresEach) {
  const internal::LossProfile profile = Ok(internal::ExactLoss::Create(7, 2, Rational(0.3)))
                                            .Profile(AdjacencyOf(CoinFlipGraph(7, 0.5, 1)));
  const std::vector<internal::CellDemand> grid = {{0, true}, {0.5, true}, {0.75, true}, {1, true}};
  const std::vector<int> losses = profile.Losses(std::vector(3, grid));
  ASSERT_EQ(losses.size(), 64);
  for (size_t i = 0; i < losses.size(); ++i) {
    const Template shape =
        TwoParts(grid[i / 16].density, grid[i / 4 % 4].density, grid[i % 4].density, 0.3);
    EXPECT_EQ(losses[i], profile.Loss(shape).value_or(internal::LossProfile::kUnsatisfiable));
  }
}

TEST(ExactDistance, SaysHowSmallTheGraphMustBe) {
  const Graph graph = CoinFlipGraph(40, 0.5, 1);
  EXPECT_THAT(ErrorOf(DistanceToTemplate(graph, TwoParts(0, 1, 0, 0.4), {.exact = true})),
              HasSubstr("at most 8 vertices, not 40"));
  EXPECT_THAT(ErrorOf(DistanceToTemplate(graph, TwoParts(0, 1, 0, {}), {.exact = true})),
              HasSubstr("at most 26 vertices"));
  EXPECT_EQ(internal::ExactLoss::MaxVertices(3, false), 16);
  EXPECT_EQ(internal::ExactLoss::MaxVertices(4, false), 13);
}

TEST(Distance, TheLowerBoundNeverPassesTheExactDistanceAndRepairAttainsIt) {
  internal::FastRandom random(2);
  int informative = 0;
  for (uint32_t trial = 0; trial < 200; ++trial) {
    Template shape = RandomTemplate(2 + trial % 2, random);
    if (trial % 5 == 0)
      shape.sizes =
          shape.parts() == 2 ? std::vector<uint64_t>{1, 2} : std::vector<uint64_t>{2, 1, 1};
    const uint32_t n = shape.gamma ? 4 + trial % 4 : 6 + trial % 6;
    const Graph graph = trial % 3 == 0 ? BlockGraph(n, {{1, 0}, {0, 1}}, 0)
                                       : CoinFlipGraph(n, random.Unit(), trial);
    const Distance exact = Ok(DistanceToTemplate(graph, shape, {.exact = true}));
    const absl::StatusOr<Repair> repair = RepairGraph(graph, shape, {.seed = trial});
    ASSERT_EQ(repair.ok(), exact.upper.has_value()) << repair.status();
    if (!repair.ok()) continue;
    EXPECT_TRUE(SatisfiesWith(repair->graph, repair->partition, shape, true));
    EXPECT_EQ(EditsBetween(graph, repair->graph), exact.upper);
    const uint64_t bound = internal::LeastEdits(graph, shape, trial);
    EXPECT_LE(bound, exact.lower);
    informative += 2 * bound > exact.lower;
  }
  EXPECT_GT(informative, 50);
}

TEST(Distance, BoundsARandomGraphAwayFromTwoCliquesOfTheSameDensity) {
  const Distance distance =
      Ok(DistanceToTemplate(CoinFlipGraph(400, 0.5, 1), TwoParts(1, 0, 1, {}), {.seed = 1}));
  EXPECT_GT(distance.lower, 0.8 * distance.upper.value());
  EXPECT_LE(distance.lower, distance.upper);
  EXPECT_LT(distance.upper, 400 * 399 / 4);
}

TEST(Distance, TwoCliquesMeetAFlatTemplateOnlyIfRegularityIsNotAsked) {
  const Graph cliques = BlockGraph(800, {{1, 0}, {0, 1}}, 0);
  Template flat{.density = {8, std::vector<Rational>(8, 0.5)}};
  EXPECT_LT(Ok(DistanceToTemplate(cliques, flat, {.seed = 1})).upper.value(), 800);
  flat.gamma = 0.05;
  EXPECT_GT(internal::LeastEdits(cliques, flat, 1), 0.04 * 800 * 800);
}

TEST(Distance, ReportsWhatItCanProveAboutSatisfiability) {
  const Graph graph = CoinFlipGraph(100, 0.5, 1);
  const auto satisfiable = [&](double gamma) {
    return Ok(DistanceToTemplate(graph, TwoParts(0.5, 0.5, 0.5, gamma), {.seed = 1})).satisfiable;
  };
  EXPECT_EQ(satisfiable(0.02), false);  // Single vertices are admissible subsets.
  EXPECT_EQ(satisfiable(0.1), std::nullopt);
  EXPECT_EQ(satisfiable(0.45), true);
}

TEST(Repair, TurnsASixCycleIntoACompleteBipartiteGraphInThreeEdits) {
  const Repair repair = Ok(RepairGraph(Cycle(6), TwoParts(0, 1, 0, 0.4)));
  EXPECT_EQ(repair.added, 3);
  EXPECT_EQ(repair.removed, 0);
  EXPECT_EQ(repair.graph.edge_count(), 9);
}

TEST(Repair, FailsWhereTheLemmaHoldsOnlyAsymptotically) {
  const Graph matching = BlockGraph(4, {{1, 0}, {0, 1}}, 0);
  const absl::StatusOr<Repair> repair = RepairGraph(matching, TwoParts(0, 0.5, 0, 0.4));
  EXPECT_EQ(repair.status().code(), absl::StatusCode::kFailedPrecondition);
  EXPECT_THAT(ErrorOf(repair), HasSubstr("no graph on 4 vertices"));
  EXPECT_THAT(ErrorOf(RepairGraph(CoinFlipGraph(100, 0.5, 1), TwoParts(0, 0.5, 0, 0.1))),
              HasSubstr("the repair failed"));
}

TEST(Repair, EditsLittleMoreThanThePlantedSurplus) {
  const Graph graph =
      BlockGraph(1200, {{0.62, 0.12, 0.32}, {0.12, 0.42, 0.52}, {0.32, 0.52, 0.22}}, 1);
  const Template shape{.density = {{0.6, 0.1, 0.3}, {0.1, 0.4, 0.5}, {0.3, 0.5, 0.2}},
                       .gamma = 0.25};
  const Repair repair = Ok(RepairGraph(graph, shape, {.seed = 1}));
  EXPECT_TRUE(repair.unproved.empty());
  EXPECT_TRUE(HasEqualParts(repair.partition));
  EXPECT_TRUE(SatisfiesWith(repair.graph, repair.partition, shape, false));
  EXPECT_EQ(EditsBetween(graph, repair.graph), repair.added + repair.removed);
  EXPECT_LE(repair.added + repair.removed, 0.025 * 1200 * 1199 / 2);
}

TEST(Repair, MakesAnIrregularPairRegularByTheDefinition) {
  const Graph cliques = GraphWhere(20, [](uint32_t u, uint32_t v) { return u / 10 == v / 10; });
  const Template shape = TwoParts(0.5, 0.5, 0.5, 0.35);
  const Repair repair =
      Ok(RepairGraph(cliques, shape, {.partition = RoundRobin(20, 2), .seed = 1}));
  EXPECT_EQ(repair.partition, RoundRobin(20, 2));
  EXPECT_TRUE(SatisfiesWith(repair.graph, repair.partition, shape, true));
}

TEST(Repair, MixesInOnlyAsMuchRandomnessAsTheProofNeeds) {
  const Graph cliques = GraphWhere(600, [](uint32_t u, uint32_t v) { return u / 300 == v / 300; });
  const Repair repair = Ok(RepairGraph(cliques, TwoParts(0.5, 0.5, 0.5, 0.45),
                                       {.partition = RoundRobin(600, 2), .seed = 1}));
  EXPECT_TRUE(repair.unproved.empty());
  EXPECT_GT(repair.added + repair.removed, 0.05 * 300 * 300);  // A witness is off by 0.5.
  EXPECT_LT(repair.added + repair.removed, 0.35 * 300 * 300);  // A fresh pair would cost half.
}

TEST(Equalize, MovesNoMoreVerticesThanAnyEquipartitionNeeds) {
  internal::FastRandom random(3);
  for (uint32_t trial = 0; trial < 30; ++trial) {
    const uint32_t n = 5 + trial % 4;
    Partition given{3, {}};
    for (uint32_t v = 0; v < n; ++v) given.part_of.push_back(random.Below(3));
    const auto moves = [&](const Partition& other) {
      return std::inner_product(given.part_of.begin(), given.part_of.end(), other.part_of.begin(),
                                0, std::plus(), std::not_equal_to());
    };
    int fewest = n;
    ForEachEquipartition(n, 3,
                         [&](const Partition& other) { fewest = std::min(fewest, moves(other)); });
    const Partition equal = Ok(Equalize(CoinFlipGraph(n, 0.5, trial), given));
    EXPECT_TRUE(HasEqualParts(equal));
    EXPECT_EQ(moves(equal), fewest);
  }
}

TEST(Equalize, MovesTheVerticesThatAreOutOfPlace) {
  Partition given = RoundRobin(40, 2);
  given.part_of[7] = given.part_of[21] = 0;
  EXPECT_EQ(Ok(Equalize(BlockGraph(40, {{0.9, 0.1}, {0.1, 0.9}}, 1), given)), RoundRobin(40, 2));
}

}  // namespace
}  // namespace regula::test
