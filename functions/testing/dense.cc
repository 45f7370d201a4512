#include <algorithm>
#include <utility>

#include <regula/core/internal/status.h>
#include <regula/core/regularity/table_state.h>
#include <regula/functions/testing/dense.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/extraction.h>
#include <regula/functions/testing/internal/product_search.h>
#include <regula/functions/testing/internal/restrictions.h>
#include <regula/functions/testing/internal/tester_table.h>

namespace regula::fn {
namespace {

using ::regula::internal::Invalid;

SampleTester IgnoringLabels(const DistributionTester& tester) {
  if (!tester.accept) return {tester.samples, nullptr};
  return {tester.samples, [tester](std::span<const Example> sample) {
            std::vector<PointId> points(sample.size());
            std::ranges::transform(sample, points.begin(), &Example::x);
            return tester.accept(points);
          }};
}

absl::Status CheckDense(std::span<const Rational> distribution, size_t points, const Rational& mu) {
  if (mu <= 0 || mu > 1) return Invalid("mu must be above 0 and at most 1, but is ", mu);
  REGULA_RETURN_IF_ERROR(internal::CheckDistribution(distribution, points, "the distribution"));
  const auto heaviest = std::ranges::max_element(distribution);
  if (*heaviest * mu * points <= 1) return absl::OkStatus();
  return Invalid("the distribution is not ", mu, "-dense: point ", heaviest - distribution.begin(),
                 " has mass ", *heaviest, ", above ", 1 / (mu * points), "; mu must be at most ",
                 1 / (*heaviest * points));
}

}  // namespace

absl::StatusOr<Rational> ExactAcceptance(const DistributionTester& tester,
                                         std::span<const Rational> distribution) {
  return ExactAcceptance(IgnoringLabels(tester), std::vector<Rational>(distribution.size()),
                         distribution);
}

absl::StatusOr<SimulatedDistribution> SimulateDistribution(const DistributionTester& tester,
                                                           std::span<const Rational> distribution,
                                                           const Rational& mu,
                                                           const Rational& delta) {
  const size_t points = distribution.size();
  REGULA_RETURN_IF_ERROR(CheckDense(distribution, points, mu));
  REGULA_ASSIGN_OR_RETURN(const auto table,
                          internal::TabulateTester(IgnoringLabels(tester), points, /*labels=*/1));
  std::vector<internal::TabulatedRestriction> members = DistinctRestrictions(table);
  members.push_back({0, 0, std::vector<Rational>(points, 1)});
  internal::RestrictionFamily family(std::move(members));

  std::vector<Rational> scaled;
  for (const Rational& mass : distribution) scaled.push_back(mass * mu * points);
  regularity::TableState<Rational> state(scaled, mu);
  REGULA_ASSIGN_OR_RETURN(const auto run, Boost(state, family, {.delta = delta}));

  SimulatedDistribution result{state.Simulator(), 0, 1};
  for (Rational& weight : result.weights) weight /= mu * points;
  result.gap = (Expectation(table, distribution) - Expectation(table, result.weights)).Abs();
  for (int slot = 0; slot < tester.samples; ++slot) result.bound *= 1 + *run.advantage / mu;
  result.bound -= 1;
  return result;
}

absl::StatusOr<DenseSymmetry> ExtractDenseSymmetry(const DistributionTester& tester, int points,
                                                   const Rational& mu) {
  constexpr int kMaxSearchBits = 20;
  REGULA_RETURN_IF_ERROR(internal::CheckSmallDomain(points));
  if (mu < Rational(1, 16) || mu > 1) return Invalid("mu must be from 1/16 to 1, but is ", mu);
  if (points * (int64_t{tester.samples} - 1) > kMaxSearchBits) {
    return Invalid("a tester of ", tester.samples, " samples on ", points,
                   " points has too many products of sets to check; points * (samples - 1) must "
                   "be at most ",
                   kMaxSearchBits);
  }
  const SampleTester unlabelled = IgnoringLabels(tester);
  REGULA_ASSIGN_OR_RETURN(const auto table,
                          internal::TabulateTester(unlabelled, points, /*labels=*/1));

  // Every distribution is (1 / points)-dense, so a smaller mu would only slow the run.
  const Rational density = std::max(mu, Rational(1) / points);
  // A dense distribution is 1 / (mu * points) times a function into [0, 1], and a multilinear form
  // in such functions is largest at sets.
  const auto search = [&](const internal::TesterTable& residual) {
    const internal::HeaviestProduct product = FindHeaviestProduct(residual);
    internal::GapWitness witness{{}, product.upper};
    for (const Labeling set : product.sets) {
      witness.functions.push_back(ValuesOf(set, points));
      witness.gap /= density;
    }
    return witness;
  };
  REGULA_ASSIGN_OR_RETURN(auto structure,
                          internal::Extract(unlabelled, table, density, search, {}));
  return DenseSymmetry{std::move(structure), mu};
}

absl::StatusOr<bool> Contains(const DenseSymmetry& symmetry,
                              std::span<const Rational> distribution) {
  const StructuredSymmetry& structure = symmetry.structure;
  REGULA_RETURN_IF_ERROR(CheckDense(distribution, structure.part_of.size(), symmetry.mu));
  std::vector<Rational> profile(structure.parts);
  for (size_t x = 0; x < distribution.size(); ++x) profile[structure.part_of[x]] += distribution[x];
  REGULA_ASSIGN_OR_RETURN(
      const Rational acceptance,
      ExactAcceptance(structure.simulator, std::vector<Rational>(profile.size()), profile));
  return acceptance >= Rational(1, 2);
}

}  // namespace regula::fn
