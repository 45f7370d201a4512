// What to ask of a private release. docs/methods.md helps to choose.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/progress.h>
#include <regula/core/rational.h>
#include <regula/privacy/release.h>

namespace regula {

enum class Method {
  // kLabels if there are labels, and otherwise kSample for a dense graph, and kCommunities for a
  // sparse one, or kDegree if that is too small. Where both kinds could be served and the edges can
  // be listed, a thirtieth of epsilon goes on finding out which the graph is.
  kAuto,
  // Finds any k equal parts, from a secret sample. For dense graphs and oracles of any size.
  kSample,
  // Parts are equal ranges of degree, the highest first. For sparse graphs; up to 32 parts.
  kDegree,
  // Parts are public groups; up to 256 of them.
  kLabels,
  // Algorithm 1 of the paper, on samples of about a dozen vertices. A reference, not for real use.
  kExact,
  // The best equal parts of a model that has the graph's degrees and communities. For sparse
  // graphs;
  // up to 32 parts. The template carries the model.
  kCommunities,
};

// Such as "sample".
std::string_view MethodName(Method method);
absl::StatusOr<Method> ParseMethod(std::string_view name);

// The order of the rows for labels. By default, whole numbers by value and then others by bytes.
struct GroupOrder {
  // Every group, once.
  std::vector<std::string> names = {};
  // Numbers inside the labels go by value too: 0-4, 5-9, 10-17, 65+.
  bool natural = false;
};

// What a release would do, from public values alone.
struct ReleasePlan {
  struct Sampling {
    uint64_t subsamples = 0;
    uint64_t subsample_size = 0;
    int grid = 0;
  };

  // Its method is "auto" if the choice is left to the graph. The release names the one that ran.
  PrivacyCost privacy = {};
  // A typical cell's error in density. An estimate, not a bound.
  double expected_error = 0;
  // For a person: the mechanism's sizes and its noise.
  std::string summary = {};
  // Empty, unless much of the release will be noise, or the labels look misread.
  std::string warning = {};
  // For a method that votes on subsamples.
  std::optional<Sampling> sampling = {};
  // Under "auto", a plan for each method that may run. Of their costs, only the method is set.
  std::vector<ReleasePlan> branches = {};
};

// What is not set is chosen so that a release takes about a second.
struct ExactOptions {
  std::optional<uint64_t> sample_size = {};  // The paper's q.
  std::optional<uint64_t> samples = {};      // Disjoint samples whose losses are added.
  std::optional<int> grid = {};              // Densities are multiples of 1 / grid.
};

// Everything here is taken to be public: none of it may be chosen by looking at the edges.
struct ReleaseOptions {
  // Required, unless there are labels.
  int parts = 0;
  // Required, and above 0.
  Rational epsilon = 0;
  // Below 1/n. It lets kDegree and kLabels add far less noise to a sparse graph. A method that has
  // no use for it does not spend it.
  Rational delta = 0;
  Method method = Method::kAuto;
  // Each vertex's group, by its number. Which name gets which group must not depend on the edges,
  // so for a graph from a file take these from ReadLabels, or give them by name, below.
  std::vector<std::string> labels = {};
  // For kLabels, instead of delta. A vertex with more edges than this into one group loses the
  // excess; privacy holds all the same.
  std::optional<uint64_t> max_degree = {};
  // Also estimate which pairs of parts are irregular at this level, in (0, 1]. For kSample,
  // kLabels and kExact.
  std::optional<Rational> gamma = {};
  ExactOptions exact = {};
  // For tests only: a seeded release is not private, and is marked so.
  std::optional<uint64_t> seed = {};
  Progress progress = {};

  // In place of `labels`: (vertex name, group) pairs, or a file with a row for each vertex. Its
  // column of groups can be named by its header, or by its number from 1.
  std::vector<std::pair<std::string, std::string>> labels_by_name = {};
  std::optional<std::string> label_file = {};
  std::string label_column = {};
  GroupOrder group_order = {};
  // A ledger's file. It is checked before the work, and charged before the release is returned.
  std::optional<std::string> ledger = {};
  // Called once the request has been accepted, before any budget is spent.
  std::function<void(const ReleasePlan&)> on_plan = {};
};

}  // namespace regula
