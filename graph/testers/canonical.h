// Canonical testers: draw a few vertices, and decide from the subgraph that they induce.
//
//   const properties::Canonical bipartite = {
//       .sample = 200,
//       .accepts = OnBoostGraph([](const SampleGraph& g) { return boost::is_bipartite(g); }),
//       .one_sided = true};
//   TestProperty(graph, bipartite, {.confidence = 0.999});
#pragma once

#include <cstdint>
#include <functional>

#include <absl/status/statusor.h>
#include <boost/graph/adjacency_list.hpp>

#include <regula/core/bit_matrix.h>
#include <regula/graph/template.h>
#include <regula/graph/testers/property.h>

namespace regula {

using SampleGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

// Lets a predicate on a Boost.Graph graph serve as properties::Canonical::accepts.
std::function<bool(const BitMatrix&)> OnBoostGraph(std::function<bool(const SampleGraph&)> accepts);

// The template tester as Alon, Fischer, Newman and Shapira define it: accepts when at most `edits`
// edits make a sample satisfy `shape`, as template.h defines that. The search is exhaustive, so
// with a gamma it takes only four vertices a part; an error names the limit. It is a reference: no
// bound on its error is known at such sizes, so set the result's `error` to your own. It rejects a
// graph that is smaller than the sample.
absl::StatusOr<properties::Canonical> ExactTemplateTester(const Template& shape, uint64_t sample,
                                                          int edits);

}  // namespace regula
