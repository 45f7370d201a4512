// Each vertex has a standard normal rank z, and its log-degree is a rising function of z: a
// straight line for a log-normal law. The logarithm of that function's slope has a Gaussian prior.
// It is fitted under a few such priors, and the one that best predicts the totals is taken.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include <regula/privacy/internal/estimation/degree_profile.h>
#include <regula/privacy/internal/estimation/posterior_mode.h>

namespace regula::internal {
namespace {

// The slope bends at these ranks.
constexpr double kFirstBend = -3;
constexpr double kBendSpacing = 0.5;
constexpr int kBends = 15;
constexpr int kMedianBend = 6;
// The coefficients: the median degree, the slope at it, the slope's trend, and a step at each bend.
constexpr int kProfileCoefficients = 3 + kBends;

// The top 2% of real degrees rise ever more slowly: the log-slope falls by this at each bend there.
constexpr int kTailBend = 10;
constexpr double kTailFlattening = 0.15;

struct ProfilePrior {
  double slope;  // At the median. It is 1.1 to 1.4 in social networks, and 0.1 in a random graph.
  double slope_deviation;  // This and the next three are of its logarithm.
  double trend;            // For each unit of rank.
  double trend_deviation;
  double step_deviation;
  double prevalence;
};

// Heavy tails, as in the benchmark's social networks; degrees that are much alike; and tiers.
constexpr std::array<ProfilePrior, 3> kProfilePriors = {{{1.2, 0.25, -0.15, 0.2, 0.15, 1},
                                                         {0.2, 0.9, -0.05, 0.1, 0.08, 0.2},
                                                         {0.6, 0.8, -0.1, 0.2, 0.7, 0.1}}};

// Runs of vertices that span equal ranges of rank, or more where a range has no whole vertex.
struct RankRuns {
  std::vector<uint64_t> vertices;
  std::vector<double> rank;  // Falling.
};

RankRuns CutIntoRuns(uint64_t vertices) {
  constexpr double kRunWidth = 1.0 / 32;  // No run has over 1.3% of the vertices.
  constexpr int kHighestRun = 6 * 32;
  constexpr int kLowestRun = -3 * 32;
  const auto n = static_cast<double>(vertices);
  RankRuns runs;
  uint64_t placed = 0;
  for (int run = kHighestRun; run >= kLowestRun; --run) {
    const uint64_t end =
        run == kLowestRun ? vertices : std::llround(n * NormalTail(run * kRunWidth));
    if (end == placed) continue;
    runs.vertices.push_back(end - placed);
    runs.rank.push_back(NormalRank(static_cast<double>(placed + end) / 2 / n));
    placed = end;
  }
  return runs;
}

class ProfileFamily {
 public:
  ProfileFamily(const NoisyDegrees& released, const RankRuns& runs, const ProfilePrior& prior)
      : released_(released), runs_(runs), prior_(prior) {
    constexpr double kMeanOverMedian = 0.4;  // 1/2 for a log-normal law, whose tail is longer.
    const double total = std::accumulate(released.totals.begin(), released.totals.end(), 0.0);
    const double mean =
        std::max(total, released.noise_scale) / static_cast<double>(released.vertices);
    log_median_ = std::log(mean) - kMeanOverMedian * prior.slope * prior.slope;
  }

  DegreeProfile Degrees(const Eigen::VectorXd& x) const {
    constexpr double kSteepest = 20;  // Keeps every degree finite.
    std::array<double, kBends> slope = {};
    for (const int direction : {1, -1}) {
      double log_slope = std::log(prior_.slope) + prior_.slope_deviation * x[1];
      for (int bend = kMedianBend; bend >= 0 && bend < kBends; bend += direction) {
        slope[bend] =
            std::min(std::exp(log_slope + (bend == kMedianBend ? Step(x, bend) : 0)), kSteepest);
        const int next = std::clamp(bend + direction, 0, kBends - 1);
        log_slope += direction * kBendSpacing * (prior_.trend + prior_.trend_deviation * x[2]) +
                     Step(x, next) - (bend >= kTailBend ? kTailFlattening : 0);
      }
    }
    std::array<double, kBends> height = {};  // Slope b holds from bend b to bend b + 1.
    for (int b = 1; b < kBends; ++b) height[b] = height[b - 1] + kBendSpacing * slope[b - 1];
    DegreeProfile profile;
    for (size_t run = 0; run < runs_.rank.size(); ++run) {
      const double along = (runs_.rank[run] - kFirstBend) / kBendSpacing;
      const int b = std::clamp(static_cast<int>(along), 0, kBends - 1);
      const double rise = height[b] - height[kMedianBend] + (along - b) * kBendSpacing * slope[b];
      profile.push_back({runs_.vertices[run], Bounded(std::exp(log_median_ + x[0] + rise))});
    }
    return profile;
  }

