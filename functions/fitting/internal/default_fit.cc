#include <algorithm>
#include <optional>
#include <utility>

#include <regula/functions/fitting/internal/default_fit.h>
#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/fitting/internal/structure.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {
namespace {

struct Recipe {
  ForestOptions forest;
  Schedule schedule;
};

// A whole truth table has nothing to overfit.
const Recipe kMemorize = {{.shape = {.leaves = 4096}, .max_rows = SIZE_MAX, .margin = INFINITY},
                          {.patience = 2}};

// Logic has no noise, and is built of gates.
const Recipe kLogic = {
    {.shape = {.leaves = 48, .leaf_rows = 2, .ridge = 2}, .gates_per_tree = 12, .max_gates = 240},
    {.shrinkage = 0.2, .patience = 10}};

// Many weak bits, such as pixels, call for short steps and varied trees.
const Recipe kWeakBits = {{.shape = {.leaves = 16, .leaf_rows = 8, .ridge = 8, .test_share = 0.2}},
                          {.shrinkage = 0.1, .patience = 40}};

const Recipe kTabular = {{.shape = {.leaves = 24, .leaf_rows = 10, .ridge = 10}, .margin = 0},
                         {.shrinkage = 0.15, .patience = 15}};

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
    // Whole steps on the right structure beat trees that creep up on it, and are far smaller.
    if (found && best.TakeIfBetter(std::move(structured), /*margin=*/-0.01)) {
      REGULA_RETURN_IF_ERROR(AddTrees(best, NewForest()));
    }
    // A parity that stronger effects hid shows once the trees have taken those away.
    constexpr int kMaxPasses = 4;
    for (int pass = 0; pass < kMaxPasses && !best.IsFinished(); ++pass) {
      REGULA_ASSIGN_OR_RETURN(const bool more, AddStructure(best, /*thorough=*/false));
      if (!more) break;
      REGULA_RETURN_IF_ERROR(AddTrees(best, NewForest()));
    }
    return absl::OkStatus();
  }

 private:
  absl::Status GrowTrees(Trial& best) {
    constexpr double kNearlyPerfect = 0.002;

    if (domain_.complete || !binary_) {
      recipe_ = domain_.complete ? &kMemorize : &kTabular;
      return AddTrees(best, NewForest());
    }
    REGULA_RETURN_IF_ERROR(GrowLogic(best));
    if (best.loss() < kNearlyPerfect) return absl::OkStatus();
    recipe_ = &kWeakBits;
    Trial weak = start_;
    REGULA_RETURN_IF_ERROR(AddTrees(weak, NewForest()));
    Combine(best, std::move(weak));
    return absl::OkStatus();
  }

  // Early trees were grown without the gates that later ones found, so it pays to start again with
  // the best of those, and to build further gates on them.
  absl::Status GrowLogic(Trial& best) {
    constexpr int kMostStarts = 6;
    constexpr size_t kGatesKept = 16;
    recipe_ = &kLogic;
    std::vector<Predicate> gates;
    for (int start = 0; start < kMostStarts; ++start) {
      Forest forest = NewForest();
      for (const Predicate& gate : gates) forest.Offer(gate);
      Trial trial = start_;
      REGULA_RETURN_IF_ERROR(AddTrees(trial, forest));
      gates = forest.BestGates(kGatesKept);
      const double before = best.loss();
      Combine(best, std::move(trial));
      if (best.loss() > before * 0.98 || best.loss() < 1e-4) break;
    }
    return absl::OkStatus();
  }

  void Combine(Trial& best, Trial other) const {
    if (read_score_) {
      best.TakeIfBetter(std::move(other));
    } else {
      best.Merge(std::move(other));
    }
  }

  Forest NewForest() const {
    ForestOptions options = recipe_->forest;
    options.read_score = read_score_;
    Forest forest(domain_.inputs, options);
    for (const Predicate& test : found_) forest.Offer(test);
    return forest;
  }

  absl::Status AddTrees(Trial& trial, Forest&& forest) const { return AddTrees(trial, forest); }
  absl::Status AddTrees(Trial& trial, Forest& forest) const {
    if (trial.IsFinished()) return absl::OkStatus();
    const auto search = [&](const Residual& residual) {
      return forest.Next(trial.booster(), residual);
    };
    return trial.Train(search, recipe_->schedule).status();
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
  const Recipe* recipe_ = nullptr;
};

}  // namespace

absl::Status FitByDefault(bool read_score, Trial& trial) {
  return DefaultFit(trial, read_score).Run(trial);
}

}  // namespace regula::fn::internal
