// The privacy boundary: what a private call returns.
#pragma once

#include <string>

#include <regula/core/rational.h>
#include <regula/graph/template.h>

namespace regula {

// The price of a release: it is (epsilon, delta)-differentially private for graphs that have the
// same vertices and differ in the edges at one of them.
struct PrivacyCost {
  Rational epsilon = 0;
  Rational delta = 0;
  // The mechanism that ran, such as "sample".
  std::string method = {};
  // The noise came from a seed, so it can be replayed and the release is NOT private.
  bool seeded = false;

  friend bool operator==(const PrivacyCost&, const PrivacyCost&) = default;
};

// A value that may be published, and its cost. It holds nothing else that depends on the data.
template <typename T>
struct Release {
  T value;
  PrivacyCost privacy;
};

// The template file, with the cost under "privacy".
std::string ToJson(const Release<Template>& release);

}  // namespace regula
