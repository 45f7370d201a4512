// Looks for counterexamples to Lemmas 20 to 23 of docs/privacy.md.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>

#include <regula/privacy/internal/trusted/communities_mechanism.h>
#include <regula/tests/privacy/audit_graphs.h>
#include <regula/tests/privacy/black_box.h>
#include <regula/tests/privacy/curators.h>
#include <regula/tests/support/statistics.h>

namespace regula::internal {
namespace {

using test::GraphWhere;
using test::Ok;

int64_t TotalsApart(const std::vector<uint64_t>& a, const std::vector<uint64_t>& b) {
  int64_t distance = 0;
  for (size_t j = 0; j < a.size(); ++j) distance += std::abs(static_cast<int64_t>(a[j] - b[j]));
  return distance;
}

// Tries every set of buckets, and every subsample inside it.
int64_t ScoreByDefinition(const SubsampleDesign& design, std::span<const uint16_t> penalties) {
  const std::vector<uint32_t> masks = design.Subsamples();
  int64_t best = 0;
  for (uint32_t kept = 0; kept < 1U << design.buckets; ++kept) {
    int64_t worth = int64_t{kBucketWorth} * std::popcount(kept);
    for (size_t i = 0; i < masks.size(); ++i) worth -= (masks[i] & ~kept) == 0 ? penalties[i] : 0;
    best = std::max(best, worth);
  }
  return best;
}

TEST(CappedDegrees, TotalTheDegreesBetweenKnots) {
  const Graph star = GraphWhere(8, [](uint32_t u, uint32_t /*v*/) { return u == 0; });
  EXPECT_THAT(CappedDegreeTotals(star, std::vector<uint64_t>{1, 3, 9}),
              testing::ElementsAre(8, 2, 4));
  EXPECT_THAT(CappedDegreeTotals(star, std::vector<uint64_t>{1, 3}), testing::ElementsAre(4, 2));
}

TEST(CappedDegrees, RewiringAnyVertexOfASmallGraphMovesThemByAtMostTwiceTheCap) {
  const std::vector<uint64_t> knots = {1, 2};
  std::vector<std::vector<uint64_t>> totals;
  for (uint32_t number = 0; number < test::GraphCount(5); ++number) {
    totals.push_back(CappedDegreeTotals(test::NumberedGraph(5, number), knots));
  }
  int64_t most = 0;
  test::ForEachNeighbouringPair(
      5, [&](uint32_t a, uint32_t b) { most = std::max(most, TotalsApart(totals[a], totals[b])); });
  EXPECT_EQ(most, 2 * 2);
}

TEST(CappedDegrees, TheBoundHoldsWhereMostVerticesReachTheCap) {
  const std::vector<uint64_t> knots = {1, 2, 3, 4};
  for (uint32_t seed = 0; seed < 400; ++seed) {
    const auto graph = [&](double own_chance) {
      return test::RandomGraphWhere(30, seed, [&](uint32_t u, uint32_t v) {
        return u == seed % 30 || v == seed % 30 ? own_chance : 0.05 * (1 + seed % 7);
      });
    };
    const auto totals = [&](double chance) { return CappedDegreeTotals(graph(chance), knots); };
    ASSERT_LE(TotalsApart(totals(0.1 * (seed % 3)), totals(0.9)), 2 * 4) << seed;
  }
}

TEST(ShuffleVertices, GivesEveryOrderAlike) {
  // The arrangements of a path and an isolated vertex: 4 places for that, and 3 for the middle.
  const Graph path = Ok(Graph::FromEdges(4, std::vector<Edge>{{0, 1}, {1, 2}}));
  Curator curator = test::SeededCurator(1);
  std::vector<double> counts(16);
  for (int run = 0; run < 1200; ++run) {
    const std::vector<uint32_t> degrees = Degrees({Ok(ShuffleVertices({path}, curator))});
    const auto place = [&](uint32_t degree) {
      return std::ranges::find(degrees, degree) - degrees.begin();
    };
    ++counts.at(4 * place(0) + place(2));
  }
  std::vector<double> weights(16, 1);
  for (size_t v = 0; v < 4; ++v) weights[5 * v] = 0;
  EXPECT_TRUE(test::FitsLaw(counts, weights));
}

TEST(Consensus, TheScoreIsTheExactMaximum) {
  FastRandom random(1);
  for (uint32_t trial = 0; trial < 120; ++trial) {
    const uint32_t buckets = 1 + trial % 8;
    const SubsampleDesign design = {1, buckets, 1 + trial / 8 % buckets};
    std::vector<uint16_t> penalties(design.Subsamples().size());
    for (uint16_t& penalty : penalties) penalty = random.Below(uint64_t{1} << random.Below(17));
    ASSERT_EQ(BatchScore(design, penalties), ScoreByDefinition(design, penalties)) << trial;
  }
}

TEST(Consensus, AnyChangeToOneBucketsVotesMovesTheScoreByAtMostItsWorth) {
  constexpr std::array<uint16_t, 3> kPenalties = {0, 300, 5000};
  for (const SubsampleDesign design : {SubsampleDesign{1, 4, 2}, {1, 5, 2}, {1, 5, 3}}) {
    const std::vector<uint32_t> masks = design.Subsamples();
    const auto cases = static_cast<size_t>(std::lround(std::pow(3, masks.size())));
    // For each bucket and each value of the other votes, the least and the most score.
    std::vector ranges(design.buckets * cases, std::pair(INT64_MAX, int64_t{0}));
    std::vector<uint16_t> penalties(masks.size());
    for (size_t code = 0; code < cases; ++code) {
      for (size_t i = 0, rest = code; i < masks.size(); ++i, rest /= 3)
        penalties[i] = kPenalties[rest % 3];
      const int64_t score = BatchScore(design, penalties);
      for (uint32_t bucket = 0; bucket < design.buckets; ++bucket) {
        size_t others = 0;
        for (size_t i = 0, rest = code; i < masks.size(); ++i, rest /= 3) {
          others = 3 * others + ((masks[i] >> bucket & 1) != 0 ? 0 : rest % 3);
        }
        auto& [least, most] = ranges[bucket * cases + others];
        least = std::min(least, score);
        most = std::max(most, score);
      }
    }
    int64_t widest = 0;
    for (const auto& [least, most] : ranges) widest = std::max(widest, most - least);
    EXPECT_EQ(widest, kBucketWorth);
  }
}

TEST(Consensus, RewiringAVertexChangesExactlyTheVotesThatHaveItsBucket) {
  const SubsampleDesign design = {2, 5, 3};
  const std::vector<uint32_t> masks = design.Subsamples();
  const auto digest = [](uint32_t vertices, std::span<const Edge> edges, uint64_t seed) {
    uint64_t hash = Mix64(seed + vertices);
    for (const auto [u, v] : edges) hash = Mix64(hash + (uint64_t{u} << 32) + v);
    return Ballot{static_cast<uint16_t>(hash), static_cast<uint16_t>(hash >> 16)};
  };
  for (uint32_t vertex = 0; vertex < 43; ++vertex) {
    const auto ballots = [&](double own_chance) {
      Curator curator = test::SeededCurator(1);
      const Graph graph = test::RandomGraphWhere(43, 1, [&](uint32_t u, uint32_t v) {
        return u == vertex || v == vertex ? own_chance : 0.3;
      });
      return Ok(CastOverlappingVotes(graph, design, 2, digest, curator));
    };
    const std::vector<Ballot> alone = ballots(0);
    const std::vector<Ballot> hub = ballots(1);
    for (size_t i = 0; i < alone.size(); ++i) {
      const bool holds =
          i / masks.size() == vertex % 10 / 5 && (masks[i % masks.size()] >> vertex % 5 & 1) != 0;
      ASSERT_EQ(alone[i] != hub[i], holds) << "vertex " << vertex << ", subsample " << i;
    }
  }
}

TEST(Consensus, TheDrawHasItsExactLaw) {
  const SubsampleDesign design = {2, 4, 2};
  const std::vector<Ballot> ballots = {{1}, {1}, {2}, {1}, {3}, {2}, {0}, {1}, {2}, {2}, {1}, {4}};
  const std::vector<uint32_t> weights = {3, 1, 2, 0, 5, 4};
  const auto penalty = [](size_t y, const Ballot& ballot) {
    return static_cast<uint16_t>(250 * std::abs(static_cast<int>(y) - ballot[0]));
  };
  std::vector<double> law;
  for (size_t y = 0; y < weights.size(); ++y) {
    std::vector<uint16_t> penalties;
    penalties.reserve(ballots.size());
    for (const Ballot& ballot : ballots) penalties.push_back(penalty(y, ballot));
    const int64_t score = ScoreByDefinition(design, std::span(penalties).first(6)) +
                          ScoreByDefinition(design, std::span(penalties).last(6));
    law.push_back(weights[y] * std::exp(1.5 * static_cast<double>(score) / (2 * kBucketWorth)));
  }
  Curator curator = test::SeededCurator(1);
  std::vector<double> counts(weights.size());
  for (int run = 0; run < 8000; ++run) {
    ++counts[Ok(DrawConsensus(design, ballots, weights, penalty, 1.5, curator))];
  }
  EXPECT_TRUE(test::FitsLaw(counts, law));
}

TEST(CommunitiesAudit, TheDraw) {
  // Vertex 0 has one neighbour, or two, in each other bucket. So one candidate gains a bucket, and
  // a far heavier one loses it.
  const auto graph = [](uint32_t last) {
    return GraphWhere(8, [&](uint32_t u, uint32_t v) { return u == 0 && v != 4 && v <= last; });
  };
  const std::array graphs = {graph(3), graph(7)};
  const test::Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    const SubsampleDesign design = {1, 4, 2};
    const auto count = [](uint32_t /*vertices*/, std::span<const Edge> edges, uint64_t /*seed*/) {
      return Ballot{static_cast<uint16_t>(edges.size())};
    };
    const auto penalty = [](size_t y, const Ballot& ballot) {
      return static_cast<uint16_t>(ballot[0] == y + 1 ? kBucketWorth : 0);
    };
    Curator curator = test::SeededCurator(seed);
    const std::vector<Ballot> ballots =
        Ok(CastOverlappingVotes(graphs[second], design, 1, count, curator));
    return Ok(DrawConsensus(design, ballots, std::vector<uint32_t>{1, 6}, penalty, epsilon,
                            curator)) == 0;
  };
  test::ExpectPrivateButNotIfHalved(trial, 1, 2500);
}

TEST(CommunitiesAudit, TheDegrees) {
  // Vertex 0 moves its four edges from vertices that have no other to vertices that have one.
  const auto graph = [](uint32_t first) {
    return GraphWhere(9, [&](uint32_t u, uint32_t v) {
      return u == 0 ? v >= first && v < first + 4 : u >= 5 && v == u + 2;
    });
  };
  const std::array graphs = {graph(1), graph(5)};
  const test::Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    Curator curator = test::SeededCurator(seed);
    const std::vector<Rational> totals =
        Ok(ReleaseDegreeTotals(graphs[second], std::vector<uint64_t>{1, 2, 4}, epsilon, curator));
    // Without noise the first two are (9, 1) in the first graph, and (5, 5) in the second.
    return std::clamp(totals[1].ToDouble(), 1.0, 5.0) - std::clamp(totals[0].ToDouble(), 5.0, 9.0);
  };
  test::ExpectPrivateButNotIfHalved(trial, 1, 2500);
}

TEST(CommunitiesAudit, TheIndex) {
  const auto graph = [](bool hub) {
    return GraphWhere(12, [&](uint32_t u, uint32_t v) { return u == 0 ? hub : v == u + 1; });
  };
  const std::array graphs = {graph(false), graph(true)};
  const test::Trial trial = [&](const Rational& epsilon, bool second, uint64_t seed) {
    Curator curator = test::SeededCurator(seed);
    return Ok(ReleaseDegreeIndex(graphs[second], 1, epsilon, curator)).ToDouble();
  };
  test::ExpectPrivateButNotIfHalved(trial, 1);
}

}  // namespace
}  // namespace regula::internal