  Eigen::VectorXd Misfit(const Eigen::VectorXd& x) const {
    constexpr double kModelError = 0.004;  // A share of each total that is not put down to noise.
    const DegreeProfile profile = Degrees(x);
    const std::vector<double> expected = ExpectedTotals(profile);
    Eigen::VectorXd misfit(expected.size() + 1);
    for (size_t j = 0; j < expected.size(); ++j) {
      const double total = released_.totals[j];
      misfit[static_cast<Eigen::Index>(j)] =
          (expected[j] - total) /
          std::hypot(std::numbers::sqrt2 * released_.noise_scale, kModelError * total, 1.0);
    }
    misfit[misfit.size() - 1] = (Index(profile) - released_.index) /
                                std::hypot(std::numbers::sqrt2 * released_.index_noise_scale, 1.0);
    return misfit;
  }

 private:
  double Step(const Eigen::VectorXd& x, int bend) const {
    return prior_.step_deviation * x[3 + bend];
  }

  // A log-normal law has far more values near 0 than a network has vertices of degree 1, or none.
  // So the values are shifted up and raised to 1, and only the very lowest stand for no edge.
  double Bounded(double value) const {
    constexpr double kShift = 0.45;
    constexpr double kIsolatedBelow = 0.05;
    const double connected = std::min(1.0, value / kIsolatedBelow);
    return std::min(std::max(value + kShift * connected, connected),
                    static_cast<double>(released_.vertices - 1));
  }

  // The edges that the cap takes from the hubs are lost to all the other vertices alike.
  std::vector<double> ExpectedTotals(const DegreeProfile& profile) const {
    const auto cap = static_cast<double>(released_.knots.back());
    double all = 0;
    double within_cap = 0;
    for (const auto [vertices, degree] : profile) {
      all += static_cast<double>(vertices) * degree;
      within_cap += static_cast<double>(vertices) * std::min(degree, cap);
    }
    const double kept = all > 0 ? within_cap / all : 1;
    std::vector<double> totals(released_.knots.size());
    for (const auto [vertices, degree] : profile) {
      double below = 0;
      for (size_t j = 0; j < totals.size() && below < kept * degree; ++j) {
        const auto knot = static_cast<double>(released_.knots[j]);
        totals[j] += static_cast<double>(vertices) * (std::min(kept * degree, knot) - below);
        below = knot;
      }
    }
    return totals;
  }

  // The rank t at which the degree is slope * t.
  double Index(const DegreeProfile& profile) const {
    double before = 0;
    double last_rank = 0;
    double last_excess = profile[0].degree / released_.slope;
    for (const auto [vertices, degree] : profile) {
      const double rank = before + static_cast<double>(vertices) / 2;
      const double excess = degree / released_.slope - rank;
      if (excess < 0) return last_rank + (rank - last_rank) * last_excess / (last_excess - excess);
      before += static_cast<double>(vertices);
      last_rank = rank;
      last_excess = excess;
    }
    return last_rank;
  }

  const NoisyDegrees& released_;
  const RankRuns& runs_;
  ProfilePrior prior_;
  double log_median_ = 0;
};

}  // namespace

DegreeProfile FitDegreeProfile(const NoisyDegrees& released) {
  const RankRuns runs = CutIntoRuns(released.vertices);
  DegreeProfile best;
  double least_surprise = 0;
  for (const ProfilePrior& prior : kProfilePriors) {
    const ProfileFamily family(released, runs, prior);
    Eigen::VectorXd x = Eigen::VectorXd::Zero(kProfileCoefficients);
    const double surprise =
        FindPosteriorMode({[&](const Eigen::VectorXd& at) { return family.Misfit(at); }}, x) -
        2 * std::log(prior.prevalence);
    if (!best.empty() && !(surprise < least_surprise)) continue;
    best = family.Degrees(x);
    least_surprise = surprise;
  }
  return best;
}

double MeanDegree(const DegreeProfile& profile) {
  double ends = 0;
  double count = 0;
  for (const auto [vertices, degree] : profile) {
    ends += static_cast<double>(vertices) * degree;
    count += static_cast<double>(vertices);
  }
  return ends / count;
}

double DegreeVariance(const DegreeProfile& profile) {
  const double mean = MeanDegree(profile);
  double squares = 0;
  double count = 0;
  for (const auto [vertices, degree] : profile) {
    squares += static_cast<double>(vertices) * (degree - mean) * (degree - mean);
    count += static_cast<double>(vertices);
  }
  return squares / count;
}

bool VariesByChanceAlone(const DegreeProfile& profile) {
  return DegreeVariance(profile) <= 2 * MeanDegree(profile);
}

double NormalTail(double z) { return std::erfc(z / std::numbers::sqrt2) / 2; }

double NormalRank(double tail) {
  double low = -8;
  double high = 8;
  for (int step = 0; step < 32; ++step) {
    const double middle = (low + high) / 2;
    (NormalTail(middle) > tail ? low : high) = middle;
  }
  return (low + high) / 2;
}

}  // namespace regula::internal
