// Any tester, made node-private by randomized response. A given vertex is seldom in the sample, so
// on a large graph a rare flip of the answer is enough. The proof is in docs/privacy.md.
//
//   const absl::StatusOr<Release<PrivateVerdict>> verdict =
//       TestPrivately(graph, properties::Quasirandom{}, {.proximity = 0.03}, /*epsilon=*/0.01);
#pragma once

#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/graph/edge_oracle.h>
#include <regula/graph/io/source.h>
#include <regula/graph/testers/property.h>
#include <regula/graph/testers/tester.h>
#include <regula/privacy/release.h>

namespace regula {

struct PrivateVerdict {
  // All that depends on the edges.
  bool accepted = false;
  // The confidence allows for the flip, so it can be below the one that was asked for.
  Evidence evidence = {};
  double flip_probability = 0;
};

// Tests as TestProperty does, and is epsilon-private if the result's is_private(). That holds for
// any canonical tester too, provided that its predicate always returns and tells nobody what it
// saw.
//
// Fails, from public values alone, as TestProperty does, on an epsilon that is not above 0, and
// where the graph is too small for the answer to be right two times in three.
absl::StatusOr<Release<PrivateVerdict>> TestPrivately(const GraphRef& graph,
                                                      const Property& property,
                                                      const TestOptions& options,
                                                      const Rational& epsilon);

// The same for a source, which is refused as ReleaseTemplate would refuse it. A `ledger` is checked
// before the test, and charged before the verdict is returned.
absl::StatusOr<Release<PrivateVerdict>> TestPrivately(
    GraphSource& source, const Property& property, const TestOptions& options,
    const Rational& epsilon, const std::optional<std::string>& ledger = {});

}  // namespace regula
