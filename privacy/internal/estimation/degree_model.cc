// The model puts each vertex at a standard normal rank z, and joins z and z' with a probability
// whose log-odds is a sum of a few smooth terms with Gaussian priors. Levenberg-Marquardt finds the
// most probable coefficients. This is done for several priors, from "all degrees alike" to "very
// heavy tails", and the answers are averaged by how well each prior predicted the totals.
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <Eigen/Core>

#include <regula/core/internal/parallel.h>
#include <regula/privacy/internal/estimation/degree_model.h>
#include <regula/privacy/internal/estimation/posterior_mode.h>
#include <regula/privacy/internal/trusted/cell_sums.h>

namespace regula::internal {
namespace {

using Eigen::ArrayXd;
using Eigen::ArrayXXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;

// The ranks, cut into bins of equal width.
struct RankBins {
  ArrayXd rank;
  ArrayXd share;  // Of the vertices.
};

RankBins CutRanks(uint64_t vertices, int bins) {
  const double highest = std::clamp(std::sqrt(2 * std::log(vertices)) - 0.9, 2.0, 4.5);
  const ArrayXd rank = ArrayXd::LinSpaced(bins, -2.2, highest);
  const ArrayXd density = (-rank.square() / 2).exp();
  return {rank, density / density.sum()};
}

// The log-odds of an edge is centre + sum of x[i] * terms[i], and each x[i] is standard normal.
struct LogOddsPrior {
  ArrayXXd centre;
  std::vector<ArrayXXd> terms;
};

ArrayXXd Logistic(const ArrayXXd& log_odds) { return 1 / (1 + (-log_odds.max(-60).min(30)).exp()); }

struct GraphKind {
  double spread;  // Of the log-degrees: 1 in social and biological networks, 0 in a random graph.
  double roughness;   // How far it may depart from that: by sharp tiers, or in who prefers whom.
  double prevalence;  // How often it is met among sparse graphs, against the others.
};

constexpr std::array<GraphKind, 6> kGraphKinds = {
    {{0, 0, 0.1}, {0.1, 0.1, 0.05}, {0.35, 0.35, 0.1}, {1, 1, 1}, {1.6, 1.6, 0.5}, {0.3, 6, 0.1}}};

LogOddsPrior MakePrior(const RankBins& bins, double density, GraphKind kind) {
  const auto size = bins.rank.size();
  const ArrayXXd z = bins.rank.replicate(1, size);
  const ArrayXXd w = z.transpose();
  LogOddsPrior prior{ArrayXXd::Zero(size, size), {ArrayXXd::Constant(size, size, 4)}};
  const auto add = [&](const ArrayXXd& term, double mean, double deviation) {
    prior.centre += mean * term;
    if (deviation > 0) prior.terms.emplace_back(deviation * term);
  };
  const auto bump = [](const ArrayXXd& x, double at) -> ArrayXXd {
    return (-(x - at).square()).exp();
  };
  // The shape of the degree distribution.
  add(z + w, 1.2 * kind.spread, 0.5 * kind.spread);
  add(2 - z.square() - w.square(), 0.1 * kind.spread, 0.15 * kind.spread);
  for (const double at : {-1.4, -0.7, 0.0, 0.45, 0.9, 1.35, 1.8, 2.3, 3.0}) {
    const ArrayXXd tier = Logistic(6 * (z - at)) - (at < 0 ? 1 : 0);
    add(tier + tier.transpose(), 0, 0.2 * kind.roughness);
  }
  // Who prefers whom: similar degrees, broadly and narrowly, and then any pattern.
  add(-(z - w).square() / 2, 0.15 * kind.spread, 0.3 * kind.roughness);
  add(bump(z - w, 0), 0.3 * kind.spread, 0.6 * kind.roughness);
  constexpr std::array kPatterns = {-0.5, 0.7, 1.9};
  for (size_t a = 0; a < kPatterns.size(); ++a) {
    for (size_t b = a; b < kPatterns.size(); ++b) {
      const ArrayXXd pattern = bump(z, kPatterns[a]) * bump(w, kPatterns[b]);
      add(pattern + pattern.transpose(), 0, (a == b ? 0.15 : 0.2) * kind.roughness);
    }
  }
  // Shift the centre to the observed density. Far from it the totals give the search no direction.
  const VectorXd share = bins.share;
  const auto log_odds = [](double p) { return std::log(p / (1 - p)); };
  for (int round = 0; round < 6; ++round) {
    const double mean = share.dot(Logistic(prior.centre).matrix() * share);
    prior.centre += log_odds(density) - log_odds(mean);
  }
  return prior;
}

ArrayXXd EdgeChances(const LogOddsPrior& prior, const VectorXd& x) {
  ArrayXXd log_odds = prior.centre;
  for (int i = 0; i < x.size(); ++i) log_odds += x[i] * prior.terms[i];
  return Logistic(log_odds);
}

// What the mechanism would total, before noise, on a graph with these chances of an edge.
VectorXd ExpectedTotals(const ArrayXXd& chance, const RankBins& bins, const NoisyStrata& released) {
  const ArrayXd size = bins.share * static_cast<double>(released.vertices - 1);
  const ArrayXd weight = (released.cap / (chance.matrix() * size.matrix()).array()).min(1);
  const ArrayXd score = chance.matrix() * (size * weight).matrix();
  const ArrayXd depth =
      ((released.cap / score).log() / released.spacing).max(0).min(released.strata - 1);
  std::vector<int> stratum(size.size());
  ArrayXXd members(size.size(), 2);  // Of a bin's stratum, and of the next.
  for (int i = 0; i < size.size(); ++i) {
    stratum[i] = std::clamp(static_cast<int>(depth[i]), 0, released.strata - 2);
    members(i, 1) = size[i] * (depth[i] - stratum[i]);
    members(i, 0) = size[i] - members(i, 1);
  }
  VectorXd totals = VectorXd::Zero(CellCount(released.strata));
  std::vector<double> row(released.strata);
  for (int j = 0; j < size.size(); ++j) {
    std::ranges::fill(row, 0);
    for (int i = 0; i <= j; ++i) {
      const double edge = chance(i, j) * std::min(weight[i], weight[j]) * (i == j ? 0.5 : 1);
      row[stratum[i]] += edge * members(i, 0);
      row[stratum[i] + 1] += edge * members(i, 1);
    }
    for (int b = 0; b < released.strata; ++b) {
      totals[CellIndex(stratum[j], b, released.strata)] += row[b] * members(j, 0);
      totals[CellIndex(stratum[j] + 1, b, released.strata)] += row[b] * members(j, 1);
    }
  }
  return totals;
}

// The bins, from the highest degree to the lowest.
std::vector<int> ByFallingDegree(const VectorXd& degree) {
  std::vector<int> order(degree.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return degree[a] > degree[b]; });
  return order;
}

// How many standard errors the model's degree at the landmark's rank is from the landmark's.
double LandmarkMisfit(const ArrayXXd& chance, const RankBins& bins, const NoisyStrata& released) {
  if (!released.landmark) return 0;
  const VectorXd size = bins.share * static_cast<double>(released.vertices);
  const VectorXd degree = chance.matrix() * size;
  const std::vector<int> order = ByFallingDegree(degree);
  double log_degree = std::log(degree[order[0]]);
  double rest = released.landmark->rank - size[order[0]] / 2;
  for (size_t i = 1; i < order.size() && rest > 0; ++i) {  // From one bin's middle to the next.
    const double step = (size[order[i - 1]] + size[order[i]]) / 2;
    log_degree += std::min(1.0, rest / step) * std::log(degree[order[i]] / degree[order[i - 1]]);
    rest -= step;
  }
  return (log_degree - std::log(released.landmark->degree)) / released.landmark->relative_error;
}

struct FittedModel {
  ArrayXXd chance;
  double surprise = 0;  // -2 ln of the totals' probability under the prior, by Laplace's method.
};

// `tolerance` is the relative error in a total that is put down to the model and not to the noise.
class ModelFitter {
 public:
  ModelFitter(const NoisyStrata& released, const RankBins& bins, const LogOddsPrior& prior,
              double tolerance)
      : released_(released),
        bins_(bins),
        prior_(prior),
        observed_(VectorXd::Map(released.totals.data(), released.totals.size())),
        deviation_((2 * std::pow(released.noise_scale, 2) + 4 +
                    (tolerance * (observed_.abs() + 0.25 * observed_.abs().sum())).square())
                       .sqrt()) {}

