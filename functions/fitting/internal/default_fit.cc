#include <regula/functions/fitting/internal/default_fit.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <optional>
#include <utility>

#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/fitting/internal/structure.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn::internal {
namespace {

double P(const char* name, double fallback) { const char* v = std::getenv(name); return v ? std::atof(v) : fallback; }

struct Recipe {
  ForestOptions forest;
  Schedule schedule;
};

// A whole truth table has nothing to overfit.
const Recipe kMemorize = {{.shape = {.leaves = 4096}, .max_rows = SIZE_MAX, .margin = INFINITY}, {.patience = 2}};

// Logic has no noise, and is built of gates.
const Recipe kLogic = {{.shape = {.leaves = size_t(P("LL", 48)), .leaf_rows = P("LM", 2), .ridge = P("LR", 2)}, .row_share = P("LROWS", 1),
                        .margin = P("LMARGIN", 0.1), .gates_per_tree = size_t(P("GPT", 12)), .max_gates = size_t(P("GATES", 240))},
                       {.shrinkage = P("LRATE", 0.2), .patience = size_t(P("LPAT", 10))}};

// Many weak bits, such as pixels, call for short steps and varied trees.
const Recipe kWeakBits = {{.shape = {.leaves = size_t(P("WL", 16)), .leaf_rows = P("WM", 8), .ridge = P("WR", 8), .test_share = P("WT", 0.2)}, .row_share = P("WROWS", 1), .margin = P("WMARGIN", 0.1)},
                          {.shrinkage = P("WRATE", 0.1), .patience = size_t(P("WPAT", 40))}};

const Recipe kTabular = {{.shape = {.leaves = size_t(P("LEAVES", 24)), .leaf_rows = P("MINROWS", 10), .ridge = P("RIDGE", 10)}, .max_rows = size_t(P("MAXROWS", 200000)), .margin = P("MARGIN", 0)},
                         {.shrinkage = P("RATE", 0.15), .patience = size_t(P("PAT", 15))}};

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
    if (P("DOL", 1)) REGULA_RETURN_IF_ERROR(GrowLogic(best));
    if (best.loss() < kNearlyPerfect || !P("DOW", 1)) return absl::OkStatus();
    recipe_ = &kWeakBits;
    Trial weak = start_;
    REGULA_RETURN_IF_ERROR(AddTrees(weak, NewForest()));
    Combine(best, std::move(weak));
    return absl::OkStatus();
  }

  // Early trees were grown without the gates that later ones found, so it pays to start again with
  // the best of those, and to build further gates on them.
  absl::Status GrowLogic(Trial& best) {
    recipe_ = &kLogic;
    std::vector<Predicate> gates;
    for (int start = 0; start < P("STARTS", 6); ++start) {
      Forest forest = NewForest();
      for (const Predicate& gate : gates) forest.Offer(gate);
      Trial trial = start_;
      REGULA_RETURN_IF_ERROR(AddTrees(trial, forest));
      gates = forest.BestGates(size_t(P("KEEP", 16)));
      const double before = best.loss();
      if (P("V", 0)) std::fprintf(stderr, "start %d %g %zu\n", start, trial.loss(), trial.booster().simulator().steps.size());
      Combine(best, std::move(trial));
      if (best.loss() > before * P("AGAIN", 0.98) || best.loss() < 1e-4) break;
    }
    return absl::OkStatus();
  }

  void Combine(Trial& best, Trial other) const {
    if (read_score_ || !P("MERGE", 1)) {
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
    REGULA_RETURN_IF_ERROR(trial.Train(search, {.least_gain = P("SG", 0.002), .max_rounds = binary_ ? 8 : 2}).status());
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
