#include <algorithm>
#include <optional>
#include <utility>

#include <regula/functions/fitting/internal/default_fit.h>
#include <regula/functions/fitting/internal/recipes.h>
#include <regula/functions/fitting/internal/structure.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {
namespace {

class DefaultFit {
 public:
  DefaultFit(Trial start, bool read_score)
      : start_(std::move(start)),
        domain_(start_.booster().domain()),
        binary_(std::ranges::all_of(domain_.inputs.columns(), IsBinary)),
        read_score_(read_score),
        structure_(domain_.inputs, start_.booster().masses()) {}

  absl::Status Run(Trial& best) {
    Trial structured = start_;
    REGULA_ASSIGN_OR_RETURN(const bool found, AddStructure(structured, /*thorough=*/true));
    if (structured.IsPerfect()) {
      best = std::move(structured);
      return absl::OkStatus();
    }
    REGULA_RETURN_IF_ERROR(GrowTrees(best));
    const bool noisy = best.link() == Link::kLogistic;
    // Whole steps on the right structure beat trees that creep up on it, and are far smaller.
    if (found && best.TakeIfBetter(std::move(structured), /*margin=*/-0.01)) {
      if (noisy) best.MakeLogistic();
      REGULA_RETURN_IF_ERROR(AddTrees(best));
    }
    // A parity that stronger effects hid shows once the trees have taken those away.
    constexpr int kMaxPasses = 4;  // A limit on time.
    for (int pass = 0; pass < kMaxPasses && !best.IsFinished(); ++pass) {
      REGULA_ASSIGN_OR_RETURN(const bool more, AddStructure(best, /*thorough=*/false));
      if (!more) break;
      REGULA_RETURN_IF_ERROR(AddTrees(best));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status GrowTrees(Trial& best) {
    constexpr double kNearlyPerfect = 0.002;  // The squared error of one mistake in 500 rows.
    if (domain_.complete) return AddTrees(best);
    Trial noisy = start_.Restart(Link::kLogistic);
    if (!binary_) return GrowTabular(noisy, best);
    REGULA_RETURN_IF_ERROR(GrowLogic(best));
    if (best.loss() < kNearlyPerfect) return absl::OkStatus();
    REGULA_RETURN_IF_ERROR(AddTrees(noisy));
    Trial clipped = best;
    best.MakeLogistic();
    best.Merge(std::move(noisy));
    best.TakeIfBetter(std::move(clipped));
    return absl::OkStatus();
  }

  // Held rows that are all but flawless cannot show which trees would err on a freak row, so a near
  // tie goes to the varied ones.
  absl::Status GrowTabular(const Trial& start, Trial& best) const {
    constexpr double kNearTie = 2e-5;
    best = start;
    REGULA_RETURN_IF_ERROR(AddTrees(best));
    if (best.loss() > std::min(kAlmostNoLoss, start.loss() / 2)) return absl::OkStatus();
    Trial varied = start;
    Forest forest = NewForest(kVariedTabular);
    REGULA_RETURN_IF_ERROR(AddTrees(varied, forest, kVariedTabular));
    best.TakeIfBetter(std::move(varied),
                      /*margin=*/-kNearTie / (best.loss() + kNearTie * kNearTie));
    return absl::OkStatus();
  }

  // Early trees were grown without the gates that later ones found, so it pays to start again with
  // the best of those, and to build further gates on them.
  absl::Status GrowLogic(Trial& best) {
    // Chosen on the benchmark's logic cones.
    constexpr int kMostStarts = 6;
    constexpr size_t kGatesKept = 16;
    constexpr double kWorthwhileGain = 0.02;
    constexpr double kNegligibleLoss = 1e-4;
    std::vector<Predicate> gates;
    for (int start = 0; start < kMostStarts; ++start) {
      Forest forest = NewForest(kLogic);
      for (const Predicate& gate : gates) forest.Offer(gate);
      Trial trial = start_;
      REGULA_RETURN_IF_ERROR(AddTrees(trial, forest, kLogic));
      gates = forest.BestGates(kGatesKept);
      const double before = best.loss();
      best.Merge(std::move(trial));
      if (best.loss() > before * (1 - kWorthwhileGain) || best.loss() < kNegligibleLoss) break;
    }
    return absl::OkStatus();
  }

  const Recipe& RecipeFor(const Trial& trial) const {
    if (domain_.complete) return kMemorize;
    if (!binary_) return kTabular;
    return trial.link() == Link::kClip ? kLogic : kWeakBits;
  }

  Forest NewForest(const Recipe& recipe) const {
    ForestOptions options = recipe.forest;
    options.read_score = read_score_;
    Forest forest(domain_.inputs, options);
    for (const Predicate& test : found_) forest.Offer(test);
    return forest;
  }

  absl::Status AddTrees(Trial& trial) const {
    Forest forest = NewForest(RecipeFor(trial));
    return AddTrees(trial, forest, RecipeFor(trial));
  }

  static absl::Status AddTrees(Trial& trial, Forest& forest, const Recipe& recipe) {
    if (trial.IsFinished()) return absl::OkStatus();
    const auto search = [&](const Residual& residual) {
      return forest.Next(trial.booster(), residual);
    };
    return trial.Train(search, recipe.schedule).status();
  }

  absl::StatusOr<bool> AddStructure(Trial& trial, bool thorough) {
    constexpr size_t kMostWeights = 32;
    const auto& steps = trial.booster().simulator().steps;
    const size_t before = steps.size();
    const auto search = [&](const Residual& residual) {
      return structure_(residual, std::exchange(thorough, false));
    };
    REGULA_RETURN_IF_ERROR(
        trial.Train(search, {.least_gain = 0.002, .max_rounds = binary_ ? 8 : 2}).status());
    for (const Simulator::Step& step : std::span(steps).subspan(before)) {
      const Predicate& test = std::get<Term>(step).distinguisher.branch()->test;
      // Trees would trust a wide halfspace too much, since it was fitted to their own rows.
      if (test.gate().weights.size() <= kMostWeights) found_.push_back(test);
    }
    return steps.size() > before;
  }

  const Trial start_;
  const Domain& domain_;
  bool binary_;
  bool read_score_;
  StructureSearch structure_;
  std::vector<Predicate> found_;
};

}  // namespace

absl::Status FitByDefault(bool read_score, Trial& trial) {
  return DefaultFit(trial, read_score).Run(trial);
}

}  // namespace regula::fn::internal
