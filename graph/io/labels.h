// Gives each vertex its public label, by name alone.
//
//   const absl::StatusOr<NamedGraph> calls = ReadGraph("calls.csv", {.vertex_count = 70'000});
//   const absl::StatusOr<Labels> regions = ReadLabels("people.csv", *calls, {.column = "region"});
//
// Which label a name gets, and how many vertices get each, never depends on the edges. Where only
// the number of vertices was given, a name that no edge uses stands for an isolated vertex.
#pragma once

#include <span>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/graph/io/read.h>

namespace regula {

struct LabelOptions {
  // The column of labels, by its header or by its number from 1. It is needed only if the file has
  // several columns beside the names, and not exactly one of them is headed like a group.
  std::string column = {};
  std::string vertex_column = {};  // Likewise the column of names.
};

struct Labels {
  std::vector<std::string> values;    // One for each vertex.
  std::vector<std::string> warnings;  // They rest on the label file alone, so they may be shown.
};

// Reads a table with a row for each vertex. The ids of a file that has both ids and labels are
// matched only if none of its vertices' names is listed.
absl::StatusOr<Labels> ReadLabels(const std::string& path, const NamedGraph& graph,
                                  const LabelOptions& options = {});

// The same, from (name, label) pairs.
absl::StatusOr<std::vector<std::string>> LabelsByName(
    std::span<const std::pair<std::string, std::string>> labels, const NamedGraph& graph);

}  // namespace regula
