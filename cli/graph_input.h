// Opens the GRAPH argument.
#pragma once

#include <absl/status/statusor.h>

#include <regula/cli/graph_flags.h>
#include <regula/graph/io/source.h>

namespace regula::cli {

// Whether warnings about the reading go to standard error. They depend on the edges, so whatever is
// private must choose kSilent, which also makes the read a private one.
enum class ReadWarnings { kPrint, kSilent };

// With `ranks`, files are shards, and the call is collective.
absl::StatusOr<GraphSource> OpenGraph(const GraphInput& input, ReadWarnings warnings,
                                      Collective* ranks = nullptr);

// The whole graph, for commands that are not private.
absl::StatusOr<NamedGraph> LoadGraph(const GraphInput& input);

}  // namespace regula::cli
