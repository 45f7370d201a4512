#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

#include <regula/functions/fitting/internal/cross_validation.h>
#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/fitting/internal/recipes.h>

namespace regula::fn::internal {
namespace {

constexpr size_t kFolds = 5;
constexpr int64_t kStride = 10;  // Trees between two measurements of the loss.

// Deals the rows out in order of their labels, so that each fold gets its share of a rare one.
std::vector<std::vector<uint32_t>> DealFolds(const Domain& domain, std::optional<uint64_t> seed) {
  std::vector<uint32_t> order(domain.rows());
  std::iota(order.begin(), order.end(), 0);
  FastRandom random(seed.value_or(0), /*stream=*/0x666F6C64);
  regula::internal::Shuffle(std::span(order), random);
  std::ranges::stable_sort(order, {}, [&](uint32_t row) { return domain.target[row]; });
  std::vector<std::vector<uint32_t>> folds(kFolds);
  for (size_t i = 0; i < order.size(); ++i) folds[i % kFolds].push_back(order[i]);
  for (std::vector<uint32_t>& fold : folds) std::ranges::sort(fold);
  return folds;
}

// Trees that grow on the kept rows of a holdout, for as long as they are told to.
class Grove {
 public:
  Grove(const Holdout& holdout, const Recipe& recipe, FitBudget& budget)
      : context_{holdout, budget},
        recipe_(recipe),
        trial_(context_, Link::kLogistic),
        forest_(holdout.kept().inputs, recipe.forest) {}

  absl::Status Grow(int64_t trees) {
    const auto search = [&](const Residual& residual) {
      return forest_.Next(trial_.booster(), residual);
    };
    return trial_.Extend(search, recipe_.schedule, trees);
  }

  Trial& trial() { return trial_; }

 private:
  FitContext context_;
  const Recipe& recipe_;
  Trial trial_;
  Forest forest_;
};

// The best point that a recipe reached.
struct Peak {
  const Recipe* recipe = nullptr;
  int64_t trees = 0;
  double loss = INFINITY;
  std::vector<double> sums = {};  // Out of fold.
};

absl::StatusOr<Peak> FindPeak(const Domain& domain, const std::deque<Holdout>& folds,
                              const Recipe& recipe, FitBudget& budget) {
  std::deque<Grove> groves;
  for (const Holdout& fold : folds) groves.emplace_back(fold, recipe, budget);
  const std::vector<double> masses = MassesOf(domain);
  const double entropy = LogLoss(masses, domain.target, domain.target);
  Peak peak{&recipe};
  std::vector<double> sums(domain.rows());
  std::vector<double> h(domain.rows());
  for (int64_t trees = 0;;) {
    for (size_t f = 0; f < folds.size(); ++f) {
      const Doubles of_fold = groves[f].trial().judged_sums();
      for (size_t i = 0; const uint32_t row : folds[f].held_rows()) sums[row] = of_fold[i++];
    }
    ApplyLink(Link::kLogistic, sums, h);
    const double loss = LogLoss(masses, domain.target, h) - entropy;
    if (loss < peak.loss * (1 - recipe.schedule.least_gain)) peak = {&recipe, trees, loss, sums};
    const int64_t more = std::min(kStride, budget.max_rounds - trees);
    if (more == 0 || std::cmp_greater_equal(trees - peak.trees, recipe.schedule.patience)) break;
    REGULA_RETURN_IF_ERROR(regula::internal::TryParallelFor(
        groves.size(), [&](size_t f) { return groves[f].Grow(more); }));
    trees += more;
    budget.Count(more);
  }
  return peak;
}

}  // namespace

// Past these sizes, a tenth of the rows can be spared, holds 50 of each label to stop by, and is
// enough to prove a bound on the advantage that says something.
bool IsScarce(const Domain& domain) {
  constexpr size_t kAmpleRows = 5000;
  constexpr double kAmpleOfEachLabel = 500;
  const double positives = std::reduce(domain.target.begin(), domain.target.end());
  const double rarer = std::min(positives, static_cast<double>(domain.rows()) - positives);
  return domain.rows() < kAmpleRows || rarer < kAmpleOfEachLabel;
}

absl::StatusOr<CrossValidated> CrossValidate(const Domain& domain, std::optional<uint64_t> seed,
                                             FitBudget& budget) {
  std::deque<Holdout> folds;
  for (std::vector<uint32_t>& rows : DealFolds(domain, seed)) {
    folds.emplace_back(domain, std::move(rows));
  }
  Peak best;
  for (const Recipe* recipe : {&kSmoothEffects, &kJointEffects, &kSharpRules}) {
    if (recipe == &kSharpRules && best.loss > kAlmostNoLoss) break;
    REGULA_ASSIGN_OR_RETURN(Peak peak, FindPeak(domain, folds, *recipe, budget));
    if (peak.loss < best.loss) best = std::move(peak);
  }
  const Holdout whole(domain, 0, seed);
  Grove grove(whole, *best.recipe, budget);
  REGULA_RETURN_IF_ERROR(grove.Grow(best.trees));
  ApplyLink(Link::kLogistic, best.sums, best.sums);
  CrossValidated result{grove.trial().booster().simulator(), std::move(best.sums)};
  result.simulator.floor = FloorFor(domain.rows(), /*exact=*/false);
  KeepWithin(result.simulator.floor, result.out_of_fold);
  return result;
}

}  // namespace regula::fn::internal
