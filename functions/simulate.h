// The paper's constructions. Each builds a simulator h for the domain's target g that leaves
// |E[f (g - h)]| <= delta for every f that its family's search can find.
//
//   const auto majority = Tabulate(3, [](uint64_t x) { return std::popcount(x) >= 2; });
//   const auto result = Simulate(*majority, Parities(), {.delta = Rational(1, 8)});
//
// They start from the domain's scores if it has any. For the most accurate model of a sample,
// without choosing a family or a delta, use Fit in fit.h.

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/core/regularity/boost.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/simulator.h>

namespace regula::fn {

// How well a family can still tell a simulator from the target: the largest |E[f (g - h)]|.
struct Advantage {
  std::string family;
  // The largest that the search found, on a complete domain or on the held-out rows of a sample.
  double found = 0;
  bool exact = false;  // Whether that search was exhaustive.
  // The true advantage is at most this, with probability `confidence`, which is 1 on a complete
  // domain. Without an exhaustive search it rests on E|g - h|, which bounds every family.
  double bound = 1;
  double confidence = 1;
};

struct Simulation {
  Simulator simulator;
  Size size;
  Advantage advantage;
  bool converged = true;  // False if the limit on rounds ended the run.
  // With SimulateOptions::rational: the unclipped sum at each row that was not held out, and the
  // advantage on those rows.
  std::vector<Rational> rational_sums = {};
  std::optional<Rational> rational_advantage = std::nullopt;
};

struct SimulateOptions {
  Rational delta = Rational(1, 100);
  regularity::Step step = regularity::Step::kMultiple;
  Rational start = Rational(1, 2);  // h0, where the domain has no scores.
  // Compute without rounding, reading each double as its shortest decimal. At most 2^16 rows.
  bool rational = false;
  int64_t max_rounds = 100'000;

  // For samples: the share of rows held out, and the confidence of the bound drawn from them.
  // With no rows held out, the advantage is that on the sample and the bound is 1.
  double holdout = 0.2;
  double confidence = 0.95;
  std::optional<uint64_t> seed = std::nullopt;  // Picks those rows. A fixed choice if absent.
};

// The regularity lemma. Takes fewer than 2 E(g - h0)^2 / delta^2 terms.
absl::StatusOr<Simulation> Simulate(const Domain& domain, const Family& family,
                                    const SimulateOptions& options = {});

// Calibrated multiaccuracy. Moreover h takes few values, and on the rows it was built from, the
// mean of g where h = v is v.
absl::StatusOr<Simulation> SimulateCalibrated(const Domain& domain, const Family& family,
                                              const SimulateOptions& options = {});

// Multicalibration: outside level sets of total mass delta, |E[f (g - h) | h]| <= delta for all f.
// The advantage reported is against PerLevel(family), and is brought down to delta^2.
absl::StatusOr<Simulation> Multicalibrate(const Domain& domain, const Family& family,
                                          const SimulateOptions& options = {});

// The family that a simulator must fool, given that simulator. A family that is not made by
// the two functions below, and asks about scores, reads those of the simulator under construction.
using Growth = std::function<Family(const Simulator&)>;

// `base`, then `base` times each level set of the given simulator; see LevelSets for `bins`.
Growth GrowByLevels(Family base, size_t bins = 0);

// `base`, and one more gate over any two predicates that the simulator asks (the latest 64). One
// that asks about a score reads the given simulator's value.
Growth GrowByGates(Family base);

// The expanding supersimulator: h fools growth(h), within the same bound on terms as Simulate.
absl::StatusOr<Simulation> Supersimulate(const Domain& domain, const Growth& growth,
                                         const SimulateOptions& options = {});

struct ShrinkingSimulation {
  Simulator coarse;  // h.
  Simulation fine;   // h', calibrated, which fools growth(h) and h itself to within error(h).
  double squared_distance = 0;     // E(h - h')^2, at most alpha + 4 error(h).
  std::vector<double> potentials;  // E(g - h_i)^2 at each stage, h' being the last.
};

// The shrinking supersimulator: builds each stage against the growth of the one before, and stops
// at the first that lowers the potential by `alpha` or less. From h0 = 1/2 that takes at most
// ceil(1 / (4 alpha)) stages. `error` takes the place of options.delta.
absl::StatusOr<ShrinkingSimulation> SupersimulateShrinking(
    const Domain& domain, const Growth& growth, const std::function<Rational(const Size&)>& error,
    const Rational& alpha, const SimulateOptions& options = {});

}  // namespace regula::fn