  // Starts from `x`, and leaves the best coefficients there.
  FittedModel Fit(VectorXd& x) const {
    const MisfitFunction misfit = {
        .values = [&](const VectorXd& at) { return Misfit(EdgeChances(prior_, at)); },
        .slopes = [&](const VectorXd& at) { return Slopes(EdgeChances(prior_, at)); }};
    const double surprise = FindPosteriorMode(misfit, x);
    return {EdgeChances(prior_, x), surprise};
  }

 private:
  VectorXd Misfit(const ArrayXXd& chance) const {
    VectorXd misfit(observed_.size() + 1);
    misfit.head(observed_.size()) =
        (ExpectedTotals(chance, bins_, released_).array() - observed_) / deviation_;
    misfit[observed_.size()] = LandmarkMisfit(chance, bins_, released_);
    return misfit;
  }

  // The derivative of Misfit by each coefficient.
  MatrixXd Slopes(const ArrayXXd& chance) const {
    constexpr double kStep = 1e-4;
    const VectorXd here = Misfit(chance);
    const ArrayXXd response = kStep * chance * (1 - chance);
    MatrixXd slopes(here.size(), prior_.terms.size());
    for (int i = 0; i < slopes.cols(); ++i) {
      slopes.col(i) = (Misfit(chance + response * prior_.terms[i]) - here) / kStep;
    }
    return slopes;
  }

