// The communities hold equal shares of the edges' ends, and may differ in their degrees. The
// log-odds of an edge has a term for each end, one for being inside a community, and one for the
// likeness of the two degrees. This is the law of greatest entropy among those with the given
// degrees, mixing and assortativity, and iterative scaling finds its terms.
#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/privacy/internal/estimation/community_model.h>

namespace regula::internal {
namespace {

// Past these, a few classes would hold all of a community's edges.
constexpr double kMostSeparation = 0.9;
constexpr double kMostLikeness = 1.5;

// The correlation between the rank of an end's degree and the rank of its community. Communities
// that are separated by s give an assortativity of about mixing * s^2. Large hubs hide some of it,
// since most of their neighbours must have lower degrees.
double SeparationOf(const CommunityShape& shape, const DegreeProfile& profile) {
  // Of s^2, where the variance of the degrees is well above this many times their squared mean.
  constexpr double kHiddenByHubs = 0.2;
  constexpr double kHeavyTail = 1.5;
  if (shape.mixing == 0) return 0;
  const double spread = DegreeVariance(profile) / std::pow(MeanDegree(profile), 2);
  const double hidden =
      shape.mixing > 0 ? kHiddenByHubs * std::clamp(spread - kHeavyTail, 0.0, 1.0) : 0;
  const double square = hidden + shape.assortativity / shape.mixing;
  return std::min(std::sqrt(std::max(square, 0.0)), kMostSeparation);
}

// Shares each run among the communities by a Gaussian copula, and joins runs into classes. The
// classes of different communities start at different runs, so that together they keep the detail.
std::vector<VertexClass> DealIntoClasses(const DegreeProfile& profile, int communities,
                                         double separation) {
  const int runs_per_class = std::min(communities + 1, 8);
  // Most vertices of low degree may fall in one community, whose classes would then be too coarse.
  constexpr uint64_t kFewestClasses = 100;
  uint64_t all_vertices = 0;
  for (const DegreeRun& run : profile) all_vertices += run.vertices;
  const double all_ends = MeanDegree(profile) * static_cast<double>(all_vertices);
  std::vector<double> lower_edge(communities);
  for (int c = 0; c < communities; ++c) lower_edge[c] = NormalRank((c + 1.0) / communities);

  std::vector<VertexClass> classes;
  std::vector<int> open(communities, -1);  // Each community's class that is being filled.
  std::vector<double> owed(communities);   // Vertices, from rounding.
  double ends_before = 0;
  for (int run = 0; run < std::ssize(profile); ++run) {
    const auto [vertices, degree] = profile[run];
    const double ends = static_cast<double>(vertices) * degree;
    const double rank = std::max(NormalRank((ends_before + ends / 2) / all_ends), -4.0);
    ends_before += ends;
    std::vector<uint64_t> dealt(communities);
    uint64_t left = vertices;
    double above = 0;
    for (int c = 0; c < communities; ++c) {
      const double z = (lower_edge[c] - separation * rank) / std::sqrt(1 - separation * separation);
      const double reach = c + 1 == communities ? 1 : NormalTail(z);
      owed[c] += static_cast<double>(vertices) * (reach - std::exchange(above, reach));
      dealt[c] = std::min(left, static_cast<uint64_t>(std::max(owed[c], 0.0)));
      owed[c] -= static_cast<double>(dealt[c]);
      left -= dealt[c];
    }
    for (; left > 0; --left) {
      const auto neediest = std::ranges::max_element(owed);
      --*neediest;
      ++dealt[neediest - owed.begin()];
    }
    for (int c = 0; c < communities; ++c) {
      if ((run + c * runs_per_class / communities) % runs_per_class == 0) open[c] = -1;
      if (open[c] >= 0 && classes[open[c]].vertices > all_vertices / kFewestClasses) open[c] = -1;
      if (dealt[c] == 0) continue;
      if (open[c] < 0) {
        open[c] = static_cast<int>(classes.size());
        classes.push_back({.community = c});
      }
      VertexClass& members = classes[open[c]];
      members.vertices += dealt[c];
      members.degree += (degree - members.degree) * static_cast<double>(dealt[c]) /
                        static_cast<double>(members.vertices);
    }
  }
  std::ranges::stable_sort(classes, std::greater(), &VertexClass::degree);
  return classes;
}

// The function of degree whose correlation is voted on, with mean 0 and variance 1 over the ends.
// It is 0 where all degrees are alike.
std::vector<double> StandardisedDegrees(const std::vector<VertexClass>& classes) {
  const auto mean_of = [&](auto function) {
    double sum = 0;
    double ends = 0;
    for (const VertexClass& members : classes) {
      sum += static_cast<double>(members.vertices) * members.degree * function(members.degree);
      ends += static_cast<double>(members.vertices) * members.degree;
    }
    return sum / ends;
  };
  const double typical = std::exp(mean_of([](double degree) { return std::log(degree); }));
  const auto value = [&](double degree) { return std::exp(-degree / typical); };
  const double mean = mean_of(value);
  const double deviation =
      std::sqrt(mean_of([&](double degree) { return std::pow(value(degree) - mean, 2); }));
  std::vector<double> result;
  result.reserve(classes.size());
  for (const VertexClass& members : classes) {
    result.push_back(deviation < 1e-6 ? 0 : (value(members.degree) - mean) / deviation);
  }
  return result;
}

std::vector<std::vector<double>> FitChances(const std::vector<VertexClass>& classes,
                                            const CommunityShape& shape) {
  // Hubs may have more neighbours than their community has vertices, and then no law has both the
  // degrees and the mixing. The degrees win: the pull of a community is bounded, and the last
  // rounds adjust nothing else.
  constexpr int kShapeRounds = 35;
  constexpr int kScalingRounds = 60;
  constexpr double kMostExtraPull = 8;
  constexpr double kLeastShare = 0.002;
  const size_t count = classes.size();
  const std::vector<double> standard = StandardisedDegrees(classes);
  const auto odds_of = [&](double share) {
    share = std::clamp(share, kLeastShare, 1 - kLeastShare);
    return share / (1 - share);
  };
  const double inside_target = odds_of(shape.mixing + (1 - shape.mixing) / shape.communities);
  double all_ends = 0;
  for (const VertexClass& members : classes)
    all_ends += static_cast<double>(members.vertices) * members.degree;
  std::vector<double> weight;
  weight.reserve(classes.size());
  for (const VertexClass& members : classes) weight.push_back(members.degree / std::sqrt(all_ends));
  // These odds would give the mixing if no chance were near 1.
  const double sparse_odds = shape.communities > 1 ? inside_target * (shape.communities - 1) : 1;
  double inside_odds = 1;
  double likeness = 0;

  std::vector<std::vector<double>> chance(count, std::vector<double>(count));
  for (int round = 0; round < kScalingRounds; ++round) {
    std::vector<double> degree(count);
    double ends = 0;
    double inside = 0;
    double covariance = 0;
    for (size_t i = 0; i < count; ++i) {
      for (size_t j = 0; j <= i; ++j) {
        const bool same = classes[i].community == classes[j].community;
        const double odds = weight[i] * weight[j] * (same ? inside_odds : 1) *
                            std::exp(likeness * standard[i] * standard[j]);
        const double p = chance[i][j] = chance[j][i] = odds / (1 + odds);
        const auto size_i = static_cast<double>(classes[i].vertices);
        const auto size_j = static_cast<double>(classes[j].vertices - (i == j ? 1 : 0));
        degree[i] += p * size_j;
        if (i != j) degree[j] += p * size_i;
        const double between = p * size_i * size_j * (i == j ? 1 : 2);
        ends += between;
        inside += same ? between : 0;
        covariance += between * standard[i] * standard[j];
      }
    }
    // Both ends of an edge are rescaled at once, so each goes only part of the way.
    constexpr double kDamping = 0.6;
    for (size_t i = 0; i < count; ++i) {
      if (degree[i] > 0) weight[i] *= std::pow(classes[i].degree / degree[i], kDamping);
    }
    if (round >= kShapeRounds) continue;
    inside_odds *= std::pow(inside_target / odds_of(inside / ends), kDamping);
    inside_odds =
        std::clamp(inside_odds, sparse_odds / kMostExtraPull, sparse_odds * kMostExtraPull);
    likeness = std::clamp(likeness + kDamping * (shape.assortativity - covariance / ends),
                          -kMostLikeness, kMostLikeness);
  }
  return chance;
}

}  // namespace

CommunityModel BuildCommunityModel(const DegreeProfile& profile, const CommunityShape& shape) {
  constexpr double kLeastDegree = 1e-9;  // Keeps every logarithm finite.
  DegreeProfile runs = profile;
  for (DegreeRun& run : runs) run.degree = std::max(run.degree, kLeastDegree);
  const auto communities = static_cast<int>(shape.communities);
  CommunityModel model;
  if (VariesByChanceAlone(runs)) {
    uint64_t vertices = 0;
    for (const DegreeRun& run : runs) vertices += run.vertices;
    model.classes = DealIntoClasses({{vertices, MeanDegree(runs)}}, communities, 0);
    model.spread = runs;
  } else {
    model.classes = DealIntoClasses(runs, communities, SeparationOf(shape, runs));
  }
  model.chance = FitChances(model.classes, shape);
  return model;
}

}  // namespace regula::internal
