// The privacy boundary: what a private call returns.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/graph/provenance.h>
#include <regula/graph/template.h>

namespace regula {

// The price of a release. If is_private(), it is (epsilon, delta)-differentially private for graphs
// that have the same vertices and differ in the edges at one of them.
struct PrivacyCost {
  Rational epsilon = 0;
  Rational delta = 0;
  // The mechanism that ran, such as "sample".
  std::string method = {};
  // The noise came from a seed, so it can be replayed and the release is NOT private.
  bool seeded = false;
  // That of the graph.
  Provenance provenance = Provenance::kGiven;

  bool is_private() const { return !seeded && provenance <= Provenance::kDeclared; }

  friend bool operator==(const PrivacyCost&, const PrivacyCost&) = default;
};

// A value that may be published, and its cost. It holds nothing else that depends on the data.
template <typename T>
struct Release {
  T value;
  PrivacyCost privacy;
};

// One line for a person, such as "node-private at epsilon 1 (sample)".
std::string Describe(const PrivacyCost& cost);
// Why the release is not private, or what its guarantee takes on trust. Usually empty.
std::string Caveat(const PrivacyCost& cost);

// The template file, with the cost under "privacy"; and that part of it alone.
std::string ToJson(const Release<Template>& release);
std::string ToJson(const PrivacyCost& cost);

// A template file, and the cost that it states, if it states a well-formed one.
struct StoredRelease {
  Template shape;
  std::optional<PrivacyCost> privacy;
};

// As ParseTemplate and ReadTemplate.
absl::StatusOr<StoredRelease> ParseRelease(std::string_view json,
                                           std::string_view name = "release");
absl::StatusOr<StoredRelease> ReadRelease(const std::string& path);

}  // namespace regula