  const NoisyStrata& released_;
  const RankBins& bins_;
  const LogOddsPrior& prior_;
  ArrayXd observed_;
  ArrayXd deviation_;
};

// Sorts the bins by degree and cuts them into equal parts.
MatrixXd CutByDegree(const ArrayXXd& chance, const RankBins& bins, int parts) {
  const VectorXd degree = chance.matrix() * bins.share.matrix();
  MatrixXd overlap(parts, degree.size());  // The share of each part that each bin makes up.
  double start = 0;
  for (const int bin : ByFallingDegree(degree)) {
    const double end = start + parts * bins.share[bin];
    for (int part = 0; part < parts; ++part) {
      overlap(part, bin) = std::max(0.0, std::min(end, part + 1.0) - std::max<double>(start, part));
    }
    start = end;
  }
  const MatrixXd rows = overlap.lazyProduct(chance.matrix());
  return rows.lazyProduct(overlap.transpose());
}

}  // namespace

std::vector<std::vector<double>> DensitiesByDegree(const NoisyStrata& released, int parts) {
  const RankBins bins = CutRanks(released.vertices, std::max(32, 3 * parts));
  const double edges = std::accumulate(released.totals.begin(), released.totals.end(), 0.0);
  const double pairs = 0.5 * released.vertices * (released.vertices - 1);
  const double density = std::min(std::max({edges, released.noise_scale, 1.0}) / pairs, 0.999);
  std::array<FittedModel, kGraphKinds.size()> models;
  ParallelFor(models.size(), [&](size_t i) {
    const LogOddsPrior prior = MakePrior(bins, density, kGraphKinds[i]);
    VectorXd x = VectorXd::Zero(prior.terms.size());
    // Where there is little noise, a loose fit first keeps the search out of poor local optima.
    for (const double tolerance : {0.1, 0.03, 0.01}) {
      if (tolerance > 0.01 && tolerance * edges < 4 * released.noise_scale) continue;
      models[i] = ModelFitter(released, bins, prior, tolerance).Fit(x);
    }
    models[i].surprise -= 2 * std::log(kGraphKinds[i].prevalence + 4 * density);
  });

  const double least = std::ranges::min_element(models, {}, &FittedModel::surprise)->surprise;
  MatrixXd sum = MatrixXd::Zero(parts, parts);
  double total_belief = 0;
  for (const FittedModel& model : models) {
    const double belief = std::exp((least - model.surprise) / 2);
    sum += belief * CutByDegree(model.chance, bins, parts);
    total_belief += belief;
  }
  std::vector<std::vector<double>> densities(parts, std::vector<double>(parts));
  for (int a = 0; a < parts; ++a) {
    for (int b = a; b < parts; ++b) densities[a][b] = densities[b][a] = sum(a, b) / total_belief;
  }
  return densities;
}

}  // namespace regula::internal
