// From symmetry to a tester. A k-part symmetric property depends only on how many ones each of k
// parts holds, so it can be tested from about k / proximity^2 rows, whatever the size of the
// domain.
//
//   const auto property = PropertyNamed("symmetric", domain.inputs.columns());
//   const auto verdict = TestProperty(domain, *property, {.proximity = 0.15});
//
// Testers assume uniform samples. On other samples, distance is measured under their distribution.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/functions/data/domain.h>

namespace regula::fn {

// A sample, counted by part.
struct Profile {
  int64_t total = 0;
  std::vector<int64_t> rows;
  std::vector<int64_t> ones;
};

struct SymmetricProperty {
  std::string name;
  size_t parts = 1;  // At most 2^20.
  size_t width = 0;  // How many bits `part_of` needs the inputs to have.
  std::function<size_t(const Inputs&, size_t row)> part_of;
  // The L1 distance from ones / total to the nearest profile of a function with the property. To
  // test a distribution by the mass of its parts, use rows / total instead.
  std::function<Rational(const Profile&)> distance;
};

// "constant", "balanced", "symmetric" (depends only on how many inputs are set) or "junta:VARS"
// (depends only on these inputs: names, or numbers from 0, between commas). The inputs that a
// property reads must each take two values.
absl::StatusOr<SymmetricProperty> PropertyNamed(std::string_view name,
                                                std::span<const Column> columns);

// The functions whose profile is one of those listed. Entry j of a profile is the share of all
// points that lie in part j and have the value 1. Some function must have each of them, or an
// accepted function need not be close to any.
absl::StatusOr<SymmetricProperty> PropertyOfProfiles(
    std::function<size_t(const Inputs&, size_t row)> part_of,
    std::vector<std::vector<Rational>> profiles);

// A partition and its allowed profiles, as JSON; docs/function-testing.md has the format. Refuses a
// profile that no function has.
absl::StatusOr<SymmetricProperty> ReadProperty(const std::string& path,
                                               std::span<const Column> columns);

// ceil(4 (sqrt(parts) + sqrt(2 ln(1 / failure)))^2 / proximity^2).
absl::StatusOr<int64_t> RowsToTest(size_t parts, const Rational& proximity, double failure);

struct PropertyTestOptions {
  Rational proximity;
  double failure = 0.05;
  std::optional<uint64_t> seed = std::nullopt;
};

struct PropertyVerdict {
  bool accept = false;
  int64_t queries = 0;
  Rational distance;   // Of the rows read. The test accepts up to proximity / 2.
  bool exact = false;  // They were a whole truth table, so this is the function's own distance.
};

// Accepts a function with the property, and rejects one that differs from every such function on
// more than `proximity` of the points, each except with probability `failure`. Reads RowsToTest
// random rows, and refuses a sample that has fewer. Labels must be 0 or 1, and rows unweighted.
absl::StatusOr<PropertyVerdict> TestProperty(const Domain& domain,
                                             const SymmetricProperty& property,
                                             const PropertyTestOptions& options);

}  // namespace regula::fn
