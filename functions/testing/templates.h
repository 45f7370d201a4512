// Regularity templates for functions. A template is a simulator h, and a function g is compatible
// with it if |E[f (g - h)]| <= delta for every distinguisher f.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>
#include <regula/functions/model.h>
#include <regula/functions/testing/sample_tester.h>

namespace regula::fn {

// Templates and distinguishers as tables on one domain, under the uniform distribution.
struct TemplateSet {
  std::vector<std::vector<Rational>> templates;
  std::vector<std::vector<Rational>> distinguishers;
  Rational delta;
};

// Templates with which every good function is compatible, against the tester's restrictions at
// delta = 1 / (13 * samples). If the tester is valid, no far function is. Tabulates the tester.
absl::StatusOr<TemplateSet> TemplatesOfTester(const SampleTester& tester, const Promise& promise);

absl::StatusOr<bool> IsCompatible(std::span<const Rational> g, const TemplateSet& set);

struct CompatibilityOptions {
  Rational proximity;
  Rational delta = Rational(1, 10);
  // If absent: every parity of up to 20 bits, and beyond that the parities of two bits. The
  // template's own 2h - 1 is always a distinguisher too.
  std::optional<Family> family = std::nullopt;
  double failure = 0.05;
  std::optional<uint64_t> seed = std::nullopt;
};

struct CompatibilityVerdict {
  bool accept = false;
  int64_t queries = 0;
  size_t nearest = 0;  // The template that the verdict rests on, or came closest.
  double advantage = 0;
  double radius = 0;  // The true advantage is this close, except with probability `failure`.
  // False if a search was a heuristic. A rejection still stands, but an acceptance is no guarantee.
  bool exhaustive = true;
  // An accepted function has an advantage of at most delta * (1 + proximity / 3). That puts it
  // within `proximity` of a compatible function only on a domain large enough to round on.
  bool implies_closeness = false;
};

// The rows that always settle the test: ceil(2 ln(2 |F| |T| / failure) / alpha^2), where
// alpha = proximity * delta / 6.
absl::StatusOr<int64_t> RowsToTestCompatibility(double log_distinguishers, size_t templates,
                                                const CompatibilityOptions& options);

// Accepts a function compatible with some template, and rejects one whose advantage against each
// is above delta + 2 alpha, except with probability `failure`. With fewer rows than always suffice,
// it gives a verdict if its confidence intervals already prove one, and otherwise says how many it
// needs. Labels must be 0 or 1, and rows unweighted.
absl::StatusOr<CompatibilityVerdict> TestCompatibility(const Domain& domain,
                                                       std::span<const Simulator> templates,
                                                       const CompatibilityOptions& options);

// The same, with each model reading the table in its own way.
absl::StatusOr<CompatibilityVerdict> TestCompatibility(const Table& table,
                                                       std::span<const Model> templates,
                                                       const CompatibilityOptions& options);

}  // namespace regula::fn
