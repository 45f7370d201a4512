// What to ask of a private release. docs/methods.md helps to choose.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <regula/core/progress.h>
#include <regula/core/rational.h>

namespace regula {

enum class Method {
  // kLabels if there are labels, and otherwise kSample or kDegree. Where both could serve and the
  // edges can be listed, a thirtieth of epsilon goes on finding out which suits the graph.
  kAuto,
  // Finds any k equal parts, from a secret sample. For dense graphs and oracles of any size.
  kSample,
  // Parts are equal ranges of degree, the highest first. For sparse graphs; up to 32 parts.
  kDegree,
  // Parts are public groups; up to 256 of them.
  kLabels,
  // Algorithm 1 of the paper, on samples of about a dozen vertices. A reference, not for real use.
  kExact,
};

// What is not set is chosen so that a release takes about a second.
struct ExactOptions {
  std::optional<uint64_t> sample_size = {};  // The paper's q.
  std::optional<uint64_t> samples = {};      // Disjoint samples whose losses are added.
  std::optional<int> grid = {};              // Densities are multiples of 1 / grid.
};

// Everything here is taken to be public: none of it may be chosen by looking at the edges. Error
// messages call the options by their flags, such as -k for `parts`.
struct ReleaseOptions {
  // Required, unless there are labels.
  int parts = 0;
  // Required, and above 0.
  Rational epsilon = 0;
  // Below 1/n. It lets kDegree and kLabels add far less noise to a sparse graph. A method that has
  // no use for it does not spend it.
  Rational delta = 0;
  Method method = Method::kAuto;
  // Each vertex's group. Rows come in the order of the labels: whole numbers by value, then others.
  std::vector<std::string> labels = {};
  // For kLabels, instead of delta. A vertex with more edges than this into one group loses the
  // excess; privacy holds all the same.
  std::optional<uint64_t> max_degree = {};
  // Also estimate which pairs of parts are irregular at this level, in (0, 1]. Not for kDegree.
  std::optional<Rational> gamma = {};
  ExactOptions exact = {};
  // For tests only: a seeded release is not private, and is marked so.
  std::optional<uint64_t> seed = {};
  Progress progress = {};
};

}  // namespace regula
