#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>

#include <regula/core/internal/fast_random.h>
#include <regula/privacy/internal/trusted/box_mechanism.h>
#include <regula/tests/support/statistics.h>

namespace regula::internal {
namespace {

std::vector<GridPoint> AllPoints(int coordinates, uint16_t grid) {
  std::vector<GridPoint> points = {{}};
  for (int c = 0; c < coordinates; ++c) {
    std::vector<GridPoint> longer;
    for (const GridPoint& point : points) {
      for (uint16_t x = 0; x <= grid; ++x) longer.emplace_back(point).push_back(x);
    }
    points = longer;
  }
  return points;
}

// The loss without boxes: how far the votes on the thinner side of a coordinate fall short of half.
int LossByCounting(const std::vector<GridPoint>& votes, const GridPoint& point) {
  int loss = 0;
  for (size_t c = 0; c < point.size(); ++c) {
    int at_most = 0;
    int at_least = 0;
    for (const GridPoint& vote : votes) {
      at_most += vote[c] <= point[c] ? 1 : 0;
      at_least += vote[c] >= point[c] ? 1 : 0;
    }
    loss = std::max(loss, static_cast<int>(votes.size() + 1) / 2 - std::min(at_most, at_least));
  }
  return loss;
}

std::vector<double> ExactLaw(const std::vector<GridPoint>& votes,
                             const std::vector<GridPoint>& points, double base) {
  std::vector<double> law;
  law.reserve(points.size());
  for (const GridPoint& point : points) law.push_back(std::pow(base, LossByCounting(votes, point)));
  const double total = std::accumulate(law.begin(), law.end(), 0.0);
  for (double& chance : law) chance /= total;
  return law;
}

std::vector<GridPoint> RandomVotes(int count, const std::vector<GridPoint>& points,
                                   FastRandom& random) {
  std::vector<GridPoint> votes(count);
  for (GridPoint& vote : votes) vote = points[random.Below(points.size())];
  return votes;
}

TEST(BoxMechanism, ReplacingOneGroupMovesTheLossByAtMostOne) {
  const std::vector<GridPoint> points = AllPoints(2, 3);
  FastRandom random(1);
  int largest_move = 0;
  for (int groups = 1; groups <= 8; ++groups) {
    for (int trial = 0; trial < 60; ++trial) {
      const std::vector<GridPoint> votes = RandomVotes(groups, points, random);
      const NestedBoxes before(votes, 3);
      std::vector<GridPoint> changed = votes;
      for (const GridPoint& replacement : points) {
        changed[trial % groups] = replacement;
        const NestedBoxes after(changed, 3);
        for (const GridPoint& point : points) {
          const auto loss = static_cast<int>(after.Loss(point));
          ASSERT_EQ(loss, LossByCounting(changed, point));
          largest_move =
              std::max(largest_move, std::abs(loss - static_cast<int>(before.Loss(point))));
        }
      }
    }
  }
  EXPECT_EQ(largest_move, 1);
}

TEST(BoxMechanism, DrawsFollowTheExactLawAndNoSharperOne) {
  const std::vector<GridPoint> points = AllPoints(2, 4);
  FastRandom choice(2);
  RandomStream random = RandomStream::Seeded(2);
  for (const int groups : {1, 4, 5, 8}) {
    const std::vector<GridPoint> votes = RandomVotes(groups, points, choice);
    const NestedBoxes boxes(votes, 4);
    std::vector<double> counts(points.size());
    for (int draw = 0; draw < 30000; ++draw) {
      const GridPoint point = boxes.Draw(Rational(3, 5), random);
      ++counts.at(point[0] * 5 + point[1]);
    }
    EXPECT_TRUE(test::FitsLaw(counts, ExactLaw(votes, points, 0.6))) << groups;
    EXPECT_FALSE(test::FitsLaw(counts, ExactLaw(votes, points, 0.6 * 0.6))) << groups;
  }
}

// The largest log-ratio of the exact laws of two neighbours that come close to the bound: the votes
// are split between two values, and the change brings one point nearer and all the others further.
double NearlyWorstPrivacyLoss(double base) {
  const std::vector<GridPoint> points = AllPoints(1, 400);
  std::vector<GridPoint> votes = {{0}, {1}, {1}, {400}, {400}, {400}};
  const std::vector<double> before = ExactLaw(votes, points, base);
  votes.back() = {0};
  const std::vector<double> after = ExactLaw(votes, points, base);
  double loss = 0;
  for (size_t i = 0; i < points.size(); ++i) {
    loss = std::max(loss, std::abs(std::log(before[i] / after[i])));
  }
  return loss;
}

TEST(BoxMechanism, SpendsItsEpsilonAndNoMore) {
  for (const double epsilon : {0.1, 1.0, 3.0}) {
    const double base = BoxBase(epsilon).ToDouble();
    EXPECT_LE(NearlyWorstPrivacyLoss(base), epsilon);
    EXPECT_GT(NearlyWorstPrivacyLoss(base), 0.98 * epsilon);
    EXPECT_GT(NearlyWorstPrivacyLoss(base * base), epsilon) << "half the noise must be caught";
  }
  EXPECT_GT(BoxBase(1e9), 0);
  EXPECT_LT(BoxBase(Rational(1, 1 << 16)), 1);
}

}  // namespace
}  // namespace regula::internal
