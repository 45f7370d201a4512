// How the default fit grows trees on each kind of data. The numbers were chosen with
// bench/functions_bench.py: those for bits on its `contest` and `generated` functions, and the rest
// on its `probabilities` tables. Halving or doubling one of them changes a log loss by a few
// percent.

#pragma once

#include <cmath>
#include <cstdint>

#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/fitting/internal/trial.h>

namespace regula::fn::internal {

struct Recipe {
  ForestOptions forest;
  Schedule schedule;
};

// A whole truth table has nothing to overfit.
inline constexpr Recipe kMemorize = {
    {.shape = {.leaves = 4096}, .max_rows = SIZE_MAX, .margin = INFINITY}, {.patience = 2}};

// Logic has no noise, and is built of gates.
inline constexpr Recipe kLogic = {
    {.shape = {.leaves = 48, .leaf_rows = 2, .ridge = 2}, .gates_per_tree = 12, .max_gates = 240},
    {.shrinkage = 0.2, .patience = 10}};

// The rest are for the logistic link, under which a step has the ridge of its tree.
constexpr Recipe LogisticRecipe(TreeShape shape, double sure_residual, Schedule schedule) {
  shape.category_sets = true;
  schedule.ridge = shape.ridge;
  return {{.shape = shape, .sure_residual = sure_residual}, schedule};
}

// Many weak bits, such as pixels, call for short steps and varied trees.
inline constexpr Recipe kWeakBits =
    LogisticRecipe({.leaves = 16, .leaf_rows = 2, .ridge = 2, .test_share = 0.2},
                   /*sure_residual=*/0.5, {.shrinkage = 0.1, .patience = 40});

// A large table of numbers and categories.
inline constexpr Recipe kTabular =
    LogisticRecipe({.leaves = 24, .leaf_rows = 1, .ridge = 2},
                   /*sure_residual=*/1, {.shrinkage = 0.2, .patience = 12});

// The log loss of about one mistake in a hundred rows. Below it, a few rows decide the loss, and a
// further recipe is tried.
inline constexpr double kAlmostNoLoss = 0.03;

// A little chance in the splits keeps the trees from all making the same mistake on an odd row.
inline constexpr Recipe kVariedTabular =
    LogisticRecipe({.leaves = 24, .leaf_rows = 1, .ridge = 8, .test_share = 0.5, .thresholds = 16},
                   /*sure_residual=*/1, {.shrinkage = 0.2, .patience = 12});

// Cross-validation chooses between small, very random trees, which suit many weak and smooth
// effects, and larger, greedier ones, which suit a few sharp or joint effects.
inline constexpr Schedule kScarceSchedule = {.shrinkage = 0.1, .patience = 30, .least_gain = 0.003};
inline constexpr Recipe kSmoothEffects =
    LogisticRecipe({.leaves = 8, .leaf_rows = 0.2, .ridge = 1, .test_share = 0.25, .thresholds = 2},
                   /*sure_residual=*/0.5, kScarceSchedule);
inline constexpr Recipe kJointEffects = LogisticRecipe(
    {.leaves = 16, .leaf_rows = 0.5, .ridge = 2, .test_share = 0.6, .thresholds = 16},
    /*sure_residual=*/0.5, kScarceSchedule);

// Where those leave almost no loss, the labels may follow a rule, whose thresholds must be exact.
inline constexpr Recipe kSharpRules = LogisticRecipe({.leaves = 16, .leaf_rows = 0.5, .ridge = 1},
                                                     /*sure_residual=*/0.1, kScarceSchedule);

}  // namespace regula::fn::internal
