#include <algorithm>
#include <set>

#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/extraction.h>
#include <regula/functions/testing/internal/tester_table.h>
#include <regula/functions/testing/structured_symmetry.h>

namespace regula::fn {
namespace {

internal::GapWitness WorstLabeling(const internal::TesterTable& residual) {
  const internal::LabelingSums sums = SumOverLabelings(residual);
  const auto smaller = [](const mpz_class& a, const mpz_class& b) {
    return mpz_cmpabs(a.get_mpz_t(), b.get_mpz_t()) < 0;
  };
  const auto worst = static_cast<Labeling>(std::ranges::max_element(sums.numerators, smaller) -
                                           sums.numerators.begin());
  return {{ValuesOf(worst, static_cast<int>(residual.space.points))},
          sums[worst].Abs() * (1 << residual.space.samples)};
}

}  // namespace

int PartClassifier::PartOf(PointId x) const {
  int part = 0;
  for (size_t i = 0; i < gates.size(); ++i) {
    if (gates[i].part != part) continue;
    Rational sum = 0;
    for (const auto& [index, weight] : gates[i].inputs) {
      Probe probe = probes[index];
      probe.sample[probe.slot].x = x;
      sum += weight * tester.accept(probe.sample);
    }
    if (sum >= gates[i].threshold) part = static_cast<int>(i) + 1;
  }
  return part;
}

int64_t PartClassifier::Size() const {
  int64_t size = std::ssize(probes) + std::ssize(gates);
  for (const Gate& gate : gates) size += std::ssize(gate.inputs);
  return size;
}

absl::StatusOr<StructuredSymmetry> ExtractSymmetry(const SampleTester& tester, int points,
                                                   const ExtractOptions& options) {
  REGULA_RETURN_IF_ERROR(internal::CheckSmallDomain(points));
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(tester, points));
  return internal::Extract(tester, table, Rational(1, 2), WorstLabeling, options);
}

absl::StatusOr<std::vector<std::vector<Rational>>> AllowedProfiles(
    const StructuredSymmetry& symmetry) {
  const std::vector<int>& part_of = symmetry.part_of;
  REGULA_RETURN_IF_ERROR(internal::CheckSmallDomain(std::ssize(part_of)));
  REGULA_RETURN_IF_ERROR(internal::CheckTester(symmetry.simulator));
  if (std::ranges::min(part_of) < 0 || std::ranges::max(part_of) >= symmetry.parts) {
    return regula::internal::Invalid("parts must be numbered from 0 to ", symmetry.parts - 1);
  }
  const SampleTester on_points{symmetry.simulator.samples, [&](std::span<const Example> sample) {
                                 std::vector<Example> parts(sample.begin(), sample.end());
                                 for (Example& example : parts) example.x = part_of[example.x];
                                 return symmetry.simulator.accept(parts);
                               }};
  REGULA_ASSIGN_OR_RETURN(const auto table, internal::TabulateTester(on_points, part_of.size()));
  const internal::LabelingSums acceptance = AcceptanceOfLabelings(table);

  std::set<std::vector<int>> counts;
  for (Labeling f = 0; f < acceptance.numerators.size(); ++f) {
    if (2 * acceptance.numerators[f] < acceptance.denominator) continue;
    std::vector<int> ones(symmetry.parts);
    for (size_t x = 0; x < part_of.size(); ++x) ones[part_of[x]] += static_cast<int>(f >> x & 1);
    counts.insert(std::move(ones));
  }
  std::vector<std::vector<Rational>> profiles;
  for (const std::vector<int>& ones : counts) {
    std::vector<Rational>& profile = profiles.emplace_back();
    for (const int count : ones) profile.push_back(Rational(count) / part_of.size());
  }
  return profiles;
}

}  // namespace regula::fn
